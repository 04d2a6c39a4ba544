"""Names the description logic that axioms are written in."""

from collections.abc import Sequence
from typing import Final

from owl_satab.syntax import kinds, vocabulary
from owl_satab.syntax.kinds import Kind, Sort
from owl_satab.syntax.terms import Term, subterms


def _kinds(names: str) -> frozenset[Kind]:
    return frozenset(kinds.BY_NAME[name] for name in names.split())


_COUNTING: Final = _kinds(
    """ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality
    DataMinCardinality DataMaxCardinality DataExactCardinality"""
)
_LETTERS: Final = {
    "S": _kinds("TransitiveObjectProperty"),
    "H": _kinds(
        "SubObjectPropertyOf EquivalentObjectProperties SubDataPropertyOf EquivalentDataProperties"
    ),
    "R": _kinds(
        """ObjectPropertyChain ObjectHasSelf ReflexiveObjectProperty IrreflexiveObjectProperty
        AsymmetricObjectProperty DisjointObjectProperties"""
    ),
    "O": _kinds("ObjectOneOf ObjectHasValue"),
    "I": _kinds(
        """ObjectInverseOf InverseObjectProperties SymmetricObjectProperty
        InverseFunctionalObjectProperty"""
    ),
    "F": _kinds("FunctionalObjectProperty InverseFunctionalObjectProperty FunctionalDataProperty"),
    "N": _COUNTING,
    "D": _kinds("DataProperty Datatype"),
}
_NOT_EL: Final = (
    _COUNTING
    | _LETTERS["I"]
    | _kinds(
        """ObjectUnionOf ObjectComplementOf ObjectAllValuesFrom DataAllValuesFrom DisjointUnion
        DataUnionOf DataComplementOf DatatypeRestriction FunctionalObjectProperty
        IrreflexiveObjectProperty AsymmetricObjectProperty DisjointObjectProperties
        DisjointDataProperties DLSafeRule"""
    )
)
_TELLING: Final = _COUNTING | _kinds("ObjectOneOf DataOneOf")  # Their arguments matter too.
_UNQUALIFIED: Final = (vocabulary.THING, vocabulary.RDFS_LITERAL)


def logical(axioms: Sequence[Term]) -> list[Term]:
    return [axiom for axiom in axioms if axiom.kind.sort == Sort.AXIOM]


def expressivity(axioms: Sequence[Term]) -> str:
    """Return `EL++` if logical axioms use only OWL 2 EL's constructs, else a name from ALC up."""
    terms = subterms(axioms)
    used = {term.kind for term in terms}
    letters = {letter for letter, signs in _LETTERS.items() if not used.isdisjoint(signs)}
    is_el = used.isdisjoint(_NOT_EL)
    if not used.isdisjoint(_TELLING):
        for term in terms:
            if len(term.args) > 1 and term.kind in _TELLING:
                is_el = False
                if term.kind in _COUNTING and term.args[1] not in _UNQUALIFIED:
                    letters.add("Q")
    suffix = "(D)" if "D" in letters else ""
    if is_el:
        return f"EL++{suffix}"
    # In each group, a letter includes those after it.
    strongest = [next((x for x in group if x in letters), "") for group in ("RH", "O", "I", "QNF")]
    return ("S" if letters & {"S", "R"} else "ALC") + "".join(strongest) + suffix
