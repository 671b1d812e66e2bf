"""Local search for a cheaper model, by weighting constraints (Lei and Cai, IJCAI 2018).

A flip scores what it takes off the penalties of the violated sums, plus what it takes off the cost,
times the *pressure*. Where no flip scores, the penalties of the violated sums grow, and so does the
pressure unless the cost is below the best (Zheng and others, IJCAI 2024).
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memcpy, memset

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.effort import begin_effort, end_effort, within_effort
    from ..base.literals import from_dense, positive, variable_of, with_sign
    from ..base.memory import fill, pop, push, resize
    from ..base.random import random_below
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit, Var, Weight
    from ..constraints.table import (
        MOVABLE,
        PINNED,
        end_sum,
        enter_term,
        finish_table,
        need_of,
        release_table,
        set_true,
        start_table,
    )
    from ..constraints.types import Costs, CostsPointer, Table, TablePointer
    from .types import Candidate, LocalSearch, LocalSearchPointer, Tally

SAMPLED_FLIPS = cython.declare(cython.const[cython.uint], 24)
TABU_STEPS = cython.declare(cython.const[cython.uint], 3)
PRESSURE_GROWTH = cython.declare(cython.const[cython.double], 1.0007)
HIGHEST_PRESSURE = cython.declare(cython.const[cython.double], 1e7)
RANDOM_WALK_PERCENT = cython.declare(cython.const[cython.uint], 2)
LEAST_SCORE = cython.declare(cython.const[cython.double], 1e-6)


REPAIR_EFFORT = cython.declare(cython.const[cython.double], 0.1)


@cython.cfunc
@cython.nogil
def enter_costs(t: TablePointer, costs: CostsPointer) -> Done:
    for literal in cast(cython.pointer[cython.int], costs.literals.data)[: costs.literals.size]:
        if literal == 0:
            end_sum(t, 1)
        else:
            enter_term(t, from_dense(literal), 1)


@cython.cfunc
@cython.nogil
def repair_phases(s: State) -> Done:
    """From the saved phases. They change only if it finds a model."""
    if not begin_effort(s, address(s.effort.walk), REPAIR_EFFORT, 2):
        return DONE
    table = cython.declare(Table)
    local = cython.declare(LocalSearch)
    costs = cython.declare(Costs)
    t, w = address(table), address(local)
    memset(t, 0, sizeof(Table))
    memset(w, 0, sizeof(LocalSearch))
    memset(address(costs), 0, sizeof(Costs))
    try:
        start_table(s, t)
        finish_table(s, t)
        fill(address(t.states), s.variables, MOVABLE)
        fill(address(t.is_true), 2 * s.variables, 0)
        for var in range(s.variables):
            t.states.data[var] = MOVABLE if s.values[positive(var)] == 0 else PINNED
            set_true(t, with_sign(var, s.values[positive(var)] or s.phases.saved[var]))
        if search_locally(s, t, w, address(costs), 1):
            for var in range(s.variables):
                s.phases.saved[var] = 1 if w.best.data[positive(var)] else -1
    finally:
        release_table(t)
        release_local_search(w)
    end_effort(s, address(s.effort.walk))


@cython.cfunc
@cython.nogil
def search_locally(
    s: State, t: TablePointer, w: LocalSearchPointer, costs: CostsPointer, best: Weight
) -> cython.bint:
    """From the assignment in hand, within the budget. True if `w.best` costs less than `best`."""
    improved: cython.bint = False
    start_local_search(s, t, w, costs)
    while within_effort(s) and w.violated[0].size + w.violated[1].size > 0:
        var = sample_promising(s, w)
        if var == NO_VAR:
            raise_penalties(s, t, w, w.cost >= best)
            var = escape(s, t, w)
        if var != NO_VAR:
            flip_candidate(s, t, w, costs, var)
        if w.violated[0].size == 0 and w.cost < best:
            improved, best = True, w.cost
            keep_as_best(s, t, w)
        if w.pressure > HIGHEST_PRESSURE:
            start_local_search(s, t, w, costs)
    return improved


@cython.cfunc
@cython.nogil
def keep_as_best(s: State, t: TablePointer, w: LocalSearchPointer) -> Done:
    fill(address(w.best), 2 * t.variables, 0)
    memcpy(w.best.data, t.is_true.data, w.best.size * sizeof(Lit))
    s.stats.ticks += t.variables // 8


@cython.cfunc
@cython.nogil
def start_local_search(
    s: State, t: TablePointer, w: LocalSearchPointer, costs: CostsPointer
) -> Done:
    resize(address(w.tallies), t.degrees.size, sizeof(Tally))
    resize(address(w.candidates), t.variables, sizeof(Candidate))
    memset(w.candidates, 0, t.variables * sizeof(Candidate))
    w.promising.size = w.costly.size = w.violated[0].size = w.violated[1].size = 0
    w.cost, w.pressure, w.steps = 0, 1, 4 * TABU_STEPS
    total: cython.double = 0
    for weight in costs.weights.data[: costs.weights.size]:
        total += weight
    for number in range(t.degrees.size):
        tally = address(w.tallies[number])
        first, end = t.starts.data[number], t.starts.data[number + 1]
        tally.need, tally.heaviest, tally.penalty = need_of(t, number), 0, 0
        weights: cython.double = 0
        for term in range(first, end):
            tally.heaviest = max(tally.heaviest, cast(Weight, t.weights.data[term]))
            weights += t.weights.data[term]
        tally.step = (end - first) / max(weights, 1.0)
        if number >= t.hard:
            tally.step = costs.weights.data[number - t.hard] / total * costs.weights.size
        if tally.need > 0:
            note_violated(t, w, costs, number)
        raise_penalty(s, t, w, number)
    for var in range(t.variables):
        last: cython.uint = 0
        for term in t.occurrences.data[
            t.firsts.data[positive(var)] : t.firsts.data[positive(var + 1)]
        ]:
            last = max(last, term + 1)
        if last > t.starts.data[t.hard] and t.states.data[var] == MOVABLE:
            push(address(w.costly), var)
    s.stats.ticks += t.literals.size // 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def gain(need: Weight, weight: Weight, satisfying: cython.uint) -> Weight:
    """By how much flipping a term lowers the violation of a sum with this need."""
    return max(need, 0) - max(need + weight if satisfying else need - weight, 0)


@cython.cfunc
@cython.inline
@cython.nogil
def credit(
    t: TablePointer, w: LocalSearchPointer, number: cython.uint, lit: Lit, amount: cython.double
) -> Done:
    candidate = address(w.candidates[variable_of(lit)])
    if number < t.hard:
        candidate.hard += amount
    else:
        candidate.soft += amount
    if amount > 0:
        list_if_promising(t, w, variable_of(lit))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def score_of(w: LocalSearchPointer, var: Var) -> cython.double:
    return w.candidates[var].hard + w.pressure * w.candidates[var].soft


@cython.cfunc
@cython.inline
@cython.nogil
def list_if_promising(t: TablePointer, w: LocalSearchPointer, var: Var) -> Done:
    if (
        not w.candidates[var].listed
        and score_of(w, var) > LEAST_SCORE
        and t.states.data[var] == MOVABLE
    ):
        w.candidates[var].listed = True
        push(address(w.promising), var)


@cython.cfunc
@cython.nogil
def raise_penalty(s: State, t: TablePointer, w: LocalSearchPointer, number: cython.uint) -> Done:
    tally = address(w.tallies[number])
    tally.penalty += tally.step
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        lit = t.literals.data[term]
        credit(
            t,
            w,
            number,
            lit,
            tally.step * gain(tally.need, t.weights.data[term], t.is_true.data[lit]),
        )
    s.stats.ticks += 1 + (t.starts.data[number + 1] - t.starts.data[number]) // 4


@cython.cfunc
@cython.nogil
def raise_penalties(
    s: State, t: TablePointer, w: LocalSearchPointer, too_costly: cython.bint
) -> Done:
    for number in w.violated[0].data[: w.violated[0].size]:
        raise_penalty(s, t, w, number)
    if too_costly and t.hard > 0:
        w.pressure = PRESSURE_GROWTH * (w.pressure + 1)
        for var in w.costly.data[: w.costly.size]:
            list_if_promising(t, w, var)
        s.stats.ticks += w.costly.size // 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_better(w: LocalSearchPointer, var: Var, rival: Var) -> cython.bint:
    """By score, and then the one that has rested longer."""
    if rival == NO_VAR or score_of(w, var) > score_of(w, rival) + LEAST_SCORE:
        return True
    tied: cython.bint = score_of(w, var) >= score_of(w, rival) - LEAST_SCORE
    return tied and w.candidates[var].flipped < w.candidates[rival].flipped


@cython.cfunc
@cython.nogil
def sample_promising(s: State, w: LocalSearchPointer) -> Var:
    """The best of a sample that was not flipped just now, or NO_VAR."""
    best: Var = NO_VAR
    rested: Count = w.steps - TABU_STEPS - random_below(s, 2 * TABU_STEPS)
    seen: cython.uint = 0
    while seen < min(w.promising.size, SAMPLED_FLIPS):
        index = seen if w.promising.size <= SAMPLED_FLIPS else random_below(s, w.promising.size)
        var = w.promising.data[index]
        if score_of(w, var) <= LEAST_SCORE:
            w.candidates[var].listed = False
            last = pop(address(w.promising))
            w.promising.data[index] = last
            continue
        seen += 1
        if w.candidates[var].flipped < rested and is_better(w, var, best):
            best = var
    s.stats.ticks += 1 + seen // 4
    return best


@cython.cfunc
@cython.nogil
def escape(s: State, t: TablePointer, w: LocalSearchPointer) -> Var:
    """The best flip for a random violated sum, a hard one if there is any. May be NO_VAR."""
    violated = address(w.violated[0 if w.violated[0].size > 0 else 1])
    number = violated.data[random_below(s, violated.size)]
    at_random: cython.bint = random_below(s, 100) < RANDOM_WALK_PERCENT
    best: Var = NO_VAR
    seen: cython.uint = 0
    for lit in t.literals.data[t.starts.data[number] : t.starts.data[number + 1]]:
        if not t.is_true.data[lit] and t.states.data[variable_of(lit)] == MOVABLE:
            seen += 1
            if random_below(s, seen) == 0 if at_random else is_better(w, variable_of(lit), best):
                best = variable_of(lit)
    s.stats.ticks += 1 + seen // 4
    return best


@cython.cfunc
@cython.nogil
def flip_candidate(
    s: State, t: TablePointer, w: LocalSearchPointer, costs: CostsPointer, var: Var
) -> Done:
    """The variable's own scores just change sign."""
    made: Lit = positive(var) | t.is_true.data[positive(var)]
    candidate = address(w.candidates[var])
    w.steps += 1
    s.stats.weighted_flips += 1
    for term in t.occurrences.data[t.firsts.data[positive(var)] : t.firsts.data[positive(var + 1)]]:
        number, weight = t.owners.data[term], cast(Weight, t.weights.data[term])
        tally = address(w.tallies[number])
        before = tally.need
        tally.need += -weight if t.literals.data[term] == made else weight
        s.stats.ticks += 1
        if before <= 0 < tally.need:
            note_violated(t, w, costs, number)
        elif tally.need <= 0 < before:
            note_satisfied(t, w, costs, number)
        if max(before, tally.need) > -tally.heaviest and min(before, tally.need) < tally.heaviest:
            rescore(s, t, w, number, before, term)
    set_true(t, made)
    candidate.hard, candidate.soft, candidate.flipped = -candidate.hard, -candidate.soft, w.steps
    list_if_promising(t, w, var)


@cython.cfunc
@cython.inline
@cython.nogil
def rescore(
    s: State,
    t: TablePointer,
    w: LocalSearchPointer,
    number: cython.uint,
    before: Weight,
    flipped: cython.uint,
) -> Done:
    tally = address(w.tallies[number])
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        lit, weight = t.literals.data[term], cast(Weight, t.weights.data[term])
        satisfying = t.is_true.data[lit]
        change = gain(tally.need, weight, satisfying) - gain(before, weight, satisfying)
        if change != 0 and term != flipped:
            credit(t, w, number, lit, tally.penalty * change)
    s.stats.ticks += (t.starts.data[number + 1] - t.starts.data[number]) // 4


@cython.cfunc
@cython.inline
@cython.nogil
def note_violated(
    t: TablePointer, w: LocalSearchPointer, costs: CostsPointer, number: cython.uint
) -> Done:
    soft: cython.uint = number >= t.hard
    w.tallies[number].slot = w.violated[soft].size
    push(address(w.violated[soft]), number)
    if soft:
        w.cost += costs.weights.data[number - t.hard]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_satisfied(
    t: TablePointer, w: LocalSearchPointer, costs: CostsPointer, number: cython.uint
) -> cython.void:
    soft: cython.uint = number >= t.hard
    last = pop(address(w.violated[soft]))
    w.violated[soft].data[w.tallies[number].slot] = last
    w.tallies[last].slot = w.tallies[number].slot
    if soft:
        w.cost -= costs.weights.data[number - t.hard]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_local_search(w: LocalSearchPointer) -> cython.void:
    free(w.tallies)
    free(w.candidates)
    free(w.promising.data)
    free(w.costly.data)
    free(w.violated[0].data)
    free(w.violated[1].data)
    free(w.best.data)
