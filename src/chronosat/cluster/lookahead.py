"""Splits a cube on the variable whose two branches both shrink the formula most.

Only unit propagation closes or strengthens a cube. The scores may be as rough as speed demands.
"""

from array import array
from heapq import nlargest
from itertools import chain, islice

from ..solver import Solver
from .cubes import Cube
from .occurrences import Occurrences

_POOL = 400  # variables that are ranked by their clauses
_CANDIDATES = 16  # the best of them, which are propagated
_MOST_SCORED = 100  # literals of one propagation
_MOST_PROPAGATED = 300_000  # literals, for one split
_SIZE_WEIGHTS = [5 / 5**others for others in range(32)]  # a binary clause counts 1


class _Pressure(dict[int, float]):
    """For a literal, the weighted count of the open clauses that making it true would shorten."""

    def __init__(self, occurrences: Occurrences, true: list[int]) -> None:
        self._occurrences = occurrences
        self.true = set(true)
        self.false = {-literal for literal in true}

    def __missing__(self, literal: int) -> float:
        total = 0.1
        is_open, false = self.true.isdisjoint, self.false
        for rest in self._occurrences[-literal]:
            if is_open(rest):
                size = len(rest)
                if not false.isdisjoint(rest):
                    size -= len(false.intersection(rest))
                total += _SIZE_WEIGHTS[size]
        self[literal] = total
        return total


class Splitter:
    def __init__(self, literals: "array[int]") -> None:
        # A solver of its own, since `implied` turns variable elimination off.
        self._solver = Solver(literals, preset="plain", strategy="ncb")
        self._occurrences = Occurrences(literals)
        self._busiest = self._occurrences.busiest_variables()

    def split(self, cube: Cube) -> list[Cube]:
        """Cubes that hold all models of `cube`, the likelier to hold one last.

        There are two halves, or none if it is refuted, or one if no candidate stayed free.
        """
        literals = list(cube.literals)
        trail = self._solver.implied(literals)
        if trail is None:
            return []
        pressure = _Pressure(self._occurrences, trail)
        true = set(trail)
        scores: dict[int, float] = {}
        propagated = 0
        for variable in self._preselect(trail, pressure):
            if variable in true or -variable in true:
                continue
            positive = self._solver.implied([*literals, variable])
            negative = self._solver.implied([*literals, -variable])
            if positive and negative:
                scores[variable] = self._shortening(positive, true, pressure)
                scores[-variable] = self._shortening(negative, true, pressure)
            elif survivor := positive or negative:  # the other literal has failed
                literals.append(variable if positive else -variable)
                true = set(survivor)
            else:
                return []
            propagated += len(positive or ()) + len(negative or ())
            if propagated > _MOST_PROPAGATED:
                break

        free = [each for each in scores if each not in true and -each not in true]
        if not free:
            return [Cube(tuple(literals), cube.depth)]
        best = max(free, key=lambda each: (scores[each] * scores[-each], scores[each]))
        return [Cube((*literals, branch), cube.depth + 1) for branch in (best, -best)]

    def _preselect(self, trail: list[int], pressure: _Pressure) -> list[int]:
        """Look among the neighbours of the latest assignments, and the busiest variables."""
        assigned = set(map(abs, trail))
        shortened = (
            rest for literal in trail[-_POOL:][::-1] for rest in self._occurrences[-literal]
        )
        neighbours = islice(map(abs, chain.from_iterable(shortened)), _POOL)
        busiest = islice((each for each in self._busiest if each not in assigned), _POOL)
        pool = {*neighbours, *busiest} - assigned
        return nlargest(_CANDIDATES, pool, key=lambda each: pressure[each] * pressure[-each])

    def _shortening(self, trail: list[int], before: set[int], pressure: _Pressure) -> float:
        """Weigh the newly shortened clauses: by size, and by how near they are to falsity."""
        true = set(trail)
        new = true - before
        total = 0.01 * len(new)  # tells branches apart where all clauses are binary
        for literal in islice(new, _MOST_SCORED):
            for rest in self._occurrences[-literal]:
                if true.isdisjoint(rest):
                    free = [each for each in rest if -each not in true]
                    if len(free) > 1:
                        weight = _SIZE_WEIGHTS[len(free) - 1]
                        total += weight * pressure[-free[0]] * pressure[-free[1]]
        return total
