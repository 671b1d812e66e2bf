"""Two modes take turns with equal, growing shares of the work.

Focused mode restarts often and follows the latest conflicts, which suits refutations. Stable mode
restarts seldom and follows long-term scores, which suits models.
"""

import cython

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.layout import Count, Done
    from ..core.literals import positive
    from ..core.state import State
    from .decide import return_to_order


# The values of `options.mode`.
BOTH_MODES = cython.declare(cython.const[cython.int], 0)
STABLE_ONLY = cython.declare(cython.const[cython.int], 2)

FIRST_MODE_CONFLICTS = cython.declare(cython.const[Count], 1000)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def mode_switch_due(s: State) -> cython.bint:
    if s.options.mode != BOTH_MODES:
        return False
    return s.stats.conflicts >= FIRST_MODE_CONFLICTS and s.stats.ticks >= s.schedule.mode_ticks


@cython.cfunc
@cython.nogil
def switch_mode(s: State) -> Done:
    if s.stats.mode_switches == 0:
        s.schedule.mode_unit = s.stats.ticks
    s.stats.mode_switches += 1
    turn = s.stats.mode_switches // 2 + 1
    s.schedule.mode_ticks = s.stats.ticks + s.schedule.mode_unit * turn * turn

    s.stable = not s.stable
    s.restarts.luby_index = s.restarts.luby_term = 1
    for var in range(s.variables):
        if s.values[positive(var)] == 0:
            return_to_order(s, var)
    backtrack(s, s.assumptions.levels)
