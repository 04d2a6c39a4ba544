"""The regular expressions of XML Schema, and language ranges, as automata.

The Python libraries for this read another dialect, and take seconds over `[a-z]{1,64}`.
"""

from functools import lru_cache
from typing import Final, final

from owl_satab.theories.datatypes import characters
from owl_satab.theories.datatypes.automata import SEPARATOR, Automaton, Builder
from owl_satab.theories.datatypes.characters import Spans, inverted, merged
from owl_satab.theories.datatypes.values import Undecidable

ANYTHING: Final = r"[\s\S]*"
_MALFORMED: Final = "malformed pattern"
_CONTROLS: Final = {"n": "\n", "r": "\r", "t": "\t"}
_QUANTIFIERS: Final = {"?": "0,1", "*": "0,", "+": "1,"}


@lru_cache(maxsize=256)
def automaton_for(text_pattern: str, tag_pattern: str = ANYTHING) -> Automaton:
    builder = Builder()
    _Parser(text_pattern, builder).parse()
    builder.add([(SEPARATOR, SEPARATOR + 1)])
    _Parser(tag_pattern, builder).parse()
    return builder.determinize(builder.add())


def language_range(text: str) -> Automaton:
    """Match tags by the extended filtering of RFC 4647."""
    first, *others = subtags = text.lower().split("-")
    if not all(each == "*" or (each.isascii() and each.isalnum()) for each in subtags):
        raise Undecidable("malformed language range")
    pattern = r"[^\-]+" if first == "*" else first
    pattern += "".join(rf"(-[^\-]{{2,}})*-{subtag}" for subtag in others if subtag != "*")
    return automaton_for(ANYTHING, pattern + "(-.*)?")


@final
class _Parser:
    """Each piece becomes a run of states, entered at its first and left just past its last."""

    def __init__(self, pattern: str, builder: Builder) -> None:
        self._pattern: Final = pattern
        self._builder: Final = builder
        self._position = 0

    def parse(self) -> None:
        builder = self._builder
        groups = [self._open()]  # The fork of each open group, then the ends of its branches.
        while self._position < len(self._pattern):
            character = self._take()
            if character == "(":
                groups.append(self._open())
            elif character == "|":
                end = builder.add()
                groups[-1].append(end)
                builder.jumps[groups[-1][0]].append(end + 1)
            elif character == ")" and len(groups) > 1:
                self._quantify(self._close(groups.pop()))
            elif character in "?*+{})]":
                raise Undecidable(_MALFORMED)
            else:
                self._quantify(builder.add(self._atom(character)))
        if len(groups) > 1:
            raise Undecidable(_MALFORMED)
        self._close(groups[0])

    def _open(self) -> list[int]:
        return [self._builder.add(None, [len(self._builder.reads) + 1])]

    def _close(self, group: list[int]) -> int:
        for end in group[1:]:
            self._builder.jumps[end].append(len(self._builder.reads))
        return group[0]

    def _quantify(self, start: int) -> None:
        if self._skip("{"):
            bounds = self._until_brace()
        elif self._peek() in _QUANTIFIERS:
            bounds = _QUANTIFIERS[self._take()]
        else:
            return
        least, comma, most = bounds.partition(",")
        most = most if comma else least
        digits = least + most
        if not (least and digits.isascii() and digits.isdigit()) or len(digits) > 40:
            raise Undecidable(_MALFORMED)
        if most and int(most) < int(least):
            raise Undecidable(_MALFORMED)
        self._repeat(start, int(least), int(most) if most else None)

    def _repeat(self, start: int, least: int, most: int | None) -> None:
        builder = self._builder
        piece = list(zip(builder.reads[start:], builder.jumps[start:], strict=True))
        del builder.reads[start:], builder.jumps[start:]
        gates = []
        for _ in range(max(least, 1) if most is None else most):
            gates.append(builder.add(None, [len(builder.reads) + 1]))
            shift = len(builder.reads) - start
            for reads, jumps in piece:
                builder.add(reads, [target + shift for target in jumps])
        if most is None:
            builder.add(None, [gates[-1], len(builder.reads) + 1])
        for gate in gates[least:]:
            builder.jumps[gate].append(len(builder.reads))

    def _atom(self, character: str) -> Spans:
        if character == "[":
            return self._bracket()
        if character == ".":
            return inverted([(10, 11), (13, 14)])
        item = self._item(character)
        return [(item, item + 1)] if isinstance(item, int) else item

    def _bracket(self) -> Spans:
        """Read a class, from which others may be subtracted, as in [a-z-[aeiou]]."""
        layers = [self._layer()]
        while self._skip("-["):
            layers.append(self._layer())
        spans: Spans = []
        for layer in reversed(layers):
            if not self._skip("]"):
                raise Undecidable(_MALFORMED)
            spans = inverted(inverted(layer) + spans)
        return spans

    def _layer(self) -> Spans:
        negated = self._skip("^")
        spans: Spans = []
        while self._peek() != "]" and self._peek(2) != "-[":
            first = self._item(self._take())
            if not isinstance(first, int):
                spans += first
                continue
            ranged = (
                self._peek(2) not in ("-]", "-[") and self._peek(3) != "--[" and self._skip("-")
            )
            last = self._item(self._take()) if ranged else first
            if not isinstance(last, int) or last < first:
                raise Undecidable(_MALFORMED)
            spans.append((first, last + 1))
        if not spans:
            raise Undecidable(_MALFORMED)
        return inverted(spans) if negated else merged(spans)

    def _item(self, character: str) -> int | Spans:
        if character != "\\":
            return ord(character)
        letter = self._take()
        if letter in _CONTROLS or not letter.isalnum():
            return ord(_CONTROLS.get(letter, letter))
        if letter in "pP" and self._skip("{"):
            spans = characters.named_class(self._until_brace())
        elif letter in "sicdwSICDW":
            spans = characters.escape_class(letter.lower())
        else:
            raise Undecidable(_MALFORMED)
        return inverted(spans) if letter.isupper() else spans

    def _until_brace(self) -> str:
        start = self._position
        while self._take() != "}":
            pass
        return self._pattern[start : self._position - 1]

    def _peek(self, length: int = 1) -> str:
        return self._pattern[self._position : self._position + length]

    def _skip(self, text: str) -> bool:
        found = self._pattern.startswith(text, self._position)
        self._position += len(text) * found
        return found

    def _take(self) -> str:
        if self._position == len(self._pattern):
            raise Undecidable(_MALFORMED)
        self._position += 1
        return self._pattern[self._position - 1]
