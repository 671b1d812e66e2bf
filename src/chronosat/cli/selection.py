"""Loads a problem so that each clause, constraint or group holds only if its *selector* is true."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, compress, count
from typing import Any, NamedTuple

from ..constraints import Linear, Polynomial, SoftConstraint, Statement, Xor
from ..formats.layout import CLAUSE, CONSTRAINT, OBJECTIVE, QUERY, SOFT
from ..formats.problem import Problem
from ..lowering import Lowering
from ..solver import Solver

_MOST_VARIABLES_AS_WRITTEN = 1 << 24  # beyond it, the gaps are closed to make room for selectors


class Selection(NamedTuple):
    solver: Solver
    selectors: range  # to be assumed, in the order of `numbers`
    numbers: Sequence[int]  # of what they select

    def numbers_of(self, selectors: Iterable[int]) -> list[int]:
        return [self.numbers[selector - self.selectors.start] for selector in sorted(selectors)]


def load_with_selectors(problem: Problem, solver: Solver | None = None) -> Selection:
    """`solver` must be empty. Group 0 and a WBO top always hold, and an objective is left out.

    Without the problem's `layout`, the clauses are numbered first, and then the constraints.
    """
    solver = Solver() if solver is None else solver
    if problem.formula.variables > _MOST_VARIABLES_AS_WRITTEN:
        problem = _without_gaps(problem)
    first = problem.formula.variables + 1
    if problem.groups is not None:
        numbers: Sequence[int] = sorted(set(problem.groups) - {0})
        guard_of = dict(zip(numbers, count(-first, -1))) | {0: 0}
        solver.add_clauses(_guarded(problem, map(guard_of.__getitem__, problem.groups)))
        return Selection(solver, range(first, first + len(numbers)), numbers)

    kinds = _numbered_kinds(problem)
    if SOFT in kinds and problem.top is None:  # they keep their numbers, but never clash
        numbers = [number for number, kind in enumerate(kinds, 1) if kind != SOFT]
        kinds = kinds.replace(bytes([SOFT]), b"")
    else:
        numbers = range(1, len(kinds) + 1)
    selectors = range(first, first + len(kinds))
    solver.add_clauses(_guarded(problem, _of_kind(count(-first, -1), kinds, CLAUSE)))
    if problem.has_constraints:
        solver.declare_variables(selectors.stop - 1)  # so that new variables come after them
        _add_constraints(solver, problem, selectors, kinds)
    return Selection(solver, selectors, numbers)


def _numbered_kinds(problem: Problem) -> bytes:
    if problem.layout is not None:
        return bytes(problem.layout.kinds.translate(None, bytes([OBJECTIVE, QUERY])))
    return (
        bytes([CLAUSE]) * problem.formula.clauses
        + bytes([CONSTRAINT]) * len(problem.constraints)
        + bytes([SOFT]) * len(problem.soft_constraints)
    )


def _of_kind(items: Iterable[int], kinds: bytes, kind: int) -> Iterable[int]:
    return compress(items, kinds.translate(bytes(each == kind for each in range(256))))


def _guarded(problem: Problem, guards: Iterable[int]) -> "array[int]":
    """The clauses, each with its guard as the last literal. A guard of 0 is none."""
    literals, guarded, start = problem.formula.literals, array("i"), 0
    for guard in guards:
        end = literals.index(0, start) + 1
        guarded += literals[start:end]
        if guard:
            guarded.insert(-1, guard)
        start = end
    return guarded


def _add_constraints(solver: Solver, problem: Problem, selectors: range, kinds: bytes) -> None:
    lowering = Lowering(solver._engine)
    hard = _of_kind(selectors, kinds, CONSTRAINT)
    for statement, selector in zip(problem.constraints, hard, strict=True):
        if isinstance(statement, Xor):  # it takes no condition, but a free literal mends any parity
            slack = solver.new_variable()
            solver.add_xor([*statement.literals, slack], statement.parity)
            solver.add_clause([-slack, -selector])
        else:
            lowering.add_if(statement, [selector])
    if problem.top is None:
        return
    costs: dict[int, int] = {}
    soft = _of_kind(selectors, kinds, SOFT)
    for (statement, weight), selector in zip(problem.soft_constraints, soft, strict=True):
        conditions = [selector]
        if weight < problem.top:
            costs[broken := solver.new_variable()] = weight
            conditions.append(-broken)
        lowering.add_if(statement, conditions)
    lowering.add(Linear([*costs], [*costs.values()], at_most=problem.top - 1))


def _without_gaps(problem: Problem) -> Problem:
    """What can clash, on the variables 1, 2, 3 and so on."""
    statements = chain(problem.constraints, (each for each, _ in problem.soft_constraints))
    used = chain(problem.formula.literals, *(each.literals for each in statements))
    variables = sorted({0, *map(abs, used)})
    names = {sign * old: sign * new for new, old in enumerate(variables) for sign in (1, -1)}

    def renamed(statement: Statement) -> Any:  # of the same type
        if isinstance(statement, Polynomial):
            products = [[names[each] for each in product] for product in statement.products]
            return statement._replace(products=products)
        return statement._replace(literals=[names[each] for each in statement.literals])

    literals = array("i", map(names.__getitem__, problem.formula.literals))
    return problem._replace(
        formula=problem.formula._replace(literals=literals, variables=len(variables) - 1),
        constraints=[*map(renamed, problem.constraints)],
        soft_constraints=[
            SoftConstraint(renamed(each), cost) for each, cost in problem.soft_constraints
        ],
    )
