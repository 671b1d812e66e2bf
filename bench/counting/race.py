"""The race with Ganak."""

from collections.abc import Sequence
from pathlib import Path

from chronosat.compare.scores import shifted_geometric_mean

from ..report import table
from .means import SHIFT, charged, ratio_of_means
from .runs import COUNT, GANAK, Log, Run, Task, agree, scientific

GROUPS = ("plain", "weighted", "projected")


def group_of(run: Run) -> str:
    return "projected" if run.projected else "weighted" if run.weighted else "plain"


def time_cell(run: Run) -> str:
    return "CRASH" if run.crash else "-" if run.seconds is None else f"{run.seconds:.3f}"


def count_cell(ours: Run, theirs: Run) -> str:
    counted = [run for run in (ours, theirs) if run.digits]
    if len(counted) == 2 and not agree(ours, theirs):
        return "COUNTS DIFFER"
    return scientific(counted[0].value()) if counted else "-"


def summary(title: str, pairs: Sequence[tuple[Run, Run]], limit: float) -> list[str]:
    columns = [*zip(*pairs, strict=True)]
    solved = [sum(run.seconds is not None for run in column) for column in columns]
    times = [[charged(run, limit) for run in column] for column in columns]
    means = [f"{shifted_geometric_mean(column, SHIFT):.3f}" for column in times]
    ratio = ratio_of_means([[pair] for pair in zip(*times, strict=True)], SHIFT)
    return [title, str(len(pairs)), *map(str, solved), *means, ratio]


def report(log: Log, files: Sequence[Path], limit: float) -> str:
    runs = log.runs([Task(work, file) for file in files for work in (COUNT, GANAK)], limit)
    pairs = [(runs[Task(COUNT, file)], runs[Task(GANAK, file)]) for file in files]
    rows = [
        [file.name, group_of(pair[0]), *map(time_cell, pair), count_cell(*pair)]
        for file, pair in zip(files, pairs, strict=True)
    ]
    groups = {name: [pair for pair in pairs if group_of(pair[0]) == name] for name in GROUPS}
    totals = [summary(name, each, limit) for name, each in {"all": pairs, **groups}.items() if each]
    titles = ["kind", "files", "solved", "by Ganak", "mean, s", "Ganak's, s", "ratio"]
    each_file = table(["file", "kind", "Chronosat, s", "Ganak, s", "count"], rows)
    return f"{each_file}\n\n{table(titles, totals)}"


def solved_within(log: Log, files: Sequence[Path], seconds: float) -> list[Path]:
    runs = log.runs([Task(COUNT, file) for file in files], seconds)
    return [task.path for task, run in runs.items() if run.seconds is not None]
