"""Gives each clause a number for good, though the engine reorders, shortens and moves them."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import compress, count
from operator import ne

from .model import Clause, Watches

_WORD = array("i").itemsize


class ClauseNumbers:
    """`is_fixed(literal)` says whether a literal is true at level 0."""

    def __init__(self, formula: Iterable[Clause], is_fixed: Callable[[int], bool]) -> None:
        self.clauses: list[Clause] = []
        self._is_fixed = is_fixed
        self._numbers: dict[frozenset[int], list[int]] = {}
        for clause in formula:
            self.add(clause)

    def add(self, literals: Sequence[int]) -> int:
        self.clauses.append(tuple(literals))
        self._numbers.setdefault(frozenset(literals), []).append(len(self.clauses))
        return len(self.clauses)

    def find(self, literals: Sequence[int], copy: int = 0) -> int:
        """The number of a clause, or of its `copy`-th duplicate from the newest."""
        key = frozenset(literals)
        numbers = self._numbers.setdefault(key, [])
        if copy >= len(numbers):
            longer = self._find_unshortened(key, numbers) or self._append(literals)
            numbers.insert(0, longer)
        return numbers[-1 - copy]

    def _find_unshortened(self, key: frozenset[int], taken: list[int]) -> int:
        """A clause that lost only literals false at level 0 keeps its number."""
        for number in range(len(self.clauses), 0, -1):
            clause = self.clauses[number - 1]
            if (
                key.issubset(clause)
                and number not in taken
                and all(literal in key or self._is_fixed(-literal) for literal in clause)
            ):
                return number
        return 0

    def _append(self, literals: Sequence[int]) -> int:
        self.clauses.append(tuple(literals))
        return len(self.clauses)


class WatchTracker:
    """Finds the watches that moved between two snapshots, without reading every clause."""

    def __init__(self, numbers: ClauseNumbers) -> None:
        self._numbers = numbers
        self._table = b""
        self._places: list[slice] = []
        self._pieces: list[bytes] = []
        self._stored: list[int] = []  # the number of the clause in each place
        self._watches: dict[int, set[int]] = {}
        self._decoded: dict[bytes, list[int]] = {}

    def changes(self, clauses: "array[int]", names: "array[int]") -> tuple[Watches, ...]:
        table = clauses.tobytes()
        if table == self._table:
            return ()
        moved = self._permuted(table)
        dropped: set[int] = set()
        if moved is None:
            self._read(clauses, table, names)
            moved = list(range(len(self._pieces)))
            dropped = self._watches.keys() - self._stored
        self._table = table

        changes = [Watches(number, 0, 0) for number in sorted(dropped)]
        for number in dropped:
            del self._watches[number]
        for place in moved:
            number, pair = self._stored[place], self._decode(self._pieces[place], names)[:2]
            if self._watches.get(number) != set(pair):
                self._watches[number] = set(pair)
                changes.append(Watches(number, *pair))
        return tuple(changes)

    def literals_at(self, place: int) -> "array[int]":
        """The clause at that place of the last snapshot, in the snapshot's own numbers."""
        return array("i", self._pieces[place])

    def _permuted(self, table: bytes) -> list[int] | None:
        """The places whose literals changed order, or None if more than that has changed."""
        if len(table) != len(self._table):
            return None
        pieces = list(map(table.__getitem__, self._places))
        moved = list(compress(count(), map(ne, pieces, self._pieces)))
        if any(set(array("i", pieces[place])) != set(self.literals_at(place)) for place in moved):
            return None
        self._pieces = pieces
        return moved

    def _read(self, clauses: "array[int]", table: bytes, names: "array[int]") -> None:
        self._places, start = [], 0
        while start < len(clauses):
            end = clauses.index(0, start) + 1
            self._places.append(slice(_WORD * start, _WORD * end))
            start = end
        self._pieces = list(map(table.__getitem__, self._places))
        self._stored = []
        copies: Counter[frozenset[int]] = Counter()
        for piece in self._pieces:
            literals = self._decode(piece, names)
            key = frozenset(literals)
            self._stored.append(self._numbers.find(literals, copies[key]))
            copies[key] += 1

    def _decode(self, piece: bytes, names: "array[int]") -> list[int]:
        if piece not in self._decoded:
            self._decoded[piece] = [named(each, names) for each in array("i", piece)[:-1]]
        return self._decoded[piece]


def named(literal: int, names: "array[int]") -> int:
    """A snapshot's literal as the user numbers it."""
    return names[literal - 1] if literal > 0 else -names[-literal - 1]
