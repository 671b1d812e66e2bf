"""The engine's part of a *session*: the many calls of one optimisation or explanation.

Its hidden variables are *held* until the end, when all are made true. Each clause that it adds
must have one of them unnegated: then the formula is as it was, and what was learned stays.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import FROZEN, NO_LIT
    from ..base.effort import end_effort, grant_effort
    from ..base.limits import NO_LIMIT
    from ..base.literals import from_dense, negate, positive, sign_of, variable_of, with_sign
    from ..base.memory import extend, fill, push, release_vectors
    from ..base.names import find_literal
    from ..base.random import random_below
    from ..base.roles import is_held
    from ..base.state import State
    from ..base.tables import WITH_OBJECTIVE
    from ..base.types import Count, Done, Lit, Var, VectorPointer, Weight
    from ..constraints.given import forget_given
    from ..constraints.table import (
        PINNED,
        enter_given,
        finish_table,
        pin_fixed_variables,
        release_table,
        set_true,
        start_table,
    )
    from ..constraints.types import Costs, CostsPointer, Table
    from ..driver.assumptions import set_assumptions
    from ..driver.recycling import recycle_if_due, release_hidden
    from ..heuristics.weighting import enter_costs, release_local_search, search_locally
    from ..lookahead.search import release_lookahead
    from ..relaxation.tree import release_tree
    from ..root.admit import admit_clause
    from ..store.names import add_hidden_variable, import_frozen
    from ..symmetry.schedule import resume_fixing
    from ..symmetry.withdrawal import withdraw_fixing
    from .annealing import anneal
    from .types import Session, SessionPointer


@cython.cfunc
@cython.nogil
def open_session(s: State, o: SessionPointer, for_core: cython.bint) -> Done:
    withdraw_fixing(s)
    o.best_cost, s.incumbent.is_true.size, s.fixing.in_session = -1, 0, True
    o.given_size = s.given.words.size
    if for_core:
        o.constrained = s.assumptions.constrained
        extend(address(o.constraint), s.assumptions.constraint.data, s.assumptions.constraint.size)
    for var in range(s.steered.size):
        if s.phases.preferred[var] != 0:
            push(address(o.preferences), with_sign(var, s.phases.preferred[var]))


@cython.cfunc
@cython.nogil
def close_session(s: State, o: SessionPointer) -> Done:
    restore_preferences(s, o)
    withdraw_fixing(s)
    forget_given(s, o.given_size)
    s.fixing.in_session, s.fixing.costs, s.fixing.due = False, cython.NULL, NO_LIMIT
    for var in o.borrowed.data[: o.borrowed.size]:
        s.roles[var] &= ~FROZEN
    for lit in o.never_assumed.data[: o.never_assumed.size]:
        s.assumptions.stamps[lit] = 0  # or it would never be eliminated
    if o.held.size > 0 or o.autarky.size > 0:
        backtrack(s, 0)
    if o.held.size > 0:
        for var in o.held.data[: o.held.size]:
            release_hidden(s, positive(var))
        recycle_if_due(s, NO_LIMIT, 0)


@cython.cfunc
@cython.nogil
def borrow_literal(s: State, o: SessionPointer, literal: cython.int) -> Lit:
    lit = find_literal(s, literal)
    was_frozen: cython.bint = lit != NO_LIT and s.roles[variable_of(lit)] & FROZEN != 0
    lit = import_frozen(s, literal)
    if not was_frozen:
        push(address(o.borrowed), variable_of(lit))
    return lit


@cython.cfunc
@cython.nogil
def add_held_variable(s: State, o: SessionPointer) -> Var:
    var = add_hidden_variable(s)
    s.roles[var] |= FROZEN
    push(address(o.held), var)
    return var


@cython.cfunc
@cython.nogil
def add_held_clauses(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Zero-terminated and dense, each with distinct variables."""
    s.effort.words += size
    s.recycling.waste += size
    s.stats.ticks += size
    s.clause.size = 0
    for literal in literals[:size]:
        if literal != 0:
            push(address(s.clause), from_dense(literal))
        else:
            admit_clause(s, 0, s.clause.size == 0)  # only an altered clause may be empty
            s.clause.size = 0


@cython.cfunc
@cython.nogil
def assume_in_session(
    s: State,
    o: SessionPointer,
    literals: cython.pointer[cython.int],
    size: cython.size_t,
    lifted: cython.bint,
) -> Done:
    if o.autarky.size == 0:
        set_assumptions(s, literals, size, True)
    else:
        extend(address(o.autarky), cast(cython.pointer[Lit], literals), size)
        set_assumptions(s, cast(cython.pointer[cython.int], o.autarky.data), o.autarky.size, True)
        o.autarky.size -= size
    s.assumptions.constrained = o.constrained
    extend(address(s.assumptions.constraint), o.constraint.data, o.constraint.size)
    if s.purpose == WITH_OBJECTIVE:
        resume_fixing(s, lifted)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def restore_preferences(s: State, o: SessionPointer) -> cython.void:
    memset(s.phases.preferred, 0, s.variables)
    for lit in o.preferences.data[: o.preferences.size]:
        s.phases.preferred[variable_of(lit)] = sign_of(lit)


@cython.cfunc
@cython.nogil
def prefer_assignment(s: State, flags: VectorPointer) -> Done:
    """A held variable is best true, where it restricts nothing."""
    backtrack(s, 0)
    for var in range(s.variables):
        if is_held(s, var):
            s.phases.preferred[var] = 1
        elif positive(var) < flags.size:
            s.phases.preferred[var] = 1 if flags.data[positive(var)] else -1
    s.stats.ticks += s.variables // 8


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def cost_of_model(s: State, costs: CostsPointer, flags: VectorPointer) -> Weight:
    """Of these flags by literal, or without them of the trail."""
    cost: Weight = 0
    number: cython.uint = 0
    satisfied: cython.bint = False
    for literal in cast(cython.pointer[cython.int], costs.literals.data)[: costs.literals.size]:
        if literal == 0:
            cost += 0 if satisfied else costs.weights.data[number]
            number, satisfied = number + 1, False
        elif flags == cython.NULL:
            satisfied |= s.values[from_dense(literal)] > 0
        else:
            satisfied |= flags.data[from_dense(literal)] != 0
    s.stats.ticks += costs.literals.size // 8
    return cost


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def forget_copies(o: SessionPointer) -> cython.void:
    """Those of the formula that the strategies work on."""
    release_table(address(o.table))
    memset(address(o.table), 0, sizeof(Table))
    release_tree(address(o.tree))
    release_lookahead(address(o.lookahead))


@cython.cfunc
@cython.nogil
def improve_locally(
    s: State,
    o: SessionPointer,
    assumptions: cython.pointer[cython.int],
    size: cython.size_t,
    ticks: Count,
) -> cython.bint:
    """Local search from the preferred phases. If it beats the incumbent, prefer what it found."""
    t, costs = address(o.table), address(o.costs)
    if t.variables == 0:
        start_table(s, t)
        enter_given(s, t, o.given_size)
        enter_costs(t, costs)
        finish_table(s, t)
    pin_fixed_variables(s, t)
    fill(address(t.is_true), 2 * t.variables, 0)
    for var in range(t.variables):
        fixed = s.values[positive(var)] if t.states.data[var] == PINNED else 0
        set_true(t, with_sign(var, fixed or s.phases.preferred[var] or s.phases.saved[var]))
    for selector in s.scopes.selectors.data[: s.scopes.selectors.size]:
        set_true(t, negate(selector))
    for literal in assumptions[:size]:
        set_true(t, from_dense(literal))
        t.states.data[abs(literal) - 1] = PINNED
    if s.fixing.guard < 2 * t.variables:  # fixing would only hinder it
        set_true(t, s.fixing.guard)
        t.states.data[variable_of(s.fixing.guard)] = PINNED
    grant_effort(s, ticks)
    best: Weight = o.best_cost if o.best_cost >= 0 else NO_LIMIT
    if t.hard == 0 and random_below(s, 4) > 0:
        improved = anneal(s, t, address(o.local), costs, best)
    else:
        improved = search_locally(s, t, address(o.local), costs, best)
    end_effort(s, address(s.effort.assignments))
    if improved:
        prefer_assignment(s, address(o.local.best))
    return improved


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_session(o: SessionPointer) -> cython.void:
    free(o.held.data)
    free(o.borrowed.data)
    free(o.preferences.data)
    free(o.constraint.data)
    free(o.in_xors.data)
    free(o.autarky.data)
    free(o.never_assumed.data)
    free(o.by_literal.data)
    release_vectors(address(o.costs), sizeof(Costs))
    release_vectors(address(o.level), sizeof(Costs))
    release_local_search(address(o.local))
    forget_copies(o)
    memset(o, 0, sizeof(Session))
