"""Many small questions to a twin, within a budget. One that takes long stays unanswered."""

from array import array
from collections.abc import Iterable

from ..backend import NO_LIMIT
from ..engine._native import Call
from ..result import RESULTS, Result
from ..twins import Twins
from .instance import Instance

_CONFLICTS_PER_QUESTION = 300
_TICKS_PER_QUESTION = 300  # for the work that the engine does not count


class Questioner:
    """It numbers the instance's variables `stride` apart, which leaves room for others."""

    def __init__(
        self, twins: Twins, instance: Instance, call: Call, ticks: int, stride: int = 1
    ) -> None:
        self._twins, self._call, self._ticks = twins, call, ticks
        self.engine = twins.open(eliminate=False, substitute=False, lucky=False)
        self.variables = sorted(instance.clauses.variables)
        self.numbers = {0: 0}
        for place, variable in enumerate(self.variables):
            self.numbers[variable] = stride * place + 1
            self.numbers[-variable] = -self.numbers[variable]

    def __enter__(self) -> "Questioner":
        return self

    def __exit__(self, *error: object) -> None:
        self._twins.retire(self.engine)

    def add(self, literals: Iterable[int]) -> None:
        """Zero-terminated clauses."""
        self.engine.add_clauses(array("i", literals), self._call)

    def ask(self, assumptions: list[int]) -> Result:
        self.charge(_TICKS_PER_QUESTION + len(assumptions))
        limits = _CONFLICTS_PER_QUESTION, NO_LIMIT
        return RESULTS[self.engine.solve(self._call, assumptions, None, *limits)]

    def charge(self, ticks: int) -> None:
        self._ticks -= ticks
        self._twins.note("ticks", ticks)

    def is_spent(self) -> bool:
        return self.engine.statistics()["ticks"] >= self._ticks or self._call.is_over()
