"""Runs jobs in worker processes on this machine."""

import os
import threading
from collections import deque

from owl_satab.batching.protocol import Job, Outcome, Runner
from owl_satab.batching.worker import Worker

# Waking for each small file would take a good part of a core from the workers.
_GATHER_SECONDS = 0.05


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def run(jobs: list[Job], count: int | None) -> Runner:
    """Start the jobs in order, and yield each as it ends. Closing this ends every worker."""
    waiting = deque(jobs)
    ended: deque[tuple[Job, Outcome] | BaseException] = deque()
    stop, hurry = threading.Event(), threading.Event()

    def feed_one_worker() -> None:
        worker = Worker()
        try:
            while not stop.is_set():
                try:
                    job = waiting.popleft()
                except IndexError:
                    break
                ended.append((job, worker.run(job, stop.is_set)))
        except BaseException as error:
            ended.append(error)
        finally:
            hurry.set()
            worker.close()

    threads = []
    try:
        for _ in range(min(count or usable_cores(), len(jobs))):
            thread = threading.Thread(target=feed_one_worker, name="owl-satab jobs", daemon=True)
            thread.start()
            threads.append(thread)
        left = len(jobs)
        while left:
            hurry.wait(_GATHER_SECONDS)
            hurry.clear()
            if not ended:
                yield None
            while ended:
                if isinstance(result := ended.popleft(), BaseException):
                    raise result
                left -= 1
                yield result
    finally:
        stop.set()
        for thread in threads:
            thread.join()
