"""Constraints beyond clauses, as plain data, and the checks of their numbers."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from math import gcd
from operator import index
from typing import Any, NamedTuple, SupportsIndex

WEIGHT_LIMIT = 2**62  # the engine's weights must sum to less, in magnitude

Terms = Mapping[Any, SupportsIndex] | Iterable[tuple[SupportsIndex, SupportsIndex]]


class Linear(NamedTuple):
    """Bounds on the summed weights of the true literals. Without `weights`, each weighs 1."""

    literals: Sequence[int]
    weights: Sequence[int] | None = None
    at_least: int | None = None
    at_most: int | None = None
    only_if: Sequence[int] = ()


class Xor(NamedTuple):
    """An odd number of the literals is true if `parity` is, and else an even number."""

    literals: Sequence[int]
    parity: bool = True


class Polynomial(NamedTuple):
    """Bounds on the summed weights of the true products. If `negated`, the sum lies outside."""

    products: Sequence[Sequence[int]]
    weights: Sequence[int]
    at_least: int | None = None
    at_most: int | None = None
    negated: bool = False

    @property
    def literals(self) -> list[int]:
        return [*chain.from_iterable(self.products)]


Constraint = Linear | Xor  # what the engine takes
Statement = Constraint | Polynomial  # what a file may hold


class SoftConstraint(NamedTuple):
    constraint: Linear | Polynomial
    weight: int  # what it costs to break it


class Objective(NamedTuple):
    """A model costs the weights of the *soft* clauses that it falsifies. They may be negative."""

    clauses: Sequence[Sequence[int]]
    weights: Sequence[int | Any]  # a file's may be fractions

    @classmethod
    def of_literals(cls, literals: Iterable[int], weights: Sequence[int]) -> "Objective":
        """Each literal costs its weight when it is true."""
        return cls([(-literal,) for literal in literals], weights)


def split_terms(terms: Terms) -> tuple[list[Any], list[int]]:
    """The literals, still unchecked, and the weights."""
    if isinstance(terms, Mapping):
        return list(terms), [checked_integer("a weight", each) for each in terms.values()]
    literals, weights = [], []
    for term in terms:
        try:
            literal, weight = term
        except (TypeError, ValueError):
            raise TypeError(f"a term must be a pair (literal, weight), not {term!r}") from None
        literals.append(literal)
        weights.append(checked_integer("a weight", weight))
    return literals, weights


def checked_integer(name: str, number: Any) -> int:
    if type(number) is int:
        return number
    if isinstance(number, bool) or not hasattr(number, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(number).__name__} {number!r}")
    return index(number)


def positive_terms(terms: Iterable[tuple[int, int]]) -> tuple[dict[int, int], int]:
    """The same sum as positive weights by literal, at most one for a variable, and a constant."""
    weights: dict[int, int] = defaultdict(int)
    constant = 0
    for literal, weight in terms:
        weights[abs(literal)] += weight if literal > 0 else -weight
        constant += weight if literal < 0 else 0
    merged = {var if weight > 0 else -var: abs(weight) for var, weight in weights.items() if weight}
    return merged, constant + sum(min(weight, 0) for weight in weights.values())


def reduced(linear: Linear) -> Linear | None:
    """The same constraint in numbers that fit a machine word, or None if its weights do not."""
    literals, weights, least, most, only_if = linear
    divisor, lowest, highest = 1, 0, len(literals)
    if weights is not None:
        if (divisor := gcd(*weights) or 1) > 1:
            weights = [weight // divisor for weight in weights]
        if (span := sum(map(abs, weights))) >= WEIGHT_LIMIT:
            return None
        lowest = (sum(weights) - span) // 2
        highest = lowest + span
    if least is not None:
        least = min(max(-(-least // divisor), lowest), highest + 1)
    if most is not None:
        most = min(max(most // divisor, lowest - 1), highest)
    return Linear(literals, weights, least, most, only_if)
