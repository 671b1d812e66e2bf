"""Integer functions. Each returns a `Sum` that has the function's value.

Where a function has none, the arguments are ruled out. CPMpy's transformations see to it that
this happens only where the constraint must hold anyway.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product
from math import prod

from .formula import FALSE
from .linear import Linear, weighed_literals
from .sums import Sum

_LARGEST_TABLE = 2048  # in rows


def tabulated(linear: Linear, arguments: Sequence[Sum], function: Callable[..., int | None]) -> Sum:
    """By the direct encodings, with a clause for each combination of the arguments' values."""
    formula = linear.formula
    rows: dict[int, list[tuple[int, ...]]] = defaultdict(list)
    for row in product(*(linear.cases(argument).items() for argument in arguments)):
        values, literals = zip(*row, strict=True)
        if (value := function(*values)) is None:
            formula.add_clause([-literal for literal in literals])
        else:
            rows[value].append(literals)
    if len(rows) < 2:
        return Sum(next(iter(rows), 0))
    result = linear.new_integer(sorted(rows))
    if len(arguments) == 1 and result.size > 2:
        result.follow({value: [literal for (literal,) in own] for value, own in rows.items()})
    for value, own in rows.items():
        if own != [(chosen := result.equals(value),)]:
            for literals in own:
                formula.add_clause([chosen, *(-literal for literal in literals)])
            for column in zip(*own, strict=True):
                formula.add_clause([-chosen, *dict.fromkeys(column)])
    return Sum.of_integer(result)


def _fits_table(linear: Linear, *arguments: Sum) -> bool:
    return prod(map(linear.size, arguments)) <= _LARGEST_TABLE


def _selected(linear: Linear, options: list[tuple[Sequence[int], Sum]]) -> Sum:
    """The option whose literals are all true, of which there is one."""
    lows, highs = zip(*(option.bounds() for _, option in options), strict=True)
    result = linear.new_between(min(lows), max(highs))
    for literals, option in options:
        linear.require_zero(result - option, [-literal for literal in literals])
    return result


def element(
    linear: Linear, entries: Sequence[Sum], shape: Sequence[int], indices: list[Sum]
) -> Sum:
    """Of an array whose entries are listed with the last index changing fastest."""
    indices = [
        linear.within(index, 0, size - 1) for index, size in zip(indices, shape, strict=True)
    ]
    strides = [prod(shape[axis + 1 :]) for axis in range(len(shape))]

    def entry(places: Sequence[int]) -> Sum:
        return entries[sum(map(int.__mul__, places, strides))]

    if not any(each.weights for each in entries):
        return tabulated(linear, indices, lambda *places: entry(places).constant)
    options: list[tuple[Sequence[int], Sum]] = []
    for row in product(*(linear.cases(index).items() for index in indices)):
        places, literals = zip(*row, strict=True)
        if FALSE not in literals:
            options.append((literals, entry(places)))
    return _selected(linear, options)


def maximum(linear: Linear, arguments: Sequence[Sum]) -> Sum:
    lows, highs = zip(*(argument.bounds() for argument in arguments), strict=True)
    floor = arguments[lows.index(max(lows))]
    rivals = [each for each, high in zip(arguments, highs, strict=True) if high > max(lows)]
    if all(rival is floor for rival in rivals):
        return floor
    result = linear.new_between(max(lows), max(highs))
    for rival in rivals:
        linear.require_at_most_zero(rival - result, ())
    reached = [linear.at_most_zero(result - each, True) for each in (*rivals, Sum(max(lows)))]
    linear.formula.add_clause(reached)
    return result


def absolute(linear: Linear, argument: Sum) -> Sum:
    low, high = argument.bounds()
    if low >= 0 or high <= 0:
        return argument if low >= 0 else -argument
    return maximum(linear, [Sum(), argument, -argument])


def multiplied(linear: Linear, one: Sum, other: Sum) -> Sum:
    one, other = sorted((one, other), key=linear.size)
    if not one.weights:
        return other * one.constant
    if one.key() == other.key() and _fits_table(linear, one):
        return tabulated(linear, [one], lambda value: value * value)
    if linear.size(one) == 2 < linear.size(other):
        options = linear.cases(one).items()
        return _selected(linear, [([literal], other * value) for value, literal in options])
    if linear.size(other) > 2 and _fits_table(linear, one, other):
        return tabulated(linear, [one, other], int.__mul__)
    (bits, low), (other_bits, other_low) = (
        weighed_literals(linear.single(each), 2) for each in (one, other)
    )
    parts = [
        (Sum.of_literal(linear.formula.all_of([bit, other_bit])), weight * other_weight)
        for (bit, weight), (other_bit, other_weight) in product(bits, other_bits)
    ]
    return Sum.total([*parts, (one, other_low), (other, low)], -low * other_low)


def power(linear: Linear, base: Sum, exponent: int) -> Sum:
    if exponent < 2:
        return base if exponent else Sum(1)
    if _fits_table(linear, base):
        return tabulated(linear, [base], lambda value: int(value**exponent))
    root = power(linear, base, exponent // 2)
    square = multiplied(linear, root, root)
    return multiplied(linear, square, base) if exponent % 2 else square


def divided(linear: Linear, dividend: Sum, divisor: Sum, wants_remainder: bool) -> Sum:
    """The quotient is rounded towards 0, so the remainder has the dividend's sign."""
    if _fits_table(linear, dividend, divisor):
        return tabulated(linear, [dividend, divisor], _remainder if wants_remainder else _quotient)
    (low, high), (least, most) = dividend.bounds(), divisor.bounds()
    divisors = [each for each in (least, -1, 1, most) if least <= each <= most and each != 0]
    quotients = [_quotient(a, b) or 0 for a in (low, high) for b in divisors] or [0]
    quotient = linear.new_between(min(quotients), max(quotients))
    largest = max(-least, most, 1) - 1
    remainder = linear.new_between(max(min(low, 0), -largest), min(max(high, 0), largest))
    linear.require_zero(multiplied(linear, quotient, divisor) + remainder - dividend, ())
    linear.require_at_most_zero(absolute(linear, remainder) - absolute(linear, divisor) + 1, ())
    linear.require_at_most_zero(remainder, [linear.at_most_zero(-dividend + 1, True)])
    linear.require_at_most_zero(-remainder, [linear.at_most_zero(dividend + 1, True)])
    return remainder if wants_remainder else quotient


def _quotient(dividend: int, divisor: int) -> int | None:
    if divisor == 0:
        return None
    return abs(dividend) // abs(divisor) * (1 if (dividend < 0) == (divisor < 0) else -1)


def _remainder(dividend: int, divisor: int) -> int | None:
    quotient = _quotient(dividend, divisor)
    return None if quotient is None else dividend - divisor * quotient
