"""The engines that work for a count or an explanation, beside the solver's own."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from .engine._native import Engine
from .statistics import SOLVERS_OWN

# These would lose models or variables, or serve only a search for one model.
_NEVER = dict.fromkeys(("symmetry", "factor", "transfer", "compact"), False)


class Twins:
    """Any thread may interrupt them, or ask for their work."""

    def __init__(
        self, options: Mapping[str, Any], make_engine: Callable[[Mapping[str, Any]], Engine]
    ) -> None:
        self.options = options
        self._make_engine = make_engine
        # The open engines, and all other work. One value, so that another thread sees both as one.
        self._state: tuple[list[Engine], Counter[str]] = [], Counter()
        self._lent: set[Engine] = set()

    def open(self, **changes: Any) -> Engine:
        engine = self._make_engine({**self.options, **_NEVER, "jobs": 1, "proof": None, **changes})
        self._state = [*self._state[0], engine], self._state[1]
        return engine

    @contextmanager
    def lend(self, **changes: Any) -> Iterator[Engine]:
        """An engine for a listing, which outlasts the calls that come between its results."""
        self._lent.add(engine := self.open(**changes))
        try:
            yield engine
        finally:
            self._lent.remove(engine)
            self.retire(engine)

    def retire(self, engine: Engine) -> None:
        engines, work = self._state
        others = [other for other in engines if other is not engine]
        self._state = others, work + Counter(engine.statistics())
        engine.close()

    def close(self) -> None:
        """At the end of a call. More may be opened later."""
        for engine in self._state[0]:
            if engine not in self._lent:
                self.retire(engine)

    def interrupt(self) -> None:
        for engine in self._state[0]:
            engine.interrupt()

    def note(self, statistic: str, amount: int) -> None:
        self._state[1][statistic] += amount

    def work(self) -> dict[str, int]:
        """Their statistics, summed over all calls."""
        engines, retired = self._state
        work = retired.copy()
        for engine in engines:
            work.update(engine.statistics())
        return {name: figure for name, figure in work.items() if name not in SOLVERS_OWN}

    def ticks(self) -> int:
        engines, work = self._state
        return work["ticks"] + sum(int(engine.statistics()["ticks"]) for engine in engines)
