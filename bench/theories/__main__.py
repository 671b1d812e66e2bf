"""Times the propagator examples beside the same theories on cadical195."""

import argparse
from collections.abc import Sequence
from random import Random
from statistics import geometric_mean
from time import process_time
from typing import Any, NamedTuple

from pysat.solvers import Cadical195

from chronosat import Solver
from chronosat.options import STRATEGIES

from ..arguments import positive_integer
from ..contestants import Contestant
from ..option_sets import chronosat_contestants
from ..report import table
from .workloads import WORKLOADS, Workload

PEER = Contestant("cadical195", peer="cadical195")
COUNTERS = ("conflicts", "propagations", "reported_literals")


class Run(NamedTuple):
    seconds: float
    answer: int
    stats: dict[str, int]


def run(contestant: Contestant, workload: Workload, instance: tuple[Any, ...]) -> Run:
    """The time includes building the solver, the clauses and the theory."""
    start = process_time()
    with Cadical195() if contestant.peer else Solver(**contestant.options) as solver:
        if contestant.peer:
            answer, propagator = workload.solve_on_peer(solver, *instance)
            stats = solver.accum_stats() | {"reported_literals": propagator.reported_literals}
        else:
            answer, stats = workload.solve(solver, *instance), dict(solver.stats)
        seconds = process_time() - start
    return Run(seconds, workload.verify(answer, *instance), stats)


def race(
    contestants: list[Contestant], workload: Workload, size: int, instances: int
) -> dict[Contestant, list[Run]]:
    runs: dict[Contestant, list[Run]] = {contestant: [] for contestant in contestants}
    for seed in range(instances):
        rng = Random(seed)
        instance = workload.generate(rng, size)
        for contestant in rng.sample(contestants, len(contestants)):
            runs[contestant].append(run(contestant, workload, instance))
        answers = {contestant.name: own[-1].answer for contestant, own in runs.items()}
        if len(set(answers.values())) > 1:
            raise AssertionError(f"the answers differ on seed {seed}: {answers}")
    return runs


def summary(title: str, runs: dict[Contestant, list[Run]]) -> str:
    peer_times = [each.seconds for each in runs[PEER]]
    rows = []
    for contestant, own in runs.items():
        times = [each.seconds for each in own]
        ratios = [mine / peers for mine, peers in zip(times, peer_times, strict=True)]
        figures = sum(times), sum(times) / sum(peer_times), geometric_mean(ratios)
        counts = [f"{sum(each.stats[name] for each in own):,}" for name in COUNTERS]
        rows.append([contestant.name, *(f"{figure:.3f}" for figure in figures), *counts])
    counters = [name.replace("_", " ") for name in COUNTERS]
    return table([title, "total, s", "ratio", "geo. mean of ratios", *counters], rows)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.theories", description=__doc__)
    parser.add_argument("--only", choices=WORKLOADS, help="run one of the theories")
    parser.add_argument("--instances", type=positive_integer, default=20)
    parser.add_argument("--size", type=positive_integer, help="vertices, or jobs and machines")
    parser.add_argument(
        "--strategies",
        type=chronosat_contestants,
        default=",".join(STRATEGIES),
        help="option sets such as ncb,lscb:chrono_levels=0 (default: %(default)s)",
    )
    options = parser.parse_args(arguments)
    for name in [options.only] if options.only else WORKLOADS:
        size = options.size or WORKLOADS[name].size
        runs = race([PEER, *options.strategies], WORKLOADS[name], size, options.instances)
        print(summary(f"{name}, {options.instances} of size {size}", runs), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
