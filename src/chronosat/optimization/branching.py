"""Lowering the cost and raising the bound at once, by branch and bound.

Both kinds work on the coarse cost. Where that is not exact, the others close the last gap.
"""

from collections.abc import Iterator

from .standing import Standing
from .turns import Strategy

_TICKS_PER_STEP = 100_000
_CONFLICTS_TO_COMPLETE = 1000
# A tree is promising if it is likely to end within so many ticks, or times the ticks so far.
_LEAST_HORIZON = 5e9
_HORIZON = 20


class Branching(Strategy):
    """Branch and cut on the linear relaxation."""

    least_share = 1 / 16

    def __init__(self, standing: Standing) -> None:
        super().__init__(standing)
        self.ticks = 0
        self.record = [(0, 0.0)]  # its ticks, and the share that it had explored then
        # Over clauses alone the relaxation is mostly weak, though it may creep up for a long time.
        self.share = 8 if self.oracle.has_sums() else 3

    def steps(self) -> Iterator[None]:
        standing = self.standing
        while True:
            start = self.oracle.ticks()
            if (outcome := self.grow(standing.best_coarse - 1)) is None:
                return
            self.ticks += self.oracle.ticks() - start
            bound, found = outcome
            if found:
                standing.answer(_CONFLICTS_TO_COMPLETE)
            standing.raise_bound(bound << standing.level.shift)
            if bound >= standing.best_coarse and not standing.is_optimal:
                return
            yield

    def grow(self, cutoff: int) -> tuple[int, bool] | None:
        return self.oracle.branch(self.standing.settled, cutoff, _TICKS_PER_STEP)

    def progress(self) -> float:
        return self.oracle.explored()[0]

    def is_promising(self) -> bool:
        """By its pace in the later half of its ticks."""
        explored = self.progress()
        self.record = [each for each in self.record if each[1] <= explored]  # it may start afresh
        ticks, before = [each for each in self.record if 2 * each[0] <= self.ticks][-1]
        self.record.append((self.ticks, explored))
        horizon = max(_HORIZON * self.ticks, _LEAST_HORIZON)
        return (1 - explored) * (self.ticks - ticks) <= (explored - before) * horizon


class Lookahead(Branching):
    """With a bound from propagation, on few variables. It knows only the clauses."""

    least_share = 1 / 4

    def __init__(self, standing: Standing) -> None:
        super().__init__(standing)
        self.share = 1 if self.oracle.has_sums() else 6

    def grow(self, cutoff: int) -> tuple[int, bool] | None:
        return self.oracle.look_ahead(self.standing.settled, cutoff, _TICKS_PER_STEP)

    def progress(self) -> float:
        return self.oracle.explored()[1]
