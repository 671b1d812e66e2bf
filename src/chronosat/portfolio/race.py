"""One call of a portfolio: the helpers' threads."""

from __future__ import annotations

import threading
from array import array
from typing import Any, NamedTuple, SupportsIndex

from ..backend import NO_LIMIT, Literals
from ..engine._native import Call, Engine, Exchange
from ..result import Result

UNKNOWN = Result.UNKNOWN.value


class Question(NamedTuple):
    call: Call
    assumptions: list[SupportsIndex]
    constraint: list[SupportsIndex] | None


class Race:
    """The helpers' threads in one call. The first answer or failure ends it."""

    def __init__(self, workers: int) -> None:
        self.exchange = Exchange(workers)
        self.answers: list[tuple[Engine, int]] = []
        self.failures: list[BaseException] = []
        self.briefed = 0  # helpers that are sure to get the new clauses
        self._threads: list[threading.Thread] = []

    def start(self, worker: int, *task: Any) -> None:
        thread = threading.Thread(target=self._run, args=(worker, *task), daemon=True)
        self._threads.append(thread)
        thread.start()
        self.briefed += 1

    def finish(self) -> None:
        self.exchange.end()
        for thread in self._threads:
            if thread.ident is not None:
                thread.join()

    def _run(
        self,
        worker: int,
        helper: Engine,
        clauses: array[int],
        phases: Literals,
        question: Question,
    ) -> None:
        try:
            helper.join_exchange(self.exchange, worker)
            helper.add_clauses(clauses)
            helper.set_phases(phases)
            if (answer := ask(helper, question, NO_LIMIT, NO_LIMIT)) != UNKNOWN:
                self.answers.append((helper, answer))
            helper.leave_exchange()
        except BaseException as failure:
            self.failures.append(failure)
        finally:
            self.exchange.end()


def ask(engine: Engine, question: Question, conflicts: int, propagations: int) -> int:
    return engine.solve(*question, conflicts, propagations)
