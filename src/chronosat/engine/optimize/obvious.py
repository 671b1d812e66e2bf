"""The *obvious bound*: a sum that needs k true terms costs what its k cheapest do.

Each sum takes what it has used off its literals' costs, so the bounds of all sums add up.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import clause_at, is_garbage, literals_of
    from ..base.limits import NO_LIMIT
    from ..base.literals import negate, root_value
    from ..base.memory import push
    from ..base.sorting import push_ranked
    from ..base.state import State
    from ..base.types import KeysPointer, Lit, VectorPointer, Weight
    from ..constraints.draft import draft_term, order_draft
    from ..constraints.given import (
        GIVEN_HEADER,
        LONG_XOR,
        given_end,
        given_kind,
        given_literal,
        given_weight,
    )
    from ..store.assumed import is_assumed


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_known(s: State, lit: Lit) -> cython.bint:
    return root_value(s, lit) > 0 or is_assumed(s, lit)


@cython.cfunc
@cython.nogil
def obvious_bound(s: State, costs: KeysPointer, cheapest: VectorPointer) -> Weight:
    """Under the assumptions, for costs by literal, which it uses up. It lists the terms it took."""
    bound: Weight = 0
    for lit in range(costs.size):
        if is_known(s, lit):
            bound += costs.data[lit]
    start: cython.uint = 0
    while start < s.given.words.size:
        s.draft.literals.size = s.draft.weights.size = 0
        if given_kind(s, start) != LONG_XOR:
            for term in range(start + GIVEN_HEADER, given_end(s, start)):
                draft_term(s, given_literal(s, term), given_weight(s, term))
            bound += charge_cheapest(s, costs, cheapest, given_weight(s, start))
        start = given_end(s, start)
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        wanted: cython.bint = not clause.redundant and not is_garbage(clause)
        for lit in literals_of(clause)[: clause.size if wanted else 0]:
            wanted = wanted and (costs.data[lit] > 0 or is_known(s, negate(lit)))
        if wanted:
            s.draft.literals.size = s.draft.weights.size = 0
            for lit in literals_of(clause)[: clause.size]:
                draft_term(s, lit, 1)
            bound += charge_cheapest(s, costs, cheapest, 1)
    s.stats.ticks += s.clauses.size + s.given.words.size // 2
    s.stats.obvious_bounds += cheapest.size > 0
    return bound


@cython.cfunc
@cython.nogil
def charge_cheapest(
    s: State, costs: KeysPointer, cheapest: VectorPointer, degree: Weight
) -> Weight:
    """For the draft, whose terms fall in weight. Return what it adds to the bound."""
    d = address(s.draft)
    for index in range(d.literals.size):
        degree -= min(cast(Weight, d.weights.data[index]), degree) * is_known(
            s, d.literals.data[index]
        )
    needed: cython.uint = 0
    gratis: cython.uint = 0
    s.keys.size = 0
    for index in range(d.literals.size):
        lit = d.literals.data[index]
        if not is_known(s, lit) and not is_known(s, negate(lit)):
            needed += degree > 0
            degree -= min(cast(Weight, d.weights.data[index]), degree)
            gratis += costs.data[lit] == 0
            d.weights.data[index] = NO_LIMIT + costs.data[lit] - costs.data[negate(lit)]
            push_ranked(s, 0, index)
    if gratis >= needed:
        return 0
    order_draft(s)
    first = d.literals.size - needed
    price, bound = costs.data[d.literals.data[first]], cast(Weight, 0)
    for index in range(d.literals.size):
        lit = d.literals.data[index]
        used = min(costs.data[lit], price)
        costs.data[lit] -= used
        if index >= first:
            bound += used
            push(cheapest, lit)
    return bound
