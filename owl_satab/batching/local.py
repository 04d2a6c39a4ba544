"""Runs jobs in worker processes on this machine."""

import os
import threading
from collections import deque
from collections.abc import Generator
from queue import Empty, SimpleQueue

from owl_satab.batching.protocol import Job, Outcome
from owl_satab.batching.worker import Worker

_PATIENCE_SECONDS = 1  # On Windows, Ctrl-C does not end a wait.


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def run(jobs: list[Job], count: int | None) -> Generator[tuple[Job, Outcome]]:
    """Start the jobs in order, and yield each as it ends. Closing this ends every worker."""
    waiting = deque(jobs)
    ended: SimpleQueue[tuple[Job, Outcome] | BaseException] = SimpleQueue()
    stop = threading.Event()

    def feed_one_worker() -> None:
        worker = Worker()
        try:
            while not stop.is_set():
                try:
                    job = waiting.popleft()
                except IndexError:
                    break
                ended.put((job, worker.run(job, stop.is_set)))
        except BaseException as error:
            ended.put(error)
        finally:
            worker.close()

    threads = []
    try:
        for _ in range(min(count or usable_cores(), len(jobs))):
            thread = threading.Thread(target=feed_one_worker, name="owl-satab jobs", daemon=True)
            thread.start()
            threads.append(thread)
        left = len(jobs)
        while left:
            try:
                result = ended.get(timeout=_PATIENCE_SECONDS)
            except Empty:
                continue
            if isinstance(result, BaseException):
                raise result
            left -= 1
            yield result
    finally:
        stop.set()
        for thread in threads:
            thread.join()
