"""Which value a decision takes (Biere and Fleury, POS 2020).

Stable mode steers towards the *target*: the longest trail without a conflict
since the last rephasing. The *best* phases are the longest such trail since they were last used.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.effort import call_is_short, conflicts_in_call
    from ..base.literals import level_of, sign_of, variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Level, Value, Var
    from ..store.names import import_frozen

CONFLICTS_BEFORE_TARGETS = cython.declare(cython.const[Count], 20)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def decision_phase(s: State, var: Var) -> Value:
    if s.phases.preferred[var] != 0:
        return s.phases.preferred[var]
    if s.stable and s.phases.target_size > 0 and s.phases.target[var] != 0:
        return s.phases.target[var]
    return s.phases.saved[var]


@cython.cfunc
@cython.nogil
def note_steered(s: State, var: Var) -> Done:
    while s.steered.size <= var:
        push(address(s.steered), False)
    s.steered.data[var] = True


@cython.cfunc
@cython.nogil
def set_phases(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Assignments that go against the new preferences are undone, so that these take effect."""
    for literal in literals[:size]:
        lit = import_frozen(s, literal)
        s.phases.preferred[variable_of(lit)] = sign_of(lit)
        note_steered(s, variable_of(lit))
        if s.values[lit] < 0 and level_of(s, lit) > 0:
            backtrack(s, level_of(s, lit) - 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def begin_call(s: State) -> cython.void:
    """The last question's targets mean nothing for the new one."""
    s.phases.target_size = s.phases.best_size = 0
    s.effort.call_conflicts = s.stats.conflicts


@cython.cfunc
@cython.inline
@cython.nogil
def update_targets(s: State, conflict_level: Level) -> Done:
    if not s.stable or not wants_targets(s):
        return DONE
    size = s.frames[conflict_level].start
    if size > s.phases.target_size:
        s.phases.target_size = size
        s.stats.target_updates += 1
        copy_trail(s, s.phases.target, size)
    if size > s.phases.best_size:
        s.phases.best_size = size
        copy_trail(s, s.phases.best, size)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def wants_targets(s: State) -> cython.bint:
    """A short call does better with the saved phases, which hold the last model."""
    if s.propagator.propagates:  # it makes conflicts costly, and targets save some
        return conflicts_in_call(s) >= min(CONFLICTS_BEFORE_TARGETS, s.options.rephase_interval)
    return s.options.target_phases and not call_is_short(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def copy_trail(s: State, phases: cython.pointer[Value], size: cython.uint) -> cython.void:
    for lit in s.trail.data[min(s.frames[1].start, size) : size]:
        phases[variable_of(lit)] = sign_of(lit)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_phases(s: State) -> cython.void:
    free(s.steered.data)
    free(s.phases.saved)
    free(s.phases.preferred)
    free(s.phases.target)
    free(s.phases.best)
    free(s.phases.stashed)
