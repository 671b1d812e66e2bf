"""Which sums get ladders. They propagate best, but are long to make and to walk along."""

from collections import Counter

from .integer import BASE, Integer
from .ladders import cost_in_ladders
from .sums import Sum, bounds_of

# In clauses. The cheapest sums are served first, while the budget for all of them lasts.
_ALWAYS_IN_LADDERS, _NEVER_IN_LADDERS = 512, 100_000
_BUDGET_FOR_LADDERS = 3_000_000
_BUDGET_BESIDE_DIGITS = 100_000  # for the sums on which digits do nearly as well
_MOST_CARRIES = 8


def suits_digits(total: Sum) -> bool:
    """One or two large integers with small weights, and little else."""
    large, spread = 0, 0
    for term, weight in total.weights.items():
        low, high = bounds_of(term)
        is_large = isinstance(term, Integer) and term.has_digits
        large += is_large
        spread += abs(weight) * (BASE if is_large else high - low)
    return large in (1, 2) and len(total.weights) <= 3 and spread // BASE <= _MOST_CARRIES


def _prefers_digits(total: Sum) -> bool:
    integers = [term for term in total.weights if isinstance(term, Integer)]
    return suits_digits(total) and not all(each.wants_ladder for each in integers)


class Budget:
    def __init__(self) -> None:
        # Both by whether a sum prefers digits.
        self._left = {False: _BUDGET_FOR_LADDERS, True: _BUDGET_BESIDE_DIGITS}
        self._dearest = dict.fromkeys(self._left, _ALWAYS_IN_LADDERS)

    def share(self, sums: list[Sum]) -> None:
        """Sums of about the same cost are served alike, or an integer would get two encodings."""
        tiers = Counter[tuple[bool, int]]()
        for total in sums:
            if _ALWAYS_IN_LADDERS < (cost := cost_in_ladders(total) or 0) <= _NEVER_IN_LADDERS:
                tiers[_prefers_digits(total), cost.bit_length()] += cost
        for kind in self._left:
            self._dearest[kind] = _ALWAYS_IN_LADDERS
            for tier in sorted(tier for each, tier in tiers if each == kind):
                if tiers[kind, tier] > self._left[kind]:
                    break
                self._left[kind] -= tiers[kind, tier]
                self._dearest[kind] = min(1 << tier, _NEVER_IN_LADDERS)

    def allows_ladders(self, total: Sum) -> bool:
        if (cost := cost_in_ladders(total)) is None:
            return False
        # Its integers may have got ladders since the budget was shared.
        return cost <= self._dearest[True] or (
            cost <= self._dearest[False] and not _prefers_digits(total)
        )
