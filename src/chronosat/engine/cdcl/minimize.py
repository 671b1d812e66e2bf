"""Recursive minimisation: drop the literals of a learned clause that its others imply.

A reason and a lazy reason both lead to literals with a smaller pair (level, position), so the
recursion meets no cycle whichever it follows.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import (
        IN_BLOCK,
        NEEDED,
        NO_CLAUSE,
        NO_LEVEL,
        NO_LIT,
        REMOVABLE,
        SEEN,
        UNEXPLAINED,
        VIA_LAZY,
    )
    from ..base.literals import assignment_of, level_of, negate, positive, variable_of, with_sign
    from ..base.memory import pop, push
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit, Var
    from ..theories.dispatch import FOR_MINIMIZING, reason_literals

DEEPEST_RECURSION = cython.declare(cython.const[cython.uint], 1000)


@cython.cfunc
@cython.nogil
def minimize(s: State) -> Done:
    literals = s.clause.data
    size = s.clause.size
    for lit in literals[1:size]:
        frame = address(s.frames[level_of(s, lit)])
        position = assignment_of(s, lit).position
        if not frame.in_clause:
            frame.in_clause = True
            frame.earliest = position
            push(address(s.pending), level_of(s, lit))
        frame.earliest = min(frame.earliest, position)

    kept: cython.uint = 1
    for lit in literals[1:size]:
        if not follows_from_clause(s, variable_of(lit), 0):
            literals[kept] = lit
            kept += 1
    s.stats.minimized_literals += size - kept
    s.clause.size = kept
    if s.options.shrink and kept > s.pending.size + 1:
        shrink(s)
    while s.pending.size > 0:
        s.frames[pop(address(s.pending))].in_clause = False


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
    if not lazy and (not frame.in_clause or assignment.position <= frame.earliest):
        return False
    follows: cython.bint = False
    if assignment.reason > UNEXPLAINED:
        follows = reason_follows(s, var, assignment.reason, depth)
    elif cython.unlikely(assignment.reason == UNEXPLAINED):
        follows = explanation_follows(s, with_sign(var, s.values[positive(var)]), depth)
    mark: cython.uchar = REMOVABLE
    if not follows and lazy and assignment.lazy_level != NO_LEVEL:
        follows = assignment.lazy_level == 0 or reason_follows(s, var, s.lazy.reasons[var], depth)
        mark |= VIA_LAZY

    if s.marks[var] == 0:
        push(address(s.minimized), var)
    s.marks[var] |= mark if follows else NEEDED
    return follows


@cython.cfunc
@cython.inline
@cython.nogil
def reason_follows(s: State, var: Var, reason: ClauseRef, depth: cython.uint) -> cython.bint:
    clause = clause_at(s, reason)
    for lit in literals_of(clause)[: clause.size]:
        if variable_of(lit) != var and not is_redundant_in_clause(s, variable_of(lit), depth + 1):
            return False
    return True


@cython.cfunc
@cython.nogil
def explanation_follows(s: State, lit: Lit, depth: cython.uint) -> cython.bint:
    reasons = address(s.reasons)
    start = reasons.size
    follows: cython.bint = reason_literals(s, lit, FOR_MINIMIZING) == NO_CLAUSE
    while follows and reasons.size > start:
        follows = is_redundant_in_clause(s, variable_of(pop(reasons)), depth + 1)
    reasons.size = start
    return follows


@cython.cfunc
@cython.inline
@cython.nogil
def is_redundant_in_clause(s: State, var: Var, depth: cython.uint) -> cython.bint:
    if s.marks[var] & (SEEN | REMOVABLE) or s.assignments[var].level == 0:
        return True
    return not s.marks[var] & NEEDED and follows_from_clause(s, var, depth)


@cython.cfunc
@cython.nogil
def shrink(s: State) -> Done:
    """Replace the literals of each level by their unique implication point, if that adds no other.

    The method is Fleury and Biere's (SAT 2021).
    """
    s.keys.size = 0
    for lit in s.clause.data[1 : s.clause.size]:
        push_ranked(s, level_of(s, lit), lit)
    sort_by_rank(s)
    s.clause.size = 1
    start: cython.uint = 0
    while start < s.keys.size:
        end = start + 1
        while end < s.keys.size and rank_at(s, end) == rank_at(s, start):
            end += 1
        point = NO_LIT if end == start + 1 else implication_point(s, start, end)
        if point == NO_LIT:
            for index in range(start, end):
                push(address(s.clause), ranked_item(s, index))
        else:
            push(address(s.clause), negate(point))
            s.stats.shrunken_literals += end - start - 1
        start = end


@cython.cfunc
@cython.nogil
def implication_point(s: State, start: cython.uint, end: cython.uint) -> Lit:
    """For these of `s.keys`. NO_LIT if a lower literal is in the way that the clause lacks."""
    level = rank_at(s, start)
    position: cython.uint = 0
    for index in range(start, end):
        s.marks[variable_of(ranked_item(s, index))] |= IN_BLOCK
        position = max(position, assignment_of(s, ranked_item(s, index)).position)
    unresolved = end - start
    while True:
        lit = s.trail.data[position]
        position -= 1
        if not s.marks[variable_of(lit)] & IN_BLOCK or level_of(s, lit) != level:
            continue
        if unresolved == 1:
            if s.marks[variable_of(lit)] & SEEN == 0:
                s.marks[variable_of(lit)] |= SEEN
                push(address(s.analyzed), variable_of(lit))
            return lit
        if assignment_of(s, lit).reason <= UNEXPLAINED:
            return NO_LIT
        unresolved -= 1
        reason = clause_at(s, assignment_of(s, lit).reason)
        for other in literals_of(reason)[: reason.size]:
            var = variable_of(other)
            if level_of(s, other) != level:
                if not is_redundant_in_clause(s, var, 1):
                    return NO_LIT
            elif not s.marks[var] & IN_BLOCK:
                if s.marks[var] == 0:
                    push(address(s.minimized), var)
                s.marks[var] |= IN_BLOCK
                unresolved += 1
