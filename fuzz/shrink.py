"""Delta debugging: make a case smaller for as long as it still fails."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from time import monotonic
from typing import TypeVar

from .cases import Case, Solve, Step

Item = TypeVar("Item")


def shrink(case: Case, fails: Callable[[Case], bool], seconds: float = 120) -> Case:
    deadline = monotonic() + seconds

    def adopt(candidate: Case) -> bool:
        nonlocal case
        if monotonic() > deadline or not fails(candidate):
            return False
        case = candidate
        return True

    def adopt_step(index: int, step: Step) -> bool:
        return adopt(replace(case, steps=(*case.steps[:index], step, *case.steps[index + 1 :])))

    def adopt_literals(index: int, literals: tuple[int, ...]) -> bool:
        step = case.steps[index]
        if isinstance(step, Solve):
            return adopt_step(index, replace(step, assumptions=literals))
        return adopt_step(index, literals)

    previous = None
    while case != previous:
        previous = case
        _thin_out(case.steps, lambda steps: adopt(replace(case, steps=steps)))
        _thin_out(
            list(case.options.items()),
            lambda options: adopt(replace(case, options=dict(options))),
        )
        for index, step in enumerate(case.steps):
            literals = step.assumptions if isinstance(step, Solve) else step
            _thin_out(literals, partial(adopt_literals, index))
    return case


def _thin_out(items: Sequence[Item], adopt: Callable[[tuple[Item, ...]], bool]) -> None:
    """Offer `items` without ever smaller runs of them, going on from each offer that is adopted."""
    width = len(items)
    while width > 0:
        start = 0
        while start < len(items):
            fewer = (*items[:start], *items[start + width :])
            if adopt(fewer):
                items = fewer
            else:
                start += width
        width //= 2
