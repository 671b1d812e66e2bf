"""Two modes take turns of growing length.

Focused mode restarts often and follows the latest conflicts, which suits refutations. Stable mode
restarts seldom and follows long-term scores, which suits models. Focused mode earns its restarts
by learning clauses of lower glue than stable mode. Where it does not, its turns are cut short.
"""

import cython

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.effort import search_ticks
    from ..base.state import State
    from ..base.tables import MODE_BOTH
    from ..base.types import Count, Done
    from ..store.order import rebuild_order

SHORT_TURN_DIVISOR = cython.declare(cython.const[Count], 10)
# As a share of stable mode's glue, which target phases raise by steering into long trails.
GLUE_TO_BEAT = cython.declare(cython.const[cython.double], 0.85)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def mode_switch_due(s: State) -> cython.bint:
    if s.options.mode != MODE_BOTH or s.heap.ranked:
        return False
    if s.propagator.propagates:  # beside a callback the heap costs nothing, and it decides better
        return not s.stable
    if s.modes.unit == 0:
        return s.stats.conflicts >= s.options.mode_interval
    return s.stats.ticks >= s.modes.ticks


@cython.cfunc
@cython.nogil
def switch_mode(s: State) -> Done:
    mean_glue = (s.modes.turn_glue + 1.0) / (s.modes.turn_clauses + 1)
    s.modes.turn_glue = s.modes.turn_clauses = 0
    if s.stable:
        s.modes.stable_glue = mean_glue
    else:
        s.modes.focused_glue = mean_glue
    # The first turn sets the scale of all, unless a propagator cut it short.
    if s.modes.unit == 0 and not s.propagator.propagates:
        s.modes.unit = max(search_ticks(s), 1)
    s.stats.mode_switches += 1
    s.stable = not s.stable
    s.modes.ticks = s.stats.ticks + turn_length(s)

    s.restarts.luby_index = s.restarts.luby_term = 1
    rebuild_order(s)
    backtrack(s, s.assumptions.levels)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def turn_length(s: State) -> Count:
    turn = s.stats.mode_switches // 2 + 1
    ticks: Count = s.modes.unit * turn * turn
    if not s.stable and s.modes.focused_glue > GLUE_TO_BEAT * s.modes.stable_glue:
        return ticks // SHORT_TURN_DIVISOR
    return ticks
