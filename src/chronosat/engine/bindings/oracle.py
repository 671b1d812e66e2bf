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
    from ..base.limits import NO_LIMIT, poll
    from ..base.literals import dense_literal, from_dense, negate, sign_of, variable_of
    from ..base.memory import extend, push, push_key
    from ..base.state import State
    from ..base.tables import WITH_OBJECTIVE
    from ..base.types import Count, Done, Weight
    from ..calls.solve import solve
    from ..constraints.add import add_native_linear
    from ..constraints.draft import divide_draft, draft_term
    from ..constraints.store import drop_cost_limit
    from ..driver.assumptions import set_assumptions
    from ..driver.clauses import catch_up
    from ..driver.cores import find_core
    from ..driver.propagation import propagate_assumptions
    from ..optimize.rotation import find_necessary
    from ..optimize.session import (
        add_held_clauses,
        add_held_variable,
        assume_in_session,
        close_session,
        cost_of_trail,
        improve_locally,
        open_session,
        prefer_assignment,
        release_session,
        restore_preferences,
    )
    from ..optimize.tree import ABANDONED, UNPLANTED, least_cost
    from ..optimize.turns import lower_cost
    from ..optimize.types import Session
    from ..store.model import copy_model, export_model
    from ..store.names import import_frozen
    from ..symmetry.schedule import fix_for_costs
    from ..theories.members import constraint_words
    from .call import Call, obey
    from .guard import Guard


@cython.final
@cython.cclass
class Oracle:
    """The solver is busy from its making until `close`. All calls share one time limit."""

    guard: Guard
    state: State
    is_open: cython.bint
    first_core: list[int] | None  # that it was opened for
    changing: cython.bint  # it stays set if a failure leaves the state in pieces
    start: cython.double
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
        s, self.is_open = self.state, False
        if core is None:
            core = self.first_core
        if self.changing:
            return self.guard.release(RuntimeError("a failure in the middle of a change"))
        try:
            close_session(s, address(self.session))
            s.assumptions.has_core, s.assumptions.core.size = True, 0
            for literal in core or ():
                push(address(s.assumptions.core), from_dense(literal))
        except BaseException as failure:
            self.guard.release(failure)
            raise
        s.stats.seconds += monotonic() - self.start
        s.limits.stop = False
        store_flag(address(s.limits.interrupted), False)
        s.incumbent.shown = self.session.best_cost >= 0
        self.guard.answer = (
            SATISFIABLE if s.incumbent.shown else UNSATISFIABLE if core is not None else UNDECIDED
        )
        self.guard.release(None)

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

    def limit_cost(self, rows: list[Any], guard: cython.int) -> None:
        """These linear constraints hold unless `guard` is true. They replace the last ones.

        Each has only an upper bound, of 0 or more, distinct variables and falling weights.
        """
        s = self.begin()
        drop_cost_limit(s, from_dense(guard))
        for row in rows:
            s.draft.literals.size = s.draft.weights.size = 0
            for index in range(len(row.literals)):
                draft_term(s, negate(from_dense(row.literals[index])), row.weights[index])
            add_native_linear(s, divide_draft(s, row.at_most), from_dense(guard), from_dense(guard))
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

    def words(self) -> int:
        """The size of the formula."""
        return self.state.arena.size + constraint_words(self.state)

    # Costs and the incumbent

    def set_question(
        self, assumptions: list[int], clauses: list[int], weights: list[int], kinds: list[int]
    ) -> None:
        """The user's assumptions, and at least one zero-terminated soft clause.

        The weights must be within the limit. Clauses of one kind have the same exact weight.
        """
        assumed, soft = read_literals(assumptions), copy_literals(clauses)
        s, costs = self.begin(), address(self.session.costs)
        extend(address(costs.literals), soft.copied.data, soft.size)
        for index in range(len(weights)):
            push_key(address(costs.weights), weights[index])
            push(address(costs.kinds), kinds[index])
        set_assumptions(s, assumed.data, assumed.size, True)
        s.purpose = WITH_OBJECTIVE
        fix_for_costs(s, costs)
        self.end()

    def cost(self) -> int:
        """Straight after SAT: of that model."""
        return cost_of_trail(self.state, address(self.session.costs))

    def satisfied(self) -> bytes:
        """Straight after SAT: a flag for each soft clause."""
        flags = bytearray(self.session.costs.weights.size)
        number: cython.Py_ssize_t = 0
        literals = cast(cython.pointer[cython.int], self.session.costs.literals.data)
        for literal in literals[: self.session.costs.literals.size]:
            if literal == 0:
                number += 1
            elif self.state.values[from_dense(literal)] > 0:
                flags[number] = True
        return bytes(flags)

    def adopt_model(self, cost: Weight) -> None:
        """Straight after SAT: that model, of this cost, becomes the incumbent."""
        s = self.begin()
        copy_model(s, address(s.incumbent.is_true))
        self.session.best_cost = cost
        self.end()

    def model(self) -> list[int]:
        """The incumbent, as the user sees it."""
        self.state.incumbent.shown = True
        try:
            return export_model(self.state)
        finally:
            self.state.incumbent.shown = False

    def holds(self, literal: cython.int) -> bool:
        """In the incumbent."""
        flags = self.state.incumbent.is_true
        return from_dense(literal) < flags.size and flags.data[from_dense(literal)] != 0

    def prefer(self, literals: list[int]) -> None:
        s = self.state
        for literal in literals:
            s.phases.preferred[variable_of(from_dense(literal))] = sign_of(from_dense(literal))

    def prefer_incumbent(self) -> None:
        s = self.begin()
        prefer_assignment(s, address(s.incumbent.is_true))
        self.end()

    def prefer_nothing(self) -> None:
        """Beyond the user's own preferences."""
        restore_preferences(self.state, address(self.session))

    # Searches on a copy of the formula

    def search_locally(self, assumptions: list[int], ticks: Count) -> bool:
        """If it beats the incumbent, what it found is preferred, for `solve` to try."""
        assumed = read_literals(assumptions)
        s = self.begin()
        with cython.nogil:
            improved = improve_locally(s, address(self.session), assumed.data, assumed.size, ticks)
        self.end()
        return improved

    def branch(
        self, assumptions: list[int], cutoff: Weight, ticks: Count
    ) -> tuple[int, bool] | None:
        """A turn of branch and bound, for soft clauses of one literal. None if it has given up.

        Returns a bound on the cost, and whether the trail now holds a model within the cutoff, for
        `solve` to confirm. The assumptions must stay the same.
        """
        assumed = read_literals(assumptions)
        s, tree = self.begin(), address(self.session.tree)
        with cython.nogil:
            assume_in_session(s, address(self.session), assumed.data, assumed.size, False)
            found = lower_cost(s, address(self.session), cutoff, ticks)
        self.end()
        if tree.stage == UNPLANTED or tree.stage == ABANDONED:
            return None
        return least_cost(tree), found

    def rotate(self, missing: cython.int, necessary: list[int], suspects: list[int]) -> list[int]:
        """Straight after a model of the other two: the suspects that prove to be necessary."""
        known, unknown = read_literals(necessary), read_literals(suspects)
        s = self.begin()
        find_necessary(s, address(self.session), from_dense(missing), known, unknown)
        self.end()
        return [dense_literal(lit) for lit in s.clause.data[: s.clause.size]]


@cython.cfunc
def open_oracle(guard: Guard, call: Call, for_core: cython.bint) -> Oracle:
    oracle = Oracle()
    s = guard.claim()
    oracle.guard, oracle.state, oracle.start = guard, s, monotonic()
    try:
        obey(s, call, oracle.start, NO_LIMIT)
        if for_core:
            core = s.assumptions.core
            oracle.first_core = [dense_literal(lit) for lit in core.data[: core.size]]
        open_session(s, address(oracle.session), for_core)
    except BaseException as failure:
        guard.release(failure)
        raise
    oracle.is_open = True
    return oracle
