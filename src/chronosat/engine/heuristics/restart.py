"""Restarts: by glue in focused mode, by the Luby sequence in stable mode, or by agility."""

import cython

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_CLAUSE, NO_LIT
    from ..base.state import State
    from ..base.tables import RESTARTS_AGILITY, RESTARTS_MODE
    from ..base.types import DONE, Count, Done
    from ..output.event_kinds import RESTART
    from ..output.events import trace
    from ..store.order import reusable_level

GLUE_MARGIN = cython.declare(cython.const[cython.double], 1.1)
THEORY_RESTART_DIVISOR = cython.declare(cython.const[Count], 64)

# Agility is the share of recent assignments that flipped a saved phase (Biere, SAT 2008).
# A restart that the Luby sequence asks for is skipped while it is high.
AGILITY_LUBY_UNIT = cython.declare(cython.const[Count], 100)
AGILITY_LIMIT = cython.declare(cython.const[cython.double], 0.2)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def restart_due(s: State) -> cython.bint:
    conflicts = s.stats.conflicts - s.restarts.last
    if s.options.restarts == RESTARTS_AGILITY:
        return conflicts >= AGILITY_LUBY_UNIT * s.restarts.luby_term
    if s.options.restarts != RESTARTS_MODE:
        return False
    if s.stable:
        unit: Count = s.options.restart_interval
        if s.propagator.propagates:  # there is no focused mode then, to undo bad early decisions
            unit = unit // THEORY_RESTART_DIVISOR + 1
        return conflicts >= unit * s.restarts.luby_term
    return conflicts >= 2 and s.restarts.fast_glue > GLUE_MARGIN * s.restarts.slow_glue


@cython.cfunc
@cython.nogil
def restart(s: State) -> Done:
    s.restarts.last = s.stats.conflicts
    if s.stats.conflicts < s.wishes.expiry:  # the same wishes would be decided again
        return DONE
    advance_luby(s)
    level = s.assumptions.levels
    if s.options.restarts == RESTARTS_MODE:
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
