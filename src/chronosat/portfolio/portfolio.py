"""`jobs=N`: engines on threads of their own race for each answer, and share what they learn.

The *leader* runs on the caller's thread, with the options as given, and serves every other call.
The *helpers* are made when a search first proves hard, so easy calls cost what they do alone.
"""

from __future__ import annotations

import threading
from array import array
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from time import monotonic
from typing import Any, BinaryIO, SupportsIndex

from ..backend import NO_LIMIT, Backend, Clauses, Layer, Literals, add_layers
from ..constraints import Constraint
from ..engine._native import Call, Engine, Enumeration, KeptModel, Oracle, flatten
from ..errors import SolverStateError
from ..features import require
from ..formats._proof_writer import SharedFile
from .race import UNKNOWN, Question, Race, ask

# Helpers take these in turn, and each a seed of its own. An option that the user named stays.
_VARIATIONS: tuple[dict[str, Any], ...] = (
    {"initial_phase": False, "factor": False},  # clauses with added variables cannot be shared
    {"mode": "focused", "strategy": "ncb"},
    {"mode": "stable", "strategy": "escb", "chrono_levels": 10, "initial_phase": False},
    {"mode": "stable", "strategy": "rscb", "eliminate": False, "factor": False},
    {"mode": "focused", "reuse_trail": True, "initial_phase": False},
    {"mode": "stable", "target_phases": False, "restart_interval": 128},
    {"strategy": "wcb", "chrono_levels": 0},
)
_LEADERS_OWN = ("fixed_variables", "remaining_variables", "solves", "seconds")

MakeEngine = Callable[[Mapping[str, Any], Any], Engine]


class Portfolio(Backend):
    def __init__(
        self,
        options: Mapping[str, Any],
        named: Mapping[str, Any],
        proof_file: BinaryIO | None,
        make_engine: MakeEngine,
    ) -> None:
        self._options, self._named, self._make_engine = options, named, make_engine
        self._proof = None if proof_file is None else SharedFile(proof_file)
        self._leader = make_engine(options, self._proof)
        self._winner: tuple[Engine, int] | None = None  # a helper, and the leader's revision then
        self._helpers: list[Engine] = []
        self._news = array("i")  # the clauses that the helpers have yet to get
        self._new_phases: list[SupportsIndex] = []
        self._claiming, self._in_use = threading.Lock(), False
        self._race: Race | None = None
        self._corrections = {"solves": 0, "seconds": 0.0}  # to the leader's figures

    @contextmanager
    def _alone(self) -> Iterator[None]:
        """Ctrl-C can strike after any call, so no call comes between the claim and its record."""
        claimed = False
        try:
            with self._claiming:
                if self._in_use:
                    raise SolverStateError(
                        "the solver is busy: it cannot be used from two threads at once"
                    )
                self._in_use = claimed = True
            self._end_race()  # a second Ctrl-C may have cut that short
            yield
        finally:
            if claimed:
                self._in_use = False

    def add_clause(self, literals: Literals) -> None:
        self.add_clauses([literals])

    def add_clauses(self, clauses: Clauses) -> None:
        batch = array("i", flatten(clauses)) if self._helpers else None
        with self._alone():
            news = len(self._news)
            try:
                if batch is not None and self._helpers:
                    self._news += batch
                self._leader.add_clauses(clauses if batch is None else batch)
            except SolverStateError:
                del self._news[news:]
                raise
            except BaseException:  # the leader may have the batch or not, so ask it afresh
                self._dismiss_helpers()
                raise

    def add_constraints(self, constraints: list[Constraint]) -> None:
        self._tell_all(lambda engine: engine.add_constraints(constraints))

    def push(self) -> None:
        self._tell_all(Engine.push)

    def pop(self) -> None:
        self._tell_all(Engine.pop)

    def set_priorities(self, priorities: dict[int, float]) -> None:
        self._tell_all(lambda engine: engine.set_priorities(priorities))

    def _tell_all(self, change: Callable[[Engine], None]) -> None:
        """Change the leader, and then each helper once it has caught up with the clauses."""
        with self._alone():
            try:
                change(self._leader)
                for helper in self._helpers:
                    helper.add_clauses(self._news)
                    change(helper)
            except SolverStateError:
                raise
            except BaseException:  # each may have the change or not
                self._dismiss_helpers()
                raise
            self._news = array("i")

    def set_phases(self, literals: Literals) -> None:
        phases = list(literals)
        with self._alone():
            self._leader.set_phases(phases)
            self._new_phases += phases if self._helpers else ()

    def declare_variables(self, count: int) -> None:
        with self._alone():
            self._leader.declare_variables(count)
            self._answering.declare_variables(count)

    def solve(
        self,
        call: Call,
        assumptions: Literals,
        constraint: Literals | None,
        conflicts: int,
        propagations: int,
    ) -> int:
        """The limits on conflicts and propagations are the leader's."""
        clause = None if constraint is None else list(constraint)
        question = Question(call, list(assumptions), clause)
        alone = min(conflicts, self._options["share_interval"])
        with self._alone():
            end = propagations + self._propagations() if propagations < NO_LIMIT else None
            answer = ask(self._leader, question, alone, propagations)
            if answer == UNKNOWN and conflicts > alone and not call.is_over():
                left = NO_LIMIT if end is None else end - self._propagations()
                if left > 0:
                    with self._as_same_search():
                        answer = self._run_race(question, conflicts - alone, left)
        return answer

    @contextmanager
    def _as_same_search(self) -> Iterator[None]:
        """A race counts as no new search, and all of its time counts, not only the leader's."""
        before, start = self._leader.statistics(), monotonic()
        try:
            yield
        finally:
            after = self._leader.statistics()
            self._corrections["seconds"] += monotonic() - start
            for name in self._corrections:
                self._corrections[name] -= after[name] - before[name]

    def _propagations(self) -> int:
        return int(self._leader.statistics()["propagations"])

    def _run_race(self, question: Question, conflicts: int, propagations: int) -> int:
        clauses, phases = self._take_news()
        self._race = race = Race(self._options["jobs"])
        try:
            if question.call.is_interrupted():
                return UNKNOWN
            self._leader.join_exchange(race.exchange, 0)
            for worker, helper in enumerate(self._helpers, 1):
                helper.declare_variables(max(self._leader.highest_variable(), 1))
                race.start(worker, helper, clauses, phases, question)
            del clauses
            answer = ask(self._leader, question, conflicts, propagations)
        finally:
            self._end_race()
        if race.failures:
            raise race.failures[0]
        if answer == UNKNOWN and race.answers:
            helper, answer = race.answers[0]
            self._winner = helper, self._leader.revision()
        return answer

    def _take_news(self) -> tuple[array[int], Literals]:
        if self._helpers:
            news = self._news, self._new_phases
            self._news, self._new_phases = array("i"), []
            return news
        clauses, phases = self._leader.export()
        workers = range(1, self._options["jobs"])
        helpers = [self._make_engine(self._vary(worker), self._proof) for worker in workers]
        layers = self._leader.layers()
        for helper in helpers:
            if len(layers) > 1:  # then they cannot wait for the helper's thread
                helper.add_clauses(array("i", clauses))
            add_layers(helper, layers)
            helper.set_priorities(self._leader.priorities())
        self._helpers = helpers
        return array("i", clauses if len(layers) == 1 else b""), phases

    def _vary(self, worker: int) -> dict[str, Any]:
        """Fixing by symmetry is left to the leader, as two engines would fix in different ways."""
        variation = _VARIATIONS[(worker - 1) % len(_VARIATIONS)]
        seed = (self._options["seed"] + worker) % 2**32
        return {**self._options, **variation, **self._named, "seed": seed, "symmetry": False}

    def _end_race(self) -> None:
        if (race := self._race) is not None:
            race.finish()
            self._race = None
            if race.briefed < len(self._helpers) or race.failures:
                self._dismiss_helpers()
            self._leader.leave_exchange()

    def _dismiss_helpers(self) -> None:
        self._helpers, self._news, self._new_phases = [], array("i"), []
        self._winner = None

    @property
    def _answering(self) -> Engine:
        """A helper's answer lasts for as long as the leader's own would."""
        if self._winner is not None and self._winner[1] == self._leader.revision():
            return self._winner[0]
        return self._leader

    def model(self) -> list[int]:
        with self._alone():
            return self._answering.model()

    def keep_model(self) -> KeptModel:
        with self._alone():
            return self._answering.keep_model()

    def sparse_model(self) -> list[int]:
        with self._alone():
            return self._answering.sparse_model()

    def value(self, literal: SupportsIndex) -> bool:
        with self._alone():
            return self._answering.value(literal)

    def core(self) -> list[int]:
        with self._alone():
            return self._answering.core()

    def oracle_for_core(self, call: Call) -> Oracle:
        with self._alone():
            return self._answering.oracle_for_core(call)

    def connect(self, callbacks: object, variables: object) -> None:
        require(self._options, "propagator")

    def statistics(self) -> dict[str, Any]:
        """The work of all threads together."""
        totals: dict[str, Any] = self._leader.statistics()
        for helper in self._helpers:
            for name, figure in helper.statistics().items():
                totals[name] += 0 if name in _LEADERS_OWN else figure
        return totals | {name: totals[name] + more for name, more in self._corrections.items()}

    def interrupt(self) -> None:
        self._leader.interrupt()
        self._answering.interrupt()
        if (race := self._race) is not None:
            race.exchange.end()

    def close(self) -> None:
        with self._alone():
            self._winner = None
            try:
                for helper in self._helpers:
                    helper.close()
            finally:
                self._leader.close()

    # These only read the leader, or change nothing that a helper needs.

    def start_call(self, time_limit: float | None = None) -> Call:
        return self._leader.start_call(time_limit)

    def highest_private(self) -> int:
        return self._leader.highest_private()

    def seal(self) -> None:
        self._leader.seal()

    def highest_variable(self) -> int:
        return self._leader.highest_variable()

    def export(self) -> tuple[bytes, list[int]]:
        return self._leader.export()

    def depth(self) -> int:
        return self._leader.depth()

    def layers(self) -> list[Layer]:
        return self._leader.layers()

    def priorities(self) -> dict[int, float]:
        return self._leader.priorities()

    def learned(self, longest: int) -> bytes:
        return self._leader.learned(longest)

    def oracle(self, call: Call) -> Oracle:
        with self._alone():
            return self._leader.oracle(call)

    def implied(self, assumptions: Literals) -> list[int] | None:
        literals: list[int] | None = self._leader.implied(assumptions)
        return literals

    def consequences(self, assumptions: Literals) -> list[int] | None:
        literals: list[int] | None = self._leader.consequences(assumptions)
        return literals

    def enumerate(
        self, call: Call, variables: Literals | None, assumptions: Literals
    ) -> Enumeration:
        return self._leader.enumerate(call, variables, assumptions)

    def disconnect(self) -> None:
        self._leader.disconnect()

    def features(self) -> int:
        return self._leader.features()

    def is_closed(self) -> bool:
        return self._leader.is_closed()

    def clause_count(self) -> int:
        return self._leader.clause_count()

    def observe(self, observer: object, decisions: Literals) -> None:
        self._leader.observe(observer, decisions)

    def trail(self) -> tuple[list[Any], int]:
        return self._leader.trail()

    def snapshot(self) -> dict[str, Any]:
        return self._leader.snapshot()
