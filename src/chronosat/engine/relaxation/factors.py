"""The basis as sparse triangular factors, by Markowitz's rule (Suhl and Suhl, 1990).

A row whose own column is basic is *loose*, and needs no elimination. Each other basic column takes
the position of the row that it is eliminated with. Pivots since then are kept in product form.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.limits import NO_LIMIT
    from ..base.literals import variable_of
    from ..base.memory import grown_capacity, pop, push, resize
    from ..base.state import State
    from ..base.types import DONE, Count, Done
    from .etas import (
        NEGLIGIBLE,
        end_eta,
        gather_etas,
        keep_etas,
        push_entry,
        release_etas,
        reserve_entries,
        scatter_etas,
    )
    from .program import row_size
    from .types import FactorsPointer, Line, Numbers, ProgramPointer, SimplexPointer

NOT_BASIC = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
NO_LINE = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
PIVOT_THRESHOLD = cython.declare(cython.const[cython.double], 0.1)  # of the column's largest entry
SINGULAR = cython.declare(cython.const[cython.double], 1e-9)
COLUMNS_COMPARED = cython.declare(cython.const[cython.uint], 4)


@cython.cfunc
@cython.nogil
def factorise(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    """Columns that depend on the others leave the basis, and rows' own columns take their place."""
    f, start = address(x.factors), s.stats.ticks
    size = load_basis(s, p, x)
    for _ in range(size):
        eliminate_next(s, f, x.height)
    for slot in range(x.height):
        x.slots[slot].basic = x.width + slot
    for number in range(size):
        line = address(f.lines[number])
        x.columns[line.column].position = NOT_BASIC if line.pivot == x.height else line.pivot
        if line.pivot < x.height:
            x.slots[line.pivot].basic = line.column
    for slot in range(x.height):
        own = address(x.columns[x.width + slot])
        if x.slots[slot].basic == x.width + slot:
            if own.position == NOT_BASIC:  # so the factors are of another matrix
                own.norm, f.stale = 1, True
            own.position = slot
    if f.stale:
        return factorise(s, p, x)
    transpose_upper(f, size)
    s.stats.ticks += (x.height + f.upper_rows.entries.size) // 2
    f.edition, f.ticks, f.update_ticks = f.edition + 1, s.stats.ticks - start, 0


@cython.cfunc
@cython.nogil
def load_basis(s: State, p: ProgramPointer, x: SimplexPointer) -> cython.uint:
    """Return how many of the program's columns are basic. Their positions become their lines."""
    f, t = address(x.factors), address(p.table)
    clear_factors(f, x.height)
    size: cython.uint = 0
    for slot in x.slots[: x.height]:
        if slot.basic < x.width:
            f.lines[size].column, f.lines[size].pivot = slot.basic, NO_LINE
            x.columns[slot.basic].position = size
            size += 1
    for row in range(x.height):
        number, line = x.slots[row].row, address(f.lines[row])
        loose: cython.bint = x.columns[x.width + row].position != NOT_BASIC
        for term in range(t.starts.data[number], t.starts.data[number + 1]):
            column = x.columns[variable_of(t.literals.data[term])].position
            if column != NOT_BASIC and loose:
                push_entry(address(f.upper_rows.entries), column, p.coefficients[term])
            elif column != NOT_BASIC:
                push_entry(address(f.lines[column].entries), row, p.coefficients[term])
                push(address(line.pattern), column)
        end_eta(address(f.upper_rows), row, 1)
        line.count = line.pattern.size
        if line.count == 1:
            push(address(f.singletons), row)
        s.stats.ticks += 2 + line.count + row_size(p, number) // 6
    for column in range(size):
        link_line(f, column)
    return size


@cython.cfunc
@cython.nogil
def clear_factors(f: FactorsPointer, height: cython.uint) -> Done:
    if height >= f.line_count:
        count = grown_capacity(f.line_count, height + 1)
        resize(address(f.lines), count, sizeof(Line))
        memset(f.lines + f.line_count, 0, (count - f.line_count) * sizeof(Line))
        f.line_count = count
    for number in range(height + 1):
        line = address(f.lines[number])
        line.entries.size = line.pattern.size = line.visited = 0
        line.first = NO_LINE
    keep_etas(address(f.lower), 0)
    keep_etas(address(f.upper_rows), 0)
    keep_etas(address(f.upper_columns), 0)
    keep_etas(address(f.updates), 0)
    f.singletons.size = f.order.size = 0
    f.stale = False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def link_line(f: FactorsPointer, column: cython.uint) -> cython.void:
    line = address(f.lines[column])
    line.before, line.after = NO_LINE, f.lines[line.entries.size].first
    if line.after != NO_LINE:
        f.lines[line.after].before = column
    f.lines[line.entries.size].first = column


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unlink_line(f: FactorsPointer, column: cython.uint) -> cython.void:
    line = address(f.lines[column])
    if line.before == NO_LINE:
        f.lines[line.entries.size].first = line.after
    else:
        f.lines[line.before].after = line.after
    if line.after != NO_LINE:
        f.lines[line.after].before = line.before


@cython.cfunc
@cython.nogil
def eliminate_next(s: State, f: FactorsPointer, height: cython.uint) -> Done:
    """One of the shortest columns, with the shortest of its rows that has a large entry."""
    while f.singletons.size > 0 and f.lines[1].first == NO_LINE:
        row = pop(address(f.singletons))
        line = address(f.lines[row])
        for column in line.pattern.data[: line.pattern.size if line.count == 1 else 0]:
            if f.lines[column].pivot == NO_LINE and best_pivot(f, column, height) == row:
                return eliminate_column(s, f, column, row, height)
    chosen, pivot = NO_LINE, height
    least: Count = NO_LIMIT
    seen: cython.uint = 0
    size: cython.uint = 0
    while size <= height and seen < COLUMNS_COMPARED and least > 0:
        column = f.lines[size].first
        while column != NO_LINE and seen < COLUMNS_COMPARED and least > 0:
            row = best_pivot(f, column, height)
            work: Count = 0 if row == height else cast(Count, size - 1) * (f.lines[row].count - 1)
            if work < least:
                chosen, pivot, least = column, row, work
            column, seen = f.lines[column].after, seen + 1
            s.stats.ticks += 1 + size // 4
        size += 1
    s.stats.ticks += size // 8
    eliminate_column(s, f, chosen, pivot, height)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def best_pivot(f: FactorsPointer, column: cython.uint, none: cython.uint) -> cython.uint:
    entries = address(f.lines[column].entries)
    least: cython.double = SINGULAR
    for entry in entries.data[: entries.size]:
        least = max(least, PIVOT_THRESHOLD * abs(entry.value))
    row = none
    for entry in entries.data[: entries.size]:
        if abs(entry.value) >= least and (
            row == none or f.lines[entry.index].count < f.lines[row].count
        ):
            row = entry.index
    return row


@cython.cfunc
@cython.nogil
def eliminate_column(
    s: State, f: FactorsPointer, column: cython.uint, row: cython.uint, none: cython.uint
) -> Done:
    line, first = address(f.lines[column]), f.lower.entries.size
    unlink_line(f, column)
    line.pivot = row
    value: cython.double = 1
    for entry in line.entries.data[: line.entries.size]:
        value = entry.value if entry.index == row else value
    for entry in line.entries.data[: line.entries.size]:
        other = address(f.lines[entry.index])
        other.count -= 1
        if other.count == 1 and entry.index != row:
            push(address(f.singletons), entry.index)
        if entry.index != row and row != none and abs(entry.value) > NEGLIGIBLE:
            other.multiplier = entry.value / value
            push_entry(address(f.lower.entries), entry.index, other.multiplier)
    if row == none:
        return DONE
    for each in f.lines[row].pattern.data[: f.lines[row].pattern.size]:
        if f.lines[each].pivot == NO_LINE:
            subtract_pivot_row(s, f, each, row, first)
    f.lines[row].count = 0
    for entry in f.lower.entries.data[first : f.lower.entries.size]:
        f.lines[entry.index].multiplier = 0
    end_eta(address(f.lower), row, 1)
    end_eta(address(f.upper_rows), row, value)
    line.entries.data[0].value = value  # which `transpose_upper` needs
    push(address(f.order), column)


@cython.cfunc
@cython.inline
@cython.nogil
def subtract_pivot_row(
    s: State, f: FactorsPointer, column: cython.uint, row: cython.uint, first: cython.uint
) -> Done:
    """In one column, from the rows whose multipliers start at `first` in the lower factor."""
    entries = address(f.lines[column].entries)
    unlink_line(f, column)
    at: cython.uint = 0
    while entries.data[at].index != row:
        at += 1
    value = entries.data[at].value
    entries.size -= 1
    entries.data[at] = entries.data[entries.size]
    if abs(value) > NEGLIGIBLE:
        push_entry(address(f.upper_rows.entries), column, value)
        if first < f.lower.entries.size:
            stamp: cython.uint = f.upper_rows.entries.size
            for at in range(entries.size):
                other = address(f.lines[entries.data[at].index])
                entries.data[at].value -= value * other.multiplier
                other.visited = stamp
            for entry in f.lower.entries.data[first : f.lower.entries.size]:
                other = address(f.lines[entry.index])
                if other.visited != stamp:
                    push_entry(entries, entry.index, -value * entry.value)
                    push(address(other.pattern), column)
                    other.count += 1
    link_line(f, column)
    s.stats.ticks += 2 + entries.size // 2


@cython.cfunc
@cython.nogil
def transpose_upper(f: FactorsPointer, size: cython.uint) -> Done:
    """Both solves can then skip the zeros of their vector."""
    rows, columns = address(f.upper_rows), address(f.upper_columns)
    for column in range(size):
        f.lines[column].count = 0
    for entry in rows.entries.data[: rows.entries.size]:
        f.lines[entry.index].count += 1
    reserve_entries(address(columns.entries), rows.entries.size)
    for column in f.order.data[:size]:
        line = address(f.lines[column])
        columns.entries.size += line.count
        line.count = columns.entries.size
        end_eta(columns, line.pivot, line.entries.data[0].value)
    for eta in range(rows.heads.size):
        for at in range(rows.starts.data[eta], rows.starts.data[eta + 1]):
            line = address(f.lines[rows.entries.data[at].index])
            line.count -= 1
            columns.entries.data[line.count].index = rows.heads.data[eta].index
            columns.entries.data[line.count].value = rows.entries.data[at].value
            rows.entries.data[at].index = line.pivot


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def solve_column(s: State, f: FactorsPointer, vector: Numbers) -> cython.void:
    """The inverse times the vector, in place: from slots to positions."""
    s.stats.ticks += 1 + scatter_etas(address(f.lower), vector, False)
    s.stats.ticks += scatter_etas(address(f.upper_columns), vector, True)
    ticks = scatter_etas(address(f.updates), vector, False)
    s.stats.ticks += ticks
    f.update_ticks += ticks


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def solve_row(s: State, f: FactorsPointer, vector: Numbers) -> cython.void:
    """The vector times the inverse, in place: from positions to slots."""
    ticks = gather_etas(address(f.updates), vector)
    f.update_ticks += ticks
    s.stats.ticks += 1 + ticks + scatter_etas(address(f.upper_rows), vector, False)
    s.stats.ticks += gather_etas(address(f.lower), vector)


@cython.cfunc
@cython.nogil
def update_factors(x: SimplexPointer, position: cython.uint) -> Done:
    """The column that was solved for takes this position."""
    updates = address(x.factors.updates)
    for other in range(x.height):
        if abs(x.solved[other]) > NEGLIGIBLE and other != position:
            push_entry(address(updates.entries), other, x.solved[other])
    end_eta(updates, position, x.solved[position])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_factors(f: FactorsPointer) -> cython.void:
    release_etas(address(f.lower))
    release_etas(address(f.upper_rows))
    release_etas(address(f.upper_columns))
    release_etas(address(f.updates))
    for line in f.lines[: f.line_count]:
        free(line.entries.data)
        free(line.pattern.data)
    free(f.lines)
    free(f.singletons.data)
    free(f.order.data)
