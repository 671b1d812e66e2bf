"""Linear constraints with numbers of any size, as several that fit a machine word.

The weights are cut into *columns* of bits, as in addition on paper. Each column gives one *row*:
its digits, plus the carry from below, less the carry that it hands on, meet the bound's digit.
A carry is a binary number on new variables. The rows add up to the constraint.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from itertools import zip_longest
from operator import or_

from .constraints import WEIGHT_LIMIT, Constraint, Linear, positive_terms, reduced

# Up to so many set bits in a weight and terms in a column, on average, a sum counts as sparse.
_BITS_PER_WEIGHT = 2
_TERMS_PER_COLUMN = 4


def narrowed(linear: Linear, new_variable: Callable[[], int]) -> list[Constraint]:
    """Reduced constraints that some values of the new variables satisfy just if `linear` holds."""
    if (whole := reduced(linear)) is not None:
        return [whole]
    literals, weights, least, most, only_if = linear
    terms, lowest = positive_terms(zip(literals, weights or (), strict=True))
    highest = lowest + sum(terms.values())
    rows = [Linear(literals, at_least=0)]  # says nothing, but mentions each variable
    if least is not None and least == most and lowest <= least <= highest:
        rows += carry_rows(terms, least - lowest, new_variable, exact=True)
    else:
        if most is not None:
            rows += _at_most(terms, most - lowest, new_variable)
        if least is not None:
            negated = {-literal: weight for literal, weight in terms.items()}
            rows += _at_most(negated, highest - least, new_variable)
    return [each for row in rows for each in narrowed(row._replace(only_if=only_if), new_variable)]


def _at_most(terms: Mapping[int, int], bound: int, new_variable: Callable[[], int]) -> list[Linear]:
    """A weight that decides the matter alone is cut down first, which may be all that it takes."""
    if bound < 0:
        return [Linear([], at_least=1)]
    rows = [Linear([literal for literal, weight in terms.items() if weight > bound], at_most=0)]
    terms = {literal: weight for literal, weight in terms.items() if weight <= bound}
    if (excess := sum(terms.values()) - bound) <= 0:
        return rows
    terms = {literal: min(weight, excess) for literal, weight in terms.items()}
    bound = sum(terms.values()) - excess
    if (whole := reduced(Linear([*terms], [*terms.values()], at_most=bound))) is not None:
        return [*rows, whole]
    return [*rows, *carry_rows(terms, bound, new_variable)]


def carry_rows(
    terms: Mapping[int, int], bound: int, new_variable: Callable[[], int], *, exact: bool = False
) -> Iterator[Linear]:
    """The true literals weigh `bound` at most, or exactly. It must lie between 0 and their sum.

    Weights are positive, in `terms` and in the rows.
    """
    cuts = _cuts([*terms.values()])
    carry: list[int] = []  # the lowest bit first
    carried = 0  # the most that it need be
    for low, high in zip_longest(cuts, cuts[1:]):
        base = 0 if high is None else 1 << high - low  # so the top column keeps all its bits
        row = {x: digit for x, weight in terms.items() if (digit := weight >> low & base - 1)}
        most = bound >> low & base - 1
        excess = sum(row.values()) + carried - most
        row |= {bit: 1 << place for place, bit in enumerate(carry)}
        if base:
            carried = max(excess // base if exact else -(-excess // base), 0)
            carry = [new_variable() for _ in range(carried.bit_length())]
            row |= {-bit: base << place for place, bit in enumerate(carry)}
            most += (base << len(carry)) - base
        if exact or sum(row.values()) > most:
            yield Linear([*row], [*row.values()], most if exact else None, most)


def _cuts(weights: list[int]) -> list[int]:
    """The lowest bit of each column.

    The top column is as wide as may be, since it then propagates nearly all that the whole would.
    A sparse sum, such as one that compares binary numbers, does better bit by bit.
    """
    widest = WEIGHT_LIMIT.bit_length() - 3 - (len(weights) + 2).bit_length()
    used = reduce(or_, weights, 0)
    cuts = {0, *range(used.bit_length() - widest, 0, -widest)}
    bits = sum(weight.bit_count() for weight in weights)
    if bits <= min(_BITS_PER_WEIGHT * len(weights), _TERMS_PER_COLUMN * used.bit_count()):
        cuts |= {place for place, bit in enumerate(f"{used:b}"[::-1]) if bit == "1"}
    return sorted(cuts)
