"""The one loop that joins the clauses, the theories and the assumptions."""

import cython

if not cython.compiled:
    from ..backtracking.policy import recover_missed_implications
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_CLAUSE, SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.levels import units_have_piled_up
    from ..base.limits import must_stop
    from ..base.state import State
    from ..base.types import Done
    from ..cdcl.attach import empty_inbox
    from ..cdcl.conflict import resolve_conflict
    from ..cdcl.propagate import propagate
    from ..constraints.decomposition import decompose, decomposition_due
    from ..cutting.schedule import resolve_by_cutting
    from ..store.inbox import has_mail
    from ..theories.dispatch import constraints_due, propagate_constraints
    from ..theories.members import violated_linear
    from ..theories.propagator import ask_to_check, ask_to_propagate, propagator_due
    from .assumptions import assume_next, assumptions_hold

# How `propagate_all` goes about it.
LEARNING = cython.declare(cython.const[cython.uint], 1)  # a false clause does not end it
CONSULTING = cython.declare(cython.const[cython.uint], 2)  # a user propagator takes part


@cython.cfunc
@cython.inline
@cython.nogil
def propagate_all(s: State, manner: cython.uint) -> cython.int:
    """SATISFIABLE once the assumptions hold and nothing is left to imply. The cheapest go first."""
    while not s.inconsistent:
        conflict = propagate(s)
        if conflict != NO_CLAUSE:
            if not manner & LEARNING:
                break
            if cython.unlikely(s.cutting.active):
                resolve_by_cutting(s, conflict, cython.NULL)
            else:
                resolve_conflict(s, conflict)
        elif decomposition_due(s):
            decompose(s)
        elif constraints_due(s):
            conflict = propagate_constraints(s)
            if conflict != NO_CLAUSE and s.cutting.active:
                resolve_by_cutting(s, conflict, violated_linear(s))
            elif conflict != NO_CLAUSE or has_mail(s):
                resolve_conflict(s, conflict if conflict != NO_CLAUSE else empty_inbox(s))
        elif not assumptions_hold(s):
            if not assume_next(s):
                break
        elif manner & CONSULTING and propagator_due(s):
            consult_propagator(s)
        else:
            return SATISFIABLE
        if must_stop(s) and not s.inconsistent:
            return UNDECIDED
    return UNSATISFIABLE


@cython.cfunc
@cython.nogil
def propagate_assumptions(s: State, manner: cython.uint) -> cython.int:
    """Leave on the trail just what propagation derives."""
    backtrack(s, 0 if s.propagator.connected or units_have_piled_up(s) else s.assumptions.levels)
    recover_missed_implications(s)
    s.propagator.owes_call |= manner & CONSULTING != 0
    return propagate_all(s, manner)


@cython.cfunc
@cython.nogil
def consult_propagator(s: State) -> Done:
    size = s.trail.size
    if ask_to_propagate(s):
        resolve_conflict(s, empty_inbox(s))
    # What a conflict or an error kept us from using may still hold, so ask until nothing changes.
    s.propagator.owes_call = s.limits.stop or s.trail.size != size or s.seen_by_propagator < size


@cython.cfunc
@cython.nogil
def propagator_accepts(s: State) -> cython.bint:
    """The full assignment on the trail."""
    if not s.propagator.checks:
        return True
    if not ask_to_check(s):
        return False
    accepted: cython.bint = s.propagator.clauses.size == 0
    resolve_conflict(s, empty_inbox(s))
    return accepted
