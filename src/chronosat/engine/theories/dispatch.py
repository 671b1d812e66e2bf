"""The list of theories: the only file that the search asks about their literals.

A native propagator counts a literal, takes that back, and examines a constraint that counting put
on its agenda. Backtracking only lowers `seen_by_constraints`. From there the trail is counted
afresh, so the counts form a stack, in whatever order literals were undone.
"""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_CLAUSE, UNEXPLAINED
    from ..base.literals import level_of, negate, variable_of
    from ..base.memory import pop, push
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit
    from ..store.inbox import has_mail
    from .explanation import users_reason
    from .gauss import examine_system, explain_row, is_idle, toggle_column
    from .linear import count_terms, examine_linear, explain_linear, note_linear_use, uncount_terms
    from .members import cause_of, linear_at, member_of, system_at
    from .snapshot import call_constraint_checker
    from .types import BY_LINEAR, BY_ROW

# What a reason is wanted for.
FOR_LEARNING = cython.declare(cython.const[cython.int], 0)
FOR_MINIMIZING = cython.declare(cython.const[cython.int], 1)
FOR_ANCESTORS = cython.declare(cython.const[cython.int], 2)
# Minimisation gives up on a longer explanation before it is made.
LONGEST_CHEAP_REASON = cython.declare(cython.const[cython.uint], 256)


@cython.cfunc
@cython.nogil
def reason_literals(s: State, lit: Lit, purpose: cython.int) -> ClauseRef:
    """Push on `s.reasons` why a theory implied `lit`, and return NO_CLAUSE.

    A reason that was costly to get is stored for learning, and returned instead. UNEXPLAINED
    says that there is none: it is not worth its cost, or the user's callback failed.
    """
    cause = cause_of(s, lit)
    if cause == BY_LINEAR:
        linear = linear_at(s, member_of(s, lit).source)
        if purpose == FOR_MINIMIZING and linear.counted > LONGEST_CHEAP_REASON:
            return UNEXPLAINED
        if purpose == FOR_LEARNING:
            note_linear_use(s, linear)
        weight = linear.terms[member_of(s, lit).place].weight
        explain_linear(s, linear, weight, lit, level_of(s, lit))
    elif purpose == FOR_MINIMIZING:
        return UNEXPLAINED
    elif cause == BY_ROW:
        member = member_of(s, lit)
        explain_row(s, system_at(s, member.source), member.place, variable_of(lit))
    else:
        return users_reason(s, lit, purpose == FOR_LEARNING)
    s.stats.constraint_explanations += 1
    return NO_CLAUSE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def constraints_due(s: State) -> cython.bint:
    if cython.likely(not s.has_constraints):
        return False
    c = address(s.constraints)
    changed: cython.bint = (
        s.seen_by_constraints < s.trail.size or s.seen_by_constraints < c.counted.size
    )
    return changed or c.linear_agenda.size > 0 or c.system_agenda.size > 0


@cython.cfunc
@cython.nogil
def propagate_constraints(s: State) -> ClauseRef:
    """Examine until there is something for the clauses to do. They are cheaper.

    Return a conflict, if there is one. Clauses may wait in the inbox.
    """
    c = address(s.constraints)
    count_trail(s)
    c.violated = 0
    size = s.trail.size
    while c.linear_agenda.size > 0:
        if not examine_linear(s, c.linear_agenda.data[c.linear_agenda.size - 1]):
            break
        c.linear_agenda.size -= 1
    while c.system_agenda.size > 0 and c.linear_agenda.size == 0 and s.trail.size == size:
        number = c.system_agenda.data[c.system_agenda.size - 1]
        c.encoding_wanted |= is_idle(s, system_at(s, number))
        if not examine_system(s, number):
            break
        c.system_agenda.size -= 1
    conflict, c.conflict = c.conflict, NO_CLAUSE
    if s.checking and not (conflict != NO_CLAUSE or has_mail(s) or constraints_due(s)):
        with cython.gil:
            call_constraint_checker(s)
    return conflict


@cython.cfunc
@cython.inline
@cython.nogil
def count_trail(s: State) -> Done:
    c = address(s.constraints)
    uncount_from(s, s.seen_by_constraints)
    for position in range(s.seen_by_constraints, s.trail.size):
        lit = s.trail.data[position]
        if variable_of(lit) < c.member_count:
            count_terms(s, negate(lit))
            if member_of(s, lit).system != 0:
                toggle_column(s, lit, position)
        push(address(c.counted), lit)
    s.stats.ticks += 1 + (s.trail.size - s.seen_by_constraints) // 2
    s.seen_by_constraints = s.trail.size


@cython.cfunc
@cython.inline
@cython.nogil
def uncount_from(s: State, position: cython.uint) -> Done:
    c = address(s.constraints)
    while c.counted.size > position:
        lit = pop(address(c.counted))
        if variable_of(lit) < c.member_count:
            uncount_terms(s, negate(lit))
            if member_of(s, lit).system != 0:
                toggle_column(s, lit, c.counted.size)
    s.seen_by_constraints = position


@cython.cfunc
@cython.nogil
def rewind_constraints(s: State) -> Done:
    """Before constraints are dropped or remade: no reason may refer to them, and no count."""
    backtrack(s, 0)
    uncount_from(s, 0)
