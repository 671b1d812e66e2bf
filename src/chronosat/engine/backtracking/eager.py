"""`escb`: lower a literal as soon as a missed implication shows, and its consequences after it.

A lowered literal goes to the end of the trail, to be propagated again. Its old entry stays behind,
stale, until `finish_lowering`, which every propagation ends with. After that the trail is in
topological order within each level, which is all that analysis needs.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LIT, UNEXPLAINED
    from ..base.levels import is_stale, note_trail_change
    from ..base.literals import assignment_of, level_of
    from ..base.memory import push, reserve
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Done, Level, Lit
    from ..output.event_kinds import COLLAPSE, REIMPLY
    from ..output.events import trace
    from ..store.trail import place_implied


@cython.cfunc
@cython.nogil
def lower(s: State, lit: Lit, level: Level, reason: ClauseRef) -> Done:
    assignment = assignment_of(s, lit)
    if s.stale.entries == 0 or assignment.position < s.stale.first:
        s.stale.first = assignment.position
    s.stale.entries += 1
    reserve(address(s.trail), s.capacity + s.stale.entries)
    s.frames[assignment.level].lost_literal = True
    s.stats.repropagations += assignment.position < s.head
    s.stats.reimplications += 1
    place_implied(s, lit, level, reason)
    trace(s, REIMPLY, lit, level, reason)


@cython.cfunc
@cython.nogil
def finish_lowering(s: State) -> Done:
    lower_consequences(s)
    levels = s.level
    number_remaining_levels(s)
    compact_trail(s)
    if s.level < levels:
        trace(s, COLLAPSE, NO_LIT, s.level, NO_CLAUSE)


@cython.cfunc
@cython.nogil
def lower_consequences(s: State) -> Done:
    """Propagation does this by itself, unless a conflict ends it early or it lacks a reason."""
    if s.head == s.trail.size and not s.propagator.connected and not s.has_constraints:
        return DONE
    position = s.stale.first
    while position < s.trail.size:
        lit = s.trail.data[position]
        reason = assignment_of(s, lit).reason
        affected: cython.bint = s.frames[level_of(s, lit)].lost_literal != 0
        if affected and reason != NO_CLAUSE and not is_stale(s, position):
            level = implied_level(s, lit, reason)
            if level < level_of(s, lit):
                lower(s, lit, level, reason)
        position += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def implied_level(s: State, lit: Lit, reason: ClauseRef) -> Level:
    if reason == UNEXPLAINED:
        # All we know is that it follows from the decisions up to its level that are left.
        old = level_of(s, lit)
        return old - (level_of(s, s.frames[old].decision) < old)
    clause = clause_at(s, reason)
    level: Level = 0
    for other in literals_of(clause)[: clause.size]:
        if other != lit:
            level = max(level, level_of(s, other))
    return level


@cython.cfunc
@cython.nogil
def number_remaining_levels(s: State) -> Done:
    """A level whose decision was lowered is empty now. `s.pending` maps old levels to new."""
    remaining: Level = 0
    push(address(s.pending), 0)
    for level in range(1, s.level + 1):
        s.frames[level].lost_literal = False
        if level_of(s, s.frames[level].decision) == level:
            remaining += 1
            s.frames[remaining] = s.frames[level]
        push(address(s.pending), remaining)
    s.level = remaining
    s.assumptions.levels = s.pending.data[s.assumptions.levels]
    s.assumptions.holding_level = s.pending.data[s.assumptions.holding_level]


@cython.cfunc
@cython.nogil
def compact_trail(s: State) -> Done:
    """No literal before the first stale entry is above a collapsed level, so those stay as is."""
    kept = s.stale.first
    head = min(s.head, kept)
    for position in range(s.stale.first, s.trail.size):
        if is_stale(s, position):
            continue
        lit = s.trail.data[position]
        assignment = assignment_of(s, lit)
        assignment.level = s.pending.data[assignment.level]
        assignment.position = kept
        if assignment.level > 0 and assignment.reason == NO_CLAUSE:
            s.frames[assignment.level].start = kept
        s.trail.data[kept] = lit
        kept += 1
        if position < s.head:
            head = kept
    s.trail.size = kept
    s.head = head
    note_trail_change(s, s.stale.first)
    s.stale.entries = 0
    s.pending.size = 0
