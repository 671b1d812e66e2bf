"""`rscb`: find missed implications by propagating again what backtracking has kept."""

import cython

if not cython.compiled:
    from ..core.constants import NO_CLAUSE
    from ..core.events import REPROPAGATE, trace
    from ..core.layout import Done
    from ..core.state import State


@cython.cfunc
@cython.nogil
def restore(s: State, first_moved: cython.uint) -> Done:
    if s.head > first_moved:
        s.stats.repropagations += s.head - first_moved
        s.head = first_moved
        trace(s, REPROPAGATE, s.trail.data[s.head], s.level, NO_CLAUSE)
