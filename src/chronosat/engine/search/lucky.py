"""Lucky phases: some formulas fall to one value for every decision, taken in the input's order."""

import cython
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.constants import NO_CLAUSE
    from ..core.layout import DONE, Done, Value, Var
    from ..core.limits import must_stop
    from ..core.literals import with_sign
    from ..core.roles import is_open
    from ..core.state import State
    from ..core.trail import open_level
    from ..simplify.root import propagate_root
    from .propagate import propagate


@cython.cfunc
@cython.nogil
def try_lucky_phases(s: State) -> Done:
    """Leave a model on the trail if one of four attempts meets no conflict."""
    if not propagate_root(s):
        return DONE
    for attempt in range(4):
        if decide_all(s, -1 if attempt % 2 == 0 else 1, attempt >= 2):
            s.stats.lucky_models += 1
            return DONE
        backtrack(s, 0)
    memset(s.phases, 1 if s.options.initial_phase else -1, s.variables)


@cython.cfunc
@cython.nogil
def decide_all(s: State, sign: Value, backwards: cython.bint) -> cython.bint:
    for index in range(s.variables):
        var: Var = s.variables - 1 - index if backwards else index
        if is_open(s, var):
            open_level(s, with_sign(var, sign))
            if propagate(s) != NO_CLAUSE or must_stop(s):
                return False
    return True
