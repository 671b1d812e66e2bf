"""When symmetries are looked for, and how the engine takes in what fixing has made of them.

Each of those clauses gets the *guard*, a hidden literal that the call assumes to be false. So all
that is learned from them has it too, and all else stays valid for any question.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import HIGHEST_VARIABLE, NO_LIT
    from ..base.effort import search_ticks
    from ..base.limits import NO_LIMIT
    from ..base.literals import negate, positive, variable_of
    from ..base.marks import POSITIVE_MARK, append_once, is_marked, unmark_clause
    from ..base.memory import extend, pop, push
    from ..base.names import find_literal
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.tables import AGAINST_SYMMETRY, WITH_OBJECTIVE
    from ..base.types import DONE, Count, Done, VectorPointer
    from ..cdcl.attach import assert_unit
    from ..constraints.given import EXPANDED_SUM, given_end, given_kind
    from ..constraints.store import has_scoped_constraints
    from ..constraints.types import CostsPointer
    from ..root.admit import admit_clause, restore_clauses
    from ..root.features import may_use
    from ..store.arena import refute
    from ..store.assumed import assume, count_assumed_levels, is_assumed
    from ..store.extension import reactivate
    from ..store.names import add_hidden_variable
    from ..store.record import record_words
    from .budget import begin_try, end_try, open_budget
    from .fixing import fix_by_symmetry
    from .withdrawal import withdraw_fixing

FIXING_DIVISOR = cython.declare(cython.const[Count], 5)  # of a short call, before the first try
# Hardening lets simplification use the steps. It waits until loading the record again is cheap.
HARDENING_TICKS_PER_WORD = cython.declare(cython.const[cython.double], 0.2)
LEAST_HARDENED_WORDS = cython.declare(cython.const[Count], 50000)


@cython.cfunc
@cython.nogil
def plan_fixing(s: State) -> Done:
    """At the start of a call, whose assumptions are set."""
    f = address(s.fixing)
    if s.purpose == WITH_OBJECTIVE or not f.possible:
        return DONE
    if f.tried and not is_same_question(s):
        withdraw_fixing(s)
    if f.answered and not f.tried:
        open_question(s)
    resume_fixing(s, False)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_same_question(s: State) -> cython.bint:
    premises = address(s.fixing.premises)
    same: cython.bint = premises.size == s.assumptions.literals.size
    for lit in premises.data[: premises.size]:
        same = same and is_assumed(s, lit)
    return same and not s.fixing.constrained and not s.assumptions.constrained


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def open_question(s: State) -> cython.void:
    s.fixing.answered, s.fixing.first_conflict = False, s.stats.conflicts
    open_budget(s)


@cython.cfunc
@cython.nogil
def fix_for_costs(s: State, costs: CostsPointer) -> Done:
    """Until the session ends, the question is these and the present assumptions.

    Fixing keeps one of its best models, whatever else the session's calls assume or add.
    """
    s.fixing.costs = costs
    open_question(s)
    note_premises(s)


@cython.cfunc
@cython.nogil
def note_premises(s: State) -> Done:
    s.clause.size = 0
    for lit in s.assumptions.literals.data[: s.assumptions.literals.size]:
        append_once(s, lit)
    unmark_clause(s)
    s.clause, s.fixing.premises = s.fixing.premises, s.clause
    s.fixing.constrained = s.assumptions.constrained


@cython.cfunc
@cython.nogil
def resume_fixing(s: State, lifted: cython.bint) -> Done:
    f = address(s.fixing)
    wanted = may_use(s, f.possible and not lifted, AGAINST_SYMMETRY)
    f.due = 0 if wanted and not s.proof.enabled else NO_LIMIT
    if f.guard != NO_LIT:
        assume(s, f.guard if lifted else negate(f.guard))
        count_assumed_levels(s)


@cython.cfunc
@cython.nogil
def fix_before_proving(s: State) -> Done:
    """With all clauses in. A proof's witnesses would not hold for learned ones."""
    f = address(s.fixing)
    if s.proof.enabled and not f.tried and may_use(s, f.possible, AGAINST_SYMMETRY):
        open_budget(s)
        try_fixing(s)
        f.due = NO_LIMIT
    if (s.proof.enabled and not f.hardened) or s.propagator.has_spoken:
        f.possible = False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def fixing_due(s: State) -> cython.bint:
    if s.stats.ticks < s.fixing.due:
        return False
    return s.stats.conflicts >= s.fixing.first_conflict + s.options.short_call // FIXING_DIVISOR


@cython.cfunc
@cython.nogil
def take_fixing_turn(s: State) -> Done:
    f = address(s.fixing)
    f.due = NO_LIMIT
    if not f.finished:
        try_fixing(s)
    if may_harden(s):
        words: Count = max(record_words(s), LEAST_HARDENED_WORDS)
        wait = cast(Count, HARDENING_TICKS_PER_WORD * (s.options.short_call - 1) * words)
        searched = search_ticks(s) - f.budget.start
        if searched < wait:
            f.due = min(f.due, s.stats.ticks + wait - searched)
        else:
            s.stats.symmetry_hardenings += 1
            backtrack(s, 0)
            assert_unit(s, negate(f.guard))
            f.guard, f.hardened = NO_LIT, True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def may_harden(s: State) -> cython.bint:
    """The record must be the whole question, and the solver must never have had another."""
    f = address(s.fixing)
    if f.guard == NO_LIT or f.premises.size > 0 or f.constrained or f.in_session or s.inconsistent:
        return False
    if s.stats.symmetry_withdrawals > 0 or s.names.highest_private > HIGHEST_VARIABLE:
        return False
    if s.client.learn != cython.NULL:  # only the guard tells which clauses rest on fixing
        return False
    return record_is_whole(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def record_is_whole(s: State) -> cython.bint:
    """No constraint stands beside its clauses."""
    start: cython.uint = 0
    while start < s.given.words.size and given_kind(s, start) == EXPANDED_SUM:
        start = given_end(s, start)
    return start == s.given.words.size and not has_scoped_constraints(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def may_give_up_fixing(s: State) -> cython.bint:
    """It has made steps, and any model of the record would answer the call."""
    return s.fixing.clauses.size > 0 and not s.fixing.in_session and record_is_whole(s)


@cython.cfunc
@cython.nogil
def give_up_fixing(s: State) -> Done:
    """In the middle of a call that is known to have a model. `catch_up` must follow."""
    backtrack(s, 0)
    assumed = address(s.assumptions.literals)
    if s.fixing.guard != NO_LIT:  # it was assumed last
        s.assumptions.stamps[pop(assumed)] = 0
        count_assumed_levels(s)
    withdraw_fixing(s)
    s.fixing.due = NO_LIMIT


@cython.cfunc
@cython.nogil
def try_fixing(s: State) -> Done:
    f = address(s.fixing)
    if not begin_try(s):
        return DONE
    if not f.tried and f.costs == cython.NULL:
        note_premises(s)
    known, f.tried = f.clauses.size, True
    f.finished = fix_by_symmetry(s)
    end_try(s, f.clauses.size > known)
    f.due = NO_LIMIT if f.finished else 0
    if f.clauses.size > known:
        adopt_fixing(s, known)


@cython.cfunc
@cython.nogil
def adopt_fixing(s: State, start: cython.uint) -> Done:
    """The clauses from this position on. A proof knows them already, and without a guard."""
    f = address(s.fixing)
    s.revision += 1
    backtrack(s, 0)
    f.hardened |= s.proof.enabled
    if f.guard == NO_LIT and not f.hardened:
        f.guard = positive(add_hidden_variable(s))
        assume(s, negate(f.guard))
        count_assumed_levels(s)
    s.clause.size = 0
    for literal in cast(cython.pointer[cython.int], f.clauses.data)[start : f.clauses.size]:
        if literal != 0:
            lit = find_literal(s, literal)
            push(address(s.clause), lit)
            if is_eliminated(s, variable_of(lit)):
                reactivate(s, variable_of(lit))
            continue
        if not f.hardened:
            push(address(s.clause), f.guard)
        admit_clause(s, 0, s.clause.size == 0)
        s.clause.size = 0
    restore_clauses(s)


@cython.cfunc
@cython.nogil
def replace_guard(s: State, core: VectorPointer) -> Done:
    """In a core, the guard stands for the assumptions that fixing has relied on."""
    f = address(s.fixing)
    s.clause.size = 0
    for lit in core.data[: core.size]:
        if lit != negate(f.guard):
            push(address(s.clause), lit)
    if s.clause.size == core.size:
        return DONE
    s.stats.symmetry_refutations += 1
    f.budget.paid_off, core.size = True, 0
    extend(address(s.clause), f.blamed.data, f.blamed.size)
    for lit in s.clause.data[: s.clause.size]:
        if not is_marked(s, lit):
            s.marks[variable_of(lit)] = POSITIVE_MARK << (lit & 1)
            push(core, lit)
    unmark_clause(s)
    if core.size == 0 and not s.assumptions.constrained:
        refute(s)
