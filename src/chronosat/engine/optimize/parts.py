"""*Parts*: what is left of a program once some columns are fixed, as the formula of another engine.

Neighbourhoods are parts, and so is the whole program that a helper gets.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_LIT, SATISFIABLE
    from ..base.literals import negate, positive, sign_of, variable_of
    from ..base.memory import fill, push, push_key
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Weight
    from ..constraints.add import add_linear, add_xor
    from ..constraints.draft import draft_sum, draft_xor
    from ..constraints.given import (
        GIVEN_HEADER,
        LONG_XOR,
        given_end,
        given_kind,
        given_literal,
        given_weight,
    )
    from ..constraints.types import CostsPointer
    from ..driver.clauses import add_clause, add_expansion, catch_up
    from ..driver.propagation import LEARNING, propagate_assumptions
    from ..relaxation.loading import column_literal, copy_clauses, copy_sums
    from ..relaxation.presolve import drop_implied_clauses, presolve_deadline
    from ..relaxation.program import (
        DROPPED,
        engine_literal,
        is_free_column,
        propagate_program,
        release_program,
    )
    from ..store.names import import_literal
    from ..theories.types import XOR_HEADER
    from .types import Parts, PartsPointer


@cython.cfunc
@cython.nogil
def load_parts(s: State, w: PartsPointer, costs: CostsPointer) -> cython.bint:
    """Under the assumptions. False if they fail, or it was stopped."""
    p = address(w.program)
    if not catch_up(s) or propagate_assumptions(s, LEARNING) != SATISFIABLE:
        return False
    copy_sums(s, p, costs)
    start: cython.uint = 0
    while start < s.given.words.size:
        if given_kind(s, start) == LONG_XOR:
            copy_xor(s, w, start)
        start = given_end(s, start)
    copy_clauses(s, p)
    drop_implied_clauses(s, p, presolve_deadline(s, p))
    fill(address(w.current), p.variables.size, False)
    fill(address(w.impacts), 2 * p.variables.size, 0)
    return propagate_program(s, p)


@cython.cfunc
@cython.nogil
def copy_xor(s: State, w: PartsPointer, start: cython.uint) -> Done:
    header = w.xors.size
    push(address(w.xors), 0)
    push(address(w.xors), given_weight(s, start))
    for term in range(start + GIVEN_HEADER, given_end(s, start)):
        lit = given_literal(s, term)
        w.xors.data[header + 1] ^= s.values[lit] > 0
        if s.values[lit] == 0:
            push(address(w.xors), column_literal(address(w.program), lit))
            w.xors.data[header] += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def current_literal(w: PartsPointer, column: cython.uint) -> Lit:
    return positive(column) | (not w.current.data[column])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def follow_incumbent(s: State, w: PartsPointer) -> cython.void:
    """It becomes the current solution. A soft clause's column comes after those of its literals."""
    p, flags = address(w.program), s.incumbent.is_true
    t = address(p.table)
    for column in range(p.variables.size):
        lit = engine_literal(p, positive(column))
        w.current.data[column] = lit == NO_LIT or (lit < flags.size and flags.data[lit] != 0)
        if lit == NO_LIT:
            number = t.owners.data[t.occurrences.data[t.firsts.data[positive(column)]]]
            for other in t.literals.data[t.starts.data[number] : t.starts.data[number + 1] - 1]:
                w.current.data[column] &= current_literal(w, variable_of(other)) != other
    s.stats.ticks += p.variables.size // 2


@cython.cfunc
@cython.nogil
def build_part(s: State, w: PartsPointer, part: State) -> Done:
    """Give the new engine what the program's trail leaves open. Its variables count from 1."""
    p = address(w.program)
    t = address(p.table)
    fill(address(w.names), p.variables.size, 0)
    w.columns.size = 0
    for column in range(p.variables.size):
        if is_free_column(p, column):
            push(address(w.columns), column)
            w.names.data[column] = w.columns.size
            import_literal(part, w.columns.size)
    for number in range(t.hard):
        if p.rows[number].slot != DROPPED:
            add_sum_to_part(s, w, part, number)
    offset: cython.uint = 0
    while offset < w.xors.size:
        xor = w.xors.data + offset
        offset += XOR_HEADER + xor[0]
        parity: cython.uint = xor[1]
        s.clause.size = 0
        for lit in (xor + XOR_HEADER)[: xor[0]]:
            parity ^= t.is_true.data[lit]
            if is_free_column(p, variable_of(lit)):
                push(address(s.clause), part_literal(w, lit))
        literals = cast(cython.pointer[cython.int], s.clause.data)
        add_xor(part, draft_xor(part, literals, s.clause.size, parity != 0))
        add_expansion(part)
    s.stats.ticks += t.hard + t.literals.size // 4 + 8 * part.effort.words


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def part_literal(w: PartsPointer, lit: Lit) -> cython.int:
    """0 if its column is fixed."""
    return sign_of(lit) * cast(cython.int, w.names.data[variable_of(lit)])


@cython.cfunc
@cython.inline
@cython.nogil
def add_sum_to_part(s: State, w: PartsPointer, part: State, number: cython.uint) -> Done:
    t = address(w.program.table)
    degree: Weight = t.degrees.data[number]
    s.clause.size = s.keys.size = 0
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        lit = t.literals.data[term]
        if t.is_true.data[lit]:
            degree -= t.weights.data[term]
            if degree <= 0:
                return DONE
        elif not t.is_true.data[negate(lit)]:
            push(address(s.clause), part_literal(w, lit))
            push_key(address(s.keys), t.weights.data[term])
    literals, size = cast(cython.pointer[cython.int], s.clause.data), s.clause.size
    if degree == 1:
        return add_clause(part, literals, size)
    weights = cast(cython.pointer[Weight], s.keys.data)
    for index in range(size):
        weights[index] = min(weights[index], degree)
    add_linear(part, draft_sum(part, literals, weights, size, 1) - degree, cython.NULL, 0)
    add_expansion(part)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_parts(w: PartsPointer) -> cython.void:
    release_program(address(w.program))
    free(w.xors.data)
    free(w.current.data)
    free(w.names.data)
    free(w.columns.data)
    free(w.is_free.data)
    free(w.frontier.data)
    free(w.fallback.data)
    free(w.is_spent.data)
    free(w.impacts.data)
    memset(w, 0, sizeof(Parts))
