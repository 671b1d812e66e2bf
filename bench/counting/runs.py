"""Runs tasks in processes of their own, keeps them in a log, and holds their counts together."""

import json
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from math import log10
from pathlib import Path
from typing import Any, NamedTuple

from ..children import run_child
from ..journal import Journal

GANAK, COUNT, CLICKS = "ganak", "count", "clicks"
TOLERANCE = Fraction(1, 10**9)  # relative, for weighted counts
STAGES = 3  # the most that a task has; each gets the whole limit
READING_SECONDS = 60


class Task(NamedTuple):
    work: str  # GANAK, COUNT or CLICKS
    path: Path
    shuffle: int = 0  # the seed; 0 is the file as it stands
    strategy: str | None = None


class Run(NamedTuple):
    """What the child has reported, as far as it came."""

    limit: float
    weighted: bool = False
    projected: bool = False
    seconds: float | None = None  # until the count, or the compiled form
    digits: Sequence[str] = ()  # of the count as a fraction; hexadecimal ones have no size limit
    statistics: Mapping[str, int] = {}
    too_large: bool = False
    clicks: Sequence[float] = ()
    sampling: float | None = None
    crash: str = ""

    def within(self, limit: float) -> "Run":
        return self if (self.seconds or 0) <= limit else self._replace(seconds=None)

    def value(self) -> Fraction:
        return Fraction(*(int(each, 16) for each in self.digits))


def perform(task: Task, options: Mapping[str, Any], limit: float) -> Run:
    options = {**options, "count_strategy": task.strategy} if task.strategy else options
    order = [task.work, str(task.path), task.shuffle, options, limit]
    told = run_child("bench.counting.child", order, STAGES * limit + READING_SECONDS)
    return Run(limit, **told.fields(), crash=told.crash)


def agree(one: Run, other: Run) -> bool:
    first, second = one.value(), other.value()
    return abs(first - second) <= one.weighted * TOLERANCE * max(abs(first), abs(second))


def scientific(number: Fraction) -> str:
    """Also beyond the range of floats."""
    if not number:
        return "0"
    power = round(log10(abs(number.numerator)) - log10(number.denominator))
    digits, rest = f"{float(number / Fraction(10) ** power):.11e}".split("e")
    return f"{digits}e{power + int(rest)}"


class Log:
    """Performs the tasks that the journal lacks."""

    def __init__(self, path: Path, jobs: int, label: str, options: Mapping[str, Any]) -> None:
        self.journal, self.jobs, self.label, self.options = Journal(path), jobs, label, options
        self.used: dict[Task, Run] = {}

    def runs(self, tasks: Sequence[Task], limit: float) -> dict[Task, Run]:
        with ThreadPoolExecutor(self.jobs) as pool:
            runs = dict(zip(tasks, pool.map(self._run, tasks, [limit] * len(tasks)), strict=True))
        self.used |= runs
        return runs

    def _run(self, task: Task, limit: float) -> Run:
        setting = () if task.work == GANAK else (self.label, json.dumps(self.options))
        key = (task.work, task.path.name, task.shuffle, task.strategy, *setting)
        run = Run(**fields) if (fields := self.journal.get(key)) else None
        if run is None or (run.seconds is None and run.limit < limit):
            run = perform(task, self.options, limit)
            self.journal.add(key, run._asdict())
        return run.within(limit)

    def faults(self) -> Iterator[str]:
        """Among the runs that were asked for."""
        firsts: dict[Path, tuple[str, Run]] = {}
        for task, run in self.used.items():
            who = " ".join(map(str, filter(None, (task.work, task.strategy, task.shuffle))))
            if run.crash:
                yield f"CRASH on {task.path.name}: {who}: {run.crash}"
            if run.digits:
                first, reference = firsts.setdefault(task.path, (who, run))
                if not agree(reference, run):
                    yield (
                        f"COUNTS DIFFER on {task.path.name}: {first} has "
                        f"{scientific(reference.value())}, {who} has {scientific(run.value())}"
                    )
