"""A totalizer (Bailleux and Boufkhad, CP 2003) that grows with its bound (Martins et al., 2014)."""

from collections.abc import Callable, Iterator, Sequence

NewVariable = Callable[[], int]


class Totalizer:
    """`counts[i]` is true if more than i of its literals are. Its methods yield clauses to add."""

    def __init__(self, literals: Sequence[int]) -> None:
        self.size, half = len(literals), len(literals) // 2
        self.counts = [] if half else [literals[0]]
        self.halves = (Totalizer(literals[:half]), Totalizer(literals[half:])) if half else ()

    def count_to(self, total: int, new_variable: NewVariable) -> Iterator[list[int]]:
        """Give it that many `counts`, or as many as it has literals."""
        while len(self.counts) < min(total, self.size):
            self.counts.append(new_variable())
            yield from self.forbid(len(self.counts), self.counts[-1], new_variable)

    def forbid(self, total: int, unless: int, new_variable: NewVariable) -> Iterator[list[int]]:
        """So many true literals make `unless` true."""
        for half in self.halves:
            yield from half.count_to(total, new_variable)
        left, right = (half.counts for half in self.halves)
        for part in range(max(total - len(right), 0), min(total, len(left)) + 1):
            premises = left[part - 1 : part] + right[total - part - 1 : total - part]
            yield [*(-premise for premise in premises), unless]
