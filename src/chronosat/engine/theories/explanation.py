"""Asking a user propagator why it implied a literal, and checking its reply."""

from typing import Any

import cython
from cython import address

from chronosat.errors import PropagatorError

if not cython.compiled:
    from ..arguments.literals import Literals, read_literals
    from ..backtracking.policy import explained_at
    from ..base.constants import NO_CLAUSE, NO_LIT, UNEXPLAINED
    from ..base.levels import count_levels, highest_level, precedes
    from ..base.limits import stop_with
    from ..base.literals import level_of, negate, variable_of
    from ..base.memory import extend, push
    from ..base.names import export_literal, find_literal
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit
    from ..store.inbox import post_clause

SEEN_IN_EXPLANATION = cython.declare(cython.const[cython.uchar], 128)


@cython.cfunc
@cython.nogil
def users_reason(s: State, lit: Lit, keep: cython.bint) -> ClauseRef:
    """As `reason_literals`."""
    others = address(s.propagator.explanation)
    if not explain(s, lit):
        return UNEXPLAINED
    if not keep:
        extend(address(s.reasons), others.data + 1, others.size - 1)
        return NO_CLAUSE
    level = highest_level(s, others.data + 1, others.size - 1)
    reason = store_explanation(s)
    explained_at(s, lit, level, reason)
    return reason


@cython.cfunc
@cython.nogil
def explain(s: State, lit: Lit) -> cython.bint:
    """Fill its `explanation` with `lit` and false literals. False if the callback failed."""
    s.propagator.explanation.size = 0
    push(address(s.propagator.explanation), lit)
    if s.propagator.explains:
        s.stats.explanations += 1
        with cython.gil:
            return call_explain(s, lit)
    # Without an explanation, all decisions so far are to blame.
    for level in range(1, (level_of(s, lit) if s.values[lit] > 0 else s.level) + 1):
        if s.frames[level].decision != negate(lit):
            push(address(s.propagator.explanation), negate(s.frames[level].decision))
    return True


@cython.cfunc
@cython.nogil
def store_explanation(s: State) -> ClauseRef:
    """Analysis may be using `s.clause`, so the two swap places for a moment."""
    s.clause, s.propagator.explanation = s.propagator.explanation, s.clause
    ref = post_clause(s, True, count_levels(s, s.clause.data + 1, s.clause.size - 1, s.clause.size))
    s.clause, s.propagator.explanation = s.propagator.explanation, s.clause
    return ref


@cython.cfunc
def call_explain(s: State, lit: Lit) -> cython.bint:
    if s.error is not None:
        return False
    callback: Any = s.on_explain
    try:
        s.propagator.calling = True
        take_explanation(s, lit, read_literals(callback(export_literal(s, lit))))
    except BaseException as error:
        stop_with(s, error)
    for other in s.propagator.explanation.data[: s.propagator.explanation.size]:
        s.marks[variable_of(other)] &= ~SEEN_IN_EXPLANATION
    return finish_call(s)


@cython.cfunc
def take_explanation(s: State, lit: Lit, clause: Literals) -> Done:
    has_literal: cython.bint = False
    for literal in clause.data[: clause.size]:
        other = find_literal(s, literal)
        if other == lit:
            has_literal = True
        elif other == NO_LIT or s.values[other] >= 0:
            refuse_explanation(s, lit, clause, f"{literal} is not false")
        elif s.values[lit] > 0 and not precedes(s, other, lit):
            refuse_explanation(s, lit, clause, f"{literal} was not yet false when it was implied")
        elif level_of(s, other) > 0 and not s.marks[variable_of(other)] & SEEN_IN_EXPLANATION:
            push(address(s.propagator.explanation), other)
            s.marks[variable_of(other)] |= SEEN_IN_EXPLANATION
    if not has_literal:
        refuse_explanation(s, lit, clause, "the clause must contain that literal")


@cython.cfunc
def refuse_explanation(s: State, lit: Lit, clause: Literals, fault: str) -> Done:
    shown = [clause.data[index] for index in range(clause.size)]
    raise PropagatorError(f"{shown} does not explain {export_literal(s, lit)}: {fault}")


@cython.cfunc
def finish_call(s: State) -> cython.bint:
    s.propagator.calling = False
    s.limits.poll_ticks = 0  # a callback takes time but no ticks
    return s.error is None
