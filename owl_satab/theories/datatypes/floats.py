"""IEEE numbers by rank: neighbours differ by 1, -0 is -1, +0 is 0, and NaN follows INF."""

from struct import pack, unpack
from typing import Final

from owl_satab.theories.datatypes.values import DOUBLE, FLOAT

INFINITY: Final = {FLOAT: 0xFF << 23, DOUBLE: 0x7FF << 52}
_FORMATS: Final = {FLOAT: (">f", ">I", 1 << 31), DOUBLE: (">d", ">Q", 1 << 63)}
_NAMES: Final = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}


def rank_of(space: int, number: float) -> int:
    """Return the rank of the nearest value."""
    if number != number:
        return INFINITY[space] + 1
    floating, integral, sign = _FORMATS[space]
    try:
        pattern: int = unpack(integral, pack(floating, number))[0]
    except OverflowError:
        pattern = INFINITY[space] + (sign if number < 0 else 0)
    return pattern if pattern < sign else sign - pattern - 1


def number_at(space: int, rank: int) -> float:
    floating, integral, sign = _FORMATS[space]
    number: float = unpack(floating, pack(integral, rank if rank >= 0 else sign - rank - 1))[0]
    return number


def parse(space: int, text: str) -> int:
    if not text.isascii() or "_" in text:
        raise ValueError(text)
    number = float(text)
    rank = rank_of(space, number)
    if space == DOUBLE or number != number or number == number_at(FLOAT, rank):
        return rank
    # Rounding twice errs where the double falls just halfway between two floats.
    lower = rank if number_at(FLOAT, rank) < number else rank - 1
    ends = [max(-(2.0**128), min(2.0**128, number_at(FLOAT, end))) for end in (lower, lower + 1)]
    if number * 2 != ends[0] + ends[1]:
        return rank
    from fractions import Fraction

    exact = Fraction(text)
    return rank if exact == number else lower + (exact > number)


def format_rank(space: int, rank: int) -> str:
    number = number_at(space, rank)
    text = repr(number)
    if space == FLOAT and text not in _NAMES:
        shortened = (repr(float(f"{number:.{digits}e}")) for digits in range(9))
        text = next(each for each in shortened if parse(FLOAT, each) == rank)
    return _NAMES.get(text, text)
