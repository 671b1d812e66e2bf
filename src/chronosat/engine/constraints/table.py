"""Copying the clauses and linear constraints into a `Table`. XORs are left out."""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.clauses import clause_at, is_garbage, literals_of
    from ..base.constants import NO_LIT
    from ..base.levels import lowest_level
    from ..base.literals import negate, positive, root_value, variable_of
    from ..base.memory import fill, push, push_key
    from ..base.roles import is_held
    from ..base.state import State
    from ..base.types import Done, Lit, Weight
    from ..theories.members import linear_at
    from .given import GIVEN_HEADER, given_end, given_literal, given_weight
    from .types import TablePointer

# Values of `Table.states`.
MOVABLE = cython.declare(cython.const[cython.uint], 0)
PINNED = cython.declare(cython.const[cython.uint], 1)
SUSPECT = cython.declare(cython.const[cython.uint], 2)  # an assumption that may yet leave the core


@cython.cfunc
@cython.nogil
def start_table(s: State, t: TablePointer) -> Done:
    """With all that is the user's. What has a held variable belongs to the optimisation."""
    t.variables = s.variables
    push(address(t.starts), 0)
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        wanted: cython.bint = not clause.redundant and not is_garbage(clause)
        for lit in literals_of(clause)[: clause.size if wanted else 0]:
            wanted = wanted and root_value(s, lit) <= 0 and not is_held(s, variable_of(lit))
        if wanted:
            enter_plain_clause(t, literals_of(clause), clause.size)
    for number in range(s.constraints.linear_count):
        linear = linear_at(s, number)
        held: cython.bint = linear.scope != NO_LIT and is_held(s, variable_of(linear.scope))
        if not held and not linear.learned:
            degree: Weight = -linear.spare
            for term in linear.terms[: linear.size]:
                degree += term.weight
            for term in linear.terms[: linear.size]:
                enter_term(t, term.lit, min(term.weight, degree))
            end_sum(t, degree)
    t.hard = t.degrees.size


@cython.cfunc
@cython.nogil
def enter_given(s: State, t: TablePointer, start: cython.uint) -> Done:
    """The given constraints from here on, which must be sums."""
    while start < s.given.words.size:
        for term in range(start + GIVEN_HEADER, given_end(s, start)):
            enter_term(t, given_literal(s, term), given_weight(s, term))
        end_sum(t, given_weight(s, start))
        start = given_end(s, start)
    t.hard = t.degrees.size


@cython.cfunc
@cython.nogil
def enter_plain_clause(t: TablePointer, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    for lit in literals[:size]:
        enter_term(t, lit, 1)
    end_sum(t, 1)


@cython.cfunc
@cython.inline
@cython.nogil
def enter_term(t: TablePointer, lit: Lit, weight: Weight) -> Done:
    push(address(t.literals), lit)
    push_key(address(t.weights), weight)
    push(address(t.owners), t.degrees.size)


@cython.cfunc
@cython.inline
@cython.nogil
def end_sum(t: TablePointer, degree: Weight) -> Done:
    push_key(address(t.degrees), degree)
    push(address(t.starts), t.literals.size)


@cython.cfunc
@cython.nogil
def finish_table(s: State, t: TablePointer) -> Done:
    fill(address(t.firsts), 2 * t.variables + 1, 0)
    for lit in t.literals.data[: t.literals.size]:
        t.firsts.data[lit] += 1
    for lit in range(2 * t.variables):
        t.firsts.data[lit + 1] += t.firsts.data[lit]
    fill(address(t.occurrences), t.literals.size, 0)
    for term in range(t.literals.size):
        t.firsts.data[t.literals.data[term]] -= 1
        t.occurrences.data[t.firsts.data[t.literals.data[term]]] = term
    s.stats.ticks += t.literals.size


@cython.cfunc
@cython.nogil
def pin_fixed_variables(s: State, t: TablePointer) -> Done:
    """Those of level 0 or with a lazy unit, and the selectors. All others become movable."""
    fill(address(t.states), t.variables, MOVABLE)
    for var in range(t.variables):
        if s.values[positive(var)] != 0 and lowest_level(s, positive(var)) == 0:
            t.states.data[var] = PINNED
    for selector in s.scopes.selectors.data[: s.scopes.selectors.size]:
        t.states.data[variable_of(selector)] = PINNED


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def need_of(t: TablePointer, number: cython.uint) -> Weight:
    """Positive if the assignment in hand violates the sum."""
    need: Weight = t.degrees.data[number]
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        need -= t.weights.data[term] * t.is_true.data[t.literals.data[term]]
    return need


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def set_true(t: TablePointer, lit: Lit) -> cython.void:
    t.is_true.data[lit], t.is_true.data[negate(lit)] = True, False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_table(t: TablePointer) -> cython.void:
    free(t.literals.data)
    free(t.weights.data)
    free(t.owners.data)
    free(t.starts.data)
    free(t.degrees.data)
    free(t.firsts.data)
    free(t.occurrences.data)
    free(t.is_true.data)
    free(t.states.data)
