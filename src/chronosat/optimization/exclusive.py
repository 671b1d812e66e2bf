"""Groups of cost literals of which propagation shows that at most one can be false."""

from collections.abc import Generator, Mapping

from .standing import Standing

_TICKS_PER_WORD = 20
_LEAST_TICKS = 1_000_000
_LITERALS_PER_STEP = 32
_TICKS_PER_LITERAL, _TICKS_PER_PAIR = 100, 20  # for the work in Python
_MOST_PAIRS = 1_000_000


def exclusive_groups(
    standing: Standing, weights: Mapping[int, int]
) -> Generator[None, None, list[tuple[list[int], int]]]:
    """Each group with a weight. A literal's groups weigh no more in all than it does."""
    oracle = standing.oracle
    forced: dict[int, set[int]] = {}
    budget, pairs = _LEAST_TICKS + _TICKS_PER_WORD * oracle.words(), 0
    for number, literal in enumerate(weights):
        start = oracle.ticks()
        implied = oracle.implied([*standing.assumed, standing.limit_guard, -literal]) or ()
        others = weights.keys() & implied
        oracle.charge(_TICKS_PER_LITERAL + len(implied) + _TICKS_PER_PAIR * len(others))
        for other in others:
            forced.setdefault(literal, set()).add(other)
            forced.setdefault(other, set()).add(literal)
            pairs += 1
        budget -= oracle.ticks() - start - _TICKS_PER_LITERAL - _TICKS_PER_PAIR * len(others)
        if budget < 0 or pairs > _MOST_PAIRS:
            break
        if number % _LITERALS_PER_STEP == 0:
            yield

    left = {literal: weights[literal] for literal in forced}
    groups = []
    for first in sorted(forced, key=lambda literal: len(forced[literal])):
        while first in left and (candidates := forced[first] & left.keys()):
            group = [first]
            oracle.charge(len(candidates) * (_TICKS_PER_PAIR + len(candidates)))
            for other in sorted(
                candidates, key=lambda x: (len(forced[x] & candidates), left[x]), reverse=True
            ):
                if other in candidates:
                    group.append(other)
                    candidates = candidates & forced[other]
            weight = min(left[literal] for literal in group)
            groups.append((group, weight))
            for literal in group:
                left[literal] -= weight
                if left[literal] == 0:
                    del left[literal]
            yield
    return groups
