"""The *record*: a copy of the user's clauses, in which fixing looks for symmetries.

Fixing removes models. When a call needs them all, the engine forgets everything but its variables,
and takes the recorded clauses in again.
"""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.clauses import HEADER_WORDS, NOTHING_CHANGED
    from ..base.constants import FROZEN, HIDDEN, NO_LEVEL, NO_VAR, UNEXPLAINED
    from ..base.levels import note_trail_change
    from ..base.memory import release_vector, reserve
    from ..base.state import State
    from ..base.types import Done
    from ..store.order import rebuild_order
    from ..store.queue import enqueue
    from ..store.watches import unwatch_all

# After the first call, a record may grow to twice its size and this. Then it is given up.
RECORD_SLACK = cython.declare(cython.const[cython.size_t], 4096)


@cython.cfunc
@cython.inline
@cython.nogil
def record_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    record = address(s.fixing.input)
    if record.size + size >= s.fixing.most_input:
        return drop_record(s)
    reserve(record, record.size + size + 1)
    for index in range(size):
        record.data[record.size + index] = literals[index]
    record.data[record.size + size] = 0
    record.size += size + 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def limit_record(s: State) -> cython.void:
    s.fixing.most_input = min(
        s.fixing.most_input, 2 * cast(cython.size_t, s.fixing.input.size) + RECORD_SLACK
    )


@cython.cfunc
@cython.nogil
def drop_record(s: State) -> Done:
    s.fixing.recording = s.fixing.wanted = False
    release_vector(address(s.fixing.input))


@cython.cfunc
@cython.inline
@cython.nogil
def withdraw_fixing(s: State) -> Done:
    """Get back the models that fixing has removed. An unsatisfiable formula has lost none."""
    if s.fixing.in_force and not s.inconsistent:
        forget_clauses(s)
        s.backlog, s.fixing.input = s.fixing.input, s.backlog
        s.fixing.clauses.size = s.effort.words = s.fixing.last_try = 0
        s.fixing.in_force = s.fixing.finished = False
        s.stats.symmetry_withdrawals += 1


@cython.cfunc
@cython.nogil
def forget_clauses(s: State) -> Done:
    """And all that followed from them. The variables keep their numbers, phases and scores."""
    s.revision += 1
    note_trail_change(s, 0)
    s.trail.size = s.head = s.level = s.lazy.units.size = 0
    s.assumptions.levels = s.assumptions.holding = s.assumptions.holding_level = 0
    s.stats.fixed_variables = s.cleaning.units = s.eliminated = s.irredundant = 0
    s.clauses.size = s.inbox.clauses.size = s.inbox.units.size = 0
    s.arena.size = UNEXPLAINED + HEADER_WORDS
    s.first_changed = NOTHING_CHANGED
    s.unwatched.pending = False
    unwatch_all(s)
    s.extension.stack.size = s.extension.blocks.size = 0
    s.extension.reactivated.size = s.extension.factored.size = 0
    s.queue.oldest = s.queue.newest = s.queue.cursor = NO_VAR
    memset(s.values, 0, 2 * s.variables)
    s.frames[0].has_lazy_reason = False
    for var in range(s.variables):
        s.assignments[var].lazy_level = NO_LEVEL
        s.roles[var] &= FROZEN | HIDDEN
        enqueue(s, var)
    rebuild_order(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_record(s: State) -> cython.void:
    free(s.fixing.input.data)
    free(s.fixing.clauses.data)


@cython.cfunc
@cython.nogil
def leave_symmetry(s: State) -> Done:
    """Fixing looks at clauses alone, so it stays off once there is more to the formula."""
    withdraw_fixing(s)
    drop_record(s)
    s.revision += 1
