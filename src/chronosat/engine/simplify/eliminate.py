"""Bounded variable elimination (Eén and Biere, SAT 2005).

A variable's clauses give way to their resolvents if those are at most `growth` more. That bound
rises whenever no candidate is left. If some of the clauses define the variable as a gate, only
resolvents of a gate clause with another clause are needed.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import (
        IN_GATE,
        clause_at,
        clause_of,
        is_garbage,
        is_root_satisfied,
        literals_of,
        watched_clause,
    )
    from ..base.constants import ELIMINATION_TRIED, HIDDEN
    from ..base.effort import within_effort
    from ..base.limits import must_stop
    from ..base.literals import negate, positive, variable_of
    from ..base.marks import is_marked, mark_signs, unmark_signs
    from ..base.memory import push
    from ..base.roles import is_counted, is_open
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, Clause, ClauseRef, Count, Done, Var
    from ..output.hints import cite
    from ..root.changes import copy_without, derive_short_clause, is_frozen
    from ..root.gates import find_definition, find_gate
    from ..root.occurrences import (
        list_occurrences,
        occurrences_of,
        propagate_occurrences,
        relist_occurrences,
    )
    from ..root.subsumption import subsume_with
    from ..store.arena import derive_clause
    from ..store.extension import compact_extension, retire_clause, retire_variable
    from ..store.watches import release_watches

ELIMINATE_EFFORT = cython.declare(cython.const[cython.double], 0.1)
MOST_ELIMINATION_OCCURRENCES = cython.declare(cython.const[cython.uint], 2000)
TOO_COSTLY = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
LONGEST_RESOLVENT = cython.declare(cython.const[cython.uint], 100)
SLACK_WORDS_PER_INTERVAL = cython.declare(cython.const[Count], 100)
# The usual 16 cost a third more ticks on hard circuits than this.
HIGHEST_GROWTH = cython.declare(cython.const[cython.uint], 4)


@cython.cfunc
@cython.nogil
def raise_growth(s: State) -> Done:
    if s.rounds.growth < HIGHEST_GROWTH:
        s.rounds.growth = max(1, 2 * s.rounds.growth)
        for var in range(s.variables):
            s.roles[var] &= ~ELIMINATION_TRIED


@cython.cfunc
@cython.nogil
def eliminate_candidates(s: State) -> cython.bint:
    """Cheapest first. False if the budget ran out.

    A candidate whose cost has doubled since it was ranked waits for the others. Else a chain of
    variables would hand a growing set of clauses along, in quadratic time and memory.
    """
    compact_extension(s)
    s.keys.size = 0
    for var in range(s.variables):
        if must_stop(s):
            return False
        passed_over: cython.bint = s.roles[var] & (ELIMINATION_TRIED | HIDDEN) != 0
        if is_open(s, var) and not is_frozen(s, var) and not passed_over:
            push_ranked(s, elimination_cost(s, var), var)
    crowded = crowded_size(s)
    while s.keys.size > 0:
        sort_by_rank(s)
        candidates = s.keys.size
        s.keys.size = 0  # those that wait overwrite those that were read
        for index in range(candidates):
            var, rank = ranked_item(s, index), rank_at(s, index)
            if not within_effort(s):
                return False
            if rank == TOO_COSTLY or not is_open(s, var):
                continue
            cost = elimination_cost(s, var)
            if cost // 2 > rank:
                push_ranked(s, cost, var)
            else:
                try_to_eliminate(s, var)
            if s.arena.size > crowded:
                relist_occurrences(s)
                crowded = max(crowded, crowded_size(s))
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def crowded_size(s: State) -> Count:
    """Of the arena. Most resolvents are soon resolved in turn, and left there as garbage."""
    slack = SLACK_WORDS_PER_INTERVAL * s.options.simplify_interval
    return slack + s.arena.size + s.arena.size // 3


@cython.cfunc
@cython.nogil
def elimination_cost(s: State, var: Var) -> cython.uint:
    positives: Count = occurrences_of(s, positive(var)).size
    negatives: Count = occurrences_of(s, negate(positive(var))).size
    if positives + negatives > MOST_ELIMINATION_OCCURRENCES and positives * negatives > 0:
        return TOO_COSTLY
    return positives * negatives + positives + negatives


@cython.cfunc
@cython.nogil
def try_to_eliminate(s: State, var: Var) -> Done:
    s.roles[var] |= ELIMINATION_TRIED
    clauses = occurrences_of(s, positive(var)).size + occurrences_of(s, negate(positive(var))).size
    s.work.gate_clauses.size = 0
    if s.options.gates:
        find_gate(s, var)
    most = clauses + s.rounds.growth
    if not (keeps_count(s, var) and pair_clauses(s, var, most, False)):
        if s.work.gate_clauses.size > 0 or not (s.options.gates and s.options.definitions):
            return DONE
        if not (
            find_definition(s, var) and keeps_count(s, var) and pair_clauses(s, var, most, True)
        ):
            return DONE
        s.stats.eliminated_definitions += 1

    s.stats.eliminated_variables += 1
    s.stats.eliminated_gates += s.work.gate_clauses.size > 0
    first_resolvent = s.clauses.size
    for index in range(0, s.work.pairs.size, 2):
        if not s.inconsistent:
            add_resolvent(s, var, s.work.pairs.data[index], s.work.pairs.data[index + 1])
    retire_variable(s, var)
    for lit in range(positive(var), positive(var + 1)):
        for occurrence in s.watches[lit].data[: s.watches[lit].size]:
            retire_clause(s, watched_clause(occurrence))
        release_watches(s, lit)

    propagate_occurrences(s)
    if s.options.subsume:
        for index in range(first_resolvent, s.clauses.size):
            if not is_garbage(clause_at(s, s.clauses.data[index])) and not s.inconsistent:
                subsume_with(s, s.clauses.data[index])
                propagate_occurrences(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def keeps_count(s: State, var: Var) -> cython.bint:
    """A counted variable may go only if the gate clauses define it by other counted ones."""
    if not is_counted(s, var):
        return True
    for ref in s.work.gate_clauses.data[: s.work.gate_clauses.size]:
        for lit in literals_of(clause_at(s, ref))[: clause_at(s, ref).size]:
            if not is_counted(s, variable_of(lit)):
                return False
    return s.work.gate_clauses.size > 0


@cython.cfunc
@cython.nogil
def toggle_gate_flags(s: State) -> Done:
    for ref in s.work.gate_clauses.data[: s.work.gate_clauses.size]:
        clause_at(s, ref).flags ^= IN_GATE


@cython.cfunc
@cython.nogil
def pair_clauses(s: State, var: Var, most: cython.uint, within_gate: cython.bint) -> cython.bint:
    """List in `s.work.pairs` the clauses to resolve. False if that gives too much.

    The clauses of a plain gate resolve to tautologies, but those of another definition need not.
    """
    toggle_gate_flags(s)
    pairs = address(s.work.pairs)
    pairs.size = 0
    has_gate: cython.bint = s.work.gate_clauses.size > 0
    positives, negatives = s.watches[positive(var)], s.watches[negate(positive(var))]
    bounded: cython.bint = True
    for first in positives.data[: positives.size if negatives.size > 0 else 0]:
        clause = clause_of(s, first)
        if clause.size > 2 * LONGEST_RESOLVENT:
            bounded = False
            break
        mark_signs(s, clause)
        for second in negatives.data[: negatives.size]:
            other = clause_of(s, second)
            s.stats.ticks += 1
            flags = clause.flags | other.flags if within_gate else clause.flags ^ other.flags
            if has_gate and not flags & IN_GATE:
                continue
            size = resolvent_size(s, clause, other, var)
            if size >= 0:
                push(pairs, watched_clause(first))
                push(pairs, watched_clause(second))
                bounded = size <= LONGEST_RESOLVENT and pairs.size <= 2 * most
                if not bounded:
                    break
        unmark_signs(s, clause)
        if not bounded:
            break
    toggle_gate_flags(s)
    return bounded


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def resolvent_size(s: State, marked: Clause, other: Clause, var: Var) -> cython.longlong:
    """-1 for a tautology."""
    if other.size > 2 * LONGEST_RESOLVENT:
        return other.size
    size: cython.longlong = marked.size - 1
    for lit in literals_of(other)[: other.size]:
        if variable_of(lit) != var:
            if is_marked(s, negate(lit)):
                return -1
            size += not is_marked(s, lit)
    return size


@cython.cfunc
@cython.nogil
def add_resolvent(s: State, var: Var, first: ClauseRef, second: ClauseRef) -> Done:
    clause, other = clause_at(s, first), clause_at(s, second)
    if is_root_satisfied(s, clause) or is_root_satisfied(s, other):  # by an earlier resolvent
        return DONE
    copy_without(s, first, positive(var))
    mark_signs(s, clause)
    for lit in literals_of(other)[: other.size]:
        if s.marks[variable_of(lit)] == 0 and s.values[lit] == 0:
            push(address(s.clause), lit)
    unmark_signs(s, clause)
    cite(s, first)
    cite(s, second)
    if s.clause.size < 2:
        derive_short_clause(s)
    else:
        list_occurrences(s, derive_clause(s, False, 0))
