"""Learned clauses in tiers by glue: the number of levels that a clause links.

After each use, a clause survives many reductions in the lowest tier, two in the middle tier, and
one otherwise.
"""

import cython

if not cython.compiled:
    from ..base.clauses import literals_of
    from ..base.effort import finding_models_easily
    from ..base.levels import count_levels
    from ..base.state import State
    from ..base.types import Clause

LOW_TIER_GLUE = cython.declare(cython.const[cython.uint], 2)
LOW_TIER_REDUCTIONS = cython.declare(cython.const[cython.uint], 50)
MIDDLE_TIER_GLUE = cython.declare(cython.const[cython.uint], 6)
RECENT_REDUCTIONS = cython.declare(cython.const[cython.uint], 5)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def lifetime(s: State, clause: Clause) -> cython.uint:
    """The reductions that a clause of this glue survives unused. `clause.used` counts them down."""
    if not s.options.tiers or finding_models_easily(s):
        return 1
    if clause.glue <= LOW_TIER_GLUE:
        return LOW_TIER_REDUCTIONS
    return 2 if clause.glue <= MIDDLE_TIER_GLUE else 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def protect(s: State, clause: Clause) -> cython.void:
    clause.used = lifetime(s, clause)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_valuable(s: State, clause: Clause) -> cython.bint:
    """Whether a learned clause has low glue, and is new or was used lately."""
    if clause.glue > MIDDLE_TIER_GLUE or clause.used == 0:
        return False
    return clause.used + RECENT_REDUCTIONS > lifetime(s, clause)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_use(s: State, clause: Clause) -> cython.void:
    """A learned clause takes part in a conflict, and its glue may have fallen since."""
    if clause.glue > LOW_TIER_GLUE:
        clause.glue = count_levels(s, literals_of(clause), clause.size, clause.glue + 1) - 1
    clause.used = max(lifetime(s, clause), 1)
