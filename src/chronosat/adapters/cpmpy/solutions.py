"""From a model to the values of CPMpy's variables."""

from typing import Any

from .encoding.integer import IsTrue
from .encoding.sums import Sum


class Solution:
    """Until it has read a model, every value is None."""

    def __init__(self, numbers: list[tuple[Any, Sum]], objective: Sum | None) -> None:
        self._variables = [variable for variable, _ in numbers]
        self._sums = [total for _, total in numbers]
        self._objective = objective
        self._values: list[int | None] = [None] * len(numbers)
        self.objective_value: int | None = None

    def read(self, is_true: IsTrue) -> None:
        self._values = [total.value(is_true) for total in self._sums]
        if self._objective is not None:
            self.objective_value = self._objective.value(is_true)

    def assign(self) -> None:
        for variable, value in zip(self._variables, self._values, strict=True):
            variable._value = bool(value) if value is not None and variable.is_bool() else value
