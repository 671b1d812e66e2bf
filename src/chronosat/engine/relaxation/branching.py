"""Which column to branch on: reliability branching (Achterberg, Koch and Martin, 2005).

A column scores the product of what its two branches are expected to add to the bound. Until it has
a record of that, both branches are tried for a few pivots.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR
    from ..base.elementary import log
    from ..base.limits import must_stop
    from ..base.literals import negate, positive, variable_of
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Lit
    from .basis import restore_basis, save_basis
    from .bounds import allowed_cost, objective_cutoff, proved_bound
    from .cuts import value_of_literal
    from .program import fix_literal, is_free_column, probe_literal, unfix_from
    from .simplex import CUT_OFF, NO_SOLUTION, factors_are_worn, renew_basis, run_simplex
    from .solutions import INTEGRAL, is_fractional
    from .types import RecordPointer, TreePointer

LEAST_GAIN = cython.declare(cython.const[cython.double], 1e-3)
RELIABLE_COUNT = cython.declare(cython.const[cython.uint], 4)
TRIALS_WITHOUT_GAIN = cython.declare(cython.const[cython.uint], 8)
PIVOTS_PER_TRIAL = cython.declare(cython.const[Count], 30)
TRIAL_SHARE = cython.declare(cython.const[cython.double], 0.5)  # of the tree's ticks


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def distance_of(tree: TreePointer, lit: Lit) -> cython.double:
    return value_of_literal(tree, negate(lit))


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
def rank_candidates(s: State, tree: TreePointer) -> cython.uint:
    """The fractional columns go into `s.keys`, the best first. Return any free one, or NO_VAR."""
    p = address(tree.program)
    s.keys.size = 0
    free_column: cython.uint = NO_VAR
    for column in range(p.variables.size):
        if is_fractional(tree, column):
            rank = 1e6 * (200 - log(branching_score(tree, column)))
            push_ranked(s, cast(cython.uint, min(max(rank, 0.0), 4e9)), column)
        elif free_column == NO_VAR and is_free_column(p, column):
            free_column = column
    sort_fully(s)
    s.stats.ticks += p.variables.size // 4 + 2 * s.keys.size
    return free_column


@cython.cfunc
@cython.nogil
def choose_branch(s: State, tree: TreePointer) -> Lit:
    """The branch to take first. NO_LIT if a trial has fixed a column instead, or none is free."""
    p, x = address(tree.program), address(tree.simplex)
    chosen, objective = rank_candidates(s, tree), x.objective
    reliable = RELIABLE_COUNT if tree.trial_ticks <= TRIAL_SHARE * tree.ticks else 1
    saved: cython.bint = False
    idle: cython.uint = 0
    best: cython.double = -1
    for index in range(s.keys.size):
        column = ranked_item(s, index)
        counts = tree.records[column].counts
        if idle >= TRIALS_WITHOUT_GAIN or (index > 0 and must_stop(s)):
            break
        if min(counts[0], counts[1]) < reliable:
            if not saved:
                if x.factors.stale or factors_are_worn(p, x):
                    renew_basis(s, p, x)
                save_basis(s, x)
            saved = True
            for lit in range(positive(column), positive(column + 1)):
                if not try_branch(s, tree, lit, objective):
                    fix_literal(p, negate(lit))
                    return NO_LIT
        idle += 1
        if branching_score(tree, column) > best:
            chosen, best, idle = column, branching_score(tree, column), 0
    if chosen == NO_VAR:
        return NO_LIT
    return positive(chosen) | (tree.records[chosen].value < 0.5)


@cython.cfunc
@cython.nogil
def try_branch(s: State, tree: TreePointer, lit: Lit, objective: cython.double) -> cython.bint:
    """False if it has no solution."""
    p, x = address(tree.program), address(tree.simplex)
    start, size, worn = s.stats.ticks, p.trail.size, x.factors.update_ticks
    possible: cython.bint = probe_literal(s, p, lit)
    if possible:
        ending = run_simplex(s, p, x, objective_cutoff(tree), PIVOTS_PER_TRIAL)
        if ending == NO_SOLUTION:
            possible = proved_bound(s, tree, False) <= 0
        else:
            note_gain(tree, lit, x.objective - objective, distance_of(tree, lit))
            possible = ending != CUT_OFF or proved_bound(s, tree, True) <= allowed_cost(p)
        restore_basis(s, p, x)
        x.factors.update_ticks = worn
    unfix_from(p, size)
    tree.trial_ticks += s.stats.ticks - start
    return possible
