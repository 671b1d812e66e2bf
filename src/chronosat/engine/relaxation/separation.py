"""Rounds of cuts at the root, for as long as they raise its bound."""

import cython
from cython import address

if not cython.compiled:
    from ..base.limits import must_stop
    from ..base.state import State
    from ..base.types import Count, Done
    from .basis import drop_row, enter_violated_rows, own_column
    from .bounds import allowed_cost
    from .cliques import separate_cliques
    from .covers import separate_cover
    from .cuts import adopt_best_cuts, discard_idle_cuts, start_pool
    from .factors import NOT_BASIC
    from .program import WAITING
    from .rounding import separate_gomory_cuts, separate_rounded_sum
    from .types import TreePointer

MOST_CUT_ROUNDS = cython.declare(cython.const[cython.uint], 60)
MOST_STALLS = cython.declare(cython.const[cython.uint], 3)
LEAST_SHARE_OF_GAIN = cython.declare(cython.const[cython.double], 0.02)  # of all rounds so far
LEAST_SHARE_OF_GAP = cython.declare(cython.const[cython.double], 0.002)
SEPARATION_TICKS_PER_TERM = cython.declare(cython.const[Count], 20)
LEAST_SEPARATION_TICKS = cython.declare(cython.const[Count], 100000)


@cython.cfunc
@cython.nogil
def separate(s: State, tree: TreePointer, bound: cython.double) -> cython.bint:
    """With the root's solution in the records, and the trail propagated. True if rows changed."""
    p, x, r = address(tree.program), address(tree.simplex), address(tree.separation)
    if r.rounds == 0:
        r.first_bound = bound
    else:
        gap = min(allowed_cost(p) - bound, abs(bound) + 1)
        least = max(LEAST_SHARE_OF_GAIN * (bound - r.first_bound), LEAST_SHARE_OF_GAP * gap)
        r.stalls = 0 if bound - r.last_bound > least else r.stalls + 1
    r.rounds, r.last_bound = r.rounds + 1, bound
    start_pool(tree)
    if r.stalls < MOST_STALLS and r.rounds <= MOST_CUT_ROUNDS:
        run_separators(s, tree)
    r.finished = r.efficacies.size == 0
    if r.rounds > 1:
        for end in range(x.height, 0, -1):
            loose: cython.bint = own_column(x, end - 1).position != NOT_BASIC
            if loose and p.rows[x.slots[end - 1].row].is_cut:
                drop_row(p, x, end - 1)
        discard_idle_cuts(s, p, x)
    return not r.finished and adopt_best_cuts(s, tree) and enter_violated_rows(s, p, x)


@cython.cfunc
@cython.nogil
def run_separators(s: State, tree: TreePointer) -> Done:
    p, x = address(tree.program), address(tree.simplex)
    t = address(p.table)
    ticks = LEAST_SEPARATION_TICKS + SEPARATION_TICKS_PER_TERM * t.literals.size
    if not x.factors.stale:
        separate_gomory_cuts(s, tree, ticks)
    separate_cliques(s, tree, ticks)
    for number in range(t.hard):
        row = address(p.rows[number])
        lightest = t.weights.data[t.starts.data[number + 1] - 1]
        if row.heaviest > lightest and not row.is_cut and not must_stop(s):
            separate_cover(s, tree, number)
            if row.slot != WAITING:
                separate_rounded_sum(s, tree, number)
