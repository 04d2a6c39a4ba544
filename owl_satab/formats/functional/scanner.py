"""The tokens of the functional-style syntax, read on demand so that no list of them is built."""

from typing import Final, final

from mypy_extensions import i64

from owl_satab.errors import ParseError
from owl_satab.formats.places import error_at, quoted

END: Final = -1
OPEN: Final = 40
CLOSE: Final = 41
QUOTE: Final = 34
LESS_THAN: Final = 60
AT: Final = 64
CARET: Final = 94
_HASH: Final = 35
_GREATER_THAN: Final = 62
_BACKSLASH: Final = 92
_SPACE: Final = 32


@final
class Scanner:
    """`start` is where the token last looked at begins; `position` is where reading goes on."""

    def __init__(self, text: str, source: str) -> None:
        self.text: Final = text
        self.source: Final = source
        self.position: i64 = 1 if text.startswith("\ufeff") else 0
        self.start: i64 = 0

    def error(self, reason: str) -> ParseError:
        return error_at(reason, self.text, self.start, self.source)

    def expected(self, what: str) -> ParseError:
        self.position = self.start
        found = self.word() or self.text[self.start : self.start + 1]
        return self.error(f"expected {what}, found {quoted(found)}")

    def peek(self) -> i64:
        """Pass white space and comments, and return the code of the next character, or `END`."""
        text = self.text
        size: i64 = len(text)
        position = self.position
        while position < size:
            code: i64 = ord(text[position])
            if code == _HASH:
                while position < size and ord(text[position]) != 10 and ord(text[position]) != 13:
                    position += 1
            elif code == _SPACE or 9 <= code <= 13:
                position += 1
            else:
                self.position = self.start = position
                return code
        self.position = self.start = size
        return END

    def take(self, symbol: str) -> None:
        self.peek()
        if self.text[self.position : self.position + len(symbol)] != symbol:
            raise self.expected(repr(symbol))
        self.position += len(symbol)

    def word(self) -> str:
        """Read a keyword, number, prefixed name, node id or language tag; maybe an empty one."""
        text = self.text
        size: i64 = len(text)
        start = position = self.position
        while position < size:
            code: i64 = ord(text[position])
            if code <= _SPACE or code in (OPEN, CLOSE, QUOTE, _HASH):
                break
            if LESS_THAN <= code <= _GREATER_THAN:  # With the equals sign between them.
                break
            position += 1
        self.position = position
        return text[start:position]

    def full_iri(self) -> str:
        start = self.position + 1
        end: i64 = self.text.find(">", start)
        iri = self.text[start:end] if end >= 0 else "\n"
        if iri.find("\n") >= 0:
            raise self.error("an IRI lacks its closing '>'")
        self.position = end + 1
        return iri

    def string(self) -> str:
        text = self.text
        size: i64 = len(text)
        start = position = self.position + 1
        escaped = False
        while position < size:
            code: i64 = ord(text[position])
            if code == QUOTE:
                self.position = position + 1
                return unescape(text[start:position]) if escaped else text[start:position]
            if code == _BACKSLASH:
                escaped = True
                position += 1
            position += 1
        raise self.error("a string lacks its closing quote")


def unescape(text: str, quote: str = '"') -> str:
    """Undo the two escapes that the syntax has. Any other backslash stands for itself."""
    return "\\".join([part.replace("\\" + quote, quote) for part in text.split("\\\\")])
