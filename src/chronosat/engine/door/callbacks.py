"""Calls to the user's propagator. An exception is held until the search can stop in good order."""

from typing import Any

import cython
from cython import address, cast

from chronosat.errors import PropagatorError

if not cython.compiled:
    from ..core.constants import CONNECTED, NO_LIT
    from ..core.layout import DONE, Done, Lit
    from ..core.limits import stop_with
    from ..core.literals import assignment_of, level_of, variable_of
    from ..core.memory import push
    from ..core.names import export_literal, find_literal
    from ..core.state import State
    from .intake import Literals, append_clause, checked_literal, read_literals
    from .models import export_model


SEEN_IN_EXPLANATION = cython.declare(cython.const[cython.uchar], 128)


@cython.cfunc
def set_callbacks(s: State, callbacks: dict[str, Any]) -> Done:
    s.on_propagate = callbacks.get("propagate")
    s.on_explain = callbacks.get("explain")
    s.on_check = callbacks.get("check")
    s.on_decide = callbacks.get("decide")
    s.theory.propagates = "propagate" in callbacks
    s.theory.explains = "explain" in callbacks
    s.theory.checks = "check" in callbacks
    s.theory.decides = "decide" in callbacks


@cython.cfunc
def number_connected_literals(s: State) -> Done:
    """Making a Python integer for each report would cost more than the search."""
    s.literal_numbers = [
        export_literal(s, lit) if s.roles[variable_of(lit)] & CONNECTED else 0
        for lit in range(2 * s.variables)
    ]


@cython.cfunc
def call_propagate(s: State) -> cython.bint:
    theory = address(s.theory)
    numbers = s.literal_numbers
    assigned = [numbers[lit] for lit in theory.assigned.data[: theory.assigned.size]]
    unassigned = [numbers[lit] for lit in theory.unassigned.data[: theory.unassigned.size]]
    theory.assigned.size = theory.unassigned.size = 0
    theory.implied.size = theory.clauses.size = 0
    callback: Any = s.on_propagate
    try:
        theory.calling = True
        replies = callback(assigned, unassigned)
        for reply in () if replies is None else replies:
            if type(reply) is int or not hasattr(reply, "__iter__"):
                push(address(theory.implied), checked_literal(reply))
            else:
                append_clause(address(theory.clauses), reply)
    except BaseException as error:
        stop_with(s, error)
    return finish_call(s)


@cython.cfunc
def call_check(s: State) -> cython.bint:
    s.theory.clauses.size = 0
    callback: Any = s.on_check
    try:
        model = export_model(s)
        s.theory.calling = True
        clauses = callback(model)
        for clause in () if clauses is None else clauses:
            append_clause(address(s.theory.clauses), clause)
        refuse_futile_clauses(s)
    except BaseException as error:
        stop_with(s, error)
    return finish_call(s)


@cython.cfunc
def refuse_futile_clauses(s: State) -> Done:
    """Clauses that the model satisfies bring the same model back. Twice the same is a loop."""
    literals = cast(cython.pointer[cython.int], s.theory.clauses.data)
    satisfied: cython.bint = False
    for literal in literals[: s.theory.clauses.size]:
        if literal != 0:
            lit = find_literal(s, literal)
            satisfied = satisfied or (lit != NO_LIT and s.values[lit] > 0)
        elif satisfied:
            satisfied = False
        else:
            s.futile_clauses = None
            return DONE
    clauses = [literals[index] for index in range(s.theory.clauses.size)]
    if clauses and clauses == s.futile_clauses:
        raise PropagatorError(
            f"check rejects a model again and again with clauses that it satisfies: {clauses}"
        )
    s.futile_clauses = clauses


@cython.cfunc
def call_decide(s: State) -> cython.int:
    """0 leaves the decision to the solver."""
    callback: Any = s.on_decide
    literal: cython.int = 0
    try:
        s.theory.calling = True
        reply = callback()
        if reply is not None:
            literal = checked_literal(reply)
    except BaseException as error:
        stop_with(s, error)
    finish_call(s)
    return literal


@cython.cfunc
def call_explain(s: State, lit: Lit) -> cython.bint:
    if s.error is not None:
        return False
    callback: Any = s.on_explain
    try:
        s.theory.calling = True
        take_explanation(s, lit, read_literals(callback(export_literal(s, lit))))
    except BaseException as error:
        stop_with(s, error)
    for other in s.theory.explanation.data[: s.theory.explanation.size]:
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
            push(address(s.theory.explanation), other)
            s.marks[variable_of(other)] |= SEEN_IN_EXPLANATION
    if not has_literal:
        refuse_explanation(s, lit, clause, "the clause must contain that literal")


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def precedes(s: State, first: Lit, second: Lit) -> cython.bint:
    """By (level, position), the order that every reason descends."""
    if level_of(s, first) != level_of(s, second):
        return level_of(s, first) < level_of(s, second)
    return assignment_of(s, first).position < assignment_of(s, second).position


@cython.cfunc
def refuse_explanation(s: State, lit: Lit, clause: Literals, fault: str) -> Done:
    shown = [clause.data[index] for index in range(clause.size)]
    raise PropagatorError(f"{shown} does not explain {export_literal(s, lit)}: {fault}")


@cython.cfunc
def finish_call(s: State) -> cython.bint:
    s.theory.calling = False
    s.limits.poll_ticks = 0  # a callback takes time but no ticks
    return s.error is None
