"""Garbage collection: slide the live clauses together and update all that refers to them.

Only clauses from `first_changed` on can move. While it runs, their `searched` field holds the new
reference. It works under any trail, provided that no reason or lazy reason was deleted.
"""

import cython
from cython import address, sizeof
from cython.cimports.chronosat.engine.base.machine import prefetch
from cython.cimports.libc.string import memmove

if not cython.compiled:
    from ..base.clauses import (
        HEADER_WORDS,
        NOTHING_CHANGED,
        clause_at,
        is_binary,
        is_garbage,
        make_watch,
        other_watch,
        watched_clause,
    )
    from ..base.constants import NO_LEVEL
    from ..base.limits import stopped_at
    from ..base.literals import assignment_of, root_value, variable_of
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit
    from ..output.events import checkpoint
    from .watches import release_watches

LISTS_AHEAD = cython.declare(cython.const[cython.uint], 6)


@cython.cfunc
@cython.nogil
def collect(s: State) -> cython.bint:
    """False if it was stopped. The watches are then useless, and all else is whole."""
    if s.first_changed == NOTHING_CHANGED:
        return True
    first = s.clauses.size
    while first > 0 and s.clauses.data[first - 1] >= s.first_changed:
        first -= 1
    watched: cython.bint = s.pool.total > 0  # if not, there are no reasons either
    if watched:
        if not plan_moves(s, first) or not update_all_watches(s):
            return False
        update_reasons(s)
    if not move_clauses(s, first, not watched):
        return False
    if not s.unwatched.pending:
        checkpoint(s)
    return True


@cython.cfunc
@cython.nogil
def update_reasons(s: State) -> Done:
    for lit in s.trail.data[: s.trail.size]:
        assignment = assignment_of(s, lit)
        assignment.reason = moved(s, assignment.reason)
        if assignment.lazy_level != NO_LEVEL:
            s.lazy.reasons[variable_of(lit)] = moved(s, s.lazy.reasons[variable_of(lit)])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def moved(s: State, ref: ClauseRef) -> ClauseRef:
    return ref if ref < s.first_changed else clause_at(s, ref).searched


@cython.cfunc
@cython.nogil
def plan_moves(s: State, first: cython.uint) -> cython.bint:
    target = s.first_changed
    for index in range(first, s.clauses.size):
        if stopped_at(s, index):
            return False
        clause = clause_at(s, s.clauses.data[index])
        if not is_garbage(clause):
            clause.searched = target
            target += HEADER_WORDS + clause.size + s.proof.id_words
    return True


@cython.cfunc
@cython.nogil
def update_all_watches(s: State) -> cython.bint:
    for lit in range(2 * s.variables):
        if stopped_at(s, lit):
            return False
        if lit + 2 * LISTS_AHEAD < 2 * s.variables:
            prefetch(s.watches[lit + 2 * LISTS_AHEAD].data)
            prefetch_movable_clauses(s, lit + LISTS_AHEAD)
        if s.watches[lit].capacity > 0:
            update_watches(s, lit)
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def prefetch_movable_clauses(s: State, lit: Lit) -> cython.void:
    for watch in s.watches[lit].data[: s.watches[lit].size]:
        prefetch(clause_at(s, max(watched_clause(watch), s.first_changed)))


@cython.cfunc
@cython.nogil
def update_watches(s: State, lit: Lit) -> Done:
    """Drop the watches of deleted clauses, and put binary clauses first: they are cheaper."""
    watches = address(s.watches[lit])
    binaries = 0
    kept = 0
    for watch in watches.data[: watches.size]:
        if watched_clause(watch) >= s.first_changed:
            clause = clause_at(s, watched_clause(watch))
            if is_garbage(clause):
                continue
            blocker = other_watch(clause, lit) if clause.size == 2 else watch.blocker
            watch = make_watch(blocker, clause.searched, clause.size == 2)
        if is_binary(watch):
            watches.data[kept] = watches.data[binaries]
            watches.data[binaries] = watch
            binaries += 1
        else:
            watches.data[kept] = watch
        kept += 1
    watches.size = kept
    if kept == 0 and (root_value(s, lit) != 0 or is_eliminated(s, variable_of(lit))):
        release_watches(s, lit)


@cython.cfunc
@cython.nogil
def move_clauses(s: State, first: cython.uint, may_stop: cython.bint) -> cython.bint:
    """A stop leaves a gap in the arena, from which the next collection goes on."""
    arena, clauses, before = s.arena.data, s.clauses.data, s.proof.id_words
    kept = first
    for index in range(first, s.clauses.size):
        if may_stop and stopped_at(s, index - first):
            memmove(clauses + kept, clauses + index, (s.clauses.size - index) * sizeof(ClauseRef))
            s.clauses.size -= index - kept
            return False
        clause = clause_at(s, clauses[index])
        if not is_garbage(clause):
            words = before + HEADER_WORDS + clause.size
            clause.searched = 2
            memmove(
                arena + s.first_changed - before,
                arena + clauses[index] - before,
                words * sizeof(Lit),
            )
            clauses[kept] = s.first_changed
            kept += 1
            s.first_changed += words
    s.clauses.size = kept
    s.arena.size = s.first_changed - before
    s.first_changed = NOTHING_CHANGED
    return True
