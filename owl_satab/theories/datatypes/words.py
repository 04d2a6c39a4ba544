"""Counting and listing the strings of an automaton that have certain lengths."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Final, final

from owl_satab.errors import LimitExceeded
from owl_satab.theories.datatypes.automata import SEPARATOR, Automaton
from owl_satab.theories.datatypes.characters import END, XML_CHARACTERS
from owl_satab.theories.datatypes.regex import ANYTHING, automaton_for

_MOST_WORK: Final = 2_000_000
_TAG: Final = "[a-z]{1,8}(-[a-z0-9]{1,8})*"


@final
class _Texts:
    """The part of an automaton that reads texts, without the states that lead nowhere."""

    def __init__(self, automaton: Automaton, tagged: bool) -> None:
        if tagged:
            automaton = automaton.intersection(automaton_for(ANYTHING, _TAG))
        states = range(len(automaton.rows))
        moves = [_moves(automaton, state) for state in states]
        done = {state for state in states if automaton.accepting[state]}
        if tagged:
            done = _leading_to(done, moves)
        self.final: Final = {state for state in states if automaton.step(state, SEPARATOR) in done}
        self.live: Final = _leading_to(self.final, moves)
        self.moves: Final = [[move for move in row if move[2] in self.live] for row in moves]


def _moves(automaton: Automaton, state: int) -> list[tuple[int, int, int]]:
    starts, targets = automaton.rows[state]
    return [
        (max(start, low), min(stop, high), target)
        for start, stop, target in zip(starts, [*starts[1:], END], targets, strict=True)
        for low, high in XML_CHARACTERS
        if max(start, low) < min(stop, high)
    ]


def _leading_to(goals: set[int], moves: list[list[tuple[int, int, int]]]) -> set[int]:
    sources: list[set[int]] = [set() for _ in moves]
    for state, row in enumerate(moves):
        for _, _, target in row:
            sources[target].add(state)
    reached, stack = set(goals), list(goals)
    while stack:
        new = sources[stack.pop()] - reached
        reached |= new
        stack += new
    return reached


@lru_cache(maxsize=256)
def _texts(automaton: Automaton | None, tagged: bool) -> _Texts:
    return _Texts(automaton or automaton_for(ANYTHING), tagged)


def count_words(
    automaton: Automaton | None, tagged: bool, first: int, end: int | None, most: int
) -> int:
    """Count, up to `most`, the texts whose length is at least `first` and less than `end`."""
    texts = _texts(automaton, tagged)
    paths = {0: 1} if 0 in texts.live else {}
    seen: dict[frozenset[tuple[int, int]], int] = {}
    by_length: list[int] = []
    total = work = 0
    while paths and total < most and (end is None or len(by_length) < end):
        length = len(by_length)
        if end is None and length > len(texts.live):
            return most  # A path this long has a cycle.
        earlier = seen.setdefault(frozenset(paths.items()), length)
        if earlier < length:
            if end is None:
                return most
            period, first = length - earlier, max(first, length)
            for at in range(earlier, length):
                repeats = (end - at - 1) // period - (first - at - 1) // period
                total += by_length[at] * max(0, repeats)
            break
        by_length.append(sum(count for state, count in paths.items() if state in texts.final))
        if length >= first:
            total += by_length[-1]
        longer: dict[int, int] = {}
        for state, count in paths.items():
            work += len(texts.moves[state])
            for start, stop, target in texts.moves[state]:
                longer[target] = min(most, longer.get(target, 0) + count * (stop - start))
        if work > _MOST_WORK:
            raise LimitExceeded("the strings of a pattern are too long to count")
        paths = longer
    return min(most, total)


def list_words(automaton: Automaton | None, first: int, end: int | None) -> Iterator[str]:
    """Yield the same texts, untagged, if they are finitely many."""
    texts = _texts(automaton, False)
    ending_in = [texts.final]  # The states from which so many more characters can end a text.
    for length in range(first, len(texts.live) if end is None else end):
        if length > len(texts.live) and not count_words(automaton, False, length, end, 1):
            return
        if length > _MOST_WORK:
            raise LimitExceeded("the strings of a pattern are too long to list")
        while len(ending_in) <= length:
            goals = ending_in[-1]
            ending_in.append({s for s in texts.live if any(m[2] in goals for m in texts.moves[s])})
        if 0 in ending_in[length]:
            yield from _of_length(texts, length, ending_in)


def _of_length(texts: _Texts, length: int, ending_in: list[set[int]]) -> Iterator[str]:
    def choices(state: int, left: int) -> Iterator[tuple[str, int]]:
        for start, stop, target in texts.moves[state]:
            if target in ending_in[left]:
                yield from ((chr(symbol), target) for symbol in range(start, stop))

    stack = [iter([("", 0)])]
    word: list[str] = []
    while stack:
        choice = next(stack[-1], None)
        if choice is None:
            stack.pop()
            continue
        word[len(stack) - 1 :] = [choice[0]]
        if len(stack) > length:
            yield "".join(word)
        else:
            stack.append(choices(choice[1], length - len(stack)))
