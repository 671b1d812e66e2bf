"""The globals that have an encoding of ours, by CPMpy's names. It decomposes all others."""

from collections.abc import Callable, Hashable
from typing import Any, Protocol

import cpmpy as cp
import numpy as np
from cpmpy.expressions.core import Operator
from cpmpy.expressions.utils import STAR, get_bounds, implies

from .encoding import circuits, combinatorial, functions, scheduling
from .encoding.formula import Need, Unless
from .encoding.integer import LARGEST_SPELT_OUT
from .encoding.linear import Linear
from .encoding.sums import Sum
from .expressions import flat, whole


class Translator(Protocol):
    linear: Linear
    tours: list[circuits.Arcs]

    def number(self, expression: Any) -> Sum: ...
    def literal(self, condition: Any, need: Need = None) -> int: ...


def _numbers(translator: Translator, expressions: Any) -> list[Sum]:
    return [*map(translator.number, flat(expressions))]


# Functions

Shape = tuple[int, ...]


def arguments_of(function: Any) -> tuple[list[Any], Shape]:
    """In one list. For an element, the indices follow the array, whose shape is given too."""
    if function.name not in ("element", "nd_element"):
        return [*function.args], ()
    array, *indices = function.args
    shape = np.shape(array) if len(indices) > 1 else (len(array),)
    return [*flat(array), *indices], shape


def _element(linear: Linear, arguments: list[Sum], shape: Shape) -> Sum:
    return functions.element(linear, arguments[: -len(shape)], shape, arguments[-len(shape) :])


FUNCTIONS: dict[str, Callable[[Linear, list[Sum], Shape], Sum]] = {
    "element": _element,
    "nd_element": _element,
    "max": lambda linear, x, _: functions.maximum(linear, x),
    "min": lambda linear, x, _: -functions.maximum(linear, [-each for each in x]),
    "abs": lambda linear, x, _: functions.absolute(linear, x[0]),
    "mul": lambda linear, x, _: functions.multiplied(linear, x[0], x[1]),
    "pow": lambda linear, x, _: functions.power(linear, x[0], x[1].constant),
    "div": lambda linear, x, _: functions.divided(linear, x[0], x[1], False),
    "mod": lambda linear, x, _: functions.divided(linear, x[0], x[1], True),
}


# Conditions, which have a literal


def _xor(translator: Translator, xor: Any) -> int:
    formula = translator.linear.formula
    literals = [*map(translator.literal, xor.args)]
    formula.add_xor([*literals, -(result := formula.new_variable())])
    return result


def _in_domain(translator: Translator, constraint: Any) -> int:
    total, values = translator.number(constraint.args[0]), constraint.args[1]
    return combinatorial.in_domain(translator.linear, total, {*map(whole, values)})


def _regular(translator: Translator, constraint: Any) -> int:
    members, transitions, start, accepting = constraint.args
    moves: dict[Hashable, dict[int, Hashable]] = {}
    for state, value, to in transitions:
        moves.setdefault(state, {})[value] = to
    sums = _numbers(translator, members)
    return combinatorial.accepted(translator.linear, sums, moves, start, accepting)


def _diagram(translator: Translator, mdd: Any) -> int:
    sums = _numbers(translator, mdd.args[0])
    return combinatorial.accepted(translator.linear, sums, mdd.mapping, mdd.root_node, None)


CONDITIONS: dict[str, Callable[[Translator, Any], int]] = {
    "xor": _xor,
    "indomain": _in_domain,
    "regular": _regular,
    "mdd": _diagram,
}


# Constraints, which can only be made to hold


def _all_different(translator: Translator, unless: Unless, *members: Any) -> None:
    _all_different_except(translator, unless, members, ())


def _all_different_except(translator: Translator, unless: Unless, members: Any, but: Any) -> None:
    sums = _numbers(translator, members)
    combinatorial.all_different(translator.linear, sums, [*map(whole, but)], unless)


def _rows(table: Any) -> list[list[int | None]]:
    rows = table.tolist() if isinstance(table, np.ndarray) else table
    return [[None if value == STAR else int(value) for value in row] for row in rows]


def _table(translator: Translator, unless: Unless, members: Any, table: Any) -> None:
    combinatorial.table(translator.linear, _numbers(translator, members), _rows(table), unless)


def _negative_table(translator: Translator, unless: Unless, members: Any, table: Any) -> None:
    sums = _numbers(translator, members)
    combinatorial.negative_table(translator.linear, sums, _rows(table), unless)


def _inverse(translator: Translator, unless: Unless, forth: Any, back: Any) -> None:
    sides = _numbers(translator, forth), _numbers(translator, back)
    combinatorial.inverse(translator.linear, *sides, unless)


def _circuit(translator: Translator, unless: Unless, *successors: Any) -> None:
    arcs = circuits.cover_by_cycles(translator.linear, _numbers(translator, successors), unless)
    if unless:
        circuits.order_nodes(translator.linear, arcs, unless)
    else:
        translator.tours.append(arcs)


def _cumulative(translator: Translator, unless: Unless, *arguments: Any) -> None:
    _optional_cumulative(translator, unless, *arguments, [True] * len(arguments[0]))


def _optional_cumulative(translator: Translator, unless: Unless, *arguments: Any) -> None:
    *lists, capacity, presences = arguments
    starts, durations, *ends, demands = (_numbers(translator, each) for each in lists)
    literals = map(translator.literal, presences)
    tasks = [*map(scheduling.Task, starts, durations, demands, literals)]
    for task, end in zip(tasks, ends[0] if ends else (), strict=False):
        translator.linear.require_zero(
            task.start + task.duration - end, [*unless, -task.is_present]
        )
    scheduling.cumulative(translator.linear, tasks, translator.number(capacity), unless)


CONSTRAINTS: dict[str, Callable[..., None]] = {
    "alldifferent": _all_different,
    "alldifferent_except_0": _all_different_except,
    "alldifferent_except_n": _all_different_except,
    "table": _table,
    "short_table": _table,
    "negative_table": _negative_table,
    "inverse": _inverse,
    "circuit": _circuit,
    "cumulative": _cumulative,
    "cumulative_optional": _optional_cumulative,
}


# Decompositions


def _count_values(function: Any) -> tuple[Any, list[Any]]:
    """CPMpy goes through the values. If they are many, count the first member that has each."""
    members, but = (
        (function.args, []) if function.name == "nvalue" else (function.args[0], [function.args[1]])
    )
    lows, highs = get_bounds(members)
    if max(highs) - min(lows) <= max(LARGEST_SPELT_OUT, len(members)):
        return function.decompose()  # type: ignore[no-any-return]
    firsts = [cp.all([x != y for y in (*but, *members[:at])]) for at, x in enumerate(members)]
    return cp.sum(firsts), []


def _optional_no_overlap(constraint: Any) -> tuple[list[Any], list[Any]]:
    """CPMpy's lets a task that is present have a negative duration."""
    parts, definitions = constraint.decompose()
    durations, presences = constraint.args[1], constraint.args[-1]
    pairs = zip(presences, durations, strict=True)
    return [*parts, *(implies(present, length >= 0) for present, length in pairs)], definitions


DECOMPOSITIONS = {
    "nvalue": _count_values,
    "nvalue_except": _count_values,
    "no_overlap_optional": _optional_no_overlap,
}


def decomposed(constraint: Any) -> tuple[list[Any], list[Any]]:
    """One of `CONSTRAINTS`, as conditions that all hold just if it does, and their definitions."""
    if constraint.name == "circuit":
        constraint = cp.Circuit(_as_indices(constraint.args))
    elif constraint.name == "inverse":
        constraint = cp.Inverse(*map(_as_indices, constraint.args))
    parts, definitions = constraint.decompose()
    if constraint.name == "cumulative_optional":  # CPMpy's forgets this if no task is present
        parts = [*parts, constraint.args[-2] >= 0]
    return parts, definitions


def _as_indices(members: Any) -> list[Any]:
    """CPMpy refuses a Boolean as an index, and does not check the range of a constant."""
    return [Operator("sum", [member, 0]) for member in flat(members)]
