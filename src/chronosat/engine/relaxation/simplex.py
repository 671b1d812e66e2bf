"""The dual simplex method, with steepest edges (Forrest and Goldfarb, 1992; Koberstein, 2005).

Every column has two bounds, so any basis is dual feasible once each column outside it sits at the
bound that its reduced cost favours. Nothing here is trusted: bounds.py proves it.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.limits import must_stop
    from ..base.literals import negate, positive
    from ..base.state import State
    from ..base.types import Count, Done
    from .basis import PRIMAL_TOLERANCE, add_column_to, clear_numbers
    from .factors import NOT_BASIC, factorise, solve_column, solve_row, update_factors
    from .pricing import combine_rows, make_view, view_fits
    from .ratios import choose_entering
    from .types import ProgramPointer, SimplexPointer

# How the simplex ends. After NO_SOLUTION, the duals are the ray that shows it.
OPTIMAL = cython.declare(cython.const[cython.uint], 0)
NO_SOLUTION = cython.declare(cython.const[cython.uint], 1)
CUT_OFF = cython.declare(cython.const[cython.uint], 2)
UNFINISHED = cython.declare(cython.const[cython.uint], 3)

MOST_UPDATES = cython.declare(cython.const[cython.uint], 200)
LEAST_NORM = cython.declare(cython.const[cython.double], 1e-4)
PIVOT_MISMATCH = cython.declare(cython.const[cython.double], 1e-6)  # between its row and column


@cython.cfunc
@cython.nogil
def run_simplex(
    s: State, p: ProgramPointer, x: SimplexPointer, cutoff: cython.double, pivots: Count
) -> cython.uint:
    """Under the program's trail, over the rows that have a slot."""
    if x.factors.stale or factors_are_worn(p, x):
        renew_basis(s, p, x)
    elif not view_fits(p, x):
        renew_values(s, p, x)
    else:
        take_bounds(s, p, x)
    for _ in range(pivots):
        if x.factors.stale or x.factors.updates.heads.size >= MOST_UPDATES:
            renew_basis(s, p, x)
        if not x.objective <= cutoff:
            return CUT_OFF
        position = most_violated_position(s, x)
        if position == NOT_BASIC:
            return OPTIMAL
        if must_stop(s):
            break
        if not pivot_at(s, p, x, position):
            return NO_SOLUTION
    return UNFINISHED


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def factors_are_worn(p: ProgramPointer, x: SimplexPointer) -> cython.bint:
    """The updates have cost as much as starting afresh would."""
    return x.factors.update_ticks > 2 * x.factors.ticks + x.width


@cython.cfunc
@cython.nogil
def renew_basis(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    factorise(s, p, x)
    renew_values(s, p, x)


@cython.cfunc
@cython.nogil
def renew_values(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    """A new view, and new reduced costs and values, without the old rounding errors."""
    make_view(s, p, x)
    x.factors.edition += 1
    for position in range(x.height):
        x.duals[position] = x.columns[x.slots[position].basic].cost
    solve_row(s, address(x.factors), x.duals)
    combine_rows(s, x)
    for number in range(x.width + x.height):
        column = address(x.columns[number])
        x.reduced[number] = column.cost - x.entries[number] if column.position == NOT_BASIC else 0
        x.entries[number] = 0
        if column.position != NOT_BASIC:
            column.value = 0
        elif column.value != 0:
            add_column_to(p, x, x.shifts, number, column.value)
            s.stats.ticks += 2
    take_bounds(s, p, x)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def take_bounds(s: State, p: ProgramPointer, x: SimplexPointer) -> cython.void:
    is_true = p.table.is_true.data
    for number in range(x.width + x.height):
        column = address(x.columns[number])
        if number < x.width:
            column.lower = is_true[positive(number)]
            column.upper = 1 - is_true[negate(positive(number))]
        x.inwards[number] = 0
        if column.position == NOT_BASIC:
            high: cython.bint = column.value > column.lower
            if abs(x.reduced[number]) > 4 * x.tolerance:
                high = x.reduced[number] < 0
            move_column(p, x, number, high)
    follow_shifts(s, x)
    x.objective = 0
    for number in range(x.width):
        x.objective += x.columns[number].cost * x.columns[number].value
    s.stats.ticks += (x.width + x.height) // 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def move_column(
    p: ProgramPointer, x: SimplexPointer, number: cython.uint, high: cython.bint
) -> cython.void:
    """To one of its bounds, outside the basis."""
    column = address(x.columns[number])
    value = column.upper if high else column.lower
    x.inwards[number] = (column.lower < column.upper) * (-1 if high else 1)
    if value != column.value:
        add_column_to(p, x, x.shifts, number, value - column.value)
        x.objective += x.reduced[number] * (value - column.value)
        column.value = value


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def follow_shifts(s: State, x: SimplexPointer) -> cython.void:
    """The basic columns make up for those that were moved."""
    solve_column(s, address(x.factors), x.shifts)
    for position in range(x.height):
        if x.shifts[position] != 0:
            x.columns[x.slots[position].basic].value -= x.shifts[position]
            x.shifts[position] = 0
    s.stats.ticks += x.height // 8


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def most_violated_position(s: State, x: SimplexPointer) -> cython.uint:
    chosen: cython.uint = NOT_BASIC
    steepest: cython.double = 0
    for position in range(x.height):
        column = address(x.columns[x.slots[position].basic])
        excess = max(column.lower - column.value, column.value - column.upper)
        if excess > PRIMAL_TOLERANCE and excess * excess > steepest * column.norm:
            chosen, steepest = position, excess * excess / column.norm
    s.stats.ticks += 1 + x.height // 4
    return chosen


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def solve_for_row(
    s: State, x: SimplexPointer, position: cython.uint, factor: cython.double
) -> cython.void:
    """The duals become that multiple of a row of the inverse."""
    clear_numbers(x.duals, x.height)
    x.duals[position] = factor
    solve_row(s, address(x.factors), x.duals)


@cython.cfunc
@cython.nogil
def pivot_at(s: State, p: ProgramPointer, x: SimplexPointer, position: cython.uint) -> cython.bint:
    """The column there leaves the basis for the bound that it violates. False if none can enter."""
    leaving = address(x.columns[x.slots[position].basic])
    sign: cython.double = 1 if leaving.value > leaving.upper else -1
    bound = leaving.upper if sign > 0 else leaving.lower
    solve_for_row(s, x, position, sign)
    combine_rows(s, x)
    entering = choose_entering(s, x, abs(leaving.value - bound))
    step: cython.double = 0
    if entering != NOT_BASIC:
        clear_numbers(x.solved, x.height)
        add_column_to(p, x, x.solved, entering, 1)
        solve_column(s, address(x.factors), x.solved)
        entry = x.entries[entering]
        mismatch = abs(sign * x.solved[position] / entry - 1)
        x.factors.stale = not mismatch < PIVOT_MISMATCH
        if mismatch < 0.5:
            step = max(x.reduced[entering] / entry, 0.0)
            exchange_basic(s, p, x, position, entering, sign)
    reduced, entries = x.reduced, x.entries
    for number in x.touched.data[: x.touched.size]:
        reduced[number] -= step * entries[number]
        entries[number] = 0
    return entering != NOT_BASIC


@cython.cfunc
@cython.nogil
def exchange_basic(
    s: State,
    p: ProgramPointer,
    x: SimplexPointer,
    position: cython.uint,
    entering: cython.uint,
    sign: cython.double,
) -> Done:
    """Straight after the entering column was solved for."""
    for point in x.breakpoints[: x.passed]:
        move_column(p, x, point.column, x.inwards[point.column] > 0)
    if x.passed > 0:
        follow_shifts(s, x)
    norm: cython.double = 0
    for slot in range(x.height):
        x.products[slot] = sign * x.duals[slot]
        norm += x.duals[slot] * x.duals[slot]
    solve_column(s, address(x.factors), x.products)
    leaving, inverse = address(x.columns[x.slots[position].basic]), 1 / x.solved[position]
    bound = leaving.upper if sign > 0 else leaving.lower
    distance = (leaving.value - bound) * inverse
    for other in range(x.height):
        if x.solved[other] != 0:
            column, ratio = address(x.columns[x.slots[other].basic]), x.solved[other] * inverse
            column.value -= distance * x.solved[other]
            column.norm = max(
                column.norm + ratio * (ratio * norm - 2 * x.products[other]), LEAST_NORM
            )
    column = address(x.columns[entering])
    column.value += distance
    column.norm, column.position = max(norm * inverse * inverse, LEAST_NORM), position
    x.objective += x.reduced[entering] * distance
    left = x.slots[position].basic
    leaving.value, leaving.position, x.reduced[left], x.inwards[entering] = bound, NOT_BASIC, 0, 0
    move_column(p, x, left, sign > 0)
    x.slots[position].basic = entering
    update_factors(x, position)
    s.stats.ticks += x.height // 2 + 2 * x.passed
    s.stats.simplex_pivots += 1
