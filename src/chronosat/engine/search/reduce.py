"""Deleting learned clauses, in tiers by glue: the number of levels that a clause links.

After each use, a clause survives many reductions in the lowest tier, two in the middle tier, and
one otherwise. Of all the other clauses, the worse part goes. Binary clauses stay for good.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import sqrt

if not cython.compiled:
    from ..backtracking.lazy import has_lazy_reason
    from ..core.arena import LOCKED, clause_at, delete_clause, literals_of
    from ..core.constants import NO_CLAUSE
    from ..core.layout import Clause, Count, Done, Lit
    from ..core.literals import assignment_of, level_of, variable_of
    from ..core.sorting import push_ranked, ranked_item, sort_by_rank
    from ..core.state import State
    from ..listing.learning import finding_models_easily
    from ..simplify.rewatch import collect_under_watches


LOW_TIER_GLUE = cython.declare(cython.const[cython.uint], 2)
LOW_TIER_REDUCTIONS = cython.declare(cython.const[cython.uint], 50)
MIDDLE_TIER_GLUE = cython.declare(cython.const[cython.uint], 6)
RECENT_REDUCTIONS = cython.declare(cython.const[cython.uint], 5)
DELETED_SHARE = cython.declare(cython.const[cython.double], 0.75)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def count_levels(
    s: State, literals: cython.pointer[Lit], size: cython.uint, enough: cython.uint
) -> cython.uint:
    """The distinct levels among `literals`, counted no further than `enough`."""
    s.frame_stamp += 1
    stamp = s.frame_stamp
    count: cython.uint = 0
    for lit in literals[:size]:
        frame = address(s.frames[level_of(s, lit)])
        count += frame.stamp != stamp
        frame.stamp = stamp
        if count == enough:
            break
    return count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def lifetime(s: State, clause: Clause) -> cython.uint:
    """The reductions that a clause of this glue survives unused. `clause.used` counts them down."""
    if not s.options.tiers or finding_models_easily(s):
        return 1
    if clause.glue <= LOW_TIER_GLUE:
        return LOW_TIER_REDUCTIONS
    return 2 if clause.glue <= MIDDLE_TIER_GLUE else 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def protect(s: State, clause: Clause) -> cython.void:
    clause.used = lifetime(s, clause)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_valuable(s: State, clause: Clause) -> cython.bint:
    """Whether a learned clause has low glue, and is new or was used lately."""
    if clause.glue > MIDDLE_TIER_GLUE or clause.used == 0:
        return False
    return clause.used + RECENT_REDUCTIONS > lifetime(s, clause)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_use(s: State, clause: Clause) -> cython.void:
    """A learned clause takes part in a conflict, and its glue may have fallen since."""
    if clause.glue > LOW_TIER_GLUE:
        clause.glue = count_levels(s, literals_of(clause), clause.size, clause.glue + 1) - 1
    clause.used = max(lifetime(s, clause), 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def reduce_due(s: State) -> cython.bint:
    return s.stats.conflicts >= s.schedule.reduce_conflicts


@cython.cfunc
@cython.nogil
def reduce(s: State) -> Done:
    s.stats.reductions += 1
    # An enumeration never returns to where it has been, so its clauses age fast. Keeping their
    # number level also keeps its memory flat.
    if not finding_models_easily(s):
        s.schedule.reduce_rounds += 1
    interval = s.options.reduce_interval * sqrt(max(s.schedule.reduce_rounds, 1))
    s.schedule.reduce_conflicts = s.stats.conflicts + cast(Count, interval)

    toggle_locks(s)
    rank_deletable_clauses(s)
    toggle_locks(s)
    for index in range(cast(cython.uint, s.keys.size * (1 - DELETED_SHARE)), s.keys.size):
        delete_clause(s, ranked_item(s, index))
    collect_under_watches(s)


@cython.cfunc
@cython.nogil
def toggle_locks(s: State) -> Done:
    """A lazy reason is a reason: other clauses' watches rely on it."""
    for lit in s.trail.data[: s.trail.size]:
        reason = assignment_of(s, lit).reason
        if reason != NO_CLAUSE:
            clause_at(s, reason).flags ^= LOCKED
        if has_lazy_reason(s, lit) and s.lazy_reasons[variable_of(lit)] != NO_CLAUSE:
            clause_at(s, s.lazy_reasons[variable_of(lit)]).flags ^= LOCKED


@cython.cfunc
@cython.nogil
def rank_deletable_clauses(s: State) -> Done:
    """Sort them into `s.keys`, best first: by glue, then by size, then the younger."""
    s.keys.size = 0
    for index in range(s.clauses.size, 0, -1):
        ref = s.clauses.data[index - 1]
        clause = clause_at(s, ref)
        if not clause.redundant or clause.size == 2:
            continue
        if clause.used > 0:
            clause.used -= 1
        elif not clause.flags & LOCKED:
            push_ranked(s, clause.glue << 16 | min(clause.size, 0xFFFF), ref)
    sort_by_rank(s)
