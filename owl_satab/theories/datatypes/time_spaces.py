"""The value spaces of dates, times and durations, and their partial orders."""

from collections.abc import Iterator
from typing import Final

from owl_satab.theories.datatypes import values
from owl_satab.theories.datatypes.sets import Steps, ValueSet, ray
from owl_satab.theories.datatypes.spaces import AFTER, BEFORE, Cut, Discrete, Space, next_whole
from owl_satab.theories.datatypes.times import (
    DAY,
    MOST_OFFSET,
    duration_spans,
    month_of,
    month_start,
)
from owl_satab.theories.datatypes.values import Number, Undecidable, Value, ratio

_MONTHS_APART: Final = {values.YEAR: 12, values.YEAR_MONTH: 1, values.MONTH: 1}
_DAYS_SPANNED: Final = {values.TIME: 1, values.DAY: 31, values.MONTH_DAY: 366, values.MONTH: 366}
_LONGEST_BOUND: Final = 2000 * 12  # In months. A bound on xsd:duration costs a step for each.


class _Moments(Space):
    """Keyed by instant. Values of one instant with different offsets are equal but not the same."""

    def __init__(self, code: int) -> None:
        super().__init__(code)
        self._family = code & ~1
        self._dense = self._family in (values.DATE_TIME, values.TIME)
        self._offsets = sorted(range(-MOST_OFFSET, MOST_OFFSET + 1), key=abs) if code & 1 else [0]

    def key(self, value: Value) -> Number:
        seconds, offset = value[1]
        return seconds - 60 * (offset or 0)

    def count(self, low: Cut | None, high: Cut | None, most: int) -> int:
        total = 0
        for offset in self._offsets:
            start, stop = self._local(low, high, offset)
            if start is None or stop is None:
                return most
            if not self._dense:
                total += max(0, self._next_index(stop) - self._next_index(start))
            elif start < stop:
                total += 1 if start[0] == stop[0] else most
            if total >= most:
                return most
        return total

    def members(self, low: Cut | None, high: Cut | None) -> Iterator[Value]:
        months = _MONTHS_APART.get(self._family)
        for offset in self._offsets:
            start, stop = self._local(low, high, offset)
            assert start is not None and stop is not None
            zone = offset if self.code & 1 else None
            if not self._dense:
                for index in range(self._next_index(start), self._next_index(stop)):
                    yield self.code, (month_start(index * months) if months else index * DAY, zone)
            elif start < stop:
                yield self.code, (start[0], zone)

    def _local(
        self, low: Cut | None, high: Cut | None, offset: int
    ) -> tuple[Cut | None, Cut | None]:
        start, stop = (cut and (cut[0] + 60 * offset, cut[1]) for cut in (low, high))
        if self._family in _DAYS_SPANNED:
            first = month_start(1972 * 12), BEFORE
            last = first[0] + _DAYS_SPANNED[self._family] * DAY, BEFORE
            return max(start or first, first), min(stop or last, last)
        return start, stop

    def _next_index(self, cut: Cut) -> int:
        """Return the number of the first day, month or year that begins after a cut."""
        before = next_whole(cut) - 1
        months = _MONTHS_APART.get(self._family)
        return (month_of(before) // months if months else before // DAY) + 1


class _Seconds(Space):
    def key(self, value: Value) -> Number:
        return value[1][1]

    def at(self, key: Number) -> list[Value]:
        return [values.duration(0, key)]


class _Months(Discrete):
    """Keyed by row, since the duration of no months is in another space."""

    def key(self, value: Value) -> Number:
        return _row(value[1][0])

    def at(self, key: Number) -> list[Value]:
        return [values.duration(_months(key), 0)]


class _Mixed(Space):
    """The seconds are squeezed between the row of the months and the next."""

    def key(self, value: Value) -> Number:
        return _squeezed(*value[1])

    def at(self, key: Number) -> list[Value]:
        row, part = divmod(key, 1)
        if not part:
            return []
        seconds = ratio(part, 1 - part) if row >= 0 else ratio(part - 1, part)
        return [values.duration(_months(row), seconds)]


def time_space(code: int) -> Space:
    if code == values.SECONDS:
        return _Seconds(code)
    if code == values.MONTHS:
        return _Months(code)
    return _Mixed(code) if code == values.MIXED else _Moments(code)


def moments_beyond(bound: Value, upwards: bool, inclusive: bool) -> ValueSet:
    """Return the values that are surely later, or earlier, whatever a missing offset may be."""
    space, (seconds, offset) = bound
    instant = seconds - 60 * (offset or 0)
    surely = instant + 60 * (MOST_OFFSET if upwards else -MOST_OFFSET)
    return ValueSet(
        {space: ray(instant, upwards, inclusive), space ^ 1: ray(surely, upwards, False)}
    )


def durations_beyond(bound: Value, upwards: bool, inclusive: bool, mixed: bool) -> ValueSet:
    """Return the durations that are longer, or shorter, from all four reference dates.

    Those with both months and seconds are left out unless `mixed`.
    """
    spans = duration_spans(*bound[1])

    def threshold(months: int) -> Number:
        gaps = [span - own for span, own in zip(spans, duration_spans(months, 0), strict=True)]
        return max(gaps) if upwards else min(gaps)

    # The least number of months that is above the bound, or not below it.
    turn = month_of(spans[0]) - 6
    while threshold(turn) > 0 or (upwards and not threshold(turn)):
        turn += 1
    parts = {
        values.SECONDS: ray(threshold(0), upwards, False),
        values.MONTHS: Steps([(_row(turn), BEFORE)], [not upwards, upwards]),
    }
    if mixed:
        if abs(turn) > _LONGEST_BOUND:
            raise Undecidable("duration bound of more than 2000 years")
        steps = parts[values.MIXED] = Steps([], [not upwards])
        for row in range(min(turn, 0) - 2, max(turn, 0) + 2):
            months = _months(row)
            seconds = threshold(months)
            if seconds * months > 0:
                steps.append((row, BEFORE), not upwards)
                steps.append((_squeezed(months, seconds), AFTER if upwards else BEFORE), upwards)
            else:
                steps.append((row, BEFORE), upwards == (months > 0))
    return ValueSet(parts, False, {bound: None} if inclusive else {})


def _row(months: int) -> int:
    return months - (months > 0)


def _months(row: int) -> int:
    return row + (row >= 0)


def _squeezed(months: int, seconds: Number) -> Number:
    return _row(months) + (months < 0) + ratio(seconds, 1 + abs(seconds))
