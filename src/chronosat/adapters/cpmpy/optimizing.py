"""Minimising a `Sum`, in one of three ways.

- One integer, such as a makespan, or the difference of two is pushed down by literals for bounds.
- A longer sum goes to `Solver.minimize`.
- With tours, that is repeated until its optimum has no subtours.
"""

from collections.abc import Callable

from ...engine._native import Call
from ...result import Result
from ...solver import Solver
from .encoding.budget import suits_digits
from .encoding.circuits import order_nodes, patched
from .encoding.integer import LARGEST_SPELT_OUT, IsTrue
from .encoding.linear import Linear, weighed_literals
from .encoding.sums import Sum
from .search import Hint, Outcome, Search, literals_of, reader_of

_CONFLICTS_PER_LEAP = 1000
_CONFLICTS_BEFORE_COPYING = 2000
_SECONDS_OF_FIRST_TURN = 1.0


def _suits_descent(cost: Sum) -> bool:
    return len(cost.weights) < 2 or suits_digits(cost)


class Minimization:
    """`on_model` must read each better model at once, as the encoding may grow afterwards."""

    def __init__(
        self,
        search: Search,
        cost: Sum,
        assumptions: list[int],
        call: Call,
        on_model: Callable[[IsTrue], None],
    ) -> None:
        self._search, self._cost, self._assumptions = search, cost, assumptions
        self._call, self._on_model = call, on_model
        self._bound = cost.bounds()[0]
        self.best = cost.bounds()[1] + 1  # the cost of the best model, once there is one
        self._terms: list[tuple[int, int]] = []
        self._constant = 0
        self._paid: list[int] = []  # the values of the terms' literals in the best model
        self._relaxed: IsTrue | None = None  # the last model with subtours

    @property
    def is_optimal(self) -> bool:
        return self._bound >= self.best

    def run(self, hint: Hint, wants_each: bool) -> Outcome:
        """Unless it `wants_each`, `on_model` may be told of the last model only."""
        search, is_sum = self._search, not _suits_descent(self._cost)
        if search.is_exposed:
            search.rule_out_subtours()
        if is_sum and search.linear.encode_waiting(self._call.is_over):
            self._terms, self._constant = weighed_literals(self._cost, LARGEST_SPELT_OUT)
        if not search.load(self._call):
            return Outcome(Result.UNKNOWN)
        if is_sum and not search.tours:
            result = self._minimize(search.solver, self._call, literals_of(hint), wants_each)
            return Outcome(result, None, search.solver.core() if result is Result.UNSAT else ())
        first = search.solve(self._assumptions, hint, self._call)
        if first.is_true is not None:
            self._offer(first.is_true)
            (self._cut_and_minimize if is_sum else self._descend)()
        return first._replace(is_true=None)

    def _offer(self, is_true: IsTrue) -> None:
        if (cost := self._cost.value(is_true)) < self.best:
            self.best, self._paid = cost, [x if is_true(x) else -x for x, _ in self._terms]
            self._on_model(is_true)

    def _is_open(self) -> bool:
        return not self.is_optimal and not self._call.is_over()

    def _descend(self) -> None:
        """Leaps double while they succeed at once. A step of one may take as long as it needs.

        A hard descent moves to a copy of the solver, where each bound can be a unit. That lets
        simplification remove much of the encoding.
        """
        search, leap, copies = self._search, 0, list[Solver]()
        patience = search.solver.stats["conflicts"] + _CONFLICTS_BEFORE_COPYING
        while self._is_open():
            may_copy = not copies and not search.is_exposed
            if may_copy and search.solver.stats["conflicts"] >= patience:
                copies.append(search.solver.copy())
                copies[0].add_clauses([literal] for literal in self._assumptions)
            goal = max(self.best - 1 - leap, (self._bound + self.best - 1) // 2)
            is_better, is_goal = self._at_most(self.best - 1), self._at_most(goal)
            for copy in copies:
                copy.add_clauses([[is_better], [-self._at_most(self._bound - 1, False)]])
            conflicts = _CONFLICTS_PER_LEAP if may_copy or goal < self.best - 1 else None
            assumed = [] if copies and is_goal == is_better else [is_goal]
            assumed += () if copies else self._assumptions
            found = search.ask(assumed, self._call, conflicts, *copies)
            if found.is_true is not None:
                self._offer(found.is_true)
            elif found.result is Result.UNSAT:
                self._bound = goal + 1
            leap = 2 * leap + 1 if found.result is Result.SAT else leap // 4

    def _at_most(self, cost: int, need: bool = True) -> int:
        self._search.skip_foreign_variables()
        return self._search.linear.at_most_zero(self._cost - cost, need)

    def _minimize(self, solver: Solver, call: Call, hint: list[int], wants_each: bool) -> Result:
        def take(_: object, model: list[int]) -> None:
            if self._search.cut_subtours(is_true := reader_of(model)):
                self._relaxed = is_true
            else:
                self._offer(is_true)

        optimum = solver.minimize(
            self._terms,
            self._assumptions,
            time_limit=call.seconds_left(),
            hint=hint or None,
            on_model=take if wants_each else None,
        )
        if optimum.result is Result.SAT and not wants_each:
            take(optimum.cost, solver.model())
        self._bound = max(self._bound, int(optimum.bound) + self._constant)
        return optimum.result

    def _cut_and_minimize(self) -> None:
        """Cutting mostly ends soon, but finds few tours on the way.

        So if it does not, it takes turns with a copy of the solver that allows no subtours.
        """
        search, seconds, whole = self._search, _SECONDS_OF_FIRST_TURN, None
        positions = Linear()
        while self._is_open():
            turn = self._call.within(2 * seconds)
            while self._is_open() and search.load(turn) and not turn.is_over():
                self._minimize(search.solver, turn, self._paid, True)
                self._patch()
            if self._is_open() and search.tours:
                turn = self._call.within(seconds)
                if whole is None:
                    whole = search.solver.copy()
                    positions.formula.variables = whole.variables
                    for arcs in search.tours:
                        order_nodes(positions, arcs, ())
                is_encoded = positions.encode_waiting(turn.is_over)
                if is_encoded and positions.formula.load_into([whole], turn.is_over):
                    self._minimize(whole, turn, self._paid, True)
            seconds *= 2

    def _patch(self) -> None:
        if (relaxed := self._relaxed) is not None and self._is_open():
            self._relaxed, costs = None, dict(self._terms)
            tours = [arc for arcs in self._search.tours for arc in patched(arcs, relaxed, costs)]
            found = self._search.ask(self._assumptions + tours, self._call, _CONFLICTS_PER_LEAP)
            if found.is_true is not None:
                self._offer(found.is_true)
