"""Decisions."""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.effort import finding_models_easily
    from ..base.literals import positive, with_sign
    from ..base.memory import pop
    from ..base.state import State
    from ..base.types import Done, Lit, Var
    from ..cdcl.phases import decision_phase
    from ..enumeration.types import CursorPointer
    from ..store.order import next_variable, priority
    from ..store.trail import open_level
    from ..theories.propagator import propagators_decision
    from .wishes import next_wish

LONGEST_COMPARED_PROJECTION = cython.declare(cython.const[cython.uint], 512)


@cython.cfunc
@cython.nogil
def decide(s: State) -> Done:
    lit = scripted_decision(s)
    if lit == NO_LIT and s.wishes.expiry > 0:
        lit = next_wish(s)
    if lit == NO_LIT and s.propagator.decides:
        lit = propagators_decision(s)
    if lit == NO_LIT:
        var = next_variable(s)
        if s.enumeration != cython.NULL:
            var = prefer_projected(s, var)
        lit = with_sign(var, decision_phase(s, var))
    s.stats.decisions += 1
    open_level(s, lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def scripted_decision(s: State) -> Lit:
    while s.script.size > 0:
        lit = pop(address(s.script))
        if s.values[lit] == 0:
            return lit
    return NO_LIT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def prefer_projected(s: State, best: Var) -> Var:
    """The variable to decide in place of `best` during an enumeration."""
    cursor = s.enumeration
    if is_projected(cursor, best) or not finding_models_easily(s):
        return best
    if cursor.projection.size > LONGEST_COMPARED_PROJECTION:
        return next_projected(s, cursor, best)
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
def next_projected(s: State, cursor: CursorPointer, otherwise: Var) -> Var:
    """The first that is unassigned. The scan begins afresh for each model and after a conflict."""
    if cursor.scan_conflicts != s.stats.conflicts:
        cursor.scanned, cursor.scan_conflicts = 0, s.stats.conflicts
    start = cursor.scanned
    for var in cursor.projection.data[start : cursor.projection.size]:
        if s.values[positive(var)] == 0:
            otherwise = var
            break
        cursor.scanned += 1
    s.stats.ticks += (cursor.scanned - start) // 8
    return otherwise


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_projected(cursor: CursorPointer, var: Var) -> cython.bint:
    return var < cursor.places.size and cursor.places.data[var] != 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_script(s: State) -> cython.void:
    free(s.script.data)
