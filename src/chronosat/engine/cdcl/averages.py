"""The running averages that each conflict feeds, and that restarts and modes go by."""

import cython
from cython import cast

if not cython.compiled:
    from ..base.elementary import exp, log
    from ..base.state import State
    from ..base.tables import RESTARTS_AGILITY
    from ..base.types import Count, Done

FAST_WINDOW = cython.declare(cython.const[Count], 33)
SLOW_WINDOW = cython.declare(cython.const[Count], 100000)
AGILITY_DECAY = cython.declare(cython.const[cython.double], 0.9999)


@cython.cfunc
@cython.nogil
def update_restart_averages(s: State, glue: cython.uint) -> Done:
    if s.options.restarts == RESTARTS_AGILITY:
        update_agility(s)
    elif not s.stable:
        s.restarts.samples += 1
        samples = s.restarts.samples
        s.restarts.fast_glue += (glue - s.restarts.fast_glue) / min(samples, FAST_WINDOW)
        s.restarts.slow_glue += (glue - s.restarts.slow_glue) / min(samples, SLOW_WINDOW)


@cython.cfunc
@cython.nogil
def update_agility(s: State) -> Done:
    if s.restarts.undone > 0:
        weight = 1 - exp(log(AGILITY_DECAY) * s.restarts.undone)
        flipped = cast(cython.double, s.restarts.flips) / s.restarts.undone
        s.restarts.agility += weight * (flipped - s.restarts.agility)
        s.restarts.flips = s.restarts.undone = 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def credit_mode(s: State, glue: cython.uint) -> cython.void:
    s.modes.turn_glue += glue
    s.modes.turn_clauses += 1
