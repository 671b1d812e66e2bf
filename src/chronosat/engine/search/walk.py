"""Local search for phases, after probSAT (Balint and Schöning, SAT 2012).

From the saved phases, flip a variable of a random false clause, the likelier the fewer clauses that
breaks. The assignment with the fewest false clauses becomes the saved phases.
"""

import cython
from cython import address
from cython.cimports.libc.math import exp, log

if not cython.compiled:
    from ..core.arena import clause_at, is_root_satisfied, literals_of
    from ..core.constants import NO_LIT
    from ..core.effort import begin_effort, end_effort, within_effort
    from ..core.layout import DONE, Clause, Done, Lit, Weights
    from ..core.lifecycle import release_workspace
    from ..core.limits import stopped_at
    from ..core.literals import negate, positive, root_value, sign_of, variable_of, with_sign
    from ..core.memory import fill, pop, push, reserve
    from ..core.random import random_below, random_fraction
    from ..core.state import State


WALK_EFFORT = cython.declare(cython.const[cython.double], 0.06)
MOST_BREAKS = cython.declare(cython.const[cython.uint], 63)


@cython.cfunc
@cython.nogil
def walk(s: State) -> Done:
    if not begin_effort(s, address(s.effort.walk), WALK_EFFORT, 2):
        return DONE
    w = address(s.work.walk)
    weights = cython.declare(Weights)
    base = break_base(set_up_walk(s))
    for breaks in range(MOST_BREAKS + 1):
        weights.by_breaks[breaks] = exp(-log(base) * breaks)

    fewest = w.broken.size
    while w.broken.size > 0 and within_effort(s):
        clause = clause_at(s, w.clauses.data[w.broken.data[random_below(s, w.broken.size)]])
        flip(s, pick_flip(s, clause, weights.by_breaks))
        if w.broken.size < fewest:
            fewest = w.broken.size
            save_walk(s)
    end_effort(s, address(s.effort.walk))
    release_workspace(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def break_base(mean_size: cython.double) -> cython.double:
    """Roughly the published best values: 2.5 for clauses of 3 literals, 3.7 for 5, 7.4 for 7."""
    return max(2.0, 2.5 * exp(0.23 * (min(mean_size, 8.0) - 3)))


@cython.cfunc
@cython.nogil
def set_up_walk(s: State) -> cython.double:
    """Index the irredundant clauses that level 0 leaves open, and return their mean size."""
    w = address(s.work.walk)
    fill(address(w.is_true), 2 * s.variables, False)
    for var in range(s.variables):
        if root_value(s, positive(var)) == 0:
            w.is_true.data[with_sign(var, s.values[positive(var)] or s.phases[var])] = True

    fill(address(w.starts), 2 * s.variables + 1, 0)
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return 0
        ref = s.clauses.data[index]
        clause = clause_at(s, ref)
        if not clause.redundant and not is_root_satisfied(s, clause):
            push(address(w.clauses), ref)
            for lit in literals_of(clause)[: clause.size]:
                w.starts.data[lit] += 1
    for lit in range(2 * s.variables):
        w.starts.data[lit + 1] += w.starts.data[lit]

    reserve(address(w.occurrences), w.starts.data[2 * s.variables])
    for index in range(w.starts.data[2 * s.variables]):  # fresh memory is slow to touch
        if stopped_at(s, index):
            return 0
        push(address(w.occurrences), 0)
    for index in range(w.clauses.size):
        if stopped_at(s, index):
            return 0
        clause = clause_at(s, w.clauses.data[index])
        push(address(w.true_literals), 0)
        push(address(w.slots), 0)
        for lit in literals_of(clause)[: clause.size]:
            w.starts.data[lit] -= 1
            w.occurrences.data[w.starts.data[lit]] = index
            w.true_literals.data[index] += w.is_true.data[lit]
        if w.true_literals.data[index] == 0:
            break_clause(s, index)
    s.stats.ticks += 2 * s.clauses.size
    return w.occurrences.size / (w.clauses.size + 1.0)


@cython.cfunc
@cython.inline
@cython.nogil
def break_clause(s: State, index: cython.uint) -> Done:
    s.work.walk.slots.data[index] = s.work.walk.broken.size
    push(address(s.work.walk.broken), index)


@cython.cfunc
@cython.inline
@cython.nogil
def pick_flip(s: State, clause: Clause, weights: cython.pointer[cython.double]) -> Lit:
    """One pass suffices: each literal takes over with its share of the weight so far."""
    w = address(s.work.walk)
    picked: Lit = NO_LIT
    total: cython.double = 0
    for lit in literals_of(clause)[: clause.size]:
        if not w.is_true.data[negate(lit)]:  # false at level 0
            continue
        start, end = w.starts.data[negate(lit)], w.starts.data[negate(lit) + 1]
        breaks: cython.uint = 0
        for index in w.occurrences.data[start:end]:
            breaks += w.true_literals.data[index] == 1
        s.stats.ticks += 1 + (end - start) // 8
        weight = weights[min(breaks, MOST_BREAKS)]
        total += weight
        if random_fraction(s) * total <= weight:
            picked = lit
    return picked


@cython.cfunc
@cython.inline
@cython.nogil
def flip(s: State, lit: Lit) -> Done:
    """Make `lit` true."""
    w = address(s.work.walk)
    starts = w.starts.data
    w.is_true.data[lit] = True
    w.is_true.data[negate(lit)] = False
    for index in w.occurrences.data[starts[lit] : starts[lit + 1]]:
        w.true_literals.data[index] += 1
        if w.true_literals.data[index] == 1:
            last = pop(address(w.broken))
            w.broken.data[w.slots.data[index]] = last
            w.slots.data[last] = w.slots.data[index]
    for index in w.occurrences.data[starts[negate(lit)] : starts[negate(lit) + 1]]:
        w.true_literals.data[index] -= 1
        if w.true_literals.data[index] == 0:
            break_clause(s, index)
    if w.flipped.size < s.variables:
        push(address(w.flipped), lit)
    s.stats.flips += 1
    s.stats.ticks += 2 + (starts[(lit | 1) + 1] - starts[lit & ~1]) // 8


@cython.cfunc
@cython.nogil
def save_walk(s: State) -> Done:
    """Replay the flips since the last save, or copy everything if there were too many to list."""
    w = address(s.work.walk)
    if w.flipped.size < s.variables:
        for lit in w.flipped.data[: w.flipped.size]:
            s.phases[variable_of(lit)] = sign_of(lit)
    else:
        for var in range(s.variables):
            s.phases[var] = 1 if w.is_true.data[positive(var)] else -1
    w.flipped.size = 0
