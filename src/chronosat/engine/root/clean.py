"""Removing what level 0 has settled: satisfied clauses and false literals.

It runs under any trail. A clause that is satisfied at level 0 is nobody's reason, and the watches
stay where they are, so a false literal that is still watched stays too.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.limits import stopped_at
    from ..base.literals import root_value
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import ClauseRef, Count, Done
    from ..output.hints import cite
    from ..store.arena import delete_clause, rewrite_clause
    from .rewatch import collect_under_watches, give_up_watches

# Cleaning reads every clause, so it waits for this many ticks of search for each.
TICKS_PER_CLEANED_CLAUSE = cython.declare(cython.const[Count], 20)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cleaning_due(s: State) -> cython.bint:
    return s.stats.fixed_variables > s.cleaning.units and s.stats.ticks >= s.cleaning.ticks


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clauses_have_piled_up(s: State) -> cython.bint:
    """Then adding them has paid for cleaning, however little search there was."""
    return s.clauses.size > 2 * s.cleaning.clauses + s.variables // 8


@cython.cfunc
@cython.nogil
def clean_if_new_units(s: State) -> Done:
    if s.stats.fixed_variables > s.cleaning.units:
        clean_clauses(s)


@cython.cfunc
@cython.nogil
def clean_clauses(s: State) -> Done:
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            give_up_watches(s)  # watching them again cleans the rest, and can be resumed
            break
        clean_clause(s, s.clauses.data[index])
    else:
        collect_under_watches(s)
    s.cleaning.units = s.stats.fixed_variables
    s.cleaning.clauses = s.clauses.size
    s.cleaning.ticks = s.stats.ticks + TICKS_PER_CLEANED_CLAUSE * s.clauses.size + s.variables


@cython.cfunc
@cython.inline
@cython.nogil
def clean_clause(s: State, ref: ClauseRef) -> Done:
    clause = clause_at(s, ref)
    literals = literals_of(clause)
    has_false_literal: cython.bint = False
    for lit in literals[: clause.size]:
        if root_value(s, lit) > 0:
            return delete_clause(s, ref)
        has_false_literal |= root_value(s, lit) < 0
    if has_false_literal:
        s.clause.size = 0
        for position in range(clause.size):
            if position < 2 or root_value(s, literals[position]) == 0:
                push(address(s.clause), literals[position])
        if s.clause.size < clause.size:
            cite(s, ref)
            rewrite_clause(s, ref)
