"""Setting up a state, growing it by variables, and releasing it. All else starts as zero."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.core.machine import free
from cython.cimports.libc.string import memcpy, memset

if not cython.compiled:
    from ..search.decide import add_to_order
    from ..search.modes import STABLE_ONLY
    from .arena import HEADER_WORDS, NOTHING_CHANGED
    from .constants import NO_CLAUSE, NO_LEVEL, NO_VAR, UNEXPLAINED
    from .layout import (
        DONE,
        Assignment,
        ClauseRef,
        Count,
        Done,
        Frame,
        Link,
        Value,
        Var,
        Vector,
        WatchList,
        Workspace,
    )
    from .literals import positive
    from .memory import grown_capacity, push, reallocate, release_vector, reserve
    from .pool import release_pool
    from .state import State


@cython.cfunc
@cython.nogil
def initialize(s: State) -> Done:
    s.random = s.options.seed
    s.first_changed = NOTHING_CHANGED
    s.queue.oldest = s.queue.newest = s.queue.cursor = NO_VAR
    s.heap.increment = 1
    s.stable = s.options.mode == STABLE_ONLY
    s.schedule.reduce_conflicts = s.options.reduce_interval
    s.schedule.rephase_conflicts = s.options.rephase_interval
    s.schedule.simplify_conflicts = s.options.simplify_interval
    s.restarts.luby_index = s.restarts.luby_term = 1
    for _ in range(UNEXPLAINED + HEADER_WORDS):  # which so reads as a clause without literals
        push(address(s.arena), 0)
    reserve_variables(s, 1)
    memset(s.frames, 0, sizeof(Frame))


@cython.cfunc
@cython.nogil
def new_variable(s: State) -> Var:
    var = s.variables
    reserve_variables(s, var + 1)
    for lit in range(positive(var), positive(var + 1)):
        s.values[lit] = 0
        s.watches[lit] = WatchList(data=cython.NULL, size=0, capacity=0)
        s.assumptions.stamps[lit] = 0
        if s.proof.lrat:
            s.proof.supposed[lit] = False
    s.assignments[var] = Assignment(level=0, position=0, reason=NO_CLAUSE, lazy_level=NO_LEVEL)
    s.phases[var] = s.aim.stashed[var] = 1 if s.options.initial_phase else -1
    s.preferred[var] = s.roles[var] = s.marks[var] = s.aim.target[var] = s.aim.best[var] = 0
    s.variables += 1
    add_to_order(s, var)
    return var


@cython.cfunc
@cython.inline
@cython.nogil
def resize(array: cython.p_void, count: cython.size_t, size: cython.size_t) -> Done:
    """`array` is the address of the pointer to the array."""
    block = cython.declare(cython.p_void, cython.NULL)
    memcpy(address(block), array, sizeof(block))
    block = reallocate(block, count, size)
    memcpy(array, address(block), sizeof(block))


@cython.cfunc
@cython.nogil
def reserve_variables(s: State, needed: cython.size_t) -> Done:
    if needed <= s.capacity:
        return DONE
    count: cython.size_t = grown_capacity(s.capacity, needed)
    resize(address(s.values), 2 * count, sizeof(Value))
    resize(address(s.watches), 2 * count, sizeof(WatchList))
    resize(address(s.assumptions.stamps), 2 * count, sizeof(cython.uint))
    resize(address(s.assignments), count, sizeof(Assignment))
    resize(address(s.lazy_reasons), count, sizeof(ClauseRef))
    resize(address(s.phases), count, sizeof(Value))
    resize(address(s.preferred), count, sizeof(Value))
    resize(address(s.roles), count, sizeof(cython.uchar))
    resize(address(s.marks), count, sizeof(cython.uchar))
    resize(address(s.names.of_variable), count, sizeof(cython.int))
    resize(address(s.heap.slots), count, sizeof(cython.uint))
    resize(address(s.heap.scores), count, sizeof(cython.double))
    resize(address(s.queue.links), count, sizeof(Link))
    resize(address(s.aim.target), count, sizeof(Value))
    resize(address(s.aim.best), count, sizeof(Value))
    resize(address(s.aim.stashed), count, sizeof(Value))
    resize(address(s.block_of), count, sizeof(cython.uint))
    resize(address(s.frames), count + 1, sizeof(Frame))
    if s.proof.lrat:
        resize(address(s.proof.unit_ids), 2 * count, sizeof(Count))
        resize(address(s.proof.supposed), 2 * count, sizeof(cython.uchar))
    # These two never outgrow the variables, so the hot loops append to them unchecked.
    reserve(address(s.trail), count)
    reserve(address(s.heap.tree), count)
    s.capacity = count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def release(s: State) -> cython.void:
    if s.released:
        return
    s.released = True
    release_pool(address(s.pool))
    release_pool(address(s.names.pool))
    free(s.values)
    free(s.watches)
    free(s.assignments)
    free(s.lazy_reasons)
    free(s.phases)
    free(s.preferred)
    free(s.roles)
    free(s.marks)
    free(s.backlog.data)
    free(s.inbox.data)
    free(s.inbox_units.data)
    free(s.names.pages)
    free(s.names.of_variable)
    free(s.arena.data)
    free(s.clauses.data)
    free(s.trail.data)
    free(s.frames)
    free(s.lazy_units.data)
    free(s.heap.tree.data)
    free(s.heap.slots)
    free(s.heap.scores)
    free(s.queue.links)
    free(s.assumptions.literals.data)
    free(s.assumptions.stamps)
    free(s.assumptions.constraint.data)
    free(s.assumptions.core.data)
    free(s.theory.reports.data)
    free(s.theory.assigned.data)
    free(s.theory.unassigned.data)
    free(s.theory.implied.data)
    free(s.theory.clauses.data)
    free(s.theory.explanation.data)
    free(s.aim.target)
    free(s.aim.best)
    free(s.aim.stashed)
    free(s.extension.data)
    free(s.blocks.data)
    free(s.block_of)
    free(s.revived.data)
    free(s.factored.data)
    free(s.seat.outgoing.data)
    free(s.seat.incoming.data)
    free(s.proof.buffer)
    free(s.proof.unit_ids)
    free(s.proof.hints.data)
    free(s.proof.cited.data)
    free(s.proof.supposed)
    free(s.proof.suppositions.data)
    free(s.proof.stack.data)
    free(s.clause.data)
    free(s.analyzed.data)
    free(s.minimized.data)
    free(s.pending.data)
    free(s.keys.data)
    free(s.spare_keys.data)
    free(s.script.data)
    release_workspace(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def release_workspace(s: State) -> cython.void:
    vectors = cast(cython.pointer[Vector], address(s.work))
    for index in range(sizeof(Workspace) // sizeof(Vector)):
        release_vector(address(vectors[index]))
