"""When conflicts are analysed by cutting planes, and how long what they give is kept.

Learned constraints are slow to propagate, so the analysis has growing turns, with long rests
between them. A turn goes on while it *counts*: most of what it learns has equal weights. Learned
clauses weaken what it derives, so on new constraints the first turn starts with the first conflict.
"""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.effort import conflicts_in_call
    from ..base.limits import hasten_poll
    from ..base.marks import clear_marks
    from ..base.state import State
    from ..base.types import ClauseRef, Count, Done
    from ..cdcl.bump import bump_variables, mark_for_bumping
    from ..cdcl.conflict import resolve_conflict
    from ..constraints.learned import forget_learned_linears
    from ..theories.members import constraint_words, has_linears
    from ..theories.types import LinearPointer
    from .analysis import derive_constraint, learn_resolvent
    from .resolvent import counts_as_false, listed_literal, weight_in_resolvent

CUTTING_DIVISOR = cython.declare(cython.const[Count], 5)  # of a short call, before a later turn
CUTTING_TICKS_PER_TERM = cython.declare(cython.const[Count], 20)  # between reviews
LEAST_CUTTING_TICKS = cython.declare(cython.const[Count], 300000)
TERMS_FOR_FRESH_START = cython.declare(cython.const[Count], 2000)
CONFLICTS_PER_CUTTING_TURN = cython.declare(cython.const[Count], 500)  # or so many reviews
REVIEWS_PER_TURN = cython.declare(cython.const[Count], 10)
REVIEWS_WHILE_COUNTING = cython.declare(cython.const[Count], 100)
REST_PER_TICK = cython.declare(cython.const[Count], 24)
LEAST_LEARNED_TERMS = cython.declare(cython.const[Count], 50000)
TERMS_PER_REDUCTION = cython.declare(cython.const[Count], 100)
LONGEST_REPEATED_ANALYSIS = cython.declare(cython.const[Count], 2000)  # in terms of reasons


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cutting_turn_due(s: State) -> cython.bint:
    c = address(s.cutting)
    if not (s.has_constraints or c.active) or s.stats.ticks < c.due:
        return False
    if c.active:
        return s.stats.conflicts > c.first_conflict
    return c.turns == 0 or conflicts_in_call(s) >= s.options.short_call // CUTTING_DIVISOR


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def note_new_terms(s: State, terms: Count) -> cython.void:
    """Once they are most of the constraints, it is a new problem."""
    c = address(s.cutting)
    c.new_terms += terms
    if (
        c.new_terms > max(TERMS_FOR_FRESH_START, constraint_words(s) // 2)
        and s.options.cutting_planes
    ):
        c.new_terms = c.turns = c.due = 0
        c.active = False


@cython.cfunc
@cython.nogil
def take_cutting_turn(s: State) -> Done:
    c = address(s.cutting)
    words = constraint_words(s) - min(c.terms, constraint_words(s))
    interval: Count = LEAST_CUTTING_TICKS + CUTTING_TICKS_PER_TERM * words
    counts: cython.bint = 2 * c.counting > c.analyses
    c.analyses, c.counting, c.due = c.analyses // 2, c.counting // 2, s.stats.ticks + interval
    scale: Count = c.turns * c.turns
    longest: Count = scale * interval * (REVIEWS_WHILE_COUNTING if counts else REVIEWS_PER_TURN)
    enough: cython.bint = s.stats.conflicts - c.first_conflict >= scale * CONFLICTS_PER_CUTTING_TURN
    if not c.active:
        c.active, c.start = has_linears(s), s.stats.ticks
        c.turns, c.first_conflict = c.turns + 1, s.stats.conflicts
        c.analyses = c.counting = c.new_terms = 0
    elif (enough and not counts) or s.stats.ticks - c.start >= longest:
        c.active, c.due = False, s.stats.ticks + REST_PER_TICK * (s.stats.ticks - c.start)
        c.terms = forget_learned_linears(s, 0)
    elif c.terms > LEAST_LEARNED_TERMS + 4 * words + TERMS_PER_REDUCTION * c.reductions:
        c.terms, c.reductions = forget_learned_linears(s, c.terms // 2), c.reductions + 1


@cython.cfunc
@cython.nogil
def resolve_by_cutting(s: State, conflict: ClauseRef, linear: LinearPointer) -> Done:
    """In place of `resolve_conflict`. The conflict is of that constraint, unless it is null."""
    derived = derive_constraint(s, conflict, linear)
    if derived and s.cutting.reason_terms > LONGEST_REPEATED_ANALYSIS and not s.tracing:
        undo_for_resolvent(s)
    else:
        resolve_conflict(s, conflict)
    if derived and not s.inconsistent:
        learn_resolvent(s)


@cython.cfunc
@cython.nogil
def undo_for_resolvent(s: State) -> Done:
    """Without a clause. A strategy that must go back further does when it examines that."""
    c = address(s.cutting)
    s.stats.conflicts += 1
    hasten_poll(s)
    for var in c.v.resolved.data[: c.v.resolved.size]:
        mark_for_bumping(s, var)
    for var in c.v.variables.data[: c.v.variables.size]:
        if weight_in_resolvent(s, listed_literal(s, var)) > 0 and counts_as_false(
            s, listed_literal(s, var)
        ):
            mark_for_bumping(s, var)
    s.clause.size = 0
    bump_variables(s, max(c.level, 1))
    clear_marks(s, address(s.analyzed))
    backtrack(s, max(c.level, 1) - 1)
