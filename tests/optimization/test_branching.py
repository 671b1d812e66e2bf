"""Branch and bound, on problems that clause learning finds hard and arithmetic does not."""

from itertools import permutations
from random import Random

import pytest

from chronosat import Propagator, Result, Solver
from chronosat.optimization.branching import Branching
from chronosat.options import STRATEGIES

from ..formulas import random_3sat
from .problems import playing


def knapsack(seed, size=60):
    """Weights, values, the capacity, and the best value by dynamic programming."""
    rng = Random(seed)
    weights = [rng.randint(10, 99) for _ in range(size)]
    values = [weight + rng.randint(1, 30) for weight in weights]
    best = [0] * (sum(weights) // 2 + 1)
    for weight, value in zip(weights, values, strict=True):
        best[weight:] = [max(a, b + value) for a, b in zip(best[weight:], best, strict=False)]
    return dict(enumerate(weights, 1)), dict(enumerate(values, 1)), len(best) - 1, best[-1]


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("scale", [1, 2**40])
def test_a_knapsack_is_filled_best(strategy, scale):
    weights, values, capacity, best = knapsack(1)
    solver = Solver(strategy=strategy)
    solver.add_linear(weights, at_most=capacity)
    costs = {x: -scale * value for x, value in values.items()}
    optimum = solver.minimize({**costs, 61: 1})
    assert (optimum.cost, optimum.optimal) == (-scale * best, True)
    assert solver.stats["simplex_pivots"] > 0


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_solve_finds_the_best_value_and_refutes_more_under_an_assumption(strategy):
    weights, values, capacity, best = knapsack(2)
    solver = Solver(strategy=strategy)
    solver.add_linear(weights, at_most=capacity)
    solver.add_linear(values, at_least=best)
    solver.add_linear(values, at_least=best + 1, only_if=[61])
    assert solver.solve([61], conflict_limit=200_000) is Result.UNSAT
    assert solver.core() == [61] and solver.stats["branching_refutations"] == 1
    assert solver.solve(conflict_limit=200_000) is Result.SAT
    assert sum(values.get(x, 0) for x in solver.model()) == best


def test_minimize_takes_over_a_refutation_with_its_core():
    weights, values, capacity, best = knapsack(2)
    solver = Solver()
    solver.add_linear(weights, at_most=capacity)
    solver.add_linear(values, at_least=best + 1, only_if=[61])
    assert solver.minimize({x: -value for x, value in values.items()}, [61]).result is Result.UNSAT
    assert solver.core() == [61] and solver.stats["branching_refutations"] == 1


def test_clause_learning_alone_is_lost_there():
    weights, values, capacity, best = knapsack(2)
    solver = Solver(branch_and_bound=False)
    solver.add_linear(weights, at_most=capacity)
    solver.add_linear(values, at_least=best + 1)
    assert solver.solve(conflict_limit=5000) is Result.UNKNOWN
    assert solver.stats["simplex_pivots"] == 0


def test_an_assignment_problem():
    rng, size = Random(3), 8
    solver = Solver()
    rows = [solver.new_variables(size) for _ in range(size)]
    for line in [*rows, *zip(*rows, strict=True)]:
        solver.add_exactly(line, 1)
    costs = {x: rng.randint(1, 1000) for row in rows for x in row}
    choices = permutations(range(size))
    least = min(sum(costs[row[at]] for row, at in zip(rows, each, strict=True)) for each in choices)
    assert solver.minimize(costs).cost == least


def test_a_clause_for_one_call_is_a_row_for_that_call_alone():
    weights, values, capacity, best = knapsack(2)
    solver = Solver()
    solver.add_linear(weights, at_most=capacity)
    for condition in (61, 62):
        solver.add_linear(values, at_least=best + 1, only_if=[condition])
    assert solver.solve(constraint=[61, 62], conflict_limit=200_000) is Result.UNSAT
    assert solver.core() == [] and solver.stats["branching_refutations"] == 1
    assert solver.solve() and not solver.value(61)


class Parity(Propagator):
    def check(self, model):
        return [[-x for x in model[:12]]] if sum(x > 0 for x in model[:12]) % 2 != self.odd else []


@pytest.mark.parametrize("rule", ["xor", "propagator"])
def test_solutions_that_break_a_relaxed_rule_are_cut_off(rule):
    weights, values, capacity, _ = knapsack(3)
    most = {(0, 0): 0}  # by weight and by the parity of the first twelve items
    for x, weight in weights.items():
        for (load, odd), value in [*most.items()]:
            if (key := (load + weight, odd ^ (x <= 12)))[0] <= capacity:
                most[key] = max(most.get(key, 0), value + values[x])
    best = [max(value for (_, odd), value in most.items() if odd == each) for each in (0, 1)]
    solver, parity = Solver(), Parity()
    parity.odd = best[1] < best[0]  # the one that the relaxation's optimum lacks
    solver.add_linear(weights, at_most=capacity)
    if rule == "xor":
        solver.add_xor(range(1, 13), parity.odd)
    else:
        solver.connect(parity, range(1, 13))
    with playing(Branching):
        optimum = solver.minimize({x: -value for x, value in values.items()})
    assert (optimum.cost, optimum.optimal) == (-min(best), True)
    assert solver.stats["branching_cuts"] > 0


def test_a_solution_of_the_tree_does_not_override_phases_and_priorities():
    weights, values, capacity, best = knapsack(2)
    solver = Solver()
    solver.add_linear(weights, at_most=capacity)
    solver.add_linear(values, at_least=best)
    solver.add_at_most([61, 62, 63], 1)
    solver.set_phases([61, 62, 63])
    solver.set_priorities({62: 2, 61: 1})
    assert solver.solve(conflict_limit=200_000) and solver.stats["branching_solutions"] > 0
    assert solver.model()[60:] == [-61, 62, -63]


def test_the_models_of_an_infeasible_packing_are_counted():
    weights, values, capacity, best = knapsack(2)
    solver = Solver()
    solver.add_linear(weights, at_most=capacity)
    solver.add_linear(values, at_least=best + 1)
    assert solver.count_models() == 0 and solver.stats["branching_refutations"] == 1


def test_clauses_on_other_variables_stay_out_of_the_relaxation():
    weights, values, capacity, best = knapsack(2)
    others = random_3sat(Random(1), 300, 3)
    solver = Solver([x + 100 if x > 0 else x - 100 for x in clause] for clause in others)
    solver.add_linear(weights, at_most=capacity)
    solver.add_linear(values, at_least=best + 1)
    assert solver.solve(conflict_limit=20_000) is Result.UNSAT
