"""A game on a `Circuit` with costs and side constraints, judged by going through all tours."""

from collections import Counter
from itertools import permutations
from random import Random
from typing import Any

import cpmpy as cp

from chronosat.adapters.cpmpy import CPM_chronosat

from .judge import expect

Tour = tuple[int, ...]  # each node's successor


def _tours(size: int) -> list[Tour]:
    orders = [(0, *rest) for rest in permutations(range(1, size))]
    return [tuple(x[(x.index(node) + 1) % size] for node in range(size)) for x in orders]


def play_tours(rng: Random, counts: Counter[str]) -> None:
    size = rng.randint(5, 7)
    side = [rng.randrange(2) for _ in range(size)]  # two clusters invite subtours
    costs = [[rng.randint(0, 4) + 9 * (a != b) for b in side] for a in side]
    following, late = cp.intvar(0, size - 1, shape=size), cp.boolvar()
    solver, tours = CPM_chronosat(cp.Model(cp.Circuit(following))), _tours(size)
    solver += late.implies(following[0] > following[1])
    legs = [cp.cpm_array(row)[successor] for row, successor in zip(costs, following, strict=True)]
    for _ in range(3):
        one, other = rng.sample(range(size), 2)
        solver += following[one] + following[other] != (total := rng.randrange(1, 2 * size - 2))
        tours = [tour for tour in tours if tour[one] + tour[other] != total]
        assumed = [late if (is_late := rng.random() < 0.5) else ~late]
        allowed = [tour for tour in tours if not is_late or tour[0] > tour[1]]
        gather: Any = rng.choice((sum, sum, max))
        solver.minimize(cp.sum(legs) if gather is sum else cp.max(legs))
        lengths = {tour: gather(map(list.__getitem__, costs, tour)) for tour in allowed}
        expect(solver.solve(assumptions=assumed) == bool(allowed), "a wrong answer about tours")
        if allowed:
            found = lengths.get(tuple(following.value()))
            expect(found == solver.objective_value() == min(lengths.values()), "a wrong tour")
            expect(solver.status().exitstatus.name == "OPTIMAL", "the tour is not called optimal")
            counts["optimal_tours"] += 1
    shortest = [tour for tour in lengths if lengths[tour] == min(lengths.values())]
    expect(solver.solveAll(assumptions=assumed) == len(shortest), "a wrong number of tours")
