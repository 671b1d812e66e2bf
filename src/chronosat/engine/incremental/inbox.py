"""Clauses that arrive in mid-search: stored at once, and attached when no analysis is under way."""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.policy import backtrack_level
    from ..backtracking.undo import backtrack
    from ..core.arena import clause_at, literals_of, refute, store_clause
    from ..core.constants import NO_CLAUSE
    from ..core.layout import ClauseRef
    from ..core.literals import level_of
    from ..core.memory import pop, push
    from ..core.state import State
    from .attach import assert_unit, attach, reattach


@cython.cfunc
@cython.nogil
def post_clause(s: State, redundant: cython.bint, glue: cython.uint) -> ClauseRef:
    """Take `s.clause`, which the proof knows already."""
    if s.clause.size == 0:
        refute(s)
        return NO_CLAUSE
    if s.clause.size == 1:
        push(address(s.inbox_units), s.clause.data[0])
        return NO_CLAUSE
    ref = store_clause(s, redundant, glue)
    push(address(s.inbox), ref)
    return ref


@cython.cfunc
@cython.inline
@cython.nogil
def empty_inbox(s: State) -> ClauseRef:
    """Attach the waiting clauses, until one is a conflict that calls for analysis."""
    while s.inbox.size > 0 and not s.inconsistent:
        conflict = attach(s, pop(address(s.inbox)))
        while conflict != NO_CLAUSE and not s.inconsistent:
            literals = literals_of(clause_at(s, conflict))
            highest, second = level_of(s, literals[0]), level_of(s, literals[1])
            if highest == second:
                return conflict
            # It is as good as a learned clause, and the search goes back as far for it.
            backtrack(s, backtrack_level(s, highest, second))
            conflict = reattach(s, conflict)
    while s.inbox_units.size > 0 and not s.inconsistent:
        assert_unit(s, pop(address(s.inbox_units)))
    return NO_CLAUSE
