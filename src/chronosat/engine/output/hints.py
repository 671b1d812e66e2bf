"""LRAT hints: the clauses that become unit, in order, once the new clause is taken as false.

A technique either reads them off the trail with `justify`, or names the few clauses that it used
with `cite`, in any order. Without LRAT, both do nothing.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LIT, NO_VAR, VIA_LAZY
    from ..base.literals import negate, root_value, variable_of
    from ..base.memory import pop, push, push_key
    from ..base.state import State
    from ..base.types import ClauseRef, Count, Done, Lit, Var

# On the stack: the literals of this variable's reason are done.
EXPANDED = cython.declare(cython.const[cython.uint], 0x80000000)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clause_id(s: State, ref: ClauseRef) -> Count:
    """Under LRAT, the two words before a clause hold its identifier."""
    return cast(Count, s.arena.data[ref - 1]) << 32 | s.arena.data[ref - 2]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def stamp_clause_id(s: State, ref: ClauseRef) -> cython.void:
    if s.proof.lrat:
        s.arena.data[ref - 2] = cast(cython.uint, s.proof.current_id)
        s.arena.data[ref - 1] = s.proof.current_id >> 32


@cython.cfunc
@cython.inline
@cython.nogil
def hint(s: State, identifier: Count) -> Done:
    if s.proof.lrat:
        push_key(address(s.proof.hints), identifier)


@cython.cfunc
@cython.inline
@cython.nogil
def hint_unit(s: State, lit: Lit) -> Done:
    if s.proof.lrat:
        hint(s, s.proof.unit_ids[lit])


@cython.cfunc
@cython.inline
@cython.nogil
def hint_blocked(s: State, partner: ClauseRef) -> Done:
    """The new clause's resolvent with `partner` is a tautology. Partners come oldest first."""
    if s.proof.lrat:
        hint(s, -clause_id(s, partner))


@cython.cfunc
@cython.inline
@cython.nogil
def cite(s: State, ref: ClauseRef) -> Done:
    if s.proof.lrat:
        push(address(s.proof.cited), ref)


@cython.cfunc
@cython.inline
@cython.nogil
def justify(s: State, conflict: ClauseRef) -> Done:
    """`s.clause` follows from `conflict` through the reasons on the trail."""
    if s.proof.lrat:
        follow_reasons(s, conflict)


@cython.cfunc
@cython.nogil
def follow_reasons(s: State, conflict: ClauseRef) -> Done:
    """Depth first, so that each reason comes after those that falsify its other literals."""
    stack = address(s.proof.stack)
    for lit in s.clause.data[: s.clause.size]:
        suppose_false(s, lit)
    stack_unjustified(s, conflict, NO_VAR)
    while stack.size > 0:
        entry = pop(stack)
        lit = entry & ~EXPANDED
        var = variable_of(lit)
        lazy: cython.bint = s.marks[var] & VIA_LAZY != 0
        reason = s.lazy.reasons[var] if lazy else s.assignments[var].reason
        if entry & EXPANDED:
            hint(s, clause_id(s, reason))
        elif not s.proof.supposed[lit]:
            suppose_false(s, lit)
            if reason == NO_CLAUSE:
                hint_unit(s, negate(lit))
            else:
                push(stack, lit | EXPANDED)
                stack_unjustified(s, reason, var)
    hint(s, clause_id(s, conflict))
    forget_suppositions(s)


@cython.cfunc
@cython.inline
@cython.nogil
def stack_unjustified(s: State, ref: ClauseRef, implied: Var) -> Done:
    clause = clause_at(s, ref)
    for lit in literals_of(clause)[: clause.size]:
        if not s.proof.supposed[lit] and variable_of(lit) != implied:
            push(address(s.proof.stack), lit)


@cython.cfunc
@cython.nogil
def order_cited_clauses(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    """Unit propagation over the cited clauses alone."""
    for lit in literals[:size]:
        suppose_false(s, lit)
    known: cython.longlong = -1
    while s.proof.suppositions.size > known:
        known = s.proof.suppositions.size
        for ref in s.proof.cited.data[: s.proof.cited.size]:
            if hint_if_unit(s, ref):
                s.proof.cited.size = 0
                return forget_suppositions(s)
    with cython.gil:
        raise AssertionError("a bug in Chronosat: a derived clause lacks its LRAT hints")


@cython.cfunc
@cython.nogil
def hint_if_unit(s: State, ref: ClauseRef) -> cython.bint:
    """Return whether the clause is false, which ends the hints."""
    clause = clause_at(s, ref)
    unit: Lit = NO_LIT
    for lit in literals_of(clause)[: clause.size]:
        if s.proof.supposed[negate(lit)]:
            return False
        if not s.proof.supposed[lit] and root_value(s, lit) >= 0:
            if unit != NO_LIT:
                return False
            unit = lit
    for lit in literals_of(clause)[: clause.size]:
        if not s.proof.supposed[lit] and lit != unit:
            suppose_false(s, lit)
            hint_unit(s, negate(lit))
    hint(s, clause_id(s, ref))
    if unit != NO_LIT:
        suppose_false(s, negate(unit))
    return unit == NO_LIT


@cython.cfunc
@cython.inline
@cython.nogil
def suppose_false(s: State, lit: Lit) -> Done:
    s.proof.supposed[lit] = True
    push(address(s.proof.suppositions), lit)


@cython.cfunc
@cython.nogil
def forget_suppositions(s: State) -> Done:
    supposed = s.proof.supposed
    for lit in s.proof.suppositions.data[: s.proof.suppositions.size]:
        supposed[lit] = False
    s.proof.suppositions.size = 0
