"""The literals that the present call assumes."""

import cython
from cython import address

if not cython.compiled:
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Done, Level, Lit


@cython.cfunc
@cython.inline
@cython.nogil
def assume(s: State, lit: Lit) -> Done:
    s.assumptions.stamps[lit] = s.assumptions.call
    push(address(s.assumptions.literals), lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_assumed(s: State, lit: Lit) -> cython.bint:
    return s.assumptions.stamps[lit] == s.assumptions.call


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def count_assumed_levels(s: State) -> cython.void:
    """Whenever the assumptions have changed."""
    levels: Level = 0
    while levels < s.level and is_assumed(s, s.frames[levels + 1].decision):
        levels += 1
    s.assumptions.levels, s.assumptions.holding, s.assumptions.holding_level = levels, 0, 0
