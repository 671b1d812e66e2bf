"""*Levels*: objectives in order, of which each counts for more than all later ones can.

Several objectives are levels, and so are the parts of one whose weights differ greatly in size.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from math import gcd

from ..constraints import WEIGHT_LIMIT

_GAP = 32  # between a level's unit and the greatest weight below it
_MOST_TRIES = 4

# For weights by soft clause: by how much the costs of two models can differ at most.
Spread = Callable[[list[int]], int]


@dataclass
class Level:
    """The engine gets the weights without their lowest `shift` bits, if they are too large for it.

    Its *coarse* cost is then a lower bound on the exact one.
    """

    weights: list[int]  # by soft clause
    objective: int = 0  # that it is a part of
    unit: int = 1  # what a weight of 1 counts for in that
    bound: int = 0  # among the models that cost as much as the incumbent at the earlier levels

    def __post_init__(self) -> None:
        self.total = sum(self.weights)
        self.shift = (self.total // WEIGHT_LIMIT).bit_length()

    def coarse(self) -> list[int]:
        return [weight >> self.shift for weight in self.weights] if self.shift else self.weights


def split(weights: list[int], spread: Spread) -> list[tuple[list[int], int]]:
    """Into levels, each as its weights and its unit."""
    if (common := gcd(*weights)) > 1:
        levels = split([weight // common for weight in weights], spread)
        return [(part, common * unit) for part, unit in levels]
    for unit in islice(_units(sorted({*weights} - {0})), _MOST_TRIES):
        low = [weight % unit for weight in weights]
        if sum(low) < unit or spread(low) < unit:
            high = split([weight // unit for weight in weights], spread)
            return [(part, unit * each) for part, each in high] + split(low, spread)
    return [(weights, 1)]


def _units(distinct: list[int]) -> Iterator[int]:
    """Those of which every weight is a little more than a multiple, the largest first."""
    if len(distinct) < 2:
        return
    starts = [0, *(at for at, (a, b) in enumerate(pairwise(distinct), 1) if b >= _GAP * a)]
    guesses = {distinct[at] for at in starts} | {distinct[at] - distinct[0] for at in starts}
    guesses |= {distinct[at + 1] - distinct[at] for at in starts if at + 1 < len(distinct)}
    bits = distinct[-1].bit_length()
    guesses |= {2**power for power in range(bits)} | {10**power for power in range(bits // 3 + 1)}
    for unit in sorted(guesses, reverse=True):
        if _GAP <= unit <= distinct[-1] and all(_GAP * (each % unit) <= unit for each in distinct):
            yield unit


def merged(levels: Sequence[Level]) -> Level:
    """One level that orders models as these do."""
    if len(levels) == 1:
        return levels[0]
    weights, scale = [0] * len(levels[0].weights), 1
    for place in reversed(range(len(levels))):
        level = levels[place]
        if place + 1 < len(levels) and levels[place + 1].objective != level.objective:
            scale = sum(weights) + 1
        factor = scale * level.unit
        weights = [low + factor * high for low, high in zip(weights, level.weights, strict=True)]
    return Level(weights)
