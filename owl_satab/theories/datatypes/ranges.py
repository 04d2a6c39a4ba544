"""What a data range means when it may mention unknown datatypes.

Each unknown datatype, facet on one, or literal of one is an *atom*: a bit that says whether a value
belongs to it, and that each value may choose for itself.
"""

from typing import Final, final

from owl_satab.errors import LimitExceeded
from owl_satab.theories.datatypes.sets import EVERYTHING, ValueSet, union

# The atoms that must hold, those that must not, and the values for which that is enough.
Case = tuple[int, int, ValueSet]

_MOST_CASES: Final = 100_000


@final
class Range:
    """A union of cases."""

    def __init__(self, cases: list[Case]) -> None:
        self.cases: Final = cases
        self.is_known: Final = len(cases) < 2 and not (cases and (cases[0][0] or cases[0][1]))
        self._possible: ValueSet | None = None

    def possible(self) -> ValueSet:
        """Return the values that are in the range under some reading of its atoms."""
        if self._possible is None:
            self._possible = union([members for _, _, members in self.cases])
        return self._possible

    def is_empty(self) -> bool:
        return all(members.is_empty() for _, _, members in self.cases)

    def intersection(self, other: "Range") -> "Range":
        if self is ALL or other is ALL:
            return other if self is ALL else self
        if len(self.cases) * len(other.cases) > _MOST_CASES:
            raise LimitExceeded("a data range combines too many unknown datatypes")
        return _gathered(
            [
                (true | also_true, false | also_false, members.intersection(others))
                for true, false, members in self.cases
                for also_true, also_false, others in other.cases
                if not (true & also_false or false & also_true)
            ]
        )


ALL: Final = Range([(0, 0, EVERYTHING)])
NONE: Final = Range([])


def known(members: ValueSet) -> Range:
    return Range([(0, 0, members)])


def any_of(ranges: list[Range]) -> Range:
    return _gathered([case for each in ranges for case in each.cases])


def all_of(ranges: list[Range]) -> Range:
    # Pairwise, so that a long list of exclusions is not copied once for each of them.
    while len(ranges) > 1:
        pairs = [ranges[k].intersection(ranges[k + 1]) for k in range(0, len(ranges) - 1, 2)]
        ranges = pairs + ranges[2 * len(pairs) :]
    return ranges[0] if ranges else ALL


def _gathered(cases: list[Case]) -> Range:
    if len(cases) < 2:
        return Range(cases)
    by_atoms: dict[tuple[int, int], list[ValueSet]] = {}
    for true, false, members in cases:
        if not members.is_empty():
            by_atoms.setdefault((true, false), []).append(members)
    return Range([(true, false, union(sets)) for (true, false), sets in by_atoms.items()])
