"""The oracle of an optimisation: it also knows the costs and the incumbent."""

from typing import Any

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import load_flag
from cython.cimports.cpython.time import monotonic
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..arguments.batches import split_clauses
    from ..arguments.literals import Literals, copy_literals, read_literals
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_LIT
    from ..base.limits import NO_LIMIT
    from ..base.literals import dense_literal, from_dense, negate, positive, root_value
    from ..base.memory import extend, push, push_key, reserve_keys
    from ..base.names import find_literal
    from ..base.roles import is_eliminated, is_hidden
    from ..base.state import State
    from ..base.tables import WITH_OBJECTIVE
    from ..base.types import Count, Weight
    from ..constraints.add import add_native_linear
    from ..constraints.draft import divide_draft, draft_term
    from ..constraints.given import NATIVE_SUM, has_native_sums, remember_sum
    from ..constraints.store import drop_cost_limit
    from ..driver.assumptions import set_assumptions
    from ..optimize.cores import collect_cores
    from ..optimize.lookahead import lower_cost_by_lookahead
    from ..optimize.obvious import obvious_bound
    from ..optimize.session import (
        assume_in_session,
        cost_of_model,
        forget_copies,
        improve_locally,
        prefer_assignment,
        restore_preferences,
    )
    from ..optimize.trials import CONFLICTS_PER_TRIAL
    from ..optimize.turns import lower_cost
    from ..output.snapshot import take_table
    from ..relaxation.solutions import ABANDONED, EXHAUSTED, UNPLANTED
    from ..relaxation.tree import least_cost
    from ..store.model import copy_model, export_model, export_sparse_model
    from ..symmetry.schedule import fix_for_costs
    from .oracle import Oracle

GRACE = cython.declare(cython.const[cython.double], 0.2)  # in seconds
GRACE_PER_WORD = cython.declare(cython.const[cython.double], 1e-7)


@cython.final
@cython.cclass
class CostOracle(Oracle):
    # Costs and the incumbent

    def set_question(self, assumptions: list[int], clauses: list[int], kinds: list[int]) -> None:
        """The user's assumptions, and at least one zero-terminated soft clause.

        Clauses of one kind have the same exact weights.
        """
        assumed, soft = read_literals(assumptions), copy_literals(clauses)
        s, costs = self.begin(), address(self.session.costs)
        extend(address(costs.literals), soft.copied.data, soft.size)
        extend(address(self.session.level.literals), soft.copied.data, soft.size)
        for kind in kinds:
            push(address(costs.kinds), kind)
        set_assumptions(s, assumed.data, assumed.size, True)
        s.purpose = WITH_OBJECTIVE
        fix_for_costs(s, costs)
        self.end()

    def set_weights(self, level: list[int], all_open: list[int]) -> None:
        """By soft clause, each within the limit: of the present level, and of all open ones."""
        s, o = self.begin(), address(self.session)
        o.level.weights.size = o.costs.weights.size = 0
        for index in range(len(level)):
            push_key(address(o.level.weights), level[index])
            push_key(address(o.costs.weights), all_open[index])
        forget_copies(o)
        if o.best_cost >= 0:
            o.best_cost = cost_of_model(s, address(o.costs), address(s.incumbent.is_true))
        self.end()

    def obvious_bound(
        self, assumptions: list[int], literals: list[int], weights: list[int]
    ) -> tuple[int, list[int]]:
        """On the weights of the true literals, and the literals that would meet it."""
        assumed, cheapest = read_literals(assumptions), Literals()
        s, costs = self.begin(), address(self.session.by_literal)
        reserve_keys(costs, 2 * s.variables + 1)
        costs.size = 2 * s.variables
        memset(costs.data, 0, costs.size * sizeof(Weight))
        for index in range(len(literals)):
            costs.data[from_dense(literals[index])] += cast(Weight, weights[index])
        set_assumptions(s, assumed.data, assumed.size, True)
        bound = obvious_bound(s, costs, address(cheapest.copied))
        self.end()
        return bound, [dense_literal(lit) for lit in cheapest.copied.data[: cheapest.copied.size]]

    def cost(self) -> int:
        """Straight after SAT: of that model, at the present level."""
        return cost_of_model(self.state, address(self.session.level), cython.NULL)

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

    def adopt_model(self) -> None:
        """Straight after SAT: that model becomes the incumbent."""
        s, o = self.begin(), address(self.session)
        copy_model(s, address(s.incumbent.is_true))
        o.best_cost = cost_of_model(s, address(o.costs), cython.NULL)
        self.end()

    def model(self) -> list[int]:
        """The incumbent, as the user sees it."""
        self.state.incumbent.shown = True
        try:
            return export_model(self.state)
        finally:
            self.state.incumbent.shown = False

    def sparse_model(self) -> list[int]:
        self.state.incumbent.shown = True
        try:
            return export_sparse_model(self.state)
        finally:
            self.state.incumbent.shown = False

    def forget_decisions(self) -> None:
        """Or the next call would keep them, whatever is preferred."""
        backtrack(self.begin(), 0)
        self.end()

    def holds(self, literal: cython.int) -> bool:
        """In the incumbent."""
        flags = self.state.incumbent.is_true
        return from_dense(literal) < flags.size and flags.data[from_dense(literal)] != 0

    def prefer_incumbent(self) -> None:
        s = self.begin()
        prefer_assignment(s, address(s.incumbent.is_true))
        self.end()

    def prefer_nothing(self) -> None:
        """Beyond the user's own preferences."""
        restore_preferences(self.state, address(self.session))

    # Limits on the cost

    def limit_cost(self, rows: list[Any], guard: cython.int) -> None:
        """These linear constraints hold unless `guard` is true. They replace the last ones.

        Each has only an upper bound, of 0 or more, distinct variables and falling weights.
        """
        s = self.begin()
        drop_cost_limit(s, from_dense(guard))
        for row in rows:
            add_native_linear(s, draft_row(s, row), from_dense(guard), from_dense(guard))
        self.end()

    def limit_level(self, row: Any, guard: cython.int, is_named: cython.bint) -> None:
        """Such a constraint, for good. On variables that are all named, it counts as the user's."""
        s = self.begin()
        spare = draft_row(s, row)
        if is_named:
            remember_sum(s, NATIVE_SUM, spare, cython.NULL, 0)
        add_native_linear(s, spare, from_dense(guard), from_dense(guard))
        self.end()

    # Questions

    def find(self, literals: list[int]) -> list[int]:
        """As `take`, but only those that the search knows of, and it may still eliminate them."""
        found = [find_literal(self.state, literal) for literal in literals]
        return self.usable([dense_literal(lit) for lit in found if lit != NO_LIT])

    def usable(self, literals: list[int]) -> list[int]:
        """Those that may be assumed."""
        return [each for each in literals if not is_eliminated(self.state, abs(each) - 1)]

    def try_out(self, assumptions: list[int]) -> int:
        """A short call for what is likely a model. It may outlast the time limit by a moment."""
        s = self.state
        deadline = s.limits.deadline
        s.limits.deadline = max(deadline, monotonic() + GRACE + GRACE_PER_WORD * self.words())
        s.limits.stop = s.error is not None or load_flag(address(s.limits.interrupted))
        try:
            return self.solve(assumptions, conflicts_to_complete(s, assumptions), True)
        finally:
            s.limits.deadline, s.limits.poll_ticks = deadline, 0

    def cores(self, assumptions: list[int], conflicts: Count, ticks: Count) -> list[list[int]]:
        """Those that one pass of propagation finds."""
        assumed, found = read_literals(assumptions), Literals()
        s = self.begin()
        s.limits.conflicts = s.stats.conflicts + conflicts
        with cython.nogil:
            assume_in_session(s, address(self.session), assumed.data, assumed.size, False)
            collect_cores(s, address(found.copied), ticks)
            s.stats.ticks += assumed.size // 2
        s.limits.conflicts = NO_LIMIT
        self.end()
        return split_clauses(take_table(address(found.copied)))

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
        """A turn of branch and cut, at the present level. None if it has given up.

        Returns a bound on the cost, and whether the trail now holds a model within the cutoff, for
        `solve` to confirm. The assumptions must stay the same.
        """
        assumed = read_literals(assumptions)
        s, tree = self.begin(), address(self.session.tree)
        with cython.nogil:
            assume_in_session(s, address(self.session), assumed.data, assumed.size, False)
            found = lower_cost(s, address(self.session), cutoff, ticks)
        self.end()
        if tree.stage == ABANDONED:
            return None
        return 0 if tree.stage == UNPLANTED else least_cost(tree), found

    def look_ahead(
        self, assumptions: list[int], cutoff: Weight, ticks: Count
    ) -> tuple[int, bool] | None:
        """As `branch`, for the search with lookahead. It has no bound until it ends."""
        assumed = read_literals(assumptions)
        s, a = self.begin(), address(self.session.lookahead)
        with cython.nogil:
            assume_in_session(s, address(self.session), assumed.data, assumed.size, False)
            found = lower_cost_by_lookahead(s, address(self.session), cutoff, ticks)
        self.end()
        return None if a.stage == ABANDONED else (cutoff + 1 if a.stage == EXHAUSTED else 0, found)

    def explored(self) -> tuple[float, float]:
        """The share of all assignments that each of the two is done with."""
        return self.session.tree.explored, self.session.lookahead.explored

    def has_relaxation(self) -> bool:
        return self.session.tree.has_root

    def has_sums(self) -> bool:
        return has_native_sums(self.state)


@cython.cfunc
def conflicts_to_complete(s: State, assumptions: list[int]) -> Count:
    """An encoding's variables may take some search, also when all of the user's are assumed."""
    assumed = {abs(literal) - 1 for literal in assumptions}
    hidden: Count = 0
    whole: cython.bint = True
    for var in range(s.variables):
        if is_hidden(s, positive(var)):
            hidden += 1
        elif not is_eliminated(s, var) and root_value(s, positive(var)) == 0:
            whole = whole and var in assumed
    return NO_LIMIT if whole else CONFLICTS_PER_TRIAL + hidden


@cython.cfunc
def draft_row(s: State, row: Any) -> Weight:
    """Return what its false terms may weigh."""
    s.draft.literals.size = s.draft.weights.size = 0
    for index in range(len(row.literals)):
        draft_term(s, negate(from_dense(row.literals[index])), row.weights[index])
    return divide_draft(s, row.at_most)
