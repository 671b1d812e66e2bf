"""Deriving a linear constraint from a conflict, by division (Elffers and Nordström, IJCAI 2018).

It runs before the clause's analysis, and a long one takes the place of that. What it derives then
joins like any constraint, so each strategy finds its implications at their true levels.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_LIT, UNEXPLAINED
    from ..base.levels import highest_level
    from ..base.literals import assignment_of, level_of, negate, root_value, variable_of
    from ..base.memory import push
    from ..base.sorting import push_ranked
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit, Weight
    from ..constraints.draft import divide_draft, divide_up, draft_term, order_draft, report_draft
    from ..constraints.learned import add_learned_linear
    from ..store.arena import refute
    from ..theories.dispatch import FOR_ANCESTORS, reason_literals
    from ..theories.members import cause_of, linear_at, member_of
    from ..theories.types import BY_LINEAR, BY_USER, LinearPointer
    from .resolvent import (
        HEAVIEST_RESOLVENT,
        add_draft_to_resolvent,
        divide_resolvent,
        listed_literal,
        lower_resolvent,
        rounded_term,
        start_resolvent,
        weight_in_resolvent,
    )


@cython.cfunc
@cython.nogil
def derive_constraint(s: State, conflict: ClauseRef, linear: LinearPointer) -> cython.bint:
    """Leave it as the resolvent. False if it would say no more than the clause."""
    c, clause = address(s.cutting), clause_at(s, conflict)
    level = highest_level(s, literals_of(clause), clause.size)
    start_resolvent(s, level)
    degree = 0 if linear == cython.NULL else draft_linear(s, linear)
    counted: cython.bint = degree > 0
    if not counted:
        degree = draft_reason(s, literals_of(clause), clause.size)
    add_draft_to_resolvent(s, degree, 1)
    c.reason_terms = c.v.resolved.size = 0
    while c.total >= c.degree and c.level > 0:
        if c.total - c.false_below < c.degree:
            lower_resolvent(s)
        elif (lit := last_false_term(s)) == NO_LIT:
            break
        elif (
            c.total - c.false_below - c.false_at_level >= c.degree
        ):  # it is needed for the conflict
            if (degree := draft_divided_reason(s, negate(lit))) == 0:
                return False
            counted |= degree > 1
            c.reason_terms += s.draft.literals.size
            push(address(c.v.resolved), variable_of(lit))
            resolve_on(s, lit, degree)
    c.analyses += 1
    return counted and c.v.resolved.size > 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def last_false_term(s: State) -> Lit:
    """It then no longer counts as false. NO_LIT if the levels below imply it."""
    c = address(s.cutting)
    start = c.position
    while True:
        c.position -= 1
        lit = negate(s.trail.data[c.position])
        if weight_in_resolvent(s, lit) > 0 and level_of(s, lit) == c.level:
            break
    s.stats.ticks += 1 + (start - c.position) // 4
    c.false_at_level -= weight_in_resolvent(s, lit)
    return NO_LIT if c.total - c.false_below - weight_in_resolvent(s, lit) < c.degree else lit


@cython.cfunc
@cython.nogil
def resolve_on(s: State, lit: Lit, degree: Weight) -> Done:
    """With the draft, in which its negation weighs 1."""
    c = address(s.cutting)
    total: cython.double = 0
    for weight in s.draft.weights.data[: s.draft.weights.size]:
        total += weight
    if c.total + total * weight_in_resolvent(s, lit) > HEAVIEST_RESOLVENT:
        c.position += 1
        c.false_at_level += weight_in_resolvent(s, lit)
        divide_resolvent(s, weight_in_resolvent(s, lit))
        c.position -= 1
        c.false_at_level -= 1
    add_draft_to_resolvent(s, degree, weight_in_resolvent(s, lit))


@cython.cfunc
@cython.nogil
def draft_linear(s: State, linear: LinearPointer) -> Weight:
    """Without level 0. Return its degree, or 0 if it is too heavy."""
    s.draft.literals.size = s.draft.weights.size = 0
    degree = -linear.spare
    for term in linear.terms[: linear.size]:
        degree += 0 if root_value(s, term.lit) > 0 else term.weight
    total: cython.double = 0
    for term in linear.terms[: linear.size]:
        if root_value(s, term.lit) == 0:
            draft_term(s, term.lit, min(term.weight, degree))
            total += min(term.weight, degree)
    s.stats.ticks += linear.size // 2
    return degree if s.cutting.total + total < HEAVIEST_RESOLVENT else 0


@cython.cfunc
@cython.nogil
def draft_reason(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Weight:
    """A clause, without level 0. Return its degree."""
    s.draft.literals.size = s.draft.weights.size = 0
    for lit in literals[:size]:
        if level_of(s, lit) > 0:
            draft_term(s, lit, 1)
    return 1


@cython.cfunc
@cython.nogil
def draft_divided_reason(s: State, implied: Lit) -> Weight:
    """So that it weighs 1 there, and the slack is 0 at most. Return the degree, or 0 if there is
    no reason to be had: a propagator is not asked twice."""
    reason, d = assignment_of(s, implied).reason, address(s.draft)
    if reason != UNEXPLAINED:
        return draft_reason(s, literals_of(clause_at(s, reason)), clause_at(s, reason).size)
    if cause_of(s, implied) == BY_USER:
        return 0
    degree: Weight = 0
    if cause_of(s, implied) == BY_LINEAR:
        linear = linear_at(s, member_of(s, implied).source)
        degree = draft_linear(s, linear)
    if degree == 0:
        reason_literals(s, implied, FOR_ANCESTORS)
        push(address(s.reasons), implied)
        size, s.reasons.size = s.reasons.size, 0
        return draft_reason(s, s.reasons.data, size)
    divisor = min(linear.terms[member_of(s, implied).place].weight, degree)
    for index in range(d.literals.size if divisor > 1 else 0):
        kept = rounded_term(s, d.literals.data[index], d.weights.data[index], divisor)
        degree -= d.weights.data[index] - kept
        d.weights.data[index] = divide_up(kept, divisor)
    return divide_up(degree, divisor)


@cython.cfunc
@cython.nogil
def learn_resolvent(s: State) -> Done:
    """Under any trail."""
    c, d = address(s.cutting), address(s.draft)
    d.literals.size = d.weights.size = s.keys.size = 0
    spare = -c.degree
    for var in c.v.variables.data[: c.v.variables.size]:
        lit = listed_literal(s, var)
        if (weight := min(weight_in_resolvent(s, lit), c.degree)) > 0:
            push_ranked(s, 0, d.literals.size)
            draft_term(s, lit, weight)
            spare += weight
    s.stats.learned_constraints += 1
    if s.checking:
        with cython.gil:
            report_draft(s, c.degree)
    if spare < 0:
        return refute(s)
    order_draft(s)
    c.terms += d.literals.size
    c.counting += c.degree > d.weights.data[0] == d.weights.data[d.weights.size - 1]
    s.stats.ticks += 4 * d.literals.size
    add_learned_linear(s, divide_draft(s, spare))
