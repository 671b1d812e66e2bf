"""Making a program smaller before the tree grows on it (Achterberg and others, 2020).

Each step may take a few passes over the program, and stops there.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR
    from ..base.limits import must_stop
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import fill, push
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit, Weight
    from ..constraints.draft import common_divisor, divide_up
    from ..constraints.table import end_sum, enter_term
    from ..constraints.types import TablePointer
    from .program import (
        DROPPED,
        engine_literal,
        finish_program,
        is_free_column,
        probe_literal,
        propagate_program,
        row_size,
        unfix_from,
    )
    from .types import ProgramPointer, TreePointer

PRESOLVE_ROUNDS = cython.declare(cython.const[cython.uint], 8)
PRESOLVE_TICKS_PER_TERM = cython.declare(cython.const[Count], 6)
LEAST_PRESOLVE_TICKS = cython.declare(cython.const[Count], 50000)


@cython.cfunc
@cython.nogil
def presolve(s: State, tree: TreePointer) -> cython.bint:
    """Under a trail that holds for good. False if the program has no solution."""
    p = address(tree.program)
    for turn in range(PRESOLVE_ROUNDS):
        if not propagate_program(s, p):
            return False
        before = p.variables.size
        drop_implied_clauses(s, p, step_deadline(s, tree))
        if turn == 0 and not fix_failed_literals(s, p, step_deadline(s, tree)):
            return False
        if not tree.keeps_all:
            size = p.trail.size
            if not fix_dominated_columns(s, p, step_deadline(s, tree)):
                return False
            tree.dominated |= p.trail.size > size
        shrink_program(s, p)
        if 20 * (before - p.variables.size) <= before or must_stop(s):
            break
    return propagate_program(s, p)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def presolve_deadline(s: State, p: ProgramPointer) -> Count:
    return s.stats.ticks + LEAST_PRESOLVE_TICKS + PRESOLVE_TICKS_PER_TERM * p.table.literals.size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def step_deadline(s: State, tree: TreePointer) -> Count:
    """Without an objective the tree has few turns, so the simplex must not wait for long steps."""
    end = presolve_deadline(s, address(tree.program))
    earned: Count = s.stats.ticks + LEAST_PRESOLVE_TICKS + tree.ticks
    return end if tree.has_objective else min(end, earned)


@cython.cfunc
@cython.nogil
def fix_failed_literals(s: State, p: ProgramPointer, end: Count) -> cython.bint:
    """False if the program has no solution."""
    for lit in range(2 * p.variables.size):
        if s.stats.ticks >= end or must_stop(s):
            break
        size = p.trail.size
        if is_free_column(p, variable_of(lit)):
            possible = probe_literal(s, p, lit)
            unfix_from(p, size)
            if not possible and not probe_literal(s, p, negate(lit)):
                return False
    return True


@cython.cfunc
@cython.nogil
def drop_implied_clauses(s: State, p: ProgramPointer, end: Count) -> Done:
    """Those whose literals no other sum lets be false together."""
    t = address(p.table)
    for number in range(t.hard, 0, -1):
        if s.stats.ticks >= end or must_stop(s):
            break
        if t.degrees.data[number - 1] == 1 and is_implied_clause(s, p, number - 1):
            p.rows[number - 1].slot = DROPPED
            s.stats.presolved_rows += 1


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_implied_clause(s: State, p: ProgramPointer, number: cython.uint) -> cython.bint:
    """The slacks are lowered as if its literals were false, until one is below 0."""
    t = address(p.table)
    implied: cython.bint = False
    first = last = t.starts.data[number]
    while last < t.starts.data[number + 1] and not implied:
        implied = shift_slacks(s, p, t.literals.data[last], -1, number)
        last += 1
    for lit in t.literals.data[first:last]:
        shift_slacks(s, p, lit, 1, number)
    return implied


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def shift_slacks(
    s: State, p: ProgramPointer, lit: Lit, sign: Weight, ignored: cython.uint
) -> cython.bint:
    """True if that violates a sum which is to stay."""
    t = address(p.table)
    violated: cython.bint = False
    if not t.is_true.data[negate(lit)]:
        for term in t.occurrences.data[t.firsts.data[lit] : t.firsts.data[lit + 1]]:
            row = address(p.rows[t.owners.data[term]])
            row.slack += sign * cast(Weight, t.weights.data[term])
            violated |= row.slack < 0 and row.slot != DROPPED and t.owners.data[term] != ignored
        s.stats.ticks += 1 + (t.firsts.data[lit + 1] - t.firsts.data[lit]) // 4
    return violated


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def net_cost(p: ProgramPointer, lit: Lit) -> Weight:
    return cast(Weight, p.costs.data[lit]) - cast(Weight, p.costs.data[negate(lit)])


@cython.cfunc
@cython.nogil
def fix_dominated_columns(s: State, p: ProgramPointer, end: Count) -> cython.bint:
    """Make a literal false if it saves nothing, and no sum needs it or another does its work.

    One of the best solutions remains. False if there is none.
    """
    t = address(p.table)
    for lit in range(2 * p.variables.size):
        if s.stats.ticks >= end or must_stop(s):
            break
        if not is_free_column(p, variable_of(lit)) or net_cost(p, lit) < 0:
            continue
        shortest = t.hard
        for term in t.occurrences.data[t.firsts.data[lit] : t.firsts.data[lit + 1]]:
            number = t.owners.data[term]
            if p.rows[number].slot != DROPPED and (
                shortest == t.hard or row_size(p, number) < row_size(p, shortest)
            ):
                shortest = number
        dominated: cython.bint = shortest == t.hard
        if not dominated:
            for other in t.literals.data[t.starts.data[shortest] : t.starts.data[shortest + 1]]:
                if dominated := can_replace(s, p, other, lit):
                    break
        if dominated and not probe_literal(s, p, negate(lit)):
            return False
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def can_replace(s: State, p: ProgramPointer, other: Lit, lit: Lit) -> cython.bint:
    """Whether a solution with `lit` stays one, and no dearer, with `other` in its place."""
    s.stats.ticks += 1
    if other == lit or not is_free_column(p, variable_of(other)):
        return False
    if net_cost(p, other) > net_cost(p, lit) or not outweighs(s, p, other, lit, True):
        return False
    return outweighs(s, p, negate(lit), negate(other), False)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def outweighs(s: State, p: ProgramPointer, lit: Lit, other: Lit, alone: cython.bint) -> cython.bint:
    """Whether each sum with `other` has `lit` with that weight or more, or to satisfy it `alone`.

    Both lists of occurrences are in falling order of their sums.
    """
    t = address(p.table)
    at, end = t.firsts.data[lit], t.firsts.data[lit + 1]
    for term in t.occurrences.data[t.firsts.data[other] : t.firsts.data[other + 1]]:
        number = t.owners.data[term]
        if p.rows[number].slot == DROPPED:
            continue
        s.stats.ticks += 1
        while at < end and t.occurrences.data[at] >= t.starts.data[number + 1]:
            at += 1
        if at == end or t.occurrences.data[at] < t.starts.data[number]:
            return False
        needed = t.degrees.data[number] if alone else t.weights.data[term]
        if t.weights.data[t.occurrences.data[at]] < needed:
            return False
    return True


@cython.cfunc
@cython.nogil
def shrink_program(s: State, p: ProgramPointer) -> Done:
    """Remove the fixed columns, and the sums that are satisfied or dropped."""
    t = address(p.table)
    s.stats.presolved_columns += p.trail.size
    for lit in p.trail.data[: p.trail.size]:
        p.constant += p.costs.data[lit]
        if engine_literal(p, lit) == NO_LIT:
            p.lost_soft_column = True
        else:
            push(address(p.fixed), engine_literal(p, lit))
            p.columns.data[p.variables.data[variable_of(lit)]] = NO_VAR
    renumber_columns(p)
    first: cython.uint = 0
    t.literals.size = t.weights.size = t.owners.size = t.degrees.size = 0
    t.starts.size = 1
    for number in range(t.hard):  # what is written never overtakes what is read
        end = t.starts.data[number + 1]
        if p.rows[number].slot != DROPPED:
            rewrite_sum(t, first, end, t.degrees.data[number])
        first = end
    finish_program(s, p)


@cython.cfunc
@cython.nogil
def renumber_columns(p: ProgramPointer) -> Done:
    """The table's `states` get the new number of each free column."""
    fill(address(p.table.states), p.variables.size, NO_VAR)
    kept: cython.uint = 0
    for column in range(p.variables.size):
        if is_free_column(p, column):
            var = p.variables.data[kept] = p.variables.data[column]
            if var != NO_VAR:
                p.columns.data[var] = kept
            for sign in range(2):
                p.costs.data[positive(kept) + sign] = p.costs.data[positive(column) + sign]
            p.table.states.data[column] = kept
            kept += 1
    p.variables.size, p.costs.size = kept, 2 * kept


@cython.cfunc
@cython.nogil
def rewrite_sum(t: TablePointer, first: cython.uint, end: cython.uint, degree: Weight) -> Done:
    """On its free terms. None need weigh more than the degree, and a common divisor goes."""
    for term in range(first, end):
        degree -= cast(Weight, t.weights.data[term]) * t.is_true.data[t.literals.data[term]]
    if degree <= 0:
        return DONE
    start = t.literals.size
    divisor: Weight = 0
    for term in range(first, end):
        lit = t.literals.data[term]
        weight: Weight = min(cast(Weight, t.weights.data[term]), degree)
        if (column := t.states.data[variable_of(lit)]) != NO_VAR:
            enter_term(t, positive(column) | lit & 1, weight)
            if weight < degree and divisor != 1:
                divisor = common_divisor(weight, divisor)
    divisor = divisor or degree
    for term in range(start, t.literals.size if divisor > 1 else 0):
        t.weights.data[term] = divide_up(t.weights.data[term], divisor)
    end_sum(t, divide_up(degree, divisor))
