"""Clauses from outside, on their way in.

One that arrives in mid-search is stored at once, and attached when no analysis is under way.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.constants import NO_CLAUSE
    from ..base.literals import negate, root_value
    from ..base.marks import append_once, unmark_clause
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import ClauseRef
    from ..output.hints import hint_unit
    from .arena import refute, store_clause
    from .names import import_literal


@cython.cfunc
@cython.nogil
def post_clause(s: State, redundant: cython.bint, glue: cython.uint) -> ClauseRef:
    """Take `s.clause`, which the proof knows already."""
    if s.clause.size == 0:
        refute(s)
        return NO_CLAUSE
    if s.clause.size == 1:
        push(address(s.inbox.units), s.clause.data[0])
        return NO_CLAUSE
    ref = store_clause(s, redundant, glue)
    push(address(s.inbox.clauses), ref)
    return ref


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_mail(s: State) -> cython.bint:
    return s.inbox.clauses.size > 0 or s.inbox.units.size > 0


@cython.cfunc
@cython.inline
@cython.nogil
def import_clause(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t
) -> cython.bint:
    """Fill `s.clause`, less repeats. False for a tautology."""
    s.clause.size = 0
    needed: cython.bint = True
    for literal in literals[:size]:
        needed &= append_once(s, import_literal(s, literal))
    unmark_clause(s)
    return needed


@cython.cfunc
@cython.inline
@cython.nogil
def drop_settled_literals(s: State) -> cython.bint:
    """Remove from `s.clause` what is false at level 0. False if the clause is true there."""
    kept: cython.uint = 0
    for lit in s.clause.data[: s.clause.size]:
        if root_value(s, lit) > 0:
            s.proof.hints.size = 0
            return False
        if root_value(s, lit) < 0:
            hint_unit(s, negate(lit))
        else:
            s.clause.data[kept] = lit
            kept += 1
    s.clause.size = kept
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_inbox(s: State) -> cython.void:
    free(s.inbox.clauses.data)
    free(s.inbox.units.data)
