"""Diving for a solution: round one column, solve again, and so on, outside the tree."""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import negate, positive
    from ..base.random import random_fraction
    from ..base.state import State
    from ..base.types import Count, Done, Lit
    from .basis import enter_violated_rows, restore_basis, save_basis
    from .bounds import objective_cutoff
    from .cuts import value_of_literal
    from .presolve import net_cost
    from .program import probe_literal, unfix_from
    from .simplex import OPTIMAL, run_simplex
    from .solutions import SOLUTION_FOUND, is_fractional, note_values, take_solution
    from .types import TreePointer

DIVING_SHARE = cython.declare(cython.const[cython.double], 0.3)  # of the ticks, if all succeed
PIVOTS_PER_ROUNDING = cython.declare(cython.const[Count], 1000)
LEAST_DIVE_TICKS = cython.declare(cython.const[Count], 200000)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def dive_due(tree: TreePointer) -> cython.bint:
    share = DIVING_SHARE * max((tree.lucky_dives + 1.0) / (tree.dives + 2.0), 0.1)
    return tree.dive_ticks <= share * tree.ticks


@cython.cfunc
@cython.nogil
def dive(s: State, tree: TreePointer) -> Done:
    """From the node's solution, whose values are lost. The basis and the trail stay."""
    p, x = address(tree.program), address(tree.simplex)
    start, size = s.stats.ticks, p.trail.size
    save_basis(s, x)
    while s.stats.ticks < start + LEAST_DIVE_TICKS + 2 * tree.ticks:
        if (lit := choose_rounding(s, tree)) == NO_LIT:
            take_solution(s, tree)
            break
        if not round_towards(s, tree, lit) and not round_towards(s, tree, negate(lit)):
            break
    unfix_from(p, size)
    restore_basis(s, p, x)
    tree.dives += 1
    tree.dive_ticks += s.stats.ticks - start
    tree.lucky_dives += tree.stage == SOLUTION_FOUND
    s.stats.diving_solutions += tree.stage == SOLUTION_FOUND


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def choose_rounding(s: State, tree: TreePointer) -> Lit:
    """The literal that is nearest to true: of all, or every other dive of those that cost."""
    p = address(tree.program)
    chosen: Lit = NO_LIT
    best: cython.double = 0
    for column in range(p.variables.size):
        if is_fractional(tree, column):
            lit: Lit = positive(column) | (tree.records[column].value < 0.5)
            if tree.dives % 2 == 0:
                lit = positive(column) | (net_cost(p, positive(column)) < 0)
            score = value_of_literal(tree, lit) * (1 + 0.1 * random_fraction(s))
            if score > best:
                chosen, best = lit, score
    s.stats.ticks += p.variables.size // 4
    return chosen


@cython.cfunc
@cython.nogil
def round_towards(s: State, tree: TreePointer, lit: Lit) -> cython.bint:
    """Fix the literal and solve. False, with the trail as it was, if that seems to lead nowhere."""
    p, x = address(tree.program), address(tree.simplex)
    size = p.trail.size
    possible: cython.bint = probe_literal(s, p, lit)
    while possible:
        possible = run_simplex(s, p, x, objective_cutoff(tree), PIVOTS_PER_ROUNDING) == OPTIMAL
        if possible and not enter_violated_rows(s, p, x):
            note_values(s, tree)
            return True
    unfix_from(p, size)
    return False
