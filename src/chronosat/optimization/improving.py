"""Three ways to lower the cost. Each starts from the incumbent, the best model so far."""

from collections.abc import Iterator
from random import Random

from ..carries import carry_rows
from ..constraints import Linear
from .standing import SAT, UNSAT, Standing

_TICKS_PER_WALK = 100_000
_CONFLICTS_PER_TRY = 300
_CONFLICTS_PER_STEP = 2000


class Improver:
    optimistic = True  # it prefers every cost literal false, whatever the incumbent says

    def __init__(self, standing: Standing) -> None:
        self.standing, self.oracle = standing, standing.oracle

    def begin_turn(self) -> None:
        """The other strategies have changed the preferred phases."""
        self.oracle.prefer_incumbent()
        if self.optimistic or not self.standing.has_model:
            self.oracle.prefer([-literal for literal in self.standing.weights])


class LocalSearch(Improver):
    """It knows nothing of XORs or a propagator, so the engine tries out what it finds."""

    optimistic = False

    def steps(self) -> Iterator[None]:
        ticks = _TICKS_PER_WALK + 4 * self.oracle.words()
        while True:
            start = self.oracle.ticks()
            if self.oracle.search_locally(self.standing.given, ticks):
                self.standing.solve_nearby([], _CONFLICTS_PER_TRY)
            else:
                ticks += (self.oracle.ticks() - start) // 2
            yield


class Neighbours(Improver):
    """Ask for the incumbent with one more soft clause satisfied (Nadel's Polosat, FMCAD 2020)."""

    def steps(self) -> Iterator[None]:
        standing, holds, rng = self.standing, self.oracle.holds, Random(0)
        shift = standing.costs.shift
        while True:
            paid = [x for x, clause in standing.soft.items() if not any(map(holds, clause))]
            paid.sort(key=lambda x: (standing.weights[x] >> shift) * rng.random(), reverse=True)
            for literal in paid:
                if not any(map(holds, standing.soft[literal])):
                    best = standing.best
                    standing.solve_nearby([-literal], _CONFLICTS_PER_TRY)
                    if standing.best < best:
                        self.begin_turn()
                    yield
            yield


class Descent(Improver):
    """Ask for any model that costs less, under a native constraint, until there is none.

    The limit is on the coarse cost. Only when that lets a model through is it made exact, as
    each exact limit needs variables of its own for its carries.
    """

    guided = True

    def steps(self) -> Iterator[None]:
        standing = self.standing
        shift = standing.costs.shift
        coarse = {x: weight >> shift for x, weight in standing.weights.items() if weight >> shift}
        row = _by_falling_weight(Linear([*coarse], [*coarse.values()]))
        limited = standing.best + standing.has_model
        while True:
            if standing.has_model and standing.best != limited:
                limited = standing.best
                rows = [row._replace(at_most=limited - 1 >> shift)]
                self.oracle.limit_cost(rows, standing.limit_guard)
            answer = standing.solve([-standing.limit_guard], _CONFLICTS_PER_STEP)
            if answer == UNSAT:
                standing.raise_bound(limited)
            elif answer == SAT and standing.best == limited:
                exact = carry_rows(standing.weights, limited - 1, self.oracle.new_variable)
                self.oracle.limit_cost([*map(_by_falling_weight, exact)], standing.limit_guard)
            self.guided = answer == SAT or not self.guided
            self.begin_turn()
            yield

    def begin_turn(self) -> None:
        """A proof is found sooner without the incumbent's phases, so every other try is."""
        if self.guided:
            super().begin_turn()
        else:
            self.oracle.prefer_nothing()


def _by_falling_weight(row: Linear) -> Linear:
    terms = sorted(zip(row.literals, row.weights or (), strict=True), key=lambda term: -term[1])
    return row._replace(literals=[x for x, _ in terms], weights=[weight for _, weight in terms])
