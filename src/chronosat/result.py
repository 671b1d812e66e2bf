"""The answers of `solve` and `minimize`."""

from enum import Enum
from typing import Any, NamedTuple

from .errors import SolverStateError
from .numerals import represented

Cost = int | Any  # a Fraction only for a file with decimal weights


class Result(Enum):
    """SAT is true and UNSAT is false. The values are the SAT competition's exit codes."""

    UNKNOWN = 0
    SAT = 10
    UNSAT = 20

    def __bool__(self) -> bool:
        if self._value_ == 0:
            raise SolverStateError(
                "the result is UNKNOWN, neither true nor false: a limit or an interrupt ended "
                "the search; test for Result.UNKNOWN first"
            )
        return self._value_ == 10


RESULTS = {result.value: result for result in Result}  # faster than calling the class


class Optimum(NamedTuple):
    """The answer of `minimize`. Its truth value is that of `result`."""

    result: Result  # SAT if there is a model
    cost: Cost | None  # of the best model that was found
    bound: Cost  # no model costs less
    optimal: bool  # the two meet

    def __bool__(self) -> bool:
        return bool(self.result)

    def __repr__(self) -> str:
        fields = (f"{name}={represented(value)}" for name, value in self._asdict().items())
        return f"Optimum({', '.join(fields)})"
