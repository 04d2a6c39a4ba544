"""Data values. A value is a pair of its space and a payload, so spaces never share a value.

Datatypes that overlap are cut into disjoint spaces: xsd:decimal is INTEGER and DECIMAL together.
"""

from typing import Any, Final

Number = Any  # An int or a Fraction, whose module is slow to import.
Value = tuple[int, Any]

INTEGER: Final = 0
DECIMAL: Final = 1  # Those that are not integers.
RATIONAL: Final = 2  # Those that are not decimals.
IRRATIONAL: Final = 3
FLOAT: Final = 4  # The payload is the rank that `floats` gives.
DOUBLE: Final = 5
BOOLEAN: Final = 6
STRING: Final = 7
TAGGED: Final = 8  # Text and lower-case language tag.
URI: Final = 9
HEX: Final = 10
BASE64: Final = 11
XML: Final = 12
SECONDS: Final = 13  # Durations, as months and seconds: those without months,
MONTHS: Final = 14  # those with months alone,
MIXED: Final = 15  # and those with both.
# Local time in seconds, and an offset in minutes. Each space holds the values whose offset is
# None, and the next number is the space of those that have one.
DATE_TIME: Final = 16
TIME: Final = 18
DATE: Final = 20
YEAR_MONTH: Final = 22
YEAR: Final = 24
MONTH_DAY: Final = 26
MONTH: Final = 28
DAY: Final = 30
OTHER: Final = 32  # Outside every known datatype. Unknown literals go by their text and type.

REALS: Final = (INTEGER, DECIMAL, RATIONAL, IRRATIONAL)
DURATIONS: Final = (SECONDS, MONTHS, MIXED)


class Undecidable(Exception):
    """A literal or data range has no meaning that can be relied on. The message is its kind."""


def ratio(numerator: Number, denominator: Number) -> Number:
    if not numerator % denominator:
        return numerator // denominator
    from fractions import Fraction

    return Fraction(numerator, denominator)


def is_decimal(number: Number) -> bool:
    denominator = number.denominator
    return not pow(10, denominator.bit_length(), denominator)


def real(number: Number) -> Value:
    if number.denominator == 1:
        return INTEGER, number.numerator
    return (DECIMAL if is_decimal(number) else RATIONAL), number


def duration(months: int, seconds: Number) -> Value:
    return (SECONDS if not months else MIXED if seconds else MONTHS), (months, seconds)


def parse_integer(text: str) -> int:
    if not text.isascii() or not (text[1:] if text[:1] in "+-" else text).isdigit():
        raise ValueError(text)
    return int(text)


def parse_decimal(text: str) -> Number:
    whole, _, fraction = text.partition(".")
    if fraction and not fraction.isdigit():
        raise ValueError(text)
    return ratio(parse_integer(whole + fraction), 10 ** len(fraction))


def format_decimal(number: Number) -> str:
    if number.denominator == 1:
        return str(number.numerator)
    twos = (number.denominator & -number.denominator).bit_length() - 1
    fives = (number.denominator >> twos).bit_length() * 431 // 1000  # Just over log 2 / log 5.
    places = max(twos, fives)
    whole, fraction = divmod(int(abs(number) * 10**places), 10**places)
    return f"{'-' if number < 0 else ''}{whole}.{str(fraction).zfill(places).rstrip('0')}"
