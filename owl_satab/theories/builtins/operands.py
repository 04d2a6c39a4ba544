"""Reading the arguments of built-ins."""

from collections.abc import Callable

from owl_satab.theories.datatypes import floats, values
from owl_satab.theories.datatypes.values import Number, Value

Test = Callable[[list[Value]], bool]
Function = Callable[[list[Value]], list[Value]]


class Mismatch(Exception):
    """The arguments are not of the number, types or range that a built-in takes."""


def counted(arguments: list[Value], least: int, most: int) -> list[Value]:
    if not least <= len(arguments) <= most:
        raise Mismatch
    return arguments


def payload(value: Value, *spaces: int) -> Number:
    if value[0] not in spaces:
        raise Mismatch
    return value[1]


def text(value: Value) -> str:
    if value[0] == values.TAGGED:
        return str(value[1][0])
    return str(payload(value, values.STRING, values.URI))


def is_number(value: Value) -> bool:
    return value[0] <= values.DOUBLE


def promoted(arguments: list[Value]) -> tuple[int, list[Number]]:
    """Return the widest of the numbers' spaces, and the numbers converted to it."""
    widest = max([space for space, _ in arguments], default=values.INTEGER)
    if widest > values.DOUBLE:
        raise Mismatch
    if widest < values.FLOAT:
        return widest, [number for _, number in arguments]
    return widest, [
        floats.number_at(space, number) if space >= values.FLOAT else rounded(widest, number)
        for space, number in arguments
    ]


def rounded(space: int, number: Number) -> float:
    """Return the nearest float or double."""
    try:
        return floats.number_at(space, floats.rank_of(space, float(number)))
    except OverflowError:
        return float("inf") if number > 0 else float("-inf")
