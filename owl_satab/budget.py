"""The time limit and progress of the work in hand.

This module stays uncompiled: Python handles signals only while it interprets, so calling
`Budget.check` is also what lets Ctrl-C through a compiled loop.
"""

from collections.abc import Callable
from time import monotonic

from owl_satab.errors import ReasoningTimeout

ProgressCallback = Callable[[str, int, int], None]


class Budget:
    """Shared by all the parts that work on one question."""

    def __init__(
        self, timeout: float | None = None, progress: ProgressCallback | None = None
    ) -> None:
        self.timeout = timeout
        self._progress = progress
        self._deadline = 0.0
        self.restart()

    def restart(self) -> None:
        """Allow the whole timeout again, for a new question."""
        self._deadline = float("inf") if self.timeout is None else monotonic() + self.timeout

    def check(self) -> None:
        """Raise `ReasoningTimeout` if time is up. Long loops call this every few milliseconds."""
        if monotonic() > self._deadline:
            raise ReasoningTimeout(f"no answer within {self.timeout:g} s")

    def report(self, phase: str, done: int, total: int) -> None:
        """Tell the progress callback how far `phase` is, and check the time."""
        if self._progress is not None:
            self._progress(phase, done, total)
        self.check()
