"""The engine as the *oracle* of a strategy that is written in Python and makes many calls.

It speaks in dense literals, so that the strategy can use the hidden variables of its session.
"""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import store_flag
from cython.cimports.cpython.time import monotonic

if not cython.compiled:
    from ..arguments.literals import copy_literals, read_literals
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.effort import end_effort, grant_effort
    from ..base.limits import NO_LIMIT, poll
    from ..base.literals import dense_literal, from_dense, sign_of, variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import DONE, Count, Done
    from ..calls.solve import solve
    from ..driver.clauses import catch_up
    from ..driver.cores import find_core
    from ..driver.propagation import propagate_assumptions
    from ..optimize.autarky import set_aside
    from ..optimize.rotation import find_necessary
    from ..optimize.session import (
        add_held_clauses,
        add_held_variable,
        assume_in_session,
        close_session,
        open_session,
        release_session,
        restore_preferences,
    )
    from ..optimize.types import Session
    from ..store.names import import_frozen
    from ..theories.members import constraint_words
    from .call import Call, obey
    from .guard import Guard


@cython.cclass
class Oracle:
    """The solver is busy from its making until `close`. All calls share one time limit."""

    guard: Guard
    state: State
    is_open = cython.declare(cython.bint, visibility="readonly")
    first_core: list[int] | None  # that it was opened for
    changing: cython.bint  # it stays set if a failure leaves the state in pieces
    start: cython.double
    purpose: cython.uint  # of the state, while the session is paused
    session: Session

    def __del__(self) -> None:
        """Ctrl-C may strike before the caller holds it."""
        if self.is_open:
            self.close(None)

    def __dealloc__(self) -> None:
        release_session(address(self.session))

    @cython.cfunc
    def begin(self) -> State:
        if not self.is_open or self.changing:
            raise RuntimeError("the oracle is closed")
        self.changing = True
        return self.state

    @cython.cfunc
    def end(self) -> Done:
        self.changing = False
        if self.state.error is not None:
            error: Any = self.state.error
            self.state.error = None
            raise error

    def close(self, core: list[int] | None) -> None:
        """Leave the incumbent as the answer if there is one, or else UNSAT if there is a `core`."""
        self.leave(self.first_core if core is None else core, False)

    def pause(self) -> None:
        """As `close`, but the session lasts until the solver is next used."""
        self.leave(None, True)

    @cython.cfunc
    def leave(self, core: list[int] | None, pausing: cython.bint) -> Done:
        if not self.is_open:
            return DONE
        s, guard, self.is_open, self.purpose = self.state, self.guard, False, self.state.purpose
        if self.changing:
            return guard.release(RuntimeError("a failure in the middle of a change"))
        has_model: cython.bint = self.session.best_cost >= 0
        try:
            restore_preferences(s, address(self.session))
            if not pausing:
                self.end_session()
            s.assumptions.has_core, s.assumptions.core.size = True, 0
            for literal in core or ():
                push(address(s.assumptions.core), from_dense(literal))
        except BaseException as failure:
            guard.release(failure)
            raise
        s.stats.seconds += monotonic() - self.start
        s.limits.stop, s.incumbent.shown = False, has_model
        store_flag(address(s.limits.interrupted), False)
        guard.answer = SATISFIABLE if has_model else UNDECIDED if core is None else UNSATISFIABLE
        guard.has_model &= not has_model
        guard.paused, self.guard = self if pausing else None, cast(Guard, None)
        guard.release(None)

    def end_session(self) -> None:
        close_session(self.state, address(self.session))
        self.discard()

    def discard(self) -> None:
        """The strategies may hold it until Python next collects cycles, so it lets go now."""
        release_session(address(self.session))
        self.state = cast(State, None)

    # Variables and clauses

    def take(self, literals: list[int]) -> list[int]:
        """The user's literals, which must be checked, in dense form."""
        s = self.begin()
        dense = [dense_literal(import_frozen(s, literal)) for literal in literals]
        self.end()
        return dense

    def new_variable(self) -> int:
        var = add_held_variable(self.begin(), address(self.session))
        self.end()
        return var + 1

    def add_clauses(self, literals: list[int]) -> None:
        clauses = copy_literals(literals)
        add_held_clauses(self.begin(), clauses.data, clauses.size)
        self.end()

    # Questions

    def solve(self, assumptions: list[int], conflicts: Count, lifted: cython.bint = False) -> int:
        """If fixing by symmetry is `lifted`, the call may find any model."""
        assumed = read_literals(assumptions)
        answer: cython.int = UNDECIDED
        s = self.begin()
        s.limits.conflicts = s.stats.conflicts + conflicts
        with cython.nogil:
            assume_in_session(s, address(self.session), assumed.data, assumed.size, lifted)
            answer = solve(s)
            s.extension.extended = False
            s.stats.ticks += assumed.size // 2
        s.limits.conflicts = NO_LIMIT
        self.end()
        return answer

    def core(self) -> list[int]:
        """Straight after UNSAT. It may hold the selectors of scopes too."""
        s = self.begin()
        find_core(s)
        self.end()
        return [dense_literal(lit) for lit in s.assumptions.core.data[: s.assumptions.core.size]]

    def implied(self, assumptions: list[int]) -> list[int] | None:
        """What propagation derives at the level of the last assumption, or None on a conflict."""
        assumed = read_literals(assumptions)
        s = self.begin()
        assume_in_session(s, address(self.session), assumed.data, assumed.size, False)
        answer = propagate_assumptions(s, 0) if catch_up(s) else UNDECIDED
        self.end()
        last = from_dense(assumptions[len(assumptions) - 1])
        if answer == UNSATISFIABLE:
            return None
        if s.values[last] <= 0 or s.level == 0 or s.frames[s.level].decision != last:
            return []
        return [dense_literal(lit) for lit in s.trail.data[s.frames[s.level].start : s.trail.size]]

    def stopped(self) -> bool:
        s = self.begin()
        poll(s)
        self.end()
        return s.limits.stop

    def ticks(self) -> int:
        return self.state.stats.ticks

    def conflicts(self) -> int:
        return self.state.stats.conflicts

    def charge(self, ticks: Count) -> None:
        """For work beside the engine."""
        grant_effort(self.state, ticks)
        self.state.stats.ticks += ticks
        end_effort(self.state, address(self.state.effort.assignments))

    def words(self) -> int:
        """The size of the formula."""
        return self.state.arena.size + constraint_words(self.state)

    def prefer(self, literals: list[int]) -> None:
        s = self.state
        for literal in literals:
            s.phases.preferred[variable_of(from_dense(literal))] = sign_of(from_dense(literal))

    def focus_on(self, core: list[int]) -> None:
        """Promise that the calls to come assume only parts of it."""
        literals = read_literals(core)
        set_aside(self.begin(), address(self.session), literals)
        self.end()

    def rotate(self, missing: cython.int, necessary: list[int], suspects: list[int]) -> list[int]:
        """Straight after a model of the other two: the suspects that prove to be necessary."""
        known, unknown = read_literals(necessary), read_literals(suspects)
        s = self.begin()
        find_necessary(s, address(self.session), from_dense(missing), known, unknown)
        self.end()
        return [dense_literal(lit) for lit in s.clause.data[: s.clause.size]]


@cython.cfunc
def resume_oracle(guard: Guard, oracle: Oracle, call: Call) -> cython.bint:
    guard.idle_state()
    if guard.paused is not oracle:
        return False
    guard.paused = None
    s = guard.claim()
    oracle.guard, oracle.start, oracle.is_open, s.purpose = guard, monotonic(), True, oracle.purpose
    obey(s, call, oracle.start, NO_LIMIT)
    return True


@cython.cfunc
def open_oracle(oracle: Oracle, guard: Guard, call: Call, for_core: cython.bint) -> Done:
    s = guard.claim()
    oracle.guard, oracle.state, oracle.start = guard, s, monotonic()
    try:
        obey(s, call, oracle.start, NO_LIMIT)
        s.lemmas = []
        if for_core:
            core = s.assumptions.core
            oracle.first_core = [dense_literal(lit) for lit in core.data[: core.size]]
        open_session(s, address(oracle.session), for_core)
    except BaseException as failure:
        guard.release(failure)
        raise
    oracle.is_open = True
