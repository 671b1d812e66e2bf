"""Cover cuts (Balas, 1975). A *cover* is terms of a sum that are too heavy to be false together.

So one of them is true. Another term counts as often as it outweighs the heaviest of them.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.literals import variable_of
    from ..base.memory import push, push_key
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Done, Weight
    from .cuts import add_to_cut, offer_cut, value_of_literal
    from .program import is_free_column, row_size
    from .solutions import INTEGRAL
    from .types import TreePointer


@cython.cfunc
@cython.nogil
def separate_cover(s: State, tree: TreePointer, number: cython.uint) -> Done:
    p, r = address(tree.program), address(tree.separation)
    t, cover, cut = address(p.table), address(r.members), address(r.cut)
    if not find_cover(s, tree, number):
        return DONE
    r.bits.size = 0  # the sums of the heaviest one, two and so on
    total: Weight = 0
    for term in cover.data[: cover.size]:
        total += t.weights.data[term]
        push_key(address(r.bits), total)
        add_to_cut(cut, t.literals.data[term], 1)
    cut.degree += 1
    times = cover.size
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        lit = t.literals.data[term]
        while times > 0 and t.weights.data[term] < r.bits.data[times - 1]:
            times -= 1
        if (
            times > 0
            and not cut.listed.data[variable_of(lit)]
            and is_free_column(p, variable_of(lit))
        ):
            add_to_cut(cut, lit, times)
            cut.degree += times
    s.stats.cover_cuts += offer_cut(s, tree, False)


@cython.cfunc
@cython.nogil
def find_cover(s: State, tree: TreePointer, number: cython.uint) -> cython.bint:
    """A minimal one of the terms that are most nearly false, as `members`, the heaviest first."""
    p, cover = address(tree.program), address(tree.separation.members)
    t = address(p.table)
    slack: Weight = p.rows[number].slack
    s.keys.size = 0
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        value = value_of_literal(tree, t.literals.data[term])
        if value < 1 - INTEGRAL and is_free_column(p, variable_of(t.literals.data[term])):
            push_ranked(s, cast(cython.uint, 1e6 * max(value, 0.0)), term)
    sort_fully(s)
    s.stats.ticks += 1 + row_size(p, number)
    taken: cython.uint = 0
    while taken < s.keys.size and slack >= 0:
        slack -= t.weights.data[ranked_item(s, taken)]
        taken += 1
    if slack >= 0:
        return False
    cover.size = 0
    for index in range(taken, 0, -1):
        term = ranked_item(s, index - 1)
        if slack + cast(Weight, t.weights.data[term]) < 0:
            slack += t.weights.data[term]
        else:
            push(cover, term)
    s.keys.size = 0
    for term in cover.data[: cover.size]:
        push_ranked(s, term, term)
    sort_fully(s)
    for index in range(cover.size):
        cover.data[index] = ranked_item(s, index)
    return True
