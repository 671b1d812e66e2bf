"""When symmetries are looked for, and how the engine takes in what fixing has made of them.

Only a call that asks for any one model may use them. Every other use of the solver begins with
`withdraw_fixing`.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.effort import begin_effort, conflicts_in_call, end_effort
    from ..base.state import State
    from ..base.types import DONE, Count, Done
    from ..root.admit import admit_clause, restore_clauses
    from ..store.inbox import import_clause
    from .fixing import fix_by_symmetry
    from .record import drop_record, limit_record

SYMMETRY_EFFORT = cython.declare(cython.const[cython.double], 0.012)
SYMMETRY_ALLOWANCE = cython.declare(cython.const[Count], 1300000)
# About what it takes to find that a formula has no symmetry, for each word of the record.
TICKS_TO_COLOUR = cython.declare(cython.const[Count], 2)
PROVED_TICKS_PER_WORD = cython.declare(cython.const[Count], 20)
FIXING_DIVISOR = cython.declare(cython.const[Count], 5)


@cython.cfunc
@cython.nogil
def plan_fixing(s: State) -> Done:
    """At the start of a call. A proof's witnesses would not hold for learned clauses."""
    limit_record(s)
    steered: cython.bint = (
        s.phases.has_preferences or s.heap.ranked or s.propagator.connected or s.tracing
    )
    assuming: cython.bint = s.assumptions.literals.size > 0 or s.assumptions.constrained
    s.fixing.wanted = not (steered or assuming or s.fixing.finished)
    if s.proof.enabled:
        untouched: cython.bint = s.stats.solves + s.stats.decisions + s.stats.simplifications == 0
        if s.fixing.wanted and s.proof.input_closed and untouched:
            s.effort.symmetry.allowance = (
                SYMMETRY_ALLOWANCE + PROVED_TICKS_PER_WORD * s.effort.words
            )
            fix_symmetries(s)
        s.fixing.wanted, s.fixing.finished = False, True
        if not s.fixing.in_force:
            drop_record(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def fixing_due(s: State) -> cython.bint:
    if not s.fixing.wanted or s.stats.ticks < s.fixing.ticks:
        return False
    return conflicts_in_call(s) >= s.options.simplify_interval // FIXING_DIVISOR


@cython.cfunc
@cython.nogil
def fix_symmetries(s: State) -> Done:
    """A try that runs out of budget is mostly lost, so the next waits for twice as much."""
    account = address(s.effort.symmetry)
    account.allowance = max(account.allowance, SYMMETRY_ALLOWANCE)
    needed: Count = max(TICKS_TO_COLOUR * s.fixing.input.size, 2 * s.fixing.last_try)
    if not begin_effort(s, account, SYMMETRY_EFFORT, 0) or s.effort.limit < s.stats.ticks + needed:
        s.fixing.ticks = s.stats.ticks + needed + 1
        return DONE
    known = s.fixing.clauses.size
    s.fixing.finished = fix_by_symmetry(s)
    s.fixing.wanted = not s.fixing.finished
    s.fixing.last_try = 0 if s.limits.stop else s.stats.ticks - s.effort.start
    end_effort(s, account)
    if s.fixing.clauses.size > known:
        adopt_fixing(s, known)
    elif s.fixing.finished and not s.fixing.in_force:
        drop_record(s)


@cython.cfunc
@cython.nogil
def adopt_fixing(s: State, start: cython.uint) -> Done:
    """The clauses from this position on. The proof knows them already."""
    literals = cast(cython.pointer[cython.int], s.fixing.clauses.data)
    s.fixing.in_force = True
    s.revision += 1
    backtrack(s, 0)
    for end in range(start, s.fixing.clauses.size):
        if literals[end] == 0:
            import_clause(s, literals + start, end - start)
            admit_clause(s, 0, end == start)
            start = end + 1
    restore_clauses(s)
