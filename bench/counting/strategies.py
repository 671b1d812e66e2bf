"""The counter under each strategy, relative to `ncb`.

Times are compared on all runs, with a time-out at the limit. The counters are compared only where
every strategy has finished.
"""

from collections.abc import Sequence
from pathlib import Path

from chronosat.options import STRATEGIES

from ..report import table
from .means import SHIFT, charged, ratio_of_means
from .runs import COUNT, Log, Run, Task

BASE = "ncb"
SHIFTS = {"counter_propagations": 1000, "missed_in_counter": 10, "discarded_components": 10}

Heat = dict[str, Run]  # the runs on one shuffle of one file, by strategy


def counter(run: Run, name: str) -> int:
    return run.statistics.get(name, 0)


def is_finished(heat: Heat) -> bool:
    return all(run.seconds is not None for run in heat.values())


def totals(strategy: str, heats: Sequence[Heat], limit: float) -> list[str]:
    finished = [heat[strategy] for heat in heats if is_finished(heat)]
    return [
        strategy,
        str(sum(heat[strategy].seconds is not None for heat in heats)),
        f"{sum(charged(heat[strategy], limit) for heat in heats):.1f}",
        *(f"{sum(counter(run, name) for run in finished):,}" for name in SHIFTS),
    ]


def ratios(strategy: str, files: Sequence[Sequence[Heat]], limit: float) -> list[str]:
    times = [
        [(charged(heat[strategy], limit), charged(heat[BASE], limit)) for heat in heats]
        for heats in files
    ]
    row = [strategy, ratio_of_means(times, SHIFT)]
    finished = [[*filter(is_finished, heats)] for heats in files]
    for name, shift in SHIFTS.items():
        counts = [
            [(counter(heat[strategy], name), counter(heat[BASE], name)) for heat in heats]
            for heats in finished
        ]
        row.append(ratio_of_means(counts, shift, keeps_shift=True))
    return row


def report(log: Log, paths: Sequence[Path], shuffles: int, limit: float) -> str:
    seeds = range(shuffles + 1)
    tasks = [
        Task(COUNT, path, seed, name) for seed in seeds for path in paths for name in STRATEGIES
    ]
    runs = log.runs(tasks, limit)
    files = [
        [{name: runs[Task(COUNT, path, seed, name)] for name in STRATEGIES} for seed in seeds]
        for path in paths
    ]
    heats = [heat for each in files for heat in each]
    names = [name.replace("_", " ") for name in SHIFTS]
    title = f"{len(heats)} runs each, {sum(map(is_finished, heats))} finished by all"
    sums = [totals(name, heats, limit) for name in STRATEGIES]
    means = [ratios(name, files, limit) for name in STRATEGIES if name != BASE]
    return "\n\n".join(
        [
            table([title, "solved", "seconds", *names], sums),
            table([f"shifted geometric mean over {BASE}'s", "time", *names], means),
        ]
    )
