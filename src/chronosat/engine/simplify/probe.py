"""Failed-literal probing: a literal whose propagation ends in a conflict yields a unit."""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.constants import NO_CLAUSE
    from ..core.effort import begin_effort, end_effort, within_effort
    from ..core.layout import DONE, Done, Lit
    from ..core.literals import negate, variable_of
    from ..core.marks import clear_marks
    from ..core.roles import is_open
    from ..core.state import State
    from ..core.trail import open_level
    from ..core.watches import is_binary
    from ..proof.hints import justify
    from ..search.analyze import analyze
    from ..search.propagate import propagate
    from .root import derive_short_clause, propagate_root


PROBE_EFFORT = cython.declare(cython.const[cython.double], 0.02)


@cython.cfunc
@cython.nogil
def probe(s: State) -> Done:
    """Go on round the literals from where the last budget ended."""
    if not begin_effort(s, address(s.effort.probe), PROBE_EFFORT, 2):
        return DONE
    for _ in range(2 * s.variables):
        if not within_effort(s):
            break
        lit = s.schedule.next_probe = (s.schedule.next_probe + 1) % (2 * s.variables)
        # What a binary clause implies fails only if its cause does, so the roots suffice.
        if is_open(s, variable_of(lit)) and in_binary(s, negate(lit)) and not in_binary(s, lit):
            try_failed_literal(s, lit)
    end_effort(s, address(s.effort.probe))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def in_binary(s: State, lit: Lit) -> cython.bint:
    s.stats.ticks += 1
    for watch in s.watches[lit].data[: s.watches[lit].size]:
        if is_binary(watch) and s.values[watch.blocker] == 0:
            return True
    return False


@cython.cfunc
@cython.nogil
def try_failed_literal(s: State, lit: Lit) -> Done:
    open_level(s, lit)
    conflict = propagate(s)
    if conflict == NO_CLAUSE:
        return backtrack(s, 0)
    analyze(s, conflict, 1)
    justify(s, conflict)
    clear_marks(s, address(s.analyzed))
    backtrack(s, 0)
    s.stats.failed_literals += 1
    derive_short_clause(s)
    propagate_root(s)
