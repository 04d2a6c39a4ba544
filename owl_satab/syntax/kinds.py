"""The kinds of term, one for each keyword of the OWL 2 functional-style syntax.

A kind's `shape` lists its arguments in the order of that syntax, one letter each, with `?`, `*`
and `+` as in regular expressions:

    C class expression    r object property expression    R the same, or a chain
    D data range          p data property                 a annotation property
    T datatype            f facet restriction             l literal
    i individual          e entity                        u IRI
    s IRI or anonymous individual                         v the same, or a literal
    b rule body or head   t rule atom                     # a number, kept in `text`
    x individual or variable                              y literal or variable

Shapes admit fewer operands than the specification does, because real files have fewer.
"""

from typing import Final


class Sort:
    """What a term can stand for."""

    CLASS: Final = 0
    ROLE: Final = 1
    DATA_PROPERTY: Final = 2
    ANNOTATION_PROPERTY: Final = 3
    RANGE: Final = 4
    INDIVIDUAL: Final = 5
    LITERAL: Final = 6
    AXIOM: Final = 7
    NON_LOGICAL_AXIOM: Final = 8
    RULE_ATOM: Final = 9
    OTHER: Final = 10


BY_NAME: Final[dict[str, "Kind"]] = {}


class Kind:
    """There is one object for each kind: compare them with `is`."""

    def __init__(self, name: str, sort: int, shape: str = "") -> None:
        self.name: Final = name
        self.sort: Final = sort
        self.shape: Final = shape
        self.code: Final = len(BY_NAME)
        BY_NAME[name] = self

    def __repr__(self) -> str:
        return self.name


# Entities and other leaves. `text` holds the IRI, node id or tag.
CLASS: Final = Kind("Class", Sort.CLASS)
DATATYPE: Final = Kind("Datatype", Sort.RANGE)
OBJECT_PROPERTY: Final = Kind("ObjectProperty", Sort.ROLE)
DATA_PROPERTY: Final = Kind("DataProperty", Sort.DATA_PROPERTY)
ANNOTATION_PROPERTY: Final = Kind("AnnotationProperty", Sort.ANNOTATION_PROPERTY)
NAMED_INDIVIDUAL: Final = Kind("NamedIndividual", Sort.INDIVIDUAL)
ANONYMOUS_INDIVIDUAL: Final = Kind("AnonymousIndividual", Sort.INDIVIDUAL)
IRI: Final = Kind("IRI", Sort.OTHER)
LANGUAGE_TAG: Final = Kind("LanguageTag", Sort.OTHER)
VARIABLE: Final = Kind("Variable", Sort.OTHER)

# `text` is the lexical form; the one argument is a Datatype or a LanguageTag.
LITERAL: Final = Kind("Literal", Sort.LITERAL)

# Property expressions.
OBJECT_INVERSE_OF: Final = Kind("ObjectInverseOf", Sort.ROLE, "r")
OBJECT_PROPERTY_CHAIN: Final = Kind("ObjectPropertyChain", Sort.OTHER, "r+")

# Data ranges. A FacetRestriction holds its facet's IRI in `text`.
DATA_INTERSECTION_OF: Final = Kind("DataIntersectionOf", Sort.RANGE, "D+")
DATA_UNION_OF: Final = Kind("DataUnionOf", Sort.RANGE, "D+")
DATA_COMPLEMENT_OF: Final = Kind("DataComplementOf", Sort.RANGE, "D")
DATA_ONE_OF: Final = Kind("DataOneOf", Sort.RANGE, "l*")
DATATYPE_RESTRICTION: Final = Kind("DatatypeRestriction", Sort.RANGE, "Tf+")
FACET_RESTRICTION: Final = Kind("FacetRestriction", Sort.OTHER, "l")

# Class expressions. A cardinality restriction holds its number in `text`.
OBJECT_INTERSECTION_OF: Final = Kind("ObjectIntersectionOf", Sort.CLASS, "C*")
OBJECT_UNION_OF: Final = Kind("ObjectUnionOf", Sort.CLASS, "C*")
OBJECT_COMPLEMENT_OF: Final = Kind("ObjectComplementOf", Sort.CLASS, "C")
OBJECT_ONE_OF: Final = Kind("ObjectOneOf", Sort.CLASS, "i*")
OBJECT_SOME_VALUES_FROM: Final = Kind("ObjectSomeValuesFrom", Sort.CLASS, "rC")
OBJECT_ALL_VALUES_FROM: Final = Kind("ObjectAllValuesFrom", Sort.CLASS, "rC")
OBJECT_HAS_VALUE: Final = Kind("ObjectHasValue", Sort.CLASS, "ri")
OBJECT_HAS_SELF: Final = Kind("ObjectHasSelf", Sort.CLASS, "r")
OBJECT_MIN_CARDINALITY: Final = Kind("ObjectMinCardinality", Sort.CLASS, "#rC?")
OBJECT_MAX_CARDINALITY: Final = Kind("ObjectMaxCardinality", Sort.CLASS, "#rC?")
OBJECT_EXACT_CARDINALITY: Final = Kind("ObjectExactCardinality", Sort.CLASS, "#rC?")
DATA_SOME_VALUES_FROM: Final = Kind("DataSomeValuesFrom", Sort.CLASS, "pD")
DATA_ALL_VALUES_FROM: Final = Kind("DataAllValuesFrom", Sort.CLASS, "pD")
DATA_HAS_VALUE: Final = Kind("DataHasValue", Sort.CLASS, "pl")
DATA_MIN_CARDINALITY: Final = Kind("DataMinCardinality", Sort.CLASS, "#pD?")
DATA_MAX_CARDINALITY: Final = Kind("DataMaxCardinality", Sort.CLASS, "#pD?")
DATA_EXACT_CARDINALITY: Final = Kind("DataExactCardinality", Sort.CLASS, "#pD?")

# Class axioms.
SUB_CLASS_OF: Final = Kind("SubClassOf", Sort.AXIOM, "CC")
EQUIVALENT_CLASSES: Final = Kind("EquivalentClasses", Sort.AXIOM, "C+")
DISJOINT_CLASSES: Final = Kind("DisjointClasses", Sort.AXIOM, "C+")
DISJOINT_UNION: Final = Kind("DisjointUnion", Sort.AXIOM, "CC*")

# Object property axioms.
SUB_OBJECT_PROPERTY_OF: Final = Kind("SubObjectPropertyOf", Sort.AXIOM, "Rr")
EQUIVALENT_OBJECT_PROPERTIES: Final = Kind("EquivalentObjectProperties", Sort.AXIOM, "r+")
DISJOINT_OBJECT_PROPERTIES: Final = Kind("DisjointObjectProperties", Sort.AXIOM, "r+")
INVERSE_OBJECT_PROPERTIES: Final = Kind("InverseObjectProperties", Sort.AXIOM, "rr")
OBJECT_PROPERTY_DOMAIN: Final = Kind("ObjectPropertyDomain", Sort.AXIOM, "rC")
OBJECT_PROPERTY_RANGE: Final = Kind("ObjectPropertyRange", Sort.AXIOM, "rC")
FUNCTIONAL_OBJECT_PROPERTY: Final = Kind("FunctionalObjectProperty", Sort.AXIOM, "r")
INVERSE_FUNCTIONAL_OBJECT_PROPERTY: Final = Kind("InverseFunctionalObjectProperty", Sort.AXIOM, "r")
REFLEXIVE_OBJECT_PROPERTY: Final = Kind("ReflexiveObjectProperty", Sort.AXIOM, "r")
IRREFLEXIVE_OBJECT_PROPERTY: Final = Kind("IrreflexiveObjectProperty", Sort.AXIOM, "r")
SYMMETRIC_OBJECT_PROPERTY: Final = Kind("SymmetricObjectProperty", Sort.AXIOM, "r")
ASYMMETRIC_OBJECT_PROPERTY: Final = Kind("AsymmetricObjectProperty", Sort.AXIOM, "r")
TRANSITIVE_OBJECT_PROPERTY: Final = Kind("TransitiveObjectProperty", Sort.AXIOM, "r")

# Data property axioms, datatype definitions and keys.
SUB_DATA_PROPERTY_OF: Final = Kind("SubDataPropertyOf", Sort.AXIOM, "pp")
EQUIVALENT_DATA_PROPERTIES: Final = Kind("EquivalentDataProperties", Sort.AXIOM, "p+")
DISJOINT_DATA_PROPERTIES: Final = Kind("DisjointDataProperties", Sort.AXIOM, "p+")
DATA_PROPERTY_DOMAIN: Final = Kind("DataPropertyDomain", Sort.AXIOM, "pC")
DATA_PROPERTY_RANGE: Final = Kind("DataPropertyRange", Sort.AXIOM, "pD")
FUNCTIONAL_DATA_PROPERTY: Final = Kind("FunctionalDataProperty", Sort.AXIOM, "p")
DATATYPE_DEFINITION: Final = Kind("DatatypeDefinition", Sort.AXIOM, "TD")
HAS_KEY: Final = Kind("HasKey", Sort.AXIOM, "Cr*p*")

# Assertions.
SAME_INDIVIDUAL: Final = Kind("SameIndividual", Sort.AXIOM, "i+")
DIFFERENT_INDIVIDUALS: Final = Kind("DifferentIndividuals", Sort.AXIOM, "i+")
CLASS_ASSERTION: Final = Kind("ClassAssertion", Sort.AXIOM, "Ci")
OBJECT_PROPERTY_ASSERTION: Final = Kind("ObjectPropertyAssertion", Sort.AXIOM, "rii")
NEGATIVE_OBJECT_PROPERTY_ASSERTION: Final = Kind(
    "NegativeObjectPropertyAssertion", Sort.AXIOM, "rii"
)
DATA_PROPERTY_ASSERTION: Final = Kind("DataPropertyAssertion", Sort.AXIOM, "pil")
NEGATIVE_DATA_PROPERTY_ASSERTION: Final = Kind("NegativeDataPropertyAssertion", Sort.AXIOM, "pil")

# SWRL rules. A BuiltInAtom holds its built-in's IRI in `text`.
DL_SAFE_RULE: Final = Kind("DLSafeRule", Sort.AXIOM, "bb")
BODY: Final = Kind("Body", Sort.OTHER, "t*")
HEAD: Final = Kind("Head", Sort.OTHER, "t*")
CLASS_ATOM: Final = Kind("ClassAtom", Sort.RULE_ATOM, "Cx")
DATA_RANGE_ATOM: Final = Kind("DataRangeAtom", Sort.RULE_ATOM, "Dy")
OBJECT_PROPERTY_ATOM: Final = Kind("ObjectPropertyAtom", Sort.RULE_ATOM, "rxx")
DATA_PROPERTY_ATOM: Final = Kind("DataPropertyAtom", Sort.RULE_ATOM, "pxy")
BUILT_IN_ATOM: Final = Kind("BuiltInAtom", Sort.RULE_ATOM, "y*")
SAME_INDIVIDUAL_ATOM: Final = Kind("SameIndividualAtom", Sort.RULE_ATOM, "xx")
DIFFERENT_INDIVIDUALS_ATOM: Final = Kind("DifferentIndividualsAtom", Sort.RULE_ATOM, "xx")

# What has no bearing on the logic.
DECLARATION: Final = Kind("Declaration", Sort.NON_LOGICAL_AXIOM, "e")
ANNOTATION: Final = Kind("Annotation", Sort.OTHER, "av")
ANNOTATION_ASSERTION: Final = Kind("AnnotationAssertion", Sort.NON_LOGICAL_AXIOM, "asv")
SUB_ANNOTATION_PROPERTY_OF: Final = Kind("SubAnnotationPropertyOf", Sort.NON_LOGICAL_AXIOM, "aa")
ANNOTATION_PROPERTY_DOMAIN: Final = Kind("AnnotationPropertyDomain", Sort.NON_LOGICAL_AXIOM, "au")
ANNOTATION_PROPERTY_RANGE: Final = Kind("AnnotationPropertyRange", Sort.NON_LOGICAL_AXIOM, "au")

ENTITIES: Final = (
    CLASS,
    DATATYPE,
    OBJECT_PROPERTY,
    DATA_PROPERTY,
    ANNOTATION_PROPERTY,
    NAMED_INDIVIDUAL,
)
