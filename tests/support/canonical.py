"""Compares axioms up to the order of their operands or annotations."""

from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Sort

UNORDERED = {
    kinds.EQUIVALENT_CLASSES,
    kinds.EQUIVALENT_OBJECT_PROPERTIES,
    kinds.EQUIVALENT_DATA_PROPERTIES,
    kinds.SAME_INDIVIDUAL,
    kinds.OBJECT_INTERSECTION_OF,
    kinds.OBJECT_UNION_OF,
    kinds.OBJECT_ONE_OF,
    kinds.DATA_INTERSECTION_OF,
    kinds.DATA_UNION_OF,
    kinds.DATA_ONE_OF,
    kinds.DATATYPE_RESTRICTION,
    kinds.DISJOINT_CLASSES,
    kinds.DISJOINT_UNION,
    kinds.DISJOINT_OBJECT_PROPERTIES,
    kinds.DISJOINT_DATA_PROPERTIES,
    kinds.DIFFERENT_INDIVIDUALS,
    kinds.INVERSE_OBJECT_PROPERTIES,
    kinds.HAS_KEY,
}


def logical_forms(axioms):
    """Return the logical axioms but rules as strings, blind to annotations and blank labels."""
    return {
        form(axiom)
        for axiom in axioms
        if axiom.kind.sort == Sort.AXIOM and axiom.kind is not kinds.DL_SAFE_RULE
    }


def form(term):
    if term.kind is kinds.ANONYMOUS_INDIVIDUAL:
        return "_:"
    if not term.args:
        text = term.text.lower() if term.kind is kinds.LANGUAGE_TAG else term.text
        return f"{term.kind.name}<{text}>"
    parts = [form(part) for part in term.args]
    if "Cardinality" in term.kind.name and parts[-1].endswith(("owl#Thing>", "schema#Literal>")):
        parts.pop()
    if term.kind in (kinds.OBJECT_INTERSECTION_OF, kinds.OBJECT_UNION_OF) and len(parts) == 1:
        return parts[0]
    if term.kind in UNORDERED:
        parts = sorted(set(parts))
    return f"{term.kind.name}({term.text} {' '.join(parts)})"


def with_annotations(term):
    """Return a value that is equal for terms that differ only in the order of annotations."""
    return term.without_annotations(), frozenset(map(with_annotations, term.annotations))
