"""The fields of a line, and their export as CSV."""

import io
import unicodedata
from collections.abc import Iterable
from typing import Final

from owl_satab.batching.protocol import Fields
from owl_satab.formats.saving import write_atomically

# Every line has these, null where unknown.
COLUMNS: Final = (
    "path",
    "status",
    "reason",
    "seconds",
    "peak_memory_mb",
    "complete",
    "ignored",
    "expressivity",
    "logical_axioms",
    "classes",
    "object_properties",
    "data_properties",
    "individuals",
    "unsatisfiable",
    "equivalent",
    "parents",
    "types",
    "output",
    "sha256",
)
OPENING: Final = ",".join(COLUMNS[:3]).encode("utf-8-sig")
_FORMULA_SIGNS: Final = "=+-@"


def write_csv(path: str, lines: Iterable[Fields]) -> None:
    import csv

    text = io.StringIO()
    rows = ([_cell(line.get(column)) for column in COLUMNS] for line in lines)
    csv.writer(text).writerows([COLUMNS, *rows])
    # Without a byte-order mark, Excel takes the file for a code page.
    data = text.getvalue().encode("utf-8-sig", "backslashreplace")
    write_atomically(path, data, is_sole_writer=True)


def _cell(value: object) -> str:
    if isinstance(value, dict):
        value = "; ".join(f"{kind} ({count})" for kind, count in value.items())
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else _defused(str(value))


def _defused(text: str) -> str:
    """Put an apostrophe before each sign that could begin a formula.

    A cell may begin after any separator, since spreadsheets split as their locale says.
    """
    characters = []
    may_begin_cell = True
    for character in text:
        # Full-width signs count too.
        if may_begin_cell and unicodedata.normalize("NFKC", character)[0] in _FORMULA_SIGNS:
            characters.append("'")
        characters.append(character if character.isprintable() else ascii(character)[1:-1])
        may_begin_cell = character in ",;" or (may_begin_cell and character in ' "')
    return "".join(characters)
