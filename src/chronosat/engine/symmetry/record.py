"""The *record*: a copy of the user's clauses, in which fixing looks for symmetries.

Fixing removes models, so it is withdrawn whenever the question changes. That only takes making its
guard true. Once it is hardened, the engine must forget all but its variables, and take the recorded
clauses in again.
"""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.clauses import HEADER_WORDS, NOTHING_CHANGED
    from ..base.constants import FROZEN, HIDDEN, NO_LEVEL, NO_LIT, NO_VAR, UNEXPLAINED
    from ..base.levels import note_trail_change
    from ..base.literals import level_of, root_value, variable_of
    from ..base.memory import extend, push, release_vector
    from ..base.names import export_literal, find_literal, is_named
    from ..base.state import State
    from ..base.types import DONE, Done
    from ..cdcl.attach import assert_unit
    from ..store.order import rebuild_order
    from ..store.queue import enqueue
    from ..store.watches import unwatch_all
    from .budget import close_budget

RECORD_SLACK = cython.declare(cython.const[cython.size_t], 4096)


@cython.cfunc
@cython.nogil
def record_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    extend(address(s.fixing.record), cast(cython.pointer[cython.uint], literals), size)
    push(address(s.fixing.record), 0)


@cython.cfunc
@cython.nogil
def tidy_record(s: State) -> Done:
    """Whenever it has doubled, level 0 takes the place of the clauses that it satisfies."""
    f = address(s.fixing)
    if f.record.size < f.tidy_size or s.scopes.selectors.size > 0 or f.tried:
        return DONE
    if f.tidy_size > 0:
        literals = cast(cython.pointer[cython.int], f.record.data)
        start: cython.uint = 0
        kept: cython.uint = 0
        satisfied: cython.bint = False
        for literal in literals[: f.record.size]:
            literals[kept] = literal
            kept += 1
            if literal != 0:
                satisfied = satisfied or root_value(s, find_literal(s, literal)) > 0
            else:
                start = kept = start if satisfied else kept
                satisfied = False
        f.record.size = kept
        for lit in s.trail.data[: s.trail.size]:
            if level_of(s, lit) == 0 and is_named(s, variable_of(lit)):
                push(address(f.record), export_literal(s, lit))
                push(address(f.record), 0)
    f.tidy_size = 2 * cast(cython.size_t, f.record.size) + RECORD_SLACK


@cython.cfunc
@cython.nogil
def drop_record(s: State) -> Done:
    s.fixing.recording = False
    release_vector(address(s.fixing.record))


@cython.cfunc
@cython.inline
@cython.nogil
def withdraw_fixing(s: State) -> Done:
    """The one hook: the question is about to change. An unsatisfiable formula has lost no model."""
    f = address(s.fixing)
    if not f.tried or s.inconsistent:
        return DONE
    s.stats.symmetry_withdrawals += f.clauses.size > 0
    if f.hardened:
        forget_clauses(s)
        s.backlog, f.record = f.record, s.backlog
    elif f.guard != NO_LIT:
        s.revision += 1
        assert_unit(s, f.guard)
    f.clauses.size, f.guard = 0, NO_LIT
    f.hardened = f.tried = f.finished = False
    close_budget(s)
    f.answered = True


@cython.cfunc
@cython.nogil
def forget_clauses(s: State) -> Done:
    """And all that followed from them. The variables keep their numbers, phases and scores."""
    s.revision += 1
    note_trail_change(s, 0)
    s.trail.size = s.head = s.level = s.lazy.units.size = 0
    s.assumptions.levels = s.assumptions.holding = s.assumptions.holding_level = 0
    s.stats.fixed_variables = s.cleaning.units = s.eliminated = s.irredundant = 0
    s.recycling.unused.size = s.effort.words = 0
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
    free(s.fixing.record.data)
    free(s.fixing.clauses.data)
    free(s.fixing.premises.data)
    free(s.fixing.blamed.data)
