"""Kills a worker when its batch dies, however that dies and whatever the worker is running.

The batch holds the only writing end of a pipe, which the system closes at its death. Linux can
turn that into a SIGKILL by itself. Elsewhere a small process waits for it: a thread would have to
wait for native code to release the interpreter.
"""

import os
import signal
import sys
from typing import Final

IS_BUILT_IN = sys.platform == "linux"
SENTINEL: Final = """
import os, sys
os.read(0, 1)
os.kill(int(sys.argv[1]), 9)
"""


def hold(descriptor: int) -> None:
    """Call this in the worker, with the reading end. Until then, it ends for want of jobs."""
    if sys.platform == "linux":
        import fcntl

        fcntl.fcntl(descriptor, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(descriptor, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(descriptor, fcntl.F_SETFL, os.O_ASYNC)
