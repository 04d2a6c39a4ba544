"""Splits an OBO file into stanzas of `tag: value` lines."""

from typing import Final, final

from mypy_extensions import i64

from owl_satab.formats.places import error_at, quoted

_SPACE: Final = 32
_EXCLAMATION: Final = 33
_BRACKET: Final = 91


@final
class Clause:
    """`value` is the rest of the line, as written."""

    def __init__(self, tag: str, value: str, offset: int) -> None:
        self.tag: Final = tag
        self.value: Final = value
        self.offset: Final = offset


@final
class Stanza:
    """`kind` is the word in brackets, or empty for the header. `id` is its `id:` line."""

    def __init__(self, kind: str, offset: int) -> None:
        self.kind: Final = kind
        self.offset: Final = offset
        self.id: Clause | None = None
        self.clauses: Final[list[Clause]] = []


def read_stanzas(text: str, source: str, term_tags: frozenset[str] | None) -> list[Stanza]:
    """Return the header, then each stanza. Terms keep only `term_tags`, if these are given."""
    stanza = Stanza("", 0)
    stanzas = [stanza]
    wanted: frozenset[str] | None = None
    size: i64 = len(text)
    start: i64 = 1 if text.startswith("\ufeff") else 0
    while start < size:
        code: i64 = ord(text[start])
        if code <= _SPACE:
            start += 1
            continue
        end: i64 = text.find("\n", start)
        if end < 0:
            end = size
        if code == _BRACKET:
            kind, bracket, _ = text[start + 1 : end].partition("]")
            if not bracket or not kind.strip():
                raise error_at("expected a stanza heading such as [Term]", text, start, source)
            stanza = Stanza(kind.strip(), start)
            stanzas.append(stanza)
            wanted = term_tags if stanza.kind == "Term" else None
        elif code != _EXCLAMATION:
            colon: i64 = text.find(":", start)
            tag = text[start:colon].rstrip() if start < colon < end else " "
            if tag.find(" ") >= 0:  # Else "is_a GO:1" would pass for an annotation.
                reason = f"expected 'tag: value', found {quoted(text[start:end])}"
                raise error_at(reason, text, start, source)
            if tag == "id" and stanza.kind:
                if stanza.id is not None:
                    raise error_at("a second id; is a stanza heading missing?", text, start, source)
                stanza.id = Clause(tag, text[colon + 1 : end], start)
            elif wanted is None or tag in wanted:
                stanza.clauses.append(Clause(tag, text[colon + 1 : end], start))
        start = end + 1
    return stanzas
