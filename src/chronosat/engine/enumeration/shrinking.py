"""Shrinking the model on the trail to a partial one (Spallitta, Sebastiani and Biere, AAAI 2024).

A projected variable is *open* if the formula holds whatever it and the other open ones are. The
variables outside the projection keep their values. Early literals are the ones to stay, since the
path needs only the decisions of the levels that stay whole.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_LIT
    from ..base.effort import is_resting, rest_unless
    from ..base.levels import lowest_level, precedes
    from ..base.literals import positive, variable_of, with_sign
    from ..base.memory import fill, push
    from ..base.state import State
    from ..base.types import DONE, Clause, Done, Lit, Var
    from ..theories.linear import keep_enough_terms
    from ..theories.members import is_in_xor
    from .path import FLIPPED
    from .types import CursorPointer

LONGEST_REST = cython.declare(cython.const[cython.uint], 255)  # in models


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_open_in_model(cursor: CursorPointer, var: Var) -> cython.bint:
    return var < cursor.needed.size and not cursor.needed.data[var]


@cython.cfunc
@cython.nogil
def shrink_model(s: State, cursor: CursorPointer) -> Done:
    """Fill `cursor.needed` and `cursor.open_literals`. It costs a pass over the formula."""
    cursor.needed.size = cursor.open_literals.size = 0
    if s.propagator.connected or (not cursor.insists and is_resting(address(cursor.shrinking))):
        return DONE
    fill(address(cursor.needed), s.variables, True)
    needed = cursor.needed.data
    for var in cursor.projection.data[: cursor.projection.size]:
        needed[var] = is_in_xor(s, var) or lowest_level(s, positive(var)) <= s.assumptions.levels
    for lit in s.assumptions.literals.data[: s.assumptions.literals.size]:
        needed[variable_of(lit)] = True
    for step in cursor.path.data[: cursor.path.size]:
        needed[variable_of(step & ~FLIPPED)] = True
    for ref in s.clauses.data[: s.clauses.size]:
        if not clause_at(s, ref).redundant:
            keep_one_literal(s, needed, clause_at(s, ref))
    keep_enough_terms(s, needed)
    for var in cursor.projection.data[: cursor.projection.size]:
        if not needed[var]:
            push(address(cursor.open_literals), with_sign(var, s.values[positive(var)]))
    s.stats.ticks += s.clauses.size + s.variables // 8
    rest_unless(address(cursor.shrinking), cursor.open_literals.size > 0)
    cursor.shrinking.pause = min(cursor.shrinking.pause, LONGEST_REST)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def keep_one_literal(s: State, needed: cython.pointer[cython.uint], clause: Clause) -> cython.void:
    earliest: Lit = NO_LIT
    for lit in literals_of(clause)[: clause.size]:
        if s.values[lit] > 0:
            if needed[variable_of(lit)]:
                return
            if earliest == NO_LIT or precedes(s, lit, earliest):
                earliest = lit
    needed[variable_of(earliest)] = True
