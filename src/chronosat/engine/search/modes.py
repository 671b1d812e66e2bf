"""Two modes take turns of growing length.

Focused mode restarts often and follows the latest conflicts, which suits refutations. Stable mode
restarts seldom and follows long-term scores, which suits models. Focused mode earns its restarts
by learning clauses of lower glue than stable mode. Where it does not, its turns are cut short.
"""

import cython

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.layout import Count, Done
    from ..core.state import State
    from .decide import rebuild_order


# The values of `options.mode`.
BOTH_MODES = cython.declare(cython.const[cython.int], 0)
STABLE_ONLY = cython.declare(cython.const[cython.int], 2)

SHORT_TURN_DIVISOR = cython.declare(cython.const[Count], 10)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def mode_switch_due(s: State) -> cython.bint:
    if s.options.mode != BOTH_MODES:
        return False
    if s.theory.propagates:  # beside a callback the heap costs nothing, and it decides better
        return not s.stable
    if s.schedule.mode_unit == 0:
        return s.stats.conflicts >= s.options.mode_interval
    return s.stats.ticks >= s.schedule.mode_ticks


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def credit_mode(s: State, glue: cython.uint) -> cython.void:
    s.schedule.turn_glue += glue
    s.schedule.turn_clauses += 1


@cython.cfunc
@cython.nogil
def switch_mode(s: State) -> Done:
    mean_glue = (s.schedule.turn_glue + 1.0) / (s.schedule.turn_clauses + 1)
    s.schedule.turn_glue = s.schedule.turn_clauses = 0
    if s.stable:
        s.schedule.stable_glue = mean_glue
    else:
        s.schedule.focused_glue = mean_glue
    # The first turn sets the scale of all, unless a propagator cut it short.
    if s.schedule.mode_unit == 0 and not s.theory.propagates:
        s.schedule.mode_unit = max(s.stats.ticks - s.stats.inprocessing_ticks, 1)
    s.stats.mode_switches += 1
    s.stable = not s.stable
    s.schedule.mode_ticks = s.stats.ticks + turn_length(s)

    s.restarts.luby_index = s.restarts.luby_term = 1
    rebuild_order(s)
    backtrack(s, s.assumptions.levels)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def turn_length(s: State) -> Count:
    turn = s.stats.mode_switches // 2 + 1
    ticks: Count = s.schedule.mode_unit * turn * turn
    if not s.stable and s.schedule.focused_glue > s.schedule.stable_glue:
        return ticks // SHORT_TURN_DIVISOR
    return ticks
