"""Counts that are known in closed form, bad arguments, stops and propagators."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from fractions import Fraction
from itertools import product
from math import comb, inf, nan
from random import Random

import pytest

from chronosat import CompilationTooLarge, EnumerationStopped, Solver, SolverStateError
from fuzz.theories import THEORIES

from ..formulas import COUNTLESS, pigeonhole, random_3sat, twins
from ..oracles import all_models

CALLS = {
    "count_models": lambda solver, **given: solver.count_models(**given),
    "weighted_count": lambda solver, **given: solver.weighted_count({}, **given),
    "compile": lambda solver, **given: solver.compile(**given).count(),
}


@pytest.fixture(params=CALLS)
def count(request):
    return CALLS[request.param]


def endless(**options):
    return Solver(COUNTLESS, **options)


def test_no_variables_free_ones_and_no_model(count):
    solver = Solver(listing=False, listing_interval=1)
    assert count(solver) == 1
    solver.declare_variables(500)
    assert count(solver) == 2**500
    assert count(solver, over=[]) == 1
    solver.add_clauses(pigeonhole(4))
    assert count(solver) == count(solver, over=[]) == count(solver, over=[400]) == 0


def test_a_constraint_keeps_its_existential_variables(count):
    solver = Solver(listing=False, expansion=0)
    solver.add_at_least(range(1, 9), 5)
    assert count(solver, over=range(3, 9)) == 42


def test_equal_variables_count_once(count):
    solver = Solver(twins(range(1, 101), 100))
    assert count(solver) == count(solver, over=range(51, 151)) == 2**100
    assert count(solver, over=[*range(1, 51), *range(101, 151)]) == 2**50


@pytest.mark.parametrize("k", [1, 7, 50])
def test_at_most_k(count, k):
    solver = Solver()
    solver.add_at_most(range(1, 101), k)
    assert count(solver) == sum(comb(100, true) for true in range(k + 1))
    assert count(solver, over=range(1, 61)) == sum(comb(60, true) for true in range(k + 1))


def test_exactly_k_under_a_condition():
    solver = Solver()
    solver.add_exactly(range(1, 101), 30, only_if=[101])
    assert solver.count_models() == comb(100, 30) + 2**100
    assert solver.count_models(assumptions=[101, 1, -2]) == comb(98, 29)
    assert solver.compile().marginals([101])[1] == comb(99, 29)
    thirds = {x: Fraction(1 if x > 0 else 2, 3) for v in range(1, 101) for x in (v, -v)}
    assert solver.weighted_count(thirds, assumptions=[101]) == comb(100, 30) * Fraction(
        2**70, 3**100
    )


@pytest.mark.parametrize(("items", "unit"), [(50, 1), (50, 2**50), (14, 2**70)])
def test_a_knapsack(count, items, unit):
    rng, ways = Random(0), Counter({0: 1})
    weights = {item: rng.randint(1, 20) * unit + (item == 1) for item in range(1, items + 1)}
    for weight in weights.values():
        ways += Counter({total + weight: n for total, n in ways.items()})
    solver, room = Solver(), 4 * items * unit
    solver.add_linear(weights, at_most=room)
    assert count(solver) == sum(n for total, n in ways.items() if total <= room)


@pytest.mark.parametrize(
    ("count", "rank"),
    [*product(CALLS, [1, 4, 199]), ("count_models", 100), ("weighted_count", 100)],
    indirect=["count"],
)
def test_a_system_of_xors(count, rank):
    """Each row adds a new pivot to the last. At a middle rank every compiled form is big."""
    rng, solver, row = Random(rank), Solver(), set()
    solver.declare_variables(200)
    for pivot in range(1, rank + 1):
        row ^= {pivot, *(v for v in range(pivot + 1, 201) if rng.random() < 0.3)}
        solver.add_xor(sorted(row), odd := rng.random() < 0.5)
    assert count(solver) == count(solver, over=range(rank + 1, 201)) == 2 ** (200 - rank)
    solver.add_xor(sorted(row), not odd)
    assert count(solver) == 0


def test_a_long_chain_of_implications():
    solver = Solver([-v, v + 1] for v in range(1, 100_000))
    assert solver.count_models() == solver.compile().count() == 100_001


def test_a_long_clause(count):
    assert count(Solver([range(1, 2001)])) == 2**2000 - 1


def test_scopes_count_and_soft_clauses_do_not(count):
    solver = Solver([range(1, 81)])
    solver.add_soft_clause([-1, -2])
    with solver.scope():
        solver.add_at_most(range(1, 81), 2)
        assert count(solver) == 80 + comb(80, 2)
    assert count(solver) == 2**80 - 1
    assert solver.variables == 80


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ({}, 3),
        ({1: Fraction(3, 10), -1: Fraction(7, 10)}, Fraction(13, 10)),
        ({1: 0}, 1),
        ({1: 0, -1: 0}, 0),
        ({1: -1, 2: -3}, -1),
        ({2: 1, -2: -1}, 1),
        ({1: 10**40}, 2 * 10**40 + 1),
        ({1: 0.25}, Fraction(3, 2)),
    ],
)
@pytest.mark.parametrize("components", [True, False])
def test_weights(weights, expected, components):
    found = Solver([[1, 2]], components=components).weighted_count(weights)
    assert found == expected and isinstance(found, Fraction)


def test_the_weights_of_hidden_variables_are_ignored():
    assert Solver([[1, 2]]).weighted_count({1: 5, 2: 0, -2: 0}, over=[1]) == 6


@pytest.mark.parametrize("weight", [1e-300, 5e-324, 1e300])
def test_floats_neither_underflow_nor_overflow(weight):
    solver = Solver([v, v + 1] for v in range(1, 100, 2))
    found = solver.weighted_count({x: weight for v in range(1, 101) for x in (v, -v)})
    assert float(found / (3**50 * Fraction(weight) ** 100)) == pytest.approx(1, rel=1e-12)


@pytest.mark.parametrize(
    ("weights", "error"),
    [
        *(({1: weight}, ValueError) for weight in (nan, inf, -inf)),
        *(({1: weight}, TypeError) for weight in ("0.5", None, 1j)),
        ({0: 1}, ValueError),
        ({"1": 1}, TypeError),
        ({1.5: 1}, TypeError),
        (None, TypeError),
    ],
    ids=str,
)
def test_bad_weights_are_refused(weights, error):
    solver = Solver([[1, 2]])
    with pytest.raises(error):
        solver.weighted_count(weights)
    assert solver.weighted_count({1: 2}) == 5


@pytest.mark.parametrize(
    ("given", "error"),
    [({"over": [0]}, ValueError), ({"over": ["1"]}, TypeError), ({"time_limit": -1}, ValueError)],
    ids=str,
)
def test_other_bad_arguments_are_refused(count, given, error):
    solver = Solver([[1, 2]])
    with pytest.raises(error):
        count(solver, **given)
    assert count(solver) == 3


def test_a_form_that_outgrows_its_memory():
    solver = endless(cache_memory=1)
    with pytest.raises(CompilationTooLarge):
        solver.compile()
    assert solver.solve()
    assert solver.compile([1, 2, 3]).count() == len([*solver.models([1, 2, 3])])


@pytest.mark.parametrize("seconds", [0, 0.03])
def test_a_time_limit(count, seconds):
    solver = endless()
    with pytest.raises(EnumerationStopped):
        count(solver, time_limit=seconds)
    assert count(solver, over=[1, 2, 3]) == len([*solver.models([1, 2, 3])])


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_interrupt_from_another_thread(count, jobs):
    solver = endless(jobs=jobs)
    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(count, solver)
        while wait([call], 0.03).not_done:
            solver.interrupt()
    assert isinstance(call.exception(), EnumerationStopped)
    assert count(solver, over=[1, 2, 3]) == len([*solver.models([1, 2, 3])])


def test_an_interrupt_while_the_arguments_are_read(count):
    solver = endless()

    def over():
        solver.interrupt()
        yield from range(1, 301)

    with pytest.raises(EnumerationStopped):
        count(solver, over=over())


def test_bounds_rise_and_a_stop_carries_the_last():
    solver, bounds = endless(), []

    def on_bound(bound):
        bounds.append(bound)
        if len(bounds) == 3:
            solver.interrupt()

    with pytest.raises(EnumerationStopped) as stop:
        solver.count_models(on_bound=on_bound)
    assert bounds == sorted({*bounds}) and stop.value.count >= bounds[-1] > 0


def test_an_exception_from_on_bound_passes():
    solver = endless(listing=False, listing_interval=1)
    with pytest.raises(ZeroDivisionError):
        solver.count_models(on_bound=lambda bound: bound // 0)
    assert solver.count_models([1, 2, 3]) == len([*solver.models([1, 2, 3])])


def test_the_solver_is_busy_all_through_a_count():
    solver = endless()
    with pytest.raises(SolverStateError, match="busy"):
        solver.count_models(on_bound=lambda bound: solver.add_clause([1]))
    assert solver.solve([-1])


def test_a_clause_of_very_many_literals_needs_no_search():
    solver = Solver([range(1, 20_001)], listing=False)
    assert solver.count_models() == 2**20_000 - 1 and solver.stats["components"] == 1


def test_short_xors_are_eliminated_although_they_became_clauses():
    rng, solver = Random(0), Solver()
    solver.declare_variables(150)
    for pivot in range(1, 101):
        solver.add_xor([pivot, *rng.sample(range(pivot + 1, 151), 4)])
    assert solver.count_models() == 2**50


def test_where_the_stack_outgrows_the_budget_listing_goes_on():
    solver = Solver(listing=False, cache_memory=1, initial_phase=False, decomposition=False)
    solver.add_at_most(range(1, 7001), 1)
    assert solver.count_models() == 7001 and 0 < solver.stats["components"] < 6000
    with pytest.raises(CompilationTooLarge):
        solver.compile()


def test_a_limit_ends_an_endless_count():
    assert endless().count_models(limit=10**6) == 10**6


@pytest.mark.parametrize("theory", THEORIES)
def test_beside_a_propagator(theory):
    clauses = random_3sat(Random(0), 9, 2)
    solver, models = Solver(clauses[:9], listing=False, listing_interval=1), all_models(clauses, 9)
    solver.connect(theory(clauses[9:]), range(1, 10))
    with_one = sum(1 in model for model in models)
    assert solver.count_models() == len(models)
    assert solver.weighted_count({1: 3}) == len(models) + 2 * with_one
    assert solver.compile().marginals()[1] == with_one
