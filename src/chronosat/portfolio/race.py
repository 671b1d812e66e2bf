"""The helpers' threads in one call of a portfolio."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from ..engine._native import Call, Engine, Exchange


class Race:
    """The leader calls `start` and `finish` from within its search, as often as it likes."""

    def __init__(
        self, call: Call, make_helpers: Callable[[], list[Engine]], work: HelpersWork
    ) -> None:
        self._call, self._make_helpers, self._work = call, make_helpers, work
        self._exchange: Exchange | None = None
        self._threads: list[threading.Thread] = []
        self._failures: list[BaseException] = []

    def start(self, leader: Any) -> None:
        helpers = self._make_helpers()
        self._exchange = exchange = Exchange(1 + len(helpers))
        for number, helper in enumerate(helpers, 1):
            helper.join_race(self._call, leader, exchange, number)
            thread = threading.Thread(target=self._run, args=(helper, exchange), daemon=True)
            self._threads.append(thread)
            thread.start()

    def finish(self) -> None:
        """Raise what a helper has failed with. Ctrl-C may cut it short, so it can be repeated."""
        if self._exchange is not None:
            self._exchange.end()
        while self._threads:
            if self._threads[-1].ident is not None:
                self._threads[-1].join()
            self._threads.pop()
        if self._failures:
            raise self._failures.pop()

    def _run(self, helper: Engine, exchange: Exchange) -> None:
        try:
            self._work.enter(helper)
            try:
                helper.help()
            finally:
                self._work.leave(helper)
                helper.close()
        except BaseException as failure:
            self._failures.append(failure)
            exchange.end()


class HelpersWork:
    """The statistics of all helpers so far. Any thread may ask, while they come and go."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._running: list[Engine] = []
        self._done: Counter[str] = Counter()

    def enter(self, helper: Engine) -> None:
        with self._lock:
            self._running.append(helper)

    def leave(self, helper: Engine) -> None:
        with self._lock:
            self._running.remove(helper)
            self._done.update(helper.statistics())

    def add(self, figures: Mapping[str, int]) -> None:
        with self._lock:
            self._done.update(figures)

    def totals(self) -> Counter[str]:
        with self._lock:
            return sum((Counter(each.statistics()) for each in self._running), self._done.copy())
