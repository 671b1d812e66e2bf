"""Propagating linear and counting constraints by their slack.

A term that weighs more than the slack is implied. Its *true level* is the lowest at which the false
terms leave so little. While the trail is in order, that is the current level.
"""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.policy import keeps_trail_in_order, records_missed_implications
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_LIT
    from ..base.levels import lowest_level, precedes
    from ..base.literals import assignment_of, level_of, variable_of
    from ..base.memory import push, reserve
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Done, Level, Lit, Weight
    from .lemmas import explanation_as_conflict, imply_lazily, post_explanation
    from .members import counted_term, linear_at, member_of
    from .types import BY_LINEAR, LinearPointer

# Missed implications are stored as clauses. If those had this many literals for each term, going
# back to the level where they hold is cheaper.
MISSED_LITERALS_PER_TERM = cython.declare(cython.const[Count], 16)


@cython.cfunc
@cython.inline
@cython.nogil
def count_terms(s: State, false: Lit) -> Done:
    terms = address(member_of(s, false).terms[false & 1])
    early: cython.bint = level_of(s, false) < s.level
    for index in range(0, terms.size, 2):
        linear = linear_at(s, terms.data[index])
        linear.terms[linear.counted].counted = terms.data[index + 1]
        linear.counted += 1
        linear.slack -= linear.terms[terms.data[index + 1]].weight
        if linear.slack < linear.heaviest:
            linear.disordered |= early
            if not linear.queued:
                linear.queued = True
                push(address(s.constraints.linear_agenda), terms.data[index])
    s.stats.ticks += terms.size // 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def uncount_terms(s: State, false: Lit) -> cython.void:
    terms = address(member_of(s, false).terms[false & 1])
    for index in range(0, terms.size, 2):
        linear = linear_at(s, terms.data[index])
        linear.counted -= 1
        linear.slack += linear.terms[terms.data[index + 1]].weight
        linear.examined = 0


@cython.cfunc
@cython.nogil
def examine_linear(s: State, number: cython.uint) -> cython.bint:
    """False if it needs another look, after a conflict or a backtrack."""
    linear = linear_at(s, number)
    if linear.slack < 0:
        s.stats.linear_conflicts += 1
        note_linear_use(s, linear)
        explain_linear(s, linear, 0, NO_LIT, s.level)
        s.constraints.conflict = explanation_as_conflict(s)
        s.constraints.violated = number + 1
        return False
    if linear.disordered and linear.slack < linear.heaviest:
        if not imply_at_true_levels(s, number):
            return False
    else:
        first = linear.examined
        while linear.examined < linear.size and linear.terms[linear.examined].weight > linear.slack:
            if s.values[linear.terms[linear.examined].lit] == 0:
                imply_term(s, number, linear.examined, s.level)
            linear.examined += 1
        s.stats.ticks += 1 + (linear.examined - first) // 4
    linear.queued = linear.disordered = False
    return True


@cython.cfunc
@cython.inline
@cython.nogil
def imply_term(s: State, number: cython.uint, index: cython.uint, level: Level) -> Done:
    s.stats.linear_implications += 1
    imply_lazily(s, linear_at(s, number).terms[index].lit, level, BY_LINEAR, number, index)


@cython.cfunc
@cython.nogil
def imply_at_true_levels(s: State, number: cython.uint) -> cython.bint:
    """Take the false terms off the slack level by level. False if it needs another look."""
    linear = linear_at(s, number)
    s.keys.size = 0
    for index in range(linear.counted):
        push_ranked(s, level_of(s, counted_term(linear, index).lit), linear.terms[index].counted)
    sort_fully(s)
    s.stats.ticks += 1 + linear.counted // 2
    slack = linear.spare
    level: Level = 0
    taken: cython.uint = 0
    latest: cython.uint = 0  # the last position of the terms taken
    stored: Count = 0
    linear.examined = 0
    while linear.examined < linear.size:
        term = linear.terms[linear.examined]
        if term.weight <= linear.slack:
            break
        while term.weight <= slack:
            false = linear.terms[ranked_item(s, taken)]
            slack -= false.weight
            level, latest = rank_at(s, taken), max(latest, assignment_of(s, false.lit).position)
            taken += 1
        if s.values[term.lit] == 0:
            if level < s.level and keeps_trail_in_order(s):
                backtrack(s, level)
                return False
            imply_term(s, number, linear.examined, level)
        elif s.values[term.lit] < 0:
            if assignment_of(s, term.lit).position >= s.seen_by_constraints:
                return False  # a conflict is due, and after it this implication
        elif is_missed(s, term.lit, level, latest):
            s.stats.missed_by_constraints += 1
            stored += taken
            if stored > MISSED_LITERALS_PER_TERM * linear.size or not records_missed_implications(
                s
            ):
                backtrack(s, level)
                return False
            explain_linear(s, linear, term.weight, NO_LIT, level)
            post_explanation(s, term.lit)
        linear.examined += 1
    s.stats.ticks += linear.examined // 4
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_missed(s: State, lit: Lit, level: Level, latest: cython.uint) -> cython.bint:
    """Whether the true `lit` could be undone for good, though terms of `level` imply it.

    If one of them stands after the literal's decision, undoing that has the term counted again.
    """
    if lowest_level(s, lit) <= level:
        return False
    recounted: cython.bint = latest > s.frames[level_of(s, lit)].start
    return not recounted or records_missed_implications(s) or keeps_trail_in_order(s)


@cython.cfunc
@cython.nogil
def explain_linear(
    s: State, linear: LinearPointer, weight: Weight, implied: Lit, level: Level
) -> Done:
    """False terms, up to `level`, that leave less slack than `weight`.

    They precede `implied`, unless that is NO_LIT. The terms that implied a literal stay false and
    counted for as long as it is assigned. The earliest are taken, less any that are not needed.
    """
    reasons = address(s.reasons)
    start = reasons.size
    reserve(reasons, start + linear.counted)
    slack = linear.spare
    index: cython.uint = 0
    while slack >= weight:
        term = counted_term(linear, index)
        false: cython.bint = s.values[term.lit] < 0 and level_of(s, term.lit) <= level
        if false and (implied == NO_LIT or precedes(s, term.lit, implied)):
            slack -= term.weight
            reasons.data[reasons.size] = linear.terms[index].counted
            reasons.size += level_of(s, term.lit) > 0
        index += 1
    s.stats.ticks += 1 + index // 4
    kept = start
    for number in reasons.data[start : reasons.size]:
        term = linear.terms[number]
        if slack + term.weight < weight:
            slack += term.weight
        else:
            reasons.data[kept] = term.lit
            kept += 1
    reasons.size = kept


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_linear_use(s: State, linear: LinearPointer) -> cython.void:
    linear.patience -= 1
    if linear.patience == 0:
        s.constraints.encoding_wanted = True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def keep_enough_terms(s: State, needed: cython.pointer[cython.uint]) -> cython.void:
    """For a partial model: the true terms that are not `needed` must fit into each slack."""
    for linear in s.constraints.linears[: s.constraints.linear_count]:
        slack = linear.slack
        for index in range(linear.size, 0, -1):  # the lightest first
            term = linear.terms[index - 1]
            if s.values[term.lit] > 0 and not needed[variable_of(term.lit)]:
                if term.weight <= slack:
                    slack -= term.weight
                else:
                    needed[variable_of(term.lit)] = True
    s.stats.ticks += s.constraints.terms // 4
