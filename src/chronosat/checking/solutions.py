"""Checks a model against a problem as it was read, and works out its cost."""

from collections.abc import Sequence, Set
from itertools import compress

from ..constraints import Objective, Polynomial, Statement, Xor
from ..formats.problem import Problem
from ..result import Cost


def first_violated(constraints: Sequence[Statement], model: Sequence[int]) -> int | None:
    """The index of the first constraint that does not hold. `model` must have its variables."""
    true = set(model) if constraints else set()
    return next((at for at, each in enumerate(constraints) if not holds(each, true)), None)


def holds(constraint: Statement, true: Set[int]) -> bool:
    if isinstance(constraint, Polynomial):
        values = (true >= set(product) for product in constraint.products)
        total = sum(compress(constraint.weights, values))
        return _is_within(total, constraint.at_least, constraint.at_most) != constraint.negated
    flags = map(true.__contains__, constraint.literals)
    if isinstance(constraint, Xor):
        return sum(flags) % 2 == constraint.parity
    _, weights, at_least, at_most, only_if = constraint
    total = sum(flags) if weights is None else sum(compress(weights, flags))
    return _is_within(total, at_least, at_most) or not all(literal in true for literal in only_if)


def _is_within(total: int, at_least: int | None, at_most: int | None) -> bool:
    return (at_least is None or total >= at_least) and (at_most is None or total <= at_most)


def cost_of(objective: Objective, model: Sequence[int]) -> Cost:
    return sum(compress(objective.weights, map(set(model).isdisjoint, objective.clauses)))


def value_of(problem: Problem, model: Sequence[int]) -> Cost:
    """Of its objective as it is written, and its soft constraints."""
    true = set(model) if problem.soft_constraints else set()
    broken = sum(weight for each, weight in problem.soft_constraints if not holds(each, true))
    return broken + (cost_of(problem.objective, model) if problem.objective else 0)


def reaches_top(problem: Problem, model: Sequence[int]) -> bool:
    return problem.top is not None and value_of(problem, model) >= problem.top
