"""What the strategies of one optimisation share: the objective, the best cost and the bound."""

from collections.abc import Callable, Sequence
from itertools import chain, compress, islice

from ..engine._native import Oracle
from ..result import Cost, Result
from .costs import Costs

SAT, UNSAT, UNKNOWN = Result.SAT.value, Result.UNSAT.value, Result.UNKNOWN.value


class Standing:
    """Literals are the oracle's. Costs are in the weights of `Costs`, until they are reported.

    A *cost literal* is true if its soft clause is false. Once there is a model, only better ones
    matter, so what holds in all of those may be added: `harden` does that under an assumption.
    """

    def __init__(
        self,
        oracle: Oracle,
        costs: Costs,
        assumptions: list[int],
        on_model: Callable[[Cost, list[int]], object] | None,
        on_bound: Callable[[Cost], object] | None,
    ) -> None:
        self.oracle, self.costs = oracle, costs
        self._on_model, self._on_bound = on_model, on_bound
        self.given = oracle.take(assumptions)
        dense = iter(oracle.take([*chain.from_iterable(costs.weights)]))
        self._clauses = [[*islice(dense, len(clause))] for clause in costs.weights]
        flat = [literal for clause in self._clauses for literal in (*clause, 0)]
        coarse = [weight >> costs.shift for weight in costs.weights.values()]
        numbers = {weight: kind for kind, weight in enumerate({*costs.weights.values()})}
        kinds = [numbers[weight] for weight in costs.weights.values()]
        oracle.set_question(self.given, flat or [0], coarse or [0], kinds or [0])
        self.weights: dict[int, int] = {}  # by cost literal
        self.soft: dict[int, list[int]] = {}  # the same
        self.assumed = self.given  # in every call
        self._highest = sum(costs.weights.values())
        self.best = self._highest + 1
        self.best_coarse = sum(coarse) + 1  # it may be another model's
        self.bound = 0
        self.has_model = False

    def relax(self) -> None:
        """Give each soft clause its cost literal."""
        definitions: list[int] = []
        for clause, weight in zip(self._clauses, self.costs.weights.values(), strict=True):
            literal = -clause[0]
            if len(clause) > 1:
                literal = self.oracle.new_variable()
                definitions += *clause, literal, 0
            self.weights[literal], self.soft[literal] = weight, clause
        self.oracle.add_clauses(definitions)
        self._softener = self.oracle.new_variable()
        self.limit_guard = self.oracle.new_variable()  # lifts the limit on the cost
        self.assumed = [*self.given, -self._softener]

    @property
    def is_optimal(self) -> bool:
        return self.bound >= self.best

    def first_answer(self, conflicts: int) -> int:
        """To the user's own question, with the phases that cost least."""
        self.oracle.prefer([clause[0] for clause in self._clauses if len(clause) == 1])
        return self.complete_trail(conflicts)

    def complete_trail(self, conflicts: int) -> int:
        return self._take(self.oracle.solve(self.given, conflicts))

    def solve(self, assumptions: Sequence[int], conflicts: int) -> int:
        return self._take(self.oracle.solve([*self.assumed, *assumptions], conflicts))

    def solve_nearby(self, assumptions: Sequence[int], conflicts: int) -> int:
        """For a model close to the preferred phases, which fixing by symmetry may have removed."""
        literals = [*self.assumed, self.limit_guard, *assumptions]
        return self._take(self.oracle.solve(literals, conflicts, True))

    def _take(self, answer: int) -> int:
        """Whichever strategy finds a better model, all profit."""
        if answer != SAT:
            return answer
        cost = coarse = self.oracle.cost()
        self.best_coarse = min(self.best_coarse, coarse)
        if self.costs.shift and coarse << self.costs.shift < self.best:
            saved = compress(self.costs.weights.values(), self.oracle.satisfied())
            cost = self._highest - sum(saved)
        else:
            cost <<= self.costs.shift
        if cost < self.best:
            self.oracle.adopt_model(coarse)
            self.best, self.has_model = cost, True
            if self._on_model is not None:
                self._on_model(self.costs.total(cost), self.oracle.model())
        return answer

    def raise_bound(self, bound: int) -> None:
        """No model costs less than `bound`, unless that is above the best cost."""
        if (bound := min(bound, self.best)) > self.bound:
            self.bound = bound
            if self._on_bound is not None:
                self._on_bound(self.costs.total(bound))

    def harden(self, literal: int) -> None:
        """No better model has this cost literal."""
        self.oracle.add_clauses([-literal, self._softener, 0])
