"""The answer to one call of `solve`."""

from enum import Enum

from .errors import SolverStateError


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
