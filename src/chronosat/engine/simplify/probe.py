"""Failed-literal probing: a literal whose propagation ends in a conflict yields a unit."""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import is_binary
    from ..base.effort import begin_effort, end_effort, within_effort
    from ..base.literals import negate, variable_of
    from ..base.roles import is_open
    from ..base.state import State
    from ..base.types import DONE, Done, Lit
    from ..root.changes import try_failed_literal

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
        lit = s.rounds.next_probe = (s.rounds.next_probe + 1) % (2 * s.variables)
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
