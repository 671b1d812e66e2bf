"""Conflict analysis to the first unique implication point: the paper's Algorithm 4.

The resolvent is held in two parts. Its literals below the conflict level are in `s.clause`, after
a slot for the asserting literal. Those at the conflict level are only marked and counted.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LEVEL, NO_LIT, SEEN, UNEXPLAINED, VIA_LAZY
    from ..base.levels import has_lazy_reason, highest_level
    from ..base.literals import assignment_of, level_of, negate, variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import ClauseRef, Level, Lit
    from ..output.event_kinds import RESOLVE
    from ..output.events import trace
    from ..theories.dispatch import FOR_LEARNING, reason_literals
    from .tiers import note_use


@cython.cfunc
@cython.nogil
def analyze(s: State, conflict: ClauseRef, level: Level) -> Level:
    """Leave the learned clause in `s.clause` and return its level.

    That is 0 for the empty clause, and NO_LEVEL if a user propagator failed to explain a literal.
    """
    s.clause.size = 0
    push(address(s.clause), NO_LIT)
    unresolved = add_to_resolvent(s, conflict, level)
    position = s.trail.size
    while True:
        position = previous_seen(s, position, level)
        lit = s.trail.data[position]
        lazy = resolves_lazily(s, lit)
        if unresolved == 1 and not lazy:
            s.clause.data[0] = negate(lit)
            return level

        reason = assignment_of(s, lit).reason
        if lazy:
            reason = s.lazy.reasons[variable_of(lit)]
            s.marks[variable_of(lit)] |= VIA_LAZY
        elif cython.unlikely(reason == UNEXPLAINED):
            if (reason := reason_literals(s, lit, FOR_LEARNING)) == UNEXPLAINED:
                return NO_LEVEL
            unresolved += add_literals(s, s.reasons.data, s.reasons.size, level)
            s.reasons.size = 0
        trace(s, RESOLVE, lit, level, reason)
        unresolved -= 1
        if reason != NO_CLAUSE:
            unresolved += add_to_resolvent(s, reason, level)

        if unresolved == 0:
            # A lazy reason emptied the level. The next one's literals may stand later on the trail.
            level = highest_level(s, s.clause.data + 1, s.clause.size - 1)
            if level == 0:
                s.clause.size = 0
                return 0
            unresolved = reopen_level(s, level)
            position = s.trail.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def resolves_lazily(s: State, lit: Lit) -> cython.bint:
    return has_lazy_reason(s, lit) and s.options.lazy_analysis


@cython.cfunc
@cython.inline
@cython.nogil
def add_to_resolvent(s: State, ref: ClauseRef, level: Level) -> cython.uint:
    """Add the clause's new literals, and return how many of them are at the conflict level."""
    clause = clause_at(s, ref)
    if clause.redundant:
        note_use(s, clause)
    return add_literals(s, literals_of(clause), clause.size, level)


@cython.cfunc
@cython.inline
@cython.nogil
def add_literals(
    s: State, literals: cython.pointer[Lit], size: cython.uint, level: Level
) -> cython.uint:
    at_conflict_level: cython.uint = 0
    marks = s.marks
    for lit in literals[:size]:
        var = variable_of(lit)
        if marks[var] or level_of(s, lit) == 0:
            continue
        marks[var] = SEEN
        push(address(s.analyzed), var)
        if level_of(s, lit) == level:
            at_conflict_level += 1
        else:
            push(address(s.clause), lit)
    return at_conflict_level


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def previous_seen(s: State, position: cython.uint, level: Level) -> cython.uint:
    """The position of the resolvent's last literal of `level` before `position`."""
    while True:
        position -= 1
        lit = s.trail.data[position]
        if s.marks[variable_of(lit)] & SEEN and level_of(s, lit) == level:
            return position


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def reopen_level(s: State, level: Level) -> cython.uint:
    """Take the literals of the new conflict level out of `s.clause`, and count them."""
    kept: cython.uint = 1
    for lit in s.clause.data[1 : s.clause.size]:
        if level_of(s, lit) != level:
            s.clause.data[kept] = lit
            kept += 1
    reopened = s.clause.size - kept
    s.clause.size = kept
    return reopened
