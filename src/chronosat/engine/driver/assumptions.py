"""Assumptions: the first decisions of a call. One that is true already takes no level.

Their order is ours to choose, so the levels whose decisions are assumed again all stay. So do the
free decisions above them, until an assumption turns out not to hold there.
"""

import cython
from cython import address, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_LIT
    from ..base.literals import from_dense, level_of, negate
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Done, Lit
    from ..store.assumed import assume, count_assumed_levels, is_assumed
    from ..store.names import import_frozen, import_literal
    from ..store.trail import open_level

CONSTRAINT_WINDOW = cython.declare(cython.const[cython.uint], 256)


@cython.cfunc
@cython.nogil
def set_assumptions(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t, dense: cython.bint
) -> Done:
    """Those that the last call did not make go last, as they are the likeliest to change again.

    `dense` literals number the engine's variables, and not the user's.
    """
    last_call = s.assumptions.call
    assume_scopes_only(s)
    s.assumptions.given = size
    s.clause.size = 0
    for literal in literals[:size]:
        lit = from_dense(literal) if dense else import_literal(s, literal)
        if s.assumptions.stamps[lit] == last_call:
            assume(s, lit)
        else:
            push(address(s.clause), lit)
    for lit in s.clause.data[: s.clause.size]:
        assume(s, lit)
    count_assumed_levels(s)


@cython.cfunc
@cython.nogil
def set_constraint(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """A clause for this call only. It is never stored: one of its literals is decided."""
    s.assumptions.constrained = True
    for literal in literals[:size]:
        push(address(s.assumptions.constraint), import_frozen(s, literal))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def forget_assumptions(s: State) -> cython.void:
    s.assumptions.call += 1
    if s.assumptions.call == 0:
        memset(s.assumptions.stamps, 0, 2 * s.variables * sizeof(cython.uint))
        s.assumptions.call = 1
    s.assumptions.literals.size = s.assumptions.constraint.size = s.assumptions.searched = 0
    s.assumptions.constrained = s.assumptions.has_core = False
    s.assumptions.given = s.assumptions.levels = 0
    s.assumptions.holding = s.assumptions.holding_level = 0


@cython.cfunc
@cython.inline
@cython.nogil
def assume_scopes_only(s: State) -> Done:
    forget_assumptions(s)
    for selector in s.scopes.selectors.data[: s.scopes.selectors.size]:
        assume(s, negate(selector))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def assumptions_hold(s: State) -> cython.bint:
    """Advance past the assumptions that are true. The constraint counts as the last of them."""
    size = s.assumptions.literals.size
    while s.assumptions.holding < size + s.assumptions.constrained:
        lit = next_assumption(s)
        if lit == NO_LIT or s.values[lit] <= 0:
            return False
        s.assumptions.holding += 1
        s.assumptions.holding_level = max(s.assumptions.holding_level, level_of(s, lit))
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def next_assumption(s: State) -> Lit:
    if s.assumptions.holding < s.assumptions.literals.size:
        return s.assumptions.literals.data[s.assumptions.holding]
    return constraint_literal(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def constraint_literal(s: State) -> Lit:
    """A true literal, or else an unassigned one, or else NO_LIT.

    In a long constraint, the search for a true one is short and goes on from the last choice.
    """
    literals, size = s.assumptions.constraint.data, s.assumptions.constraint.size
    start = s.assumptions.searched
    chosen: Lit = NO_LIT
    for step in range(size):
        position: cython.uint = start + step - (size if start + step >= size else 0)
        if s.values[literals[position]] >= 0:
            chosen = literals[position]
            s.assumptions.searched = position if size > CONSTRAINT_WINDOW else 0
        if chosen != NO_LIT and (s.values[chosen] > 0 or step >= CONSTRAINT_WINDOW):
            break
    return chosen


@cython.cfunc
@cython.nogil
def assume_next(s: State) -> cython.bint:
    """Take a step towards the first assumption that is not true. False if the others refute it."""
    lit = next_assumption(s)
    if lit != NO_LIT and s.values[lit] < 0 and level_of(s, lit) <= s.assumptions.levels:
        return False
    if s.level > s.assumptions.levels:
        backtrack(s, s.assumptions.levels)
    elif lit == NO_LIT:
        return False
    else:
        s.assumptions.levels += is_assumed(s, lit)
        open_level(s, lit)
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_assumptions(s: State) -> cython.void:
    free(s.assumptions.literals.data)
    free(s.assumptions.stamps)
    free(s.assumptions.constraint.data)
    free(s.assumptions.core.data)
