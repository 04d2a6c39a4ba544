"""Solves by bucket elimination over the binary decision diagrams of OxiDD.

One diagram of all the clauses would seldom fit. So each waits in the bucket of its top variable,
and a bucket is conjoined, its variable quantified away, and the result passed down.
"""

import os
from heapq import heapify, heappop, heappush
from importlib.util import find_spec
from typing import TYPE_CHECKING, Final

from librt.vecs import vec
from mypy_extensions import i64

from owl_satab.budget import Budget
from owl_satab.errors import Error, LimitExceeded
from owl_satab.sat.protocol import Answer
from owl_satab.sat.units import Units, outer

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction, BDDManager

_MOST_NODES: Final = 1 << 22
_CACHE_ENTRIES: Final = 1 << 18
_LONG_CLAUSE: Final = 100  # It has no say in the order, which would take quadratic memory.


class BddSolver:
    def __init__(self) -> None:
        if find_spec("oxidd") is None:
            raise Error("the solver bdd needs oxidd: pip install 'owl-satab[bdd]'")

    def solve(self, clauses: list[list[int]], assumptions: list[int], budget: Budget) -> Answer:
        from oxidd.util import DDMemoryError

        units = Units(clauses, assumptions, budget)
        if units.refutation is not None:
            return units.refutation
        try:
            return _Buckets(units, budget).eliminate()
        except DDMemoryError:
            raise LimitExceeded(f"the solver bdd needs more than {_MOST_NODES} nodes") from None


_managers: dict[int, "BDDManager"] = {}  # By process, since threads do not survive a fork.


def _manager_for(variable_count: int) -> "BDDManager":
    """Return the one manager of the process: each reserves its memory and starts threads."""
    from oxidd.bdd import BDDManager

    if (manager := _managers.get(os.getpid())) is None:
        manager = _managers[os.getpid()] = BDDManager(_MOST_NODES, _CACHE_ENTRIES, 1)
    manager.add_vars(max(variable_count - manager.num_vars(), 0))
    if manager.approx_num_inner_nodes() > _MOST_NODES // 8:
        manager.gc()
    return manager


class _Buckets:
    def __init__(self, units: Units, budget: Budget) -> None:
        clauses = [list(units.unassigned(clause)) for clause in units.open_clauses]
        self._units = units
        self._budget = budget
        self._atoms = _fewest_neighbours_first(clauses, budget)
        self._manager = manager = _manager_for(len(self._atoms))
        self._diagrams: list[list[BDDFunction]] = [[] for _ in self._atoms]
        # The literals of all the clauses that a bucket's diagrams were made from.
        self._sources: list[set[int]] = [set() for _ in self._atoms]
        level_of = {atom: level for level, atom in enumerate(self._atoms)}
        for literals, source in zip(clauses, units.open_clauses, strict=True):
            budget.check()
            diagram = manager.false()
            for literal in sorted(literals, key=lambda each: -level_of[each >> 1]):
                diagram |= (manager.not_var if literal & 1 else manager.var)(level_of[literal >> 1])
            self._put(diagram, set(source))

    def _put(self, diagram: "BDDFunction", sources: set[int]) -> None:
        if (level := diagram.node_var()) is not None:
            self._diagrams[level].append(diagram)
            fewer, more = sorted((sources, self._sources[level]), key=len)
            more |= fewer
            self._sources[level] = more

    def eliminate(self) -> Answer:
        if_false = []
        for level, sources in enumerate(self._sources):
            low = high = self._manager.true()
            while self._diagrams[level]:
                self._budget.check()
                cofactors = self._diagrams[level].pop().cofactors()
                assert cofactors is not None, "no constant is put in a bucket"
                high &= cofactors[0]
                low &= cofactors[1]
            either = low | high
            if not either.satisfiable():
                blame = self._units.blame(vec[i64](list(sources)))
                return Answer(False, [outer(each) for each in sorted(blame)])
            self._put(either, sources)
            if_false.append(low)
        return self._least_model(if_false)

    def _least_model(self, if_false: list["BDDFunction"]) -> Answer:
        """Undo the eliminations, last first, leaving each variable false where that will do."""
        true_levels: set[int] = set()
        for level in reversed(range(len(if_false))):
            diagram = if_false[level]
            while (cofactors := diagram.cofactors()) is not None:
                diagram = cofactors[0 if diagram.node_var() in true_levels else 1]
            if not diagram.valid():
                true_levels.add(level)
        return self._units.partial_model(vec[i64]([self._atoms[level] for level in true_levels]))


def _fewest_neighbours_first(clauses: list[list[int]], budget: Budget) -> list[int]:
    """Order the atoms by the minimum-degree rule, which keeps the buckets narrow."""
    neighbours: dict[int, set[int]] = {}
    for clause in clauses:
        atoms = {literal >> 1 for literal in clause}
        for atom in atoms:
            neighbours.setdefault(atom, {atom}).update(atoms if len(atoms) < _LONG_CLAUSE else ())
    queue = [(len(others), atom) for atom, others in neighbours.items()]
    heapify(queue)
    order = []
    while queue:
        degree, atom = heappop(queue)
        if len(neighbours.get(atom, ())) != degree:
            continue  # A newer entry stands for it.
        budget.check()
        order.append(atom)
        others = neighbours.pop(atom) - {atom}
        if len(others) == len(neighbours):  # All that are left now form one clique.
            return order + sorted(others)
        for other in others:
            neighbours[other] |= others
            neighbours[other].remove(atom)
            heappush(queue, (len(neighbours[other]), other))
    return order
