"""Propagators that hide clauses from the solver, each enforcing them in another way."""

from collections.abc import Sequence

from chronosat import Propagator


class Hiding(Propagator):
    def __init__(self, clauses: Sequence[Sequence[int]]) -> None:
        self.clauses = [list(dict.fromkeys(clause)) for clause in clauses]
        self.true: set[int] = set()
        self.reasons: dict[int, list[int]] = {}

    def implications(self, assigned: list[int], unassigned: list[int]) -> dict[int, list[int]]:
        """Take a change. Return the literals that a unit or false clause now implies, with it."""
        assert self.true.issuperset(unassigned), "unassigned, but never reported as assigned"
        self.true.difference_update(unassigned)
        assert not any({lit, -lit} & self.true for lit in assigned), "assigned twice"
        self.true.update(assigned)
        implied = {}
        for clause in filter(self.true.isdisjoint, self.clauses):
            left = [literal for literal in clause if -literal not in self.true]
            if len(left) <= 1:
                implied[(left or clause)[0]] = clause
        self.reasons |= implied
        return implied


class Unexplained(Hiding):
    def propagate(self, assigned: list[int], unassigned: list[int]) -> list[int]:
        return list(self.implications(assigned, unassigned))


class Explained(Unexplained):
    def explain(self, literal: int) -> list[int]:
        return self.reasons[literal]


class AsClauses(Hiding):
    def propagate(self, assigned: list[int], unassigned: list[int]) -> list[list[int]]:
        return list(self.implications(assigned, unassigned).values())


class CheckOnly(Hiding):
    def check(self, model: list[int]) -> list[list[int]]:
        return list(filter(set(model).isdisjoint, self.clauses))


THEORIES = (Explained, Unexplained, AsClauses, CheckOnly)
