"""Depth-first branch and bound on residues. It learns nothing, and so suits only few variables.

There it settles dense problems with many soft clauses, where cores and the relaxation say little.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR
    from ..base.effort import within_effort
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import extend, fill, push, release_vectors, reserve, resize
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit, Weight
    from ..relaxation.program import engine_literal
    from ..relaxation.solutions import ABANDONED, EXHAUSTED, GROWING, SOLUTION_FOUND
    from ..relaxation.types import ProgramPointer
    from .estimate import estimate_cost, is_hopeless
    from .residue import (
        HARD,
        NO_DEMAND,
        end_demand,
        index_residue,
        reduce_residue,
        suppose,
        top_residue,
        unit_left,
        unsuppose_from,
    )
    from .types import Lookahead, LookaheadPointer, LookaheadVectors, Residue

MOST_LOOKAHEAD_COLUMNS = cython.declare(cython.const[cython.uint], 600)
MOST_LOOKAHEAD_TERMS = cython.declare(cython.const[cython.uint], 200000)
HEAVIEST_COSTS = cython.declare(cython.const[Weight], 1 << 50)  # resolvents add to the weights


@cython.cfunc
@cython.nogil
def start_lookahead(s: State, a: LookaheadPointer, p: ProgramPointer) -> Done:
    """On the program's clauses. Its other sums are left to the search that tries a solution."""
    t, v = address(p.table), address(a.v)
    count: cython.uint = 0
    for var in p.variables.data[: p.variables.size]:
        count += var != NO_VAR
    if count > MOST_LOOKAHEAD_COLUMNS or t.literals.size > MOST_LOOKAHEAD_TERMS:
        a.stage = ABANDONED
        return DONE
    extend(address(v.variables), p.variables.data, p.variables.size)
    size_lookahead(a, 2 * p.variables.size + 2)
    for number in range(t.hard):
        if t.degrees.data[number] == 1:
            start = v.literals.size
            weight: Weight = HARD
            for lit in t.literals.data[t.starts.data[number] : t.starts.data[number + 1]]:
                if engine_literal(p, lit) == NO_LIT:
                    weight = p.costs.data[lit]
                else:
                    push(address(v.literals), lit)
            a.has_hard_pairs |= weight == HARD
            end_demand(a, start, weight)
    total: Weight = 0
    costly: cython.uint = 0
    for lit in range(p.costs.size):
        total, costly = total + p.costs.data[lit], costly + (p.costs.data[lit] > 0)
        if p.costs.data[lit] > 0 and engine_literal(p, lit) != NO_LIT:
            push(address(v.literals), negate(lit))
            end_demand(a, v.literals.size - 1, p.costs.data[lit])
    a.typical, a.stage = (
        1 + total // max(costly, 1),
        GROWING if total < HEAVIEST_COSTS else ABANDONED,
    )
    a.residues[0] = Residue(p.constant, 0, 0, 0, NO_LIT)
    a.residues[1] = Residue(p.constant, a.demand_count, v.literals.size, 0, NO_LIT)
    a.depth = 1


@cython.cfunc
@cython.nogil
def size_lookahead(a: LookaheadPointer, literals: cython.uint) -> Done:
    v = address(a.v)
    resize(address(a.residues), literals + 2, sizeof(Residue))
    reserve(address(v.trail), literals)
    reserve(address(v.active), literals)
    fill(address(v.is_true), literals, False)
    fill(address(v.starts), literals, 0)
    fill(address(v.ends), literals, 0)
    fill(address(v.units), literals, NO_DEMAND)
    fill(address(v.reasons), literals, NO_DEMAND)
    fill(address(v.marks), literals, False)


@cython.cfunc
@cython.nogil
def look_ahead(s: State, a: LookaheadPointer) -> Done:
    """Within the budget, until it is no longer GROWING. The top residue is yet to be made."""
    while a.stage == GROWING and within_effort(s):
        s.stats.lookahead_nodes += 1
        node = top_residue(a)
        if not settle_residue(s, a):
            leave_residue(a)
        elif a.demand_count == node.first:
            a.v.solution.size, a.stage = 0, SOLUTION_FOUND
            for lit in a.v.trail.data[: a.v.trail.size]:
                push(
                    address(a.v.solution), positive(a.v.variables.data[variable_of(lit)]) | lit & 1
                )
        else:
            estimate_cost(s, a)
            if is_hopeless(a):
                leave_residue(a)
            else:
                lit = choose_split(s, a)
                node.branch = negate(lit)
                enter_residue(a, lit)


@cython.cfunc
@cython.nogil
def settle_residue(s: State, a: LookaheadPointer) -> cython.bint:
    """Make and index the top residue. False if it costs too much."""
    first, end = a.residues[a.depth - 1].first, top_residue(a).first
    while reduce_residue(s, a, first, end):
        reserve(address(a.v.occurrences), a.v.literals.size)
        if not index_residue(s, a):
            break
        if a.keeps_all or not assign_dominant_literals(a):
            return True
        first, end, a.dominated = top_residue(a).first, a.demand_count, True
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def assign_dominant_literals(a: LookaheadPointer) -> cython.bint:
    """Those whose unit weighs as much as all clauses with their negation. False if none does."""
    v, size = address(a.v), a.v.trail.size
    for column in v.active.data[: v.active.size]:
        for lit in range(positive(column), positive(column + 1)):
            spare = unit_left(a, lit) - unit_left(a, negate(lit))
            for number in v.occurrences.data[v.starts.data[lit ^ 1] : v.ends.data[lit ^ 1]]:
                if spare < 0:
                    break
                spare -= a.demands[number].weight
            if spare >= 0 and not v.is_true.data[negate(lit)]:
                suppose(a, lit, NO_DEMAND)
    return v.trail.size > size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def enter_residue(a: LookaheadPointer, lit: Lit) -> cython.void:
    cost = top_residue(a).cost
    a.depth += 1
    a.residues[a.depth] = Residue(cost, a.demand_count, a.v.literals.size, a.v.trail.size, NO_LIT)
    suppose(a, lit, NO_DEMAND)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def leave_residue(a: LookaheadPointer) -> cython.void:
    """For the deepest branch that is still to be taken."""
    a.explored += 1.0 / (cast(Count, 1) << min(a.depth - 1, 63))
    while a.depth > 0 and top_residue(a).branch == NO_LIT:
        node = top_residue(a)
        unsuppose_from(a, node.assigned)
        a.demand_count, a.v.literals.size, a.depth = node.first, node.first_literal, a.depth - 1
    a.stage = GROWING if a.depth > 0 else EXHAUSTED
    if a.depth > 0:
        lit, top_residue(a).branch = top_residue(a).branch, NO_LIT
        enter_residue(a, lit)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def choose_split(s: State, a: LookaheadPointer) -> Lit:
    """The column that is in many short clauses with both signs, as its likelier literal."""
    v = address(a.v)
    chosen: Lit = NO_LIT
    best: cython.double = -1
    for column in v.active.data[: v.active.size]:
        plus, minus = split_score(a, positive(column)), split_score(a, positive(column) + 1)
        if (score := plus * minus + a.typical * (plus + minus)) > best:
            chosen, best = positive(column) | (plus < minus), score
    s.stats.ticks += a.demand_count - top_residue(a).first
    return chosen


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def split_score(a: LookaheadPointer, lit: Lit) -> cython.double:
    v = address(a.v)
    score: cython.double = 0
    if v.units.data[lit] != NO_DEMAND:
        score = 0.125 * a.demands[v.units.data[lit]].weight
    for number in v.occurrences.data[v.starts.data[lit] : v.ends.data[lit]]:
        demand = address(a.demands[number])
        weight = a.typical if demand.weight == HARD else demand.weight
        score += weight / cast(cython.double, cast(Count, 1) << min(2 * demand.size - 2, 60))
    return 16 * score


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_lookahead(a: LookaheadPointer) -> cython.void:
    """It is then UNPLANTED."""
    free(a.demands)
    free(a.residues)
    release_vectors(address(a.v), sizeof(LookaheadVectors))
    memset(a, 0, sizeof(Lookahead))
