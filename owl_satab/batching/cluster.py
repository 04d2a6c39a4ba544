"""Runs jobs on a Dask cluster, which need share no disk with this machine.

A small file travels with its job. Whatever else a worker reads, it asks this process for.
"""

import logging
import marshal
import os
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Final, NamedTuple

from owl_satab import installation
from owl_satab.batching.protocol import Job, Outcome, Runner
from owl_satab.batching.settings import MEBIBYTE, limits_of
from owl_satab.batching.store import Store
from owl_satab.errors import Error

_CENSUS_SECONDS: Final = 1
_JOBS_PER_THREAD: Final = 3  # Enough that no thread waits for the network.


def run(jobs: list[Job], count: int | None, address: str, warn: Callable[[str], None]) -> Runner:
    """Start the jobs in order, at most `count` at once, and yield each as it ends."""
    try:
        import distributed
    except ImportError:
        raise Error("a scheduler needs Dask: pip install 'owl-satab[dask]'") from None
    try:
        client: Any = distributed.Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise Error(f"{address}: cannot reach the Dask scheduler: {error}") from None
    try:
        yield from _Dispatcher(client, count, warn).run(jobs)
    except (OSError, CancelledError, distributed.client.ClosedClientError) as error:
        raise Error(f"{address}: lost the Dask scheduler; run again to go on") from error
    finally:
        # Dask logs a traceback when it is closed while it tries to reconnect.
        logger = logging.getLogger("distributed.client")
        was_disabled, logger.disabled = logger.disabled, True
        try:
            client.close()  # The scheduler then cancels what is left.
        finally:
            logger.disabled = was_disabled


class _Asked(NamedTuple):
    host: str
    key: str
    question: bytes


class _Ended(NamedTuple):
    key: str
    outcome: Outcome


class _Dispatcher:
    def __init__(self, client: Any, count: int | None, warn: Callable[[str], None]) -> None:
        self._client = client
        self._count = count
        self._warn: Callable[[str], None] | None = warn
        self._topic = f"owl-satab-{os.urandom(8).hex()}"
        self._running: dict[str, tuple[Job, Any]] = {}  # With its future, by the key of its task.
        self._inbox: SimpleQueue[_Asked | _Ended | Exception] = SimpleQueue()
        self._threads = 0
        self._next_census = 0.0

    def run(self, jobs: list[Job]) -> Runner:
        self._client.subscribe_topic(self._topic, lambda event: self._inbox.put(_Asked(*event[1])))
        waiting = deque(enumerate(jobs))
        while waiting or self._running:
            room = self._room()
            while waiting and len(self._running) < room:
                self._submit(*waiting.popleft())
            try:
                message = self._inbox.get(timeout=_CENSUS_SECONDS)
            except Empty:
                yield None
                continue
            if isinstance(message, Exception):
                raise message
            if isinstance(message, _Asked):
                self._answer(*message)
            else:
                yield self._running.pop(message.key)[0], message.outcome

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

        travelling: dict[str, Any] = {**job, "answers": {}}
        if job["size"] < MEBIBYTE:  # The scheduler holds a task for as long as it waits.
            question = "read", job["location"]
            travelling["answers"] = {question: _store(job).answer(question)}
        key = f"{self._topic}-{number}"
        arguments = marshal.dumps(travelling), key.encode(), self._topic, installation.VERSION
        future = self._client.submit(perform, *arguments, key=key, priority=-number)
        self._running[key] = job, future
        future.add_done_callback(self._fetch)

    def _fetch(self, future: Any) -> None:
        """An outcome lost with its worker is computed again, and that task may have questions."""

        def wait() -> None:
            try:
                self._inbox.put(_Ended(future.key, _outcome(future)))
            except Exception as error:
                self._inbox.put(error)

        threading.Thread(target=wait, name="owl-satab outcome", daemon=True).start()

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
