"""`minimize`, against truth tables and known optima."""

import _thread
import os
import sys
import threading
from inspect import CO_GENERATOR
from itertools import count
from random import Random

import pytest

from chronosat import Optimum, Propagator, Result, Solver, SolverStateError
from chronosat.options import STRATEGIES

from ..formulas import lopsided_pigeonhole, random_3sat, random_clause
from ..oracles import all_models, satisfies

SETTINGS = [*({"strategy": name} for name in STRATEGIES), {"jobs": 2, "share_interval": 1}]
every_setting = pytest.mark.parametrize("options", SETTINGS, ids=str)
any_jobs = pytest.mark.parametrize("jobs", [1, 2])


class NotBoth(Propagator):
    def check(self, model):
        return [[-1, -2]] if 1 in model and 2 in model else []


def cost_of(costs, model):
    return sum(costs.get(literal, 0) for literal in model)


def optional_pigeons(holes, **options):
    """A solver, and for each pigeon a variable that makes it take a hole. One must stay out."""
    clauses = lopsided_pigeonhole(holes)
    solver = Solver(clauses[holes + 1 :], **options)
    placed = list(solver.new_variables(holes + 1))
    solver.add_clauses([-x, *places] for x, places in zip(placed, clauses, strict=False))
    return solver, placed


@every_setting
@pytest.mark.parametrize("seed", range(4))
def test_calls_in_a_row_find_the_least_cost_and_leave_the_formula(options, seed):
    rng = Random(seed)
    clauses = random_3sat(rng, 10, 1.5)
    solver = Solver(clauses, check_invariants=True, **options)
    solver.add_at_least(range(1, 11), 4)
    solver.add_xor([3, 4, 5])
    models = [m for m in all_models(clauses, 10) if sum(x > 0 for x in m) >= 4]
    models = [m for m in models if m[2] * m[3] * m[4] > 0]
    if "jobs" not in options and seed % 2:
        solver.connect(NotBoth(), [1, 2])
        models = [m for m in models if satisfies(m, [[-1, -2]])]
    for heaviest in (1, 9, 2**57) * 2:
        costs = {x: rng.randint(-heaviest, heaviest) for x in rng.sample(range(-10, 11), 14) if x}
        assumptions = random_clause(rng, 10, rng.randint(0, 4))
        allowed = [m for m in models if set(assumptions) <= set(m)]
        best = solver.minimize(costs, assumptions)
        if allowed:
            least = min(cost_of(costs, model) for model in allowed)
            assert best == Optimum(Result.SAT, least, least, True)
            assert solver.model() in allowed and cost_of(costs, solver.model()) == least
        else:
            assert not best and set(solver.core()) <= set(assumptions)
    assert sorted(solver.models()) == models


@pytest.mark.parametrize(
    ("costs", "least"),
    [
        ({}, 0),
        ({1: 0}, 0),
        ({1: -3, 2: -4, -2: -9}, -12),
        ([(1, 2), (1, 2), (2, 3)], 3),
        ({1: 2**61, 2: 2**61 - 1}, 2**61 - 1),
        ({1: 3 * 10**40, 2: 2 * 10**40, 7: -(10**40)}, 10**40),
    ],
)
def test_odd_costs(costs, least):
    assert Solver([[1, 2]]).minimize(costs) == (Result.SAT, least, least, True)


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ({}, ValueError),
        ({"costs": {5: 1, 0: 1}}, ValueError),
        ({"costs": {5: 0.5}}, TypeError),
        ({"costs": [5, 6]}, TypeError),
        ({"costs": {5: 1}, "assumptions": [0]}, ValueError),
        ({"costs": {5: 1}, "time_limit": -1}, ValueError),
        ({"costs": {5: 1}, "on_bound": 3}, TypeError),
    ],
)
def test_a_refused_call_changes_nothing(arguments, error):
    solver = Solver([[1]])
    assert solver.solve()
    with pytest.raises(error):
        solver.minimize(**arguments)
    assert solver.model() == [1]


def test_without_a_model_there_is_a_core():
    solver = Solver([[1, 2]])
    best = solver.minimize({3: 1}, [3, -1, -2])
    assert (best.result, best.cost, best.optimal) == (Result.UNSAT, None, False)
    assert sorted(solver.minimal_core()) == [-2, -1]


@every_setting
def test_the_reported_costs_fall_and_the_bounds_rise_until_they_meet(options):
    solver, placed = optional_pigeons(5, **options)
    costs = {-x: 3 + number for number, x in enumerate(placed)} | dict.fromkeys(range(1, 31), 1)
    found, bounds = [], []
    best = solver.minimize(costs, on_model=lambda *new: found.append(new), on_bound=bounds.append)
    assert all(cost == cost_of(costs, model) for cost, model in found)
    falling = [cost for cost, _ in found]
    assert falling == sorted(set(falling), reverse=True) and bounds == sorted(set(bounds))
    assert falling[-1] == bounds[-1] == best.cost == 3 + 5 and found[-1][1] == solver.model()


@any_jobs
@pytest.mark.parametrize("callback", ["on_model", "on_bound"])
def test_an_error_in_a_callback_leaves_a_model_and_the_formula(callback, jobs):
    solver, placed = optional_pigeons(4, jobs=jobs)
    costs, models = {-x: 1 for x in placed}, solver.count_models()
    with pytest.raises(ZeroDivisionError):
        solver.minimize(costs, **{callback: lambda *_: 1 / 0})
    assert solver.solve(solver.model())
    assert solver.count_models() == models and solver.minimize(costs).cost == 1


@any_jobs
def test_a_callback_may_not_use_the_solver(jobs):
    solver = Solver([[1, 2]], jobs=jobs)

    def meddle(*_):
        for call in (solver.solve, solver.model, solver.push, solver.copy, solver.close):
            with pytest.raises(SolverStateError, match="busy"):
                call()

    assert solver.minimize({1: 2, 2: 3}, on_model=meddle, on_bound=meddle).cost == 2


@any_jobs
@pytest.mark.parametrize("stop", ["time limit", "interrupt", "ctrl-c"])
def test_a_stop_leaves_the_best_model(stop, jobs):
    solver, placed = optional_pigeons(13, jobs=jobs)
    costs, found = {-x: 1 for x in placed}, []
    actions = {"interrupt": solver.interrupt, "ctrl-c": _thread.interrupt_main}

    def on_model(cost, model):
        found.append(model)
        actions.get(stop, lambda: None)()

    if stop == "ctrl-c":
        with pytest.raises(KeyboardInterrupt):
            solver.minimize(costs, on_model=on_model)
    else:
        limit = 0.1 if stop == "time limit" else None
        while not found:  # a slow machine may need more than one call
            best = solver.minimize(costs, time_limit=limit, on_model=on_model)
        assert best == (Result.SAT, cost_of(costs, found[-1]), 0, False)
    assert solver.model() == found[-1] and all(map(solver.value, found[-1]))
    assert solver.minimize({placed[0]: 5}, placed[:3]) == (Result.SAT, 5, 5, True)


def test_a_stop_before_the_first_model_is_unknown():
    solver = Solver(lopsided_pigeonhole(13))
    best = solver.minimize({1: -2}, time_limit=0.02)
    assert best == (Result.UNKNOWN, None, -2, False)
    for call in (best.__bool__, solver.model, solver.core):
        with pytest.raises(SolverStateError):
            call()


def test_the_users_phases_outlast_the_call():
    solver = Solver([[1, 2, 3, 4]])
    solver.set_phases([1, -2, 3, 4])
    assert solver.minimize({1: 5, -2: 5, 2: 1, 3: 5, 4: 5}).cost == 1
    assert solver.copy().__getstate__()["phases"] == [1, -2, 3, 4]


def test_with_several_jobs_the_statistics_count_its_searches():
    alone, several = Solver([[1, 2]]), Solver([[1, 2]], jobs=2)
    assert alone.minimize({1: 1, 2: 1}) == several.minimize({1: 1, 2: 1})
    assert several.stats["solves"] == alone.stats["solves"] > 0


@any_jobs
def test_ctrl_c_at_any_moment_leaves_the_solver_usable(jobs):
    """Python looks for signals whenever a function begins."""

    def strike(frame, event, _):
        code = frame.f_code
        may_be_finalizer = code.co_name == "__del__" or code.co_flags & CO_GENERATOR
        is_ours = f"chronosat{os.sep}" in code.co_filename and not may_be_finalizer
        if event == "call" and is_ours and next(calls) == moment:
            raise KeyboardInterrupt

    placed, threads = optional_pigeons(3)[1], threading.active_count()
    for moment in count():
        calls, costs = count(), {-x: 2 + moment + x for x in placed}
        solver, _ = optional_pigeons(3, jobs=jobs, share_interval=0)
        sys.setprofile(strike)
        try:
            solver.minimize(costs)
            break
        except KeyboardInterrupt:
            pass
        finally:
            sys.setprofile(None)
        assert solver.minimize(costs).cost == min(costs.values())
        assert threading.active_count() == threads
    assert moment > 100
