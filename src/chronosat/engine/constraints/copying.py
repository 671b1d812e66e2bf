"""Giving a portfolio's helper the native constraints of its leader, in the form they have now."""

import cython

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import positive
    from ..base.state import State
    from ..base.types import Done
    from ..theories.members import member_of
    from ..theories.types import XOR_HEADER
    from .draft import draft_term
    from .encode import NEVER_ENCODED
    from .store import store_linear, store_xor


@cython.cfunc
@cython.nogil
def copy_constraints(s: State, leader: State) -> Done:
    for linear in leader.constraints.linears[: leader.constraints.linear_count]:
        if linear.learned:
            continue
        s.draft.literals.size = s.draft.weights.size = 0
        for term in linear.terms[linear.guarded : linear.size]:
            draft_term(s, term.lit, term.weight)
        guard = linear.terms[0].lit if linear.guarded else NO_LIT
        spare = linear.spare - (linear.terms[0].weight if linear.guarded else 0)
        # The leader encodes it when that is due, and the next copy has the clauses.
        store_linear(s, spare, guard, linear.scope).patience = NEVER_ENCODED
    offset: cython.uint = 0
    while offset < leader.constraints.xors.size:
        xor = leader.constraints.xors.data + offset
        offset += XOR_HEADER + xor[0]
        s.draft.literals.size = s.draft.weights.size = 0
        for var in (xor + XOR_HEADER)[: xor[0]]:
            draft_term(s, positive(var), 1)
        store_xor(s, xor[1] != 0)
        last = positive(xor[XOR_HEADER + xor[0] - 1])
        member_of(s, last).scope = member_of(leader, last).scope
