"""Following the path with the ordinary search, which takes it as assumptions.

Learned clauses follow from the formula alone, so it stays intact and any of them may be deleted.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.limits import must_stop
    from ..base.literals import level_of, variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Done
    from ..cdcl.phases import begin_call
    from ..driver.assumptions import assume_scopes_only
    from ..driver.clauses import catch_up
    from ..driver.decide import is_projected
    from ..optimize.turns import search_and_branch
    from ..store.assumed import assume, count_assumed_levels
    from .path import FLIPPED, flip_path, pass_model
    from .shrinking import is_open_in_model, shrink_model
    from .types import CursorPointer


@cython.cfunc
@cython.nogil
def next_model_by_learning(s: State, cursor: CursorPointer) -> cython.int:
    """SATISFIABLE with a new model on the trail, or UNSATISFIABLE when there is none left."""
    while not cursor.exhausted:
        assume_scopes_only(s)
        for step in cursor.path.data[: cursor.path.size]:
            assume(s, step & ~FLIPPED)
        count_assumed_levels(s)
        s.stats.ticks += cursor.path.size + cursor.projection.size

        s.enumeration, cursor.scanned = cursor, 0
        begin_call(s)
        answer = search_and_branch(s) if catch_up(s) and not must_stop(s) else UNDECIDED
        s.enumeration = cython.NULL
        if answer == UNDECIDED:
            return UNDECIDED
        if answer == SATISFIABLE:
            shrink_model(s, cursor)
            extend_path(s, cursor)
            pass_model(s, cursor)
            return SATISFIABLE
        flip_path(cursor)
    return UNSATISFIABLE


@cython.cfunc
@cython.nogil
def extend_path(s: State, cursor: CursorPointer) -> Done:
    """Make the path imply the model's projection, but for the open variables."""
    level = s.assumptions.levels
    while level < s.level:
        decided = variable_of(s.frames[level + 1].decision)
        if not is_projected(cursor, decided) or is_open_in_model(cursor, decided):
            break
        level += 1
        push(address(cursor.path), s.frames[level].decision)
    if level < s.level:
        for lit in s.trail.data[s.frames[level + 1].start : s.trail.size]:
            var = variable_of(lit)
            if (
                level_of(s, lit) > level
                and is_projected(cursor, var)
                and not is_open_in_model(cursor, var)
            ):
                push(address(cursor.path), lit)
