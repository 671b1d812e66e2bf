"""Spreads tasks over long-lived worker processes.

The standard pools cannot tell which task killed a worker, and then hang or give up on all.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from multiprocessing.connection import Connection, wait

from .runs import Outcome, Task, failure_of, perform

Work = Callable[[Task], Outcome]

if sys.platform == "linux":
    _CONTEXT = multiprocessing.get_context("fork")
else:
    _CONTEXT = multiprocessing.get_context("spawn")


def run_in_processes(
    tasks: Iterable[Task], processes: int, work: Work = perform
) -> Generator[tuple[Task, Outcome], None, None]:
    """Start tasks in order and yield each as it ends. Closing the generator ends the workers."""
    workers: list[_Worker] = []
    try:
        for task in tasks:
            if len(workers) < processes:
                workers.append(worker := _Worker(work))
            else:
                worker = _first_to_finish(workers)
                yield worker.collect()
            worker.begin(task)
        while busy := [worker for worker in workers if worker.task is not None]:
            yield _first_to_finish(busy).collect()
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self, work: Work) -> None:
        self.task: Task | None = None
        self._work = work
        self._start()

    def begin(self, task: Task) -> None:
        if self.connection.closed:
            self._start()
        self.task = task
        with suppress(OSError):  # `collect` reports a dead worker
            self.connection.send(task)

    def collect(self) -> tuple[Task, Outcome]:
        task, self.task = self.task, None
        assert task is not None
        try:
            return task, self.connection.recv()
        except (EOFError, OSError):
            self.stop()
            status = self._process.exitcode or 0
            cause = f"signal {-status}" if status < 0 else f"exit status {status}"
            return task, failure_of(task, f"the worker crashed ({cause})")

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()

    def _start(self) -> None:
        self.connection, far_end = _CONTEXT.Pipe()
        self._process = _CONTEXT.Process(target=_serve, args=(far_end, self._work), daemon=True)
        self._process.start()
        far_end.close()


def _first_to_finish(workers: list[_Worker]) -> _Worker:
    ready = wait([worker.connection for worker in workers])
    return next(worker for worker in workers if worker.connection in ready)


def _serve(connection: Connection, work: Work) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            connection.send(work(connection.recv()))


def _exit_with_parent() -> None:
    """A parent that is killed has no chance to stop its workers."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
