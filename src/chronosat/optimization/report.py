"""Costs and bounds by objective, as the user counts them, and the callbacks that hear of them."""

from collections.abc import Callable, Sequence

from ..result import Cost
from .costs import Costs
from .standing import Standing

OnModel = Callable[[tuple[Cost, ...], list[int]], object]
OnBound = Callable[[Cost], object]


class Report:
    def __init__(self, objectives: Sequence[Costs], floor: int) -> None:
        self.objectives = objectives
        self.floor = floor  # a bound on the first objective's weights, from an earlier run
        self.on_model: OnModel | None = None
        self.on_bound: OnBound | None = None
        self.told = 0  # the last bound that was reported

    def weights(self, standing: Standing, by_level: Sequence[int]) -> list[int]:
        sums = [0] * len(self.objectives)
        for level, cost in zip(standing.levels, by_level, strict=True):
            sums[level.objective] += level.unit * cost
        return sums

    def bound_weights(self, standing: Standing) -> list[int]:
        first, *others = self.weights(standing, [level.bound for level in standing.levels])
        return [max(first, self.floor), *others]

    def totals(self, weights: Sequence[int]) -> tuple[Cost, ...]:
        return tuple(map(Costs.total, self.objectives, weights))

    def tell_model(self, standing: Standing) -> None:
        if self.on_model is not None:
            costs = self.totals(self.weights(standing, standing.costs))
            self.on_model(costs, standing.oracle.model())

    def tell_bound(self, standing: Standing) -> None:
        if self.on_bound is not None and (bound := self.bound_weights(standing)[0]) > self.told:
            self.told = bound
            self.on_bound(self.objectives[0].total(bound))
