"""What the strategies of one optimisation share: the levels, the best costs and the bounds."""

from collections.abc import Callable, Sequence
from itertools import compress

from ..carries import carry_rows
from ..constraints import Linear
from ..engine._native import CostOracle
from ..result import Result
from .levels import Level, merged

SAT, UNSAT, UNKNOWN = Result.SAT.value, Result.UNSAT.value, Result.UNKNOWN.value

Listener = Callable[["Standing"], None]


class Standing:
    """Literals are the oracle's. `best`, `bound` and `weights` are those of the present level.

    A *cost literal* is true if its soft clause is false. Once there is a model, only better ones
    matter, so what holds in all of those may be added: `harden` does that under an assumption.
    """

    def __init__(
        self,
        oracle: CostOracle,
        clauses: list[list[int]],
        levels: list[Level],
        given: list[int],
        on_model: Listener | None = None,
        on_bound: Listener | None = None,
    ) -> None:
        self.oracle, self.clauses, self.levels, self.given = oracle, clauses, levels, given
        self._on_model, self._on_bound = on_model, on_bound
        self.costs: list[int] = []  # of the incumbent, by level
        self.models = 0  # how many incumbents there have been
        self.place = 0  # of the present level
        self.round = 0  # rises whenever the strategies must start afresh
        self.premises = given  # and the guard of the limits on closed levels
        self.settled = given  # and the guards of what was hardened in those
        self._literals: list[int] = []  # the cost literals
        self.limit_guard = 0  # lifts the limit on the cost
        self._enter_level()

    def _enter_level(self) -> None:
        self.level, self.open = self.levels[self.place], merged(self.levels[self.place :])
        self.oracle.set_weights(self.level.coarse(), self.open.coarse())
        self.best = self.costs[self.place] if self.costs else self.level.total + 1
        coarse = self.level.coarse()
        if self.costs and self.level.shift:
            coarse = [*compress(coarse, map(self._is_paid, self.clauses))]
        self.best_coarse = sum(coarse) + (not self.costs) if self.level.shift else self.best
        self.round += 1

    def _is_paid(self, clause: list[int]) -> bool:
        return not any(map(self.oracle.holds, clause))

    def relax(self) -> None:
        """Before the strategies of a round start: give each soft clause its cost literal."""
        oracle = self.oracle
        if not self.limit_guard:
            definitions: list[int] = []
            for clause in self.clauses:
                self._literals.append(oracle.new_variable() if len(clause) > 1 else -clause[0])
                definitions += (*clause, self._literals[-1], 0) if len(clause) > 1 else ()
            oracle.add_clauses(definitions)
            self.soft = dict(zip(self._literals, self.clauses, strict=True))
        else:
            oracle.add_clauses([self.limit_guard, 0])
        self.weights = self.by_literal(self.level)
        self._softener = oracle.new_variable()
        self.limit_guard = oracle.new_variable()
        self.assumed = [*self.settled, -self._softener]  # in every call
        self._limit = self.level.total + 1

    def by_literal(self, level: Level) -> dict[int, int]:
        return {
            x: weight for x, weight in zip(self._literals, level.weights, strict=True) if weight
        }

    @property
    def has_model(self) -> bool:
        return self.models > 0

    @property
    def bound(self) -> int:
        return self.level.bound

    @property
    def is_optimal(self) -> bool:
        return self.level.bound >= self.best

    @property
    def is_last_level(self) -> bool:
        return self.place + 1 == len(self.levels)

    # Calls

    def answer(self, conflicts: int) -> int:
        """To the user's own question, from the trail as it stands."""
        return self._take(self.oracle.solve(self.settled, conflicts))

    def solve(self, assumptions: Sequence[int], conflicts: int) -> int:
        return self._take(self.oracle.solve([*self.assumed, *assumptions], conflicts))

    def solve_nearby(self, assumptions: Sequence[int], conflicts: int) -> int:
        """For a model close to the preferred phases, which fixing by symmetry may have removed."""
        literals = [*self.assumed, self.limit_guard, *assumptions]
        return self._take(self.oracle.solve(literals, conflicts, True))

    def try_out(self, literals: list[int]) -> int:
        """An assignment that is likely a model, or a part of one."""
        self.oracle.prefer(literals)
        return self._take(self.oracle.try_out([*self.premises, *self.oracle.usable(literals)]))

    def solve_cheaper(self, assumptions: Sequence[int], conflicts: int) -> int:
        """For a model that beats the incumbent at this level. With `assumptions`, one near it.

        The limit is on the coarse cost. Only when that lets a model through is it made exact, as
        each exact limit needs variables of its own for its carries.
        """
        oracle, guard = self.oracle, self.limit_guard
        if self.best < self._limit:
            self._limit = self.best
            oracle.limit_cost([self._coarse_row(self.level, self.best - 1)], guard)
        literals = [*self.assumed, -guard, *assumptions]
        answer = self._take(oracle.solve(literals, conflicts, bool(assumptions)))
        if answer == SAT and self.best == self._limit and not self.is_optimal:
            oracle.limit_cost(self._exact_rows(self.level, self.best - 1), guard)
        return answer

    def _take(self, answer: int) -> int:
        """Whichever strategy finds a better model, all profit."""
        if answer != SAT:
            return answer
        coarse = self.oracle.cost()
        self.best_coarse = min(self.best_coarse, coarse)
        if coarse << self.level.shift >= self.best + (len(self.levels) > 1):
            return answer
        costs = [coarse]
        if self.level.shift or len(self.levels) > 1:
            flags = self.oracle.satisfied()
            costs = [level.total - sum(compress(level.weights, flags)) for level in self.levels]
        if costs < self.costs if self.costs else costs[self.place] < self.best:
            self._adopt(costs)
        return answer

    def _adopt(self, costs: list[int]) -> None:
        self.oracle.adopt_model()
        before, self.costs, self.best = self.costs, costs, costs[self.place]
        self.models += 1
        if costs[: self.place] != before[: self.place]:  # those were closed without a proof
            for place in range(self.place):
                self._limit_level(place)
                self.levels[place].bound = min(self.levels[place].bound, costs[place])
            self._enter_level()
        if self._on_model is not None:
            self._on_model(self)

    # Bounds

    def raise_bound(self, bound: int) -> None:
        """No model costs less than `bound`, unless that is above the best cost."""
        if (bound := min(bound, self.best)) > self.level.bound:
            self.level.bound = bound
            if self._on_bound is not None:
                self._on_bound(self)

    def harden(self, literal: int) -> None:
        """No better model has this cost literal."""
        self.oracle.add_clauses([-literal, self._softener, 0])

    def close_level(self) -> None:
        """From here on, no model may cost more there than the incumbent."""
        if self.premises is self.given:
            self._level_guard = self.oracle.new_variable()
            self.premises = [*self.given, -self._level_guard]
        self.settled = [*dict.fromkeys([*self.assumed, *self.premises])]
        self._limit_level(self.place)
        self.place += 1
        self._enter_level()

    def _limit_level(self, place: int) -> None:
        level, cost = self.levels[place], self.costs[place]
        if cost >= level.total:
            return
        weighed = compress(self.clauses, level.weights)
        is_named = all(len(clause) == 1 for clause in weighed)
        self.oracle.limit_level(self._coarse_row(level, cost), self._level_guard, is_named)
        for row in self._exact_rows(level, cost) if level.shift else ():
            self.oracle.limit_level(row, self._level_guard, False)

    def _coarse_row(self, level: Level, most: int) -> Linear:
        terms = {x: w >> level.shift for x, w in self.by_literal(level).items() if w >> level.shift}
        return _by_falling_weight(Linear([*terms], [*terms.values()], None, most >> level.shift))

    def _exact_rows(self, level: Level, most: int) -> list[Linear]:
        rows = carry_rows(self.by_literal(level), most, self.oracle.new_variable)
        return [*map(_by_falling_weight, rows)]


def _by_falling_weight(row: Linear) -> Linear:
    terms = sorted(zip(row.literals, row.weights or (), strict=True), key=lambda term: -term[1])
    return row._replace(literals=[x for x, _ in terms], weights=[weight for _, weight in terms])
