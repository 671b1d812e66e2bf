"""The engine's side of a user propagator: what it is told, and what becomes of its replies.

An implied literal goes on the trail at the current level, UNEXPLAINED, until analysis needs its
reason. Clauses wait in an inbox, since attaching one may backtrack or start an analysis.
"""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free

from chronosat.errors import PropagatorError

if not cython.compiled:
    from ..arguments.literals import append_clause, checked_literal
    from ..backtracking.undo import backtrack
    from ..base.constants import CONNECTED, NO_LIT, REPORTED, UNEXPLAINED
    from ..base.limits import stop_with
    from ..base.literals import variable_of
    from ..base.memory import push
    from ..base.names import export_literal, find_literal
    from ..base.state import State
    from ..base.types import DONE, Done, Lit
    from ..store.extension import reactivate_all
    from ..store.inbox import drop_settled_literals, import_clause, post_clause
    from ..store.model import export_model
    from ..store.names import import_literal
    from ..store.trail import imply
    from .explanation import explain, finish_call, store_explanation
    from .members import cause_of, member_of
    from .types import BY_USER


@cython.cfunc
@cython.nogil
def connect_propagator(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    for literal in literals[:size]:
        var = variable_of(import_literal(s, literal))
        s.roles[var] |= CONNECTED
    reactivate_all(s)  # its clauses may mention any variable, at any time
    s.revision += 1
    s.propagator.connected = s.propagator.owes_call = True
    s.seen_by_propagator = 0


@cython.cfunc
@cython.nogil
def disconnect_propagator(s: State) -> Done:
    backtrack(s, 0)  # nobody is left to explain its literals
    for var in range(s.variables):
        s.roles[var] &= ~(CONNECTED | REPORTED)
    s.propagator.reports.size = 0
    s.propagator.connected = False


@cython.cfunc
@cython.inline
@cython.nogil
def propagator_due(s: State) -> cython.bint:
    if not s.propagator.propagates:
        return False
    find_net_change(s)
    return s.propagator.owes_call or s.propagator.assigned.size + s.propagator.unassigned.size > 0


@cython.cfunc
@cython.nogil
def find_net_change(s: State) -> Done:
    """Compare what was reported with the trail, from the first position that has changed.

    `reports` holds pairs of a literal and its position. One that has only moved is no change.
    """
    reports = address(s.propagator.reports)
    while reports.size > 0 and reports.data[reports.size - 1] >= s.seen_by_propagator:
        reports.size -= 2
        lit = reports.data[reports.size]
        if s.values[lit] <= 0:
            s.roles[variable_of(lit)] &= ~REPORTED
            push(address(s.propagator.unassigned), lit)
    for position in range(s.seen_by_propagator, s.trail.size):
        lit = s.trail.data[position]
        role = s.roles[variable_of(lit)]
        if role & CONNECTED:
            push(reports, lit)
            push(reports, position)
            if not role & REPORTED:
                s.roles[variable_of(lit)] |= REPORTED
                push(address(s.propagator.assigned), lit)
    s.seen_by_propagator = s.trail.size


@cython.cfunc
@cython.nogil
def ask_to_propagate(s: State) -> cython.bint:
    """False if the callback failed."""
    s.stats.reported_literals += s.propagator.assigned.size + s.propagator.unassigned.size
    with cython.gil:
        answered: cython.bint = call_propagate(s)
    if answered:
        take_implied_literals(s)
        take_clauses(s)
    return answered


@cython.cfunc
@cython.nogil
def ask_to_check(s: State) -> cython.bint:
    """False if the callback failed."""
    with cython.gil:
        answered: cython.bint = call_check(s)
    if answered:
        take_clauses(s)
    return answered


@cython.cfunc
@cython.nogil
def propagators_decision(s: State) -> Lit:
    with cython.gil:
        literal = call_decide(s)
    if literal == 0:
        return NO_LIT
    lit = import_literal(s, literal)
    return lit if s.values[lit] == 0 else NO_LIT


@cython.cfunc
@cython.nogil
def take_implied_literals(s: State) -> Done:
    """Every false one is explained: a violation that outlasts the backtrack is not news again."""
    s.propagator.has_spoken |= s.propagator.implied.size > 0
    for literal in s.propagator.implied.data[: s.propagator.implied.size]:
        lit = import_literal(s, cast(cython.int, literal))
        if s.values[lit] == 0:
            if cause_of(s, lit) != BY_USER:
                member_of(s, lit).cause = BY_USER
            imply(s, lit, s.level, UNEXPLAINED)
        elif s.values[lit] < 0 and explain(s, lit):
            store_explanation(s)


@cython.cfunc
@cython.nogil
def take_clauses(s: State) -> Done:
    literals = cast(cython.pointer[cython.int], s.propagator.clauses.data)
    s.propagator.has_spoken |= s.propagator.clauses.size > 0
    start: cython.uint = 0
    for end in range(s.propagator.clauses.size):
        if literals[end] == 0:
            if import_clause(s, literals + start, end - start) and drop_settled_literals(s):
                post_clause(s, False, 0)
            start = end + 1


@cython.cfunc
def set_callbacks(s: State, callbacks: dict[str, Any]) -> Done:
    s.on_propagate = callbacks.get("propagate")
    s.on_explain = callbacks.get("explain")
    s.on_check = callbacks.get("check")
    s.on_decide = callbacks.get("decide")
    s.propagator.propagates = "propagate" in callbacks
    s.propagator.explains = "explain" in callbacks
    s.propagator.checks = "check" in callbacks
    s.propagator.decides = "decide" in callbacks


@cython.cfunc
def number_connected_literals(s: State) -> Done:
    """Making a Python integer for each report would cost more than the search."""
    s.literal_numbers = [
        export_literal(s, lit) if s.roles[variable_of(lit)] & CONNECTED else 0
        for lit in range(2 * s.variables)
    ]


@cython.cfunc
def call_propagate(s: State) -> cython.bint:
    theory = address(s.propagator)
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
    s.propagator.clauses.size = 0
    callback: Any = s.on_check
    try:
        model = export_model(s)
        s.propagator.calling = True
        clauses = callback(model)
        for clause in () if clauses is None else clauses:
            append_clause(address(s.propagator.clauses), clause)
        refuse_futile_clauses(s)
    except BaseException as error:
        stop_with(s, error)
    return finish_call(s)


@cython.cfunc
def refuse_futile_clauses(s: State) -> Done:
    """Clauses that the model satisfies bring the same model back. Twice the same is a loop."""
    literals = cast(cython.pointer[cython.int], s.propagator.clauses.data)
    satisfied: cython.bint = False
    for literal in literals[: s.propagator.clauses.size]:
        if literal != 0:
            lit = find_literal(s, literal)
            satisfied = satisfied or (lit != NO_LIT and s.values[lit] > 0)
        elif satisfied:
            satisfied = False
        else:
            s.futile_clauses = None
            return DONE
    clauses = [literals[index] for index in range(s.propagator.clauses.size)]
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
        s.propagator.calling = True
        reply = callback()
        if reply is not None:
            literal = checked_literal(reply)
    except BaseException as error:
        stop_with(s, error)
    finish_call(s)
    return literal


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_propagator(s: State) -> cython.void:
    free(s.propagator.reports.data)
    free(s.propagator.assigned.data)
    free(s.propagator.unassigned.data)
    free(s.propagator.implied.data)
    free(s.propagator.clauses.data)
    free(s.propagator.explanation.data)
