"""The rising bounds that RC2 puts on one sum, on one totalizer (Bailleux and Boufkhad, CP 2003).

To a solver with at-most constraints, RC2 says "if g, at most k of these n" as "at most n of these
and n - k copies of g". Were each such bound a constraint of its own, nothing learned about the
partial sums would serve the next, and the search would take many times the conflicts.
"""

from collections.abc import Iterator, Sequence
from itertools import count

from ...backend import Backend
from ...constraints import Linear

_FEWEST_LITERALS = 5  # a shorter sum has few bounds, and little to learn


class _Node:
    """`counts[i]` is true if more than i of its literals are. It grows as it is needed."""

    def __init__(self, literals: Sequence[int]) -> None:
        self.size, half = len(literals), len(literals) // 2
        self.counts = [] if half else [literals[0]]
        self.halves = (_Node(literals[:half]), _Node(literals[half:])) if half else ()

    def forbid(self, total: int, unless: int, names: Iterator[int]) -> Iterator[list[int]]:
        """The clauses against so many true literals, and those that the halves lack for them."""
        for half in self.halves:
            while len(half.counts) < min(total, half.size):
                half.counts.append(next(names))
                yield from half.forbid(len(half.counts), half.counts[-1], names)
        left, right = (half.counts for half in self.halves)
        for part in range(max(total - len(right), 0), min(total, len(left)) + 1):
            premises = left[part - 1 : part] + right[total - part - 1 : total - part]
            yield [unless, *(-premise for premise in premises)]


class Totalizers:
    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._sums: dict[tuple[int, ...], tuple[_Node, int]] = {}  # each with its highest bound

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
        root = root or _Node(summed)
        clauses = root.forbid(bound + 1, -literals[0], count(self._backend.highest_private() + 1))
        self._backend.add_constraints([Linear(clause, at_least=1) for clause in clauses])
        self._sums[summed] = root, max(highest, bound)
        return True
