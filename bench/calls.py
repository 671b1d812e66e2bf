"""The cost of one call of add_clause and of an easy solve, beside PySAT's solvers.

Each figure is the best of several interleaved rounds, in nanoseconds of processor time.
A PySAT solver is timed as its own class, and the adapter also behind `pysat.solvers.Solver`.
"""

import argparse
from collections.abc import Callable, Sequence
from random import Random
from time import process_time
from typing import Any

from pysat import solvers

from chronosat import Solver
from chronosat.adapters.pysat import Chronosat, register, unregister

from .arguments import positive_integer
from .report import table

PEERS = ("Minisat22", "Glucose3", "Glucose42", "Cadical195")
EASY_VARIABLES = 20


def random_clauses(count: int, variables: int, size: int) -> list[list[int]]:
    random, everyone = Random(1), range(1, variables + 1)
    return [
        [variable * random.choice((1, -1)) for variable in random.sample(everyone, size)]
        for _ in range(count)
    ]


def time_each(call: Callable[[list[int]], Any], arguments: list[list[int]]) -> float:
    start = process_time()
    for argument in arguments:
        call(argument)
    return (process_time() - start) / len(arguments)


def time_calls(
    build: Callable[[], Any], clauses: list[list[int]], queries: list[list[int]]
) -> dict[str, float]:
    seconds = {}
    with build() as solver:
        seconds["add_clause"] = time_each(solver.add_clause, clauses)
    with build() as solver:
        # Any assumptions can hold, so each query costs propagation and no conflict.
        for variable in range(1, EASY_VARIABLES + 1):
            solver.add_clause([-variable, EASY_VARIABLES + variable])
        solve, model = solver.solve, solver.model if type(solver) is Solver else solver.get_model
        if not all(map(solve, queries[:100])):
            raise AssertionError(f"{solver} finds an easy query unsatisfiable")
        seconds["solve again"] = time_each(solve, [[]] * len(queries))
        seconds["solve, 3 assumptions"] = time_each(solve, queries)
        seconds["solve and model"] = time_each(lambda query: solve(query) and model(), queries)
    return seconds


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.calls", description=__doc__)
    add = parser.add_argument
    add("--calls", type=positive_integer, default=50_000, help="calls of each kind in a round")
    add("--rounds", type=positive_integer, default=5)
    add("--peers", nargs="+", choices=PEERS, default=PEERS)
    options = parser.parse_args(arguments)
    clauses = random_clauses(options.calls, max(3, options.calls // 4), 3)
    queries = random_clauses(options.calls, EASY_VARIABLES, 3)
    builders = {
        "chronosat.Solver": Solver,
        "adapter": Chronosat,
        **{name: getattr(solvers, name) for name in options.peers},
        'Solver("chronosat")': lambda: solvers.Solver("chronosat"),
        'Solver("minisat22")': lambda: solvers.Solver("minisat22"),
    }
    register()
    try:
        rounds = [
            {name: time_calls(build, clauses, queries) for name, build in builders.items()}
            for _ in range(options.rounds)
        ]
    finally:
        unregister()
    kinds = list(rounds[0]["adapter"])
    rows = [
        [name, *(f"{1e9 * min(each[name][kind] for each in rounds):,.0f}" for kind in kinds)]
        for name in builders
    ]
    print(table(["ns a call", *kinds], rows))


if __name__ == "__main__":
    main()
