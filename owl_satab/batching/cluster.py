"""Runs jobs on a Dask cluster, which need share no disk with this machine.

A small file travels with its job. Whatever else a worker reads, it asks this process for.
"""

import marshal
import os
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import CancelledError
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Final

from owl_satab import installation
from owl_satab.batching.protocol import Job, Outcome
from owl_satab.batching.settings import MEBIBYTE, limits_of
from owl_satab.batching.store import Store
from owl_satab.errors import Error

_CENSUS_SECONDS: Final = 2
_JOBS_PER_THREAD: Final = 3  # Enough that no thread waits for the network.


def run(
    jobs: list[Job], count: int | None, address: str, warn: Callable[[str], None]
) -> Generator[tuple[Job, Outcome]]:
    """Start the jobs in order, at most `count` at once, and yield each as it ends."""
    try:
        import distributed
    except ImportError:
        raise Error("a scheduler needs Dask: pip install 'owl-satab[dask]'") from None
    try:
        client = distributed.Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise Error(f"{address}: cannot reach the Dask scheduler: {error}") from None
    try:
        yield from _Dispatcher(client, count, warn).run(jobs)
    except (OSError, CancelledError, distributed.client.ClosedClientError) as error:
        reason = " ".join(str(error).split())
        raise Error(f"{address}: lost the Dask scheduler; run again to go on ({reason})") from None
    finally:
        client.close()  # The scheduler then cancels what is left.


class _Dispatcher:
    def __init__(self, client: Any, count: int | None, warn: Callable[[str], None]) -> None:
        self._client = client
        self._count = count
        self._warn: Callable[[str], None] | None = warn
        self._topic = f"owl-satab-{os.urandom(8).hex()}"
        self._running: dict[str, tuple[Job, Any]] = {}  # With its future, by the key of its task.
        self._inbox: SimpleQueue[Any] = SimpleQueue()  # Futures that have ended, and questions.
        self._threads = 0
        self._next_census = 0.0

    def run(self, jobs: list[Job]) -> Generator[tuple[Job, Outcome]]:
        self._client.subscribe_topic(self._topic, lambda event: self._inbox.put(tuple(event[1])))
        waiting = deque(enumerate(jobs))
        while waiting or self._running:
            room = self._room()
            while waiting and len(self._running) < room:
                self._submit(*waiting.popleft())
            try:
                message = self._inbox.get(timeout=_CENSUS_SECONDS)
            except Empty:
                continue
            if isinstance(message, tuple):
                self._answer(*message)
            else:
                yield self._running.pop(message.key)[0], _outcome(message)

    def _room(self) -> int:
        """Follow a cluster that grows or shrinks, and notice one that has gone."""
        if monotonic() > self._next_census:
            if self._client.status != "running":
                raise OSError("the connection closed")
            self._threads = sum(self._client.nthreads().values())
            self._next_census = monotonic() + _CENSUS_SECONDS
            if not self._threads and self._warn is not None:
                self._warn("the cluster has no workers; waiting for one")
                self._warn = None
        return self._count or _JOBS_PER_THREAD * max(self._threads, 1)

    def _submit(self, number: int, job: Job) -> None:
        from owl_satab.batching.cluster_task import perform

        travelling = job.copy()
        travelling["answers"] = {}
        if job["size"] < MEBIBYTE:  # The scheduler holds a task for as long as it waits.
            question = "read", job["location"]
            travelling["answers"] = {question: _store(job).answer(question)}
        key = f"{self._topic}-{number}"
        arguments = marshal.dumps(travelling), key.encode(), self._topic, installation.VERSION
        future = self._client.submit(perform, *arguments, key=key, priority=-number)
        self._running[key] = job, future
        future.add_done_callback(self._inbox.put)

    def _answer(self, host: str, key: str, question: bytes) -> None:
        from owl_satab.batching.cluster_task import deliver

        if key in self._running:
            answer = _store(self._running[key][0]).answer(marshal.loads(question))
            with suppress(OSError):  # If the worker has died, the task starts again elsewhere.
                self._client.run(deliver, key, answer, workers=[host], on_error="ignore")


def _store(job: Job) -> Store:
    return Store(job["archive"], limits_of(job["options"]))


def _outcome(future: Any) -> Outcome:
    from distributed import KilledWorker

    try:
        outcome: Outcome = future.result()
        return outcome
    except KilledWorker:
        reason = "each Dask worker that ran it was lost"
        return Outcome({"status": "error", "reason": reason, "retry": True})
    except (Error, OSError, CancelledError):
        raise
    except Exception as error:
        raise Error(
            f"the cluster cannot run a job ({error!r}); install owl-satab {installation.VERSION}"
            " for its scheduler and every worker"
        ) from None
