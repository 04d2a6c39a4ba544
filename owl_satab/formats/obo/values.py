"""Takes the value of an OBO clause apart. Nothing here fails: `malformed` notes any doubt."""

import re
from typing import Final, final

from mypy_extensions import i64

_QUOTED: Final = r'"(?:[^"\\]++|\\.)*+"'
_PART: Final = re.compile(
    rf"""(?P<string>{_QUOTED})
    | \[(?P<xrefs>(?:[^\[\]"\\]++|\\.|{_QUOTED})*+)\]
    | \{{(?P<qualifiers>(?:[^{{}}"\\]++|\\.|{_QUOTED})*+)\}}
    | (?P<comment>!.*)
    | (?P<word>[^\s"\[{{](?<!\\)(?:[^\s!{{\\]++|\\.)*+|(?:\\.|[^\s"\[{{])\S*+)
    | (?P<unclosed>\S.*)""",
    re.VERBOSE,
)
_LIST_ITEM: Final = re.compile(rf'(?:[^,"\\]++|\\.|{_QUOTED}|".*)++')
_QUALIFIER: Final = re.compile(rf'\s*+([^\s=,"]++)\s*+=\s*+({_QUOTED}|[^\s,"]*+)\s*+,?')
_TEXT_END: Final = re.compile(r'\\.|(?<!\S)!|\{(?=\s*+[^\s={]++=")')
_ESCAPE: Final = re.compile(r"\\(.)")
_ESCAPED: Final = {"n": "\n", "t": "\t", "W": " "}


@final
class Value:
    def __init__(self, words: list[str]) -> None:
        self.words: Final = words
        self.strings: list[str] = []
        self.xrefs: list[str] = []  # Each as written, for `parse_value`.
        self.qualifiers: list[tuple[str, str]] = []
        self.malformed = False

    def qualifier(self, name: str) -> str:
        for key, text in self.qualifiers:
            if key == name:
                return text
        return ""


def plain_words(raw: str) -> list[str] | None:
    """Return the words before any comment, or None if there is more to the value than words."""
    for index in range(len(raw)):
        code: i64 = ord(raw[index])
        if code == ord("!"):
            return raw[:index].split()
        if code in (ord('"'), ord("["), ord("\\"), ord("{")):
            return None
    return raw.split()


def parse_value(raw: str) -> Value:
    """Parse a value made of identifiers, quoted strings, a list of references and qualifiers."""
    words = plain_words(raw)
    if words is not None:
        return Value(words)
    value = Value([])
    for match in _PART.finditer(raw):
        part = match.lastgroup or ""
        text: str = match[part]
        if part == "string":
            value.strings.append(unescape(text[1:-1]))
        elif part == "xrefs":
            value.xrefs += _LIST_ITEM.findall(text)
        elif part == "qualifiers":
            _add_qualifiers(value, text)
        elif part != "comment":
            value.words.append(unescape(text))
            value.malformed = value.malformed or part == "unclosed"
    return value


def parse_text(raw: str) -> Value:
    """Parse unquoted free text, which becomes the one string of the value."""
    end = len(raw)
    if "!" in raw or "{" in raw:
        for match in _TEXT_END.finditer(raw):
            if len(match[0]) == 1:
                end = match.start()
                break
    value = parse_value(raw[end:]) if end < len(raw) else Value([])
    if value.malformed or value.words:  # The braces were part of the text.
        value, end = Value([]), len(raw)
    value.strings = [unescape(raw[:end].strip())]
    return value


def unescape(text: str) -> str:
    if "\\" not in text:
        return text
    return _ESCAPE.sub(lambda match: _ESCAPED.get(match[1], match[1]), text)


def _add_qualifiers(value: Value, text: str) -> None:
    position = 0
    while (match := _QUALIFIER.match(text, position)) is not None:
        setting = match[2][1:-1] if match[2].startswith('"') else match[2]
        value.qualifiers.append((unescape(match[1]), unescape(setting)))
        position = match.end()
    value.malformed = value.malformed or bool(text[position:].strip())
