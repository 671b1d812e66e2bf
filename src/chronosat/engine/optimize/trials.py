"""Between the search and those that work on a copy of the formula, whose solutions it must try."""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.effort import end_effort, grant_effort
    from ..base.limits import NO_LIMIT
    from ..base.literals import sign_of, variable_of
    from ..base.memory import pop, push
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import Count, VectorPointer
    from ..constraints.types import CostsPointer
    from ..driver.cores import find_core
    from ..driver.loop import search
    from ..driver.propagation import LEARNING, propagate_assumptions
    from ..relaxation.loading import copy_clauses, copy_sums
    from ..relaxation.types import ProgramPointer
    from ..store.assumed import assume, count_assumed_levels
    from ..theories.members import has_xors

CONFLICTS_PER_TRIAL = cython.declare(cython.const[Count], 1000)


@cython.cfunc
@cython.nogil
def copy_program(s: State, p: ProgramPointer, costs: CostsPointer) -> cython.bint:
    """Under the assumptions. False if they fail, or it was stopped."""
    constrained, s.assumptions.constrained = s.assumptions.constrained, False  # it becomes a row
    answer = propagate_assumptions(s, LEARNING)
    s.assumptions.constrained = constrained
    if answer == SATISFIABLE:
        grant_effort(s, 0)
        copy_sums(s, p, costs)
        copy_clauses(s, p)
        end_effort(s, address(s.effort.branching))
    return answer == SATISFIABLE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def may_reject_solutions(s: State) -> cython.bint:
    return s.propagator.connected or s.propagator.has_spoken or has_xors(s)


@cython.cfunc
@cython.nogil
def try_solution(s: State, solution: VectorPointer) -> cython.int:
    """A short search that assumes it too. After UNSAT there is a core."""
    a = address(s.assumptions)
    size, conflicts, fixing_ticks = a.literals.size, s.limits.conflicts, s.fixing.due
    stamps = address(s.tree.stamps)
    stamps.size = 0
    for lit in solution.data[: solution.size]:
        s.phases.saved[variable_of(lit)] = s.phases.target[variable_of(lit)] = sign_of(lit)
        if not is_eliminated(s, variable_of(lit)):
            push(stamps, a.stamps[lit])
            assume(s, lit)
    count_assumed_levels(s)
    s.limits.conflicts = min(conflicts, s.stats.conflicts + CONFLICTS_PER_TRIAL)
    s.fixing.due, s.propagator.owes_call = NO_LIMIT, True
    # A portfolio's helpers must stay with the call's own question.
    exchange_ticks, s.worker.exchange_ticks = s.worker.exchange_ticks, NO_LIMIT
    s.tree.on_trial = True
    answer = search(s)
    s.worker.exchange_ticks, s.tree.on_trial = exchange_ticks, False
    if answer == UNSATISFIABLE:
        find_core(s)
    s.limits.conflicts, s.fixing.due, a.has_core = conflicts, fixing_ticks, False
    while a.literals.size > size:  # a stamp would keep the variable from being eliminated
        lit = pop(address(a.literals))
        a.stamps[lit] = pop(stamps)
    count_assumed_levels(s)
    s.stats.ticks += solution.size
    return answer if s.error is None else UNDECIDED
