"""A configurator's clicks on compiled feature models, against one count by Ganak."""

from collections.abc import Sequence
from pathlib import Path
from statistics import median

from ..report import table
from .means import charged
from .race import time_cell
from .runs import CLICKS, GANAK, Log, Run, Task

TITLES = (
    *("feature model", "compiling, s", "median click, ms", "worst click, ms", "Ganak, s"),
    *("Ganak / median", "Ganak / worst", "1,000 samples, s"),
)


def cells(ours: Run, theirs: Run, limit: float) -> list[str]:
    clicks = [median(ours.clicks), max(ours.clicks)] if ours.clicks else []
    at_least = "> " * (theirs.seconds is None)
    factors = [f"{at_least}{charged(theirs, limit) / max(each, 1e-9):,.1f}" for each in clicks]
    return [
        "too large" if ours.too_large else time_cell(ours),
        *([f"{1000 * each:.2f}" for each in clicks] or "--"),
        time_cell(theirs),
        *(factors or "--"),
        "-" if ours.sampling is None else f"{ours.sampling:.3f}",
    ]


def report(log: Log, files: Sequence[Path], limit: float) -> str:
    models = [file for file in files if file.name.startswith("fm-")]
    runs = log.runs([Task(work, file) for file in models for work in (CLICKS, GANAK)], limit)
    rows = [
        [file.name, *cells(runs[Task(CLICKS, file)], runs[Task(GANAK, file)], limit)]
        for file in models
    ]
    return table(TITLES, rows) if rows else "No file's name begins with fm-."
