"""Decisions. Stable mode orders the variables by the heap, focused mode by the queue."""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.constants import NO_LIT
    from ..core.layout import Done, Level, Lit, Var
    from ..core.literals import level_of, sign_of, variable_of, with_sign
    from ..core.memory import pop
    from ..core.names import import_literal
    from ..core.random import random_fraction, random_word
    from ..core.sorting import push_ranked, ranked_item, sort_by_rank
    from ..core.state import State
    from ..core.trail import all_assigned, open_level
    from ..incremental.enumeration import prefer_projected
    from ..incremental.theory import theory_decision
    from .heap import (
        NOT_IN_HEAP,
        best_scored_variable,
        bump_scores,
        heap_insert,
        raise_score,
    )
    from .queue import (
        dequeue,
        enqueue,
        move_analyzed_to_front,
        newest_unassigned_variable,
        set_cursor,
    )


@cython.cfunc
@cython.nogil
def decide(s: State) -> Done:
    lit = scripted_decision(s)
    if lit == NO_LIT and s.theory.decides:
        lit = theory_decision(s)
    if lit == NO_LIT:
        var = next_variable(s)
        if s.enumeration != cython.NULL:
            var = prefer_projected(s, var)
        lit = with_sign(var, s.preferred[var] or s.phases[var])
    s.stats.decisions += 1
    open_level(s, lit)


@cython.cfunc
@cython.nogil
def set_phases(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Assignments that go against the new preferences are undone, so that these take effect."""
    for literal in literals[:size]:
        lit = import_literal(s, literal)
        s.preferred[variable_of(lit)] = sign_of(lit)
        if s.values[lit] < 0 and level_of(s, lit) > 0:
            backtrack(s, level_of(s, lit) - 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def scripted_decision(s: State) -> Lit:
    while s.script.size > 0:
        lit = pop(address(s.script))
        if s.values[lit] == 0:
            return lit
    return NO_LIT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def next_variable(s: State) -> Var:
    """There must be an unassigned variable."""
    return best_scored_variable(s) if s.stable else newest_unassigned_variable(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def priority(s: State, var: Var) -> cython.double:
    return s.heap.scores[var] if s.stable else s.queue.links[var].stamp


@cython.cfunc
@cython.nogil
def reusable_level(s: State, level: Level, highest: Level) -> Level:
    """Raise `level`, up to `highest`, past the decisions that would be taken again anyway."""
    if all_assigned(s):
        return level
    rival = priority(s, next_variable(s))
    while level < highest and priority(s, variable_of(s.frames[level + 1].decision)) > rival:
        level += 1
    return level


@cython.cfunc
@cython.nogil
def add_to_order(s: State, var: Var) -> Done:
    """Until conflicts say otherwise, later variables come first in both orders."""
    enqueue(s, var)
    s.heap.scores[var] = 1 - 1.0 / (var + 1)
    s.heap.slots[var] = NOT_IN_HEAP
    if s.stable:
        heap_insert(s, var)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def return_to_order(s: State, var: Var) -> cython.void:
    if s.stable:
        heap_insert(s, var)
    elif s.queue.links[var].stamp > s.queue.cursor_stamp:
        set_cursor(s, var)


@cython.cfunc
@cython.inline
@cython.nogil
def bump_analyzed(s: State) -> Done:
    if s.stable:
        bump_scores(s)
    else:
        move_analyzed_to_front(s)


@cython.cfunc
@cython.nogil
def shuffle_order(s: State) -> Done:
    s.keys.size = 0
    for var in range(s.variables):
        raise_score(s, var, random_fraction(s))
        push_ranked(s, random_word(s), var)
    sort_by_rank(s)
    for index in range(s.keys.size):
        dequeue(s, ranked_item(s, index))
        enqueue(s, ranked_item(s, index))
