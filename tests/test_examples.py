"""The examples, against brute force and known answers, and the code in the propagator manual."""

import re
import subprocess
import sys
from itertools import pairwise, permutations, product
from pathlib import Path
from random import Random

import pytest

from bench.theories.workloads import square_shop, verify_schedule, verify_tour
from chronosat import Solver
from chronosat.options import STRATEGIES
from examples.hamiltonian_cycle import Connectivity, find_tour
from examples.job_shop import FT06, Shop, greedy_schedule, shortest_schedule
from examples.model_checking import find_counterexample

ROOT = Path(__file__).parent.parent


def test_the_arbiter_fails_after_three_cycles_unless_repaired():
    run = find_counterexample(depth=10)
    assert [cycle[2] and cycle[5] for cycle in run] == [False, False, False, True]
    assert find_counterexample(depth=10, repaired=True) is None


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_tours_are_those_of_brute_force(strategy):
    rng, answers = Random(1), set()
    for _ in range(30):
        arcs = rng.sample(list(permutations(range(7), 2)), rng.randint(14, 32))
        orders = permutations(range(1, 7))
        tours = sum(set(pairwise((0, *order, 0))) <= set(arcs) for order in orders)
        solver = Solver(strategy=strategy, chrono_levels=0, check_invariants=True)
        tour = find_tour(solver, 7, arcs)
        assert tour is None if tours == 0 else verify_tour(tour, 7, arcs) == 7
        assert solver.count_models() == tours
        answers.add(tour is None)
    assert answers == {True, False}


@pytest.mark.parametrize("chrono_levels", [0, 100])
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_ft06_takes_55(strategy, chrono_levels):
    shop, solver = Shop(FT06), Solver(strategy=strategy, chrono_levels=chrono_levels)
    assert verify_schedule(shortest_schedule(solver, shop), shop) == 55


def shortest_by_brute_force(shop):
    """Try every order on every machine. With a cycle, the finish times never settle."""
    lengths = []
    for queues in product(*map(permutations, shop.on_machine.values())):
        arcs = [arc for steps in (*shop.jobs, *queues) for arc in pairwise(steps)]
        finish = shop.durations[:]
        for a, b in arcs * len(finish):
            finish[b] = max(finish[b], finish[a] + shop.durations[b])
        if all(finish[a] + shop.durations[b] <= finish[b] for a, b in arcs):
            lengths.append(max(finish))
    return min(lengths)


def test_the_schedules_are_as_short_as_those_of_brute_force():
    greedy_was_best = set()
    for seed in range(20):
        (shop,) = square_shop(Random(seed), 3)
        shortest = shortest_by_brute_force(shop)
        greedy_was_best.add(verify_schedule(greedy_schedule(shop), shop) == shortest)
        for strategy in STRATEGIES:
            solver = Solver(strategy=strategy, chrono_levels=0, check_invariants=True)
            assert verify_schedule(shortest_schedule(solver, shop), shop) == shortest
    assert greedy_was_best == {True, False}


@pytest.mark.parametrize(
    ("name", "text"),
    [("model_checking", "after 3 cycles"), ("hamiltonian_cycle", "64"), ("job_shop", "takes 55")],
)
def test_an_example_runs_as_a_script(name, text):
    command = [sys.executable, ROOT / "examples" / f"{name}.py"]
    assert text in subprocess.check_output(command, text=True)


def test_the_code_in_the_manual_runs():
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/propagators.md").read_text(), re.S)
    names = {}
    exec(code, names)
    assert names["solver"].count_models() == 4


def test_two_short_cycles_that_were_never_undone_are_no_tour():
    arcs = [(0, 1), (1, 0), (2, 3), (3, 2), (1, 2), (3, 0)]
    theory = Connectivity(4, arcs)
    assert theory.check([1, 2, 3, 4, -5, -6]) == [[-1, -2]]
    assert theory.check([1, -2, 3, -4, 5, 6]) == []
