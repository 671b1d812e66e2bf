"""One configuration on one problem. Tasks and outcomes pickle, so `perform` can run anywhere."""

import time
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ..checking import first_falsified_clause
from ..configurations import Configuration
from ..errors import FormatError, InvariantError
from ..formats.dimacs import Formula
from ..formats.problems import read_clauses
from ..formats.sources import Source
from ..result import Result
from ..solver import Solver
from .problems import Problem, shuffled


class Task(NamedTuple):
    problem: Problem
    configuration: Configuration
    time_limit: float
    relaxed: bool = False


class Run(NamedTuple):
    result: Result
    variables: int
    clauses: int
    total_seconds: float  # adding the clauses and searching; or a whole command's processor time
    statistics: dict[str, float]  # none from an outside command, or from one that the limit ended
    peak_bytes: int | None = None  # of a whole command

    @property
    def solved(self) -> bool:
        return self.result is not Result.UNKNOWN


class Failure(NamedTuple):
    message: str
    unreadable: bool = False  # the fault is the file's, not the configuration's


Outcome = Run | Failure
Search = Callable[[Solver, float], Result]


def _load_from_disk(task: Task) -> Formula:
    return _load(task.problem, task.relaxed)


def _search(solver: Solver, seconds: float) -> Result:
    return solver.solve(time_limit=seconds)


def perform(
    task: Task, load: Callable[[Task], Formula] = _load_from_disk, search: Search = _search
) -> Outcome:
    """A cluster's worker has its own ways to `load` the formula and to `search` stoppably."""
    try:
        return _solve(load(task), task, search)
    except FormatError as error:
        return Failure(str(error), unreadable=True)
    except OSError as error:
        return Failure(f"{task.problem.path}: {error.strerror}", unreadable=True)
    except InvariantError as error:
        return failure_of(task, f"a bug in Chronosat: {error}")
    except MemoryError:
        return failure_of(task, "out of memory")


def failure_of(task: Task, cause: str) -> Failure:
    shuffle = f", shuffle {task.problem.shuffle}" if task.problem.shuffle else ""
    return Failure(f"{task.problem.path}{shuffle}, {task.configuration.name}: {cause}")


@lru_cache(maxsize=1)  # the tasks of one problem come in a row
def _load(problem: Problem, relaxed: bool) -> Formula:
    return parse(problem.path, problem, relaxed)


def parse(source: Source, problem: Problem, relaxed: bool) -> Formula:
    formula = read_clauses(source, relaxed=relaxed)
    return shuffled(formula, problem.shuffle) if problem.shuffle else formula


def _solve(formula: Formula, task: Task, search: Search) -> Outcome:
    start = time.perf_counter()
    with Solver(**task.configuration.options) as solver:
        solver.declare_variables(formula.variables)
        solver.add_clauses(formula.literals)
        result = search(solver, max(start + task.time_limit - time.perf_counter(), 0))
        seconds = time.perf_counter() - start
        if result is Result.SAT:
            index = first_falsified_clause(formula.literals, solver.model())
            if index is not None:
                return failure_of(task, f"a bug in Chronosat: a model falsifies clause {index + 1}")
        return Run(result, formula.variables, formula.clauses, seconds, dict(solver.stats))
