"""Recursive minimisation: drop the literals of a learned clause that its others imply.

A reason and a lazy reason both lead to literals with a smaller pair (level, position), so the
recursion meets no cycle whichever it follows.
"""

import cython
from cython import address

if not cython.compiled:
    from ..core.arena import clause_at, literals_of
    from ..core.constants import NEEDED, NO_LEVEL, REMOVABLE, SEEN, UNEXPLAINED
    from ..core.layout import ClauseRef, Done, Var
    from ..core.literals import assignment_of, level_of, variable_of
    from ..core.memory import push
    from ..core.state import State


DEEPEST_RECURSION = cython.declare(cython.const[cython.uint], 1000)


@cython.cfunc
@cython.nogil
def minimize(s: State) -> Done:
    literals = s.clause.data
    size = s.clause.size
    for lit in literals[1:size]:
        frame = address(s.frames[level_of(s, lit)])
        position = assignment_of(s, lit).position
        frame.earliest = min(frame.earliest, position) if frame.in_clause else position
        frame.in_clause += 1

    # Removed literals go to the end, where the loop after this one still finds their levels.
    kept: cython.uint = 1
    for index in range(1, size):
        if not follows_from_clause(s, variable_of(literals[index]), 0):
            literals[kept], literals[index] = literals[index], literals[kept]
            kept += 1
    for lit in literals[1:size]:
        s.frames[level_of(s, lit)].in_clause = 0
    s.stats.minimized_literals += size - kept
    s.clause.size = kept


@cython.cfunc
@cython.nogil
def follows_from_clause(s: State, var: Var, depth: cython.uint) -> cython.bint:
    """Whether the clause's other literals imply the value of `var`, through either reason."""
    if depth > DEEPEST_RECURSION:
        return False
    assignment = address(s.assignments[var])
    frame = address(s.frames[assignment.level])
    lazy: cython.bint = frame.has_lazy_reason != 0 and s.options.lazy_minimize

    # Ordinary reasons alone lead back to the level's decision, unless an earlier literal of the
    # clause at that level is in the way.
    if not lazy and (frame.in_clause == 0 or assignment.position <= frame.earliest):
        return False
    follows: cython.bint = False
    if assignment.reason > UNEXPLAINED:
        follows = reason_follows(s, var, assignment.reason, depth)
    if not follows and lazy and assignment.lazy_level != NO_LEVEL:
        follows = assignment.lazy_level == 0 or reason_follows(s, var, s.lazy_reasons[var], depth)

    if s.marks[var] == 0:
        push(address(s.minimized), var)
    s.marks[var] |= REMOVABLE if follows else NEEDED
    return follows


@cython.cfunc
@cython.inline
@cython.nogil
def reason_follows(s: State, var: Var, reason: ClauseRef, depth: cython.uint) -> cython.bint:
    clause = clause_at(s, reason)
    for lit in literals_of(clause)[: clause.size]:
        other = variable_of(lit)
        mark = s.marks[other]
        if mark & (SEEN | REMOVABLE) or other == var or level_of(s, lit) == 0:
            continue
        if mark & NEEDED or not follows_from_clause(s, other, depth + 1):
            return False
    return True
