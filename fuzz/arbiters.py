"""Two independent ways to tell whether some constraints have a model with given literals."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, count
from typing import Protocol

from pysat.solvers import Solver as Peer  # type: ignore[import-untyped]

from chronosat.constraints import Linear, Objective, Polynomial, Statement, Xor

from . import truth


class Arbiter(Protocol):
    def add(self, constraint: Statement) -> None: ...
    def allows(self, literals: Sequence[int]) -> bool: ...


class TableArbiter:
    def __init__(self) -> None:
        self.table = truth.EVERYTHING

    def add(self, constraint: Statement) -> None:
        if isinstance(constraint, Xor):
            table = 0 if constraint.parity else truth.EVERYTHING
            for literal in constraint.literals:
                table ^= truth.all_of([literal])
        elif isinstance(constraint, Polynomial):
            table = self.within_bounds([*map(truth.all_of, constraint.products)], constraint)
            table ^= truth.EVERYTHING * constraint.negated
        else:
            table = self.within_bounds([truth.all_of([x]) for x in constraint.literals], constraint)
            table |= truth.EVERYTHING ^ truth.all_of(constraint.only_if)
        self.table &= table

    def within_bounds(self, events: Sequence[int], constraint: Linear | Polynomial) -> int:
        weights, least, most = constraint[1:4]
        table = 0
        for total, rows in _sums(events, weights or [1] * len(events), self.table).items():
            if (least is None or total >= least) and (most is None or total <= most):
                table |= rows
        return table

    def allows(self, literals: Sequence[int]) -> bool:
        return self.table & truth.all_of(literals) != 0

    def least_cost(self, objective: Objective, literals: Sequence[int]) -> int:
        falsified = [truth.EVERYTHING ^ truth.any_of(clause) for clause in objective.clauses]
        return min(_sums(falsified, objective.weights, self.table & truth.all_of(literals)))


def _sums(events: Sequence[int], weights: Sequence[int], rows: int) -> dict[int, int]:
    """For each summed weight of the events, which are tables, the `rows` that give it."""
    sums = {0: rows}
    for event, weight in zip(events, weights, strict=True):
        before, sums = sums, {}
        for total, table in before.items():
            for value, narrowed in ((total + weight, table & event), (total, table & ~event)):
                if narrowed:
                    sums[value] = sums.get(value, 0) | narrowed
    return sums


class PeerArbiter:
    """A sum becomes a decision diagram, and an XOR a chain of gates."""

    def __init__(self, variables: int) -> None:
        self.fresh = count(variables + 1)
        self.true = next(self.fresh)
        self.peer = Peer(name="glucose4", bootstrap_with=[[self.true]])

    def add(self, constraint: Statement) -> None:
        assert not isinstance(constraint, Polynomial), "only small cases have products"
        if isinstance(constraint, Xor):
            total = self.true if constraint.parity else -self.true
            for x in constraint.literals:
                a, total = total, next(self.fresh)
                gate = [-a, -x, -total], [a, x, -total], [a, -x, total], [-a, x, total]
                self.peer.append_formula(gate)
            self.peer.add_clause([-total])
            return
        weights = constraint.weights or [1] * len(constraint.literals)
        if constraint.at_most is not None:
            self.add_at_most(constraint, weights, constraint.at_most)
        if constraint.at_least is not None:
            self.add_at_most(constraint, [-weight for weight in weights], -constraint.at_least)

    def add_at_most(self, linear: Linear, weights: Sequence[int], bound: int) -> None:
        lowest = [*accumulate((min(weight, 0) for weight in reversed(weights)), initial=0)]
        highest = [*accumulate((max(weight, 0) for weight in reversed(weights)), initial=0)]

        @cache
        def fits(place: int, room: int) -> int:
            if not lowest[-1 - place] <= room < highest[-1 - place]:
                return self.true if room >= highest[-1 - place] else -self.true
            node, literal = next(self.fresh), linear.literals[place]
            self.peer.add_clause([-node, -literal, fits(place + 1, room - weights[place])])
            self.peer.add_clause([-node, literal, fits(place + 1, room)])
            return node

        self.peer.add_clause([fits(0, bound), *(-literal for literal in linear.only_if)])

    def allows(self, literals: Sequence[int]) -> bool:
        return bool(self.peer.solve(list(literals)))
