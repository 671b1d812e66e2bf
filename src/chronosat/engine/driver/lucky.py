"""Lucky phases: some formulas fall to one value for every decision, taken in the queue's order.

That is the input's order, unless a seed has shuffled it. A seed also has random values tried
first, so that it varies the models of easy formulas.
"""

import cython
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_VAR, SATISFIABLE
    from ..base.levels import all_assigned
    from ..base.limits import must_stop
    from ..base.literals import with_sign
    from ..base.random import random_below
    from ..base.roles import is_open
    from ..base.state import State
    from ..base.types import DONE, Done, Value
    from ..root.changes import propagate_root
    from ..store.order import next_variable
    from ..store.trail import open_level
    from .propagation import propagate_all


@cython.cfunc
@cython.nogil
def try_lucky_phases(s: State) -> Done:
    """Leave a model on the trail if one of the attempts meets no conflict."""
    if s.level == 0 and not propagate_root(s):
        return DONE
    for attempt in range(-1 if s.options.seed != 0 else 0, 4):
        if propagate_all(s, 0) != SATISFIABLE:
            break
        if decide_all(s, 0 if attempt < 0 else -1 if attempt % 2 == 0 else 1, attempt >= 2):
            s.stats.lucky_models += 1
            return DONE
        backtrack(s, s.assumptions.levels)
    memset(s.phases.saved, 1 if s.options.initial_phase else -1, s.variables)


@cython.cfunc
@cython.nogil
def decide_all(s: State, sign: Value, backwards: cython.bint) -> cython.bint:
    """The sign 0 stands for random values. The user's phases and priorities come first."""
    conflicts = s.stats.conflicts
    var = s.queue.newest if backwards else s.queue.oldest
    while var != NO_VAR:
        if not is_open(s, var):
            var = s.queue.links[var].older if backwards else s.queue.links[var].newer
            continue
        chosen = next_variable(s) if s.heap.ranked else var
        phase: Value = s.phases.preferred[chosen] or sign or -random_below(s, 2)
        open_level(s, with_sign(chosen, phase))
        if propagate_all(s, 0) != SATISFIABLE or s.stats.conflicts > conflicts or must_stop(s):
            return False
    return all_assigned(s)
