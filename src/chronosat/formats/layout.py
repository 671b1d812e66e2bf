"""Where the clauses and constraints of a file stand, and how they are written there."""

from array import array
from typing import Protocol

# The kinds of entries. The first three are numbered together, from 1 and in the file's order.
CLAUSE, CONSTRAINT, SOFT, OBJECTIVE, QUERY = range(5)  # WBO's `soft:` line is an objective

Excerpt = list[tuple[int, bytes]]  # for each line of an entry: its number, and the entry's part


class Layout(Protocol):
    kinds: bytearray  # of all entries

    def excerpt(self, entry: int) -> Excerpt:
        """With any comment that follows it on a line."""


class Transcript:
    """The layout for a reader that has each line in hand anyway."""

    def __init__(self) -> None:
        self.kinds = bytearray()
        self._lines = array("q")
        self._texts: list[bytes] = []
        self._starts = array("q", [0])  # of each entry, in those two

    def note(self, line: int, text: bytes) -> None:
        self._lines.append(line)
        self._texts.append(text)

    def close(self, kind: int) -> None:
        """What was noted since the last call is one entry."""
        self.kinds.append(kind)
        self._starts.append(len(self._texts))

    def excerpt(self, entry: int) -> Excerpt:
        places = range(self._starts[entry], self._starts[entry + 1])
        return [(self._lines[place], self._texts[place]) for place in places]
