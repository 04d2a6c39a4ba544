"""The class expression that an OBO relationship stands for, given its qualifiers."""

from owl_satab.formats.obo.identifiers import Identifiers
from owl_satab.formats.obo.values import Value
from owl_satab.formats.shapes import cardinality
from owl_satab.syntax import build, kinds
from owl_satab.syntax.terms import Term


def restriction(ids: Identifiers, relation: str, target: str, value: Value | None) -> Term:
    role, filler = ids.role(relation), ids.named_class(target)
    if value is not None and value.qualifiers:
        qualified = _qualified(role, filler, value)
        if qualified is not None:
            return qualified
    if role.text in ids.class_level:
        return Term(kinds.OBJECT_HAS_VALUE, (role, ids.individual(target)))
    return ids.pool.expression(Term(kinds.OBJECT_SOME_VALUES_FROM, (role, filler)))


def _qualified(role: Term, filler: Term, value: Value) -> Term | None:
    exact = _number(value, "cardinality")
    least, most = _number(value, "minCardinality"), _number(value, "maxCardinality")
    if exact and exact != "0":
        return Term(kinds.OBJECT_EXACT_CARDINALITY, (role, filler), exact)
    if "0" in (exact, most):
        return build.only(role, build.complement(filler))
    parts = []
    if least:
        parts.append(Term(kinds.OBJECT_MIN_CARDINALITY, (role, filler), least))
    if most:
        parts.append(Term(kinds.OBJECT_MAX_CARDINALITY, (role, filler), most))
    if not parts and value.qualifier("all_only").lower() == "true":
        if value.qualifier("all_some").lower() == "true":
            parts.append(build.some(role, filler))
        parts.append(build.only(role, filler))
    if len(parts) > 1:
        return build.intersection(*parts)
    return parts[0] if parts else None


def _number(value: Value, qualifier: str) -> str:
    digits = value.qualifier(qualifier)
    return cardinality(digits) if digits else ""
