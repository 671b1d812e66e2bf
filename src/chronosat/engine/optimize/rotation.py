"""Model rotation (Belov and Marques-Silva, FMCAD 2011), for any assumptions.

An assumption is *necessary* to a core if the others have a model. From such a model, a few flips
may lead to one that lacks only another assumption, which is then necessary too, without a search.
"""

import cython
from cython import address

if not cython.compiled:
    from ..arguments.literals import Literals
    from ..base.effort import end_effort, grant_effort, within_effort
    from ..base.literals import negate, variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit, VectorPointer
    from ..constraints.table import (
        MOVABLE,
        PINNED,
        SUSPECT,
        enter_plain_clause,
        finish_table,
        need_of,
        pin_fixed_variables,
        set_true,
        start_table,
    )
    from ..constraints.types import TablePointer
    from ..store.model import copy_model
    from ..theories.members import is_in_xor
    from .types import SessionPointer

DEEPEST_ROTATION = cython.declare(cython.const[cython.uint], 600)
TICKS_PER_ROTATION = cython.declare(cython.const[Count], 20000)  # the budget for finding the next


@cython.cfunc
@cython.nogil
def prepare_table(s: State, o: SessionPointer) -> Done:
    """It is made once. The variables of XORs, which it lacks, are pinned like the fixed ones."""
    t = address(o.table)
    if t.variables == 0:
        start_table(s, t)
        if o.constrained:
            enter_plain_clause(t, o.constraint.data, o.constraint.size)
        finish_table(s, t)
        for var in range(t.variables):
            if is_in_xor(s, var):
                push(address(o.in_xors), var)
    pin_fixed_variables(s, t)
    for var in o.in_xors.data[: o.in_xors.size]:
        t.states.data[var] = PINNED


@cython.cfunc
@cython.nogil
def find_necessary(
    s: State, o: SessionPointer, missing: Lit, necessary: Literals, suspects: Literals
) -> Done:
    """Straight after a model of the other two: put in `s.clause` the necessary suspects."""
    t = address(o.table)
    s.clause.size = 0
    if s.propagator.connected:
        return DONE
    prepare_table(s, o)
    copy_model(s, address(t.is_true))
    for var in o.in_xors.data[: o.in_xors.size]:
        if var == variable_of(missing):
            return DONE
    for literal in suspects.data[: suspects.size]:
        if t.states.data[abs(literal) - 1] == MOVABLE:
            t.states.data[abs(literal) - 1] = SUSPECT
    for literal in necessary.data[: necessary.size]:
        t.states.data[abs(literal) - 1] = PINNED
    t.states.data[variable_of(missing)] = PINNED
    grant_effort(s, TICKS_PER_ROTATION)
    rotate(s, t, missing, address(s.clause), 0)
    end_effort(s, address(s.effort.assignments))


@cython.cfunc
@cython.nogil
def rotate(
    s: State, t: TablePointer, missing: Lit, found: VectorPointer, depth: cython.uint
) -> Done:
    """The assignment in hand is a model with all of the core but `missing`, which is pinned.

    `s.pending` is a stack of lists of violated sums. The assignment is left as it was.
    """
    start = s.pending.size
    flip_and_list(s, t, missing, start)
    repair(s, t, start, found, depth, True)
    set_true(t, negate(missing))
    s.pending.size = start


@cython.cfunc
@cython.nogil
def repair(
    s: State,
    t: TablePointer,
    start: cython.uint,
    found: VectorPointer,
    depth: cython.uint,
    may_move: cython.bint,
) -> Done:
    """Mend the violated sums by giving up a suspect, after one other flip if `may_move`."""
    end = s.pending.size
    if start == end or depth > DEEPEST_ROTATION:
        return DONE
    first = s.pending.data[start]
    for lit in t.literals.data[t.starts.data[first] : t.starts.data[first + 1]]:
        state = t.states.data[variable_of(lit)]
        if t.is_true.data[lit] or state == PINNED or (state == MOVABLE and not may_move):
            continue
        if not within_effort(s):
            break
        flip_and_list(s, t, lit, start)
        if state == MOVABLE:
            repair(s, t, end, found, depth, False)
        elif s.pending.size == end:
            t.states.data[variable_of(lit)] = PINNED
            push(found, negate(lit))
            s.stats.rotated_models += 1
            s.effort.limit += TICKS_PER_ROTATION
            rotate(s, t, negate(lit), found, depth + 1)
        set_true(t, negate(lit))
        s.pending.size = end


@cython.cfunc
@cython.nogil
def flip_and_list(s: State, t: TablePointer, lit: Lit, start: cython.uint) -> Done:
    """Make `lit` true. Push the sums from `start` on that stay violated, and the newly so."""
    set_true(t, lit)
    for index in range(start, s.pending.size):
        list_if_violated(s, t, s.pending.data[index])
    for term in t.occurrences.data[t.firsts.data[negate(lit)] : t.firsts.data[negate(lit) + 1]]:
        list_if_violated(s, t, t.owners.data[term])


@cython.cfunc
@cython.inline
@cython.nogil
def list_if_violated(s: State, t: TablePointer, number: cython.uint) -> Done:
    s.stats.ticks += 1 + (t.starts.data[number + 1] - t.starts.data[number]) // 8
    if need_of(t, number) > 0:
        push(address(s.pending), number)
