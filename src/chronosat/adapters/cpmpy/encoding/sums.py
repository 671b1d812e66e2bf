"""Linear expressions over integers and Boolean variables."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from math import gcd

from .formula import TRUE
from .integer import Integer, IsTrue

Term = Integer | int  # the second is a Boolean variable, which counts as 0 or 1


def bounds_of(term: Term) -> tuple[int, int]:
    return (0, 1) if isinstance(term, int) else (term.low, term.high)


def size_of(term: Term) -> int:
    return 2 if isinstance(term, int) else term.size


class Sum:
    """It never changes, and no weight is 0."""

    __slots__ = ("constant", "weights")

    def __init__(self, constant: int = 0, weights: dict[Term, int] | None = None) -> None:
        self.constant, self.weights = constant, weights or {}

    @staticmethod
    def of_literal(literal: int) -> Sum:
        if abs(literal) == TRUE:
            return Sum(int(literal > 0))
        return Sum(0, {literal: 1}) if literal > 0 else Sum(1, {-literal: -1})

    @staticmethod
    def of_integer(integer: Integer) -> Sum:
        return Sum(0, {integer: 1})

    @staticmethod
    def total(parts: Iterable[tuple[Sum, int]], constant: int = 0) -> Sum:
        """Of sums, each with a factor."""
        weights: dict[Term, int] = {}
        for part, factor in parts:
            constant += factor * part.constant
            for term, weight in part.weights.items():
                if not isinstance(term, int) and term.size == 1:
                    constant += factor * weight * term.low
                elif weight := weights.get(term, 0) + factor * weight:
                    weights[term] = weight
                else:
                    weights.pop(term, None)
        return Sum(constant, weights)

    def __add__(self, other: Sum | int) -> Sum:
        if isinstance(other, int):
            return Sum(self.constant + other, self.weights)
        return Sum.total([(self, 1), (other, 1)])

    def __sub__(self, other: Sum | int) -> Sum:
        if isinstance(other, int):
            return Sum(self.constant - other, self.weights)
        return Sum.total([(self, 1), (other, -1)])

    def __mul__(self, factor: int) -> Sum:
        return Sum.total([(self, factor)])

    def __neg__(self) -> Sum:
        return self * -1

    def folded(self) -> Sum:
        """Integers that have one value left become a part of the constant."""
        return Sum.total([(self, 1)])

    def bounds(self) -> tuple[int, int]:
        low = high = self.constant
        for term, weight in self.weights.items():
            least, most = bounds_of(term)
            low += weight * (least if weight > 0 else most)
            high += weight * (most if weight > 0 else least)
        return low, high

    def divisor(self) -> int:
        """Of the weights, with a sign by which a sum and its negation become the same."""
        first = min(self.weights, key=lambda term: -term if isinstance(term, int) else term.number)
        return gcd(*self.weights.values()) * (1 if self.weights[first] > 0 else -1)

    def key(self) -> Hashable:
        return self.constant, frozenset(self.weights.items())

    def value(self, is_true: IsTrue) -> int:
        return self.constant + sum(
            weight * (is_true(term) if isinstance(term, int) else term.value(is_true))
            for term, weight in self.weights.items()
        )
