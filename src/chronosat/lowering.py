"""Turns what the engine cannot take into constraints that it can, on private variables.

That is numbers beyond a machine word, products, `!=` and soft constraints. A private variable is
hidden from users, so models, counts and cores are those of the problem as it was written.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from typing import TYPE_CHECKING

from .backend import Backend
from .carries import narrowed
from .constraints import Linear, Objective, Polynomial, Statement, Xor

if TYPE_CHECKING:
    from .formats.problem import Problem


class Lowering:
    """For one addition to a solver: a constraint, or a file's."""

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._new_variable = count(backend.highest_private() + 1).__next__
        self._products: dict[frozenset[int], int] = {}

    def add_problem(self, problem: Problem) -> Objective | None:
        """Add all but its clauses. Return what is to be minimised, if anything."""
        for statement in problem.constraints:
            self.add(statement)
        if problem.objective is None or problem.style != "opb":
            return problem.objective
        if problem.soft_constraints or problem.top is not None:
            return self._add_soft_constraints(problem)
        clauses, weights = problem.objective
        costly = [self._product([-literal for literal in clause]) for clause in clauses]
        sign = -1 if problem.maximises else 1
        return Objective.of_literals(costly, [sign * weight for weight in weights])

    def add(self, statement: Statement) -> None:
        if isinstance(statement, Xor):
            self._backend.add_constraints([statement])
        elif isinstance(statement, Linear):
            self._backend.add_constraints(narrowed(statement, self._new_variable))
        else:
            self._require(statement, True, [])

    def add_if(self, statement: Linear | Polynomial, conditions: list[int]) -> None:
        """It need hold only if all of the conditions are true."""
        self._require(statement, True, conditions)

    def _require(self, statement: Linear | Polynomial, truth: bool, only_if: list[int]) -> None:
        if isinstance(statement, Polynomial):
            truth ^= statement.negated
            literals = [*map(self._product, statement.products)]
            statement = Linear(literals, statement.weights, statement.at_least, statement.at_most)
        if truth:
            return self.add(statement._replace(only_if=only_if))
        terms, least, most = statement[:2], statement.at_least, statement.at_most
        side = [] if least is None or most is None else [self._new_variable()]
        if least is not None:
            self.add(Linear(*terms, None, least - 1, only_if + side))
        if most is not None:
            self.add(Linear(*terms, most + 1, None, only_if + [-literal for literal in side]))

    def _product(self, literals: Sequence[int]) -> int:
        """A literal that is true just if all of these are."""
        if len(literals) == 1:
            return literals[0]
        if (key := frozenset(literals)) not in self._products:
            product = self._products[key] = self._new_variable()
            self.add(Linear(sorted(key), at_least=len(key), only_if=[product]))
            self.add(Linear([product], at_least=1, only_if=sorted(key)))
        return self._products[key]

    def _add_soft_constraints(self, problem: Problem) -> Objective:
        """Each gets a variable that is true just if it is broken, so any model's cost is right."""
        clauses: list[tuple[int, ...]] = []
        terms: dict[int, int] = {}
        for statement, weight in problem.soft_constraints:
            if problem.top is not None and weight >= problem.top:
                self.add(statement)
                clauses.append((1, -1))  # never false, but the others keep their numbers
                continue
            clauses.append((-(broken := self._new_variable()),))
            terms[broken] = weight
            self._require(statement, True, [-broken])
            self._require(statement, False, [broken])
        if problem.top is not None:
            self.add(Linear([*terms], [*terms.values()], at_most=problem.top - 1))
        return Objective(clauses, [weight for _, weight in problem.soft_constraints])
