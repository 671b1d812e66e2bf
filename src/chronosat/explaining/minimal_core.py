"""`minimal_core`: drop each assumption in turn, and keep it if the others have a model.

Where they have none, their own core replaces them. The assumption to drop is the last one decided,
so that the next call keeps the trail of all the others.
"""

from collections.abc import Callable

from ..backend import NO_LIMIT, Backend
from ..engine._native import Call, Oracle
from ..errors import CoreSearchStopped
from .wishes import SAT, UNSAT


def minimal_core(backend: Backend, call: Call) -> list[int]:
    """It becomes the solver's `core`, and so does the smallest so far after any stop."""
    if not (core := backend.core()):
        return core
    smallest: list[int] | None = None
    oracle = backend.oracle_for_core(call)
    try:
        smallest = oracle.take(core)
        finished = shrink(oracle, smallest, [], _FocusedCalls(oracle, smallest))
    finally:
        oracle.close(smallest)
    if not finished:
        raise CoreSearchStopped(backend.core())
    return backend.core()


class _FocusedCalls:
    """They leave out what cannot matter to the core, which is found anew when that has halved."""

    def __init__(self, oracle: Oracle, core: list[int]) -> None:
        self._oracle, self._core = oracle, core
        self._start, self._size = oracle.ticks(), 2 * len(core)

    def __call__(self, assumptions: list[int]) -> int:
        oracle = self._oracle
        if 2 * len(self._core) <= self._size and _has_earned_a_copy(oracle, self._start):
            oracle.focus_on(self._core)
            self._start, self._size = oracle.ticks(), len(self._core)
        return oracle.solve(assumptions, NO_LIMIT)


def _has_earned_a_copy(oracle: Oracle, start: int) -> bool:
    """Work on a copy of the formula waits until the calls since `start` have cost as much."""
    return oracle.ticks() - start > oracle.words()


def shrink(
    oracle: Oracle, core: list[int], necessary: list[int], ask: Callable[[list[int]], int]
) -> bool:
    """In place, and with a part that is known to be `necessary`. False if it was stopped."""
    known = set(necessary)
    suspects = [x for x in reversed(core) if x not in known]  # a core has the latest decision first
    start = oracle.ticks()
    while suspects:
        if oracle.stopped():
            return False
        dropped = suspects.pop()
        oracle.prefer([-dropped])
        answer = ask(necessary + suspects)
        if answer == UNSAT:
            kept = set(oracle.core())
            oracle.prefer([-literal for literal in suspects if literal not in kept])
            suspects = [literal for literal in suspects if literal in kept]
            core[:] = necessary + suspects
        elif answer == SAT:
            if _has_earned_a_copy(oracle, start) and -dropped not in core:
                found = dict.fromkeys(oracle.rotate(dropped, necessary, suspects))
                necessary += found
                suspects = [literal for literal in suspects if literal not in found]
            necessary.append(dropped)
        else:
            return False
    return True
