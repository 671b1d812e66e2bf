"""The rising bounds that RC2 puts on one sum, on one totalizer.

To a solver with at-most constraints, RC2 says "if g, at most k of these n" as "at most n of these
and n - k copies of g". Were each such bound a constraint of its own, nothing learned about the
partial sums would serve the next, and the search would take many times the conflicts.
"""

from itertools import count

from ...backend import Backend
from ...constraints import Linear
from ...totalizer import Totalizer

_FEWEST_LITERALS = 5  # a shorter sum has few bounds, and little to learn


class Totalizers:
    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._sums: dict[tuple[int, ...], tuple[Totalizer, int]] = {}  # each with its highest bound

    def take(self, literals: list[int], most: int) -> bool:
        """Add the constraint if it is such a bound, and at most one above the last.

        So a bound never costs more than a few clauses for each literal.
        """
        copies = len(literals) - most
        if most < _FEWEST_LITERALS or not 1 < copies < most or len({*literals[:copies]}) > 1:
            return False
        summed, bound = tuple(literals[copies:]), most - copies
        root, highest = self._sums.get(summed, (None, 0))
        if bound > highest + 1:
            return False
        self._sums.pop(summed, None)  # a failure below leaves counts without their clauses
        root = root or Totalizer(summed)
        names = count(self._backend.highest_private() + 1)
        clauses = root.forbid(bound + 1, -literals[0], names.__next__)
        self._backend.add_constraints([Linear(clause, at_least=1) for clause in clauses])
        self._sums[summed] = root, max(highest, bound)
        return True
