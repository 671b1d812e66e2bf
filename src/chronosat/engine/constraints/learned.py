"""The linear constraints that cutting planes have learned. They are never encoded."""

import cython
from cython import cast

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Done, Weight
    from ..theories.dispatch import rewind_constraints, uncount_from
    from ..theories.members import linear_at
    from .encode import NEVER_ENCODED
    from .store import compact_linears, drop_linear, store_linear

DOOMED = cython.declare(cython.const[cython.uchar], 2)  # in `Linear.learned`, for a moment


@cython.cfunc
@cython.nogil
def add_learned_linear(s: State, spare: Weight) -> Done:
    """The draft."""
    uncount_from(s, s.seen_by_constraints)
    linear = store_linear(s, spare, NO_LIT, NO_LIT)
    linear.learned, linear.patience = True, NEVER_ENCODED


@cython.cfunc
@cython.nogil
def forget_learned_linears(s: State, most: Count) -> Count:
    """Keep `most` terms at most, of those that were used most for their size. Return how many."""
    s.keys.size = 0
    for number in range(s.constraints.linear_count, 0, -1):
        linear = linear_at(s, number - 1)
        if linear.learned:
            uses, linear.patience = NEVER_ENCODED - linear.patience, NEVER_ENCODED
            push_ranked(s, cast(cython.uint, linear.size // (1 + uses)), number - 1)
    if s.keys.size == 0:
        return 0
    sort_fully(s)
    terms: Count = 0
    for index in range(s.keys.size):
        linear = linear_at(s, ranked_item(s, index))
        linear.learned = DOOMED if terms + linear.size > most else 1
        terms += 0 if linear.learned == DOOMED else linear.size
    rewind_constraints(s)
    for number in range(s.constraints.linear_count):
        if linear_at(s, number).learned == DOOMED:
            drop_linear(linear_at(s, number))
    compact_linears(s)
    return terms
