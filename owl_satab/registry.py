"""The engines that a user can choose by name. `sat.backends` lists the solvers."""

from collections.abc import Callable, Sequence

from owl_satab.budget import Budget
from owl_satab.engine import Engine
from owl_satab.sat import backends
from owl_satab.sat.incomplete import Unaided
from owl_satab.sat.protocol import ForeignSolver, Solver
from owl_satab.syntax import kinds
from owl_satab.syntax.ontology import signature
from owl_satab.syntax.terms import Term


class EngineChoice:
    """An engine and its settings, from which engines for any axioms can be built.

    `solver` is a name or an object; `backends.solver_for` takes either.
    """

    def __init__(
        self, engine: str = "sat", solver: str | ForeignSolver = "auto", seed: int = 0
    ) -> None:
        if engine not in ENGINES:
            raise ValueError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
        self.engine = engine
        self.solver: str | Solver = backends.accepted(solver)
        self.seed = seed

    def build(self, axioms: Sequence[Term], budget: Budget, unique_names: bool = False) -> Engine:
        make = ENGINES[self.engine]
        solver = backends.solver_for(self.solver, self.seed)
        if not isinstance(solver, Unaided):
            return make(axioms, budget, unique_names, self)

        from copy import copy

        from owl_satab.deepening import Deepening

        choice = copy(self)
        choice.solver = solver = copy(solver)  # It records what this one engine was told.
        return Deepening(lambda: make(axioms, budget, unique_names, choice), solver)


def distinctness(axioms: Sequence[Term]) -> list[Term]:
    """Return the unique name assumption for `axioms`, as axioms."""
    individuals = tuple(signature(axioms)[kinds.NAMED_INDIVIDUAL])
    return [Term(kinds.DIFFERENT_INDIVIDUALS, individuals)] if len(individuals) > 1 else []


def _sat(axioms: Sequence[Term], budget: Budget, unique: bool, choice: EngineChoice) -> Engine:
    from owl_satab.tableau.engine import SatTableau

    return SatTableau(
        axioms, budget=budget, unique_names=unique, solver=choice.solver, seed=choice.seed
    )


def _classic(axioms: Sequence[Term], budget: Budget, unique: bool, _: EngineChoice) -> Engine:
    from owl_satab.calculi.classic import ClassicTableau

    return ClassicTableau([*axioms, *distinctness(axioms)] if unique else axioms, budget=budget)


ENGINES: dict[str, Callable[[Sequence[Term], Budget, bool, EngineChoice], Engine]] = {
    "sat": _sat,
    "classic": _classic,
}
