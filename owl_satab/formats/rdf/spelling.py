"""The reserved words that spell each kind of term in RDF."""

from typing import Final

from owl_satab.formats.rdf import words
from owl_satab.formats.rdf.axioms import CHARACTERISTICS
from owl_satab.formats.rdf.declarations import KIND_OF_TYPE
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Kind
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import STANDARD_PREFIXES

WORDS: Final = [Term(kinds.IRI, (), iri) for iri in words.IRIS]
RESERVED_NAMESPACES: Final = tuple(STANDARD_PREFIXES.values())


def _by_kind(*rows: tuple[int, list[Kind]]) -> dict[Kind, int]:
    return {kind: word for word, group in rows for kind in group}


# Reversed, so that the current word wins over that of OWL 1.
ENTITY_TYPES: Final = {kind: word for word, kind in reversed(list(KIND_OF_TYPE.items()))}
# One IRI may not be two entities of one family.
FAMILIES: Final = _by_kind(
    (words.CLASS, [kinds.CLASS, kinds.DATATYPE]),
    (words.PROPERTY, [kinds.OBJECT_PROPERTY, kinds.DATA_PROPERTY, kinds.ANNOTATION_PROPERTY]),
    (words.NAMED_INDIVIDUAL, [kinds.NAMED_INDIVIDUAL]),
)
CHARACTERISTIC_TYPES: Final = {
    **{kind: word for word, kind in CHARACTERISTICS.items()},
    kinds.FUNCTIONAL_DATA_PROPERTY: words.FUNCTIONAL_PROPERTY,
}
ASSERTIONS: Final = frozenset(
    (kinds.OBJECT_PROPERTY_ASSERTION, kinds.DATA_PROPERTY_ASSERTION, kinds.ANNOTATION_ASSERTION)
)
PAIRWISE: Final = frozenset(
    (
        kinds.EQUIVALENT_CLASSES,
        kinds.EQUIVALENT_OBJECT_PROPERTIES,
        kinds.EQUIVALENT_DATA_PROPERTIES,
        kinds.SAME_INDIVIDUAL,
    )
)
PREDICATES: Final = _by_kind(
    (words.SUB_CLASS_OF, [kinds.SUB_CLASS_OF]),
    (words.EQUIVALENT_CLASS, [kinds.EQUIVALENT_CLASSES, kinds.DATATYPE_DEFINITION]),
    (words.DISJOINT_WITH, [kinds.DISJOINT_CLASSES]),
    (words.DISJOINT_UNION_OF, [kinds.DISJOINT_UNION]),
    (words.SUB_PROPERTY_OF, [kinds.SUB_OBJECT_PROPERTY_OF, kinds.SUB_DATA_PROPERTY_OF]),
    (words.SUB_PROPERTY_OF, [kinds.SUB_ANNOTATION_PROPERTY_OF]),
    (words.EQUIVALENT_PROPERTY, [kinds.EQUIVALENT_OBJECT_PROPERTIES]),
    (words.EQUIVALENT_PROPERTY, [kinds.EQUIVALENT_DATA_PROPERTIES]),
    (words.PROPERTY_DISJOINT_WITH, [kinds.DISJOINT_OBJECT_PROPERTIES]),
    (words.PROPERTY_DISJOINT_WITH, [kinds.DISJOINT_DATA_PROPERTIES]),
    (words.INVERSE_OF, [kinds.INVERSE_OBJECT_PROPERTIES]),
    (words.DOMAIN, [kinds.OBJECT_PROPERTY_DOMAIN, kinds.DATA_PROPERTY_DOMAIN]),
    (words.DOMAIN, [kinds.ANNOTATION_PROPERTY_DOMAIN]),
    (words.RANGE, [kinds.OBJECT_PROPERTY_RANGE, kinds.DATA_PROPERTY_RANGE]),
    (words.RANGE, [kinds.ANNOTATION_PROPERTY_RANGE]),
    (words.HAS_KEY, [kinds.HAS_KEY]),
    (words.SAME_AS, [kinds.SAME_INDIVIDUAL]),
    (words.DIFFERENT_FROM, [kinds.DIFFERENT_INDIVIDUALS]),
)
CONNECTIVES: Final = _by_kind(
    (words.INTERSECTION_OF, [kinds.OBJECT_INTERSECTION_OF, kinds.DATA_INTERSECTION_OF]),
    (words.UNION_OF, [kinds.OBJECT_UNION_OF, kinds.DATA_UNION_OF]),
    (words.ONE_OF, [kinds.OBJECT_ONE_OF, kinds.DATA_ONE_OF]),
    (words.COMPLEMENT_OF, [kinds.OBJECT_COMPLEMENT_OF]),
    (words.DATATYPE_COMPLEMENT_OF, [kinds.DATA_COMPLEMENT_OF]),
    (words.WITH_RESTRICTIONS, [kinds.DATATYPE_RESTRICTION]),
)
RESTRICTIONS: Final = _by_kind(
    (words.SOME_VALUES_FROM, [kinds.OBJECT_SOME_VALUES_FROM, kinds.DATA_SOME_VALUES_FROM]),
    (words.ALL_VALUES_FROM, [kinds.OBJECT_ALL_VALUES_FROM, kinds.DATA_ALL_VALUES_FROM]),
    (words.HAS_VALUE, [kinds.OBJECT_HAS_VALUE, kinds.DATA_HAS_VALUE]),
    (words.HAS_SELF, [kinds.OBJECT_HAS_SELF]),
    (words.MIN_CARDINALITY, [kinds.OBJECT_MIN_CARDINALITY, kinds.DATA_MIN_CARDINALITY]),
    (words.MAX_CARDINALITY, [kinds.OBJECT_MAX_CARDINALITY, kinds.DATA_MAX_CARDINALITY]),
    (words.CARDINALITY, [kinds.OBJECT_EXACT_CARDINALITY, kinds.DATA_EXACT_CARDINALITY]),
)

# The type of the node, and the predicate for each argument; a lone predicate lists them all.
_NEGATED: Final = [words.ASSERTION_PROPERTY, words.SOURCE_INDIVIDUAL]
NODE_AXIOMS: Final[dict[Kind, tuple[int, list[int]]]] = {
    kinds.DISJOINT_CLASSES: (words.ALL_DISJOINT_CLASSES, [words.MEMBERS]),
    kinds.DISJOINT_OBJECT_PROPERTIES: (words.ALL_DISJOINT_PROPERTIES, [words.MEMBERS]),
    kinds.DISJOINT_DATA_PROPERTIES: (words.ALL_DISJOINT_PROPERTIES, [words.MEMBERS]),
    # owlready2 does not see `owl:members` here.
    kinds.DIFFERENT_INDIVIDUALS: (words.ALL_DIFFERENT, [words.DISTINCT_MEMBERS]),
    kinds.NEGATIVE_OBJECT_PROPERTY_ASSERTION: (
        words.NEGATIVE_PROPERTY_ASSERTION,
        [*_NEGATED, words.TARGET_INDIVIDUAL],
    ),
    kinds.NEGATIVE_DATA_PROPERTY_ASSERTION: (
        words.NEGATIVE_PROPERTY_ASSERTION,
        [*_NEGATED, words.TARGET_VALUE],
    ),
    kinds.DL_SAFE_RULE: (words.IMP, [words.BODY, words.HEAD]),
}
_PAIR: Final = [words.ARGUMENT_1, words.ARGUMENT_2]
ATOMS: Final[dict[Kind, tuple[int, list[int]]]] = {
    kinds.CLASS_ATOM: (words.CLASS_ATOM, [words.CLASS_PREDICATE, words.ARGUMENT_1]),
    kinds.DATA_RANGE_ATOM: (words.DATA_RANGE_ATOM, [words.ATOM_DATA_RANGE, words.ARGUMENT_1]),
    kinds.OBJECT_PROPERTY_ATOM: (
        words.INDIVIDUAL_PROPERTY_ATOM,
        [words.PROPERTY_PREDICATE, *_PAIR],
    ),
    kinds.DATA_PROPERTY_ATOM: (words.DATAVALUED_PROPERTY_ATOM, [words.PROPERTY_PREDICATE, *_PAIR]),
    kinds.BUILT_IN_ATOM: (words.BUILTIN_ATOM, []),
    kinds.SAME_INDIVIDUAL_ATOM: (words.SAME_INDIVIDUAL_ATOM, _PAIR),
    kinds.DIFFERENT_INDIVIDUALS_ATOM: (words.DIFFERENT_INDIVIDUALS_ATOM, _PAIR),
}


def has_own_node(axiom: Term) -> bool:
    return axiom.kind in NODE_AXIOMS and not (axiom.kind in PREDICATES and len(axiom.args) == 2)
