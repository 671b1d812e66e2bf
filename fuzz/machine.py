"""A Hypothesis state machine over the whole API, judged by a truth table.

All calls draw on the same few variables, so each keeps coming back after a solve.
"""

import pickle
from array import array
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random
from typing import Any

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

from chronosat import Result, Solver

from .settings import draw_options
from .shapes import Clause, random_clauses, symmetric
from .tallies import Tally, scale_of
from .theories import THEORIES, Hiding
from .truth import EVERYTHING, VARIABLES, all_of, any_of, projections

SETTINGS = settings(
    database=None, deadline=None, stateful_step_count=40, suppress_health_check=list(HealthCheck)
)
COMMON = VARIABLES - 2  # the rest are left for `new_variable`
MOST_COMPILED = 300  # models; beside a propagator, checking the invariants on more takes long


def _formula(seed: int, size: int) -> list[Clause]:
    rng = Random(seed)
    return [random_clauses(rng, COMMON, rng.choice((2, 3, 3, 4, 4)), 1)[0] for _ in range(size)]


def _first_formula(seed: int, size: int) -> list[Clause]:
    """A third of them are symmetric."""
    clauses = symmetric(Random(seed), 3)
    return clauses if seed % 3 == 0 else _formula(seed, size)


def _options(seed: int) -> dict[str, Any]:
    options = draw_options(Random(seed))
    options.pop("proof_format", None)  # a proof rules out propagators
    return options


# Bulk comes from seeds: Hypothesis's own lists are slow to draw, and mostly make trivial formulas.
seeds = st.integers(0, 2**32)
literals = st.sampled_from([sign * v for v in range(1, COMMON + 1) for sign in (1, -1)])
few_literals = st.lists(literals, max_size=4)
batches = st.builds(_formula, seeds, st.integers(1, 12))
projected = st.none() | st.lists(st.integers(1, COMMON), unique=True)


@dataclass
class Listing:
    """An enumeration under way."""

    models: Iterator[list[int]]
    over: list[int]
    assumptions: list[int]
    seen: set[tuple[int, ...]] = field(default_factory=set)


class SolverMachine(RuleBasedStateMachine):
    def __init__(self, counts: Counter[str] | None = None) -> None:
        super().__init__()
        self.counts = Counter() if counts is None else counts
        self.solver = Solver()
        self.table = EVERYTHING  # the models of the clauses, hidden ones included
        self.theory: Hiding | None = None
        self.listing: Listing | None = None

    def teardown(self) -> None:
        self.counts.update({k: n for k, n in self.solver.stats.items() if isinstance(n, int)})
        self.solver.close()

    def require(self, clauses: list[Clause]) -> None:
        for clause in clauses:
            self.table &= any_of(clause)

    def variables_of(self, over: list[int] | None, assumptions: list[int]) -> list[int]:
        highest = max([self.solver.variables, *map(abs, assumptions)])
        return list(range(1, highest + 1)) if over is None else over

    @initialize(
        options=st.builds(_options, seeds),
        clauses=st.builds(_first_formula, seeds, st.integers(0, 30)),
    )
    def start(self, options: dict[str, Any], clauses: list[Clause]) -> None:
        self.solver = Solver(clauses, check_invariants=True, **options)
        self.require(clauses)

    @rule(clause=st.lists(literals, min_size=1, max_size=5).map(tuple))
    def add_clause(self, clause: Clause) -> None:
        self.solver.add_clause(clause)
        self.require([clause])

    @rule(clauses=batches, flat=st.booleans())
    def add_clauses(self, clauses: list[Clause], flat: bool) -> None:
        buffer = array("i", [literal for clause in clauses for literal in (*clause, 0)])
        self.solver.add_clauses(buffer if flat else clauses)
        self.require(clauses)

    @precondition(lambda self: self.solver.variables < VARIABLES)
    @rule(a=literals, b=literals)
    def define_new_variable(self, a: int, b: int) -> None:
        highest = self.solver.variables
        gate = self.solver.new_variable()
        assert gate == highest + 1
        self.add_clauses([(-gate, a), (-gate, b), (gate, -a, -b)], flat=False)

    @rule(phases=few_literals)
    def set_phases(self, phases: list[int]) -> None:
        self.solver.set_phases(phases)

    @rule(
        assumptions=few_literals,
        constraint=st.none() | few_literals,
        limits=st.sampled_from(
            [{}, {"conflict_limit": 0}, {"conflict_limit": 2}, {"time_limit": 0}]
        ),
    )
    def solve(
        self, assumptions: list[int], constraint: list[int] | None, limits: dict[str, int]
    ) -> None:
        result = self.solver.solve(assumptions, constraint=constraint, **limits)
        allowed = self.table if constraint is None else self.table & any_of(constraint)
        if result is Result.SAT:
            model = self.solver.model()
            assert [abs(literal) for literal in model] == self.variables_of(None, assumptions)
            assert allowed & all_of([*model, *assumptions]), "a wrong model"
            assert all(map(self.solver.value, model))
        elif result is Result.UNSAT:
            core = self.solver.core()
            assert set(core) <= set(assumptions)
            assert not allowed & all_of(core), "a wrong core"
        else:
            assert limits, "UNKNOWN without a limit"
        self.counts[result.name] += 1

    @rule(calls=st.lists(few_literals, min_size=1, max_size=4))
    def solve_repeatedly(self, calls: list[list[int]]) -> None:
        for assumptions in calls:
            self.solve(assumptions, None, {})

    @rule(assumptions=few_literals)
    def implied(self, assumptions: list[int]) -> None:
        implied, allowed = self.solver.implied(assumptions), self.table & all_of(assumptions)
        if implied is None:
            assert not allowed, "a conflict, though there is a model"
        else:
            assert set(assumptions) <= set(implied)
            assert allowed & all_of(implied) == allowed, "a literal that does not follow"

    @rule(over=projected, assumptions=few_literals, limit=st.none() | st.integers(0, 9))
    def count_models(
        self, over: list[int] | None, assumptions: list[int], limit: int | None
    ) -> None:
        variables = self.variables_of(over, assumptions)
        count = len(projections(self.table & all_of(assumptions), variables))
        expected = count if limit is None else min(count, limit)
        assert self.solver.count_models(over, assumptions, limit=limit) == expected

    @rule(over=projected, assumptions=st.just([]) | few_literals, seed=seeds)
    def count_weigh_or_compile(
        self, over: list[int] | None, assumptions: list[int], seed: int
    ) -> None:
        variables = self.variables_of(over, assumptions)
        scale = scale_of(projections(self.table & all_of(assumptions), variables))
        tally = Tally(Random(seed), self.solver, over, variables, assumptions, scale, self.counts)
        interrupts = self.counts["interrupts"]
        if scale({}) > MOST_COMPILED:
            tally.weigh(None)
        else:
            tally.any_call()
        if self.counts["interrupts"] > interrupts:  # it also stops a listing that is under way
            self.listing = None

    @rule(over=projected, assumptions=few_literals, steps=st.sampled_from([1, 3, 2**VARIABLES + 1]))
    def start_listing(self, over: list[int] | None, assumptions: list[int], steps: int) -> None:
        """Any listing that was under way is abandoned."""
        variables = self.variables_of(over, assumptions)
        self.listing = Listing(self.solver.models(over, assumptions), variables, assumptions)
        self.go_on_listing(steps)

    @precondition(lambda self: self.listing)
    @rule(steps=st.sampled_from([1, 3, 2**VARIABLES + 1]))
    def go_on_listing(self, steps: int) -> None:
        listing = self.listing
        assert listing is not None
        expected = projections(self.table & all_of(listing.assumptions), listing.over)
        for _ in range(steps):
            model = next(listing.models, None)
            if model is None:
                assert expected <= listing.seen, "a model was left out"
                self.listing = None
                return
            assert tuple(model) in expected, "a wrong model was listed"
            assert tuple(model) not in listing.seen, "a model was listed twice"
            listing.seen.add(tuple(model))
            self.counts["listed_models"] += 1

    @rule(pickled=st.booleans())
    def go_on_with_a_copy(self, pickled: bool) -> None:
        twin = pickle.loads(pickle.dumps(self.solver)) if pickled else self.solver.copy()
        assert twin.variables == self.solver.variables
        self.teardown()
        self.solver, self.listing = twin, None
        self.reveal_hidden_clauses()

    @precondition(lambda self: self.theory is None)
    @rule(kind=st.sampled_from(THEORIES), clauses=batches)
    def connect(self, kind: type[Hiding], clauses: list[Clause]) -> None:
        self.theory = kind(clauses)
        self.solver.connect(self.theory, {abs(literal) for clause in clauses for literal in clause})
        self.require(clauses)

    @precondition(lambda self: self.theory)
    @rule()
    def disconnect(self) -> None:
        self.solver.disconnect()
        self.reveal_hidden_clauses()

    def reveal_hidden_clauses(self) -> None:
        """An unknown part of a theory outlasts it. Adding all of it makes the table exact again."""
        if self.theory is not None:
            self.solver.add_clauses(self.theory.clauses)
            self.theory = None
