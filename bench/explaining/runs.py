"""Runs the variants on one file, and holds their answers together."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from pathlib import Path
from typing import NamedTuple

from ..children import run_child
from ..journal import Journal
from .questions import CORE, LISTINGS

OWN = "chronosat"
SPARE_SECONDS = 120  # for reading and checking
MARGIN, LEAST_LIMIT = 1.3, 0.1  # a first try is slower than the best of a few


class Run(NamedTuple):
    limit: float
    seconds: float | None = None  # None unless it has finished
    count: int = 0  # literals of a backbone, parts of a core, or sets listed
    digest: str = ""  # of an answer that all must share
    fault: str = ""

    def rank(self) -> tuple[float, int]:
        if self.fault:
            return inf, 1
        return (inf, -self.count) if self.seconds is None else (self.seconds, 0)


def perform(part: str, path: Path, variant: str, limit: float) -> Run:
    order = [part, str(path), variant, limit]
    told = run_child("bench.explaining.child", order, 2 * limit + SPARE_SECONDS)
    run = Run(limit, **told.fields())
    return run._replace(fault=f"CRASH: {told.crash}") if told.crash else run


class Heat:
    """The runs of one part on one file."""

    def __init__(self, journal: Journal, part: str, path: Path, limit: float, label: str) -> None:
        self.journal, self.part, self.path, self.limit, self.label = (
            journal,
            part,
            path,
            limit,
            label,
        )
        self.runs: dict[str, Run] = {}

    def enter(self, variants: Sequence[str], may_run: bool) -> None:
        for variant in variants:
            key = [self.part, self.path.name, variant, self.limit, self.label * (variant == OWN)]
            fields = self.journal.get(key)
            run = Run(**fields) if fields else None
            limit = self.limit if variant == OWN else self._rivals_limit()
            if may_run and (
                run is None or run.fault or (run.seconds is None and run.limit < limit)
            ):
                run = perform(self.part, self.path, variant, limit)
                self.journal.add(key, run._asdict())
            if run is not None:
                self.runs[variant] = run

    def _rivals_limit(self) -> float:
        """Only the best rival counts, so the others stop once they have lost."""
        best = self.best_rival()
        seconds = inf if best is None else self.runs[best].rank()[0]
        return min(self.limit, max(MARGIN * seconds, LEAST_LIMIT))

    def best_rival(self) -> str | None:
        ranks = {name: run.rank() for name, run in self.runs.items() if name != OWN}
        return min(ranks, key=ranks.__getitem__, default=None)

    def faults(self) -> Iterator[str]:
        where = f"{self.part} of {self.path.name}"
        yield from (f"{where}: {name}: {run.fault}" for name, run in self.runs.items() if run.fault)
        if self.part != CORE:
            yield from (
                f"{where}: {each}" for each in differences(self.runs, self.part in LISTINGS)
            )


def differences(runs: Mapping[str, Run], lists: bool) -> Iterator[str]:
    first = next((name for name, run in runs.items() if run.digest), None)
    if first is None:
        return
    whole = runs[first]
    for name, run in runs.items():
        if run.digest not in ("", whole.digest) or (lists and run.count > whole.count):
            yield f"ANSWERS DIFFER: {first} has {whole.count}, {name} has {run.count}"
