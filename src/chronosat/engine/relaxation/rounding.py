"""Cuts by mixed-integer rounding (Nemhauser and Wolsey, 1990), of one sum or of several added up.

With the multiples in a row of the basis's inverse, these are Gomory's cuts. The multiples are made
whole first, and all that follows is exact.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import floor

if not cython.compiled:
    from ..base.limits import must_stop
    from ..base.literals import variable_of
    from ..base.memory import push, push_key
    from ..base.random import random_fraction
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Weight
    from .basis import own_column
    from .cuts import HEAVIEST_CUT_TERM, add_sum_to_cut, clear_cut, offer_cut, weight_in_cut
    from .factors import SINGULAR
    from .simplex import solve_for_row
    from .solutions import is_fractional
    from .types import ProgramPointer, TreePointer

DIVISORS_PER_SUM = cython.declare(cython.const[cython.uint], 6)
GOMORY_ROWS = cython.declare(cython.const[cython.uint], 100)
LEAST_FRACTION = cython.declare(cython.const[cython.double], 0.01)
HEAVIEST_COMBINATION = cython.declare(cython.const[cython.double], 1e17)
LARGEST_DIVISOR = cython.declare(cython.const[Weight], 1 << 40)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def remainder_of(number: Weight, divisor: Weight) -> Weight:
    """From 0 up, also for a negative number."""
    return number % divisor + (divisor if number % divisor < 0 else 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rounded_weight(weight: Weight, divisor: Weight, rest: Weight) -> Weight:
    """What it becomes, if the degree leaves `rest` when it is divided."""
    part = remainder_of(weight, divisor)
    return (weight - part) // divisor * rest + min(part, rest)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def round_cut(s: State, tree: TreePointer, divisor: Weight) -> Weight:
    """The cut in hand, with each column as its literal that is nearer to 0. Return the degree's
    remainder, or 0 if that is too near a multiple to be of use."""
    cut = address(tree.separation.cut)
    degree = cut.degree
    for column in cut.columns.data[: cut.columns.size]:
        degree -= weight_in_cut(cut, column) if tree.records[column].value > 0.5 else 0
    rest = remainder_of(degree, divisor)
    if not LEAST_FRACTION * divisor < rest < (1 - LEAST_FRACTION) * divisor:
        return 0
    cut.degree = rounded_weight(degree, divisor, rest)
    for column in cut.columns.data[: cut.columns.size]:
        sign: Weight = -1 if tree.records[column].value > 0.5 else 1
        weight = rounded_weight(sign * weight_in_cut(cut, column), divisor, rest)
        cut.weights.data[column] = sign * weight
        cut.degree -= weight if sign < 0 else 0
    s.stats.ticks += 2 * cut.columns.size
    return rest


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def weight_of_sum(p: ProgramPointer, number: cython.uint) -> cython.double:
    """No less than its weights and its degree together."""
    return p.rows[number].magnitude * p.rows[number].heaviest * 2


@cython.cfunc
@cython.nogil
def separate_rounded_sum(s: State, tree: TreePointer, number: cython.uint) -> Done:
    """Divided by the weights of its fractional terms."""
    p = address(tree.program)
    t = address(p.table)
    tried: cython.uint = 0
    divisor: Weight = 0
    if weight_of_sum(p, number) > HEAVIEST_COMBINATION:
        return DONE
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        fresh: cython.bint = tried < DIVISORS_PER_SUM and t.weights.data[term] != divisor
        if fresh and is_fractional(tree, variable_of(t.literals.data[term])):
            divisor, tried = t.weights.data[term], tried + 1
            add_sum_to_cut(s, tree, number, 1)
            if round_cut(s, tree, divisor) > 0:
                s.stats.rounding_cuts += offer_cut(s, tree, False)
            clear_cut(address(tree.separation.cut))


@cython.cfunc
@cython.nogil
def separate_gomory_cuts(s: State, tree: TreePointer, ticks: Count) -> Done:
    """For the most fractional columns. The factors must be up to date."""
    x, chosen = address(tree.simplex), address(tree.separation.literals)
    end, s.keys.size = s.stats.ticks + ticks, 0
    for position in range(x.height):
        if (column := x.slots[position].basic) < x.width and is_fractional(tree, column):
            value = tree.records[column].value
            merit = value * (1 - value) / x.columns[column].norm * (1 + random_fraction(s))
            push_ranked(s, cast(cython.uint, 1e9 / (1 + 100 * merit)), position)
    sort_fully(s)
    chosen.size = 0
    for index in range(min(s.keys.size, GOMORY_ROWS)):
        push(chosen, ranked_item(s, index))
    for position in chosen.data[: chosen.size]:
        if s.stats.ticks < end and not must_stop(s):
            solve_for_row(s, x, position, 1)
            separate_combination(s, tree)
            clear_cut(address(tree.separation.cut))


@cython.cfunc
@cython.nogil
def separate_combination(s: State, tree: TreePointer) -> Done:
    """Of the rows, times the duals. What a sum has beyond its degree is a whole number from 0 up,
    so it is rounded like a column, and then replaced by the sum again."""
    p, x, r = address(tree.program), address(tree.simplex), address(tree.separation)
    r.members.size = r.bits.size = 0
    total: cython.double = 0
    for slot in range(x.height):
        if abs(x.duals[slot]) > SINGULAR:
            total += (abs(x.duals[slot]) * 2) * p.rows[x.slots[slot].row].magnitude
            push(address(r.members), slot)
    divisor = LARGEST_DIVISOR
    while divisor > 0 and not divisor * (total + x.width) < HEAVIEST_COMBINATION:
        divisor //= 2
    for index in range(r.members.size if divisor > HEAVIEST_CUT_TERM else 0):
        slot = r.members.data[index]
        row, own = address(p.rows[x.slots[slot].row]), own_column(x, slot)
        number, multiple = x.slots[slot].row, x.duals[slot] * divisor / row.heaviest
        if row.partner != number and not row.is_equation and own.value <= own.lower:
            number, multiple = row.partner, -multiple
        factor = cast(Weight, floor(multiple + 0.5))
        add_sum_to_cut(s, tree, number, factor)
        r.members.data[index] = number
        push_key(address(r.bits), 0 if row.is_equation else factor)
    if r.bits.size > 0 and (rest := round_cut(s, tree, divisor)) > 0:
        total = 0
        for index in range(r.bits.size):
            number = r.members.data[index]
            factor = rounded_weight(-cast(Weight, r.bits.data[index]), divisor, rest)
            total += abs(factor) * weight_of_sum(p, number)
            if total > 8 * HEAVIEST_COMBINATION:
                return DONE
            if factor != 0:
                add_sum_to_cut(s, tree, number, factor)
        s.stats.gomory_cuts += offer_cut(s, tree, True)
