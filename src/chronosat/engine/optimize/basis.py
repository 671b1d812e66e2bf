"""The simplex's rows and the inverse of its basis, which is kept whole and dense.

A row says that its coefficients times its variables, less a column of its own, make 0. Only rows
that were violated lately have a slot, so the inverse stays small.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memcpy, memset

if not cython.compiled:
    from ..base.literals import positive, variable_of
    from ..base.memory import push, resize
    from ..base.random import random_below
    from ..base.state import State
    from ..base.types import Count, Done
    from .program import LEFT_OUT, WAITING
    from .types import Column, ColumnPointer, ProgramPointer, SimplexPointer, Slot

MOST_SLOTS = cython.declare(cython.const[cython.uint], 1200)
SLOTS_FOR_CUTS = cython.declare(cython.const[cython.uint], 200)
NOT_BASIC = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
NEGLIGIBLE = cython.declare(cython.const[cython.double], 1e-11)
DENSE_STEPS_PER_TICK = cython.declare(cython.const[Count], 24)


@cython.cfunc
@cython.nogil
def start_simplex(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    """The costs are perturbed a little, since ties would make the simplex stall."""
    x.width, x.capacity = p.variables.size, min(p.table.hard + SLOTS_FOR_CUTS, MOST_SLOTS)
    resize(address(x.columns), x.width + x.capacity, sizeof(Column))
    resize(address(x.slots), x.capacity, sizeof(Slot))
    resize(address(x.inverse), x.capacity * x.capacity, sizeof(cython.double))
    memset(x.columns, 0, (x.width + x.capacity) * sizeof(Column))
    for number in range(x.width):
        cost = cost_of_column(p, number)
        noise: cython.double = (1 + random_below(s, 1024) / 1024.0) * (1e-5 + 1e-7 * abs(cost))
        x.columns[number].cost = cost + noise if cost >= 0 else cost - noise
    forget_basis(p, x)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cost_of_column(p: ProgramPointer, column: cython.uint) -> cython.double:
    costs = p.costs.data + positive(column)
    return cast(cython.double, costs[0]) - cast(cython.double, costs[1])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def forget_basis(p: ProgramPointer, x: SimplexPointer) -> cython.void:
    """And with it all rounding errors."""
    for slot in x.slots[: x.height]:
        p.rows[slot.row].slot = WAITING
    x.height = x.pivots = 0
    for number in range(x.width):
        column = address(x.columns[number])
        column.value, column.reduced, column.position = 0, column.cost, NOT_BASIC


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def inverse_row(x: SimplexPointer, position: cython.uint) -> cython.pointer[cython.double]:
    return x.inverse + position * x.capacity


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def own_column(x: SimplexPointer, slot: cython.uint) -> ColumnPointer:
    return address(x.columns[x.width + slot])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_multiple(
    target: cython.pointer[cython.double],
    source: cython.pointer[cython.double],
    factor: cython.double,
    size: cython.size_t,
) -> cython.void:
    for index in range(size):
        target[index] += factor * source[index]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def squared_length(numbers: cython.pointer[cython.double], size: cython.size_t) -> cython.double:
    """In four sums, as one would wait for each addition."""
    a: cython.double = 0
    b: cython.double = 0
    c: cython.double = 0
    d: cython.double = 0
    for index in range(0, size - size % 4, 4):
        a += numbers[index] * numbers[index]
        b += numbers[index + 1] * numbers[index + 1]
        c += numbers[index + 2] * numbers[index + 2]
        d += numbers[index + 3] * numbers[index + 3]
    for index in range(size - size % 4, size):
        a += numbers[index] * numbers[index]
    return max(a + b + c + d, NEGLIGIBLE)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def enter_row(s: State, p: ProgramPointer, x: SimplexPointer, number: cython.uint) -> cython.void:
    """Its own column is basic. There must be a free slot."""
    t, slot = address(p.table), x.height
    added = inverse_row(x, slot)
    memset(added, 0, slot * sizeof(cython.double))
    value: cython.double = 0
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        column = address(x.columns[variable_of(t.literals.data[term])])
        value += p.coefficients[term] * column.value
        if column.position != NOT_BASIC:
            add_multiple(added, inverse_row(x, column.position), p.coefficients[term], slot)
            s.stats.ticks += slot // DENSE_STEPS_PER_TICK
    for position in range(slot):
        inverse_row(x, position)[slot] = 0
    added[slot] = -1
    x.height += 1
    x.slots[slot] = Slot(x.width + slot, squared_length(added, x.height), 0, number, 0, 0, 0)
    row = address(p.rows[number])
    x.columns[x.width + slot] = Column(value, row.lower, row.upper, 0, 0, 0, slot)
    row.slot = slot
    s.stats.ticks += 1 + slot // 4


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def drop_row(s: State, p: ProgramPointer, x: SimplexPointer, slot: cython.uint) -> cython.void:
    """Its own column must be basic. The last position and the last slot fill the two gaps."""
    position = own_column(x, slot).position
    p.rows[x.slots[slot].row].slot = WAITING
    x.height -= 1
    last = address(x.slots[x.height])
    if position != x.height:
        memcpy(
            inverse_row(x, position),
            inverse_row(x, x.height),
            (x.height + 1) * sizeof(cython.double),
        )
        x.slots[position].basic, x.slots[position].norm = last.basic, last.norm
        x.columns[last.basic].position = position
    if slot != x.height:
        for position in range(x.height):
            inverse_row(x, position)[slot] = inverse_row(x, position)[x.height]
        x.slots[slot].row, x.slots[slot].idle = last.row, last.idle
        p.rows[last.row].slot = slot
        x.columns[x.width + slot] = x.columns[x.width + x.height]
        if own_column(x, slot).position != NOT_BASIC:
            x.slots[own_column(x, slot).position].basic = x.width + slot
    s.stats.ticks += 1 + x.height // 4


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def shift_column(
    p: ProgramPointer, x: SimplexPointer, number: cython.uint, amount: cython.double
) -> cython.void:
    """Add that multiple of the column's coefficients to the shifts."""
    t = address(p.table)
    if number >= x.width:
        x.slots[number - x.width].shift -= amount
        return
    first, end = t.firsts.data[positive(number)], t.firsts.data[positive(number + 1)]
    for term in t.occurrences.data[first:end]:
        slot = p.rows[t.owners.data[term]].slot
        if slot < LEFT_OUT:
            x.slots[slot].shift += amount * p.coefficients[term]


@cython.cfunc
@cython.nogil
def solve_shifts(s: State, x: SimplexPointer) -> Done:
    """Multiply the inverse by the shifts, and clear them."""
    x.shifted.size = 0
    for slot in range(x.height):
        if x.slots[slot].shift != 0:
            push(address(x.shifted), slot)
    for position in range(x.height):
        row = inverse_row(x, position)
        solved: cython.double = 0
        for slot in x.shifted.data[: x.shifted.size]:
            solved += row[slot] * x.slots[slot].shift
        x.slots[position].solved = solved
    for slot in x.shifted.data[: x.shifted.size]:
        x.slots[slot].shift = 0
    s.stats.ticks += 1 + x.height * (2 + x.shifted.size) // 10


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def exchange_basic(
    s: State, x: SimplexPointer, position: cython.uint, entering: cython.uint
) -> cython.void:
    """Straight after the entering column was solved for."""
    pivot_row = inverse_row(x, position)
    scale: cython.double = 1 / x.slots[position].solved
    for slot in range(x.height):
        pivot_row[slot] = scale * pivot_row[slot] if abs(pivot_row[slot]) > NEGLIGIBLE else 0
    for other in range(x.height):
        if other == position or abs(x.slots[other].solved) > NEGLIGIBLE:
            if other != position:
                add_multiple(inverse_row(x, other), pivot_row, -x.slots[other].solved, x.height)
            x.slots[other].norm = squared_length(inverse_row(x, other), x.height)
            s.stats.ticks += 1 + x.height // DENSE_STEPS_PER_TICK
    x.columns[x.slots[position].basic].position = NOT_BASIC
    x.slots[position].basic, x.columns[entering].position = entering, position
    x.pivots += 1
    s.stats.simplex_pivots += 1


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_simplex(x: SimplexPointer) -> cython.void:
    free(x.columns)
    free(x.slots)
    free(x.inverse)
    free(x.candidates.data)
    free(x.shifted.data)
