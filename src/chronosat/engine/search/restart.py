"""Restarts: by glue in focused mode, by the Luby sequence in stable mode, or by agility."""

import cython
from cython import cast
from cython.cimports.libc.math import exp, log

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.constants import NO_CLAUSE, NO_LIT
    from ..core.events import RESTART, trace
    from ..core.layout import DONE, Count, Done
    from ..core.state import State
    from .decide import reusable_level


# The values of `options.restarts`.
BY_MODE = cython.declare(cython.const[cython.int], 0)
BY_AGILITY = cython.declare(cython.const[cython.int], 1)

FAST_WINDOW = cython.declare(cython.const[Count], 33)
SLOW_WINDOW = cython.declare(cython.const[Count], 100000)
GLUE_MARGIN = cython.declare(cython.const[cython.double], 1.1)
THEORY_RESTART_DIVISOR = cython.declare(cython.const[Count], 64)

# Agility is the share of recent assignments that flipped a saved phase (Biere, SAT 2008).
# A restart that the Luby sequence asks for is skipped while it is high.
AGILITY_LUBY_UNIT = cython.declare(cython.const[Count], 100)
AGILITY_DECAY = cython.declare(cython.const[cython.double], 0.9999)
AGILITY_LIMIT = cython.declare(cython.const[cython.double], 0.2)


@cython.cfunc
@cython.nogil
def update_restart_averages(s: State, glue: cython.uint) -> Done:
    if s.options.restarts == BY_AGILITY:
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
def restart_due(s: State) -> cython.bint:
    conflicts = s.stats.conflicts - s.restarts.last
    if s.options.restarts == BY_AGILITY:
        return conflicts >= AGILITY_LUBY_UNIT * s.restarts.luby_term
    if s.options.restarts != BY_MODE:
        return False
    if s.stable:
        unit: Count = s.options.restart_interval
        if s.theory.propagates:  # there is no focused mode then, to undo bad early decisions
            unit = unit // THEORY_RESTART_DIVISOR + 1
        return conflicts >= unit * s.restarts.luby_term
    return conflicts >= 2 and s.restarts.fast_glue > GLUE_MARGIN * s.restarts.slow_glue


@cython.cfunc
@cython.nogil
def restart(s: State) -> Done:
    s.restarts.last = s.stats.conflicts
    advance_luby(s)
    level = s.assumptions.levels
    if s.options.restarts == BY_MODE:
        level = reusable_level(s, level, s.level)
    elif s.restarts.agility > AGILITY_LIMIT:
        return DONE
    s.stats.restarts += 1
    trace(s, RESTART, NO_LIT, level, NO_CLAUSE)
    backtrack(s, level)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def advance_luby(s: State) -> cython.void:
    """Knuth's reluctant doubling: 1, 1, 2, 1, 1, 2, 4, ..."""
    index = s.restarts.luby_index
    if index & (~index + 1) == s.restarts.luby_term:
        s.restarts.luby_index += 1
        s.restarts.luby_term = 1
    else:
        s.restarts.luby_term *= 2
