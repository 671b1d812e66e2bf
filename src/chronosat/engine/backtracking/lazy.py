"""`lscb`: note a missed implication as a lazy reason, and use it when the literal is undone.

A lazy reason's other literals are false strictly below its literal's level, so it stays valid
for as long as the literal is assigned.
"""

import cython
from cython import address

if not cython.compiled:
    from ..core.constants import NO_CLAUSE, NO_LEVEL
    from ..core.events import LAZY_REASON, REIMPLY, trace
    from ..core.layout import ClauseRef, Done, Level, Lit
    from ..core.literals import assignment_of, level_of, variable_of
    from ..core.memory import pop, push
    from ..core.state import State
    from ..core.trail import place_implied
    from ..proof.emit import prove_unit
    from .undo import backtrack


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_lazy_reason(s: State, lit: Lit) -> cython.bint:
    return assignment_of(s, lit).lazy_level != NO_LEVEL


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def lowest_level(s: State, lit: Lit) -> Level:
    """The lowest level to which one can backtrack and still find `lit` assigned."""
    assignment = assignment_of(s, lit)
    return min(assignment.level, assignment.lazy_level)


@cython.cfunc
@cython.nogil
def note_lazy_reason(s: State, lit: Lit, level: Level, reason: ClauseRef) -> Done:
    assignment_of(s, lit).lazy_level = level
    s.lazy_reasons[variable_of(lit)] = reason
    s.frames[level_of(s, lit)].has_lazy_reason = True
    if level == 0:
        prove_unit(s, lit, reason)
        s.lazy_reasons[variable_of(lit)] = NO_CLAUSE
        push(address(s.lazy_units), lit)
    trace(s, LAZY_REASON, lit, level, reason)


@cython.cfunc
@cython.nogil
def reimply_pending(s: State) -> Done:
    """Any order will do, since these lazy reasons hold only literals that backtracking kept."""
    for lit in s.pending.data[: s.pending.size]:
        level = assignment_of(s, lit).lazy_level
        reason = s.lazy_reasons[variable_of(lit)]
        assignment_of(s, lit).lazy_level = NO_LEVEL
        place_implied(s, lit, level, reason)
        s.stats.reimplications += 1
        trace(s, REIMPLY, lit, level, reason)
    s.pending.size = 0


@cython.cfunc
@cython.nogil
def reimply_lazy_units(s: State) -> Done:
    """On a trail that is never undone, they would keep the clauses that they satisfy for good."""
    while s.lazy_units.size > 0:
        lit = pop(address(s.lazy_units))
        if level_of(s, lit) > 0:
            backtrack(s, level_of(s, lit) - 1)
