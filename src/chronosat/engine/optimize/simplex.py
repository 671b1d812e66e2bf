"""The dual simplex method, with steepest edges and long steps (Koberstein, 2005).

Every column has two bounds, so any basis is dual feasible once each column outside it sits at the
bound that its reduced cost favours. Nothing here is trusted: bounds.py proves it.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..base.effort import within_effort
    from ..base.literals import positive, variable_of
    from ..base.memory import push
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Done
    from .basis import (
        NEGLIGIBLE,
        NOT_BASIC,
        drop_row,
        enter_row,
        exchange_basic,
        inverse_row,
        own_column,
        shift_column,
        solve_shifts,
    )
    from .program import WAITING
    from .types import ColumnPointer, ProgramPointer, SimplexPointer

# How the simplex ends. After NO_SOLUTION, the slots' duals are the ray that shows it.
OPTIMAL = cython.declare(cython.const[cython.uint], 0)
NO_SOLUTION = cython.declare(cython.const[cython.uint], 1)
CUT_OFF = cython.declare(cython.const[cython.uint], 2)
UNFINISHED = cython.declare(cython.const[cython.uint], 3)

PRIMAL_TOLERANCE = cython.declare(cython.const[cython.double], 1e-7)
DUAL_TOLERANCE = cython.declare(cython.const[cython.double], 1e-8)
LEAST_PIVOT = cython.declare(cython.const[cython.double], 1e-7)
MOST_BREAKPOINTS = cython.declare(cython.const[cython.uint], 64)
ROWS_AT_ONCE = cython.declare(cython.const[cython.uint], 40)


@cython.cfunc
@cython.nogil
def run_simplex(
    s: State, p: ProgramPointer, x: SimplexPointer, cutoff: cython.double, pivots: Count
) -> cython.uint:
    """Under the program's trail, over the rows that have a slot."""
    take_bounds(s, p, x)
    for _ in range(pivots):
        if not x.objective <= cutoff:
            return CUT_OFF
        position = most_violated_position(x)
        if position == NOT_BASIC:
            return OPTIMAL
        if not within_effort(s):
            break
        if not pivot_at(s, p, x, position):
            return NO_SOLUTION
    return UNFINISHED


@cython.cfunc
@cython.nogil
def take_bounds(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    is_true = p.table.is_true.data
    for number in range(x.width + x.height):
        column = address(x.columns[number])
        if number < x.width:
            column.lower, column.upper = (
                is_true[positive(number)],
                1 - is_true[positive(number) + 1],
            )
        if column.position == NOT_BASIC:
            high: cython.bint = column.value > column.lower
            if abs(column.reduced) > DUAL_TOLERANCE:
                high = column.reduced < 0
            move_column(p, x, number, column.upper if high else column.lower)
    solve_shifts(s, x)
    follow_shifts(x, 1)
    x.objective = 0
    for number in range(x.width):
        x.objective += x.columns[number].cost * x.columns[number].value
    s.stats.ticks += x.width // 3


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def move_column(
    p: ProgramPointer, x: SimplexPointer, number: cython.uint, value: cython.double
) -> cython.void:
    column = address(x.columns[number])
    if value != column.value:
        shift_column(p, x, number, value - column.value)
        x.objective += column.reduced * (value - column.value)
        column.value = value


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def follow_shifts(x: SimplexPointer, factor: cython.double) -> cython.void:
    for position in range(x.height):
        x.columns[x.slots[position].basic].value -= factor * x.slots[position].solved


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def most_violated_position(x: SimplexPointer) -> cython.uint:
    chosen: cython.uint = NOT_BASIC
    steepest: cython.double = 0
    for position in range(x.height):
        column = address(x.columns[x.slots[position].basic])
        excess = max(column.lower - column.value, column.value - column.upper)
        if excess > PRIMAL_TOLERANCE and excess * excess > steepest * x.slots[position].norm:
            chosen, steepest = position, excess * excess / x.slots[position].norm
    return chosen


@cython.cfunc
@cython.nogil
def pivot_at(s: State, p: ProgramPointer, x: SimplexPointer, position: cython.uint) -> cython.bint:
    """The column there leaves the basis for the bound that it violates. False if none can enter."""
    leaving = address(x.columns[x.slots[position].basic])
    sign: cython.double = 1 if leaving.value > leaving.upper else -1
    bound = leaving.upper if sign > 0 else leaving.lower
    for slot in range(x.height):
        x.slots[slot].dual = sign * inverse_row(x, position)[slot]
    combine_rows(s, p, x)
    entering = choose_entering(s, x, abs(leaving.value - bound))
    step: cython.double = 0
    if entering != NOT_BASIC:
        for number in x.candidates.data[: x.candidates.size]:
            column = address(x.columns[number])
            move_column(p, x, number, column.lower if column.value > column.lower else column.upper)
        if x.candidates.size > 0:
            solve_shifts(s, x)
            follow_shifts(x, 1)
        shift_column(p, x, entering, 1)
        solve_shifts(s, x)
        column = address(x.columns[entering])
        distance = (leaving.value - bound) / x.slots[position].solved
        follow_shifts(x, distance)
        column.value += distance
        x.objective += column.reduced * distance
        leaving.value, step = bound, column.reduced / column.entry
        exchange_basic(s, x, position, entering)
    for number in range(x.width + x.height):
        column = address(x.columns[number])
        column.reduced -= step * column.entry
        column.entry = 0
    s.stats.ticks += (x.width + x.height) // 4
    return entering != NOT_BASIC


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def combine_rows(s: State, p: ProgramPointer, x: SimplexPointer) -> cython.void:
    """Add each row, times its slot's dual, to the columns' entries."""
    t, columns = address(p.table), x.columns
    for slot in range(x.height):
        dual, number = x.slots[slot].dual, x.slots[slot].row
        if abs(dual) <= NEGLIGIBLE:
            x.slots[slot].dual = 0
            continue
        own_column(x, slot).entry = -dual
        for term in range(t.starts.data[number], t.starts.data[number + 1]):
            columns[variable_of(t.literals.data[term])].entry += dual * p.coefficients[term]
        s.stats.ticks += 1 + (t.starts.data[number + 1] - t.starts.data[number]) // 10


@cython.cfunc
@cython.nogil
def choose_entering(s: State, x: SimplexPointer, excess: cython.double) -> cython.uint:
    """Or NOT_BASIC. The candidates that are left must go to their other bound.

    Columns whose reduced costs would change sign at nearly the same step form a group. A group is
    passed if that leaves some excess, and otherwise its largest entry enters (Harris, 1973).
    """
    x.candidates.size = 0
    for number in range(x.width + x.height):
        column = address(x.columns[number])
        movable: cython.bint = column.lower < column.upper and column.position == NOT_BASIC
        if movable and inwards(column) * column.entry > LEAST_PIVOT:
            push(address(x.candidates), number)
    candidates = x.candidates.data
    passed: cython.uint = 0
    groups: cython.uint = 0
    while passed < x.candidates.size:
        step: cython.double = INFINITY
        for number in candidates[passed : x.candidates.size]:
            column = address(x.columns[number])
            step = min(step, (reduced_margin(column) + DUAL_TOLERANCE) / abs(column.entry))
        end, entering = passed, candidates[passed]
        largest: cython.double = 0
        for index in range(passed, x.candidates.size):
            number = candidates[index]
            column = address(x.columns[number])
            if not reduced_margin(column) / abs(column.entry) > step:
                excess -= abs(column.entry) * (column.upper - column.lower)
                if abs(column.entry) > largest:
                    entering, largest = number, abs(column.entry)
                candidates[index], candidates[end] = candidates[end], number
                end += 1
        s.stats.ticks += 1 + (x.candidates.size - passed) // 3
        groups += 1
        if excess <= PRIMAL_TOLERANCE or groups == MOST_BREAKPOINTS:
            x.candidates.size = passed
            return entering
        passed = end
    return NOT_BASIC


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def inwards(column: ColumnPointer) -> cython.double:
    """The direction in which a column outside the basis can move."""
    return -1 if column.value > column.lower else 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def reduced_margin(column: ColumnPointer) -> cython.double:
    return max(inwards(column) * column.reduced, 0.0)


@cython.cfunc
@cython.nogil
def enter_violated_rows(s: State, p: ProgramPointer, x: SimplexPointer) -> cython.uint:
    """The worst of those that the solution violates, as far as there are slots. Returns how many
    it violates."""
    t = address(p.table)
    s.keys.size = 0
    for number in range(t.hard):
        row = address(p.rows[number])
        if row.slot == WAITING:
            value: cython.double = 0
            for term in range(t.starts.data[number], t.starts.data[number + 1]):
                value += p.coefficients[term] * x.columns[variable_of(t.literals.data[term])].value
            excess = max(row.lower - value, value - row.upper)
            if excess > 10 * PRIMAL_TOLERANCE:
                push_ranked(s, cast(cython.uint, 1e6 / (1 + excess)), number)
            s.stats.ticks += 1 + (t.starts.data[number + 1] - t.starts.data[number]) // 10
    sort_fully(s)
    wanted: cython.uint = min(s.keys.size, ROWS_AT_ONCE + x.height // 8)
    if x.height + wanted > x.capacity:
        drop_idle_rows(s, p, x, 0)
    for index in range(min(wanted, x.capacity - x.height)):
        enter_row(s, p, x, ranked_item(s, index))
    return s.keys.size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def drop_idle_rows(
    s: State, p: ProgramPointer, x: SimplexPointer, patience: cython.uint
) -> cython.void:
    """Those that were not tight in more than `patience` of these calls in a row."""
    for end in range(x.height, 0, -1):
        slot = address(x.slots[end - 1])
        slot.idle = 0 if own_column(x, end - 1).position == NOT_BASIC else slot.idle + 1
        if slot.idle > patience:
            drop_row(s, p, x, end - 1)
