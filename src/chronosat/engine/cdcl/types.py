"""The phases of decisions."""

import cython

if not cython.compiled:
    from ..base.types import Count, Value

# phases.py. The arrays are by variable, with 0 where there is no such phase.
Phases = cython.struct(
    saved=cython.pointer[Value],
    preferred=cython.pointer[Value],  # the user's
    target=cython.pointer[Value],
    best=cython.pointer[Value],
    stashed=cython.pointer[Value],  # the saved phases, during simplification
    target_size=cython.uint,
    best_size=cython.uint,
    rephase_conflicts=Count,  # when the next rephasing is due
)
