"""Each technique alone reaches an independent solver's optima, and is seen to fire."""

from collections import Counter
from functools import cache
from random import Random

import pytest

from chronosat import InvariantError, Propagator, Result, Solver
from chronosat.checking.lemmas import check_lemmas
from chronosat.optimization.branching import Branching, Lookahead
from chronosat.optimization.cores import CoreSearch
from chronosat.optimization.improving import Descent, LocalSearch
from chronosat.optimization.levels import split
from chronosat.optimization.neighbourhoods import Neighbourhoods
from chronosat.options import STRATEGIES

from ..formulas import random_3sat, random_clause
from ..oracles import all_models
from .problems import (
    FAMILIES,
    Problem,
    cover,
    equations,
    independent_set,
    knapsacks,
    playing,
    soft_clauses,
)

CUTS = ("cover_cuts", "clique_cuts", "rounding_cuts", "gomory_cuts")
IN_THE_TREE = ("presolved_columns", "presolved_rows", "costly_columns", "diving_solutions")


@cache
def solved(family, seed):
    problem = family(Random(seed), (1, 9, 10**5)[seed % 3])
    return problem, *problem.optimum()


def reach_optima(families, seeds, **options):
    """Return the summed statistics. What was derived must hold in the other solver's optimum."""
    totals = Counter()
    for family in families:
        for seed in seeds:
            problem, least, optimum = solved(family, seed)
            solver = problem.solver(**options)
            assert solver.minimize() == (Result.SAT, least, least, True)
            assert sum(problem.soft[number][1] for number in solver.violated()) == least
            check_lemmas(solver._engine.lemmas(), optimum.__contains__)
            totals.update(solver.stats, lemmas=len(solver._engine.lemmas()))
    return totals


def test_branch_and_cut():
    with playing(Branching):
        totals = reach_optima(FAMILIES, range(9), check_invariants=True)
    assert all(totals[name] for name in (*CUTS, *IN_THE_TREE, "lemmas"))


def test_no_cut_is_made_without_the_option():
    with playing(Branching):
        totals = reach_optima([knapsacks], range(3), cuts=False)
    assert totals["closed_nodes"] and not any(totals[name] for name in CUTS)


def test_lookahead():
    with playing(Lookahead):
        assert reach_optima([soft_clauses, independent_set], range(9))["lookahead_nodes"]


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("chrono_levels", [0, 100])
def test_cutting_planes(strategy, chrono_levels):
    """Through `solve`, so that what is learned has no hidden variable to excuse it."""
    options = {"strategy": strategy, "chrono_levels": chrono_levels, "check_invariants": True}
    options |= {"short_call": 1, "expansion": 0, "encode": False, "branch_and_bound": False}
    checked = 0
    for seed in range(3):
        least, optimum = (problem := knapsacks(Random(seed), 100, 16)).optimum()
        solver, costs = problem.solver(**options), {-x: weight for (x,), weight in problem.soft}
        solver.add_linear(costs, at_most=least)
        assert solver.solve()
        check_lemmas(solver._engine.lemmas(), optimum.__contains__)
        checked += len(solver._engine.lemmas())
        solver.add_linear(costs, at_most=least - 1)
        assert not solver.solve()
    assert checked


def test_a_false_lemma_is_noticed():
    check_lemmas([([(1, 2), (-2, 1)], 2)], {1, 2}.__contains__)
    with pytest.raises(InvariantError, match="derived"):
        check_lemmas([([(1, 2), (-2, 1)], 3)], {1, 2}.__contains__)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_cutting_planes_count_pigeons(strategy):
    solver = Solver(strategy=strategy, symmetry=False, branch_and_bound=False)
    rows = [solver.new_variables(100) for _ in range(101)]
    solver.add_clauses(map(list, rows))
    for column in zip(*rows, strict=True):
        solver.add_at_most(column, 1)
    assert solver.solve(conflict_limit=500) is Result.UNSAT


def test_neighbourhoods():
    with playing(Neighbourhoods, CoreSearch):
        assert reach_optima([cover, equations], range(4))["neighbourhoods"]


class Forbids(Propagator):
    def __init__(self, clauses):
        self.clauses = clauses

    def check(self, model):
        return [clause for clause in self.clauses if set(model).isdisjoint(clause)]


@pytest.mark.parametrize("rule", ["nothing", "xor", "propagator"])
def test_neighbourhoods_alone_lower_the_cost_to_the_optimum(rule):
    problem, _, optimum = solved(knapsacks, 1)
    solver, others = problem.solver(), problem.solver(neighbourhoods=False)
    taken = sorted(x for x in optimum if x > 0)
    for each in (solver, others):
        if rule == "xor":
            each.add_xor(range(1, 25), len(taken) % 2 == 0)
        elif rule == "propagator":
            each.connect(Forbids([[-x] for x in taken[:3]]), range(1, 25))
    least = others.minimize().cost
    with playing(Neighbourhoods):
        best = solver.minimize(
            hint=range(-2, -25, -1),
            time_limit=60,
            on_model=lambda cost, _: cost == least and solver.interrupt(),
        )
    assert best.cost == least and solver.stats["neighbourhoods"] > 0


def test_annealing():
    rng = Random(1)
    problem = soft_clauses(rng, 9)._replace(sums=[])
    solver, (least, _) = problem.solver(), problem.optimum()
    with playing(LocalSearch, Lookahead):
        assert solver.minimize().cost == least
    assert solver.stats["annealed_flips"] > 0


def test_the_relaxation_takes_thousands_of_tight_rows():
    """Odd cycles that hang together: each needs a cut, and all its rows."""
    solver, cycles = Solver(), 700
    for first in range(1, 5 * cycles, 5):
        solver.add_clauses([first + at, first + (at + 1) % 5] for at in range(5))
    solver.add_at_most(range(1, 5 * cycles + 1), 4 * cycles)
    with playing(Branching):
        best = solver.minimize({x: 10 + x % 2 for x in range(1, 5 * cycles + 1)})
    assert best.optimal and best.cost == 30 * cycles + cycles // 2


def test_many_cores_come_in_one_pass():
    solver = Solver([x, x + 1, x + 2] for x in range(1, 3000, 3))
    solver.add_clauses([-x, x + 3000] for x in range(1, 3001))
    with playing(CoreSearch):
        assert solver.minimize(dict.fromkeys(range(3001, 6001), 1)).cost == 1000
    assert solver.stats["batched_cores"] >= 999 and solver.stats["solves"] < 1000


@pytest.mark.parametrize("count", [1, 7, 1999])
def test_costs_under_a_counting_constraint_need_no_search(count):
    rng, solver, bounds = Random(1), Solver(), []
    solver.add_exactly(items := solver.new_variables(2000), count)
    costs = {x: rng.randint(-(10**6), 10**6) for x in items}
    least = sum(sorted(costs.values())[:count])
    assert solver.minimize(costs, on_bound=bounds.append) == (Result.SAT, least, least, True)
    assert bounds == [least] and solver.stats["solves"] == 1


@pytest.mark.parametrize(
    ("weights", "levels"),
    [
        ([3, 5, 7], [([3, 5, 7], 1)]),
        ([2**52, 3, 4], [([1, 0, 0], 2**52), ([0, 3, 4], 1)]),
        (
            [2 * 10**9 + 1, 10**9 + 10_001, 30_001, 1],
            [([2, 1, 0, 0], 10**9), ([0, 1, 3, 0], 10**4), ([1, 1, 1, 1], 1)],
        ),
        ([100] + [1] * 100, [([100] + [1] * 100, 1)]),
    ],
)
def test_weights_fall_into_levels_only_if_the_lower_cannot_outweigh_the_higher(weights, levels):
    assert split(weights, sum) == levels


def test_a_dominant_weight_does_not_blind_the_relaxation():
    problem, least, _ = solved(knapsacks, 2)
    problem = Problem(26, problem.sums, [*problem.soft, ([25], 2**52), ([-25], 2**52 + 2**53)])
    with playing(Branching):
        assert problem.solver().minimize() == (Result.SAT, 2**52 + least, 2**52 + least, True)


@pytest.mark.parametrize("bits", [31, 53, 57, 58, 59, 60, 62, 63, 64])
@pytest.mark.parametrize("kind", [Branching, Lookahead, Neighbourhoods, Descent])
def test_nothing_overflows_at_the_edges_of_the_weights(kind, bits):
    """The sums of twelve weights reach from far below a machine word to beyond it."""
    rng, models = Random(bits), all_models([], 12)
    solver = Solver(short_call=1, expansion=0, encode=False, check_invariants=True)

    def weighed(terms, model):
        return sum(terms.get(x, 0) for x in model)

    def draw_terms(size):
        return {
            x: 2**bits - rng.randrange(2 ** rng.choice((2, bits)))
            for x in random_clause(rng, 12, size)
        }

    for _ in range(4):
        terms = draw_terms(8)
        solver.add_linear(terms, at_most=(most := sum(terms.values()) * 5 // 9))
        models = [model for model in models if weighed(terms, model) <= most]
    costs = draw_terms(12)
    least, optimum = min((weighed(costs, model), model) for model in models)
    with playing(kind, Descent):
        assert solver.minimize(costs) == (Result.SAT, least, least, True)
    check_lemmas(solver._engine.lemmas(), optimum.__contains__)


@pytest.mark.parametrize("jobs", [2, 5])
def test_threads(jobs):
    totals = reach_optima(FAMILIES, range(3), jobs=jobs, share_interval=0)
    assert totals["helper_starts"]


def test_a_helper_alone_brings_the_model_and_the_bound():
    with playing(Neighbourhoods, LocalSearch):  # neither raises a bound
        assert reach_optima([knapsacks, soft_clauses], range(3), jobs=2, share_interval=0)


@pytest.mark.parametrize("jobs", [1, 2])
def test_soft_clauses_that_an_assumption_makes_equal_or_opposite_all_count_in_a_part(jobs):
    problem = solved(knapsacks, 1)[0]
    twins = [([25, sign * x], 3) for x in range(1, 25) for sign in (1, -1)]
    problem = Problem(25, problem.sums, problem.soft + twins)
    least = solved(knapsacks, 1)[1] + 3 * 24
    with playing(Neighbourhoods, Descent if jobs == 1 else LocalSearch):
        best = problem.solver(jobs=jobs, share_interval=0).minimize(assumptions=[-25])
    assert best == (Result.SAT, least, least, True)


def test_cores_pass_over_a_cost_that_the_user_assumes_away():
    with playing(CoreSearch):
        best = Solver([[1, 2, 3], [1, 2, -3]]).minimize({1: 1, 2: 10}, [-1], time_limit=60)
    assert best == (Result.SAT, 10, 10, True)


def test_cutting_planes_end_their_turn_when_the_last_constraint_has_gone():
    ticks = []
    for wanted in (False, True):
        solver = Solver(cutting_planes=wanted, preset="plain")
        with solver.scope():
            solver.add_at_most(range(1001, 3001), 1000)
            assert solver.solve()
        solver.add_clauses(random_3sat(Random(1), 200, 4.4))
        solver.solve(conflict_limit=10_000)
        ticks.append(solver.stats["ticks"] / solver.stats["conflicts"])
    assert ticks[1] < 1.1 * ticks[0]


@pytest.mark.parametrize("conditions", [[1], [1, 2], [1, 2, 3]])
@pytest.mark.parametrize("assumed", [False, True])
def test_a_sum_that_its_own_conditions_satisfy_costs_nothing(conditions, assumed):
    solver, others = Solver(), range(4, 16)
    terms = dict.fromkeys(conditions, 40) | {x: x for x in others}
    solver.add_linear(terms, at_least=30, only_if=conditions)
    costs = dict.fromkeys([*others, *(-x for x in conditions)], 1)
    assert solver.minimize(costs, conditions if assumed else []) == (Result.SAT, 0, 0, True)
