"""Clauses that join the formula for good, under any trail."""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_CLAUSE, NO_LIT, NO_VAR
    from ..base.literals import variable_of
    from ..base.memory import pop, push
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit
    from ..cdcl.attach import assert_unit, attach, empty_inbox, undo_highest_level
    from ..output.hints import hint
    from ..output.proof import adopt_id, prove_clause
    from ..store.arena import refute, store_clause
    from ..store.extension import BLOCK_HEADER, block_end, next_record, reactivate, retired_literals
    from ..store.inbox import drop_settled_literals, post_clause


@cython.cfunc
@cython.nogil
def admit_clause(s: State, identifier: Count, altered: cython.bint) -> Done:
    """Add `s.clause` for good. The proof knows it by `identifier`, perhaps in `altered` form.

    Between solves, a false clause is no conflict to learn from: undo just enough.
    """
    size = s.clause.size
    if s.inconsistent or not drop_settled_literals(s):
        return DONE
    if altered or s.clause.size < size:
        hint(s, identifier)
        if s.clause.size == 0:
            return refute(s)
        prove_clause(s, s.clause.data, s.clause.size)
    else:
        adopt_id(s, identifier, s.clause.data, size)
    if s.clause.size == 1:
        return assert_unit(s, s.clause.data[0])
    ref = store_clause(s, False, 0)
    conflict = NO_CLAUSE if s.unwatched.pending else attach(s, ref)
    while conflict != NO_CLAUSE:
        conflict = undo_highest_level(s, conflict)


@cython.cfunc
@cython.nogil
def restore_clauses(s: State) -> Done:
    """They enter under the trail like new ones, and bring back the variables that they mention."""
    while s.extension.reactivated.size > 0:
        start = s.extension.block_of[pop(address(s.extension.reactivated))]
        s.extension.stack.data[start] = NO_VAR
        record = start + BLOCK_HEADER
        while record < block_end(s, start):
            s.clause.size = 0
            for lit in retired_literals(s, record)[: s.extension.stack.data[record]]:
                push(address(s.clause), lit)
                if is_eliminated(s, variable_of(lit)):
                    reactivate(s, variable_of(lit))
            words = s.extension.stack.data + record + 1
            s.irredundant -= 1
            admit_clause(s, cast(Count, words[1]) << 32 | words[0] if s.proof.lrat else 0, False)
            record = next_record(s, record)


@cython.cfunc
@cython.nogil
def add_at_root(s: State, redundant: cython.bint) -> Done:
    """`s.clause`, at level 0 and without a proof."""
    if not s.inconsistent and drop_settled_literals(s):
        post_clause(s, redundant, redundant)
        empty_inbox(s)


@cython.cfunc
@cython.nogil
def gather_clause(s: State, a: Lit, b: Lit, c: Lit, d: Lit, e: Lit) -> Done:
    """Fill `s.clause` with those that are literals. The negation of NO_LIT is none either."""
    s.clause.size = 0
    for index in range(5):
        lit = a if index == 0 else b if index == 1 else c if index == 2 else d if index == 3 else e
        if lit < NO_LIT:
            push(address(s.clause), lit)
