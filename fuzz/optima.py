"""The moves of a game that optimise: soft clauses, hints, stops, and objectives in order."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from random import Random
from unittest.mock import patch

from chronosat import Optimum, Result
from chronosat.checking.solutions import cost_of
from chronosat.constraints import Linear, Objective, Polynomial, Statement
from chronosat.optimization import cores, strategies
from tests.optimization.problems import playing

from .arbiters import PeerArbiter, TableArbiter
from .constrained import Game
from .judge import expect

OF_OPTIMA = (
    "obvious_bounds",
    "batched_cores",
    "lookahead_nodes",
    "neighbourhoods",
    "annealed_flips",
)
MOST_SOFT_CLAUSES = 50


@contextmanager
def short_turns(rng: Random) -> Iterator[None]:
    """In any order, they give every strategy its say on a small problem."""
    with (
        patch.object(strategies, "_FIRST_TURN", rng.choice((0, 0, 400_000))),
        patch.object(cores, "_MANY_ASSUMPTIONS", rng.choice((2, 500))),
        playing(*rng.sample(strategies.ALL, len(strategies.ALL))),
    ):
        yield


class OptimaGame(Game):
    def __init__(self, rng: Random) -> None:
        super().__init__(rng)
        self.soft: list[tuple[list[int], int]] = []
        self.known: list[int] = []  # a model that may no longer hold

    def fresh_arbiter(self) -> TableArbiter | PeerArbiter:
        arbiter = TableArbiter() if self.small else PeerArbiter(self.variables)
        for constraint in self.constraints:
            arbiter.add(constraint)
        return arbiter

    def draw_objective(self) -> tuple[Objective, list[tuple[int, int]] | None]:
        """And the costs that ask for it, which are None for the soft clauses."""
        heaviest = self.rng.choice((1, 3, 5, self.heaviest))
        if self.small and self.rng.random() < 0.4:
            for clause, weight in zip(*self.draw_soft_clauses(heaviest), strict=True):
                if len(self.soft) < MOST_SOFT_CLAUSES:
                    number = self.solver.add_soft_clause(clause, weight)
                    expect(number == len(self.soft), "a soft clause has the wrong number")
                    self.soft.append((clause, weight))
            if self.soft:
                return Objective(*zip(*self.soft, strict=True)), None
        literals, weights = self.draw_costs(heaviest)
        if self.small and self.rng.random() < 0.2:  # in levels
            weights = [weight * self.rng.choice((1, 1000 * heaviest)) for weight in weights]
        return Objective.of_literals(literals, weights), [*zip(literals, weights, strict=True)]

    def draw_hint(self) -> list[int] | None:
        return self.rng.choice((None, None, self.known, self.literals(self.rng.randint(0, 20))))

    def minimize(self) -> None:
        """After a stop, the same call may follow, at once or after another."""
        assumptions, (objective, terms) = self.assumptions((0, 0, 1, 3)), self.draw_objective()
        best = self.minimize_once(objective, terms, assumptions)
        while best and not best.optimal and self.rng.random() < 0.8:
            if self.rng.random() < 0.3:
                self.rng.choice((self.ask, self.list_models))()
            before, best = best, self.minimize_once(objective, terms, assumptions)
            expect(best and (best.cost or 0) <= (before.cost or 0), "the cost has risen")
            expect(best.bound >= before.bound, "the bound has fallen")
            self.counts["resumed_calls"] += 1

    def minimize_once(
        self, objective: Objective, terms: list[tuple[int, int]] | None, assumptions: list[int]
    ) -> Optimum:
        reported: list[int] = []
        bounds: list[int] = []
        patience = self.rng.choice((1, 2, None, None, None))  # the models before an interrupt

        def on_model(cost: int, model: list[int]) -> None:
            self.check_model(model, assumptions)
            expect(cost == cost_of(objective, model), "a reported cost is wrong")
            expect(not reported or cost < reported[-1], "a reported model is no better")
            reported.append(cost)
            if len(reported) == patience:
                self.solver.interrupt()

        hint = self.draw_hint()
        best = self.solver.minimize(
            terms, assumptions, hint=hint, on_model=on_model, on_bound=bounds.append
        )
        if best.result is not Result.SAT:
            self.check_core(assumptions)
            return best
        cost = cost_of(objective, self.check_best(assumptions))
        expect(best.cost == reported[-1] == cost, "the model is not the best one")
        expect(best.optimal == (best.bound == cost), "optimal does not say if cost and bound meet")
        expect(best.optimal or len(reported) >= (patience or inf), "it ended without a stop")
        expect(bounds == sorted({*bounds}) and bounds[-1:] in ([], [best.bound]), "reported bounds")
        expect(not self.has_cheaper(objective, best.bound, assumptions), "a model costs less")
        own = [literal for literal in hint or () if abs(literal) <= self.variables]
        if len({*own}) == self.variables and self.arbiter.allows([*own, *assumptions]):
            expect(cost <= cost_of(objective, sorted({*own}, key=abs)), "it is worse than the hint")
            self.counts["hinted_models"] += 1
        self.counts["optima"] += best.optimal
        return best

    def check_core(self, assumptions: list[int]) -> None:
        core = self.solver.core()
        expect(set(core) <= set(assumptions) and not self.arbiter.allows(core), "UNSAT")

    def check_best(self, assumptions: list[int]) -> list[int]:
        """Return the model."""
        model = self.solver.model()
        self.check_model(model, assumptions)
        broken = [at for at, (clause, _) in enumerate(self.soft) if set(model).isdisjoint(clause)]
        expect(self.solver.violated() == broken, "other soft clauses are broken")
        self.known = model
        return model

    def minimize_in_order(self) -> None:
        assumptions = self.assumptions((0, 0, 1, 3))
        drawn = [self.draw_objective() for _ in range(self.rng.randint(1, 3))]
        soft = Objective([each for each, _ in self.soft], [weight for _, weight in self.soft])
        objectives = [soft if terms is None else objective for objective, terms in drawn]
        reported: list[tuple[int, ...]] = []
        optima = self.solver.minimize_in_order(
            [terms for _, terms in drawn],
            assumptions,
            hint=self.draw_hint(),
            on_model=lambda costs, _: reported.append(costs),
        )
        if not optima[0]:
            return self.check_core(assumptions)
        model = self.check_best(assumptions)
        limits: list[Statement] = []
        costs = tuple(cost_of(objective, model) for objective in objectives)
        expect(optima == [(Result.SAT, cost, cost, True) for cost in costs], "wrong results")
        expect(reported == sorted({*reported}, reverse=True) and reported[-1] == costs, "reports")
        for objective, cost in zip(objectives, costs, strict=True):
            cheaper = self.fresh_arbiter()
            for each in (*limits, _at_most(objective, cost - 1)):
                cheaper.add(each)
            expect(not cheaper.allows(assumptions), "a model costs less, and no more before")
            limits.append(_at_most(objective, cost))
        self.counts["ordered_optima"] += len(optima) > 1

    def draw_costs(self, heaviest: int) -> tuple[list[int], list[int]]:
        literals = self.literals(self.cost_count())
        return literals, [self.rng.randint(-heaviest // 3, heaviest) for _ in literals]

    def draw_soft_clauses(self, heaviest: int) -> tuple[list[list[int]], list[int]]:
        clauses = [self.literals(self.rng.randint(0, 3)) for _ in range(self.rng.randint(0, 30))]
        return clauses, [self.rng.randint(0, heaviest) for _ in clauses]

    def cost_count(self) -> int:
        return self.rng.randint(0, 16)

    def has_cheaper(self, objective: Objective, cost: int, assumptions: list[int]) -> bool:
        if isinstance(self.arbiter, TableArbiter):
            return self.arbiter.least_cost(objective, assumptions) < cost
        arbiter = self.fresh_arbiter()
        arbiter.add(_at_most(objective, cost - 1))
        return arbiter.allows(assumptions)


def _at_most(objective: Objective, cost: int) -> Statement:
    falsifying = [[-literal for literal in clause] for clause in objective.clauses]
    if all(len(each) == 1 for each in falsifying):
        return Linear([literal for (literal,) in falsifying], objective.weights, None, cost)
    return Polynomial(falsifying, objective.weights, None, cost)
