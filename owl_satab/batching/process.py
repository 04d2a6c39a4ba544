"""Starts and ends one worker process.

It is a new interpreter that imports only this package. `multiprocessing` would either run the
caller's script again or copy the caller's memory and locks.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from subprocess import PIPE, Popen

from owl_satab.batching import lifeline
from owl_satab.batching.protocol import READY
from owl_satab.errors import Error

_PACKAGE_PARENT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
_MAIN = """
import sys
sys.path[:] = sys.argv[1:]
from owl_satab.batching.serving import serve
serve({})
"""


class WorkerProcess:
    def __init__(self) -> None:
        self._sentinel: Popen[bytes] | None = None
        self._lifeline: int | None = None
        its_end = None
        if lifeline.IS_BUILT_IN:
            its_end, self._lifeline = os.pipe()
        search_path = [*map(os.fspath, sys.path), _PACKAGE_PARENT]
        try:
            command = [sys.executable, "-P", "-c", _MAIN.format(its_end), *search_path]
            self._process = _start(command, () if its_end is None else (its_end,))
        except OSError as error:
            if self._lifeline is not None:
                os.close(self._lifeline)
            raise Error(f"cannot start a worker process: {error}") from None
        finally:
            if its_end is not None:
                os.close(its_end)
        assert self._process.stdin is not None and self._process.stdout is not None
        self.jobs, self.replies = self._process.stdin, self._process.stdout
        self.pid = self._process.pid

    def wait_until_ready(self) -> bool:
        """Return False if it died first."""
        for line in self.replies:  # A site's start-up hooks may print, too.
            if line.startswith(READY):
                self.pid = int(line[len(READY) :])  # On Windows, the child is only a launcher.
                if self._lifeline is None:
                    command = [sys.executable, "-IS", "-c", lifeline.SENTINEL, str(self.pid)]
                    self._sentinel = _start(command, ())
                return True
        return False

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        """Any thread may call this."""
        self._process.kill()

    def close(self) -> int:
        """End the process, if it has not ended, and return its exit code."""
        if self._sentinel is not None:  # First, lest it kill another process of the same id.
            with self._sentinel:
                self._sentinel.kill()
        self.kill()
        code = self._process.wait()
        for pipe in (self.jobs, self.replies):
            with suppress(OSError):
                pipe.close()
        if self._lifeline is not None:
            os.close(self._lifeline)
        return code


def _start(command: list[str], descriptors: tuple[int, ...]) -> "Popen[bytes]":
    """Start a process that is deaf to Ctrl-C from its first moment: that is for the batch."""
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP
        return Popen(command, stdin=PIPE, stdout=PIPE, creationflags=flags)
    # Ignoring the signal would not do, since python-sat sets a handler of its own.
    old_mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        return Popen(command, stdin=PIPE, stdout=PIPE, pass_fds=descriptors)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, old_mask)


def cause_of_death(code: int) -> str:
    if code >= 0:
        return f"the worker crashed with exit code {code}"
    try:
        name = signal.Signals(-code).name
    except ValueError:
        name = f"signal {-code}"
    return f"the worker {'was killed by' if is_outside_cause(code) else 'crashed with'} {name}"


def is_outside_cause(code: int) -> bool:
    """Tell whether a person or the system ended the worker, so that the file may be blameless."""
    names = ("SIGKILL", "SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT")
    return any(-code == getattr(signal, name, None) for name in names)
