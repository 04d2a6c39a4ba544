"""Gives a library's recursive parser room for a deep document, so that it cannot crash."""

import sys
from collections.abc import Callable
from typing import Final, TypeVar

SHALLOW: Final = 200  # What any parser handles on an ordinary stack.
_FRAMES_PER_LEVEL: Final = 12
_MEBIBYTE: Final = 1 << 20
_LEVELS_PER_MEBIBYTE: Final = 200

Result = TypeVar("Result")


def with_room(depth: int, work: Callable[[], Result]) -> Result:
    if depth <= SHALLOW // 2:
        return work()
    import threading

    results: list[Result] = []
    failures: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            failures.append(error.with_traceback(None))

    limit = sys.getrecursionlimit()
    size = threading.stack_size((16 + depth // _LEVELS_PER_MEBIBYTE) * _MEBIBYTE)
    sys.setrecursionlimit(limit + _FRAMES_PER_LEVEL * depth)
    thread = threading.Thread(target=run, daemon=True)
    try:
        try:
            thread.start()
        except RuntimeError:
            raise MemoryError("no room for the stack that this document needs") from None
        finally:
            threading.stack_size(size)
        thread.join()
    finally:
        if not thread.is_alive():  # Lowering the limit under a deep thread aborts Python.
            sys.setrecursionlimit(limit)
    if failures:
        raise failures[0]
    return results[0]
