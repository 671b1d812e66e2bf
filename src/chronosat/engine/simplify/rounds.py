"""When the search pauses for simplification, and in what order the techniques run."""

import cython
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..backtracking.policy import recover_missed_implications
    from ..backtracking.undo import backtrack
    from ..core.effort import LEAST_ALLOWANCE
    from ..core.layout import DONE, Count, Done
    from ..core.state import State
    from ..search.decide import rebuild_order
    from ..search.sweep import sweep_if_new_units
    from .congruence import find_congruences
    from .eliminate import subsume_and_eliminate
    from .extension import may_eliminate
    from .probe import probe
    from .root import propagate_root
    from .substitute import substitute
    from .vivify import vivify


# Where conflicts are rare or costly, ticks call for a round: first at this many for each literal
# of the input, then whenever they have grown by this factor.
FIRST_TICKS_PER_WORD = cython.declare(cython.const[Count], 10)
TICK_GROWTH = cython.declare(cython.const[Count], 4)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def simplification_due(s: State) -> cython.bint:
    if s.stats.conflicts >= s.schedule.simplify_conflicts:
        return True
    least = LEAST_ALLOWANCE + FIRST_TICKS_PER_WORD * s.effort.words
    return s.stats.ticks >= max(least, s.schedule.simplify_ticks)


@cython.cfunc
@cython.nogil
def simplify(s: State) -> Done:
    s.stats.simplifications += 1
    interval = s.options.simplify_interval * (s.stats.simplifications + 1)
    s.schedule.simplify_conflicts = s.stats.conflicts + interval
    s.schedule.simplify_ticks = TICK_GROWTH * s.stats.ticks
    if not any_technique_enabled(s):
        return DONE

    backtrack(s, 0)
    recover_missed_implications(s)
    # Trial assignments are no steps of the search: they must not show, nor leave their phases.
    checking, tracing = s.checking, s.tracing
    s.checking = s.tracing = False
    memcpy(s.aim.stashed, s.phases, s.variables)
    if propagate_root(s):
        sweep_if_new_units(s)
        run_techniques(s)
    memcpy(s.phases, s.aim.stashed, s.variables)
    rebuild_order(s)
    s.schedule.simplify_ticks = TICK_GROWTH * s.stats.ticks
    s.checking, s.tracing = checking, tracing


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def any_technique_enabled(s: State) -> cython.bint:
    o = s.options
    return o.congruence or o.substitute or o.probe or o.vivify or o.subsume or o.eliminate


@cython.cfunc
@cython.nogil
def run_techniques(s: State) -> Done:
    """Each starts and ends at level 0 with everything watched and propagated."""
    if s.options.congruence:
        find_congruences(s)
    if s.options.substitute and may_eliminate(s):
        substitute(s)
    if s.options.probe:
        probe(s)
    if s.options.vivify:
        vivify(s)
    if s.options.subsume or s.options.eliminate:
        subsume_and_eliminate(s)
