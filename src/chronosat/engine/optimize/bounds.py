"""Bounds that hold whatever the simplex got wrong (Neumaier and Shcherbina, 2004).

Any multiples of the rows give a lower bound on the cost. It is worked out afresh from the program,
and lowered by more than the rounding errors of that can be.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..base.literals import positive
    from ..base.state import State
    from ..base.types import Done
    from .basis import cost_of_column, own_column
    from .program import fix_literal, is_free_column
    from .simplex import combine_rows
    from .types import ProgramPointer, TreePointer

# Four times the relative error of one operation.
ROUNDING = cython.declare(cython.const[cython.double], 4.5e-16)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def proved_bound(s: State, tree: TreePointer, with_costs: cython.bint) -> cython.double:
    """On the cost beyond the constant. Flipping a column adds its record's `reduced`, or more.

    Without the costs, the duals are a ray, and a bound above 0 shows that there is no solution.
    """
    p, x = address(tree.program), address(tree.simplex)
    for slot in range(x.height if with_costs else 0):
        x.slots[slot].dual = own_column(x, slot).reduced
    combine_rows(s, p, x)
    bound: cython.double = 0
    magnitude: cython.double = 0
    for slot in range(x.height):
        dual, row = x.slots[slot].dual, address(p.rows[x.slots[slot].row])
        bound += min(dual * row.lower, dual * row.upper)
        magnitude += abs(dual) * row.magnitude
        own_column(x, slot).entry = 0
    for number in range(x.width):
        column = address(x.columns[number])
        reduced, column.entry = -column.entry, 0
        if with_costs:
            costs = p.costs.data + positive(number)
            reduced += cost_of_column(p, number)
            bound += costs[1]
            magnitude += costs[0] + 2.0 * costs[1]
            tree.records[number].reduced = reduced
        bound += min(reduced * column.lower, reduced * column.upper)
    s.stats.ticks += x.width // 3
    bound -= ROUNDING * (x.width + x.height + 8) * 2 * abs(magnitude)
    return bound if -INFINITY < bound < INFINITY else -INFINITY


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def allowed_cost(p: ProgramPointer) -> cython.double:
    """Costs are integers, so a bound must only pass the cutoff, however little."""
    return cast(cython.double, p.cutoff - p.constant) * (1 + ROUNDING)


@cython.cfunc
@cython.nogil
def fix_costly_columns(tree: TreePointer, bound: cython.double, at_root: cython.bint) -> Done:
    """Those whose other value would lift the bound, which is the last or the root's, too far."""
    p = address(tree.program)
    gap = allowed_cost(p) - bound
    for number in range(p.variables.size):
        record = address(tree.records[number])
        reduced = record.root_reduced if at_root else record.reduced
        if abs(reduced) * (1 - ROUNDING) > gap and is_free_column(p, number):
            fix_literal(p, positive(number) | (reduced > 0))
