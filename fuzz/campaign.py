"""Spreads numbered cases over the workers, sums their counters, and stops at the first failure."""

from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, closing
from functools import partial
from multiprocessing.connection import wait
from pathlib import Path
from typing import Protocol

from .workers import Failure, Worker

CASES_BETWEEN_REPORTS = 5000


class Kind(Protocol):
    """A kind of run. It is pickled for the workers."""

    @property
    def must_fire(self) -> Sequence[str]:
        """The counters that may not stay zero."""

    def run(self, seed: int, number: int) -> Counter[str]:
        """Run the case that these two numbers determine. Return its counters, or raise."""

    def report(self, seed: int, number: int, failure: Failure, worker: Worker, folder: Path) -> str:
        """Shrink a failed case, save it in `folder`, and say how to replay it."""


def run_campaign(
    kind: Kind, seed: int, numbers: range, jobs: int, patience: float, folder: Path
) -> bool:
    """Print what happens, and return whether all is well."""
    totals: Counter[str] = Counter()
    waiting = iter(numbers)
    running: dict[Worker, int] = {}

    def employ(worker: Worker) -> None:
        if (number := next(waiting, None)) is not None:
            worker.submit(partial(kind.run, seed, number))
            running[worker] = number

    with ExitStack() as workers:
        for _ in range(jobs):
            employ(workers.enter_context(closing(Worker(patience))))
        while running:
            ready = wait([worker.connection for worker in running])
            for worker in [worker for worker in running if worker.connection in ready]:
                number, outcome = running.pop(worker), worker.collect()
                if isinstance(outcome, Failure):
                    print(f"case {number} of seed {seed} failed: {outcome.symptom}")
                    print(outcome.detail, flush=True)
                    print(kind.report(seed, number, outcome, worker, folder))
                    return False
                totals.update(outcome, cases=1)
                if totals["cases"] % CASES_BETWEEN_REPORTS == 0:
                    print(f"{totals['cases']:,} of {len(numbers):,} cases", flush=True)
                employ(worker)
    return _summarize(totals, kind.must_fire)


def _summarize(totals: Counter[str], must_fire: Sequence[str]) -> bool:
    for name, total in sorted(totals.items()):
        print(f"{name:<28}{total:>16,}")
    silent = [name for name in must_fire if not totals[name]]
    print(f"no case failed, but these stayed zero: {', '.join(silent)}" if silent else "all passed")
    return not silent
