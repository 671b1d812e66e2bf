"""Soft clauses, hints, going on after a stop, and objectives in order."""

import pickle
import threading
from random import Random

import pytest

from chronosat import Propagator, Result, Solver, SolverStateError
from chronosat.optimization.branching import Branching
from chronosat.optimization.improving import Descent

from ..formulas import lopsided_pigeonhole, random_3sat, random_clause
from ..oracles import all_models
from .problems import knapsacks, playing
from .test_minimize import any_jobs, cost_of, every_setting, optional_pigeons


def open_problem(**options):
    """A hitting set that no test has the time to solve."""
    rng = Random(2)
    solver = Solver((rng.sample(range(1, 501), 6) for _ in range(2000)), **options)
    return solver, {x: rng.randint(1, 100) for x in range(1, 501)}


def after_models(solver, count):
    """A callback that stops the call at that model."""
    left = iter(range(count - 1, -(10**9), -1))
    return lambda *_: next(left) > 0 or solver.interrupt()


# Soft clauses


def test_soft_clauses_are_numbered_and_the_broken_ones_are_listed():
    solver = Solver([[-1, -2]])
    soft = [([1], 3), ([2], 2), ([], 4), ([3, -3], 9), ([-1, 7], 1), ([-7], 0)]
    assert [solver.add_soft_clause(*each) for each in soft] == [*range(6)]
    assert solver.minimize().cost == 6 and solver.violated() == [1, 2, 5]
    assert solver.solve([2]) and solver.violated()[:2] == [0, 2]
    assert solver.minimize({1: 1}).cost == 0


@pytest.mark.parametrize(
    ("name", "text", "broken"),
    [
        ("a.wcnf", "h -1 -2 0\n3 1 0\n2 2 0\n", [1]),
        ("a.wbo", "soft: 9 ;\n[9] +1 ~x2 >= 1 ;\n[2] +1 x1 +1 x2 >= 2 ;\n", [1]),
    ],
)
def test_they_come_after_those_of_a_file(tmp_path, name, text, broken):
    (path := tmp_path / name).write_text(text)
    solver = Solver.from_file(path)
    assert solver.add_soft_clause([3]) == 2
    assert solver.minimize().cost == 2 and solver.violated() == broken


def test_scopes_withdraw_them_and_copies_keep_them():
    solver = Solver([[1]])
    with solver.scope():
        solver.add_soft_clause([-1], 2)
        solver.push()
        solver.add_soft_clause([-1], 5)
        twins = solver.copy(), pickle.loads(pickle.dumps(solver))
    with pytest.raises(ValueError, match="nothing to minimise"):
        solver.minimize()
    for twin in twins:
        assert twin.minimize().cost == 7
        twin.pop()
        assert twin.minimize().cost == 2 and twin.add_soft_clause([2]) == 1


@pytest.mark.parametrize(
    ("arguments", "error"),
    [(([0],), ValueError), (([5], -1), ValueError), (([5], 0.5), TypeError), ((5,), TypeError)],
)
def test_a_refused_soft_clause_changes_nothing(arguments, error):
    solver = Solver([[1]])
    with pytest.raises(error):
        solver.add_soft_clause(*arguments)
    assert solver.variables == 1 and solver.add_soft_clause([1]) == 0


def test_violated_needs_a_model():
    with pytest.raises(SolverStateError, match="no model"):
        Solver([[1]]).violated()


# Hints and the last model


@any_jobs
def test_a_hint_that_is_a_model_is_never_lost(jobs):
    solver, costs = open_problem()
    cost = solver.minimize(costs, on_model=after_models(solver, 4)).cost
    assert (
        open_problem(jobs=jobs)[0].minimize(costs, hint=solver.model(), time_limit=0).cost <= cost
    )


def test_a_model_stays_a_hint_when_the_constraints_are_encoded():
    problem = knapsacks(Random(1), 100, 200)
    solver = problem.solver(encode_interval=1, cutting_planes=False)
    with playing(Descent):
        first = solver.minimize(time_limit=0.5)
    model = solver.model()
    for other in range(5):
        assert solver.solve([-1 - other], conflict_limit=10) is not Result.UNSAT
        assert solver.minimize(hint=model, time_limit=0).cost <= first.cost


def test_a_callback_that_stops_at_once_does_not_lose_the_best_model():
    solver, costs = Solver([[1, 2, 3]]), {1: 1, 2: 2, 3: 3}
    assert solver.minimize(costs).cost == 1
    assert solver.minimize(costs, hint=[1, 2, 3], on_model=after_models(solver, 1)).cost == 1


@pytest.mark.parametrize("hint", [[], [1], [-1, -2], [1, -1], [2, 99]])
def test_a_hint_may_be_partial_or_wrong(hint):
    solver = Solver([[1, 2]])
    assert solver.minimize({1: 2, 2: 3}, hint=hint) == (Result.SAT, 2, 2, True)
    assert solver.model() == [1, -2]


def test_a_hint_does_not_outweigh_an_assumption():
    assert Solver([[1, 2]]).minimize({1: 2, 2: 3}, [-1], hint=[1, -2]).cost == 3


@pytest.mark.parametrize("finder", ["solve", "minimize"])
def test_it_starts_from_the_last_model_if_that_still_holds(finder):
    solver, costs = open_problem()
    if finder == "solve":
        assert solver.solve()
    else:
        solver.minimize(costs, on_model=after_models(solver, 3))
    model, found = solver.model(), []
    solver.add_linear(costs, at_most=cost_of(costs, model))
    solver.minimize({-1: 1, 2: 1, 3: 5}, time_limit=0, on_model=lambda _, new: found.append(new))
    assert found[0] == model


# Going on


@any_jobs
@pytest.mark.parametrize("between", [None, "solve", "scope", "copy"])
def test_neither_cost_nor_bound_gets_worse(between, jobs):
    solver, costs = open_problem(jobs=jobs, share_interval=0)
    threads, first = threading.active_count(), solver.minimize(costs, time_limit=0.3)
    assert threading.active_count() == threads
    if between == "scope":
        with solver.scope():
            solver.add_clause([1])
    elif between is not None:
        getattr(solver, between)()
    second = solver.minimize(dict(reversed(costs.items())), time_limit=0)
    assert second.cost == cost_of(costs, solver.model())
    assert second.cost <= first.cost and second.bound >= first.bound


def test_short_calls_in_a_row_do_the_work_of_one(monkeypatch):
    problem = knapsacks(Random(3), 10**5, 100)
    whole, pieces, calls = problem.solver(), problem.solver(), 1
    best, grow = whole.minimize(), Branching.grow
    monkeypatch.setattr(Branching, "grow", lambda *given: (grow(*given), pieces.interrupt())[0])
    while not (result := pieces.minimize()).optimal:
        calls += 1
    assert result == best and calls > 2 and pieces.stats["ticks"] < 2 * whole.stats["ticks"]


class NeedsOne(Propagator):
    def check(self, model):
        return [] if 1 in model else [[1]]


def test_a_bound_does_not_outlast_what_it_rested_on():
    solver, costs = Solver([[1, 2]]), {1: 5, 2: 1}
    with solver.scope():
        solver.add_clause([1])
        assert solver.minimize(costs).cost == 5
    assert solver.minimize(costs) == (Result.SAT, 1, 1, True)
    assert solver.minimize(costs, [1]).cost == 5 and solver.minimize(costs).cost == 1
    solver.connect(NeedsOne(), [1])
    assert solver.minimize(costs) == (Result.SAT, 5, 5, True)


def test_a_stopped_call_leaves_the_formula_and_the_phases():
    solver, placed = optional_pigeons(4)
    solver.set_phases([1])
    count = solver.count_models()
    assert not solver.minimize({-x: 1 for x in placed}, on_model=after_models(solver, 1)).optimal
    twin = solver.copy()
    assert twin.__getstate__()["phases"] == [1]
    assert twin.count_models() == solver.count_models() == count


# Objectives in order


@every_setting
@pytest.mark.parametrize("seed", range(4))
def test_each_objective_is_least_among_the_best_of_those_before(options, seed):
    rng, found = Random(seed), []
    clauses = random_3sat(rng, 11, 1.5)
    solver = Solver(clauses, check_invariants=True, **options)
    for heaviest in (1, 3, 2**70):
        objectives = [
            {x: rng.randint(-heaviest, heaviest) for x in random_clause(rng, 11, size)}
            for size in (3, 6, 11)
        ]
        least = min(
            tuple(cost_of(costs, model) for costs in objectives)
            for model in all_models(clauses, 11)
        )
        found.clear()
        best = solver.minimize_in_order(objectives, on_model=lambda *new: found.append(new))
        assert best == [(Result.SAT, cost, cost, True) for cost in least]
        assert found[-1] == (least, solver.model())
        assert [costs for costs, _ in found] == sorted({costs for costs, _ in found}, reverse=True)
    assert sorted(solver.models()) == all_models(clauses, 11)


def test_none_stands_for_the_soft_clauses():
    solver = Solver([[1, 2], [-1, -2]])
    solver.add_soft_clause([1, 3], 4)
    assert [each.cost for each in solver.minimize_in_order([None, {1: 2, 3: 3}])] == [0, 2]
    assert [each.cost for each in solver.minimize_in_order([{1: 2, 3: 3}, None])] == [0, 4]


def test_an_objective_that_stays_open_leaves_time_for_the_next():
    solver, costs = open_problem()
    solver.add_clause([501, 502])
    solver.add_clauses([[-501, 503], [-502, 504]])
    first, second = solver.minimize_in_order([costs, {503: 2, 504: 3}], time_limit=2)
    assert not first.optimal and first.cost == cost_of(costs, solver.model())
    assert second == (Result.SAT, 2, 2, True)


def test_in_order_without_a_model():
    solver = Solver([[1, 2]])
    best = solver.minimize_in_order([{1: 1}, {2: 1}], [-1, -2])
    assert [each.result for each in best] == [Result.UNSAT] * 2 and sorted(solver.core()) == [
        -2,
        -1,
    ]
    best = Solver(lopsided_pigeonhole(13)).minimize_in_order([{1: 1}, {2: 1}], time_limit=0.02)
    assert [each.result for each in best] == [Result.UNKNOWN] * 2


@pytest.mark.parametrize(("objectives", "error"), [([], ValueError), ({1: 1}, TypeError)])
def test_in_order_needs_a_list_of_objectives(objectives, error):
    with pytest.raises(error, match="objective"):
        Solver([[1]]).minimize_in_order(objectives)
