"""`minimal_core`: drop each assumption in turn, and keep it if the others have a model.

Where they have none, their own core replaces them. The assumption to drop is the last one decided,
so that the next call keeps the trail of all the others.
"""

from ..backend import NO_LIMIT, Backend
from ..engine._native import Call, Oracle
from ..errors import CoreSearchStopped
from .standing import SAT, UNSAT


def minimal_core(backend: Backend, call: Call) -> list[int]:
    """It becomes the solver's `core`, and so does the smallest so far after any stop."""
    if not (core := backend.core()):
        return core
    smallest: list[int] | None = None
    oracle = backend.oracle_for_core(call)
    try:
        smallest = oracle.take(core)
        finished = _shrink(oracle, smallest)
    finally:
        oracle.close(smallest)
    if not finished:
        raise CoreSearchStopped(backend.core())
    return backend.core()


def _shrink(oracle: Oracle, core: list[int]) -> bool:
    """In place. False if it was stopped."""
    necessary: list[int] = []
    suspects = core[::-1]  # a core lists the latest decisions first
    start, size = oracle.ticks(), oracle.words()
    while suspects:
        if oracle.stopped():
            return False
        dropped = suspects.pop()
        oracle.prefer([-dropped])
        answer = oracle.solve(necessary + suspects, NO_LIMIT)
        if answer == UNSAT:
            kept = set(oracle.core())
            oracle.prefer([-literal for literal in suspects if literal not in kept])
            suspects = [literal for literal in suspects if literal in kept]
            core[:] = necessary + suspects
        elif answer == SAT:
            # Rotation copies the formula, so it waits until the calls have cost as much.
            if oracle.ticks() - start > size and -dropped not in core:
                found = dict.fromkeys(oracle.rotate(dropped, necessary, suspects))
                necessary += found
                suspects = [literal for literal in suspects if literal not in found]
            necessary.append(dropped)
        else:
            return False
    return True
