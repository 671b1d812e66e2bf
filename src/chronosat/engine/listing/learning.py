"""Following the path with the ordinary search, which takes it as assumptions.

Learned clauses follow from the formula alone, so it stays intact and any of them may be deleted.
"""

import cython
from cython import address

if not cython.compiled:
    from ..core.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..core.effort import call_is_short
    from ..core.layout import CursorPointer, Done, Var
    from ..core.limits import must_stop
    from ..core.literals import positive, variable_of, with_sign
    from ..core.memory import push
    from ..core.state import State
    from ..incremental.assumptions import (
        assume,
        count_assumed_levels,
        forget_assumptions,
    )
    from ..incremental.clauses import catch_up
    from ..search.decide import priority
    from ..search.loop import search
    from ..search.phases import begin_call
    from .path import FLIPPED, flip_path, is_projected


@cython.cfunc
@cython.nogil
def next_model_by_learning(s: State, cursor: CursorPointer) -> cython.int:
    """SATISFIABLE with a new model on the trail, or UNSATISFIABLE when there is none left."""
    while not cursor.exhausted:
        forget_assumptions(s)
        for step in cursor.path.data[: cursor.path.size]:
            assume(s, step & ~FLIPPED)
        count_assumed_levels(s)
        s.stats.ticks += cursor.path.size + cursor.projection.size

        s.enumeration = cursor
        begin_call(s)
        answer = search(s) if catch_up(s) and not must_stop(s) else UNDECIDED
        s.enumeration = cython.NULL
        if answer == UNDECIDED:
            return UNDECIDED
        if answer == SATISFIABLE:
            extend_path(s, cursor)
        flip_path(cursor)
        if answer == SATISFIABLE:
            return SATISFIABLE
    return UNSATISFIABLE


@cython.cfunc
@cython.nogil
def extend_path(s: State, cursor: CursorPointer) -> Done:
    """Make the path imply the model's projection."""
    level = s.assumptions.levels
    while level < s.level and is_projected(cursor, variable_of(s.frames[level + 1].decision)):
        level += 1
        push(address(cursor.path), s.frames[level].decision)
    if level < s.level:
        for var in cursor.projection.data[: cursor.projection.size]:
            if s.assignments[var].level > level:
                push(address(cursor.path), with_sign(var, s.values[positive(var)]))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def prefer_projected(s: State, best: Var) -> Var:
    """The variable to decide in place of `best` during an enumeration."""
    cursor = s.enumeration
    if is_projected(cursor, best) or not finding_models_easily(s):
        return best
    highest: cython.double = -1
    for var in cursor.projection.data[: cursor.projection.size]:
        if s.values[positive(var)] == 0 and priority(s, var) > highest:
            best = var
            highest = priority(s, var)
    s.stats.ticks += cursor.projection.size // 8
    return best


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def finding_models_easily(s: State) -> cython.bint:
    """Projected variables are then decided first, which keeps the path short.

    That is a poor order for a hard search, so it is given up when the next model takes long.
    """
    return s.enumeration != cython.NULL and call_is_short(s)
