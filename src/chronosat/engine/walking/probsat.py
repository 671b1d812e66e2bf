"""Local search for phases, after probSAT (Balint and Schöning, SAT 2012).

From the saved phases, flip a variable of a random false clause, the likelier the fewer clauses that
breaks. The assignment with the fewest false clauses becomes the saved phases.

The published weights suit random formulas, and structured ones want greedier choices. So the base
of the weights doubles each time that half of the remaining budget is spent.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import HEADER_WORDS, clause_at
    from ..base.constants import NO_LIT
    from ..base.effort import begin_effort, end_effort, within_effort
    from ..base.elementary import exp
    from ..base.limits import stopped_at
    from ..base.literals import negate, sign_of, variable_of
    from ..base.memory import fill, push
    from ..base.random import random_below, random_fraction
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit, Var
    from .supports import (
        begin_flip,
        begin_walk,
        break_clause,
        end_walk,
        index_walk,
        list_if_undecided,
        mend_clause,
        save_walked_phases,
        support_of,
        walked_clause,
    )
    from .types import Weights

WALK_EFFORT = cython.declare(cython.const[cython.double], 0.06)
MOST_BREAKS = cython.declare(cython.const[cython.uint], 63)


@cython.cfunc
@cython.nogil
def walk(s: State) -> Done:
    if not begin_effort(s, address(s.effort.walk), WALK_EFFORT, 2):
        return DONE
    begin_walk(s, False, True)
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            break
        ref = s.clauses.data[index]
        if not clause_at(s, ref).redundant:
            list_if_undecided(s, s.arena.data, ref + HEADER_WORDS - 1)
    if index_walk(s, s.arena.data):
        count_breaks(s)
        flip_by_breaks(s)
    end_walk(s)
    end_effort(s, address(s.effort.walk))


@cython.cfunc
@cython.nogil
def count_breaks(s: State) -> Done:
    w = address(s.work.walk)
    fill(address(w.breaks), s.variables, 0)
    for index in range(w.clauses.size):
        if support_of(s, index).count == 1:
            w.breaks.data[support_of(s, index).variables] += 1


@cython.cfunc
@cython.nogil
def flip_by_breaks(s: State) -> Done:
    w = address(s.work.walk)
    weights = cython.declare(Weights)
    base = break_base(w.occurrences.size / (w.clauses.size + 1.0))
    next_doubling: Count = 0
    fewest = w.broken.size
    while w.broken.size > 0 and within_effort(s):
        if s.stats.ticks >= next_doubling:
            set_weights(weights.by_breaks, base)
            base *= 2
            next_doubling = (s.stats.ticks + s.effort.limit) // 2
        clause = walked_clause(s, w.broken.data[random_below(s, w.broken.size)])
        flip(s, pick_flip(s, clause, weights.by_breaks))
        if w.broken.size < fewest:
            fewest = w.broken.size
            save_walk(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def break_base(mean_size: cython.double) -> cython.double:
    """Roughly the published best values: 2.5 for clauses of 3 literals, 3.7 for 5, 7.4 for 7."""
    return max(2.0, 2.5 * exp(0.23 * (min(mean_size, 8.0) - 3)))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def set_weights(weights: cython.pointer[cython.double], base: cython.double) -> cython.void:
    weights[0] = 1
    for breaks in range(MOST_BREAKS):
        weights[breaks + 1] = weights[breaks] / base


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_support(s: State, index: cython.uint, var: Var) -> cython.void:
    w = address(s.work.walk)
    support = support_of(s, index)
    if support.count == 0:
        mend_clause(s, index)
        w.breaks.data[var] += 1
    elif support.count == 1:
        w.breaks.data[support.variables] -= 1
    support.count += 1
    support.variables ^= var


@cython.cfunc
@cython.inline
@cython.nogil
def remove_support(s: State, index: cython.uint, var: Var) -> Done:
    support = support_of(s, index)
    support.count -= 1
    support.variables ^= var
    if support.count == 0:
        break_clause(s, index)
        s.work.walk.breaks.data[var] -= 1
    elif support.count == 1:
        s.work.walk.breaks.data[support.variables] += 1


@cython.cfunc
@cython.inline
@cython.nogil
def pick_flip(
    s: State, clause: cython.pointer[cython.uint], weights: cython.pointer[cython.double]
) -> Lit:
    """One pass suffices: each literal takes over with its share of the weight so far."""
    w = address(s.work.walk)
    picked: Lit = NO_LIT
    total: cython.double = 0
    for lit in (clause + 1)[: clause[0]]:
        if not w.is_true.data[negate(lit)]:  # false on the trail
            continue
        weight = weights[min(w.breaks.data[variable_of(lit)], MOST_BREAKS)]
        total += weight
        if random_fraction(s) * total <= weight:
            picked = lit
    s.stats.ticks += 1 + clause[0] // 4
    return picked


@cython.cfunc
@cython.inline
@cython.nogil
def flip(s: State, lit: Lit) -> Done:
    """Make `lit` true."""
    w = address(s.work.walk)
    starts = w.starts.data
    begin_flip(s, lit)
    for index in w.occurrences.data[starts[lit] : starts[lit + 1]]:
        add_support(s, index, variable_of(lit))
    for index in w.occurrences.data[starts[negate(lit)] : starts[negate(lit) + 1]]:
        remove_support(s, index, variable_of(lit))
    if w.flipped.size < s.variables:
        push(address(w.flipped), lit)
    s.stats.flips += 1


@cython.cfunc
@cython.nogil
def save_walk(s: State) -> Done:
    """Replay the flips since the last save, or copy everything if there were too many to list."""
    w = address(s.work.walk)
    if w.flipped.size < s.variables:
        for lit in w.flipped.data[: w.flipped.size]:
            s.phases.saved[variable_of(lit)] = sign_of(lit)
    else:
        save_walked_phases(s)
    w.flipped.size = 0
