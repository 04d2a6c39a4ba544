"""Selects a model with the solver that suits the problem."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.budget import Budget
from owl_satab.flat import Ints
from owl_satab.sat.cdcl import CdclSolver
from owl_satab.sat.propagation import Propagator
from owl_satab.sat.protocol import Solver
from owl_satab.sat.reach import Reach
from owl_satab.sat.search import NO_BRANCHING, SATISFIABLE, UNDECIDED, UNLIMITED, Search

_EASY_CONFLICTS: Final = 2000


@final
class Selector:
    """Propagation comes first. If a choice remains, the given `solver` makes it; with none given,
    the built-in search does, and hands over to CaDiCaL once the problem proves hard.
    """

    def __init__(self, solver: Solver | None, budget: Budget) -> None:
        self.state: Final = Propagator()
        self.search: Final = Search(self.state, budget)
        self.calls: i64 = 0
        self.outside_calls: i64 = 0
        self._budget: Final = budget
        self._reach: Final = Reach(self.state)
        self._conflict_limit: i64 = _EASY_CONFLICTS if solver is None else NO_BRANCHING
        self._solver: Solver = CdclSolver("cadical") if solver is None else solver

    def select(self, assumptions: Ints, wishes: Ints) -> bool:
        """Leave a partial model on the trail, or a core in `search.core`; see `Search.solve`."""
        self.calls += 1
        verdict = self.search.solve(assumptions, wishes, self._conflict_limit)
        if verdict == UNDECIDED:
            if not self._ask_outside(assumptions):
                return False
            # Led by the outside model, the search meets no conflict and keeps only what it needs.
            verdict = self.search.solve(assumptions, wishes, UNLIMITED)
        return verdict == SATISFIABLE

    def _ask_outside(self, assumptions: Ints) -> bool:
        self.outside_calls += 1
        self.state.backtrack(0)
        excerpt = self._reach.excerpt(assumptions)
        answer = self._solver.solve(excerpt.clauses, excerpt.assumptions, self._budget)
        if answer.satisfiable:
            self.search.forget_preferences()
            for literal in answer.literals:
                if literal > 0:
                    self.search.prefer(excerpt.atoms[literal])
            return True
        core, lemma = vec[i64](), vec[i64]()
        for literal in answer.literals:
            core = append(core, excerpt.inner(literal))
            lemma = append(lemma, excerpt.inner(-literal))
        self.search.core = core
        self.state.add_clause(lemma)
        return False
