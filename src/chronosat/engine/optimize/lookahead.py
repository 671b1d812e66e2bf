"""Turns of the search with lookahead, in an optimisation."""

import cython
from cython import address, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import SATISFIABLE, UNSATISFIABLE
    from ..base.effort import end_effort, grant_effort
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Weight
    from ..driver.clauses import catch_up
    from ..lookahead.residue import top_residue
    from ..lookahead.search import (
        MOST_LOOKAHEAD_TERMS,
        leave_residue,
        look_ahead,
        release_lookahead,
        start_lookahead,
    )
    from ..relaxation.program import release_program
    from ..relaxation.solutions import ABANDONED, EXHAUSTED, SOLUTION_FOUND, UNPLANTED
    from ..relaxation.types import Program
    from .trials import copy_program, may_reject_solutions, try_solution
    from .types import SessionPointer


@cython.cfunc
@cython.nogil
def lower_cost_by_lookahead(
    s: State, o: SessionPointer, cutoff: Weight, ticks: Count
) -> cython.bint:
    """True with a model within the cutoff on the trail."""
    a = address(o.lookahead)
    if a.stage == UNPLANTED or a.revision != s.revision:
        prepare_lookahead(s, o)
    a.cutoff, end = cutoff, s.stats.ticks + ticks
    while UNPLANTED < a.stage < EXHAUSTED and s.stats.ticks < end and not s.inconsistent:
        if a.stage == SOLUTION_FOUND and top_residue(a).cost > cutoff:
            leave_residue(a)
        grant_effort(s, end - s.stats.ticks)
        look_ahead(s, a)
        end_effort(s, address(s.effort.branching))
        if a.stage != SOLUTION_FOUND:
            break
        if (answer := try_solution(s, address(a.v.solution))) != UNSATISFIABLE:
            return answer == SATISFIABLE
        leave_residue(a)
        a.stage, a.keeps_all = UNPLANTED if a.dominated else a.stage, True
    return False


@cython.cfunc
@cython.nogil
def prepare_lookahead(s: State, o: SessionPointer) -> Done:
    a = address(o.lookahead)
    keeps_all: cython.bint = a.keeps_all or may_reject_solutions(s)
    release_lookahead(a)
    a.keeps_all = keeps_all
    if s.irredundant > MOST_LOOKAHEAD_TERMS:
        a.stage, a.revision = ABANDONED, s.revision
        return DONE
    program = cython.declare(Program)
    memset(address(program), 0, sizeof(Program))
    try:
        if catch_up(s) and copy_program(s, address(program), address(o.level)):
            a.revision = s.revision
            start_lookahead(s, a, address(program))
    finally:
        release_program(address(program))
