"""What the strategies keep beside the trail."""

import cython

if not cython.compiled:
    from ..base.types import ClauseRef, Vector

# lazy.py
Lazy = cython.struct(
    reasons=cython.pointer[ClauseRef],  # by variable; NO_CLAUSE stands for a unit clause
    units=Vector,  # literals that got a lazy reason at level 0
)
# eager.py. What lowered literals have left behind on the trail.
Stale = cython.struct(entries=cython.uint, first=cython.uint)
