"""The engines that a user can choose by name. `sat.backends` lists the solvers."""

from collections.abc import Callable, Sequence

from owl_satab.budget import Budget
from owl_satab.engine import Engine
from owl_satab.sat.backends import SOLVERS
from owl_satab.syntax import kinds
from owl_satab.syntax.ontology import signature
from owl_satab.syntax.terms import Term


class EngineChoice:
    """An engine and its settings, from which engines for any axioms can be built."""

    def __init__(self, engine: str = "sat", solver: str = "auto", seed: int = 0) -> None:
        for what, name, known in (("engine", engine, ENGINES), ("solver", solver, SOLVERS)):
            if name not in known:
                raise ValueError(f"unknown {what} {name!r}; choose from {', '.join(known)}")
        self.engine = engine
        self.solver = solver
        self.seed = seed

    def build(self, axioms: Sequence[Term], budget: Budget, unique_names: bool = False) -> Engine:
        return ENGINES[self.engine](axioms, budget, unique_names, self)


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
