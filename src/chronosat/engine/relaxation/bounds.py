"""Bounds that hold whatever the simplex got wrong (Neumaier and Shcherbina, 2004).

Any multiples of the rows give a lower bound on the cost. It is worked out afresh from the program,
and lowered by more than the rounding errors of that can be.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..base.literals import positive, variable_of
    from ..base.state import State
    from ..base.types import Done
    from .etas import NEGLIGIBLE
    from .presolve import net_cost
    from .program import fix_literal, is_free_column, row_size
    from .types import ProgramPointer, SimplexPointer, TreePointer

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
        x.duals[slot] = -x.reduced[x.width + slot]
    bound: cython.double = 0
    magnitude: cython.double = 0
    for slot in range(x.height):
        dual, row = x.duals[slot], address(p.rows[x.slots[slot].row])
        if abs(dual) <= NEGLIGIBLE:
            continue
        add_row_to_entries(s, p, x, x.slots[slot].row, dual)
        bound += min(dual * row.lower, dual * row.upper)
        magnitude += abs(dual) * row.magnitude
    for number in range(x.width):
        column = address(x.columns[number])
        reduced, x.entries[number] = -x.entries[number], 0
        if with_costs:
            costs = p.costs.data + positive(number)
            reduced += net_cost(p, positive(number))
            bound += costs[1]
            magnitude += costs[0] + 2.0 * costs[1]
            tree.records[number].reduced = reduced
        bound += min(reduced * column.lower, reduced * column.upper)
    s.stats.ticks += x.width // 2
    bound -= ROUNDING * (x.width + x.height + 8) * 2 * abs(magnitude)
    return bound if -INFINITY < bound < INFINITY else -INFINITY


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_row_to_entries(
    s: State, p: ProgramPointer, x: SimplexPointer, number: cython.uint, factor: cython.double
) -> cython.void:
    t, entries = address(p.table), x.entries
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        entries[variable_of(t.literals.data[term])] += factor * p.coefficients[term]
    s.stats.ticks += 1 + row_size(p, number) // 8


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def allowed_cost(p: ProgramPointer) -> cython.double:
    """Costs come in whole steps, so a bound must only pass the last of those, however little."""
    room = p.cutoff - p.constant
    return -1 if room < 0 else cast(cython.double, room - room % p.step) * (1 + ROUNDING)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def objective_cutoff(tree: TreePointer) -> cython.double:
    """The simplex's objective at which the proved bound is likely to pass the allowed cost."""
    allowed = allowed_cost(address(tree.program))
    margin = 0.01 + tree.simplex.perturbation + 1e-9 * (abs(allowed) + tree.cost_of_zeros)
    return allowed - tree.cost_of_zeros + margin


@cython.cfunc
@cython.nogil
def fix_costly_columns(
    s: State, tree: TreePointer, bound: cython.double, at_root: cython.bint
) -> Done:
    """Those whose other value would lift the bound, which is the last or the root's, too far."""
    p = address(tree.program)
    gap = allowed_cost(p) - bound
    for number in range(p.variables.size):
        record = address(tree.records[number])
        reduced = record.root_reduced if at_root else record.reduced
        if abs(reduced) * (1 - ROUNDING) > gap and is_free_column(p, number):
            fix_literal(p, positive(number) | (reduced > 0))
            s.stats.costly_columns += 1
    s.stats.ticks += p.variables.size // 4
