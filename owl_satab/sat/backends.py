"""The solvers that can be chosen by name."""

from collections.abc import Callable

from owl_satab.sat.cdcl import CdclSolver
from owl_satab.sat.protocol import Solver

# Each takes a seed. None stands for the engine's own choice at each node.
SOLVERS: dict[str, Callable[[int], Solver | None]] = {
    "auto": lambda _: None,
    "cadical": lambda _: CdclSolver("cadical"),
    "glucose": lambda _: CdclSolver("glucose"),
    "minisat": lambda _: CdclSolver("minisat"),
}
