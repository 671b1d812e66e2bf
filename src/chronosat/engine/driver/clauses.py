"""The user's clauses, from flat literals to the arena."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memmove

if not cython.compiled:
    from ..base.limits import stopped_at
    from ..base.memory import release_vector, reserve
    from ..base.names import LOOK_AHEAD, magnitude, prefetch_variable
    from ..base.state import State
    from ..base.types import DONE, Done, Lit
    from ..root.admit import admit_clause, restore_clauses
    from ..root.rewatch import finish_watching, postpone_watching
    from ..store.inbox import import_clause
    from ..store.names import import_variables
    from ..store.record import record_clause
    from ..store.scopes import confine_clause
    from ..symmetry.withdrawal import withdraw_fixing

LITERALS_WORTH_POSTPONING = cython.declare(cython.const[cython.size_t], 100000)
LITERALS_SLOW_TO_COPY = cython.declare(cython.const[cython.size_t], 8000000)
LITERALS_IN_A_PAGE = cython.declare(cython.const[cython.size_t], 1024)


@cython.cfunc
@cython.nogil
def add_clauses(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Add zero-terminated clauses. What a stop leaves undone waits in the backlog.

    Under LRAT all of them wait, since nothing can be derived until the input's count is known.
    """
    if size > 0:
        withdraw_fixing(s)
    if size >= LITERALS_SLOW_TO_COPY and not prepare_backlog(s, size):
        return DONE
    s.revision += 1
    import_variables(s, literals, size)
    added = 0 if s.backlog.size > 0 or s.proof.lrat else add_until_stopped(s, literals, size)
    if added < size:
        reserve(address(s.backlog), s.backlog.size + size - added)
        highest: cython.uint = s.names.highest
        waiting = s.backlog.data + s.backlog.size
        for index in range(size - added):
            waiting[index] = literals[added + index]
            highest = max(highest, magnitude(literals[added + index]))
        s.backlog.size += size - added
        s.names.highest = highest
    if s.backlog.size == 0:
        finish_adding(s)


@cython.cfunc
@cython.nogil
def prepare_backlog(s: State, size: cython.size_t) -> cython.bint:
    """Touch the memory that a stop would fill, as fresh pages can take longer than a stop may.

    False if an exception is on its way, and so may stand for the whole batch.
    """
    reserve(address(s.backlog), s.backlog.size + size)
    for page in range(size // LITERALS_IN_A_PAGE):
        s.backlog.data[s.backlog.size + page * LITERALS_IN_A_PAGE] = 0
        if stopped_at(s, page):
            break
    return s.error is None


@cython.cfunc
@cython.nogil
def finish_adding(s: State) -> Done:
    """In this order, so that the watches reuse the backlog's memory."""
    release_vector(address(s.backlog))
    if s.unwatched.pending:
        finish_watching(s)


@cython.cfunc
@cython.inline
@cython.nogil
def catch_up(s: State) -> cython.bint:
    """Bring in all the clauses that wait. False if that was stopped."""
    if s.backlog.size > 0:
        clear_backlog(s)
    s.proof.input_closed |= s.proof.lrat
    if s.extension.reactivated.size > 0:
        restore_clauses(s)
    return s.backlog.size == 0 and (not s.unwatched.pending or finish_watching(s))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_caught_up(s: State) -> cython.bint:
    return s.backlog.size == 0 and s.extension.reactivated.size == 0 and not s.unwatched.pending


@cython.cfunc
@cython.nogil
def clear_backlog(s: State) -> Done:
    waiting = cast(cython.pointer[cython.int], s.backlog.data)
    if s.proof.lrat and s.proof.last_id == 0:
        for literal in waiting[: s.backlog.size]:
            s.proof.last_id += literal == 0
    added = add_until_stopped(s, waiting, s.backlog.size)
    s.backlog.size -= added
    memmove(waiting, waiting + added, s.backlog.size * sizeof(Lit))
    if s.backlog.size == 0:
        finish_adding(s)


@cython.cfunc
@cython.nogil
def add_until_stopped(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t
) -> cython.size_t:
    if size >= LITERALS_WORTH_POSTPONING and s.level == 0:
        postpone_watching(s)
    start: cython.size_t = 0
    for end in range(size):
        if end + 2 * LOOK_AHEAD < size:
            prefetch_variable(s, literals[end + LOOK_AHEAD], literals[end + 2 * LOOK_AHEAD])
        if literals[end] == 0:
            add_clause(s, literals + start, end - start)
            start = end + 1
        if stopped_at(s, end) and start > 0:  # or a long clause might never get in
            return start
    return size


@cython.cfunc
@cython.nogil
def add_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    if s.record.kept:
        withdraw_fixing(s)
        record_clause(s, literals, size)
    s.proof.input_clauses += 1
    s.revision += 1
    s.effort.words += size
    if import_clause(s, literals, size):
        if cython.unlikely(s.scopes.selectors.size > 0):
            confine_clause(s, literals, size)
        admit_clause(s, s.proof.input_clauses, s.clause.size < size or size == 0)


@cython.cfunc
@cython.nogil
def add_expansion(s: State) -> Done:
    """The clauses that the last constraint became."""
    literals = cast(cython.pointer[cython.int], s.draft.clauses.data)
    s.revision += 1
    start: cython.uint = 0
    for end in range(s.draft.clauses.size):
        if literals[end] == 0:
            add_clause(s, literals + start, end - start)
            start = end + 1
    s.draft.clauses.size = 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_backlog(s: State) -> cython.void:
    free(s.backlog.data)
