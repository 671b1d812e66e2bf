"""The relaxation's solution at a node, and the program's solution that it may be."""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import positive
    from ..base.memory import extend, push
    from ..base.state import State
    from ..base.types import Weight
    from .program import engine_literal, fix_literal, is_free_column, propagate_program, unfix_from
    from .types import TreePointer

# Values of `Tree.stage`.
UNPLANTED = cython.declare(cython.const[cython.uint], 0)
GROWING = cython.declare(cython.const[cython.uint], 1)
SOLUTION_FOUND = cython.declare(cython.const[cython.uint], 2)  # it grows on with a lower cutoff
EXHAUSTED = cython.declare(cython.const[cython.uint], 3)
ABANDONED = cython.declare(cython.const[cython.uint], 4)

INTEGRAL = cython.declare(cython.const[cython.double], 1e-6)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def note_values(s: State, tree: TreePointer) -> cython.void:
    for column in range(tree.simplex.width):
        tree.records[column].value = tree.simplex.columns[column].value
    s.stats.ticks += tree.simplex.width // 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_fractional(tree: TreePointer, column: cython.uint) -> cython.bint:
    value = tree.records[column].value
    return INTEGRAL < value < 1 - INTEGRAL and is_free_column(address(tree.program), column)


@cython.cfunc
@cython.nogil
def take_solution(s: State, tree: TreePointer) -> cython.bint:
    """Round the noted values, unless one is fractional, and check the result in integers."""
    p = address(tree.program)
    for column in range(p.variables.size):
        if is_fractional(tree, column):
            return False
    size = p.trail.size
    for column in range(p.variables.size):
        fix_literal(p, positive(column) | (tree.records[column].value < 0.5))
    cost = p.constant
    tree.solution.size = 0
    extend(address(tree.solution), p.fixed.data, p.fixed.size)
    for lit in p.trail.data[: p.trail.size]:
        cost += cast(Weight, p.costs.data[lit])
        if engine_literal(p, lit) != NO_LIT:
            push(address(tree.solution), engine_literal(p, lit))
    if cost <= p.cutoff and propagate_program(s, p):
        tree.stage, tree.solution_cost = SOLUTION_FOUND, cost
        s.stats.branching_solutions += 1
    unfix_from(p, size)
    return tree.stage == SOLUTION_FOUND
