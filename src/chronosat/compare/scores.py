"""PAR-2, and how sure one can be of a ratio between two configurations."""

import random
from collections.abc import Iterable, Sequence
from math import inf, isfinite
from typing import NamedTuple

_RESAMPLES = 2000
_TAIL = _RESAMPLES // 40  # 2.5% on each side
_MOST_BLOCKS = 400


class Ratio(NamedTuple):
    value: float
    interval: tuple[float, float] | None  # 95%; a single file gives none


def par2(seconds: Iterable[float | None], time_limit: float) -> float:
    """The sum of the times, in which an unsolved run (None) counts as twice the limit."""
    return sum(2 * time_limit if each is None else each for each in seconds)


def paired_ratio(pairs: Sequence[tuple[float, float]]) -> Ratio | None:
    """The sum of the first members over that of the second, with a percentile bootstrap."""
    # As complex numbers, both members are drawn and added in one step.
    points = [complex(*pair) for pair in pairs]
    value = _quotient(sum(points))
    if not isfinite(value):
        return None
    if len(points) < 2:
        return Ratio(value, None)
    rng = random.Random(0)
    if len(points) > _MOST_BLOCKS:
        # Sums of random blocks give the same spread, at a cost that does not grow.
        rng.shuffle(points)
        points = [sum(points[first::_MOST_BLOCKS]) for first in range(_MOST_BLOCKS)]
    ratios = sorted(_quotient(sum(rng.choices(points, k=len(points)))) for _ in range(_RESAMPLES))
    return Ratio(value, (ratios[_TAIL], ratios[-1 - _TAIL]))


def _quotient(total: complex) -> float:
    return total.real / total.imag if total.imag else inf
