"""`models` and `count_models`."""

import _thread
import threading
from itertools import islice
from random import Random

import pytest

from bench.models.families import queens
from chronosat import EnumerationStopped, Propagator, Solver
from chronosat.options import STRATEGIES

from ..formulas import (
    COUNTLESS,
    lopsided_pigeonhole,
    random_3sat,
    random_clause,
    twins,
    untidy_formula,
)
from ..oracles import all_models, peer_solves


def projections(models, over, assumptions=()):
    kept = [model for model in models if set(assumptions) <= set(model)]
    return sorted(map(list, {tuple(model[variable - 1] for variable in over) for model in kept}))


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_each_projected_model_comes_exactly_once(strategy):
    rng = Random(1)
    for _ in range(100):
        clauses = untidy_formula(rng, 9)
        models = all_models(clauses, 9)
        solver = Solver(clauses, strategy=strategy, chrono_levels=0, check_invariants=True)
        for _ in range(3):
            over = rng.sample(range(1, 10), rng.randint(0, 9))
            assumptions = random_clause(rng, 9, rng.randrange(3))
            expected = projections(models, over, assumptions)
            assert sorted(solver.models(over, assumptions)) == expected
            assert solver.count_models(over, assumptions) == len(expected)


@pytest.mark.parametrize("interval", [1, 7, 200])
def test_the_two_searches_take_turns_on_one_path(interval):
    rng = Random(interval)
    by_bits = by_learning = 0
    for _ in range(150):
        clauses = [random_clause(rng, 11, rng.choice((2, 3, 3, 4, 6))) for _ in range(20)]
        over = rng.sample(range(1, 12), rng.randint(4, 11))
        assumptions = random_clause(rng, 11, rng.randrange(3))
        expected = projections(all_models(clauses, 11), over, assumptions)
        solver = Solver(clauses, listing_interval=interval, simplify_interval=1)
        assert sorted(solver.models(over, assumptions)) == expected
        by_bits += solver.stats["bitset_models"]
        by_learning += len(expected) - solver.stats["bitset_models"]
    assert by_bits > 100 and by_learning > 100


@pytest.mark.parametrize(("size", "solutions"), [(8, 92), (9, 352), (10, 724)])
def test_queens_span_several_words(size, solutions):
    formula = queens(size)
    solver = Solver(formula.clauses, listing_interval=16)
    models = {tuple(model) for model in solver.models()}
    assert len(models) == solutions
    assert all(set(model) & set(clause) for model in models for clause in formula.clauses[::7])
    assert solver.stats["bitset_models"] > solutions / 2
    over = range(size * size // 2, size * size - 5)
    assert sorted(solver.models(over)) == projections(models, over)


def test_a_branch_that_is_hard_to_refute():
    hard = [[*clause, 200] for clause in lopsided_pigeonhole(6)]
    free = [[-200, *range(v, v + 3)] for v in range(201, 210, 3)]
    solver = Solver(hard + free + twins(range(201, 213), 12), listing_interval=64)
    assert solver.count_models(range(200, 225)) == 7**3 * 2**3
    assert 0 < solver.stats["bitset_models"] < 7**3 * 2**3


@pytest.mark.parametrize("change", ["add_clause", "add_clauses", "connect"])
def test_a_change_outdates_the_bit_sets(change):
    class Forbid(Propagator):
        def check(self, model):
            return [[1, 2]] if model[:2] == [-1, -2] else []

    solver = Solver(twins(range(1, 11), 10), listing_interval=1)
    models = solver.models(range(1, 11))
    first = list(islice(models, 100))
    assert solver.stats["bitset_models"] > 0
    arguments = {"add_clause": [[1, 2]], "add_clauses": [[[1, 2]]], "connect": [Forbid(), [1, 2]]}
    getattr(solver, change)(*arguments[change])
    assert sorted(models) == [model for model in all_models([[1, 2]], 10) if model not in first]


def test_a_hard_search_for_each_model():
    clauses = random_3sat(Random(11), 170, 4.1)
    over = [3, 30, 60, 90, 120]
    expected = [
        literals
        for signs in all_models([], 5)
        if peer_solves(
            clauses, literals := [v if s > 0 else -v for v, s in zip(over, signs, strict=True)]
        )
    ]
    assert 1 < len(expected) < 32
    assert sorted(Solver(clauses).models(over)) == sorted(expected)


def test_unmentioned_variables_are_free():
    solver = Solver([[3]])
    assert sorted(solver.models()) == [[-1, -2, 3], [-1, 2, 3], [1, -2, 3], [1, 2, 3]]
    assert solver.count_models(assumptions=[5]) == 8
    assert solver.count_models([7, 7, 3]) == 2
    assert solver.count_models(limit=3) == 3
    with pytest.raises(ValueError, match="positive"):
        solver.models([1, -2])


def test_the_solver_is_free_between_models_and_after_a_break():
    clauses = random_3sat(Random(2), 10, 2)
    solver = Solver(clauses)
    listed = []
    for model in solver.models(range(1, 11)):
        listed.append(model)
        assert solver.solve(model)
        next(solver.models())
    assert sorted(listed) == all_models(clauses, 10)


def test_a_clause_added_on_the_way_holds_for_the_rest():
    solver = Solver()
    models = solver.models(range(1, 7))
    first = list(islice(models, 5))
    solver.add_clause([1, 2])
    assert sorted(models) == [model for model in all_models([[1, 2]], 6) if model not in first]


def test_stopping_is_never_mistaken_for_the_end():
    solver = Solver()
    models = solver.models(range(1, 4))
    first = next(models)
    solver.interrupt()
    with pytest.raises(EnumerationStopped):
        next(models)
    assert sorted([first, *models]) == all_models([], 3)
    solver.add_clauses(COUNTLESS)
    with pytest.raises(EnumerationStopped) as stopped:
        solver.count_models(time_limit=0.05)
    assert stopped.value.count > 0


@pytest.mark.parametrize("clauses", [COUNTLESS, lopsided_pigeonhole(13)], ids=["countless", "hard"])
def test_ctrl_c_leaves_the_formula_intact(clauses):
    solver = Solver([[*clause, 500] for clause in clauses])
    threading.Timer(0.2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        solver.count_models(range(1, 301), [-500])
    assert solver.count_models([1, 2, 3], [500]) == 8
