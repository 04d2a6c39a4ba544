"""The OWL 2 datatype map, as the evaluator and the finite-model finder ask for it."""

from collections.abc import Hashable

from owl_satab.errors import UnsupportedError
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import RDFS_LITERAL
from owl_satab.theories.datatypes.datatype_map import builtin_datatype
from owl_satab.theories.datatypes.facets import facet_values
from owl_satab.theories.datatypes.literals import value_of
from owl_satab.theories.datatypes.sets import EVERYTHING, ValueSet
from owl_satab.theories.datatypes.values import Undecidable


class StandardDatatypes:
    """Shares the value spaces with the engine, but none of its search.

    An unknown datatype is read as holding just the literals that are written with it.
    """

    def value(self, literal: Term) -> Hashable:
        try:
            return value_of(literal)
        except Undecidable as problem:
            raise UnsupportedError(f"cannot evaluate {literal.text!r}: {problem}") from None

    def contains(self, data_range: Term, literal: Term) -> bool:
        restricted = data_range.kind is kinds.DATATYPE_RESTRICTION
        base, *facets = data_range.args if restricted else (data_range,)
        members = _members(base)
        if members is None and not facets:
            return literal.args[0] == base
        if members is None:
            raise UnsupportedError(f"cannot evaluate facets of {base.text}")
        try:
            allowed = [facet_values(f.text, value_of(f.args[0]), members) for f in facets]
            return all(values.contains(value_of(literal)) for values in [members, *allowed])
        except Undecidable as problem:
            raise UnsupportedError(f"cannot evaluate a range of {base.text}: {problem}") from None


def _members(datatype: Term) -> ValueSet | None:
    if datatype == RDFS_LITERAL:
        return EVERYTHING
    known = builtin_datatype(datatype.text)
    return None if known is None else known.values
