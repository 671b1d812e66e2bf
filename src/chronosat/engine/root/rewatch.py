"""Watching many clauses at once, at level 0: after simplification, or for a large batch.

That can take seconds, so it gives way to a stop and goes on in the next call. Until it is done,
nothing may be propagated or decided, and new clauses are only stored.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import prefetch

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.clauses import clause_at, is_garbage, literals_of
    from ..base.limits import stopped_at
    from ..base.memory import trim
    from ..base.state import State
    from ..base.types import Done
    from ..store.collect import collect
    from ..store.watches import lay_out_lists, unwatch_all, watch_clause
    from .changes import propagate_root, tidy_clause
    from .types import Unwatched

ALL_TIDY = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
PREFETCH_DISTANCE = cython.declare(cython.const[cython.uint], 12)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def postpone_watching(s: State) -> cython.void:
    """For the clauses that are stored from now on."""
    if not s.unwatched.pending:
        end = s.clauses.size
        s.unwatched = Unwatched(pending=True, untidy=ALL_TIDY, binary=end, longer=end)


@cython.cfunc
@cython.nogil
def give_up_watches(s: State) -> Done:
    """The way out of any pass that was stopped half-way."""
    backtrack(s, 0)
    unwatch_all(s)
    s.head = s.trail.size
    s.unwatched = Unwatched(pending=True, untidy=0, binary=0, longer=0)
    s.stats.ticks += 3 * s.clauses.size


@cython.cfunc
@cython.nogil
def collect_under_watches(s: State) -> Done:
    if not collect(s):
        give_up_watches(s)


@cython.cfunc
@cython.nogil
def rewatch_all(s: State) -> Done:
    """Drop what is settled or mentions an eliminated variable, and watch the rest."""
    give_up_watches(s)
    if finish_watching(s):
        propagate_root(s)


@cython.cfunc
@cython.nogil
def finish_watching(s: State) -> cython.bint:
    """False if it was stopped. Binary clauses go first: they are cheaper to propagate."""
    u = address(s.unwatched)
    if u.untidy != ALL_TIDY:
        first = u.untidy
        while u.untidy < s.clauses.size and not s.inconsistent:
            if stopped_at(s, u.untidy - first):
                return False
            if not is_garbage(clause_at(s, s.clauses.data[u.untidy])):
                tidy_clause(s, s.clauses.data[u.untidy])
            u.untidy += 1
        collected = collect(s)
        u.untidy = ALL_TIDY if collected else s.clauses.size
        if not collected:
            return False
    if s.pool.total == 0:
        trim(address(s.arena))
        trim(address(s.clauses))
        lay_out_lists(s, False)
    u.binary = watch_from(s, u.binary, True)
    if u.binary == s.clauses.size:
        u.longer = watch_from(s, u.longer, False)
        u.pending = u.longer < s.clauses.size
    return not u.pending


@cython.cfunc
@cython.nogil
def watch_from(s: State, first: cython.uint, binary: cython.bint) -> cython.uint:
    """Return how far it came. The lists lie all over memory, so it asks for them in advance."""
    clauses = s.clauses.data
    for index in range(first, s.clauses.size):
        if stopped_at(s, index - first):
            return index
        if (clause_at(s, clauses[index]).size == 2) != binary:
            continue
        if index + 2 * PREFETCH_DISTANCE < s.clauses.size:
            for lit in literals_of(clause_at(s, clauses[index + 2 * PREFETCH_DISTANCE]))[:2]:
                prefetch(s.watches + lit)
            for lit in literals_of(clause_at(s, clauses[index + PREFETCH_DISTANCE]))[:2]:
                prefetch(s.watches[lit].data + s.watches[lit].size)
        watch_clause(s, clauses[index])
    return s.clauses.size
