"""Sets of characters, as ascending half-open spans of code points."""

from functools import cache
from typing import Final

from owl_satab.theories.datatypes.values import Undecidable

Spans = list[tuple[int, int]]

END: Final = 0x110000
XML_CHARACTERS: Final = [(9, 11), (13, 14), (0x20, 0xD800), (0xE000, 0xFFFE), (0x10000, END)]

# First and last characters, in pairs.
_NAME_START: Final = (
    "::AZ__az\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f"
    "\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
)
_ESCAPES: Final = {
    "s": "\t\n\r\r  ",
    "i": _NAME_START,
    "c": _NAME_START + "-.09\xb7\xb7\u0300\u036f\u203f\u2040",
}
_BLOCKS: Final = {
    "IsBasicLatin": "\x00\x7f",
    "IsLatin-1Supplement": "\x80\xff",
    "IsLatinExtended-A": "\u0100\u017f",
    "IsLatinExtended-B": "\u0180\u024f",
    "IsGreek": "\u0370\u03ff",
    "IsGreekandCoptic": "\u0370\u03ff",
    "IsCyrillic": "\u0400\u04ff",
    "IsHebrew": "\u0590\u05ff",
    "IsArabic": "\u0600\u06ff",
    "IsDevanagari": "\u0900\u097f",
    "IsThai": "\u0e00\u0e7f",
    "IsHiragana": "\u3040\u309f",
    "IsKatakana": "\u30a0\u30ff",
    "IsCJKUnifiedIdeographs": "\u4e00\u9fff",
}


def merged(spans: Spans) -> Spans:
    result: Spans = []
    for start, stop in sorted(spans):
        if result and start <= result[-1][1]:
            result[-1] = result[-1][0], max(stop, result[-1][1])
        else:
            result.append((start, stop))
    return result


def inverted(spans: Spans) -> Spans:
    ends = [0, *[end for span in merged(spans) for end in span], END]
    return [(ends[k], ends[k + 1]) for k in range(0, len(ends), 2) if ends[k] < ends[k + 1]]


def escape_class(letter: str) -> Spans:
    """Return the meaning of \\s, \\i, \\c, \\d or \\w."""
    if letter == "d":
        return named_class("Nd")
    if letter == "w":
        return inverted(named_class("P") + named_class("Z") + named_class("C"))
    return _from_pairs(_ESCAPES[letter])


def named_class(name: str) -> Spans:
    """Return a Unicode category or block."""
    if name in _BLOCKS:
        return _from_pairs(_BLOCKS[name])
    spans = [span for category, span in _categories() if name in (category, category[0])]
    if not spans:
        raise Undecidable("pattern with an unknown character class")
    return merged(spans)


def _from_pairs(pairs: str) -> Spans:
    return merged([(ord(pairs[k]), ord(pairs[k + 1]) + 1) for k in range(0, len(pairs), 2)])


@cache
def _categories() -> list[tuple[str, tuple[int, int]]]:
    from itertools import groupby
    from unicodedata import category

    runs = []
    start = 0
    for name, run in groupby(map(category, map(chr, range(END)))):
        stop = start + len(list(run))
        runs.append((name, (start, stop)))
        start = stop
    return runs
