"""What a residue costs at least (Li, Manyà and Planes, JAIR 2007).

Propagation treats soft clauses as hard. Each conflict gives a *core*: clauses of which one is
false. Their least weight is taken from each and added to the estimate. A core of short clauses is
replaced by its resolvents, so that the nodes below need not find it again.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import pop, push
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Weight
    from .residue import (
        HARD,
        NO_DEMAND,
        demand_literals,
        end_demand,
        suppose,
        top_residue,
        unit_left,
        unsuppose_from,
    )
    from .types import LookaheadPointer


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_hopeless(a: LookaheadPointer) -> cython.bint:
    return a.estimate > a.cutoff - top_residue(a).cost


@cython.cfunc
@cython.nogil
def estimate_cost(s: State, a: LookaheadPointer) -> Done:
    """Of the indexed residue, as far as it takes to pass the cutoff."""
    size = a.v.trail.size
    a.estimate = 0
    for column in a.v.active.data[: a.v.active.size if a.has_hard_pairs else 0]:
        for lit in range(positive(column), positive(column + 1)):
            while unit_left(a, lit) > 0 and charge_exclusive_units(s, a, lit):
                pass
    propagate_units(s, a, size)
    for column in a.v.active.data[: a.v.active.size]:
        while not is_hopeless(a) and fails_both_ways(s, a, column):
            charge_core(a, least_in_core(a))
            unsuppose_from(a, size)
            propagate_units(s, a, size)
    unsuppose_from(a, size)


@cython.cfunc
@cython.nogil
def charge_exclusive_units(s: State, a: LookaheadPointer, first: Lit) -> cython.bint:
    """Of units that hard clauses let no two be true, all but one are paid. False if it is alone."""
    v, candidates = address(a.v), address(s.pending)
    v.core.size = candidates.size = 0
    lit = first
    while True:
        push(address(v.core), v.units.data[lit])
        for number in v.occurrences.data[v.starts.data[negate(lit)] : v.ends.data[negate(lit)]]:
            if a.demands[number].size == 2 and a.demands[number].weight == HARD:
                other = negate(other_in_pair(a, number, negate(lit)))
                if v.marks.data[other] == v.core.size - 1 and unit_left(a, other) > 0:
                    v.marks.data[other] = v.core.size
                    if lit == first:
                        push(candidates, other)
        s.stats.ticks += 1 + (v.ends.data[negate(lit)] - v.starts.data[negate(lit)]) // 2
        while (
            candidates.size > 0 and v.marks.data[candidates.data[candidates.size - 1]] < v.core.size
        ):
            v.marks.data[pop(candidates)] = 0
        if candidates.size == 0:
            break
        lit = pop(candidates)
        v.marks.data[lit] = 0
    if v.core.size > 1:
        weight = least_in_core(a)
        charge_core(a, weight)
        a.estimate += weight * (v.core.size - 2)
    return v.core.size > 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def other_in_pair(a: LookaheadPointer, number: cython.uint, lit: Lit) -> Lit:
    return demand_literals(a, number)[0] ^ demand_literals(a, number)[1] ^ lit


@cython.cfunc
@cython.nogil
def propagate_units(s: State, a: LookaheadPointer, size: cython.uint) -> Done:
    """One unit after another. After a core, it goes back to the first unit that is in it."""
    v = address(a.v)
    index: cython.uint = 0
    while index < v.active.size and not is_hopeless(a):
        lit: Lit = positive(v.active.data[index])
        lit |= unit_left(a, lit) == 0
        index += 1
        if v.is_true.data[lit] or unit_left(a, lit) == 0:
            continue
        if (conflict := propagate_supposed(s, a, lit, v.units.data[lit])) != NO_DEMAND:
            v.core.size = 0
            kept = collect_core(a, conflict, size)
            resolve_or_charge(a)
            while v.active.data[index - 1] != variable_of(v.trail.data[kept]):
                index -= 1
            index -= 1
            unsuppose_from(a, kept)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def propagate_supposed(
    s: State, a: LookaheadPointer, start: Lit, reason: cython.uint
) -> cython.uint:
    """Return a false clause, or NO_DEMAND."""
    v, is_true, head = address(a.v), a.v.is_true.data, a.v.trail.size
    suppose(a, start, reason)
    while head < v.trail.size:
        false: Lit = negate(v.trail.data[head])
        head += 1
        if unit_left(a, false) > 0:
            return v.units.data[false]
        s.stats.ticks += 2 + v.ends.data[false] - v.starts.data[false]
        for number in v.occurrences.data[v.starts.data[false] : v.ends.data[false]]:
            if a.demands[number].left == 0:
                continue
            count: cython.uint = 0
            last: Lit = 0
            for lit in demand_literals(a, number)[: a.demands[number].size]:
                count += 1 - is_true[negate(lit)]
                last = last if is_true[negate(lit)] else lit
            if count == 0:
                return number
            if count == 1 and not is_true[last]:
                suppose(a, last, number)
    return NO_DEMAND


@cython.cfunc
@cython.nogil
def collect_core(a: LookaheadPointer, conflict: cython.uint, size: cython.uint) -> cython.uint:
    """Add the clause and its reasons to the core. Return the position of their first literal."""
    v, position = address(a.v), a.v.trail.size
    number, waiting = conflict, cast(cython.uint, 0)
    while True:
        if number != NO_DEMAND:
            push(address(v.core), number)
            for lit in demand_literals(a, number)[: a.demands[number].size]:
                if v.is_true.data[negate(lit)] and not v.marks.data[negate(lit)]:
                    v.marks.data[negate(lit)] = True
                    waiting += 1
        if waiting == 0:
            return position
        position -= 1
        while not v.marks.data[v.trail.data[position]]:
            position -= 1
        v.marks.data[v.trail.data[position]] = False
        number, waiting = v.reasons.data[v.trail.data[position]], waiting - 1


@cython.cfunc
@cython.nogil
def fails_both_ways(s: State, a: LookaheadPointer, column: cython.uint) -> cython.bint:
    """Beside the units. The core then has the clauses of both conflicts, some perhaps twice."""
    v, size = address(a.v), a.v.trail.size
    lit: Lit = positive(column)
    fewer = min(
        v.ends.data[lit] - v.starts.data[lit], v.ends.data[lit + 1] - v.starts.data[lit + 1]
    )
    if v.is_true.data[lit] or v.is_true.data[negate(lit)] or fewer < 2:
        return False
    lit |= v.ends.data[lit] - v.starts.data[lit] == fewer  # the less likely to fail
    v.core.size = 0
    for side in range(2):
        if (conflict := propagate_supposed(s, a, lit ^ side, NO_DEMAND)) != NO_DEMAND:
            collect_core(a, conflict, size)
        unsuppose_from(a, size)
        if conflict == NO_DEMAND:
            return False
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def least_in_core(a: LookaheadPointer) -> Weight:
    least = HARD
    for number in a.v.core.data[: a.v.core.size]:
        least = min(least, a.demands[number].left)
    return least


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def charge_core(a: LookaheadPointer, weight: Weight) -> cython.void:
    """A clause is marked by its sign meanwhile, as it may be listed twice."""
    a.estimate = HARD if weight == HARD else a.estimate + weight
    for number in a.v.core.data[: a.v.core.size]:
        if 0 < a.demands[number].left < HARD:
            a.demands[number].left = ~(a.demands[number].left - weight)
    for number in a.v.core.data[: a.v.core.size]:
        if a.demands[number].left < 0:
            a.demands[number].left = ~a.demands[number].left


@cython.cfunc
@cython.nogil
def resolve_or_charge(a: LookaheadPointer) -> Done:
    """Resolve a core that is a chain of pairs between two units, or from one unit to a triangle."""
    core, weight = address(a.v.core), least_in_core(a)
    units: cython.uint = 0
    longest: cython.uint = 0
    for number in core.data[: core.size]:
        units += a.demands[number].size == 1
        longest = max(longest, a.demands[number].size)
    charge_core(a, weight)
    apex = NO_LIT if units != 1 or longest != 2 else apex_of_triangle(a)
    if longest > 2 or (units != 2 and apex == NO_LIT):
        return DONE
    a.estimate -= weight
    top_residue(a).cost += weight
    for index in range(core.size):
        number = core.data[index]
        a.demands[number].weight -= 0 if a.demands[number].weight == HARD else weight
        if a.demands[number].size == 2 and (apex == NO_LIT or index > 2):
            add_from_pair(a, number, NO_LIT, 1, weight)
    if apex != NO_LIT:
        add_from_pair(a, core.data[0], apex, 0, weight)
        add_from_pair(a, core.data[0], negate(apex), 1, weight)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def apex_of_triangle(a: LookaheadPointer) -> Lit:
    """The literal that has falsified both of the conflict's directly, or NO_LIT."""
    apex: Lit = NO_LIT
    for lit in demand_literals(a, a.v.core.data[0])[: a.demands[a.v.core.data[0]].size]:
        reason = a.v.reasons.data[negate(lit)]
        if a.demands[reason].size != 2:
            return NO_LIT
        cause = negate(other_in_pair(a, reason, negate(lit)))
        if apex != NO_LIT:
            return apex if apex == cause else NO_LIT
        apex = cause
    return NO_LIT


@cython.cfunc
@cython.nogil
def add_from_pair(
    a: LookaheadPointer, pair: cython.uint, third: Lit, negated: cython.uint, weight: Weight
) -> Done:
    """It is in no list, so only the nodes below see it."""
    start = a.v.literals.size
    for index in range(2):
        push(address(a.v.literals), demand_literals(a, pair)[index] ^ negated)
    if third != NO_LIT:
        push(address(a.v.literals), third)
    end_demand(a, start, weight)
