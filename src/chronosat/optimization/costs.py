"""An objective as the strategies want it: a constant, and soft clauses with positive weights."""

from __future__ import annotations

from collections import defaultdict
from math import gcd
from typing import TYPE_CHECKING, NamedTuple

from ..constraints import Objective, positive_terms
from ..numerals import scaled

if TYPE_CHECKING:
    from ..result import Cost


class Costs(NamedTuple):
    """A model's cost is `constant`, plus `unit` times the weights of the clauses it falsifies."""

    weights: dict[tuple[int, ...], int]  # by clause. No two are a literal and its negation.
    constant: int
    unit: int
    scale: int  # by which the objective was multiplied to make it whole

    def total(self, weight: int) -> Cost:
        total = self.constant + self.unit * weight
        if self.scale == 1:
            return total
        from fractions import Fraction

        return Fraction(total, self.scale)


def normalised(objective: Objective) -> Costs:
    """Only a clause of one literal may have a negative weight."""
    whole, scale = scaled(objective.weights)
    unit = gcd(*whole) or 1
    weights: dict[tuple[int, ...], int] = defaultdict(int)
    when_true: list[tuple[int, int]] = []
    constant = 0
    for clause, weight in zip(objective.clauses, whole, strict=True):
        literals = set(clause)
        if len(literals) == 1:
            when_true.append((-clause[0], weight))
        elif not literals:
            constant += weight
        elif weight and len(set(map(abs, literals))) == len(literals):
            weights[tuple(sorted(literals))] += weight // unit
    terms, lowest = positive_terms(when_true)
    weights |= {(-literal,): weight // unit for literal, weight in terms.items()}
    return Costs(weights, constant + lowest, unit, scale)
