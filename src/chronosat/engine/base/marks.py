"""Marking literals by sign, to compare clauses in linear time."""

import cython
from cython import address, cast

if not cython.compiled:
    from .clauses import literals_of
    from .constants import SEEN
    from .literals import variable_of
    from .memory import push
    from .names import find_literal
    from .state import State
    from .types import Clause, Done, Lit, VectorPointer

# The next bit marks the negative literal.
POSITIVE_MARK = cython.declare(cython.const[cython.uchar], 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_marked(s: State, lit: Lit) -> cython.bint:
    return s.marks[variable_of(lit)] == POSITIVE_MARK << (lit & 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def mark_signs(s: State, clause: Clause) -> cython.void:
    marks = s.marks
    for lit in literals_of(clause)[: clause.size]:
        marks[variable_of(lit)] = POSITIVE_MARK << (lit & 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unmark_signs(s: State, clause: Clause) -> cython.void:
    marks = s.marks
    for lit in literals_of(clause)[: clause.size]:
        marks[variable_of(lit)] = 0


@cython.cfunc
@cython.inline
@cython.nogil
def append_once(s: State, lit: Lit) -> cython.bint:
    """Add `lit` to `s.clause` unless it is there. False if its negation is."""
    if s.marks[variable_of(lit)] == 0:
        s.marks[variable_of(lit)] = POSITIVE_MARK << (lit & 1)
        push(address(s.clause), lit)
    return is_marked(s, lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unmark_clause(s: State) -> cython.void:
    for lit in s.clause.data[: s.clause.size]:
        s.marks[variable_of(lit)] = 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clear_marks(s: State, variables: VectorPointer) -> cython.void:
    marks = s.marks
    for var in variables.data[: variables.size]:
        marks[var] = 0
    variables.size = 0


@cython.cfunc
@cython.nogil
def mark_named_variables(s: State, literals: VectorPointer) -> Done:
    for literal in cast(cython.pointer[cython.int], literals.data)[: literals.size]:
        if literal != 0:
            s.marks[variable_of(find_literal(s, literal))] = SEEN
