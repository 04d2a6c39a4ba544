"""Locality modules, which hold every justification of every axiom over a signature."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial

from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import THING
from owl_satab.tasks.explaining import locality

_DESCRIBING = (kinds.SUB_CLASS_OF, kinds.EQUIVALENT_CLASSES, kinds.DISJOINT_CLASSES)


class Memo:
    """What all the modules of one ontology need to know of an axiom, worked out once."""

    def __init__(self) -> None:
        self.symbols = cache(locality.symbols)
        self.first_guards = [
            cache(partial(locality.guards, signature=(), as_top=as_top)) for as_top in (False, True)
        ]


class Modules:
    """The ⊥-modules, or ⊤-modules, of some axioms. Each costs about as much as it is large."""

    def __init__(self, axioms: Iterable[Term], memo: Memo, as_top: bool = False) -> None:
        self._memo = memo
        self._as_top = as_top
        self._watching: dict[Term, list[Term]] = {}
        self._global: list[Term] = []  # In every module.
        watching, first_guards = self._watching, memo.first_guards[as_top]
        for axiom in axioms:
            kind, subject = axiom.kind, axiom.args[0]
            is_told = kind is kinds.SUB_CLASS_OF and subject.kind is kinds.CLASS
            if is_told and not as_top and subject != THING:  # Nearly all of a large ontology.
                watching.setdefault(subject, []).append(axiom)
            elif kind.sort == Sort.AXIOM:
                if (guards := first_guards(axiom)) is None:
                    self._global.append(axiom)
                    guards = self._anchors(axiom)
                for symbol in guards:
                    watching.setdefault(symbol, []).append(axiom)

    def _anchors(self, axiom: Term) -> tuple[Term, ...]:
        """Return the symbols that a global axiom is about. An assertion is about individuals."""
        individuals = tuple(part for part in axiom.args if part.kind.sort == Sort.INDIVIDUAL)
        return individuals or tuple(self._memo.symbols(axiom))

    def nearest_first(self, seeds: Iterable[Term]) -> Iterator[Term]:
        """Yield the module of `seeds`, breadth first, and last what they do not lead to."""
        met = set(queue := deque(dict.fromkeys(seeds)))
        signature: set[Term] = set()
        taken: set[Term] = set()
        postponed: dict[Term, dict[Term, None]] = {}
        remote = iter(self._global)
        while True:
            if queue:
                symbol = queue.popleft()
                signature.add(symbol)
                woken = [*self._watching.get(symbol, ()), *postponed.pop(symbol, ())]
            elif (next_remote := next(remote, None)) is not None:
                woken = [next_remote]
            else:
                return
            for axiom in woken:
                if axiom in taken:
                    continue
                if (guards := locality.guards(axiom, signature, self._as_top)) is not None:
                    for guard in guards:
                        postponed.setdefault(guard, {})[axiom] = None
                    continue
                taken.add(axiom)
                yield axiom
                for other in self._memo.symbols(axiom):
                    if other not in met:
                        met.add(other)
                        queue.append(other)


def seeds_of(conclusion: Term, memo: Memo, as_top: bool = False) -> list[Term]:
    """Return a signature whose module holds every justification of `conclusion`.

    A superclass that the ⊥-module does not reach may as well be empty, so it is no seed; nor is
    a subclass for the ⊤-module.
    """
    if conclusion.kind is kinds.SUB_CLASS_OF:
        near, far = conclusion.args[::-1] if as_top else conclusion.args
        if far.kind is kinds.CLASS:
            return memo.symbols(near)
    return memo.symbols(conclusion)


def relevant(axioms: Sequence[Term], conclusion: Term, memo: Memo) -> list[Term]:
    """Cut a ⊥-module down by its ⊤-module, and drop the definitions that nothing then uses."""
    module = set(Modules(axioms, memo, True).nearest_first(seeds_of(conclusion, memo, True)))
    kept = [axiom for axiom in axioms if axiom in module]
    return without_idle_definitions(kept, conclusion, memo)


def without_idle_definitions(axioms: Sequence[Term], conclusion: Term, memo: Memo) -> list[Term]:
    """Drop what merely describes a class that occurs nowhere else: any model can oblige."""
    users: dict[Term, set[Term]] = {}
    for axiom in (*axioms, conclusion):
        for symbol in memo.symbols(axiom):
            users.setdefault(symbol, set()).add(axiom)
    dropped: set[Term] = set()
    lonely = [symbol for symbol, using in users.items() if len(using) == 1]
    for symbol in lonely:
        for axiom in list(users[symbol]):
            if axiom != conclusion and _only_describes(axiom, symbol, memo):
                dropped.add(axiom)
                for other in memo.symbols(axiom):
                    users[other].remove(axiom)
                    if len(users[other]) == 1:
                        lonely.append(other)
    return [axiom for axiom in axioms if axiom not in dropped]


def _only_describes(axiom: Term, name: Term, memo: Memo) -> bool:
    is_pair = axiom.kind in _DESCRIBING and len(axiom.args) == 2
    return is_pair and any(
        one == name and name not in memo.symbols(other)
        for one, other in (axiom.args, axiom.args[::-1])
    )
