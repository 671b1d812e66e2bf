"""The engine as the *oracle* of a strategy that is written in Python and makes many calls.

It speaks in dense literals, so that the strategy can use hidden variables. Those are *held* until
the end, when all are made true. Each clause that the strategy adds must have one of them unnegated:
then the formula is as it was, and what was learned about it stays.
"""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free, store_flag
from cython.cimports.cpython.time import monotonic
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..assignments.local_search import release_local_search, search_locally
    from ..assignments.rotation import TICKS_PER_ROTATION, rotate
    from ..assignments.table import (
        MOVABLE,
        PINNED,
        SUSPECT,
        enter_plain_clause,
        finish_table,
        pin_fixed_variables,
        release_table,
        start_table,
    )
    from ..backtracking.undo import backtrack
    from ..base.constants import FROZEN, SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.constraints import Weight
    from ..base.effort import end_effort
    from ..base.limits import NO_LIMIT, poll
    from ..base.literals import (
        dense_literal,
        from_dense,
        negate,
        positive,
        sign_of,
        variable_of,
        with_sign,
    )
    from ..base.memory import push, push_key
    from ..base.state import State
    from ..base.sums import Costs, LocalSearch, Table
    from ..base.tree import Tree
    from ..base.types import Count, Done, Vector
    from ..base.user_literals import Literals, read_literals
    from ..driver.assumptions import propagate_assumptions, set_assumptions
    from ..driver.branching import lower_cost, refute_premises
    from ..driver.clauses import admit_clause, catch_up
    from ..driver.constraints import add_native_linear, leave_symmetry
    from ..driver.cores import find_core
    from ..driver.incumbent import (
        cost_of_trail,
        drop_cost_limit,
        prefer_assignment,
        start_from_preferences,
    )
    from ..driver.loop import solve
    from ..driver.recycling import recycle_if_due, release_hidden
    from ..relaxation.tree import (
        ABANDONED,
        EXHAUSTED,
        SOLUTION_FOUND,
        UNPLANTED,
        least_cost,
        release_tree,
    )
    from ..store.model import copy_model, export_model
    from ..store.names import add_hidden_variable, import_frozen
    from ..store.record import withdraw_fixing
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
    held: Vector
    preferences: Vector  # the user's preferred literals
    had_preferences: cython.bint
    constraint: Vector  # of the call that the core is about
    constrained: cython.bint
    costs: Costs
    best_cost: Weight  # of the incumbent, or -1
    table: Table
    local: LocalSearch
    tree: Tree

    def __del__(self) -> None:
        """Ctrl-C may strike before the caller holds it."""
        if self.is_open:
            self.close(None)

    def __dealloc__(self) -> None:
        free(self.held.data)
        free(self.preferences.data)
        free(self.constraint.data)
        free(self.costs.literals.data)
        free(self.costs.weights.data)
        release_table(address(self.table))
        release_local_search(address(self.local))
        release_tree(address(self.tree))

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
            leave_oracle(self, core)
        except BaseException as failure:
            self.guard.release(failure)
            raise
        s.incumbent.shown = self.best_cost >= 0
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
        s = self.begin()
        leave_symmetry(s)
        var = add_hidden_variable(s)
        s.roles[var] |= FROZEN
        push(address(self.held), var)
        self.end()
        return var + 1

    def add_clauses(self, literals: list[int]) -> None:
        """Zero-terminated, each with distinct variables."""
        s = self.begin()
        s.effort.words += len(literals)
        s.recycling.waste += len(literals)
        s.stats.ticks += len(literals)
        s.clause.size = 0
        for literal in literals:
            if literal != 0:
                push(address(s.clause), from_dense(literal))
            else:
                admit_clause(s, 0, False)
                s.clause.size = 0
        self.end()

    def limit_cost(self, rows: list[Any], guard: cython.int) -> None:
        """These linear constraints hold unless `guard` is true. They replace the last ones.

        Each has only an upper bound, of 0 or more, distinct variables and falling weights.
        """
        s = self.begin()
        c = address(s.constraints)
        drop_cost_limit(s, from_dense(guard))
        for row in rows:
            c.draft.size = c.draft_weights.size = 0
            for index in range(len(row.literals)):
                push(address(c.draft), negate(from_dense(row.literals[index])))
                push_key(address(c.draft_weights), row.weights[index])
            add_native_linear(s, row.at_most, from_dense(guard), from_dense(guard))
        self.end()

    # Questions

    def solve(self, assumptions: list[int], conflicts: Count) -> int:
        assumed = read_literals(assumptions)
        answer: cython.int = UNDECIDED
        s = self.begin()
        s.limits.conflicts = s.stats.conflicts + conflicts
        with cython.nogil:
            set_assumptions(s, assumed.data, assumed.size, True)
            s.assumptions.constrained = self.constrained
            for lit in self.constraint.data[: self.constraint.size]:
                push(address(s.assumptions.constraint), lit)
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
        set_assumptions(s, assumed.data, assumed.size, True)
        consistent: cython.bint = not catch_up(s) or propagate_assumptions(s, False)
        self.end()
        last = from_dense(assumptions[len(assumptions) - 1])
        if not consistent:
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
        return self.state.arena.size + self.state.constraints.terms

    # Costs and the incumbent

    def set_costs(self, clauses: list[int], weights: list[int]) -> None:
        """Zero-terminated soft clauses, at least one. Their weights must be within the limit."""
        for literal in clauses:
            push(address(self.costs.literals), cast(cython.int, literal))
        for weight in weights:
            push_key(address(self.costs.weights), weight)

    def cost(self) -> int:
        """Straight after SAT: of that model."""
        return cost_of_trail(self.state, address(self.costs))

    def satisfied(self) -> bytes:
        """Straight after SAT: a flag for each soft clause."""
        flags = bytearray(self.costs.weights.size)
        number: cython.Py_ssize_t = 0
        literals = cast(cython.pointer[cython.int], self.costs.literals.data)
        for literal in literals[: self.costs.literals.size]:
            if literal == 0:
                number += 1
            elif self.state.values[from_dense(literal)] > 0:
                flags[number] = True
        return bytes(flags)

    def adopt_model(self, cost: Weight) -> None:
        """Straight after SAT: that model, of this cost, becomes the incumbent."""
        s = self.begin()
        copy_model(s, address(s.incumbent.is_true))
        self.best_cost = cost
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
        s = self.state
        memset(s.phases.preferred, 0, s.variables)
        for lit in self.preferences.data[: self.preferences.size]:
            s.phases.preferred[variable_of(lit)] = sign_of(lit)

    # Searches on a copy of the formula

    def search_locally(self, assumptions: list[int], ticks: Count) -> bool:
        """From the preferred phases. If it beats the incumbent, prefer that, for `solve` to try."""
        assumed = read_literals(assumptions)
        s, t, costs = self.begin(), address(self.table), address(self.costs)
        improved: cython.bint = False
        best: Weight = self.best_cost if self.best_cost >= 0 else NO_LIMIT
        with cython.nogil:
            start_from_preferences(s, t, costs, assumed.data, assumed.size)
            s.effort.start, s.effort.limit = s.stats.ticks, s.stats.ticks + ticks
            improved = search_locally(s, t, address(self.local), costs, best)
            end_effort(s, address(s.effort.assignments))
            if improved:
                prefer_assignment(s, address(self.local.best))
        self.end()
        return improved

    def branch(
        self, assumptions: list[int], cutoff: Weight, ticks: Count
    ) -> tuple[int, bool] | None:
        """A turn of branch and bound, for soft clauses of one literal. None if it has given up.

        Returns a bound on the cost, and whether the trail now holds a solution within the cutoff,
        for `solve` to complete. The assumptions must stay the same, and after a solution the cutoff
        must fall.
        """
        assumed = read_literals(assumptions)
        s, tree = self.begin(), address(self.tree)
        with cython.nogil:
            set_assumptions(s, assumed.data, assumed.size, True)
            lower_cost(s, tree, address(self.costs), cutoff, ticks)
            if tree.stage == EXHAUSTED and self.best_cost < 0:  # so the cutoff excluded nothing
                refute_premises(s, tree)
        self.end()
        if tree.stage == UNPLANTED or tree.stage == ABANDONED:
            return None
        return least_cost(tree), tree.stage == SOLUTION_FOUND

    def rotate(self, missing: cython.int, necessary: list[int], suspects: list[int]) -> list[int]:
        """Straight after a model of the other two: the suspects that prove to be necessary."""
        if self.state.theory.connected or self.state.constraints.xors.size > 0:
            return []
        found = Literals()  # owns the memory
        s, t = self.begin(), address(self.table)
        if t.variables == 0:
            start_table(s, t)
            if self.constrained:
                enter_plain_clause(t, self.constraint.data, self.constraint.size)
            finish_table(s, t)
        copy_model(s, address(t.is_true))
        pin_fixed_variables(s, t)
        for literal in suspects:
            if t.states.data[abs(literal) - 1] == MOVABLE:
                t.states.data[abs(literal) - 1] = SUSPECT
        for literal in [missing, *necessary]:
            t.states.data[abs(literal) - 1] = PINNED
        s.effort.start, s.effort.limit = s.stats.ticks, s.stats.ticks + TICKS_PER_ROTATION
        rotate(s, t, from_dense(missing), address(found.copied), 0)
        end_effort(s, address(s.effort.assignments))
        self.end()
        return [dense_literal(lit) for lit in found.copied.data[: found.copied.size]]


@cython.cfunc
def open_oracle(guard: Guard, call: Call, for_core: cython.bint) -> Oracle:
    oracle = Oracle()
    s = guard.claim()
    oracle.guard, oracle.state, oracle.start, oracle.best_cost = guard, s, monotonic(), -1
    try:
        obey(s, call, oracle.start, NO_LIMIT)
        withdraw_fixing(s)
        s.incumbent.is_true.size = 0
        if for_core:
            oracle.first_core = []
            for lit in s.assumptions.core.data[: s.assumptions.core.size]:
                oracle.first_core.append(dense_literal(lit))
        oracle.constrained = for_core and s.assumptions.constrained
        for lit in s.assumptions.constraint.data[
            : s.assumptions.constraint.size if for_core else 0
        ]:
            push(address(oracle.constraint), lit)
        for var in range(s.variables if s.phases.has_preferences else 0):
            if s.phases.preferred[var] != 0:
                push(address(oracle.preferences), with_sign(var, s.phases.preferred[var]))
    except BaseException as failure:
        guard.release(failure)
        raise
    # That also keeps symmetry from removing models.
    oracle.had_preferences, s.phases.has_preferences = s.phases.has_preferences, True
    oracle.is_open = True
    return oracle


@cython.cfunc
def leave_oracle(oracle: Oracle, core: list[int] | None) -> Done:
    s = oracle.state
    oracle.prefer_nothing()
    s.phases.has_preferences = oracle.had_preferences
    if oracle.held.size > 0:
        backtrack(s, 0)
        for var in oracle.held.data[: oracle.held.size]:
            release_hidden(s, positive(var))
        recycle_if_due(s, NO_LIMIT, 0)
    s.assumptions.has_core, s.assumptions.core.size = True, 0
    for literal in core or ():
        push(address(s.assumptions.core), from_dense(literal))
    s.stats.seconds += monotonic() - oracle.start
    s.limits.stop = False
    store_flag(address(s.limits.interrupted), False)
