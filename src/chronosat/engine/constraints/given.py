"""The constraints of the open scopes as they were given, whatever form they have taken since.

The relaxation and symmetry read them here. In a *sum*, the true terms weigh its *degree* or more.
It has distinct variables, by falling weight. A condition is a term that weighs the whole degree.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import SEEN
    from ..base.literals import negate, variable_of
    from ..base.marks import append_once, is_marked, unmark_clause
    from ..base.memory import MOST_ITEMS, push, push_key
    from ..base.names import export_literal, find_literal
    from ..base.state import State
    from ..base.types import Done, Lit, Weight
    from ..store.names import import_literal

# Kinds of constraint.
NATIVE_SUM = cython.declare(cython.const[cython.uint], 1)
EXPANDED_SUM = cython.declare(cython.const[cython.uint], 2)  # its clauses count as the user's
LONG_XOR = cython.declare(cython.const[cython.uint], 3)
GIVEN_HEADER = cython.declare(cython.const[cython.uint], 2)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def given_kind(s: State, start: cython.uint) -> cython.uint:
    return s.given.words.data[start]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def given_end(s: State, start: cython.uint) -> cython.uint:
    """Its terms stand from `start + GIVEN_HEADER` to here, where the next constraint starts."""
    return start + GIVEN_HEADER + s.given.words.data[start + 1]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def given_literal(s: State, term: cython.uint) -> Lit:
    return find_literal(s, cast(cython.int, s.given.words.data[term]))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def given_weight(s: State, index: cython.uint) -> Weight:
    """Of a term, or at a constraint's start its degree or parity."""
    return s.given.weights.data[index]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_native_sums(s: State) -> cython.bint:
    return s.given.first_native < s.given.words.size


@cython.cfunc
@cython.nogil
def remember_sum(
    s: State,
    kind: cython.uint,
    spare: Weight,
    conditions: cython.pointer[cython.int],
    count: cython.uint,
) -> Done:
    """The draft. A term on a condition's variable has a known value, and is left out."""
    d = address(s.draft)
    s.clause.size = 0
    possible: cython.bint = True
    for literal in conditions[:count]:
        possible &= append_once(s, negate(import_literal(s, literal)))
    degree: Weight = -spare
    for index in range(d.literals.size):
        degree += 0 if is_marked(s, negate(d.literals.data[index])) else d.weights.data[index]
    if possible and degree > 0:
        if kind == NATIVE_SUM and not has_native_sums(s):
            s.given.first_native = s.given.words.size
        start = start_given(s, kind, degree)
        for lit in s.clause.data[: s.clause.size]:
            remember_term(s, start, lit, degree)
        for index in range(d.literals.size):
            if not s.marks[variable_of(d.literals.data[index])]:
                weight: Weight = d.weights.data[index]
                remember_term(s, start, d.literals.data[index], min(weight, degree))
    unmark_clause(s)


@cython.cfunc
@cython.nogil
def remember_xor(s: State, parity: cython.bint) -> Done:
    """The draft."""
    start = start_given(s, LONG_XOR, parity)
    for lit in s.draft.literals.data[: s.draft.literals.size]:
        remember_term(s, start, lit, 1)


@cython.cfunc
@cython.nogil
def start_given(s: State, kind: cython.uint, degree: Weight) -> cython.uint:
    for word in range(GIVEN_HEADER):
        push(address(s.given.words), 0 if word else kind)
        push_key(address(s.given.weights), degree)
    return s.given.words.size - GIVEN_HEADER


@cython.cfunc
@cython.nogil
def remember_term(s: State, start: cython.uint, lit: Lit, weight: Weight) -> Done:
    push(address(s.given.words), export_literal(s, lit))
    push_key(address(s.given.weights), weight)
    s.given.words.data[start + 1] += 1


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def forget_given(s: State, start: cython.uint) -> cython.void:
    """Those from here on."""
    s.given.words.size = s.given.weights.size = start
    if not has_native_sums(s):
        s.given.first_native = MOST_ITEMS


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def mark_given_variables(s: State) -> cython.void:
    start: cython.uint = 0
    while start < s.given.words.size:
        for term in range(start + GIVEN_HEADER, given_end(s, start)):
            s.marks[variable_of(given_literal(s, term))] = SEEN
        start = given_end(s, start)
