"""Finds, among many ranges to be recognised, the few that a demand's values could fall in."""

from typing import Final, final

from owl_satab.theories.datatypes.constraints import Demand
from owl_satab.theories.datatypes.ranges import Range
from owl_satab.theories.datatypes.values import Value


@final
class Hits:
    """The ids of the ranges that a demand's values must fall in, and of those that they may."""

    def __init__(self) -> None:
        self.sure: Final[list[int]] = []
        self.possible: Final[list[int]] = []


@final
class Watchlist:
    """Both indexes are by the number of a property."""

    def __init__(self) -> None:
        self._by_value: Final[dict[int, dict[Value, list[int]]]] = {}
        self._ranges: Final[dict[int, list[tuple[int, Range]]]] = {}
        self._hits: Final[dict[int, Hits]] = {}

    def add(self, id: int, property: int, within: Range) -> None:
        self._hits.clear()
        members = within.possible()
        if within.is_known and not members.parts and not members.rest:
            by_value = self._by_value.setdefault(property, {})
            for value in members.exceptions:
                by_value.setdefault(value, []).append(id)
        else:
            self._ranges.setdefault(property, []).append((id, within))

    def hits(self, demand: Demand) -> Hits:
        hits = self._hits.get(demand.id)
        if hits is None:
            hits = Hits()
            for property in demand.property.above:
                if demand.value is None:
                    self._find_overlaps(property, demand.range(), hits)
                else:
                    self._find_value(property, demand.value, hits)
            self._hits[demand.id] = hits
        return hits

    def _find_value(self, property: int, value: Value, hits: Hits) -> None:
        hits.sure.extend(self._by_value.get(property, {}).get(value, ()))
        for id, within in self._ranges.get(property, ()):
            if within.possible().contains(value):
                (hits.sure if within.is_known else hits.possible).append(id)

    def _find_overlaps(self, property: int, demanded: Range, hits: Hits) -> None:
        members = demanded.possible()
        for value, ids in self._by_value.get(property, {}).items():
            if members.contains(value):
                hits.possible.extend(ids)
        for id, within in self._ranges.get(property, ()):
            if not members.intersection(within.possible()).is_empty():
                outside = members.intersection(within.possible().complement())
                (hits.sure if within.is_known and outside.is_empty() else hits.possible).append(id)
