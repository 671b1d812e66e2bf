"""Asking a `Solver` the questions about an encoding."""

from collections.abc import Callable, Iterator, Sequence
from math import inf
from time import monotonic
from typing import Any, NamedTuple

from ...errors import EnumerationStopped
from ...options import resolve_options
from ...pickling import decode, encode
from ...result import Result
from ...solver import Solver
from .encoding.formula import TRUE
from .encoding.integer import LARGEST_SPELT_OUT, Integer, IsTrue
from .encoding.linear import Linear, weighed_literals
from .encoding.sums import Sum

_CONFLICTS_PER_HINT = 1000
_TRIES_OF_HINT = 20

Hint = Sequence[tuple[Sum, int]]


class Clock:
    def __init__(self, seconds: float | None) -> None:
        self._start = monotonic()
        self._end = inf if seconds is None else self._start + seconds

    def elapsed(self) -> float:
        return monotonic() - self._start

    def left(self) -> float | None:
        return None if self._end == inf else max(self._end - monotonic(), 0.0)

    def is_late(self) -> bool:
        return monotonic() >= self._end


class Outcome(NamedTuple):
    result: Result
    is_true: IsTrue | None = None  # of the model
    core: Sequence[int] = ()
    is_optimal: bool = False


def reader_of(model: list[int]) -> IsTrue:
    return lambda literal: model[abs(literal) - 1] == literal


class Search:
    def __init__(self, linear: Linear, options: dict[str, Any]) -> None:
        self._linear, self._options = linear, options
        self.solver = Solver(**options)

    def set_options(self, options: dict[str, Any]) -> None:
        """They stay for later calls. A solver's own are fixed, so a change takes a new one."""
        merged = self._options | options
        if resolve_options(merged) != resolve_options(self._options):
            stored = decode(self.solver.__getstate__())._replace(options=merged)
            solver = object.__new__(Solver)
            solver.__setstate__(encode(stored))
            self.solver, self._options = solver, merged

    def skip_foreign_variables(self) -> None:
        """Before making literals, as the user may have added variables to the solver."""
        formula = self._linear.formula
        formula.variables = max(formula.variables, self.solver.variables)

    def load(self, clock: Clock) -> bool:
        """False if it ran out of time."""
        self.skip_foreign_variables()
        is_encoded = self._linear.encode_waiting(clock.is_late)
        return is_encoded and self._linear.formula.load_into(self.solver, clock.is_late)

    def _outcome(self, result: Result, is_optimal: bool = False) -> Outcome:
        if result is Result.SAT:
            return Outcome(result, reader_of(self.solver.model()), (), is_optimal)
        return Outcome(result, None, self.solver.core() if result is Result.UNSAT else ())

    def solve(self, assumptions: list[int], hint: Hint, clock: Clock) -> Outcome:
        """The hint is assumed for a while, less what clashes. After that it lends its phases."""
        if not self.load(clock):
            return Outcome(Result.UNKNOWN)
        wanted = _literals_of(hint)
        for _ in range(_TRIES_OF_HINT if wanted else 0):
            result = self.solver.solve(
                assumptions + wanted, conflict_limit=_CONFLICTS_PER_HINT, time_limit=clock.left()
            )
            if result is Result.SAT:
                return self._outcome(result)
            clash = set(self.solver.core()) - {*assumptions} if result is Result.UNSAT else ()
            if not clash:
                break
            wanted = [literal for literal in wanted if literal not in clash]
        return self._outcome(self.solver.solve(assumptions, time_limit=clock.left()))

    def minimize(
        self,
        cost: Sum,
        assumptions: list[int],
        hint: Hint,
        on_model: Callable[[IsTrue], None] | None,
        clock: Clock,
    ) -> Outcome:
        if not self._linear.encode_waiting(clock.is_late):
            return Outcome(Result.UNKNOWN)
        terms, _ = weighed_literals(cost, lambda x: x.size if x.has_ladder else LARGEST_SPELT_OUT)
        if not self.load(clock):
            return Outcome(Result.UNKNOWN)
        best = self.solver.minimize(
            terms,
            assumptions,
            time_limit=clock.left(),
            hint=_literals_of(hint) or None,
            on_model=on_model and (lambda _, model: on_model(reader_of(model))),
        )
        return self._outcome(best.result, best.optimal)

    def models(self, shown: list[Sum], assumptions: list[int], clock: Clock) -> Iterator[IsTrue]:
        """One for each combination of values of these sums, which have one term at most."""
        if not self._linear.encode_waiting(clock.is_late):
            raise EnumerationStopped
        literals = [TRUE]
        for term in dict.fromkeys(term for total in shown for term in total.weights):
            literals += term.spelling() if isinstance(term, Integer) else [term]
        if not self.load(clock):
            raise EnumerationStopped
        over = [*dict.fromkeys(map(abs, literals))]
        places = {variable: place for place, variable in enumerate(over)}
        for model in self.solver.models(over, assumptions, time_limit=clock.left()):
            yield lambda literal, model=model: model[places[abs(literal)]] == literal  # type: ignore[misc]


def _literals_of(hint: Hint) -> list[int]:
    """A variable that stands for a longer sum is hinted by that sum's own variables."""
    literals: list[int] = []
    for total, value in hint:
        for term, weight in total.weights.items() if len(total.weights) == 1 else ():
            own, rest = divmod(value - total.constant, weight)
            if isinstance(term, Integer):
                literals += () if rest else term.literals_for(own)
            elif not rest and own in (0, 1):
                literals.append(term if own else -term)
    return literals
