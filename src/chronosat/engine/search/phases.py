"""Which value a decision takes (Biere and Fleury, POS 2020).

With `target_phases`, stable mode steers towards the *target*: the longest trail without a conflict
since the last rephasing. Rephasing now and then resets the saved phases, in turn to the *best* such
trail if there is one, to what local search makes of them, and to all false or all true.
"""

import cython
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.effort import call_is_short, conflicts_in_call
    from ..core.layout import DONE, Count, Done, Level, Value, Var
    from ..core.literals import level_of, sign_of, variable_of
    from ..core.names import import_frozen
    from ..core.state import State
    from .walk import walk


# A call that is over sooner does better with the saved phases, which hold the last model.
CONFLICTS_BEFORE_TARGETS = cython.declare(cython.const[Count], 20)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def decision_phase(s: State, var: Var) -> Value:
    if s.preferred[var] != 0:
        return s.preferred[var]
    if s.stable and s.aim.target_size > 0 and s.aim.target[var] != 0:
        return s.aim.target[var]
    return s.phases[var]


@cython.cfunc
@cython.nogil
def set_phases(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Assignments that go against the new preferences are undone, so that these take effect."""
    for literal in literals[:size]:
        lit = import_frozen(s, literal)
        s.preferred[variable_of(lit)] = sign_of(lit)
        s.has_preferences = True
        if s.values[lit] < 0 and level_of(s, lit) > 0:
            backtrack(s, level_of(s, lit) - 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def begin_call(s: State) -> cython.void:
    """The last question's targets mean nothing for the new one."""
    s.aim.target_size = s.aim.best_size = 0
    s.schedule.call_conflicts = s.stats.conflicts


@cython.cfunc
@cython.inline
@cython.nogil
def update_targets(s: State, conflict_level: Level) -> Done:
    # A propagator makes conflicts costly, and targets save some.
    if not s.stable or not (s.options.target_phases or s.theory.propagates):
        return DONE
    if conflicts_in_call(s) < min(CONFLICTS_BEFORE_TARGETS, s.options.rephase_interval):
        return DONE
    size = s.frames[conflict_level].start
    if size > s.aim.target_size:
        s.aim.target_size = size
        s.stats.target_updates += 1
        copy_trail(s, s.aim.target, size)
    if size > s.aim.best_size:
        s.aim.best_size = size
        copy_trail(s, s.aim.best, size)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def copy_trail(s: State, phases: cython.pointer[Value], size: cython.uint) -> cython.void:
    for lit in s.trail.data[min(s.frames[1].start, size) : size]:
        phases[variable_of(lit)] = sign_of(lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rephase_due(s: State) -> cython.bint:
    return (
        s.stats.conflicts >= s.schedule.rephase_conflicts
        and s.options.rephase
        and not call_is_short(s)
    )


@cython.cfunc
@cython.nogil
def rephase(s: State) -> Done:
    backtrack(s, s.assumptions.levels)
    turn = s.stats.rephasings
    s.stats.rephasings += 1
    s.schedule.rephase_conflicts = s.stats.conflicts + s.options.rephase_interval * (turn + 2)
    if turn % 3 == 0:
        for var in range(s.variables):
            s.phases[var] = s.aim.best[var] or s.phases[var]
        s.aim.best_size = 0
    elif turn % 3 == 1:
        if s.options.walk and not s.theory.connected:
            walk(s)
    else:
        memset(s.phases, -1 if turn % 6 == 2 else 1, s.variables)
    memset(s.aim.target, 0, s.variables)
    s.aim.target_size = 0
