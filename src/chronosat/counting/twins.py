"""The engines that work for a count, each on a copy of the formula."""

from collections import Counter
from collections.abc import Callable, Mapping
from threading import Lock
from typing import Any

from ..engine._native import Engine

# These would lose models or variables, or serve only a search for one model.
_NEVER = dict.fromkeys(("symmetry", "factor", "transfer", "compact"), False)
_SOLVERS_OWN = ("fixed_variables", "remaining_variables", "stored_clauses", "solves", "seconds")


class Twins:
    """Any thread may interrupt them, or ask for their work."""

    def __init__(
        self, options: Mapping[str, Any], make_engine: Callable[[Mapping[str, Any]], Engine]
    ) -> None:
        self.options = options
        self._make_engine = make_engine
        self._engines: list[Engine] = []
        self._work: Counter[str] = Counter()
        self._lock = Lock()

    def open(self, **changes: Any) -> Engine:
        engine = self._make_engine({**self.options, **_NEVER, "jobs": 1, "proof": None, **changes})
        self._engines = [*self._engines, engine]
        return engine

    def retire(self, engine: Engine) -> None:
        with self._lock:
            self._work.update(engine.statistics())
            self._engines = [other for other in self._engines if other is not engine]
        engine.close()

    def close(self) -> None:
        """At the end of a call. More may be opened later."""
        for engine in self._engines:
            self.retire(engine)

    def interrupt(self) -> None:
        for engine in self._engines:
            engine.interrupt()

    def note(self, statistic: str, amount: int) -> None:
        self._work[statistic] += amount

    def work(self) -> dict[str, int]:
        """Their statistics, summed over all calls."""
        with self._lock:
            work = self._work.copy()
            for engine in self._engines:
                work.update(engine.statistics())
        return {name: figure for name, figure in work.items() if name not in _SOLVERS_OWN}

    def ticks(self) -> int:
        return self._work["ticks"] + sum(int(e.statistics()["ticks"]) for e in self._engines)
