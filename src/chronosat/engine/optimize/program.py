"""The *program*: a copy of the user's clauses and sums under the present trail.

It lacks the XORs, a propagator's rules and what has a variable of the engine's own. So a solution
may be no model. The search then says why, and that clause joins the program as a *cut*.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.clauses import clause_at, is_garbage, literals_of
    from ..base.constants import NO_VAR
    from ..base.effort import release_workspace
    from ..base.literals import from_dense, negate, positive, sign_of, variable_of
    from ..base.marks import append_once, unmark_clause
    from ..base.memory import fill, push, push_key, resize
    from ..base.names import find_literal, is_named
    from ..base.roles import is_hidden
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Key, Lit, Var, VectorPointer, Weight
    from ..constraints.draft import draft_term
    from ..constraints.given import (
        GIVEN_HEADER,
        LONG_XOR,
        given_end,
        given_kind,
        given_literal,
        given_weight,
    )
    from ..constraints.table import end_sum, enter_term, finish_table, release_table
    from ..constraints.types import CostsPointer
    from ..root.components import root_variable
    from .types import Inequality, ProgramPointer

# Values of `Inequality.slot`.
WAITING = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
LEFT_OUT = cython.declare(
    cython.const[cython.uint], 0xFFFFFFFE
)  # another row, or the objective, says the same


HEAVIEST_ROW = cython.declare(cython.const[cython.double], 9e18)  # its slack must fit a word


@cython.cfunc
@cython.nogil
def copy_formula(s: State, p: ProgramPointer, costs: CostsPointer) -> Done:
    """Under a propagated trail. The costs may be null, and are of one literal each."""
    fill(address(p.columns), s.variables, NO_VAR)
    push(address(p.table.starts), 0)
    for level in range(s.level):
        push(address(p.premises), s.frames[level + 1].decision)
    s.draft.literals.size = s.draft.weights.size = 0
    start: cython.uint = 0
    while start < s.given.words.size:
        if given_kind(s, start) != LONG_XOR:
            for term in range(start + GIVEN_HEADER, given_end(s, start)):
                draft_term(s, given_literal(s, term), given_weight(s, term))
            copy_draft(s, p, given_weight(s, start))
        start = given_end(s, start)
    for index in range(0 if costs == cython.NULL else costs.weights.size):
        soft = from_dense(cast(cython.int, costs.literals.data[2 * index]))
        charge_literal(s, p, negate(soft), costs.weights.data[index])
    connect_to_columns(s, p)
    for word in s.extension.factored.data[: s.extension.factored.size]:
        if word == 0:
            copy_draft(s, p, 1)
        else:
            draft_term(s, find_literal(s, cast(cython.int, word)), 1)
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        if not clause.redundant and not is_garbage(clause):
            copy_clause(s, p, literals_of(clause), clause.size)
    if s.assumptions.constrained:
        s.clause.size = 0
        needed: cython.bint = True
        for lit in s.assumptions.constraint.data[: s.assumptions.constraint.size]:
            needed &= append_once(s, lit)
        unmark_clause(s)
        if needed:
            copy_clause(s, p, s.clause.data, s.clause.size)
    release_workspace(s)
    finish_program(s, p)


@cython.cfunc
@cython.nogil
def connect_to_columns(s: State, p: ProgramPointer) -> Done:
    """Put in one component all that clauses join to a sum or a cost. The rest is no use here."""
    parents = address(s.work.parity.parents)
    for var in range(s.variables + 1):
        push(parents, var)
    for var in p.variables.data[: p.variables.size]:
        parents.data[var] = s.variables
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        joined: Var = NO_VAR
        for lit in literals_of(clause)[: 0 if clause.redundant else clause.size]:
            if s.values[lit] == 0:
                root = root_variable(s, variable_of(lit))
                joined = root if joined == NO_VAR else joined
                parents.data[min(root, joined)] = max(root, joined)
                joined = max(root, joined)
    s.stats.ticks += s.clauses.size


@cython.cfunc
@cython.nogil
def copy_draft(s: State, p: ProgramPointer, degree: Weight) -> Done:
    """No term need weigh more than the degree."""
    d = address(s.draft)
    size = d.literals.size
    d.literals.size = d.weights.size = 0
    s.stats.ticks += 1 + size // 4
    total: cython.double = 0
    connected: cython.bint = s.work.parity.parents.size == 0
    for index in range(size):
        lit, weight = d.literals.data[index], cast(Weight, d.weights.data[index])
        if s.values[lit] == 0 and is_hidden(s, lit) and not is_named(s, variable_of(lit)):
            return DONE
        degree = max(degree - weight, 0) if s.values[lit] > 0 else degree
        total += weight
        connected = connected or root_variable(s, variable_of(lit)) == s.variables
    if connected and degree > 0 and total < HEAVIEST_ROW:
        for index in range(size):
            lit, weight = d.literals.data[index], cast(Weight, d.weights.data[index])
            if s.values[lit] == 0:
                enter_term(address(p.table), column_literal(p, lit), min(weight, degree))
        end_sum(address(p.table), degree)


@cython.cfunc
@cython.nogil
def copy_clause(
    s: State, p: ProgramPointer, literals: cython.pointer[Lit], size: cython.uint
) -> Done:
    for lit in literals[:size]:
        draft_term(s, lit, 1)
    copy_draft(s, p, 1)


@cython.cfunc
@cython.nogil
def column_literal(p: ProgramPointer, lit: Lit) -> Lit:
    if p.columns.data[variable_of(lit)] == NO_VAR:
        p.columns.data[variable_of(lit)] = p.variables.size
        push(address(p.variables), variable_of(lit))
        push_key(address(p.costs), 0)
        push_key(address(p.costs), 0)
    return positive(p.columns.data[variable_of(lit)]) | lit & 1


@cython.cfunc
@cython.nogil
def charge_literal(s: State, p: ProgramPointer, lit: Lit, weight: Weight) -> Done:
    """The engine's `lit` costs `weight` when it is true."""
    if s.values[lit] == 0:
        charged = column_literal(p, lit)
        p.costs.data[charged] += weight
    elif s.values[lit] > 0:
        p.constant += weight


@cython.cfunc
@cython.nogil
def finish_program(s: State, p: ProgramPointer) -> Done:
    t = address(p.table)
    t.variables, t.hard = p.variables.size, t.degrees.size
    finish_table(s, t)
    fill(address(t.is_true), 2 * t.variables, 0)
    resize(address(p.rows), t.hard, sizeof(Inequality))
    resize(address(p.coefficients), t.literals.size, sizeof(cython.double))
    s.keys.size = 0
    for number in range(t.hard):
        push_ranked(s, make_row(p, number), number)
    sort_fully(s)
    for index in range(1, s.keys.size):
        if rank_at(s, index - 1) == rank_at(s, index):
            merge_rows(p, ranked_item(s, index - 1), ranked_item(s, index))
    s.stats.ticks += t.literals.size


@cython.cfunc
@cython.nogil
def add_cut(s: State, p: ProgramPointer, core: VectorPointer) -> cython.bint:
    """Those literals of the core that have a column are not all true. False if they are now.

    The program's trail must be propagated.
    """
    t = address(p.table)
    for lit in core.data[: core.size]:
        if variable_of(lit) < p.columns.size and p.columns.data[variable_of(lit)] != NO_VAR:
            enter_term(t, column_literal(p, negate(lit)), 1)
    end_sum(t, 1)
    t.hard += 1
    finish_table(s, t)
    resize(address(p.rows), t.hard, sizeof(Inequality))
    resize(address(p.coefficients), t.literals.size, sizeof(cython.double))
    make_row(p, t.hard - 1)
    row = address(p.rows[t.hard - 1])
    for lit in t.literals.data[t.starts.data[t.hard - 1] : t.literals.size]:
        row.slack -= t.is_true.data[negate(lit)]
    s.stats.branching_cuts += 1
    return row.slack >= 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def make_row(p: ProgramPointer, number: cython.uint) -> cython.uint:
    """Return a hash of its variables. The first term is the heaviest."""
    t, row = address(p.table), address(p.rows[number])
    first = t.starts.data[number]
    scale: cython.double = 1.0 / t.weights.data[first] if first < t.starts.data[number + 1] else 1.0
    total: Weight = 0
    negated: Weight = 0
    mixed: Key = 0
    for term in range(first, t.starts.data[number + 1]):
        lit, weight = t.literals.data[term], cast(Weight, t.weights.data[term])
        p.coefficients[term] = scale * weight * sign_of(lit)
        total += weight
        negated += weight if lit & 1 else 0
        spread: Key = cast(Key, variable_of(lit) + 1) * cast(Key, 0x9E3779B1)
        mixed += spread * spread >> 24
    degree = cast(Weight, t.degrees.data[number])
    row.slack, row.slot = total - degree, WAITING
    row.lower, row.upper = scale * (degree - negated), scale * (total - negated)
    row.magnitude = scale * total + abs(row.lower) + abs(row.upper)
    return cast(cython.uint, mixed)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def merge_rows(p: ProgramPointer, number: cython.uint, other: cython.uint) -> cython.void:
    """If the two bound the same sum from opposite sides, one row does for both."""
    t = address(p.table)
    size = t.starts.data[number + 1] - t.starts.data[number]
    if p.rows[number].slot != WAITING or size != t.starts.data[other + 1] - t.starts.data[other]:
        return
    notes = t.is_true.data  # by literal: its term plus 1
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        notes[t.literals.data[term]] = term + 1
    opposite: cython.bint = True
    for term in range(t.starts.data[other], t.starts.data[other + 1]):
        note = notes[negate(t.literals.data[term])]
        opposite = opposite and note > 0 and t.weights.data[note - 1] == t.weights.data[term]
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        notes[t.literals.data[term]] = 0
    if opposite and -p.rows[other].lower >= p.rows[number].lower:
        p.rows[number].upper = -p.rows[other].lower
        p.rows[number].magnitude += p.rows[other].magnitude
        p.rows[other].slot = LEFT_OUT


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def adopt_objective(p: ProgramPointer) -> cython.bint:
    """Without costs, the longest sum with weights serves: its false terms are the cost."""
    t = address(p.table)
    chosen = t.hard
    longest: cython.uint = t.variables // 4
    for number in range(t.hard):
        first, end = t.starts.data[number], t.starts.data[number + 1]
        if end - first > longest and t.weights.data[first] > t.weights.data[end - 1]:
            chosen, longest = number, end - first
    if chosen == t.hard:
        return False
    for term in range(t.starts.data[chosen], t.starts.data[chosen + 1]):
        p.costs.data[negate(t.literals.data[term])] = t.weights.data[term]
    p.cutoff = p.rows[chosen].slack
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_free_column(p: ProgramPointer, column: cython.uint) -> cython.bint:
    is_true = p.table.is_true.data + positive(column)
    return not is_true[0] and not is_true[1]


@cython.cfunc
@cython.inline
@cython.nogil
def fix_literal(p: ProgramPointer, lit: Lit) -> cython.bint:
    """False if it is false."""
    is_true = p.table.is_true.data
    if not is_true[lit] and not is_true[negate(lit)]:
        is_true[lit] = True
        push(address(p.trail), lit)
    return is_true[lit] != 0


@cython.cfunc
@cython.nogil
def propagate_program(s: State, p: ProgramPointer) -> cython.bint:
    """In integers. False if a sum is violated."""
    t = address(p.table)
    holds: cython.bint = True
    visited: Count = 0
    while holds and p.head < p.trail.size:
        false: Lit = negate(p.trail.data[p.head])
        p.head += 1
        for term in t.occurrences.data[t.firsts.data[false] : t.firsts.data[false + 1]]:
            number = t.owners.data[term]
            row = address(p.rows[number])
            row.slack -= cast(Weight, t.weights.data[term])
            holds = holds and row.slack >= 0
            visited += 1
            for other in range(t.starts.data[number], t.starts.data[number + 1] if holds else 0):
                weight = cast(Weight, t.weights.data[other])
                if weight <= row.slack:
                    break
                fix_literal(p, t.literals.data[other])
                visited += 1
    s.stats.ticks += 1 + visited // 2
    return holds


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def unfix_from(p: ProgramPointer, size: cython.uint) -> cython.void:
    t = address(p.table)
    while p.head > size:
        p.head -= 1
        false: Lit = negate(p.trail.data[p.head])
        for term in t.occurrences.data[t.firsts.data[false] : t.firsts.data[false + 1]]:
            p.rows[t.owners.data[term]].slack += cast(Weight, t.weights.data[term])
    for lit in p.trail.data[size : p.trail.size]:
        t.is_true.data[lit] = False
    p.trail.size = size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_program(p: ProgramPointer) -> cython.void:
    release_table(address(p.table))
    free(p.variables.data)
    free(p.columns.data)
    free(p.premises.data)
    free(p.rows)
    free(p.coefficients)
    free(p.costs.data)
    free(p.trail.data)
