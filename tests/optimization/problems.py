"""Mid-size random problems, and their optima from CP-SAT, which shares nothing with Chronosat."""

from contextlib import contextmanager
from itertools import combinations
from typing import NamedTuple
from unittest.mock import patch

from ortools.sat.python import cp_model

from chronosat import Solver
from chronosat.constraints import Linear
from chronosat.optimization import run, strategies

from ..formulas import random_clause


class Problem(NamedTuple):
    variables: int
    sums: list
    soft: list  # clauses with their weights

    def solver(self, **options):
        solver = Solver(**options)
        solver.declare_variables(self.variables)
        for literals, weights, least, most, _ in self.sums:
            terms = zip(literals, weights or [1] * len(literals), strict=True)
            solver.add_linear(terms, at_least=least, at_most=most)
        for clause, weight in self.soft:
            solver.add_soft_clause(clause, weight)
        return solver

    def optimum(self):
        """The least cost and the true literals of a model with it, or None and none."""
        model = cp_model.CpModel()
        flags = {x: model.new_bool_var("") for x in range(1, self.variables + 1)}
        flags |= {-x: ~flag for x, flag in flags.items()}
        for literals, weights, least, most, _ in self.sums:
            pairs = zip(literals, weights or [1] * len(literals), strict=True)
            total = sum(weight * flags[x] for x, weight in pairs)
            model.add(total >= (-(2**50) if least is None else least))
            model.add(total <= (2**50 if most is None else most))
        cost = 0
        for clause, weight in self.soft:
            broken = ~flags[clause[0]] if len(clause) == 1 else model.new_bool_var("")
            model.add_bool_or([broken, *map(flags.get, clause)])
            cost += weight * broken
        model.minimize(cost)
        peer = cp_model.CpSolver()
        peer.parameters.num_workers, peer.parameters.linearization_level = 1, 2
        peer.parameters.catch_sigint_signal = False
        if (status := peer.solve(model)) == cp_model.INFEASIBLE:
            return None, set()
        assert status == cp_model.OPTIMAL
        return peer.value(cost), {x for x, flag in flags.items() if peer.boolean_value(flag)}


def unit_costs(rng, size, sign, heaviest):
    return [([sign * x], rng.randint(1, heaviest)) for x in range(1, size + 1)]


def soft_clauses(rng, heaviest, size=18):
    hard = [Linear(random_clause(rng, size, 3), at_least=1) for _ in range(rng.randint(0, size))]
    clauses = [random_clause(rng, size, rng.choice((1, 2, 2, 2, 3))) for _ in range(5 * size)]
    return Problem(size, hard, [(clause, rng.randint(1, heaviest)) for clause in clauses])


def independent_set(rng, heaviest, size=32):
    pairs = [pair for pair in combinations(range(1, size + 1), 2) if rng.random() < 0.3]
    sums = [Linear(pair, at_most=1) for pair in pairs]
    return Problem(size, sums, unit_costs(rng, size, 1, heaviest))


def cover(rng, heaviest, size=32):
    rows = [rng.sample(range(1, size + 1), rng.randint(3, 6)) for _ in range(3 * size)]
    sums = [Linear(row, at_least=rng.choice((1, 1, 2))) for row in rows]
    return Problem(size, sums, unit_costs(rng, size, -1, heaviest))


def knapsacks(rng, heaviest, size=24):
    sums, largest = [], rng.choice((20, 1000, 10**9))
    for _ in range(rng.randint(2, 5)):
        items = rng.sample(range(1, size + 1), rng.randint(size // 2, size))
        weights = [rng.randint(1, largest) for _ in items]
        sums.append(Linear(items, weights, at_most=sum(weights) // 2))
    return Problem(size, sums, unit_costs(rng, size, 1, heaviest))


def equations(rng, heaviest, size=32):
    """A hidden model keeps them. The costs may fall into two levels."""
    hidden, sums = set(random_clause(rng, size, size)), []
    for _ in range(rng.randint(4, 10)):
        literals = random_clause(rng, size, rng.randint(4, 10))
        weights = [rng.randint(1, rng.choice((1, 5))) for _ in literals]
        value = sum(weight for x, weight in zip(literals, weights, strict=True) if x in hidden)
        bounds = rng.choice(((value, value), (value, None), (value - 1, value + 1)))
        sums.append(Linear(literals, weights, *bounds))
    clauses = [random_clause(rng, size, rng.choice((1, 1, 2))) for _ in range(size)]
    units = rng.choice(((1,), (1, 100 * heaviest)))
    soft = [(clause, rng.randint(1, heaviest) * rng.choice(units)) for clause in clauses]
    return Problem(size, sums, soft)


FAMILIES = (soft_clauses, independent_set, cover, knapsacks, equations)


@contextmanager
def playing(*kinds):
    """Only these strategies take turns in the leader, in this order and from the first round."""

    def chosen(standing, setting):
        players = strategies.strategies(standing, setting, kinds)
        for player in players:
            player.delay = 0
        return players

    with patch.object(run, "strategies", chosen):
        yield
