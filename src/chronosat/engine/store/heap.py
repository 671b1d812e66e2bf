"""VSIDS: a binary heap of variables by a score that decays exponentially."""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.math import floor

if not cython.compiled:
    from ..base.elementary import exp, log
    from ..base.literals import positive
    from ..base.memory import pop
    from ..base.state import State
    from ..base.types import Done, Var

NOT_IN_HEAP = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
SCORE_DECAY = cython.declare(cython.const[cython.double], 0.95)
HIGHEST_SCORE = cython.declare(cython.const[cython.double], 1e150)
# With priorities, the heap holds a score's logarithm plus this much for each rank. So it orders by
# rank and then by score, and a solver without priorities compares no more than before.
RANK_SPAN = cython.declare(cython.const[cython.double], 1024)
LOWEST_LOGARITHM = cython.declare(cython.const[cython.double], -400)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def heap_insert(s: State, var: Var) -> cython.void:
    if s.heap.slots[var] == NOT_IN_HEAP:
        s.heap.tree.size += 1
        sift_up(s, var, s.heap.tree.size - 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def best_scored_variable(s: State) -> Var:
    """Assigned variables leave the heap only when they come to its top."""
    tree = address(s.heap.tree)
    while s.values[positive(tree.data[0])] != 0:
        drop_best_scored(s)
    return tree.data[0]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def drop_best_scored(s: State) -> cython.void:
    tree = address(s.heap.tree)
    best = tree.data[0]
    sift_down(s, pop(tree), 0)
    s.heap.slots[best] = NOT_IN_HEAP


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def empty_heap(s: State) -> cython.void:
    while s.heap.tree.size > 0:
        s.heap.slots[pop(address(s.heap.tree))] = NOT_IN_HEAP


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sift_up(s: State, var: Var, slot: cython.uint) -> cython.void:
    tree, slots, scores = s.heap.tree.data, s.heap.slots, s.heap.scores
    while slot > 0:
        parent = tree[(slot - 1) >> 1]
        if scores[parent] >= scores[var]:
            break
        tree[slot] = parent
        slots[parent] = slot
        slot = (slot - 1) >> 1
    tree[slot] = var
    slots[var] = slot


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sift_down(s: State, var: Var, slot: cython.uint) -> cython.void:
    tree, slots, scores = s.heap.tree.data, s.heap.slots, s.heap.scores
    size = s.heap.tree.size
    while 2 * slot + 1 < size:
        child: cython.uint = 2 * slot + 1
        child += child + 1 < size and scores[tree[child + 1]] > scores[tree[child]]
        if scores[tree[child]] <= scores[var]:
            break
        tree[slot] = tree[child]
        slots[tree[slot]] = slot
        slot = child
    tree[slot] = var
    slots[var] = slot


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def raise_score(s: State, var: Var, amount: cython.double) -> cython.void:
    s.heap.scores[var] += amount
    if s.heap.slots[var] != NOT_IN_HEAP:
        sift_up(s, var, s.heap.slots[var])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def set_score(s: State, var: Var, score: cython.double) -> cython.void:
    rises: cython.bint = score > s.heap.scores[var]
    s.heap.scores[var] = score
    if s.heap.slots[var] != NOT_IN_HEAP:
        if rises:
            sift_up(s, var, s.heap.slots[var])
        else:
            sift_down(s, var, s.heap.slots[var])


@cython.cfunc
@cython.nogil
def bump_scores(s: State) -> Done:
    if cython.unlikely(s.heap.ranked):
        return bump_ranked_scores(s)
    for var in s.analyzed.data[: s.analyzed.size]:
        raise_score(s, var, s.heap.increment)
    s.heap.increment /= SCORE_DECAY
    if s.heap.increment > HIGHEST_SCORE:
        for var in range(s.variables):
            s.heap.scores[var] /= HIGHEST_SCORE
        s.heap.increment /= HIGHEST_SCORE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def logarithmic_score(s: State, var: Var) -> cython.double:
    return s.heap.scores[var] - RANK_SPAN * floor(s.heap.scores[var] / RANK_SPAN + 0.5)


@cython.cfunc
@cython.nogil
def bump_ranked_scores(s: State) -> Done:
    for var in s.analyzed.data[: s.analyzed.size]:
        own = logarithmic_score(s, var)
        raise_score(s, var, max(log(exp(own) + s.heap.increment) - own, 0))
    s.heap.increment /= SCORE_DECAY
    if s.heap.increment > HIGHEST_SCORE:
        for var in range(s.variables):
            s.heap.scores[var] -= min(
                log(HIGHEST_SCORE), logarithmic_score(s, var) - LOWEST_LOGARITHM
            )
        s.heap.increment /= HIGHEST_SCORE


@cython.cfunc
@cython.nogil
def set_rank(s: State, var: Var, rank: cython.int) -> Done:
    """`rebuild_order` must follow."""
    if not s.heap.ranked:
        s.heap.ranked = True
        for other in range(s.variables):
            s.heap.scores[other] = log(max(s.heap.scores[other], exp(LOWEST_LOGARITHM)))
    s.heap.scores[var] = logarithmic_score(s, var) + RANK_SPAN * rank


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_heap(s: State) -> cython.void:
    free(s.heap.tree.data)
    free(s.heap.slots)
    free(s.heap.scores)
