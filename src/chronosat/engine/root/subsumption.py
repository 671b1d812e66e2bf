"""Subsuming and strengthening with one clause. The lists must hold occurrences."""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import (
        PROMOTED,
        SUBSUME_TRIED,
        clause_at,
        is_garbage,
        literals_of,
        watched_clause,
    )
    from ..base.constants import NO_LIT
    from ..base.limits import charge_for_length
    from ..base.literals import negate
    from ..base.marks import is_marked, mark_signs, unmark_signs
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Done, Lit
    from ..output.hints import cite
    from ..store.arena import delete_clause
    from ..store.watches import remove_watch
    from .changes import copy_without, replace_clause
    from .occurrences import both_occurrences, list_occurrences, signature

MOST_SUBSUMPTION_OCCURRENCES = cython.declare(cython.const[cython.uint], 1000)


@cython.cfunc
@cython.nogil
def subsume_with(s: State, ref: ClauseRef) -> Done:
    clause = clause_at(s, ref)
    clause.flags |= SUBSUME_TRIED
    rarest = literals_of(clause)[0]
    for lit in literals_of(clause)[: clause.size]:
        if both_occurrences(s, lit) < both_occurrences(s, rarest):
            rarest = lit
    if both_occurrences(s, rarest) > MOST_SUBSUMPTION_OCCURRENCES:
        return DONE

    mark_signs(s, clause)
    bits = signature(clause)
    for side in range(2):
        occurrences = address(s.watches[rarest ^ side])
        s.stats.ticks += 1 + occurrences.size // 8
        for index in range(occurrences.size, 0, -1):  # backwards, as strengthening removes entries
            occurrence = occurrences.data[index - 1]
            if bits & ~occurrence.blocker == 0 and watched_clause(occurrence) != ref:
                try_pair(s, ref, watched_clause(occurrence))
    unmark_signs(s, clause)
    if clause.flags & PROMOTED:
        clause.flags &= ~PROMOTED
        clause.redundant = False
        s.irredundant += 1
        list_occurrences(s, ref)


@cython.cfunc
@cython.inline
@cython.nogil
def try_pair(s: State, ref: ClauseRef, longer_ref: ClauseRef) -> Done:
    """The literals of `ref` are marked."""
    clause, longer = clause_at(s, ref), clause_at(s, longer_ref)
    s.stats.ticks += 1
    charge_for_length(s, longer.size)
    if is_garbage(longer) or longer.size < clause.size or s.inconsistent:
        return DONE
    shared: cython.uint = 0
    opposed: Lit = NO_LIT
    for lit in literals_of(longer)[: longer.size]:
        if is_marked(s, lit):
            shared += 1
        elif is_marked(s, negate(lit)):
            opposed = lit
    if shared == clause.size:
        s.stats.subsumed_clauses += 1
        delete_clause(s, longer_ref)
        if clause.redundant:
            clause.flags |= PROMOTED
    elif shared == clause.size - 1 and opposed != NO_LIT:
        s.stats.strengthened_clauses += 1
        remove_watch(s, opposed, longer_ref)
        copy_without(s, longer_ref, opposed)
        cite(s, ref)
        cite(s, longer_ref)
        replace_clause(s, longer_ref)
