"""The simplex's rows and columns, and which of them are basic.

A row says that its coefficients times its variables, plus a column of its own, make 0. Only rows
that were violated lately have a slot, so the basis stays small.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memcpy, memset

if not cython.compiled:
    from ..base.literals import positive, variable_of
    from ..base.memory import grown_capacity, release_vectors, reserve, resize
    from ..base.random import random_fraction
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Done
    from .etas import keep_etas
    from .factors import NOT_BASIC, release_factors
    from .presolve import net_cost
    from .program import DROPPED, WAITING
    from .types import (
        Breakpoint,
        Column,
        ColumnPointer,
        Numbers,
        ProgramPointer,
        SimplexPointer,
        Slot,
        View,
    )

PRIMAL_TOLERANCE = cython.declare(cython.const[cython.double], 1e-7)
ROWS_AT_ONCE = cython.declare(cython.const[cython.uint], 200)


@cython.cfunc
@cython.nogil
def start_simplex(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    """The costs are perturbed a little, since ties would make the simplex stall."""
    x.width = p.variables.size
    reserve_slots(x, ROWS_AT_ONCE)
    total: cython.double = 0
    for number in range(x.width):
        cost = cast(cython.double, net_cost(p, positive(number)))
        noise: cython.double = (1 + random_fraction(s)) * (1e-5 + 1e-7 * abs(cost))
        x.columns[number].cost = cost + noise if cost >= 0 else cost - noise
        x.perturbation += noise
        total += abs(cost)
    x.tolerance = 1e-8 + 1e-11 * total / max(x.width, 1)
    forget_basis(p, x)


@cython.cfunc
@cython.nogil
def reserve_slots(x: SimplexPointer, needed: cython.uint) -> Done:
    if needed <= x.capacity:
        return DONE
    capacity = grown_capacity(x.capacity, needed)
    resize(address(x.columns), x.width + capacity, sizeof(Column))
    resize(address(x.saved.columns), x.width + capacity, sizeof(Column))
    resize(address(x.breakpoints), x.width + capacity, sizeof(Breakpoint))
    resize(address(x.entries), x.width + capacity, sizeof(cython.double))
    resize(address(x.reduced), x.width + capacity, sizeof(cython.double))
    resize(address(x.saved.reduced), x.width + capacity, sizeof(cython.double))
    resize(address(x.inwards), x.width + capacity, sizeof(cython.double))
    reserve(address(x.touched), x.width + capacity + 1)
    resize(address(x.slots), capacity, sizeof(Slot))
    resize(address(x.saved.slots), capacity, sizeof(Slot))
    resize(address(x.duals), capacity, sizeof(cython.double))
    resize(address(x.solved), capacity, sizeof(cython.double))
    resize(address(x.products), capacity, sizeof(cython.double))
    resize(address(x.shifts), capacity, sizeof(cython.double))
    clear_numbers(x.entries, x.width + capacity)
    clear_numbers(x.shifts, capacity)
    x.capacity = capacity


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clear_numbers(numbers: Numbers, size: cython.size_t) -> cython.void:
    memset(numbers, 0, size * sizeof(cython.double))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def forget_basis(p: ProgramPointer, x: SimplexPointer) -> cython.void:
    for slot in x.slots[: x.height]:
        p.rows[slot.row].slot = WAITING
    x.height, x.factors.stale = 0, True
    for number in range(x.width):
        x.columns[number].value, x.columns[number].position = 0, NOT_BASIC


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
def row_activity(p: ProgramPointer, x: SimplexPointer, number: cython.uint) -> cython.double:
    t = address(p.table)
    value: cython.double = 0
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        value += p.coefficients[term] * x.columns[variable_of(t.literals.data[term])].value
    return value


@cython.cfunc
@cython.nogil
def enter_violated_rows(s: State, p: ProgramPointer, x: SimplexPointer) -> cython.bint:
    """The worst that the solution violates, with their own columns basic. False if none."""
    s.keys.size = 0
    for number in range(p.table.hard):
        row = address(p.rows[number])
        if row.slot == WAITING:
            value = row_activity(p, x, number)
            excess = max(row.lower - value, value - row.upper)
            if excess > 10 * PRIMAL_TOLERANCE:
                push_ranked(s, cast(cython.uint, 1e6 / (1 + excess)), number)
    s.stats.ticks += p.table.hard // 2 + p.table.literals.size // 6
    sort_fully(s)
    wanted: cython.uint = min(s.keys.size, ROWS_AT_ONCE + x.height // 2)
    reserve_slots(x, x.height + wanted)
    for index in range(wanted):
        row = address(p.rows[ranked_item(s, index)])
        row.slot = x.height
        x.slots[x.height] = Slot(x.width + x.height, ranked_item(s, index), 0)
        x.columns[x.width + x.height] = Column(0, -row.upper, -row.lower, 0, 1, x.height)
        x.height += 1
    x.factors.stale |= wanted > 0
    return wanted > 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def drop_idle_rows(p: ProgramPointer, x: SimplexPointer, patience: cython.uint) -> cython.void:
    """Those that were not tight in more than `patience` of these calls in a row.

    That costs new factors, so it waits for enough of them.
    """
    idle: cython.uint = 0
    for slot in range(x.height):
        tight: cython.bint = own_column(x, slot).position == NOT_BASIC
        x.slots[slot].idle = 0 if tight else x.slots[slot].idle + 1
        idle += x.slots[slot].idle > patience
    if patience == 0 or 8 * idle > x.height + 32:
        for end in range(x.height, 0, -1):
            if x.slots[end - 1].idle > patience:
                drop_row(p, x, end - 1)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def drop_row(p: ProgramPointer, x: SimplexPointer, slot: cython.uint) -> cython.void:
    """Its own column must be basic. The last position and the last slot fill the two gaps."""
    position = own_column(x, slot).position
    p.rows[x.slots[slot].row].slot = WAITING
    x.height -= 1
    x.factors.stale = True
    last = address(x.slots[x.height])
    x.slots[position].basic, x.columns[last.basic].position = last.basic, position
    if slot != x.height:
        x.slots[slot].row, x.slots[slot].idle = last.row, last.idle
        p.rows[last.row].slot = slot
        x.columns[x.width + slot] = x.columns[x.width + x.height]
        if own_column(x, slot).position != NOT_BASIC:
            x.slots[own_column(x, slot).position].basic = x.width + slot


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def save_basis(s: State, x: SimplexPointer) -> cython.void:
    """Until it is restored, rows may enter, but none may be dropped."""
    memcpy(x.saved.columns, x.columns, (x.width + x.height) * sizeof(Column))
    memcpy(x.saved.reduced, x.reduced, (x.width + x.height) * sizeof(cython.double))
    memcpy(x.saved.slots, x.slots, x.height * sizeof(Slot))
    x.saved.height, x.saved_updates = x.height, x.factors.updates.heads.size
    x.saved_edition = 0 if x.factors.stale else x.factors.edition
    s.stats.ticks += (x.width + x.height) // 4


@cython.cfunc
@cython.nogil
def restore_basis(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    for slot in x.slots[x.saved.height : x.height]:
        p.rows[slot.row].slot = WAITING
    x.height = x.saved.height
    memcpy(x.columns, x.saved.columns, (x.width + x.height) * sizeof(Column))
    memcpy(x.reduced, x.saved.reduced, (x.width + x.height) * sizeof(cython.double))
    memcpy(x.slots, x.saved.slots, x.height * sizeof(Slot))
    if x.saved_edition == x.factors.edition:
        keep_etas(address(x.factors.updates), x.saved_updates)
    else:
        x.factors.stale = True
    s.stats.ticks += (x.width + x.height) // 4


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_column_to(
    p: ProgramPointer,
    x: SimplexPointer,
    vector: Numbers,
    number: cython.uint,
    amount: cython.double,
) -> cython.void:
    """That multiple of its coefficients, by slot."""
    t = address(p.table)
    if number >= x.width:
        vector[number - x.width] += amount
        return
    first, end = t.firsts.data[positive(number)], t.firsts.data[positive(number + 1)]
    for term in t.occurrences.data[first:end]:
        slot = p.rows[t.owners.data[term]].slot
        if slot < DROPPED:
            vector[slot] += amount * p.coefficients[term]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_simplex(x: SimplexPointer) -> cython.void:
    release_factors(address(x.factors))
    free(x.columns)
    free(x.slots)
    free(x.saved.columns)
    free(x.saved.slots)
    free(x.duals)
    free(x.solved)
    free(x.products)
    free(x.shifts)
    free(x.entries)
    free(x.reduced)
    free(x.saved.reduced)
    free(x.inwards)
    release_vectors(address(x.view), sizeof(View))
    free(x.touched.data)
    free(x.breakpoints)
