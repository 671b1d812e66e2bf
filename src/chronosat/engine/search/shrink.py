"""Shrinking: replace all of a learned clause's literals of one level by a single one.

That is the level's own implication point, and it is taken only if the way there brings in nothing
from a lower level that the clause does not imply already (Fleury and Biere, SAT 2021).
"""

import cython
from cython import address

if not cython.compiled:
    from ..core.arena import clause_at, literals_of
    from ..core.constants import NO_LIT, SHRINKING, UNEXPLAINED
    from ..core.layout import Done, Level, Lit
    from ..core.literals import assignment_of, level_of, negate, variable_of
    from ..core.memory import push
    from ..core.state import State
    from .analyze import previous_marked
    from .minimize import is_redundant_in_clause


@cython.cfunc
@cython.nogil
def shrink(s: State) -> Done:
    literals = s.clause.data
    for lit in literals[1 : s.clause.size]:
        frame = address(s.frames[level_of(s, lit)])
        frame.remaining = frame.latest = 0
    for lit in literals[1 : s.clause.size]:
        frame = address(s.frames[level_of(s, lit)])
        frame.remaining += 1
        frame.latest = max(frame.latest, assignment_of(s, lit).position)
        s.marks[variable_of(lit)] |= SHRINKING

    kept: cython.uint = 1
    for lit in literals[1 : s.clause.size]:
        frame = address(s.frames[level_of(s, lit)])
        if frame.remaining > 1:
            point = implication_point(s, level_of(s, lit))
            frame.remaining = point == NO_LIT  # 1 keeps the level's other literals, 0 drops them
            literals[kept] = lit if point == NO_LIT else negate(point)
            kept += 1
        elif frame.remaining == 1:
            literals[kept] = lit
            kept += 1
    s.stats.shrunken_literals += s.clause.size - kept
    s.clause.size = kept


@cython.cfunc
@cython.inline
@cython.nogil
def implication_point(s: State, level: Level) -> Lit:
    unresolved = s.frames[level].remaining
    position = s.frames[level].latest + 1
    while True:
        position = previous_marked(s, position, level, SHRINKING)
        lit = s.trail.data[position]
        if unresolved == 1:
            return lit
        unresolved -= 1
        if assignment_of(s, lit).reason == UNEXPLAINED:
            return NO_LIT
        reason = clause_at(s, assignment_of(s, lit).reason)
        for other in literals_of(reason)[: reason.size]:
            var = variable_of(other)
            if level_of(s, other) != level:
                if not is_redundant_in_clause(s, var, 0):
                    return NO_LIT
            elif not s.marks[var] & SHRINKING:
                if s.marks[var] == 0:
                    push(address(s.minimized), var)
                s.marks[var] |= SHRINKING
                unresolved += 1
