"""Putting a question to a new session: its soft clauses, its levels and their obvious bounds."""

from collections.abc import Sequence
from itertools import chain, islice

from ..engine._native import CostOracle
from .levels import Level, split

Clause = tuple[int, ...]


class Question:
    """Soft clauses and assumptions in the oracle's literals."""

    def __init__(
        self,
        oracle: CostOracle,
        clauses: Sequence[Clause],
        weights: Sequence[Sequence[int]],
        assumptions: list[int],
    ) -> None:
        """There is a list of weights for each objective."""
        self._oracle, self.given = oracle, oracle.take(assumptions)
        dense = iter(oracle.take([*chain.from_iterable(clauses)]))
        self.clauses = [[*islice(dense, len(clause))] for clause in clauses]
        numbers: dict[tuple[int, ...], int] = {}
        kinds = [numbers.setdefault(each, len(numbers)) for each in zip(*weights, strict=True)]
        flat = [literal for clause in self.clauses for literal in (*clause, 0)]
        oracle.set_question(self.given, flat, kinds)

    def levels(self, objective: int, weights: list[int]) -> list[Level]:
        return [Level(part, objective, unit) for part, unit in split(weights, self._spread)]

    def obvious_bound(self, level: Level, sign: int = -1) -> tuple[int, list[int]]:
        """On its cost, and literals that would meet it. With sign 1, on what a model saves."""
        pairs = zip(self.clauses, level.coarse(), strict=True)
        units = [(sign * clause[0], weight) for clause, weight in pairs if len(clause) == 1]
        literals, weights = [x for x, _ in units], [weight for _, weight in units]
        bound, cheapest = self._oracle.obvious_bound(self.given, literals, weights)
        return bound << level.shift, cheapest

    def _spread(self, weights: list[int]) -> int:
        level = Level(weights)
        return level.total - self.obvious_bound(level)[0] - self.obvious_bound(level, 1)[0]
