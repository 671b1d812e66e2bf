"""The engine as Python sees it. Arguments are read in full before the state is touched."""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import store_flag
from cython.cimports.cpython.time import monotonic
from cython.cimports.libc.math import INFINITY

from chronosat.errors import SolverStateError

if not cython.compiled:
    from ..arguments.batches import read_clauses
    from ..arguments.literals import Literals, checked_literal, read_literals, read_variables
    from ..backtracking.undo import backtrack
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.levels import root_size
    from ..base.limits import NO_LIMIT, start_limits
    from ..base.literals import variable_of
    from ..base.memory import push
    from ..base.names import export_literal
    from ..base.roles import active_variables, is_hidden
    from ..base.state import State
    from ..base.tables import Options
    from ..base.types import Count
    from ..calls.helping import copy_leader, help_leader
    from ..calls.lifecycle import OwnedState, initialize, release
    from ..calls.solve import solve
    from ..cdcl.phases import note_steered, set_phases
    from ..constraints.decomposition import encode_everything
    from ..driver.assumptions import set_assumptions, set_constraint
    from ..driver.clauses import add_clause, add_clauses, catch_up, clear_backlog
    from ..driver.cores import find_core
    from ..driver.leading import begin_leading, end_leading
    from ..driver.propagation import CONSULTING, propagate_assumptions
    from ..driver.recycling import enter_scope, withdraw_scope
    from ..driver.rounds import simplify_exhaustively
    from ..output.observer import export_assigned, export_head, export_trail
    from ..output.proof import start_proof
    from ..output.proof_file import flush_proof
    from ..output.snapshot import take_snapshot, take_table
    from ..root.changes import propagate_root
    from ..store.export import export_formula, export_learned, export_remainder
    from ..store.extension import reactivate_all
    from ..store.heap import set_rank
    from ..store.model import export_model, export_sparse_model, is_true
    from ..store.names import import_frozen
    from ..store.order import rebuild_order
    from ..store.scopes import export_scope
    from ..symmetry.withdrawal import withdraw_fixing
    from ..theories.propagator import (
        connect_propagator,
        disconnect_propagator,
        number_connected_literals,
        set_callbacks,
    )
    from .call import Call, make_call, obey
    from .constraints import CheckedConstraint, add_constraint
    from .enumeration import Enumeration, start_enumeration
    from .exchange import Exchange, join_exchange
    from .guard import Guard, allowed, check_not_sealed
    from .kept_model import KeptModel, keep_model
    from .oracle import Oracle, open_oracle, resume_oracle
    from .oracle_for_costs import CostOracle
    from .oracle_for_wishes import WishOracle

# Shorter batches are added faster than the GIL can change hands.
LITERALS_WORTH_RELEASING_GIL = cython.declare(cython.const[cython.size_t], 10000)


@cython.cclass
class Engine:
    state: State
    guard: Guard
    natives: list[list[Any]]  # as they were given, for copies: outside the scopes, and in each
    ranked: dict[int, Any]  # the priorities
    additions: Count  # calls that have added to the formula
    last_addition: Count  # the number of the last that is not withdrawn
    additions_outside: list[int]  # that number at each `push`
    connections: Count  # changes of the propagator

    def __init__(self, options: dict[str, int], proof_file: object) -> None:
        self.state = OwnedState()
        self.natives, self.ranked, self.additions_outside = [[]], {}, []
        self.guard = Guard()
        self.guard.state = self.state
        self.state.options = cast(Options, options)
        self.state.proof_file, self.state.lemmas = proof_file, []
        if proof_file is not None:
            start_proof(self.state)
        initialize(self.state)

    def start_call(self, time_limit: Any = None) -> Call:
        return make_call(self.guard, time_limit)

    def add_clause(self, literals: Any) -> None:
        if self.state.proof.lrat or self.state.proof.input_closed:
            return self.add_clauses([literals])
        clause = read_literals(literals)
        s = self.guard.claim()
        self.note_addition()
        try:
            add_clause(s, clause.data, clause.size)
        except BaseException as failure:
            self.guard.release(failure)
            raise
        self.guard.release(None)

    def add_clauses(self, clauses: Any, call: Call | None = None) -> None:
        """What a stop leaves undone is left to the next call that needs the clauses."""
        if call is None:
            call = make_call(self.guard, None)
        batch = read_clauses(clauses)
        if self.state.proof.input_closed and batch.size > 0:
            raise SolverStateError(
                "LRAT numbers all input clauses first, so none can be added after a solve; "
                "a DRAT proof allows it"
                if self.state.proof.lrat
                else "no clause can be added after seal()"
            )
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            if batch.size > 0:
                self.note_addition()
            if batch.size < LITERALS_WORTH_RELEASING_GIL:
                add_clauses(s, batch.data, batch.size)
            else:
                with cython.nogil:
                    add_clauses(s, batch.data, batch.size)

    def add_constraints(self, constraints: list[Any]) -> None:
        """All or none of them. A linear one must be `reduced`, so that its numbers fit."""
        checked = [CheckedConstraint(constraint) for constraint in constraints]
        if self.guard.idle_state().proof.input_closed:
            raise SolverStateError("no constraint can be added after seal()")
        s: State
        with self.guard as s:
            start_limits(s, monotonic(), INFINITY, NO_LIMIT)
            self.note_addition()
            for index in range(len(checked)):
                if add_constraint(s, checked[index]):
                    self.natives[len(self.natives) - 1].append(constraints[index])

    @cython.cfunc
    @cython.exceptval(check=False)
    def note_addition(self) -> cython.void:
        self.last_addition = self.additions = self.additions + 1

    def highest_private(self) -> int:
        """The names above it are free for private variables. `pop` frees those of its scope."""
        return self.state.names.highest_private

    def push(self) -> None:
        s: State
        with self.guard as s:
            withdraw_fixing(s)
            while s.backlog.size > 0 and s.error is None:  # those clauses belong outside
                start_limits(s, monotonic(), INFINITY, NO_LIMIT)
                clear_backlog(s)
            if s.error is None:
                enter_scope(s)
                self.natives.append([])
                self.additions_outside.append(self.last_addition)

    def pop(self) -> None:
        if self.guard.idle_state().scopes.selectors.size == 0:
            raise SolverStateError("there is no scope to pop: each pop needs a push before it")
        s: State
        with self.guard as s:
            start_limits(s, monotonic(), INFINITY, NO_LIMIT)
            s.backlog.size, self.last_addition = 0, self.additions_outside.pop()
            terms: Count = 0
            for constraint in self.natives.pop():
                terms += len(constraint.literals)
            withdraw_scope(s, terms, self.guard.listings > 0)

    def depth(self) -> int:
        """The scopes that are open."""
        return len(self.natives) - 1

    def layers(self) -> list[tuple[bytes, list[Any]]]:
        """What `export` lacks: the constraints, and then each scope's clauses and constraints."""
        s = self.guard.idle_state()
        clauses = Literals()  # owns the memory
        layers = [(b"", self.natives[0][:])]
        for depth in range(s.scopes.selectors.size):
            export_scope(s, depth, address(clauses.copied))
            layers.append((take_table(address(clauses.copied)), self.natives[depth + 1][:]))
        return layers

    def set_priorities(self, priorities: dict[int, Any]) -> None:
        """Only the heap can order by them, so the search stays in stable mode."""
        variables = allowed(self.state, read_variables(priorities))
        merged = self.ranked | priorities
        ordered = sorted({0, *merged.values()})
        zero = ordered.index(0)
        ranks = {number: rank - zero for rank, number in enumerate(ordered)}
        s: State
        with self.guard as s:
            if variables.size > 0:
                withdraw_fixing(s)
                backtrack(s, 0)
                self.ranked, s.stable = merged, True
                for variable, number in merged.items():
                    var = variable_of(import_frozen(s, variable))
                    set_rank(s, var, ranks[number])
                    note_steered(s, var)
                rebuild_order(s)

    def priorities(self) -> dict[int, Any]:
        return dict(self.ranked)

    def learned(self, longest: Count) -> bytes:
        clauses = Literals()  # owns the memory
        export_learned(self.guard.idle_state(), longest, address(clauses.copied))
        return take_table(address(clauses.copied))

    def encode_constraints(self, call: Call, keep: Any, binary: cython.bint) -> bool:
        """Leave only clauses, and freeze the variables `keep`.

        False if it was stopped. Otherwise `simplify` and `remainder` may follow, but nothing else.
        """
        kept = read_variables(keep)
        complete: cython.bint = False
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            with cython.nogil:
                for variable in kept.data[: kept.size]:
                    import_frozen(s, variable)
                complete = catch_up(s) and propagate_root(s) and encode_everything(s, binary)
        return complete or s.inconsistent

    def simplify(self, call: Call) -> None:
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            with cython.nogil:
                simplify_exhaustively(s, 0, 0)

    def remainder(self) -> bytes:
        """The clauses that are left. It renumbers the hidden variables, so no call may follow."""
        clauses = Literals()  # owns the memory
        export_remainder(self.guard.idle_state(), address(clauses.copied))
        return take_table(address(clauses.copied))

    def oracle(self, call: Call) -> CostOracle:
        oracle = CostOracle()
        open_oracle(oracle, self.guard, call, False)
        return oracle

    def resume(self, oracle: Oracle, call: Call) -> bool:
        """False if its session has ended since it was paused."""
        return resume_oracle(self.guard, oracle, call)

    def oracle_for_core(self, call: Call) -> Oracle:
        """After UNSAT. Its calls keep that call's `constraint`."""
        oracle = Oracle()
        open_oracle(oracle, self.guard, call, True)
        return oracle

    def oracle_for_wishes(self, call: Call) -> WishOracle:
        oracle = WishOracle()
        open_oracle(oracle, self.guard, call, False)
        return oracle

    def edition(self) -> tuple[int, int]:
        """It compares equal only while the formula is the same, or is so again after a `pop`."""
        self.guard.idle_state()
        return self.last_addition, self.connections

    def seal(self) -> None:
        s = self.guard.idle_state()
        s.proof.input_closed = True
        s.proof.sealed = s.proof.enabled

    def declare_variables(self, count: Any) -> None:
        """This changes nothing that the search reads, so a propagator may call it."""
        highest = checked_literal(count)
        s = self.state if self.state.propagator.calling else self.guard.idle_state()
        check_not_sealed(s, highest)
        s.names.highest = max(s.names.highest, highest)

    def highest_variable(self) -> int:
        return self.state.names.highest

    def set_phases(self, literals: Any) -> None:
        phases = allowed(self.state, read_literals(literals))
        s: State
        with self.guard as s:
            if phases.size > 0:
                withdraw_fixing(s)
            set_phases(s, phases.data, phases.size)

    def solve(
        self,
        call: Call,
        assumptions: Any,
        constraint: Any,
        conflicts: Count,
        propagations: Count,
        race: object = None,
    ) -> int:
        """A `race` is told to `start` helpers once the call proves hard. The caller ends it."""
        assumed = allowed(self.state, read_literals(assumptions))
        clause: Literals = assumed
        if constraint is not None:
            clause = allowed(self.state, read_literals(constraint))
        answer: cython.int = UNDECIDED
        s = self.guard.claim()
        try:
            start = monotonic()
            obey(s, call, start, conflicts)
            s.limits.propagations = s.stats.propagations + propagations
            if s.checking:
                s.lemmas = []
            if race is not None:
                begin_leading(s, race)
            with cython.nogil:
                set_assumptions(s, assumed.data, assumed.size, False)
                if constraint is not None:
                    set_constraint(s, clause.data, clause.size)
                answer = solve(s)
            if race is not None:
                end_leading(s)
            s.stats.seconds += monotonic() - start
            s.limits.stop = s.extension.extended = False
            store_flag(address(s.limits.interrupted), False)
        except BaseException as failure:
            self.guard.release(failure)
            raise
        self.guard.release(None)
        self.guard.answer = answer
        self.guard.has_model |= answer == SATISFIABLE
        return answer

    def model(self) -> list[int]:
        return export_model(self.guard.state_after(SATISFIABLE))

    def keep_model(self) -> KeptModel:
        return keep_model(self.guard)

    def sparse_model(self) -> list[int]:
        return export_sparse_model(self.guard.state_after(SATISFIABLE))

    def last_model(self) -> list[int] | None:
        """As `sparse_model`, if `solve` found the last one. A change since may have altered it."""
        s = self.guard.idle_state()
        if not self.guard.has_model:
            return None
        s.extension.extended &= self.guard.answer == SATISFIABLE
        return export_sparse_model(s)

    def falsified(self, clauses: Any) -> list[int]:
        """After SAT: the places of those that the model breaks. They may have private variables."""
        s = self.guard.state_after(SATISFIABLE)
        places = []
        for place, clause in enumerate(clauses):
            for literal in clause:
                if is_true(s, literal):
                    break
            else:
                places.append(place)
        return places

    def value(self, literal: Any) -> bool:
        checked = checked_literal(literal)
        return is_true(self.guard.state_after(SATISFIABLE), checked)

    def core(self) -> list[int]:
        s = self.guard.state_after(UNSATISFIABLE)
        with self.guard:
            find_core(s)
        self.guard.answer = UNSATISFIABLE
        core = s.assumptions.core
        return [export_literal(s, lit) for lit in core.data[: core.size] if not is_hidden(s, lit)]

    def implied(self, assumptions: Any) -> Any:
        if not self.propagate(assumptions, False):
            return None
        return export_assigned(self.state, 0, self.state.trail.size, 0)

    def consequences(self, assumptions: Any) -> Any:
        """As `implied`, but with the propagator's help and without level 0."""
        if not self.propagate(assumptions, True):
            return None
        return export_assigned(self.state, root_size(self.state), self.state.trail.size, 1)

    @cython.cfunc
    def propagate(self, assumptions: Any, with_propagator: cython.bint) -> cython.bint:
        assumed = allowed(self.state, read_literals(assumptions))
        answer: cython.int = UNDECIDED
        s: State
        with self.guard as s:
            start_limits(s, monotonic(), INFINITY, NO_LIMIT)
            withdraw_fixing(s)
            s.extension.forbidden = True  # or propagation would miss what they imply
            reactivate_all(s)
            while not catch_up(s) and s.error is None:
                start_limits(s, monotonic(), INFINITY, NO_LIMIT)
            if s.error is None:
                set_assumptions(s, assumed.data, assumed.size, False)
                manner = CONSULTING if with_propagator else 0
                while (answer := propagate_assumptions(s, manner)) == UNDECIDED and s.error is None:
                    start_limits(s, monotonic(), INFINITY, NO_LIMIT)
        return answer == SATISFIABLE

    def clause_count(self) -> int:
        """The irredundant clauses of two or more literals."""
        s = self.guard.idle_state()
        return 0 if s.inconsistent else s.irredundant

    def enumerate(self, call: Call, variables: Any, assumptions: Any) -> Enumeration:
        assumed = allowed(self.state, read_literals(assumptions))
        if variables is None:
            highest = self.state.names.highest
            for literal in assumed.data[: assumed.size]:
                highest = max(highest, abs(literal))
            variables = range(1, highest + 1)
        projection = allowed(self.state, read_variables(variables))
        return start_enumeration(self.guard, self.natives, projection, assumed, call)

    def connect(self, callbacks: dict[str, Any], variables: Any) -> None:
        connected = read_variables(variables)
        s = self.guard.idle_state()
        if s.propagator.connected:
            raise SolverStateError("a propagator is connected already; disconnect it first")
        with self.guard:
            withdraw_fixing(s)
            self.connections += 1
            set_callbacks(s, callbacks)
            connect_propagator(s, connected.data, connected.size)
            number_connected_literals(s)

    def disconnect(self) -> None:
        s: State
        with self.guard as s:
            self.connections += s.propagator.connected
            set_callbacks(s, {})
            disconnect_propagator(s)

    def export(self) -> tuple[bytes, list[int]]:
        """The formula as flat 32-bit literals, and the preferred phases."""
        s = self.guard.idle_state()
        formula = Literals()  # owns the memory
        export_formula(s, address(formula.copied))
        phases = [
            s.phases.preferred[var] * s.names.of_variable[var]
            for var in range(s.variables)
            if s.phases.preferred[var] != 0
        ]
        return take_table(address(formula.copied)), phases

    def statistics(self) -> dict[str, Any]:
        s = self.state
        s.stats.remaining_variables = active_variables(s)
        s.stats.stored_clauses = s.clauses.size
        figures = s.stats
        figures.ticks += s.fixing.budget.ticks
        figures.inprocessing_ticks += s.fixing.budget.ticks
        return cast(dict, figures)

    def features(self) -> int:
        """Of the last search, with a bit for each of `chronosat.features.FEATURES`."""
        return self.state.last_features

    def join_race(self, call: Call, leader: State, exchange: Exchange, number: cython.uint) -> None:
        """A new engine becomes a copy of the leader, which has asked for that and waits."""
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            with cython.nogil:
                copy_leader(s, leader)
            join_exchange(leader, exchange, 0, leader.variables)
            join_exchange(s, exchange, number, leader.variables)

    def help(self) -> None:
        """Search until the race ends. An answer goes to the leader."""
        s: State
        with self.guard as s, cython.nogil:
            help_leader(s)

    def interrupt(self) -> None:
        self.guard.interrupts += 1
        store_flag(address(self.state.limits.interrupted), True)

    def close(self) -> None:
        if self.guard.busy:
            self.guard.idle_state()
        try:
            if self.guard.damage is None and not self.state.released:
                flush_proof(self.state)
        finally:
            if self.guard.paused is not None:
                self.guard.paused.discard()
                self.guard.paused = None
            release(self.state)
            set_callbacks(self.state, {})

    def is_closed(self) -> bool:
        return self.state.released

    def observe(self, observer: object, decisions: Any) -> None:
        """Call `observer(event, literal, level, clause)` at each step; force the next decisions."""
        script = allowed(self.state, read_literals(decisions))
        s: State
        with self.guard as s:
            withdraw_fixing(s)
            s.observer = observer
            s.tracing = observer is not None
            s.script.size = 0
            for index in range(script.size, 0, -1):
                push(address(s.script), import_frozen(s, script.data[index - 1]))

    def trail(self) -> tuple[list[Any], int]:
        """The trail and its propagation head. An observer may ask in the middle of a search."""
        if self.state.released:
            self.guard.idle_state()
        return export_trail(self.state), export_head(self.state)

    def snapshot(self) -> dict[str, Any]:
        """The tables that `check_with` hands out. An observer may ask for them too."""
        if self.state.released or self.guard.damage is not None:
            self.guard.idle_state()
        return take_snapshot(self.state)

    def check_with(self, checker: object) -> None:
        """Call `checker(tables)` with a snapshot wherever the invariants must hold."""
        s = self.guard.idle_state()
        s.checker = checker
        s.checking = checker is not None

    def lemmas(self) -> list[Any]:
        """While it checks: the terms and degree of each constraint that the last call derived."""
        return self.state.lemmas
