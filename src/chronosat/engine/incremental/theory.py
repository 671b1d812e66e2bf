"""The engine's side of a user propagator: what it is told, and what becomes of its replies.

An implied literal goes on the trail at the current level, UNEXPLAINED, until analysis needs its
reason. Clauses wait in an inbox, since attaching one may backtrack or start an analysis.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..backtracking.policy import explained_at
    from ..backtracking.undo import backtrack
    from ..core.constants import CONNECTED, NO_LIT, REPORTED, UNEXPLAINED
    from ..core.layout import ClauseRef, Done, Lit
    from ..core.literals import level_of, negate, variable_of
    from ..core.memory import push
    from ..core.names import import_literal
    from ..core.state import State
    from ..core.trail import imply
    from ..door.callbacks import call_check, call_decide, call_explain, call_propagate
    from ..search.analyze import highest_level
    from ..search.conflict import resolve_conflict
    from ..search.reduce import count_levels
    from ..simplify.extension import revive_all
    from .clauses import drop_settled_literals, import_clause
    from .inbox import empty_inbox, post_clause


@cython.cfunc
@cython.nogil
def connect_theory(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    for literal in literals[:size]:
        var = variable_of(import_literal(s, literal))
        s.roles[var] |= CONNECTED
    revive_all(s)  # its clauses may mention any variable, at any time
    s.revision += 1
    s.theory.connected = s.theory.owes_call = True
    s.theory.synced = 0


@cython.cfunc
@cython.nogil
def disconnect_theory(s: State) -> Done:
    backtrack(s, 0)  # nobody is left to explain its literals
    for var in range(s.variables):
        s.roles[var] &= ~(CONNECTED | REPORTED)
    s.theory.reports.size = 0
    s.theory.connected = False


@cython.cfunc
@cython.inline
@cython.nogil
def theory_due(s: State) -> cython.bint:
    if not s.theory.propagates:
        return False
    find_net_change(s)
    return s.theory.owes_call or s.theory.assigned.size + s.theory.unassigned.size > 0


@cython.cfunc
@cython.nogil
def find_net_change(s: State) -> Done:
    """Compare what was reported with the trail, from the first position that has changed.

    `reports` holds pairs of a literal and its position. One that has only moved is no change.
    """
    reports = address(s.theory.reports)
    while reports.size > 0 and reports.data[reports.size - 1] >= s.theory.synced:
        reports.size -= 2
        lit = reports.data[reports.size]
        if s.values[lit] <= 0:
            s.roles[variable_of(lit)] &= ~REPORTED
            push(address(s.theory.unassigned), lit)
    for position in range(s.theory.synced, s.trail.size):
        lit = s.trail.data[position]
        role = s.roles[variable_of(lit)]
        if role & CONNECTED:
            push(reports, lit)
            push(reports, position)
            if not role & REPORTED:
                s.roles[variable_of(lit)] |= REPORTED
                push(address(s.theory.assigned), lit)
    s.theory.synced = s.trail.size


@cython.cfunc
@cython.nogil
def consult_theory(s: State) -> Done:
    s.stats.reported_literals += s.theory.assigned.size + s.theory.unassigned.size
    with cython.gil:
        answered: cython.bint = call_propagate(s)
    size = s.trail.size
    if answered:
        take_implied_literals(s)
        take_clauses(s)
    # What a conflict or an error kept us from using may still hold, so ask until nothing changes.
    s.theory.owes_call = s.limits.stop or s.trail.size != size or s.theory.synced < size


@cython.cfunc
@cython.inline
@cython.nogil
def theory_accepts(s: State) -> cython.bint:
    if not s.theory.checks:
        return True
    with cython.gil:
        answered: cython.bint = call_check(s)
    if not answered:
        return False
    accepted: cython.bint = s.theory.clauses.size == 0
    take_clauses(s)
    return accepted


@cython.cfunc
@cython.nogil
def theory_decision(s: State) -> Lit:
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
    for literal in s.theory.implied.data[: s.theory.implied.size]:
        lit = import_literal(s, cast(cython.int, literal))
        if s.values[lit] == 0:
            imply(s, lit, s.level, UNEXPLAINED)
        elif s.values[lit] < 0 and explain(s, lit):
            store_explanation(s)


@cython.cfunc
@cython.nogil
def take_clauses(s: State) -> Done:
    literals = cast(cython.pointer[cython.int], s.theory.clauses.data)
    start: cython.uint = 0
    for end in range(s.theory.clauses.size):
        if literals[end] == 0:
            if import_clause(s, literals + start, end - start) and drop_settled_literals(s):
                post_clause(s, False, 0)
            start = end + 1
    resolve_conflict(s, empty_inbox(s))


@cython.cfunc
@cython.nogil
def explain(s: State, lit: Lit) -> cython.bint:
    """Fill `s.theory.explanation` with `lit` and false literals. False if the callback failed."""
    s.theory.explanation.size = 0
    push(address(s.theory.explanation), lit)
    if s.theory.explains:
        s.stats.explanations += 1
        with cython.gil:
            return call_explain(s, lit)
    # Without an explanation, all decisions so far are to blame.
    for level in range(1, (level_of(s, lit) if s.values[lit] > 0 else s.level) + 1):
        if s.frames[level].decision != negate(lit):
            push(address(s.theory.explanation), negate(s.frames[level].decision))
    return True


@cython.cfunc
@cython.nogil
def store_explanation(s: State) -> ClauseRef:
    """Analysis may be using `s.clause`, so the two swap places for a moment."""
    s.clause, s.theory.explanation = s.theory.explanation, s.clause
    ref = post_clause(s, True, count_levels(s, s.clause.data + 1, s.clause.size - 1, s.clause.size))
    s.clause, s.theory.explanation = s.theory.explanation, s.clause
    return ref


@cython.cfunc
@cython.nogil
def explained_reason(s: State, lit: Lit) -> ClauseRef:
    """The reason of an UNEXPLAINED literal. It stays UNEXPLAINED if the callback failed."""
    if not explain(s, lit):
        return UNEXPLAINED
    level = highest_level(s, s.theory.explanation.data + 1, s.theory.explanation.size - 1)
    reason = store_explanation(s)
    explained_at(s, lit, level, reason)
    return reason
