"""Prints a line for each of some runs. Every platform must print the same lines.

    python -m scripts.fingerprint [FILE ...]

The made-up problems reach each part of the engine that computes with floating point. A FILE is
minimised if it has costs, and is otherwise searched up to a number of conflicts.
"""

import sys
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

from chronosat import Solver
from tests.formulas import miter, pigeonhole, random_3sat, random_clause

CONFLICTS = 20_000
Run = tuple[Solver, object]  # a solver after its work, and the result


def search(solver: Solver) -> Run:
    return solver, solver.solve(conflict_limit=CONFLICTS).name


def by_priorities(rng: Random) -> Run:
    solver = Solver(random_3sat(rng, 200))
    solver.set_priorities({variable: variable % 3 for variable in range(1, 40)})
    return search(solver)


def parities(rng: Random) -> Run:
    solver = Solver(random_3sat(rng, 160, 3))
    for _ in range(40):
        solver.add_xor(random_clause(rng, 160, 5))
    return search(solver)


def queries(rng: Random) -> Run:
    solver, answers = Solver(random_3sat(rng, 150, 3.6)), []
    for _ in range(200):
        with solver.scope():
            solver.add_clause(random_clause(rng, 150, 2))
            answers.append(solver.model() if solver.solve(random_clause(rng, 150, 6)) else None)
    return solver, digest(answers)


def knapsacks(rng: Random) -> Run:
    solver, items = Solver(), range(1, 51)
    for _ in range(5):
        sizes = {item: rng.randrange(1 << 36) for item in items}
        solver.add_linear(sizes, at_most=sum(sizes.values()) // 3)
    return solver, solver.minimize({-item: rng.randrange(1, 1000) for item in items}).cost


def covering(rng: Random) -> Run:
    sets = range(1, 71)
    solver = Solver([rng.sample(sets, 5) for _ in range(110)])
    return solver, solver.minimize({each: rng.randrange(10, 30) for each in sets}).cost


def soft_clauses(rng: Random) -> Run:
    solver = Solver()
    for _ in range(260):
        solver.add_soft_clause(random_clause(rng, 50, 2), rng.randrange(1, 9))
    return solver, solver.minimize().cost


def count(rng: Random) -> Run:
    solver = Solver(random_3sat(rng, 50, 2))
    return solver, solver.count_models()


def weighted_count(rng: Random) -> Run:
    solver = Solver(random_3sat(rng, 50, 2))
    weights = {sign * variable: rng.random() for variable in range(1, 51) for sign in (1, -1)}
    return solver, solver.weighted_count(weights)


def samples(rng: Random) -> Run:
    solver = Solver(random_3sat(rng, 40, 2))
    return solver, digest(solver.compile().sample(20, seed=1))


def minimal_core(rng: Random) -> Run:
    selectors = range(101, 601)
    solver = Solver([[-selector, *random_clause(rng, 100, 3)] for selector in selectors])
    return solver, solver.solve(selectors).name + digest(solver.minimal_core())


PROBLEMS: dict[str, Callable[[Random], Run]] = {
    "random": lambda rng: search(Solver(random_3sat(rng, 300), seed=7)),
    "agility": lambda rng: search(Solver(random_3sat(rng, 200), restarts="agility")),
    "miter": lambda rng: search(Solver(miter(rng, 40, 1500))),
    "pigeons": lambda rng: search(Solver(pigeonhole(11))),
    **{f.__name__: f for f in (by_priorities, parities, queries, knapsacks, covering)},
    **{f.__name__: f for f in (soft_clauses, count, weighted_count, samples, minimal_core)},
}


def digest(value: object) -> str:
    return f"{zlib.crc32(repr(value).encode()):08x}"


def on_file(path: Path) -> Run:
    solver = Solver.from_file(path)
    if {".opb", ".wcnf"} & {*path.suffixes}:
        return solver, solver.minimize().cost
    return search(solver)


def runs(paths: list[Path]) -> Iterator[tuple[str, Run]]:
    yield from ((name, problem(Random(name))) for name, problem in PROBLEMS.items())
    yield from ((path.name, on_file(path)) for path in paths)


def main(paths: list[Path]) -> None:
    for name, (solver, result) in runs(paths):
        counts = {key: value for key, value in solver.stats.items() if key != "seconds"}
        print(name, result, f"ticks={counts['ticks']}", f"statistics={digest(counts)}", flush=True)


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
