"""Rephasing: now and then stable mode resets the saved phases.

They become in turn the best phases, what local search makes of them, and all false or all true.
"""

import cython
from cython import cast
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.effort import call_is_short
    from ..base.elementary import LOG_OF_10, log
    from ..base.state import State
    from ..base.tables import AGAINST_WALK, MODE_FOCUSED
    from ..base.types import Count, Done
    from ..heuristics.weighting import repair_phases
    from ..root.features import may_use
    from ..theories.members import constraint_words, has_linears
    from ..walking.probsat import walk
    from ..walking.warmup import warm_up
    from .following import aim_at_saved_phases


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rephase_due(s: State) -> cython.bint:
    if s.stats.conflicts < s.phases.rephase_conflicts or not s.options.rephase:
        return False
    return (s.stable or s.options.mode == MODE_FOCUSED) and not call_is_short(s)


@cython.cfunc
@cython.nogil
def rephase(s: State) -> Done:
    backtrack(s, s.assumptions.levels)
    turn = s.stats.rephasings
    s.stats.rephasings += 1
    stretch = log(turn + 10.0) / LOG_OF_10
    interval = s.options.rephase_interval * (turn + 1) * stretch * stretch * stretch
    s.phases.rephase_conflicts = s.stats.conflicts + cast(Count, interval)
    if turn % 3 == 0:
        for var in range(s.variables):
            s.phases.saved[var] = s.phases.best[var] or s.phases.saved[var]
        s.phases.best_size = 0
    elif turn % 3 == 2:
        memset(s.phases.saved, -1 if turn % 6 == 2 else 1, s.variables)
    elif may_use(s, s.options.walk, AGAINST_WALK):
        # The walk sees only clauses, so they must be most of the problem.
        if s.irredundant >= constraint_words(s):
            warm_up(s)
            walk(s)
        if has_linears(s) and not s.unwatched.pending:
            repair_phases(s)
    aim_at_saved_phases(s)
