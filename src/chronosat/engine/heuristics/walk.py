"""Local search for phases, after probSAT (Balint and Schöning, SAT 2012).

From the saved phases, flip a variable of a random false clause, the likelier the fewer clauses that
breaks. The assignment with the fewest false clauses becomes the saved phases.

The published weights suit random formulas, and structured ones want greedier choices. So the base
of the weights doubles each time that half of the remaining budget is spent.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import exp

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_LIT
    from ..base.effort import begin_effort, end_effort, release_workspace, within_effort
    from ..base.limits import stopped_at
    from ..base.literals import negate, positive, sign_of, variable_of, with_sign
    from ..base.memory import fill, pop, push, reserve
    from ..base.random import random_below, random_fraction
    from ..base.state import State
    from ..base.types import DONE, Clause, Count, Done, Lit, Value, Var
    from .types import Support, SupportPointer, Weights

WALK_EFFORT = cython.declare(cython.const[cython.double], 0.06)
MOST_BREAKS = cython.declare(cython.const[cython.uint], 63)


@cython.cfunc
@cython.nogil
def walk(s: State) -> Done:
    """What is assigned stays, such as the assumptions and the selectors of scopes."""
    if not begin_effort(s, address(s.effort.walk), WALK_EFFORT, 2):
        return DONE
    w = address(s.work.walk)
    weights = cython.declare(Weights)
    base = break_base(set_up_walk(s))
    next_doubling: Count = 0
    fewest = w.broken.size
    while w.broken.size > 0 and within_effort(s):
        if s.stats.ticks >= next_doubling:
            set_weights(weights.by_breaks, base)
            base *= 2
            next_doubling = (s.stats.ticks + s.effort.limit) // 2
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
@cython.exceptval(check=False)
def set_weights(weights: cython.pointer[cython.double], base: cython.double) -> cython.void:
    weights[0] = 1
    for breaks in range(MOST_BREAKS):
        weights[breaks + 1] = weights[breaks] / base


@cython.cfunc
@cython.nogil
def set_up_walk(s: State) -> cython.double:
    """Index the irredundant clauses that the trail leaves open, and return their mean size."""
    w = address(s.work.walk)
    fill(address(w.is_true), 2 * s.variables, False)
    for var in range(s.variables):
        if s.values[positive(var)] == 0:
            w.is_true.data[with_sign(var, s.phases.saved[var])] = True

    fill(address(w.starts), 2 * s.variables + 1, 0)
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return 0
        ref = s.clauses.data[index]
        clause = clause_at(s, ref)
        if not clause.redundant and is_undecided(s, clause):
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
    fill(address(w.breaks), s.variables, 0)
    for index in range(w.clauses.size):
        if stopped_at(s, index):
            return 0
        enter_clause(s, index)
    s.stats.ticks += 2 * s.clauses.size
    return w.occurrences.size / (w.clauses.size + 1.0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_undecided(s: State, clause: Clause) -> cython.bint:
    best: Value = -1
    for lit in literals_of(clause)[: clause.size]:
        best = max(best, s.values[lit])
    return best == 0


@cython.cfunc
@cython.inline
@cython.nogil
def enter_clause(s: State, index: cython.uint) -> Done:
    w = address(s.work.walk)
    push(address(w.slots), 0)
    push(address(w.supports), 0)
    push(address(w.supports), 0)
    break_clause(s, index)
    clause = clause_at(s, w.clauses.data[index])
    for lit in literals_of(clause)[: clause.size]:
        w.starts.data[lit] -= 1
        w.occurrences.data[w.starts.data[lit]] = index
        if w.is_true.data[lit]:
            add_support(s, index, variable_of(lit))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def support_of(s: State, index: cython.uint) -> SupportPointer:
    return address(cast(cython.pointer[Support], s.work.walk.supports.data)[index])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_support(s: State, index: cython.uint, var: Var) -> cython.void:
    w = address(s.work.walk)
    support = support_of(s, index)
    if support.count == 0:
        last = pop(address(w.broken))
        w.broken.data[w.slots.data[index]] = last
        w.slots.data[last] = w.slots.data[index]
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
        if not w.is_true.data[negate(lit)]:  # false on the trail
            continue
        weight = weights[min(w.breaks.data[variable_of(lit)], MOST_BREAKS)]
        total += weight
        if random_fraction(s) * total <= weight:
            picked = lit
    s.stats.ticks += 1 + clause.size // 4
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
        add_support(s, index, variable_of(lit))
    for index in w.occurrences.data[starts[negate(lit)] : starts[negate(lit) + 1]]:
        remove_support(s, index, variable_of(lit))
    if w.flipped.size < s.variables:
        push(address(w.flipped), lit)
    s.stats.flips += 1
    s.stats.ticks += 2 + (starts[(lit | 1) + 1] - starts[lit & ~1]) // 4


@cython.cfunc
@cython.nogil
def save_walk(s: State) -> Done:
    """Replay the flips since the last save, or copy everything if there were too many to list."""
    w = address(s.work.walk)
    if w.flipped.size < s.variables:
        for lit in w.flipped.data[: w.flipped.size]:
            s.phases.saved[variable_of(lit)] = sign_of(lit)
    else:
        for var in range(s.variables):
            s.phases.saved[var] = 1 if w.is_true.data[positive(var)] else -1
    w.flipped.size = 0
