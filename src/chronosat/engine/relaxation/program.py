"""The *program*: sums and costs on columns, with a trail of its own that is propagated exactly."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR
    from ..base.literals import negate, positive, sign_of, variable_of
    from ..base.memory import fill, pop, push, resize
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Done, Key, Lit, Weight
    from ..constraints.draft import common_divisor
    from ..constraints.table import finish_table, release_table
    from .types import Inequality, ProgramPointer

# Values of `Inequality.slot`, beside places in the simplex.
WAITING = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
LEFT_OUT = cython.declare(cython.const[cython.uint], 0xFFFFFFFE)  # its partner speaks for it
DROPPED = cython.declare(cython.const[cython.uint], 0xFFFFFFFD)  # it is needless, and will go


@cython.cfunc
@cython.nogil
def finish_program(s: State, p: ProgramPointer) -> Done:
    """Once its table has all sums. Nothing is fixed then."""
    t = address(p.table)
    t.variables, t.hard, p.trail.size, p.head, p.agenda.size = p.variables.size, 0, 0, 0, 0
    fill(address(t.is_true), 2 * t.variables, 0)
    adopt_new_rows(s, p)
    s.keys.size = 0
    for number in range(t.hard):
        push_ranked(s, hash_of_row(p, number), number)
    sort_fully(s)
    for index in range(1, s.keys.size):
        if rank_at(s, index - 1) == rank_at(s, index):
            merge_rows(p, ranked_item(s, index - 1), ranked_item(s, index))
    p.step = 0
    for cost in p.costs.data[: p.costs.size]:
        p.step = common_divisor(cost, p.step)
    p.step = max(p.step, 1)
    s.stats.ticks += t.literals.size // 2


@cython.cfunc
@cython.nogil
def adopt_new_rows(s: State, p: ProgramPointer) -> Done:
    """The sums that were entered since the last time. The trail must be propagated."""
    t = address(p.table)
    finish_table(s, t)
    resize(address(p.rows), t.degrees.size, sizeof(Inequality))
    resize(address(p.coefficients), t.literals.size, sizeof(cython.double))
    for number in range(t.hard, t.degrees.size):
        make_row(p, number)
        queue_if_tight(p, number)
    t.hard = t.degrees.size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def make_row(p: ProgramPointer, number: cython.uint) -> cython.void:
    """The first term is the heaviest."""
    t, row = address(p.table), address(p.rows[number])
    first, end = t.starts.data[number], t.starts.data[number + 1]
    degree = cast(Weight, t.degrees.data[number])
    row.heaviest, row.slack = t.weights.data[first] if first < end else 1, -degree
    scale: cython.double = 1.0 / row.heaviest
    total: Weight = 0
    negated: Weight = 0
    for term in range(first, end):
        lit, weight = t.literals.data[term], cast(Weight, t.weights.data[term])
        p.coefficients[term] = scale * weight * sign_of(lit)
        total += weight
        negated += weight if lit & 1 else 0
        row.slack += 0 if t.is_true.data[negate(lit)] else weight
    row.slot, row.partner = WAITING, number
    row.queued = row.is_cut = row.is_equation = False
    row.lower, row.upper = scale * (degree - negated), scale * (total - negated)
    row.magnitude = scale * total + abs(row.lower) + abs(row.upper)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def hash_of_row(p: ProgramPointer, number: cython.uint) -> cython.uint:
    """Of its variables, in any order."""
    t = address(p.table)
    mixed: Key = 0
    for lit in t.literals.data[t.starts.data[number] : t.starts.data[number + 1]]:
        spread: Key = cast(Key, variable_of(lit) + 1) * cast(Key, 0x9E3779B1)
        mixed += spread * spread >> 24
    return cast(cython.uint, mixed)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def merge_rows(p: ProgramPointer, number: cython.uint, other: cython.uint) -> cython.void:
    """If the two bound the same sum from opposite sides, one row does for both."""
    t, row = address(p.table), address(p.rows[number])
    if row.slot != WAITING or row_size(p, number) != row_size(p, other):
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
    if opposite and row.slack >= cast(Weight, t.degrees.data[other]):
        row.upper, row.partner = -p.rows[other].lower, other
        row.is_equation = row.slack == cast(Weight, t.degrees.data[other])
        row.magnitude += p.rows[other].magnitude
        p.rows[other].slot = LEFT_OUT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def row_size(p: ProgramPointer, number: cython.uint) -> cython.uint:
    return p.table.starts.data[number + 1] - p.table.starts.data[number]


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
@cython.exceptval(check=False)
def engine_literal(p: ProgramPointer, lit: Lit) -> Lit:
    """NO_LIT if its column stands for a soft clause."""
    var = p.variables.data[variable_of(lit)]
    return NO_LIT if var == NO_VAR else positive(var) | lit & 1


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
@cython.inline
@cython.nogil
def queue_if_tight(p: ProgramPointer, number: cython.uint) -> Done:
    row = address(p.rows[number])
    if row.slack < row.heaviest and not row.queued:
        row.queued = True
        push(address(p.agenda), number)


@cython.cfunc
@cython.nogil
def propagate_program(s: State, p: ProgramPointer) -> cython.bint:
    """In integers. False if a sum is violated."""
    t = address(p.table)
    holds: cython.bint = True
    visited: Count = 0
    while holds and (p.head < p.trail.size or p.agenda.size > 0):
        if p.head < p.trail.size:
            false: Lit = negate(p.trail.data[p.head])
            p.head += 1
            for term in t.occurrences.data[t.firsts.data[false] : t.firsts.data[false + 1]]:
                p.rows[t.owners.data[term]].slack -= cast(Weight, t.weights.data[term])
                queue_if_tight(p, t.owners.data[term])
            visited += 2 + 2 * (t.firsts.data[false + 1] - t.firsts.data[false])
            continue
        number = pop(address(p.agenda))
        row = address(p.rows[number])
        row.queued, holds = False, row.slack >= 0
        for term in range(t.starts.data[number], t.starts.data[number + 1] if holds else 0):
            if cast(Weight, t.weights.data[term]) <= row.slack:
                break
            fix_literal(p, t.literals.data[term])
            visited += 1
    while p.agenda.size > 0:
        p.rows[pop(address(p.agenda))].queued = False
    s.stats.ticks += 1 + visited // 4
    return holds


@cython.cfunc
@cython.inline
@cython.nogil
def probe_literal(s: State, p: ProgramPointer, lit: Lit) -> cython.bint:
    """False if it cannot be true. Either way, the caller must take it back."""
    return fix_literal(p, lit) and propagate_program(s, p)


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
    free(p.fixed.data)
    free(p.charged.data)
    free(p.rows)
    free(p.coefficients)
    free(p.costs.data)
    free(p.trail.data)
    free(p.agenda.data)
