"""Backtracking: the paper's Algorithm 3."""

import cython
from cython import address

if not cython.compiled:
    from ..core.constants import NO_CLAUSE, NO_LEVEL, NO_LIT
    from ..core.events import BACKTRACK, trace
    from ..core.layout import DONE, Done, Level, Lit
    from ..core.literals import assignment_of, negate, sign_of, variable_of
    from ..core.memory import push
    from ..core.state import State
    from ..incremental.assumptions import release_assumptions
    from ..search.decide import return_to_order
    from .policy import repair_trail


@cython.cfunc
@cython.nogil
def backtrack(s: State, level: Level) -> Done:
    """Undo every literal above `level`. Those at or below it keep their order."""
    if level >= s.level:
        return DONE
    trail = s.trail.data
    start = s.frames[level + 1].start
    kept = start
    head = min(s.head, start)
    for position in range(start, s.trail.size):
        lit = trail[position]
        assignment = assignment_of(s, lit)
        if assignment.level <= level:
            trail[kept] = lit
            assignment.position = kept
            kept += 1
            if position < s.head:
                head = kept
        elif assignment.lazy_level <= level:
            push(address(s.pending), lit)
            s.stats.repropagations += position < s.head
        else:
            assignment.lazy_level = NO_LEVEL
            unassign(s, lit)
    s.restarts.undone += s.trail.size - kept
    s.trail.size = kept
    s.head = head
    s.level = level
    s.theory.synced = min(s.theory.synced, start)
    release_assumptions(s, level)
    trace(s, BACKTRACK, NO_LIT, level, NO_CLAUSE)
    repair_trail(s, start)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unassign(s: State, lit: Lit) -> cython.void:
    var = variable_of(lit)
    s.restarts.flips += s.phases[var] != sign_of(lit)
    s.phases[var] = sign_of(lit)
    values = s.values
    values[lit] = values[negate(lit)] = 0
    return_to_order(s, var)
