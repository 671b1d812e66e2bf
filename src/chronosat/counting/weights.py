"""Weights on literals, from what a user gives to what a reader of the tape takes."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import frexp, prod
from numbers import Rational, Real
from typing import Any

from ..engine._native import ExactReader, RoundedReader, TapeReader, checked_literals
from ..numerals import scaled


class Weighting:
    """The weights of the variables `over`, sorted by what the counter needs to know of each."""

    def __init__(self, weights: Mapping[int, Fraction], over: Iterable[int], exact: bool) -> None:
        self.exact = exact
        self.pairs: dict[int, tuple[Fraction, Fraction]] = {}  # where the two weights differ
        self.units: list[int] = []  # the other literal weighs nothing
        self.plain: list[int] = []  # both literals weigh the same, which is a common factor
        self._common: list[Fraction] = []
        one = Fraction(1)
        for variable in over:
            true, false = weights.get(variable, one), weights.get(-variable, one)
            if true != false and true and false:
                self.pairs[variable] = true, false
                continue
            self.plain.append(variable)
            self._common += [true or false] * ((true or false) != 1)
            self.units += [variable if true else -variable] * (true != false)

    def reader(self) -> TapeReader:
        """Its factors follow the order of `pairs`."""
        if not self.exact:
            sums = ((true, false, true + false) for true, false in self.pairs.values())
            return RoundedReader([_rounded(weight) for triple in sums for weight in triple])
        whole = [scaled(pair)[0] for pair in self.pairs.values()]
        return ExactReader([weight for pair in whole for weight in (*pair, sum(pair))])

    def total(self, result: Any) -> Fraction:
        """From such a reader's result, or from None if there is no model."""
        if result is None:
            return Fraction(0)
        if self.exact:
            scales = [scaled(pair)[1] for pair in self.pairs.values()]
            above = _product([result, *(weight.numerator for weight in self._common)])
            return Fraction(above, _product(scales + [w.denominator for w in self._common]))
        mantissa, exponent = result
        for factor, power in map(_rounded, self._common):
            mantissa, shift = frexp(mantissa * factor)
            exponent += power + shift
        return Fraction(mantissa) * Fraction(2) ** int(exponent)


def checked_weights(weights: Mapping[Any, Any]) -> tuple[dict[int, Fraction], bool]:
    """Each weight exactly, and whether none was a float."""
    if not isinstance(weights, Mapping):
        raise TypeError(f"expected a mapping from literals to weights, not {weights!r}")
    literals = checked_literals(weights)
    checked = dict(zip(literals, map(_checked_weight, literals, weights.values()), strict=True))
    return checked, not any(map(_is_float, weights.values()))


def _is_float(weight: object) -> bool:
    return isinstance(weight, Real) and not isinstance(weight, Rational)


def _checked_weight(literal: int, weight: Any) -> Fraction:
    if isinstance(weight, Rational) and not isinstance(weight, bool):
        return Fraction(int(weight.numerator), int(weight.denominator))
    if isinstance(weight, bool) or not hasattr(weight, "as_integer_ratio"):  # Decimal has it
        kind = type(weight).__name__
        raise TypeError(f"the weight of {literal} must be a number, not {kind} {weight!r}")
    try:
        return Fraction(*weight.as_integer_ratio())
    except (OverflowError, ValueError):
        raise ValueError(f"the weight of {literal} must be finite, not {weight!r}") from None


def _rounded(weight: Fraction) -> tuple[float, int]:
    """A double near 1, and the power of two to multiply it by."""
    above, below = weight.as_integer_ratio()
    exponent = above.bit_length() - below.bit_length()
    return (above << max(-exponent, 0)) / (below << max(exponent, 0)), exponent


def _product(numbers: list[int]) -> int:
    """In pairs, which is much faster for many."""
    while len(numbers) > 1:
        numbers = [prod(numbers[index : index + 2]) for index in range(0, len(numbers), 2)]
    return prod(numbers)
