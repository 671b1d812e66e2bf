"""Many cores from one pass over the assumptions, where a call for each would be too slow."""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import UNDECIDED, UNSATISFIABLE
    from ..base.literals import dense_literal
    from ..base.memory import pop, push
    from ..base.state import State
    from ..base.types import Count, Done, VectorPointer
    from ..driver.clauses import catch_up
    from ..driver.cores import find_core
    from ..driver.propagation import LEARNING, propagate_all, propagate_assumptions


@cython.cfunc
@cython.nogil
def collect_cores(s: State, cores: VectorPointer, ticks: Count) -> Done:
    """Those that propagation finds, as zero-terminated dense literals. They may overlap.

    An assumption that fails is dropped, and the pass goes on.
    """
    a, end = address(s.assumptions), s.stats.ticks + ticks
    answer = propagate_assumptions(s, LEARNING) if catch_up(s) else UNDECIDED
    while answer == UNSATISFIABLE and not s.inconsistent and s.stats.ticks < end:
        find_core(s)
        for lit in a.core.data[: a.core.size]:
            push(cores, dense_literal(lit))
        push(cores, 0)
        s.stats.batched_cores += 1
        a.stamps[a.literals.data[a.holding]], a.has_core = 0, False
        last = pop(address(a.literals))
        a.literals.data[a.holding] = last
        answer = propagate_all(s, LEARNING)
