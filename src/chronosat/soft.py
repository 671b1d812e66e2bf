"""A solver's own objective: the soft clauses of its file, and those that were added since."""

from collections.abc import Sequence
from typing import Any

from .constraints import Objective


class SoftClauses:
    def __init__(self, loaded: Objective | None = None, scopes: Sequence[int | None] = ()) -> None:
        self.objective = loaded  # None until there is one
        self.scopes = [*scopes]  # for each that is open, how many clauses came before it
        self._lists: tuple[list[Sequence[int]], list[Any]] | None = None

    def add(self, clause: Sequence[int], weight: int) -> int:
        """Return its number."""
        clauses, weights = self._own_lists()
        clauses.append(clause)
        weights.append(weight)
        return len(clauses) - 1

    def _own_lists(self) -> tuple[list[Sequence[int]], list[Any]]:
        """A file's objective may be shared, so it is copied before the first change."""
        if self._lists is None:
            clauses, weights = self.objective or ((), ())
            self._lists = [*clauses], [*weights]
            self.objective = Objective(*self._lists)
        return self._lists

    def push(self) -> None:
        self.scopes.append(None if self.objective is None else len(self.objective.clauses))

    def pop(self) -> None:
        if (count := self.scopes.pop()) is None:
            self.objective = self._lists = None
        elif self.objective is not None and count < len(self.objective.clauses):
            for each in self._own_lists():
                del each[count:]

    def stored(self) -> tuple[Objective | None, list[int | None]]:
        """What makes an independent copy."""
        own = self.objective
        return own and Objective([*own.clauses], [*own.weights]), self.scopes[:]
