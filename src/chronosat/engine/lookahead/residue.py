"""A node's *residue*: a copy of the hard and soft clauses that its assignment leaves open.

It is small at most nodes, and rules may rewrite it for all that lies below. Residues form a stack.
"""

import cython
from cython import address, sizeof

if not cython.compiled:
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import grown_capacity, reserve, resize
    from ..base.state import State
    from ..base.types import Done, Lit, Weight
    from .types import Demand, LookaheadPointer, ResiduePointer

HARD = cython.declare(cython.const[Weight], 0x7FFFFFFFFFFFFFFF)
NO_DEMAND = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def top_residue(a: LookaheadPointer) -> ResiduePointer:
    return address(a.residues[a.depth])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def demand_literals(a: LookaheadPointer, number: cython.uint) -> cython.pointer[Lit]:
    return a.v.literals.data + a.demands[number].start


@cython.cfunc
@cython.inline
@cython.nogil
def end_demand(a: LookaheadPointer, start: cython.uint, weight: Weight) -> Done:
    """It has the literals from `start` on."""
    if cython.unlikely(a.demand_count == a.demand_capacity):
        capacity = grown_capacity(a.demand_capacity, a.demand_count + 1)
        resize(address(a.demands), capacity, sizeof(Demand))
        a.demand_capacity = capacity
    a.demands[a.demand_count] = Demand(weight, weight, start, a.v.literals.size - start)
    a.demand_count += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def suppose(a: LookaheadPointer, lit: Lit, reason: cython.uint) -> cython.void:
    a.v.is_true.data[lit], a.v.reasons.data[lit] = True, reason
    a.v.trail.data[a.v.trail.size] = lit
    a.v.trail.size += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unsuppose_from(a: LookaheadPointer, size: cython.uint) -> cython.void:
    for lit in a.v.trail.data[size : a.v.trail.size]:
        a.v.is_true.data[lit] = False
    a.v.trail.size = size


@cython.cfunc
@cython.nogil
def reduce_residue(
    s: State, a: LookaheadPointer, first: cython.uint, end: cython.uint
) -> cython.bint:
    """Make the top residue of these clauses, its parent's or its own. False if it costs too much.

    A clause that the cutoff cannot afford is hard. Hard units are assigned, in further passes.
    """
    node, is_true = top_residue(a), a.v.is_true.data
    reserve(address(a.v.literals), 2 * a.v.literals.size + 1)
    literals, assigned = a.v.literals.data, NO_DEMAND
    while assigned != a.v.trail.size:
        assigned, a.demand_count, size = a.v.trail.size, node.first, node.first_literal
        for number in range(first, end):
            demand, start = a.demands[number], size
            satisfied: cython.uint = demand.weight == 0
            for lit in literals[demand.start : demand.start + demand.size]:
                satisfied |= is_true[lit]
                literals[size] = lit
                size += 1 - is_true[negate(lit)]
            weight = HARD if demand.weight > a.cutoff - node.cost else demand.weight
            if satisfied:
                size = start
            elif size == start:
                if weight == HARD:
                    return False
                node.cost += weight
            elif size == start + 1 and weight == HARD:
                suppose(a, literals[start], NO_DEMAND)
                size = start
            else:
                a.v.literals.size = size
                end_demand(a, start, weight)
        s.stats.ticks += 1 + end - first
        first, end, a.v.literals.size = node.first, a.demand_count, size
    return node.cost <= a.cutoff


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def index_residue(s: State, a: LookaheadPointer) -> cython.bint:
    """Merge its units, and list the other clauses by literal. False if it costs too much."""
    node, v = top_residue(a), address(a.v)
    for column in v.active.data[: v.active.size]:
        for lit in range(positive(column), positive(column + 1)):
            v.ends.data[lit], v.units.data[lit], v.marks.data[lit] = 0, NO_DEMAND, False
    v.active.size = 0
    for number in range(node.first, a.demand_count):
        demand = address(a.demands[number])
        for lit in demand_literals(a, number)[: demand.size]:
            v.active.data[v.active.size] = variable_of(lit)
            v.active.size += 1 - v.marks.data[lit | 1]
            v.marks.data[lit | 1] = True
            v.ends.data[lit] += demand.size > 1
        if demand.size == 1:
            merge_unit(a, number)
    total: cython.uint = 0
    for column in v.active.data[: v.active.size]:
        for lit in range(positive(column), positive(column + 1)):
            v.starts.data[lit], v.marks.data[lit] = total, False
            total += v.ends.data[lit]
            v.ends.data[lit] = v.starts.data[lit]
    for number in range(node.first, a.demand_count):
        size = a.demands[number].size
        for lit in demand_literals(a, number)[: size if size > 1 else 0]:
            v.occurrences.data[v.ends.data[lit]] = number
            v.ends.data[lit] += 1
    s.stats.ticks += total // 2 + v.active.size
    return node.cost <= a.cutoff


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def merge_unit(a: LookaheadPointer, number: cython.uint) -> cython.void:
    """With that of its literal. What the opposite one weighs too is paid for sure."""
    lit, demand = demand_literals(a, number)[0], address(a.demands[number])
    if (other := a.v.units.data[negate(lit)]) != NO_DEMAND:
        paid = min(demand.weight, a.demands[other].weight)
        top_residue(a).cost += paid
        demand.left = demand.weight = demand.weight - paid
        a.demands[other].left = a.demands[other].weight = a.demands[other].weight - paid
    if (other := a.v.units.data[lit]) == NO_DEMAND:
        a.v.units.data[lit] = number
    else:
        a.demands[other].left = a.demands[other].weight = a.demands[other].weight + demand.weight
        demand.left = demand.weight = 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unit_left(a: LookaheadPointer, lit: Lit) -> Weight:
    return 0 if a.v.units.data[lit] == NO_DEMAND else a.demands[a.v.units.data[lit]].left
