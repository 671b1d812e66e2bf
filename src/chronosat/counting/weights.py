"""Weights on literals, from what a user gives to what a reader of the tape takes."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import islice
from math import frexp, isfinite, prod
from numbers import Rational, Real
from typing import Any, TypeVar, cast

from ..engine._native import Call, ExactReader, RoundedReader, TapeReader, checked_literals
from ..errors import EnumerationStopped
from ..numerals import scaled

Weight = int | float | Fraction
_Item = TypeVar("_Item")


class Weighting:
    """The variables `over`, sorted by what the counter needs to know of their weights."""

    def __init__(self, weights: Mapping[int, Weight], over: Iterable[int], call: Call) -> None:
        self._is_exact = float not in {*map(type, weights.values())}
        self.named: list[int] = []  # their two weights differ, and neither is 0
        self.plain: list[int] = []  # the others, whose weight is a factor of all models
        self.units: list[int] = []  # literals whose negations weigh nothing
        self._factors: list[Any] = []  # of the named variables, as the reader takes them
        self._common: list[Any] = []  # the factors of all models
        self._divisors: list[int] = []
        for variable in _until_stopped(over, call):
            true, false = weights.get(variable, 1), weights.get(-variable, 1)
            if true != false and true and false:
                self.named.append(variable)
                self._add_pair(true, false)
                continue
            self.plain.append(variable)
            if true != false:
                self.units.append(variable if true else -variable)
            if (true or false) != 1:
                self._add_common(true or false)

    def _add_pair(self, true: Weight, false: Weight) -> None:
        if not self._is_exact:
            self._factors += _rounded(true), _rounded(false)
            return
        (high, low), below = scaled(cast("list[Fraction]", [true, false]))
        self._factors += high, low, high + low
        self._divisors.append(below)

    def _add_common(self, weight: Weight) -> None:
        if self._is_exact:
            above, below = weight.as_integer_ratio()
            self._common.append(above)
            self._divisors.append(below)
        else:
            self._common.append(_rounded(weight))

    def reader(self) -> TapeReader:
        return ExactReader(self._factors) if self._is_exact else RoundedReader(self._factors)

    def total(self, result: Any) -> Fraction:
        """From such a reader's result, or from None if there is no model."""
        if result is None:
            return Fraction(0)
        if self._is_exact:
            return Fraction(_product([result, *self._common]), _product(self._divisors))
        mantissa, exponent = result
        for factor, power in self._common:
            mantissa, shift = frexp(mantissa * factor)
            exponent += power + shift
        return Fraction(mantissa) * Fraction(2) ** int(exponent)


def checked_weights(weights: Mapping[Any, Any], call: Call) -> dict[int, Weight]:
    if not isinstance(weights, Mapping):
        raise TypeError(f"expected a mapping from literals to weights, not {weights!r}")
    pairs = _until_stopped(zip(checked_literals(weights), weights.values(), strict=True), call)
    return {literal: _checked_weight(literal, weight) for literal, weight in pairs}


def _checked_weight(literal: int, weight: Any) -> Weight:
    if type(weight) in (int, Fraction) or (type(weight) is float and isfinite(weight)):
        return weight  # type: ignore[no-any-return]
    if isinstance(weight, Rational) and not isinstance(weight, bool):
        return Fraction(int(weight.numerator), int(weight.denominator))
    if isinstance(weight, bool) or not hasattr(weight, "as_integer_ratio"):  # Decimal has it
        kind = type(weight).__name__
        raise TypeError(f"the weight of {literal} must be a number, not {kind} {weight!r}")
    try:
        exact = Fraction(*weight.as_integer_ratio())
    except (OverflowError, ValueError):
        raise ValueError(f"the weight of {literal} must be finite, not {weight!r}") from None
    return float(weight) if isinstance(weight, Real) and float(weight) == exact else exact


def _rounded(weight: Weight) -> tuple[float, int]:
    """A double near 1, and the power of two to multiply it by."""
    if isinstance(weight, float):
        return frexp(weight)
    above, below = weight.as_integer_ratio()
    exponent = above.bit_length() - below.bit_length()
    return (above << max(-exponent, 0)) / (below << max(exponent, 0)), exponent


def _product(numbers: list[int]) -> int:
    """In pairs, which is much faster for many."""
    while len(numbers) > 1:
        numbers = [prod(numbers[index : index + 2]) for index in range(0, len(numbers), 2)]
    return prod(numbers)


def _until_stopped(items: Iterable[_Item], call: Call) -> Iterator[_Item]:
    remaining = iter(items)
    while batch := [*islice(remaining, 10_000)]:
        if call.is_over():
            raise EnumerationStopped
        yield from batch
