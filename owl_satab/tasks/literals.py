"""The data values that an ontology can force on an individual without asserting them."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from owl_satab.syntax import kinds
from owl_satab.syntax.build import literal
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import XSD
from owl_satab.theories.datatypes.literals import value_of
from owl_satab.theories.datatypes.values import Undecidable

_BOOLEAN = Term(kinds.DATATYPE, (), XSD + "boolean")
_INTEGER = Term(kinds.DATATYPE, (), XSD + "integer")
_WIDEST_LISTED_RANGE = 64


def unasserted_literals(terms: Sequence[Term]) -> list[Term]:
    """Return the literals outside assertions, and the members of small datatypes, in `terms`."""
    found: list[Term] = []
    for term in terms:
        if term.kind is not kinds.DATA_PROPERTY_ASSERTION:
            found += [part for part in term.args if part.kind is kinds.LITERAL]
        if term == _BOOLEAN:
            found += [literal("false", _BOOLEAN), literal("true", _BOOLEAN)]
        elif term.kind is kinds.DATATYPE_RESTRICTION:
            found += [literal(str(number), _INTEGER) for number in _integers_near_bounds(term)]
    return list(dict.fromkeys(found))


def one_for_each_value(literals: Iterable[Term]) -> list[Term]:
    """Keep the first of the literals that denote the same value."""
    by_value: dict[Hashable, Term] = {}
    for term in literals:
        try:
            by_value.setdefault(value_of(term), term)
        except Undecidable:
            by_value.setdefault(term, term)
    return list(by_value.values())


def _integers_near_bounds(restriction: Term) -> Iterator[int]:
    bounds = []
    for facet in restriction.args[1:]:
        if facet.text.endswith(("Inclusive", "Exclusive")):
            try:
                bounds.append(int(facet.args[0].text))
            except ValueError:
                continue
    if bounds and max(bounds) - min(bounds) <= _WIDEST_LISTED_RANGE:
        yield from range(min(bounds), max(bounds))
    for bound in bounds:
        yield from (bound - 1, bound + 1)
