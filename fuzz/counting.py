"""The kind of run that counts, weighs, compiles and samples, between the calls of a whole game.

A small case is held against a truth table, and a larger one against a decision diagram. Both are
held against the solver's own listing where the models are few.
"""

import pickle
from collections import Counter
from collections.abc import Sequence
from random import Random
from typing import Any
from unittest.mock import patch

from chronosat import CompilationTooLarge
from chronosat.constraints import Statement
from chronosat.counting.census import Census

from . import truth
from .arbiters import TableArbiter
from .diagrams import TRUE, Diagram
from .islands import archipelago, band, reefs, some
from .judge import expect
from .tallies import Scale, Tally, scale_of
from .whole import Whole, WholeGame

OF_COUNTING = (
    *("components", "cache_hits", "forgotten_components", "discarded_components"),
    *("hidden_components", "defined_variables", "decompositions"),
    *("counter_propagations", "missed_in_counter"),
)
MOST_LISTED = 200


class Counting(Whole):
    name = "counting"
    must_fire = (
        *OF_COUNTING,
        *("exact_counts", "weighted_counts", "rounded_counts", "marginals", "samples"),
        *("stopped_counts", "reported_bounds", "counts_in_scopes", "counts_beside_propagators"),
        *("conflicts_in_counts", "missed_implications_in_counts", "listed_models"),
    )

    def game(self, rng: Random) -> WholeGame:
        return CountingGame(rng)


class CountingGame(WholeGame):
    small_share = 0.25
    near: Sequence[int] = ()  # if any, `literals` keeps to their variables

    def __init__(self, rng: Random) -> None:
        super().__init__(rng)
        self.row = rng.sample(sorted(self.hidden_model), self.variables)
        self.hubs = rng.randint(0, min(5, self.variables // 4))
        self.diagram = Diagram([*map(abs, self.row)])
        self.roots: list[tuple[list[Statement], int]] = [([], TRUE)]  # each extends the last
        self.connected = False
        self.has_lemmas = False  # of a propagator; they keep the counter off, except in a copy
        if not self.options["check_invariants"] and rng.random() < 0.1:
            self.heaviest = rng.choice((2**55, 2**70))

    def draw_options(self) -> dict[str, Any]:
        rng = self.rng
        options = super().draw_options()
        options["components"] = rng.random() < 0.95
        options["listing"] = rng.random() < 0.3
        options["listing_interval"] = rng.choice((1, 1, 1, 1, 2, 30, 4096))
        options["check_invariants"] &= self.small or rng.random() < 0.5
        if options["check_invariants"]:  # it is slow
            options["listing"], options["listing_interval"] = False, 1
            self.variables = min(self.variables, 20)
        if options.get("cache_memory") == 0 or not options.get("decomposition", True):
            self.variables = min(self.variables, 36)
        return options

    def first_constraints(self) -> int:
        return self.rng.choice((0, 0, 1, 3))

    def play(self) -> Counter[str]:
        shape = self.rng.choice((archipelago, archipelago, archipelago, band, reefs, reefs))
        for constraint in shape(self.rng, self.row, self.hubs):
            self.state(constraint)
        return super().play()

    def moves(self) -> list[Any]:
        return [
            *[self.tally] * 16,
            *[self.add, self.ask, self.push, self.pop] * 2,
            *(self.minimize, self.prioritize, self.simplify, self.copy, self.connect, self.imply),
            *[self.churn] * (self.rng.random() < 0.2 and not self.options["check_invariants"]),
        ]

    def cost_count(self) -> int:
        return self.rng.randint(0, 6)

    def draw_constraint(self) -> Statement:
        """On a few neighbours and hubs, or the diagram would grow."""
        start = self.rng.randint(self.hubs, self.variables - 2)
        self.near = [*self.row[: min(self.hubs, 2)], *self.row[start : start + 8]]
        self.hidden_model = set(self.near)
        constraint = super().draw_constraint()
        self.near, self.hidden_model = (), set(self.row)
        return constraint

    def literals(self, count: int) -> list[int]:
        return some(self.rng, self.near, count) if self.near else super().literals(count)

    def copy(self) -> None:
        super().copy()
        self.has_lemmas = False

    def connect(self) -> None:
        super().connect()
        if self.has_lemmas and self.rng.random() < 0.7:
            self.tally()
            self.copy()

    def beside_propagator(self) -> None:
        self.connected = self.has_lemmas = True
        self.rng.choice((self.tally, self.tally, self.ask, self.add))()
        self.connected = False

    def root(self) -> int:
        while self.roots[-1][0] != self.constraints[: len(self.roots[-1][0])]:
            self.roots.pop()
        known, root = self.roots[-1]
        if news := self.constraints[len(known) :]:
            root = self.diagram.all_of([root, *map(self.diagram.constraint, news)])
            self.roots.append(([*self.constraints], root))
        return root

    def scale(self, variables: Sequence[int], assumptions: Sequence[int]) -> Scale:
        if isinstance(self.arbiter, TableArbiter):
            table = self.arbiter.table & truth.all_of(assumptions)
            return scale_of(truth.projections(table, variables))
        return self.diagram.scale(self.root(), variables, assumptions)

    def draw_projection(self) -> list[int] | None:
        """It is small where the calls would list, and where a truth table would not reach."""
        rng, most = self.rng, self.variables
        if self.has_lemmas or not self.options["components"]:
            most = min(most, 8)
        elif rng.random() < 0.5 and not (self.small and self.highest > self.variables):
            return None
        size = rng.choice((rng.randint(0, most), rng.randint(most * 3 // 4, most)))
        return rng.sample(range(1, self.variables + 1), size)

    def has_large_form(self, over: list[int] | None) -> bool:
        """Whether it outgrows the least budget, 1 MiB, when that is lifted."""
        with patch.object(Census, "_check_size"):
            return len(pickle.dumps(self.solver.compile(over))) > 1 << 20

    def tally(self) -> None:
        over, assumptions = self.draw_projection(), self.assumptions((0, 0, 0, 0, 1, 2, 4))
        variables = range(1, self.highest + 1) if over is None else over
        scale, before = self.scale(variables, assumptions), self.solver.stats
        tally = Tally(self.rng, self.solver, over, variables, assumptions, scale, self.counts)
        try:
            tally.any_call()
        except CompilationTooLarge:
            expect(self.options.get("cache_memory") in (0, 1), "a roomy budget is called too small")
            expect(len(variables) > 20 or self.has_large_form(over), "a small form is refused")
        for name in ("conflicts", "missed_implications"):
            self.counts[f"{name}_in_counts"] += self.solver.stats[name] - before[name]
        self.counts["counts_in_scopes"] += bool(self.scopes)
        self.counts["counts_beside_propagators"] += self.connected
        if self.rng.random() < 0.2 and (expected := scale({})) <= MOST_LISTED:
            listed = sum(1 for _ in self.solver.models(over, assumptions))
            expect(listed == expected, "listing finds another number of models")
            self.counts["listed_models"] += listed
