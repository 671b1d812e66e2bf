"""Any clause under any trail.

Once a clause watches its two best literals, they tell all. If the second is not false, nothing is
to do. Otherwise the clause implies the first at the second's level, or is false.
"""

import cython

if not cython.compiled:
    from ..backtracking.policy import enforce
    from ..backtracking.undo import backtrack
    from ..core.arena import clause_at, literals_of, refute
    from ..core.constants import NO_CLAUSE, NO_LEVEL
    from ..core.layout import ClauseRef, Done, Lit
    from ..core.literals import level_of, negate
    from ..core.state import State
    from ..core.watches import unwatch_clause, watch_clause
    from ..proof.hints import cite, hint_unit
    from ..search.analyze import highest_level


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def watch_merit(s: State, lit: Lit) -> cython.uint:
    """Any literal that is not false beats a false one, and of those the highest is best."""
    return level_of(s, lit) if s.values[lit] < 0 else NO_LEVEL


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def move_best_watch(
    s: State, literals: cython.pointer[Lit], slot: cython.uint, size: cython.uint
) -> cython.void:
    """Swap the best literal from `slot` on into `slot`."""
    best = slot
    merit = watch_merit(s, literals[slot])
    for position in range(slot + 1, size):
        if merit == NO_LEVEL:
            break
        if watch_merit(s, literals[position]) > merit:
            best = position
            merit = watch_merit(s, literals[position])
    literals[slot], literals[best] = literals[best], literals[slot]


@cython.cfunc
@cython.nogil
def attach(s: State, ref: ClauseRef) -> ClauseRef:
    """Watch a stored clause and draw its consequence. Return it if it is false."""
    clause = clause_at(s, ref)
    move_best_watch(s, literals_of(clause), 0, clause.size)
    move_best_watch(s, literals_of(clause), 1, clause.size)
    watch_clause(s, ref)
    return act_on_watches(s, ref)


@cython.cfunc
@cython.nogil
def reattach(s: State, ref: ClauseRef) -> ClauseRef:
    unwatch_clause(s, ref)
    return attach(s, ref)


@cython.cfunc
@cython.inline
@cython.nogil
def act_on_watches(s: State, ref: ClauseRef) -> ClauseRef:
    literals = literals_of(clause_at(s, ref))
    if s.values[literals[0]] < 0:
        return ref
    if s.values[literals[1]] < 0:
        enforce(s, literals[0], level_of(s, literals[1]), ref)
    return NO_CLAUSE


@cython.cfunc
@cython.nogil
def assert_unit(s: State, lit: Lit) -> Done:
    """A unit clause, which the proof knows already, is not stored: it becomes level 0."""
    while s.values[lit] < 0:
        if level_of(s, lit) == 0:
            hint_unit(s, negate(lit))
            hint_unit(s, lit)
            return refute(s)
        backtrack(s, level_of(s, lit) - 1)
    enforce(s, lit, 0, NO_CLAUSE)


@cython.cfunc
@cython.nogil
def undo_highest_level(s: State, ref: ClauseRef) -> ClauseRef:
    """The least that a false clause forces. Return it if reimplication makes it false again."""
    level = highest_level(s, literals_of(clause_at(s, ref)), clause_at(s, ref).size)
    if level == 0:
        cite(s, ref)
        refute(s)
        return NO_CLAUSE
    backtrack(s, level - 1)
    return reattach(s, ref)
