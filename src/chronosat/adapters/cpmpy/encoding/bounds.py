"""Narrowing the integers by the inequalities that always hold, before they get literals."""

from .integer import Integer
from .sums import Sum, bounds_of

_MOST_SWEEPS = 12  # bounds may creep by one a sweep, which the search does better


def narrow(excesses: list[Sum]) -> None:
    """Each sum is at most 0. One that cannot be is left for the solver to refute."""
    for _ in range(_MOST_SWEEPS):
        if not sum(map(_narrow_by, excesses)):
            return
        excesses = excesses[::-1]


def _narrow_by(excess: Sum) -> bool:
    spare, changed = -excess.bounds()[0], False
    for term, weight in excess.weights.items() if spare >= 0 else ():
        (low, high), reach = bounds_of(term), spare // abs(weight)
        if reach < high - low and isinstance(term, Integer) and not term.has_literals:
            low, high = (low, low + reach) if weight > 0 else (high - reach, high)
            term.restrict(term.values[term.rank(low) : term.rank(high + 1)])
            changed = True
    return changed
