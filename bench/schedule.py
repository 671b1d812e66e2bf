"""Runs every contestant on every problem, in an order that spreads the machine's drift evenly."""

import tempfile
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, as_completed, wait
from functools import partial
from pathlib import Path

from .contestants import Contestant
from .formulas import Literals, read_dimacs, shuffled
from .instances import Instance
from .runs import Answer, Crash, Measurement, Problem, Run, measure
from .verification import answer_fault


class Heat:
    """A problem, parsed once and laid out in a scratch file for all who are to solve it."""

    def __init__(self, problem: Problem, literals: Literals) -> None:
        self.problem = problem
        self.literals = literals
        with tempfile.NamedTemporaryFile(prefix="race-", suffix=".int32", delete=False) as scratch:
            scratch.write(literals.data)
        self.scratch_file = Path(scratch.name)
        weakref.finalize(self, self.scratch_file.unlink)  # once the last run has let go of us

    def run(self, contestant: Contestant, time_limit: float) -> Run:
        try:
            measurement, model = measure(contestant, self.scratch_file, time_limit)
        except Crash as crash:
            nothing = Measurement(Answer.CRASH, time_limit, time_limit)
            return Run(self.problem, contestant, nothing, fault=str(crash))
        satisfiable = self.problem.instance.satisfiable
        fault = answer_fault(measurement.answer, model, self.literals, satisfiable)
        return Run(self.problem, contestant, measurement, fault)


def race(
    instances: Iterable[Instance],
    contestants: Sequence[Contestant],
    time_limit: float,
    *,
    shuffles: int = 0,
    jobs: int = 1,
) -> Iterator[Run]:
    """Yields each run as it ends. All take a problem before the next, and take turns to lead."""
    tasks = (
        partial(heat.run, contestant, time_limit)
        for number, heat in enumerate(_heats(instances, shuffles))
        for contestant in _rotated(contestants, number)
    )
    return _execute(tasks, jobs)


def _heats(instances: Iterable[Instance], shuffles: int) -> Iterator[Heat]:
    for instance in instances:
        literals = read_dimacs(instance.path)
        if shuffles == 0:
            yield Heat(Problem(instance), literals)
        for seed in range(1, shuffles + 1):
            yield Heat(Problem(instance, seed), shuffled(literals, seed))


def _rotated(contestants: Sequence[Contestant], steps: int) -> list[Contestant]:
    first = steps % len(contestants)
    return [*contestants[first:], *contestants[:first]]


def _execute(tasks: Iterator[Callable[[], Run]], jobs: int) -> Iterator[Run]:
    """Asks for a task only when a place is free, so parsing never takes a solver's core."""
    running: set[Future[Run]] = set()
    with ThreadPoolExecutor(jobs) as pool:
        for task in tasks:
            running.add(pool.submit(task))
            if len(running) == jobs:
                ended, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in ended)
        yield from (future.result() for future in as_completed(running))
