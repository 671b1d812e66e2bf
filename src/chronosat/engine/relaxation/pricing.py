"""Adding up multiples of the rows, which is most of a pivot's work when there are many columns.

Deep in the tree most columns are fixed, so it reads a *view*: a copy of the rows without those.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..base.literals import variable_of
    from ..base.memory import fill, push, reserve, reserve_keys
    from ..base.state import State
    from ..base.types import Count, Done, Lit
    from .etas import NEGLIGIBLE
    from .program import is_free_column, row_size
    from .types import Numbers, ProgramPointer, SimplexPointer

LEAST_HIDDEN_COLUMNS = cython.declare(cython.const[cython.uint], 200)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_worth_narrowing(p: ProgramPointer, shown: cython.uint) -> cython.bint:
    """A view of so many columns, to the free ones."""
    return shown > LEAST_HIDDEN_COLUMNS + 1.5 * (p.variables.size - p.trail.size)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def view_fits(p: ProgramPointer, x: SimplexPointer) -> cython.bint:
    """It has all free columns, and not many more."""
    shown = x.view.columns.size
    for lit in p.trail.data[: p.trail.size if shown < x.width else 0]:
        shown += 1 - x.view.shows.data[variable_of(lit)]
    return shown == x.width and not is_worth_narrowing(p, x.view.columns.size)


@cython.cfunc
@cython.nogil
def make_view(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    t, v = address(p.table), address(x.view)
    narrow = is_worth_narrowing(p, x.width)
    fill(address(v.shows), x.width, False)
    v.columns.size = 0
    for column in range(x.width):
        if not narrow or is_free_column(p, column):
            v.shows.data[column] = True
            push(address(v.columns), column)
    fill(address(v.starts), x.height + 1, 0)
    size: cython.uint = 0
    for slot in range(x.height):
        number = x.slots[slot].row
        reserve(address(v.indices), size + row_size(p, number))
        reserve_keys(address(v.values), size + row_size(p, number))
        indices, values = v.indices.data, cast(Numbers, v.values.data)
        for term in range(t.starts.data[number], t.starts.data[number + 1]):
            indices[size], values[size] = variable_of(t.literals.data[term]), p.coefficients[term]
            size += v.shows.data[indices[size]]
        v.starts.data[slot + 1] = size
        s.stats.ticks += 1 + row_size(p, number) // 6


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def combine_rows(s: State, x: SimplexPointer) -> cython.void:
    """Add each row, times its dual, to the entries, and list the columns that may have one."""
    entries, touched, starts = x.entries, x.touched.data, x.view.starts.data
    indices, values = x.view.indices.data, cast(Numbers, x.view.values.data)
    count: cython.uint = 0
    terms: Count = 0
    for slot in range(x.height):
        if abs(x.duals[slot]) > NEGLIGIBLE:
            entries[x.width + slot], touched[count] = x.duals[slot], x.width + slot
            count, terms = count + 1, terms + starts[slot + 1] - starts[slot]
    dense: cython.bint = terms > x.view.columns.size
    for own in touched[:count]:
        dual, first, end = entries[own], starts[own - x.width], starts[own - x.width + 1]
        for term in range(first, end if dense else 0):
            entries[indices[term]] += dual * values[term]
        for term in range(first, 0 if dense else end):
            touched[count] = indices[term]
            count += entries[indices[term]] == 0
            entries[indices[term]] = entries[indices[term]] + dual * values[term] or 1e-300
    if dense:
        memcpy(touched + count, x.view.columns.data, x.view.columns.size * sizeof(Lit))
    x.touched.size = count + dense * x.view.columns.size
    s.stats.ticks += x.height // 8 + terms // 8
