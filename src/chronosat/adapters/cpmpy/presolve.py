"""What the constraints that always hold say of the integers that have no literals yet.

A variable that an equation defines becomes another name for its definition. That saves its
literals, and shows `minimize` the sum behind a variable such as `cost`. The others are narrowed.
"""

from collections.abc import Iterator
from typing import Any

from cpmpy.expressions.core import Comparison

from .encoding.bounds import narrow
from .encoding.integer import Integer
from .encoding.sums import Sum
from .expressions import (
    SIGNS_AND_SHIFTS,
    Part,
    count_uses,
    difference,
    is_integer_variable,
    is_variable,
    name_of,
    whole,
)
from .translation import Translation

_MOST_COPIES = 3  # of a definition that has several terms

Row = tuple[str, list[Part], int]  # a comparison's name, and the difference of its sides
Definition = tuple[list[Part], int, int]  # such a difference, and the place of the variable


def presolve(translation: Translation, constraints: list[Any]) -> None:
    """The constraints must all be required afterwards."""
    limits: list[Sum] = []  # the domains of the variables that were replaced
    try:
        _replace_and_narrow(translation, constraints, limits)
    finally:
        for excess in limits:
            translation.linear.require_at_most_zero(excess.folded(), ())


def _replace_and_narrow(
    translation: Translation, constraints: list[Any], limits: list[Sum]
) -> None:
    rows = [(each.name, *difference(each)) for each in _comparisons(constraints)]
    definitions = _find_definitions(translation, rows, constraints)
    plain = [
        row for row in rows if all(is_variable(x) and x.name not in definitions for x, _ in row[1])
    ]
    for name, parts, constant in plain:
        if name == "==" and len(parts) == 2:
            for place in (1, 0):
                limits += _define(translation, parts, constant, place)
    for constraint in constraints:
        member: Any = constraint.args[0] if name_of(constraint) == "indomain" else None
        if is_integer_variable(member) and member.name not in definitions:
            _restrict(translation.number(member), constraint.args[1])
    excesses = limits[:]
    for name, parts, constant in plain:
        total = translation.total(parts, constant)
        for sign, shift in [SIGNS_AND_SHIFTS[name]] if name != "==" else [(1, 0), (-1, 0)]:
            excesses.append(total * sign + shift)
    narrow(excesses)
    for definition in definitions.values():
        limits += _define(translation, *definition)


def _comparisons(constraints: list[Any]) -> Iterator[Any]:
    for constraint in constraints:
        if isinstance(constraint, Comparison) and constraint.name != "!=":
            yield constraint
        elif name_of(constraint) == "cumulative" and len(constraint.args) == 5:
            for start, duration, end in zip(*constraint.args[:3], strict=True):
                yield Comparison("==", start + duration, end)


def _find_definitions(
    translation: Translation, rows: list[Row], constraints: list[Any]
) -> dict[str, Definition]:
    """Equations other than between two variables, in which one stands alone on its side."""
    definitions: dict[str, Definition] = {}
    for name, parts, constant in rows:
        if name == "==" and (len(parts) > 2 or not all(is_variable(x) for x, _ in parts)):
            for place in {0, len(parts) - 1}:
                variable, factor = parts[place]
                is_alone = sum(other * factor > 0 for _, other in parts) == 1
                if is_alone and _is_definable(translation, variable, factor):
                    definitions.setdefault(variable.name, (parts, constant, place))
    uses = count_uses(constraints if definitions else ())
    return {name: each for name, each in definitions.items() if uses[name] <= _MOST_COPIES}


def _is_definable(translation: Translation, part: Any, factor: int) -> bool:
    return abs(factor) == 1 and is_integer_variable(part) and part.name not in translation.integers


def _define(translation: Translation, parts: list[Part], constant: int, place: int) -> list[Sum]:
    """If it is still new. Returns the inequalities for its bounds."""
    variable, factor = parts[place]
    if not _is_definable(translation, variable, factor):
        return []
    total = translation.total(parts[:place] + parts[place + 1 :], constant) * -factor
    # Its definition may mention it. And a chain of definitions must not grow link by link.
    if variable.name in translation.integers or len(total.weights) >= len(parts):
        return []
    translation.integers[variable.name] = total
    return [total - variable.ub, -total + variable.lb]


def _restrict(total: Sum, allowed: Any) -> None:
    for term, weight in total.weights.items():
        if len(total.weights) == 1 and isinstance(term, Integer) and not term.has_literals:
            pairs = (divmod(whole(value) - total.constant, weight) for value in allowed)
            values = sorted({value for value, rest in pairs if not rest and term.has(value)})
            term.restrict(values or term.values)
