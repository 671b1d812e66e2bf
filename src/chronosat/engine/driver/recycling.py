"""Withdrawing scopes, and using their hidden variables again.

A selector is released by making it true, which satisfies every clause that rests on it. When enough
such waste has piled up, one pass removes it. A hidden variable that no irredundant clause and no
constraint then has is free, even if it was fixed. So memory stays flat over any number of scopes.

A user's variable that nothing has any more is *idle*. Every search would have to decide it, so once
there are many, they lose their names and are freed too.
"""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..backtracking.policy import recover_missed_implications
    from ..base.clauses import clause_at, is_root_satisfied, literals_of
    from ..base.constants import CONNECTED, ELIMINATED, FROZEN, HIDDEN, NO_VAR, SEEN
    from ..base.levels import note_trail_change
    from ..base.literals import assignment_of, positive, variable_of
    from ..base.marks import mark_named_variables
    from ..base.memory import pop, push
    from ..base.names import is_named
    from ..base.roles import is_eliminated, is_hidden
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit, Var
    from ..cdcl.attach import assert_unit
    from ..constraints.given import forget_given, mark_given_variables
    from ..constraints.learned import forget_learned_linears
    from ..constraints.store import compact_linears, drop_withdrawn_xors
    from ..root.admit import restore_clauses
    from ..root.changes import propagate_root
    from ..root.rewatch import rewatch_all
    from ..store.arena import delete_clause
    from ..store.extension import (
        BLOCK_HEADER,
        block_end,
        compact_extension,
        next_record,
        reactivate,
        retired_literals,
    )
    from ..store.names import unname_variable
    from ..store.order import rebuild_order
    from ..store.queue import dequeue
    from ..store.record import read_record, record_words
    from ..store.scopes import close_scope, open_scope
    from ..symmetry.withdrawal import withdraw_fixing
    from ..theories.dispatch import rewind_constraints
    from ..theories.members import constraint_words, is_member
    from .assumptions import forget_assumptions
    from .clauses import catch_up

WASTE_PER_VARIABLE = cython.declare(cython.const[Count], 16)
# Scopes often use the same variables again, so one leaves twice its size idle, and so many more.
IDLE_VARIABLES = cython.declare(cython.const[Count], 64)
LEAST_WASTE = cython.declare(cython.const[Count], 512)
WORDS_PER_WASTE = cython.declare(cython.const[Count], 4)


@cython.cfunc
@cython.nogil
def enter_scope(s: State) -> Done:
    """No clause may be waiting."""
    s.revision += 1
    s.rounds.scope_ticks = s.stats.ticks
    push(address(s.scopes.sizes), s.record.latest.size)
    push(address(s.scopes.sizes), s.given.words.size)
    open_scope(s)


@cython.cfunc
@cython.nogil
def withdraw_scope(s: State, terms: Count, is_listing: cython.bint) -> Done:
    """The innermost, whose native constraints have so many `terms`."""
    withdraw_fixing(s)
    forget_given(s, pop(address(s.scopes.sizes)))
    recorded = pop(address(s.scopes.sizes))
    s.record.latest.size = min(s.record.latest.size, recorded)
    inside = s.scopes.record.size - s.scopes.starts.data[s.scopes.starts.size - 1]
    if inside >= s.irredundant:  # much of the formula goes, so what comes next is a new one
        s.rounds.preprocessed = False
        s.rounds.conflicts = s.stats.conflicts + s.options.simplify_interval
    before: Count = s.recycling.waste
    s.recycling.waste += terms
    release_hidden(s, close_scope(s))
    most_idle: Count = IDLE_VARIABLES + 2 * (s.recycling.waste - before)
    # Listings, ranks and scripts hold their variables by freezing them.
    held: cython.bint = is_listing or s.heap.ranked or s.script.size > 0
    recycle_if_due(s, most_idle, FROZEN if held else 0)


@cython.cfunc
@cython.nogil
def release_hidden(s: State, lit: Lit) -> Done:
    s.roles[variable_of(lit)] &= ~FROZEN
    s.recycling.waste += WASTE_PER_VARIABLE
    s.revision += 1
    if not s.inconsistent:
        assert_unit(s, lit)


@cython.cfunc
@cython.nogil
def recycle_if_due(s: State, most_idle: Count, spared: cython.uchar) -> Done:
    """So many idle variables may stay, and so do all that have one of the roles `spared`."""
    words: Count = constraint_words(s) + s.variables - s.eliminated
    words += cast(Count, s.arena.size) + s.extension.stack.size + record_words(s)
    if s.recycling.waste < LEAST_WASTE + words // WORDS_PER_WASTE or not catch_up(s):
        return DONE
    s.recycling.waste = s.lazy.units.size = 0
    forget_assumptions(s)
    s.cutting.terms = forget_learned_linears(s, 0)
    rewind_constraints(s)
    recover_missed_implications(s)
    checking, s.checking = s.checking, False
    if propagate_root(s):
        reactivate_stale_blocks(s)
        restore_clauses(s)
    if propagate_root(s):
        drop_withdrawn_xors(s)
        compact_linears(s)
        mark_used_variables(s)
        unname_idle_variables(s, most_idle, spared)
        free_unused_variables(s)
    s.checking = checking


@cython.cfunc
@cython.nogil
def reactivate_stale_blocks(s: State) -> Done:
    """Those with a fixed hidden variable. Their clauses lose it as they come back."""
    for start in s.extension.blocks.data[: s.extension.blocks.size]:
        var = s.extension.stack.data[start]
        record = start + BLOCK_HEADER
        while var != NO_VAR and is_eliminated(s, var) and record < block_end(s, start):
            for lit in retired_literals(s, record)[: s.extension.stack.data[record]]:
                if is_hidden(s, lit) and s.values[lit] != 0 and is_eliminated(s, var):
                    reactivate(s, var)
            record = next_record(s, record)


@cython.cfunc
@cython.nogil
def unname_idle_variables(s: State, most: Count, spared: cython.uchar) -> Done:
    """While the used ones are marked."""
    idle: Count = 0
    for var in range(s.variables):
        idle += is_idle_variable(s, var, spared)
    for var in range(s.variables if idle > most else 0):
        if is_idle_variable(s, var, spared):
            if is_eliminated(s, var):
                reactivate(s, var)
            unname_variable(s, var)
            s.stats.idle_variables += 1
    restore_clauses(s)  # there are none, but their blocks go


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_idle_variable(s: State, var: Var, spared: cython.uchar) -> cython.bint:
    if s.roles[var] & (HIDDEN | CONNECTED | spared) or s.marks[var] or is_member(s, var):
        return False
    if is_eliminated(s, var):
        start = s.extension.block_of[var]
        if block_end(s, start) > start + BLOCK_HEADER:
            return False
    return s.values[positive(var)] == 0 and s.phases.preferred[var] == 0


@cython.cfunc
@cython.nogil
def free_unused_variables(s: State) -> Done:
    """It clears the marks of the used ones. Learned clauses with such a variable go first."""
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        for lit in literals_of(clause)[: clause.size if clause.redundant else 0]:
            if is_unused(s, variable_of(lit)) and s.values[lit] == 0:
                delete_clause(s, ref)
                break
    first = s.recycling.unused.size
    for var in range(s.variables):
        if is_unused(s, var):
            push(address(s.recycling.unused), var)
        s.marks[var] = 0
    end, s.recycling.unused.size = s.recycling.unused.size, first
    rewatch_all(s)
    if not s.unwatched.pending and not s.inconsistent:
        s.recycling.unused.size = end
        for var in s.recycling.unused.data[first:end]:
            forget_variable(s, var)
        close_gaps(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_unused(s: State, var: Var) -> cython.bint:
    """While the used ones are marked."""
    return (
        s.roles[var] & (HIDDEN | FROZEN | ELIMINATED) == HIDDEN
        and not s.marks[var]
        and not is_member(s, var)
        and not is_named(s, var)
    )


@cython.cfunc
@cython.nogil
def mark_used_variables(s: State) -> Done:
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        if not clause.redundant and not is_root_satisfied(s, clause):
            for lit in literals_of(clause)[: clause.size]:
                s.marks[variable_of(lit)] = s.values[lit] == 0
    compact_extension(s)
    for start in s.extension.blocks.data[: s.extension.blocks.size]:
        record = start + BLOCK_HEADER
        while s.extension.stack.data[start] != NO_VAR and record < block_end(s, start):
            for lit in retired_literals(s, record)[: s.extension.stack.data[record]]:
                s.marks[variable_of(lit)] = SEEN
            record = next_record(s, record)
    for lit in s.scopes.selectors.data[: s.scopes.selectors.size]:
        s.marks[variable_of(lit)] = SEEN
    mark_named_variables(s, address(s.extension.factored))
    position: cython.size_t = 0
    while position := read_record(s, position):
        mark_named_variables(s, address(s.record.part))
    mark_given_variables(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def forget_variable(s: State, var: Var) -> cython.void:
    s.stats.fixed_variables -= s.values[positive(var)] != 0
    s.stats.recycled_variables += 1
    for lit in range(positive(var), positive(var + 1)):
        s.values[lit] = s.assumptions.stamps[lit] = 0
    s.phases.saved[var] = 1 if s.options.initial_phase else -1
    s.phases.preferred[var] = s.phases.target[var] = s.phases.best[var] = 0
    s.roles[var] = HIDDEN | ELIMINATED
    s.extension.block_of[var] = NO_VAR
    s.eliminated += 1


@cython.cfunc
@cython.nogil
def close_gaps(s: State) -> Done:
    """Take the forgotten variables off the trail and out of the order of decisions."""
    kept: cython.uint = 0
    for lit in s.trail.data[: s.trail.size]:
        if s.values[lit] > 0:
            assignment_of(s, lit).position = kept
            s.trail.data[kept] = lit
            kept += 1
    s.trail.size = s.head = kept
    s.cleaning.units, s.cleaning.clauses = s.stats.fixed_variables, s.clauses.size
    note_trail_change(s, 0)
    var = s.queue.oldest
    while var != NO_VAR:
        if is_eliminated(s, var):
            dequeue(s, var)
        var = s.queue.links[var].newer
    rebuild_order(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_recycling(s: State) -> cython.void:
    free(s.recycling.unused.data)
