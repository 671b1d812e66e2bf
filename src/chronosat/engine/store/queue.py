"""The move-to-front queue: variables in the order in which they last took part in a conflict."""

import cython
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.literals import positive
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Done, Var
    from .types import Link

LAST_STAMP = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)


@cython.cfunc
@cython.inline
@cython.nogil
def enqueue(s: State, var: Var) -> Done:
    if cython.unlikely(s.queue.stamp == LAST_STAMP):
        restamp_queue(s)
    s.queue.stamp += 1
    s.queue.links[var] = Link(older=s.queue.newest, newer=NO_VAR, stamp=s.queue.stamp)
    if s.queue.newest == NO_VAR:
        s.queue.oldest = var
    else:
        s.queue.links[s.queue.newest].newer = var
    s.queue.newest = var
    if s.values[positive(var)] == 0:
        set_cursor(s, var)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def dequeue(s: State, var: Var) -> cython.void:
    link = s.queue.links[var]
    if link.older == NO_VAR:
        s.queue.oldest = link.newer
    else:
        s.queue.links[link.older].newer = link.newer
    if link.newer == NO_VAR:
        s.queue.newest = link.older
    else:
        s.queue.links[link.newer].older = link.older
    if s.queue.cursor == var:
        set_cursor(s, link.older)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def set_cursor(s: State, var: Var) -> cython.void:
    s.queue.cursor = var
    s.queue.cursor_stamp = 0 if var == NO_VAR else s.queue.links[var].stamp


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def newest_unassigned_variable(s: State) -> Var:
    var = s.queue.cursor
    while s.values[positive(var)] != 0:
        if s.assignments[var].level == 0:
            dequeue(s, var)  # it is assigned for good
        var = s.queue.links[var].older
    set_cursor(s, var)
    return var


@cython.cfunc
@cython.nogil
def move_analyzed_to_front(s: State) -> Done:
    """The variables keep their order among themselves."""
    s.keys.size = 0
    for var in s.analyzed.data[: s.analyzed.size]:
        push_ranked(s, s.queue.links[var].stamp, var)
    sort_by_rank(s)
    for index in range(s.keys.size):
        dequeue(s, ranked_item(s, index))
        enqueue(s, ranked_item(s, index))


@cython.cfunc
@cython.nogil
def restamp_queue(s: State) -> Done:
    s.queue.stamp = 0
    var = s.queue.oldest
    while var != NO_VAR:
        s.queue.stamp += 1
        s.queue.links[var].stamp = s.queue.stamp
        var = s.queue.links[var].newer
    set_cursor(s, s.queue.newest)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_queue(s: State) -> cython.void:
    free(s.queue.links)
