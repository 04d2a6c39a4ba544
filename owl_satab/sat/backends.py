"""The solvers that can be chosen by name. Each is imported only when it is chosen."""

from collections.abc import Callable
from functools import partial
from typing import Final

from owl_satab.sat.incomplete import Attempter, Unaided, WithFallback
from owl_satab.sat.protocol import ForeignSolver, Solver

COMPLETE: Final = ("dpll", "cadical", "glucose", "minisat", "bdd")
LOCAL: Final = ("gsat", "rws-gsat", "tsat", "walksat", "unitwalk")
ROUNDS: Final = 8  # Of iterative deepening, before local search alone answers "unknown".
# The names in short, for help and errors.
SUMMARY: Final = (
    f"auto; complete: {', '.join(COMPLETE)}; local search: {', '.join(LOCAL)}; "
    "or LOCAL+COMPLETE, such as walksat+cadical"
)


def _complete(name: str, _seed: int) -> Solver:
    if name == "dpll":
        from owl_satab.sat.dpll import DpllSolver

        return DpllSolver()
    if name == "bdd":
        from owl_satab.sat.bdd import BddSolver

        return BddSolver()
    from owl_satab.sat.cdcl import CdclSolver

    return CdclSolver(name)


def _local_search(name: str, seed: int) -> Attempter:
    from owl_satab.sat.local.solver import LocalSearch

    return LocalSearch(name, seed)


def _alone(name: str, seed: int) -> Solver:
    return Unaided(name, _local_search(name, seed), ROUNDS)


def _combined(local: str, complete: str, seed: int) -> Solver:
    return WithFallback(_local_search(local, seed), _complete(complete, seed))


# Each takes a seed. None stands for the engine's own choice at each node.
SOLVERS: dict[str, Callable[[int], Solver | None]] = {
    "auto": lambda _: None,
    **{name: partial(_complete, name) for name in COMPLETE},
    **{name: partial(_alone, name) for name in LOCAL},
    **{f"{one}+{other}": partial(_combined, one, other) for one in LOCAL for other in COMPLETE},
}


def accepted(given: str | ForeignSolver) -> str | Solver:
    """Return a known name as it is, and a user's object as a solver whose answers are checked."""
    if isinstance(given, str):
        if given not in SOLVERS:
            raise ValueError(f"unknown solver {given!r}; choose from {SUMMARY}")
        return given
    if isinstance(given, type) or not callable(getattr(given, "solve", None)):
        raise TypeError(f"solver must be a name or an instance with a solve method, not {given!r}")
    from owl_satab.sat.foreign import Checked

    checked = Checked(given)
    return Unaided(checked.name, checked, rounds=1)


def solver_for(choice: str | Solver, seed: int) -> Solver | None:
    """Return a new solver for a name, and any other solver as it is."""
    return SOLVERS[choice](seed) if isinstance(choice, str) else choice
