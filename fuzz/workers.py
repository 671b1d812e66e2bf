"""Runs tasks in child processes, so that a crash or a hang is a failure like any other."""

import multiprocessing
import re
import signal
import traceback
from collections import Counter
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import NamedTuple


class Failure(NamedTuple):
    symptom: str  # stays the same while a case shrinks
    detail: str = ""


Task = Callable[[], Counter[str]]  # it must survive pickling
Outcome = Counter[str] | Failure


class Worker:
    """One child process, which is replaced when it dies. A task has `patience` seconds."""

    def __init__(self, patience: float) -> None:
        self.patience = patience
        self._start()

    def _start(self) -> None:
        # Forking is quick, and shrinking a crash takes hundreds of children.
        self.connection, theirs = multiprocessing.Pipe()
        self._process = multiprocessing.get_context("fork").Process(
            target=_serve, args=(theirs, self.connection), daemon=True
        )
        self._process.start()
        theirs.close()

    def submit(self, task: Task) -> None:
        self.connection.send((task, self.patience))

    def collect(self) -> Outcome:
        try:
            outcome: Outcome = self.connection.recv()
        except EOFError:
            self._process.join()
            status = self._process.exitcode
            self.connection.close()
            self._start()
            return Failure("hang" if status == -signal.SIGALRM else f"crash with status {status}")
        return outcome

    def run(self, task: Task) -> Outcome:
        self.submit(task)
        return self.collect()

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


def _serve(connection: Connection, parents_end: Connection) -> None:
    parents_end.close()  # or this process would outlive a killed parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)  # ends the process even inside a C loop
    while True:
        try:
            task, patience = connection.recv()
        except EOFError:
            return
        signal.setitimer(signal.ITIMER_REAL, patience)
        outcome = _attempt(task)
        signal.setitimer(signal.ITIMER_REAL, 0)
        connection.send(outcome)


def _attempt(task: Task) -> Outcome:
    try:
        return task()
    except Exception as error:
        headline = re.split("[:\n]", str(error))[0]  # the particulars follow
        return Failure(f"{type(error).__name__}: {headline}", traceback.format_exc())
