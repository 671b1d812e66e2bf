"""Deleting the worse part of the learned clauses that their tier no longer protects.

Binary clauses stay for good.
"""

import cython
from cython import cast
from cython.cimports.libc.math import sqrt

if not cython.compiled:
    from ..base.clauses import LOCKED, clause_at
    from ..base.constants import NO_CLAUSE
    from ..base.effort import finding_models_easily
    from ..base.levels import has_lazy_reason
    from ..base.literals import assignment_of, variable_of
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Count, Done
    from ..root.rewatch import collect_under_watches
    from ..store.arena import delete_clause

# Deleting a fifth as often, and half at first, saves few conflicts and makes each dearer.
DELETED_SHARE = cython.declare(cython.const[cython.double], 0.75)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def reduce_due(s: State) -> cython.bint:
    return s.stats.conflicts >= s.reduction.conflicts


@cython.cfunc
@cython.nogil
def reduce(s: State) -> Done:
    s.stats.reductions += 1
    # An enumeration never returns to where it has been, so its clauses age fast. Keeping their
    # number level also keeps its memory flat.
    if not finding_models_easily(s):
        s.reduction.rounds += 1
    interval = s.options.reduce_interval * sqrt(max(s.reduction.rounds, 1))
    s.reduction.conflicts = s.stats.conflicts + cast(Count, interval)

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
        if has_lazy_reason(s, lit) and s.lazy.reasons[variable_of(lit)] != NO_CLAUSE:
            clause_at(s, s.lazy.reasons[variable_of(lit)]).flags ^= LOCKED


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
