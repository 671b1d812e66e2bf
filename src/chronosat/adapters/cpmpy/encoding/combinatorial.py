"""Global constraints that have a better encoding than their decomposition."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import combinations, groupby
from typing import NamedTuple

from .formula import FALSE, TRUE, Unless
from .integer import LARGEST_SPELT_OUT
from .linear import Linear
from .sums import Sum

_MOST_TASK_TIMES = 300_000


def in_domain(linear: Linear, total: Sum, values: Collection[int]) -> int:
    """The literal for it."""
    if linear.size(total) <= LARGEST_SPELT_OUT:
        cases = linear.cases(total)
        return linear.formula.any_of(cases[value] for value in cases if value in values)
    total, runs = linear.single(total), []
    for _, run in groupby(enumerate(sorted(values)), lambda pair: pair[1] - pair[0]):
        inside = [value for _, value in run]
        ends = linear.at_most_zero(-total + inside[0]), linear.at_most_zero(total - inside[-1])
        runs.append(linear.formula.all_of(ends))
    return linear.formula.any_of(runs)


def all_different(
    linear: Linear, members: Sequence[Sum], exceptions: Collection[int], unless: Unless
) -> None:
    """One count for each value, or for large domains a comparison for each pair."""
    if max(map(linear.size, members), default=0) > max(LARGEST_SPELT_OUT, 16 * len(members)):
        members = [*map(linear.single, members)]
        for one, other in combinations(members, 2):
            excused = [linear.is_zero(one - value) for value in exceptions]
            linear.require_nonzero(one - other, [*unless, *excused])
        return
    takers: dict[int, list[int]] = defaultdict(list)
    for member in members:
        for value, literal in linear.cases(member).items():
            takers[value].append(literal)
    takes_all = len(takers) <= len(members) and takers.keys().isdisjoint(exceptions)
    if takes_all and len(takers) < len(members):
        linear.formula.add_clause(unless)
    for value, literals in takers.items():
        if value not in exceptions and len(literals) + takes_all > 1:
            linear.formula.add_count(literals, int(takes_all), 1, unless)


def table(
    linear: Linear, members: Sequence[Sum], rows: Sequence[Sequence[int | None]], unless: Unless
) -> None:
    """None in a row matches any value. A value that no possible row supports is ruled out."""
    formula, members = linear.formula, [*map(linear.single, members)]
    supports: list[dict[int | None, list[int]]] = [defaultdict(list) for _ in members]
    chosen = []
    for row, literals in zip(rows, _literals_of_rows(linear, members, rows), strict=True):
        if FALSE not in literals:
            chosen.append(formula.all_of(literals, True))
            for column, value in zip(supports, row, strict=True):
                column[value].append(chosen[-1])
    formula.add_clause([*unless, *chosen])
    for member, column in zip(members, supports, strict=True):
        if linear.size(member) <= max(LARGEST_SPELT_OUT, 2 * len(column)):
            for value, literal in linear.cases(member).items():
                formula.add_clause([*unless, -literal, *column[value], *column[None]])


def negative_table(
    linear: Linear, members: Sequence[Sum], rows: Sequence[Sequence[int | None]], unless: Unless
) -> None:
    for literals in _literals_of_rows(linear, [*map(linear.single, members)], rows):
        linear.formula.add_clause([*unless, *(-literal for literal in literals)])


def _literals_of_rows(
    linear: Linear, members: Sequence[Sum], rows: Sequence[Sequence[int | None]]
) -> list[list[int]]:
    columns = [
        {value: TRUE if value is None else linear.is_zero(member - value) for value in column}
        for member, column in zip(
            members, map(dict.fromkeys, zip(*rows, strict=True)), strict=False
        )
    ]
    return [[column[value] for column, value in zip(columns, row, strict=True)] for row in rows]


def _arcs(linear: Linear, members: Sequence[Sum], unless: Unless) -> list[list[int]]:
    """Each member is the place of a member. A literal for each pair."""
    arcs = []
    for member in map(linear.single, members):
        linear.require_at_most_zero(-member, unless)
        linear.require_at_most_zero(member - len(members) + 1, unless)
        arcs.append([linear.is_zero(member - place) for place in range(len(members))])
    return arcs


def inverse(linear: Linear, forth: Sequence[Sum], back: Sequence[Sum], unless: Unless) -> None:
    columns = zip(*_arcs(linear, back, unless), strict=True)
    for row, column in zip(_arcs(linear, forth, unless), columns, strict=True):
        for one, other in zip(row, column, strict=True):
            linear.formula.add_clause([*unless, -one, other])
            linear.formula.add_clause([*unless, one, -other])


def circuit(linear: Linear, successors: Sequence[Sum], unless: Unless) -> None:
    """Positions rise along the tour until it returns (Miller, Tucker and Zemlin, JACM 1960)."""
    formula, arcs, size = linear.formula, _arcs(linear, successors, unless), len(successors)
    for node, column in enumerate(zip(*arcs, strict=True)):
        formula.add_count(column, 1, 1, unless)
        formula.add_clause([*unless, -arcs[node][node]])
    for one, other in combinations(range(size if size > 2 else 0), 2):
        formula.add_clause([*unless, -arcs[one][other], -arcs[other][one]])
    positions = [Sum(), *(linear.new_between(1, size - 1) for _ in range(size - 1))]
    for node, row in enumerate(arcs):
        linear.require_at_most_zero(-positions[node] + size - 1, [*unless, -row[0]])
        linear.require_at_most_zero(positions[node] - 1, [*unless, -arcs[0][node]])
        for later in range(1, size if node else 0):
            linear.require_at_most_zero(
                positions[node] - positions[later] + 1, [*unless, -row[later]]
            )


class Task(NamedTuple):
    start: Sum
    duration: Sum
    demand: Sum
    is_present: int


def cumulative(linear: Linear, tasks: Sequence[Task], capacity: Sum, unless: Unless) -> None:
    """The demands are summed at each time, or on a long horizon at each task's start."""
    formula = linear.formula
    linear.require_at_most_zero(-capacity, unless)
    for task in tasks:
        linear.require_at_most_zero(-task.duration, [*unless, -task.is_present])
        linear.require_at_most_zero(-task.demand, [*unless, -task.is_present])
    tasks = [task for task in tasks if min(task.demand.bounds()[1], task.duration.bounds()[1]) > 0]
    ends = [task.start + task.duration for task in tasks]
    windows = [
        range(t.start.bounds()[0], end.bounds()[1]) for t, end in zip(tasks, ends, strict=True)
    ]
    moments: list[tuple[Sum, Sequence[int]]]
    if sum(window.stop - window.start for window in windows) <= _MOST_TASK_TIMES:
        ends, running = [*map(linear.single, ends)], defaultdict(list)
        for place, window in enumerate(windows):
            for time in window:
                running[time].append(place)
        moments = [(Sum(time), places) for time, places in running.items()]
    else:
        moments = [(task.start, range(len(tasks))) for task in tasks]
    for moment, places in moments:
        loads = []
        for place in places:
            task = tasks[place]
            started = linear.at_most_zero(task.start - moment, False)
            unfinished = linear.at_most_zero(moment - ends[place] + 1, False)
            runs = formula.all_of([started, unfinished, task.is_present], False)
            loads.append((_at_least_if(linear, task.demand, runs), 1))
        linear.require_at_most_zero(Sum.total(loads) - capacity, unless)


def _at_least_if(linear: Linear, amount: Sum, condition: int) -> Sum:
    """Never negative."""
    if not amount.weights:
        return Sum.of_literal(condition) * amount.constant
    result = linear.new_between(0, amount.bounds()[1])
    linear.require_at_most_zero(amount - result, [-condition])
    return result
