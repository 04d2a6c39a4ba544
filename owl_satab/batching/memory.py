"""The resident memory of a worker.

It is watched from outside. A limit on address space would count what is never used, and would
make native code abort in ways that cannot be told from a crash.
"""

import sys
from contextlib import suppress

HAS_PROC = sys.platform == "linux"


def peak(pid: int) -> int:
    """Return the most bytes held since `reset_peak`; outside Linux, those held now. 0 if gone."""
    if not HAS_PROC:
        import psutil

        with suppress(psutil.Error):
            return int(psutil.Process(pid).memory_info().rss)
        return 0
    with suppress(OSError), open(f"/proc/{pid}/status", "rb", buffering=0) as file:
        status = file.readall()
        for key in (b"\nVmHWM:", b"\nVmRSS:"):  # Some sandboxes keep no peak.
            if rest := status.partition(key)[2]:
                return int(rest.split(None, 1)[0]) << 10
    return 0


def reset_peak() -> None:
    _tell_linux("clear_refs", b"5")


def volunteer_for_the_kernel() -> None:
    """When the machine runs out of memory, a worker should be killed before the batch is."""
    _tell_linux("oom_score_adj", b"500")


def _tell_linux(name: str, value: bytes) -> None:
    if HAS_PROC:
        with suppress(OSError), open(f"/proc/self/{name}", "wb", buffering=0) as file:
            file.write(value)
