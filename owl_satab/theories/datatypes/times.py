"""Dates, times and durations on the timeline of XML Schema 1.1, for years of any size."""

import re
from typing import Final

from owl_satab.theories.datatypes import values
from owl_satab.theories.datatypes.values import Number, Value, format_decimal, parse_decimal

DAY: Final = 86400
MOST_OFFSET: Final = 14 * 60

_FIELDS: Final = {
    "Y": r"(?P<Y>-?(?:[1-9]\d{4,}|\d{4}))",
    "M": r"(?P<M>0[1-9]|1[0-2])",
    "D": r"(?P<D>\d\d)",
    "t": r"(?P<h>\d\d):(?P<m>[0-5]\d):(?P<s>[0-5]\d(?:\.\d+)?)",
}
_LAYOUTS: Final = {
    values.DATE_TIME: "{Y}-{M}-{D}T{t}",
    values.TIME: "{t}",
    values.DATE: "{Y}-{M}-{D}",
    values.YEAR_MONTH: "{Y}-{M}",
    values.YEAR: "{Y}",
    values.MONTH_DAY: "--{M}-{D}",
    values.MONTH: "--{M}",
    values.DAY: "---{D}",
}
_ZONE: Final = r"(?P<z>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?"
_MOMENTS: Final = {space: layout.format(**_FIELDS) + _ZONE for space, layout in _LAYOUTS.items()}
_DURATION: Final = (
    r"-?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?"
    r"(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?|\.\d+)S)?)?"
)
# Durations are ordered by where they lead from each of these months.
_REFERENCE_MONTHS: Final = (1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6)


def month_start(months: int) -> int:
    """Return the second at which a month begins, counting months from January of year 0."""
    year, month = divmod(months - 2, 12)  # From March, so that the leap day comes last.
    return DAY * (365 * year + year // 4 - year // 100 + year // 400 + (153 * month + 2) // 5)


def month_of(seconds: Number) -> int:
    months: int = seconds * 4800 // (146097 * DAY) + 3
    while month_start(months) > seconds:
        months -= 1
    return months


def fields_of(seconds: Number) -> tuple[int, int, int, int, int, Number]:
    """Return the year, month, day, hour, minute and second."""
    months = month_of(seconds)
    minutes, second = divmod(seconds - month_start(months), 60)
    day, minute = divmod(minutes, 1440)
    return months // 12, months % 12 + 1, day + 1, minute // 60, minute % 60, second


def duration_spans(months: int, seconds: Number) -> list[Number]:
    """Return how many seconds a duration lasts from each reference date."""
    return [month_start(at + months) - month_start(at) + seconds for at in _REFERENCE_MONTHS]


def parse_moment(space: int, text: str) -> Value:
    match = re.fullmatch(_MOMENTS[space], text, re.ASCII)
    if match is None:
        raise ValueError(text)
    fields = match.groupdict()
    # A leap year and a long month stand in for those that the type lacks.
    months = int(fields.get("Y", 1972)) * 12 + int(fields.get("M", 1)) - 1
    seconds: Number = month_start(months) + (int(fields.get("D", 1)) - 1) * DAY
    if not month_start(months) <= seconds < month_start(months + 1):
        raise ValueError(text)
    if "h" in fields:
        clock = int(fields["h"]) * 3600 + int(fields["m"]) * 60 + parse_decimal(fields["s"])
        if clock > DAY:
            raise ValueError(text)
        seconds += clock % DAY if space == values.TIME else clock
    zone = fields["z"]
    if zone is None:
        return space, (seconds, None)
    offset = 0 if zone == "Z" else int(zone[1:3]) * 60 + int(zone[4:])
    return space + 1, (seconds, -offset if zone[0] == "-" else offset)


def format_moment(value: Value) -> str:
    space, (seconds, offset) = value
    year, month, day, hour, minute, second = fields_of(seconds)
    text = _LAYOUTS[space & ~1].format(
        Y=f"{year:05}" if year < 0 else f"{year:04}",
        M=f"{month:02}",
        D=f"{day:02}",
        t=f"{hour:02}:{minute:02}:{'0' if second < 10 else ''}{format_decimal(second)}",
    )
    return text + format_offset(offset)


def format_offset(offset: int | None) -> str:
    if not offset:
        return "" if offset is None else "Z"
    return f"{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}"


def parse_duration(text: str) -> Value:
    match = re.fullmatch(_DURATION, text, re.ASCII)
    if match is None:
        raise ValueError(text)
    years, months, days, hours, minutes, seconds = map(parse_decimal, match.groups("0"))
    sign = -1 if text[0] == "-" else 1
    seconds += days * DAY + hours * 3600 + minutes * 60
    return values.duration(sign * (years * 12 + months), sign * seconds)


def format_duration(months: int, seconds: Number) -> str:
    minutes, second = divmod(abs(seconds), 60)
    amounts = [*divmod(abs(months), 12), minutes // 1440, *divmod(minutes % 1440, 60), second]
    parts = [
        format_decimal(amount) + unit if amount else ""
        for amount, unit in zip(amounts, "YMDHMS", strict=True)
    ]
    date, clock = "".join(parts[:3]), "".join(parts[3:])
    sign = "-" if months < 0 or seconds < 0 else ""
    return f"{sign}P{date}T{clock or '0S'}" if clock or not date else f"{sign}P{date}"
