"""Tasks that share a resource (Schutt, Feydy, Stuckey and Wallace, Constraints 2011)."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .formula import Unless
from .linear import Linear
from .sums import Sum

_MOST_TASK_TIMES = 300_000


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
