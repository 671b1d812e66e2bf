"""Which column to branch on: reliability branching (Achterberg, Koch and Martin, 2005).

A column scores the product of what its two branches are expected to add to the bound. Until it has
a record of that, both branches are tried for a few pivots.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.effort import within_effort
    from ..base.literals import negate, positive, variable_of
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Lit
    from .bounds import allowed_cost, proved_bound
    from .program import fix_literal, is_free_column, propagate_program, unfix_from
    from .simplex import NO_SOLUTION, run_simplex
    from .types import RecordPointer, TreePointer

INTEGRAL = cython.declare(cython.const[cython.double], 1e-6)
LEAST_GAIN = cython.declare(cython.const[cython.double], 1e-3)
RELIABLE_COUNT = cython.declare(cython.const[cython.uint], 2)
MOST_TRIALS = cython.declare(cython.const[cython.uint], 8)
PIVOTS_PER_TRIAL = cython.declare(cython.const[Count], 40)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def distance_of(tree: TreePointer, lit: Lit) -> cython.double:
    value = tree.records[variable_of(lit)].value
    return value if lit & 1 else 1 - value


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_fractional(tree: TreePointer, column: cython.uint) -> cython.bint:
    value = tree.records[column].value
    return INTEGRAL < value < 1 - INTEGRAL and is_free_column(address(tree.program), column)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_gain(
    tree: TreePointer, lit: Lit, gain: cython.double, distance: cython.double
) -> cython.void:
    if distance > INTEGRAL and abs(gain) < 1e20:
        add_gain(address(tree.records[variable_of(lit)]), lit & 1, max(gain, 0.0) / distance)
        add_gain(address(tree.average), lit & 1, max(gain, 0.0) / distance)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_gain(record: RecordPointer, sign: cython.uint, gain: cython.double) -> cython.void:
    record.gains[sign] += gain
    record.counts[sign] += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def expected_gain(tree: TreePointer, lit: Lit) -> cython.double:
    record = address(tree.records[variable_of(lit)])
    if record.counts[lit & 1] == 0:
        record = address(tree.average)
    rate = record.gains[lit & 1] / max(record.counts[lit & 1], 1)
    return max(rate, LEAST_GAIN) * distance_of(tree, lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def branching_score(tree: TreePointer, column: cython.uint) -> cython.double:
    return expected_gain(tree, positive(column)) * expected_gain(tree, positive(column) + 1)


@cython.cfunc
@cython.nogil
def choose_branch(s: State, tree: TreePointer, bound: cython.double) -> Lit:
    """The branch to take first. NO_LIT if a trial has fixed a column instead, or none is free."""
    p = address(tree.program)
    s.keys.size = 0
    chosen: cython.uint = p.variables.size
    for column in range(p.variables.size):
        if is_fractional(tree, column):
            push_ranked(s, cast(cython.uint, 1e9 * abs(tree.records[column].value - 0.5)), column)
        if is_free_column(p, column):
            chosen = column
    sort_fully(s)
    trials: cython.uint = 0
    best: cython.double = -1
    for index in range(s.keys.size):
        column = ranked_item(s, index)
        counts = tree.records[column].counts
        if min(counts[0], counts[1]) < RELIABLE_COUNT and trials < MOST_TRIALS and within_effort(s):
            trials += 1
            for lit in range(positive(column), positive(column + 1)):
                if not try_branch(s, tree, lit, bound):
                    fix_literal(p, negate(lit))
                    return NO_LIT
        if branching_score(tree, column) > best:
            chosen, best = column, branching_score(tree, column)
    if chosen == p.variables.size:
        return NO_LIT
    return positive(chosen) | (tree.records[chosen].value < 0.5)


@cython.cfunc
@cython.nogil
def try_branch(s: State, tree: TreePointer, lit: Lit, bound: cython.double) -> cython.bint:
    """False if it has no solution."""
    p, x = address(tree.program), address(tree.simplex)
    size = p.trail.size
    possible: cython.bint = fix_literal(p, lit) and propagate_program(s, p)
    if possible:
        ending = run_simplex(s, p, x, objective_cutoff(tree), PIVOTS_PER_TRIAL)
        if ending == NO_SOLUTION:
            possible = proved_bound(s, tree, False) <= 0
        else:
            reached = proved_bound(s, tree, True)
            note_gain(tree, lit, reached - bound, distance_of(tree, lit))
            possible = reached <= allowed_cost(p)
    unfix_from(p, size)
    return possible


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def objective_cutoff(tree: TreePointer) -> cython.double:
    """The simplex's objective at which the proved bound is likely to pass the allowed cost."""
    allowed = allowed_cost(address(tree.program))
    return (
        allowed
        - tree.cost_of_zeros
        + 0.1
        + 2e-5 * tree.simplex.width
        + 1e-6 * (abs(allowed) + tree.cost_of_zeros)
    )
