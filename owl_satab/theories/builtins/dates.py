"""The built-ins that make, take apart, add and subtract dates, times and durations."""

from fractions import Fraction
from math import isfinite
from typing import Final

from owl_satab.theories.builtins.arithmetic import round_half_up
from owl_satab.theories.builtins.operands import (
    Function,
    Mismatch,
    counted,
    payload,
    promoted,
    text,
)
from owl_satab.theories.datatypes import times, values
from owl_satab.theories.datatypes.times import DAY, month_of, month_start
from owl_satab.theories.datatypes.values import (
    DATE,
    DATE_TIME,
    MONTHS,
    SECONDS,
    TIME,
    Number,
    Value,
    duration,
)

# The space of each, and which of year, month, day, hour, minute and second it has.
COMPONENTS: Final = {
    "dateTime": (DATE_TIME, 0, 6),
    "date": (DATE, 0, 3),
    "time": (TIME, 3, 6),
    "yearMonthDuration": (MONTHS, 0, 2),
    "dayTimeDuration": (SECONDS, 2, 6),
}
_TIME_ORIGIN: Final = month_start(1972 * 12)


def components(name: str, value: Value, count: int) -> list[Value]:
    """Take a value apart. A date or time may be asked for its zone too, which may be empty."""
    space, first, end = COMPONENTS[name]
    zone: list[Value] = []
    if space in values.DURATIONS:
        amount = _amount(value, space)
        minutes, second = divmod(abs(amount), 60)
        parts = (*divmod(abs(amount), 12), minutes // 1440, *divmod(minutes % 1440, 60), second)
        fields = [-part if amount < 0 else part for part in parts]
    else:
        seconds, offset = payload(value, space, space + 1)
        fields, zone = (
            list(times.fields_of(seconds)),
            [(values.STRING, times.format_offset(offset))],
        )
    found = [values.real(field) for field in fields[first:end]] + zone
    if not end - first <= count <= len(found):
        raise Mismatch
    return found[:count]


def _assemble(name: str) -> Function:
    space, first, end = COMPONENTS[name]

    def apply(arguments: list[Value]) -> list[Value]:
        counted(arguments, end - first, end - first + (space not in values.DURATIONS))
        fields = [1972, 1, 1, 0, 0, 0]
        for index, argument in enumerate(arguments[: end - first], first):
            fields[index] = payload(argument, values.INTEGER, values.DECIMAL if index == 5 else -1)
        year, month, day, hour, minute, second = fields
        clock = hour * 3600 + minute * 60 + second
        if space in values.DURATIONS:
            return [_duration(space, year * 12 + month if space == MONTHS else day * DAY + clock)]
        seconds = month_start(year * 12 + month - 1) + (day - 1) * DAY + clock
        if list(times.fields_of(seconds)) != fields:
            raise Mismatch
        zone = "".join(map(text, arguments[end - first :]))
        try:
            offset = times.parse_moment(values.DAY, "---01" + zone)[1][1]
        except ValueError:
            raise Mismatch from None
        return [(space + (offset is not None), (seconds, offset))]

    return apply


def _amount(value: Value, unit: int) -> Number:
    months, seconds = payload(value, *values.DURATIONS)
    if seconds if unit == MONTHS else months:
        raise Mismatch
    return months or seconds


def _duration(unit: int, amount: Number) -> Value:
    if unit == MONTHS:
        return duration(round_half_up(amount), 0)
    return duration(0, amount if values.is_decimal(amount) else round(amount, 18))


def _sum(unit: int) -> Function:
    return lambda arguments: [_duration(unit, sum(_amount(each, unit) for each in arguments))]


def _difference(unit: int) -> Function:
    def apply(arguments: list[Value]) -> list[Value]:
        left, right = counted(arguments, 2, 2)
        return [_duration(unit, _amount(left, unit) - _amount(right, unit))]

    return apply


def _scale(unit: int, power: int) -> Function:
    def apply(arguments: list[Value]) -> list[Value]:
        length, number = counted(arguments, 2, 2)
        factor = promoted([number])[1][0]
        if (isinstance(factor, float) and not isfinite(factor)) or (power < 0 and not factor):
            raise Mismatch
        exact = Fraction(repr(factor) if isinstance(factor, float) else factor)
        return [_duration(unit, _amount(length, unit) * exact**power)]

    return apply


def _add_months(seconds: Number, months: int) -> Number:
    """Keep the day of the month, or take the last if the new month is too short."""
    old = month_of(seconds)
    day, clock = divmod(seconds - month_start(old), DAY)
    start, end = month_start(old + months), month_start(old + months + 1)
    return min(start + day * DAY, end - DAY) + clock


def _shift(space: int, unit: int, sign: int) -> Function:
    def apply(arguments: list[Value]) -> list[Value]:
        moment, length = counted(arguments, 2, 2)
        seconds, offset = payload(moment, space, space + 1)
        amount = sign * _amount(length, unit)
        seconds = _add_months(seconds, amount) if unit == MONTHS else seconds + amount
        if space == DATE:
            seconds = seconds // DAY * DAY
        elif space == TIME:
            seconds = _TIME_ORIGIN + seconds % DAY
        return [(moment[0], (seconds, offset))]

    return apply


def _between(space: int, unit: int) -> Function:
    def apply(arguments: list[Value]) -> list[Value]:
        moments = [payload(each, space, space + 1) for each in counted(arguments, 2, 2)]
        end, start = [seconds - 60 * (offset or 0) for seconds, offset in moments]
        if unit == SECONDS:
            return [duration(0, end - start)]
        early, late = sorted([start, end])
        months = month_of(late) - month_of(early)
        months -= _add_months(early, months) > late
        return [duration(months if start <= end else -months, 0)]

    return apply


FUNCTIONS: Final[dict[str, Function]] = {
    **{name: _assemble(name) for name in COMPONENTS},
    "subtractDates": _between(DATE, SECONDS),
    "subtractTimes": _between(TIME, SECONDS),
    "addDayTimeDurationToTime": _shift(TIME, SECONDS, 1),
    "subtractDayTimeDurationFromTime": _shift(TIME, SECONDS, -1),
}
for _kind, _unit in (("YearMonthDuration", MONTHS), ("DayTimeDuration", SECONDS)):
    FUNCTIONS[f"add{_kind}s"] = _sum(_unit)
    FUNCTIONS[f"subtract{_kind}s"] = _difference(_unit)
    # The submission writes some of these in the plural, and tools differ.
    FUNCTIONS[f"multiply{_kind}"] = FUNCTIONS[f"multiply{_kind}s"] = _scale(_unit, 1)
    FUNCTIONS[f"divide{_kind}"] = FUNCTIONS[f"divide{_kind}s"] = _scale(_unit, -1)
    FUNCTIONS[f"subtractDateTimesYielding{_kind}"] = _between(DATE_TIME, _unit)
    for _type, _space in (("DateTime", DATE_TIME), ("Date", DATE)):
        FUNCTIONS[f"add{_kind}To{_type}"] = _shift(_space, _unit, 1)
        FUNCTIONS[f"subtract{_kind}From{_type}"] = _shift(_space, _unit, -1)
