"""Bounded variable addition (Manthey, Heule and Biere, HVC 2012). The lists must hold occurrences.

If each of some *factors* stands in a clause with each of some *rests*, a new variable takes the
place of that product: one clause joins it to each factor, and one its negation to each rest.
Learning can then speak of the new variable, which may shorten a refutation exponentially.

Users never see that variable, and elimination leaves it alone. The clauses that it replaced are
kept for `export_formula`.
"""

import cython
from cython import address, cast, sizeof

if not cython.compiled:
    from ..base.clauses import clause_at, clause_of, is_garbage, literals_of, watched_clause
    from ..base.constants import FACTORING_TRIED, HIGHEST_VARIABLE, NO_CLAUSE, NO_LIT
    from ..base.effort import begin_effort, end_effort, within_effort
    from ..base.literals import negate, positive, variable_of
    from ..base.marks import is_marked, mark_signs, unmark_signs
    from ..base.memory import fill, pop, push
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Done, Lit
    from ..output.hints import clause_id, hint, hint_blocked
    from ..root.changes import copy_without
    from ..root.occurrences import list_occurrences, occurrences_of
    from ..store.arena import delete_clause, derive_clause
    from ..store.export import export_clause
    from ..store.names import add_hidden_variable
    from .types import Match

FACTOR_EFFORT = cython.declare(cython.const[cython.double], 0.03)
LEAST_SAVED_CLAUSES = cython.declare(cython.const[cython.longlong], 5)
# A product that covers less of a literal's clauses is chance, and would only hinder local search.
COVERED_DIVISOR = cython.declare(cython.const[cython.longlong], 3)
LONGEST_FACTORED = cython.declare(cython.const[cython.uint], 5)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def may_add_variables(s: State) -> cython.bint:
    """A proof needs numbers for them."""
    return not s.proof.enabled or max(s.names.highest, s.names.highest_hidden) < HIGHEST_VARIABLE


@cython.cfunc
@cython.nogil
def factor(s: State) -> Done:
    """The most frequent literals go first."""
    if not may_add_variables(s) or not begin_effort(s, address(s.effort.factor), FACTOR_EFFORT, 10):
        return DONE
    w = address(s.work.factoring)
    fill(address(w.counts), 2 * s.variables, 0)
    s.keys.size = 0
    for lit in range(2 * s.variables):
        if s.watches[lit].size > 2 and not s.roles[variable_of(lit)] & FACTORING_TRIED:
            push_ranked(s, s.watches[lit].size, lit)
    sort_by_rank(s)
    for index in range(s.keys.size):
        push(address(w.agenda), ranked_item(s, index))

    while w.agenda.size > 0 and within_effort(s) and may_add_variables(s):
        lit = pop(address(w.agenda))
        s.roles[variable_of(lit)] |= FACTORING_TRIED
        find_matches(s, lit)
        if choose_factors(s, lit) >= LEAST_SAVED_CLAUSES:
            replace_product(s)
    end_effort(s, address(s.effort.factor))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def matches_of(s: State) -> cython.pointer[Match]:
    return cast(cython.pointer[Match], s.work.factoring.matches.data)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def match_count(s: State) -> cython.uint:
    return s.work.factoring.matches.size * sizeof(Lit) // sizeof(Match)


@cython.cfunc
@cython.nogil
def find_matches(s: State, first: Lit) -> Done:
    """For each clause of `first`, those that differ from it in that literal alone, itself too."""
    w = address(s.work.factoring)
    w.matches.size = w.depths.size = 0
    occurrences = occurrences_of(s, first)
    for occurrence in occurrences.data[: occurrences.size]:
        clause = clause_of(s, occurrence)
        if clause.size > LONGEST_FACTORED or not within_effort(s):
            continue
        rarest = NO_LIT
        for lit in literals_of(clause)[: clause.size]:
            if lit != first and (rarest == NO_LIT or s.watches[lit].size < s.watches[rarest].size):
                rarest = lit
        mark_signs(s, clause)
        s.marks[variable_of(first)] = 0
        match_rest(s, rarest, clause.size)
        unmark_signs(s, clause)
        push(address(w.depths), 0)


@cython.cfunc
@cython.nogil
def match_rest(s: State, rarest: Lit, size: cython.uint) -> Done:
    """The rest is marked. Of two equal clauses, only one counts."""
    w = address(s.work.factoring)
    start = match_count(s)
    occurrences = occurrences_of(s, rarest)
    for occurrence in occurrences.data[: occurrences.size]:
        clause = clause_of(s, occurrence)
        if clause.size != size:
            continue
        others: cython.uint = 0
        other: Lit = NO_LIT
        for lit in literals_of(clause)[:size]:
            if not is_marked(s, lit):
                others += 1
                other = lit
        if others == 1 and w.counts.data[other] == 0:
            w.counts.data[other] = 1
            push(address(w.matches), other)
            push(address(w.matches), w.depths.size)
            push(address(w.matches), watched_clause(occurrence))
    for match in matches_of(s)[start : match_count(s)]:
        w.counts.data[match.factor] = 0


@cython.cfunc
@cython.nogil
def choose_factors(s: State, first: Lit) -> cython.longlong:
    """Add the factor that keeps the most rests for as long as that saves more clauses.

    A rest's depth is the number of leading factors that it has a clause with.
    """
    w = address(s.work.factoring)
    w.factors.size = 0
    saved: cython.longlong = 0
    covered: cython.longlong = 0
    best = first
    while True:
        for match in matches_of(s)[: match_count(s)]:
            if match.factor == best and w.depths.data[match.rest] == w.factors.size:
                w.depths.data[match.rest] += 1
        push(address(w.factors), best)

        best = NO_LIT
        rests: cython.longlong = 0
        for match in matches_of(s)[: match_count(s)]:
            w.counts.data[match.factor] += w.depths.data[match.rest] == w.factors.size
        for lit in w.factors.data[: w.factors.size]:
            w.counts.data[lit] = w.counts.data[negate(lit)] = 0
        for match in matches_of(s)[: match_count(s)]:
            count = w.counts.data[match.factor]
            if count > rests or (count == rests and match.factor < best):
                best, rests = match.factor, count
            w.counts.data[match.factor] = 0
        s.stats.ticks += 1 + match_count(s) // 4

        factors: cython.longlong = w.factors.size + 1
        if factors > 2 and factors * rests - factors - rests <= saved:
            return saved if covered * COVERED_DIVISOR >= w.depths.size else 0
        if rests < 2:
            return 0
        saved, covered = factors * rests - factors - rests, rests


@cython.cfunc
@cython.nogil
def replace_product(s: State) -> Done:
    """The new variable is defined by blocked clauses, the one form that every checker takes."""
    w = address(s.work.factoring)
    new = positive(add_hidden_variable(s))
    s.stats.added_variables += 1
    push(address(w.counts), 0)
    push(address(w.counts), 0)
    for lit in w.factors.data[: w.factors.size]:
        s.clause.size = 0
        push(address(s.clause), new)
        push(address(s.clause), lit)
        w.counts.data[lit] = derive_clause(s, False, 0)
        list_occurrences(s, w.counts.data[lit])
    closing = close_definition(s, negate(new))

    start: cython.uint = 0
    for end in range(1, match_count(s) + 1):
        rest = matches_of(s)[start].rest
        if end == match_count(s) or matches_of(s)[end].rest != rest:
            if w.depths.data[rest] == w.factors.size:
                replace_rest(s, closing, matches_of(s) + start, end - start)
            start = end
    delete_clause(s, closing)
    for lit in w.factors.data[: w.factors.size]:
        w.counts.data[lit] = 0
    push(address(w.agenda), negate(new))
    push(address(w.agenda), new)
    push(address(w.agenda), w.factors.data[0])


@cython.cfunc
@cython.nogil
def close_definition(s: State, new: Lit) -> ClauseRef:
    """Derive that `new` holds if all factors do. Only the proof needs that clause."""
    w = address(s.work.factoring)
    s.clause.size = 0
    push(address(s.clause), new)
    for lit in w.factors.data[: w.factors.size]:
        push(address(s.clause), negate(lit))
        hint_blocked(s, w.counts.data[lit])
    # lrat-check takes the first literal for the pivot, lrat-trim the last one that is new to it.
    if s.proof.lrat:
        push(address(s.clause), new)
    return derive_clause(s, True, 0)


@cython.cfunc
@cython.nogil
def replace_rest(
    s: State, closing: ClauseRef, matches: cython.pointer[Match], count: cython.uint
) -> Done:
    """`counts` holds, for each factor, the clause that joins it to the new variable."""
    joins = s.work.factoring.counts.data
    for match in matches[:count]:
        if joins[match.factor] != NO_CLAUSE and is_garbage(clause_at(s, match.clause)):
            return DONE  # another rest had this clause too
    for match in matches[:count]:
        if joins[match.factor] != NO_CLAUSE:
            hint(s, clause_id(s, match.clause))
    hint(s, clause_id(s, closing))
    copy_without(s, matches[0].clause, matches[0].factor)
    push(address(s.clause), s.clause.data[0])
    s.clause.data[0] = literals_of(clause_at(s, closing))[0]
    list_occurrences(s, derive_clause(s, False, 0))
    for match in matches[:count]:
        if joins[match.factor] != NO_CLAUSE:
            clause = clause_at(s, match.clause)
            export_clause(s, address(s.extension.factored), literals_of(clause), clause.size)
            delete_clause(s, match.clause)
