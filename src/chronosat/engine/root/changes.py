"""Deriving units and changing clauses at level 0."""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import FROZEN, NO_CLAUSE, NO_LIT
    from ..base.limits import charge_for_length
    from ..base.literals import positive, variable_of
    from ..base.marks import clear_marks
    from ..base.memory import push
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit, Var
    from ..cdcl.analyze import analyze
    from ..cdcl.attach import assert_unit, undo_highest_level
    from ..cdcl.propagate import propagate
    from ..output.hints import cite, justify
    from ..output.proof import prove_clause
    from ..store.arena import delete_clause, refute, rewrite_clause
    from ..store.trail import open_level
    from ..theories.members import is_member


@cython.cfunc
@cython.nogil
def propagate_root(s: State) -> cython.bint:
    """False if the formula is refuted."""
    if not s.inconsistent:
        conflict = propagate(s)
        if conflict != NO_CLAUSE:
            undo_highest_level(s, conflict)
    return not s.inconsistent


@cython.cfunc
@cython.nogil
def derive_short_clause(s: State) -> Done:
    """Derive `s.clause`, a unit or the empty clause."""
    if s.clause.size == 0:
        return refute(s)
    prove_clause(s, s.clause.data, 1)
    assert_unit(s, s.clause.data[0])


@cython.cfunc
@cython.nogil
def replace_clause(s: State, ref: ClauseRef) -> Done:
    """Put `s.clause`, of any size up to the old one, in the place of an unlisted clause."""
    if s.clause.size >= 2:
        return rewrite_clause(s, ref)
    derive_short_clause(s)
    delete_clause(s, ref)


@cython.cfunc
@cython.nogil
def copy_without(s: State, ref: ClauseRef, dropped: Lit) -> Done:
    """Fill `s.clause` with the clause's other literals, less those that are false."""
    s.clause.size = 0
    for lit in literals_of(clause_at(s, ref))[: clause_at(s, ref).size]:
        if lit != dropped and s.values[lit] >= 0:
            push(address(s.clause), lit)


@cython.cfunc
@cython.inline
@cython.nogil
def tidy_clause(s: State, ref: ClauseRef) -> Done:
    clause = clause_at(s, ref)
    charge_for_length(s, clause.size)
    has_false_literal: cython.bint = False
    for lit in literals_of(clause)[: clause.size]:
        if s.values[lit] > 0 or is_eliminated(s, variable_of(lit)):
            return delete_clause(s, ref)
        has_false_literal |= s.values[lit] < 0
    if has_false_literal:
        copy_without(s, ref, NO_LIT)
        cite(s, ref)
        replace_clause(s, ref)


@cython.cfunc
@cython.nogil
def try_failed_literal(s: State, lit: Lit) -> Done:
    open_level(s, lit)
    conflict = propagate(s)
    if conflict == NO_CLAUSE:
        return backtrack(s, 0)
    analyze(s, conflict, 1)
    justify(s, conflict)
    clear_marks(s, address(s.analyzed))
    backtrack(s, 0)
    s.stats.failed_literals += 1
    derive_short_clause(s)
    propagate_root(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_frozen(s: State, var: Var) -> cython.bint:
    """A variable that was ever assumed, or has come back once, is likely to be needed again."""
    stamps = s.assumptions.stamps + positive(var)
    return s.roles[var] & FROZEN != 0 or stamps[0] != 0 or stamps[1] != 0 or is_member(s, var)
