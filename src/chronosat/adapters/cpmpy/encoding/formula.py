"""The clauses and native constraints that have been made, but not yet given to a solver."""

from array import array
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ....solver import Solver

TRUE, FALSE = 1, -1  # variable 1 is fixed

# Most constraints come with these: the constraint need not hold if one of the literals is true.
Unless = Sequence[int]
# Which direction of a literal's definition is needed: True for that the literal implies its
# condition, False for that its negation implies the opposite, and None for both.
Need = bool | None

_LITERALS_PER_BLOCK = 1 << 20


def opposite(need: Need) -> Need:
    return None if need is None else not need


class Formula:
    def __init__(self) -> None:
        self.variables = 1
        self._clauses = array("i", [TRUE, 0])
        self._additions: deque[Callable[[Solver], None]] = deque()
        self._defined: dict[Hashable, int] = {}
        self._directions: set[int] = set()  # the defined literals that imply what they stand for

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def new_variables(self, count: int) -> range:
        self.variables += count
        return range(self.variables - count + 1, self.variables + 1)

    def add_clause(self, literals: Sequence[int]) -> None:
        if TRUE not in literals:
            self._clauses.extend([*filter(FALSE.__ne__, literals), 0])

    def add_flat(self, clauses: list[int]) -> None:
        """Each ends with 0, and none has TRUE."""
        self._clauses.extend(filter(FALSE.__ne__, clauses))

    def add_rows(self, columns: Sequence[NDArray[np.int32]], unless: Unless = ()) -> None:
        """A clause for each row."""
        rows = np.empty((len(columns[0]), len(columns) + len(unless) + 1), np.int32)
        rows[:, len(columns) :] = *unless, 0
        for place, column in enumerate(columns):
            rows[:, place] = column
        literals = rows[(rows != TRUE).all(axis=1)].ravel()
        self._clauses.frombytes(literals[literals != FALSE].tobytes())
        if len(self._clauses) > _LITERALS_PER_BLOCK:
            self._end_block()

    def add_sum(
        self, terms: Iterable[tuple[int, int]], least: int | None, most: int | None, unless: Unless
    ) -> None:
        """Of pairs of a literal and its weight."""
        if TRUE not in unless:
            only_if = [-literal for literal in unless if literal != FALSE]
            add = partial(Solver.add_linear, terms=[*terms], at_least=least, at_most=most)
            self._additions.append(partial(add, only_if=only_if))

    def add_count(self, literals: Iterable[int], least: int, most: int, unless: Unless) -> None:
        self.add_sum([(literal, 1) for literal in literals], least, most, unless)

    def add_xor(self, literals: list[int]) -> None:
        self._additions.append(partial(Solver.add_xor, literals=literals))

    def define(self, key: Hashable, need: Need, require: Callable[[bool, Unless], None]) -> int:
        """The literal for a condition, which `require(truth, unless)` can make true or false."""
        if (literal := self._defined.get(key)) is None:
            literal = self._defined[key] = self.new_variable()
        for truth, side in (True, literal), (False, -literal):
            if need in (truth, None) and side not in self._directions:
                require(truth, [-side])
                self._directions.add(side)
        return literal

    def all_of(self, literals: Iterable[int], need: Need = None) -> int:
        inputs = frozenset(literals) - {TRUE}
        if FALSE in inputs or len(inputs) < 2:
            return FALSE if FALSE in inputs else next(iter(inputs), TRUE)

        def require(truth: bool, unless: Unless) -> None:
            if not truth:
                return self.add_clause([*unless, *(-literal for literal in inputs)])
            for literal in inputs:
                self.add_clause([*unless, literal])

        return self.define(inputs, need, require)

    def any_of(self, literals: Iterable[int], need: Need = None) -> int:
        return -self.all_of([-literal for literal in literals], opposite(need))

    def _end_block(self) -> None:
        self._additions.append(partial(Solver.add_clauses, clauses=self._clauses))
        self._clauses = array("i")

    def load_into(self, solvers: Sequence[Solver], is_over: Callable[[], bool]) -> bool:
        """False if it ran out of time. The next call then goes on from there."""
        if self._clauses:
            self._additions.appendleft(partial(Solver.add_clauses, clauses=self._clauses))
            self._clauses = array("i")
        for solver in solvers:
            solver.declare_variables(self.variables)
        while self._additions and not is_over():
            for solver in solvers:
                self._additions[0](solver)  # after Ctrl-C, adding it again does no harm
            self._additions.popleft()
        return not self._additions
