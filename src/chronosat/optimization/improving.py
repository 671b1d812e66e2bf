"""Three ways to lower the cost. Each starts from the incumbent, the best model so far."""

from collections.abc import Iterator
from random import Random

from .standing import SAT, UNSAT
from .turns import Pace, Strategy

_TICKS_PER_WALK = 100_000
_CONFLICTS_PER_TRY = 300


class Improver(Strategy):
    optimistic = True  # it prefers every cost literal false, whatever the incumbent says

    def begin_turn(self) -> None:
        self.oracle.prefer_incumbent()
        if self.optimistic or not self.standing.has_model:
            self.oracle.prefer([-literal for literal in self.standing.weights])


class LocalSearch(Improver):
    """It knows nothing of XORs or a propagator, so the engine tries out what it finds."""

    share, least_share, optimistic = 1 / 2, 1 / 8, False

    def steps(self) -> Iterator[None]:
        ticks = _TICKS_PER_WALK + 4 * self.oracle.words()
        while True:
            start = self.oracle.ticks()
            if self.oracle.search_locally(self.standing.given, ticks):
                self.standing.solve_nearby([], _CONFLICTS_PER_TRY)
            else:
                ticks += (self.oracle.ticks() - start) // 2
            yield


class OneMore(Improver):
    """Ask for the incumbent with one more soft clause satisfied (Nadel's Polosat, FMCAD 2020)."""

    share, least_share = 1 / 4, 1 / 8

    def steps(self) -> Iterator[None]:
        standing, holds, rng = self.standing, self.oracle.holds, Random(0)
        weights, shift = standing.by_literal(standing.open), standing.open.shift
        while True:
            paid = [x for x in weights if not any(map(holds, standing.soft[x]))]
            paid.sort(key=lambda x: (weights[x] >> shift) * rng.random(), reverse=True)
            self.oracle.charge(10 * len(weights))
            for literal in paid:
                if not any(map(holds, standing.soft[literal])):
                    models = standing.models
                    standing.solve_nearby([-literal], _CONFLICTS_PER_TRY)
                    if standing.models > models:
                        self.begin_turn()
                    yield
            yield


class Descent(Improver):
    """Ask for any model that costs less, under a native constraint, until there is none."""

    share, least_share, guided = 1 / 2, 1 / 2, True

    def steps(self) -> Iterator[None]:
        standing, pace = self.standing, Pace(self.oracle)
        while True:
            with pace as conflicts:
                answer = standing.solve_cheaper([], conflicts)
            if answer == UNSAT:
                standing.raise_bound(standing.best)
            self.guided = answer == SAT or not self.guided
            self.begin_turn()
            yield

    def begin_turn(self) -> None:
        """A proof is found sooner without the incumbent's phases, so every other try is."""
        if self.guided:
            super().begin_turn()
        else:
            self.oracle.prefer_nothing()
