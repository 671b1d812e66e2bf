"""How the time of `minimize` grows with the number of costs, on problems that need no search."""

import argparse
from collections.abc import Sequence
from random import Random
from time import process_time

from chronosat import Solver

from .arguments import positive_integer
from .report import table


def best_one(size: int, rng: Random) -> tuple[Solver, dict[int, int], int]:
    """Each shape gives a solver, its costs and their optimum."""
    solver = Solver()
    solver.add_exactly(items := solver.new_variables(size), 1)
    costs = {item: -rng.randint(1, 10**6) for item in items}
    return solver, costs, min(costs.values())


def best_tenth(size: int, rng: Random) -> tuple[Solver, dict[int, int], int]:
    solver = Solver()
    solver.add_exactly(items := solver.new_variables(size), size // 10)
    costs = {item: rng.randint(-(10**6), 10**6) for item in items}
    return solver, costs, sum(sorted(costs.values())[: size // 10])


def independent_clauses(size: int, rng: Random) -> tuple[Solver, dict[int, int], int]:
    clauses = [range(first, first + 4) for first in range(1, size - 2, 4)]
    costs = {item: rng.randint(1, 100) for clause in clauses for item in clause}
    return Solver(clauses), costs, sum(min(map(costs.get, clause)) for clause in clauses)


def hidden_clauses(size: int, rng: Random) -> tuple[Solver, dict[int, int], int]:
    """The costs are on variables that those of the clauses imply, so no bound is obvious."""
    solver, costs, least = independent_clauses(size, rng)
    solver.add_clauses([-item, item + size] for item in costs)
    return solver, {item + size: cost for item, cost in costs.items()}, least


SHAPES = (best_one, best_tenth, independent_clauses, hidden_clauses)


def seconds(shape, size: int) -> float:
    solver, costs, least = shape(size, Random(1))
    start = process_time()
    best = solver.minimize(costs)
    spent = process_time() - start
    if (best.cost, best.optimal) != (least, True):
        raise SystemExit(f"{shape.__name__} of {size} gives {best}, not {least}")
    return spent


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.costs", description=__doc__)
    parser.add_argument("--costs", type=positive_integer, default=10_000)
    parser.add_argument("--repeats", type=positive_integer, default=3, help="the least time counts")
    given = parser.parse_args(words)
    sizes, rows = (given.costs, 10 * given.costs), []
    for shape in SHAPES:
        few, many = (min(seconds(shape, size) for _ in range(given.repeats)) for size in sizes)
        rows.append([shape.__name__, f"{few:.3f} s", f"{many:.3f} s", f"{many / few:.1f}"])
    print(table(["shape", *(f"{size:,} costs" for size in sizes), "ratio"], rows))


if __name__ == "__main__":
    main()
