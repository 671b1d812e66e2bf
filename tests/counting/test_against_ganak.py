"""Counts of formulas that are too large to list, against Ganak's."""

from fractions import Fraction
from functools import cache
from random import Random
from typing import NamedTuple

import pyganak
import pytest

from chronosat import EnumerationStopped, Solver
from chronosat.options import STRATEGIES
from fuzz.islands import band
from fuzz.shapes import signed

from ..formulas import circuit, random_3sat, random_clause


def random_formula(rng):
    return random_3sat(rng, 42, 3.4)


def banded(rng):
    return [each.literals for each in band(rng, [signed(rng, v) for v in range(1, 81)], 2)]


def constrained_circuit(rng):
    return circuit(rng, 24, 36) + [random_clause(rng, 60, 3) for _ in range(12)]


def feature_model(rng):
    """A tree of optional, mandatory and alternative features, with rules across it."""
    clauses, features = [[1]], 1
    while features < 250:
        parent = rng.randint(1, features)
        children = range(features + 1, features + rng.randint(2, 6))
        clauses += [[-child, parent] for child in children]
        if rng.random() < 0.5:
            clauses.append([-parent, *children])
        if rng.random() < 0.4:
            clauses += [[-a, -b] for a in children for b in children if a < b]
        features = children[-1]
    return clauses + [[-rng.randint(30, 250), signed(rng, rng.randint(30, 250))] for _ in range(30)]


def grid_colouring(rng):
    """Three colours on a grid of 5 by 8, with some edges missing."""
    cells = {(x, y): 3 * (5 * y + x) + 1 for x in range(5) for y in range(8)}
    clauses = [[first, first + 1, first + 2] for first in cells.values()]
    for (x, y), first in cells.items():
        for other in filter(None, (cells.get((x + 1, y)), cells.get((x, y + 1)))):
            clauses += [[-first - c, -other - c] for c in range(3)] * (rng.random() < 0.7)
    return clauses


FAMILIES = (random_formula, banded, constrained_circuit, feature_model, grid_colouring)
PLAIN, PROJECTED, WEIGHTED = 0, 1, 2


class Case(NamedTuple):
    clauses: list
    variables: int
    over: list
    weights: dict

    def solver(self, **options):
        solver = Solver(self.clauses, **options)
        solver.declare_variables(self.variables)
        return solver


@cache
def case_of(family):
    rng = Random(1)
    clauses = family(rng)
    variables = 2 + max(abs(x) for clause in clauses for x in clause)  # two are free
    over = sorted(rng.sample(range(1, variables + 1), variables * 2 // 3))
    weights = {x: rng.randint(1, 31) / 16 for v in range(1, variables + 1) for x in (v, -v)}
    return Case(clauses, variables, over, weights)


@cache
def ganak(family, kind, units=()):
    projected, weighted = kind & PROJECTED, kind & WEIGHTED
    clauses, variables, over, weights = case_of(family)
    counter = pyganak.WeightedCounter() if weighted else pyganak.Counter()
    counter.new_vars(variables)
    counter.add_clauses([*clauses, *([unit] for unit in units)])
    if projected:
        counter.set_sampling_set(over)
    for literal, weight in weights.items() if weighted else ():
        if not projected or abs(literal) in over:
            counter.set_lit_weight(literal, weight)
    return counter.count()


def check_counts(solver, family):
    _, _, over, weights = case_of(family)
    assert solver.count_models() == ganak(family, PLAIN) > 0
    assert solver.count_models(over) == ganak(family, PROJECTED)
    for shown, kind in ((None, WEIGHTED), (over, PROJECTED | WEIGHTED)):
        expected = pytest.approx(ganak(family, kind), rel=1e-9, abs=0)
        assert float(solver.weighted_count(weights, shown)) == expected


@pytest.fixture(params=FAMILIES)
def family(request):
    return request.param


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_strategy(family, strategy):
    options = {"count_strategy": strategy, "chrono_levels": 0, "listing": False}
    options["listing_interval"] = 1
    check_counts(case_of(family).solver(**options), family)


@pytest.mark.parametrize(
    "options", [{}, {"decomposition": False}, {"support": False}, {"jobs": 2}], ids=str
)
def test_other_options(family, options):
    check_counts(case_of(family).solver(**options), family)


def test_a_tiny_cache():
    forgotten = 0
    for family in FAMILIES:
        check_counts(solver := case_of(family).solver(cache_memory=0), family)
        forgotten += solver.stats["forgotten_components"]
    assert forgotten


def test_exact_weights(family):
    case = case_of(family)
    exact = case.solver().weighted_count({x: Fraction(w) for x, w in case.weights.items()})
    assert float(exact) == pytest.approx(ganak(family, WEIGHTED), rel=1e-14, abs=0)


def test_the_compiled_form(family):
    solver, over = case_of(family).solver(), case_of(family).over
    assert solver.compile().count() == ganak(family, PLAIN)
    form = solver.compile(over)
    assert form.count() == ganak(family, PROJECTED)
    first, second = [v for v, models in form.marginals().items() if 0 < models < form.count()][:2]
    expected = ganak(family, PROJECTED, (first, second))
    assert form.marginals([first])[second] == solver.count_models(over, [first, second]) == expected


def test_after_other_calls(family):
    """They eliminate variables, fix symmetric ones, and leave hidden ones and learned clauses."""
    case, rng = case_of(family), Random(0)
    solver = case.solver(simplify_interval=1, short_call=1, lucky=False)
    for _ in range(10):
        solver.solve(random_clause(rng, case.variables, 6))
    with solver.scope():
        solver.add_at_most(range(1, 30), 9)
        solver.count_models(range(1, 12))
    solver.add_soft_clause([-1, -2], 3)
    solver.minimize(dict.fromkeys(range(1, 20), 1))
    solver.simplified([1, 2, 3])
    next(solver.models())
    check_counts(solver, family)


def test_after_a_stop(family):
    case = case_of(family)
    solver = case.solver(listing=False, listing_interval=1)
    with solver.scope():
        endless = random_3sat(Random(0), 300, 2)
        solver.add_clauses([[x + 1000 * x // abs(x) for x in clause] for clause in endless])
        for call in (solver.count_models, solver.compile):
            with pytest.raises(EnumerationStopped):
                call(time_limit=0.02)
    everything = range(1, case.variables + 1)
    assert solver.count_models(everything) == ganak(family, PLAIN)
    assert solver.compile(case.over).count() == ganak(family, PROJECTED)
