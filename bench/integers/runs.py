"""Performs one run, checks its solutions, and holds the runs on one instance together."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import cpmpy as cp
from cpmpy.transformations.get_variables import get_variables_model
from cpmpy.transformations.normalize import toplevel_list

from ..children import run_child
from .models import Instance
from .solvers import OPTIMAL, SATISFIABLE, UNKNOWN, UNSATISFIABLE

STARTING_SECONDS = 30
OUT_OF_MEMORY = "out of memory"
_NO_MEMORY = re.compile(r"MemoryError|bad_alloc|memory allocation of|annot allocate memory")


class Run(NamedTuple):
    limit: float
    status: str = UNKNOWN
    translating: float | None = None  # seconds to build the solver object
    solving: float | None = None  # seconds after that, if it has settled the problem
    solutions: int = 0
    objective: int | None = None  # of the best solution
    best_at: float | None = None  # seconds, translation included
    maximizes: bool = False
    fault: str = ""

    @property
    def seconds(self) -> float | None:
        return (
            None if self.solving is None or self.fault else (self.translating or 0) + self.solving
        )


def objection(model: cp.Model, values: Sequence[int | None]) -> str:
    """Gives the model's variables these values. Empty if they are a solution."""
    for variable, value in zip(get_variables_model(model), values, strict=True):
        if value is None or not variable.lb <= value <= variable.ub:
            return f"{variable} is {value}"
        variable._value = bool(value) if variable.is_bool() else value
    broken = (each for each in toplevel_list(model.constraints) if not each.value())
    return next((f"it breaks {each}"[:200] for each in broken), "")


def perform(instance: Instance, solver: str, limit: float, gigabytes: float) -> Run:
    order = [instance.name, solver, limit, gigabytes]
    told = run_child("bench.integers.child", order, limit + STARTING_SECONDS)
    fields, model = told.fields(), instance.build()
    maximizes = model.has_objective() and not model.objective_is_min
    run = Run(limit, translating=fields.get("translating"), maximizes=maximizes)
    for line in told.lines:
        if "values" in line:
            if wrong := objection(model, line["values"]):
                return run._replace(fault=f"WRONG SOLUTION: {wrong}")
            value = int(model.objective_.value()) if model.has_objective() else None
            if not run.solutions or is_better(value, run.objective, maximizes):
                run = run._replace(objective=value, best_at=line["at"], solutions=run.solutions + 1)
    if told.crash and _NO_MEMORY.search(told.errors):
        return run._replace(status=OUT_OF_MEMORY)
    if told.crash:
        return run._replace(fault=f"CRASH: {told.crash}")
    if fields.get("status", UNKNOWN) == UNKNOWN or fields["seconds"] > limit:
        return run
    return run._replace(status=fields["status"], solving=fields["seconds"] - fields["translating"])


def is_better(value: int | None, other: int | None, maximizes: bool) -> bool:
    if value is None or other is None:
        return False
    return value > other if maximizes else value < other


def faults(instance: Instance, runs: Mapping[str, Run]) -> Iterator[str]:
    for solver, run in runs.items():
        who = f"{instance.name}: {solver}"
        if run.fault:
            yield f"{who}: {run.fault}"
        if run.status in (OPTIMAL, SATISFIABLE) and not run.solutions:
            yield f"{who}: NO SOLUTION comes with the status {run.status}"
        if run.status == OPTIMAL and instance.optimum not in (None, run.objective):
            yield f"{who}: DISAGREEMENT: proves {run.objective}, but {instance.optimum} is known"
        for rival, other in runs.items():
            if run.status == UNSATISFIABLE and other.solutions:
                yield f"{who}: DISAGREEMENT: finds no solution, but {rival} does"
            if run.status == OPTIMAL and is_better(other.objective, run.objective, run.maximizes):
                yield f"{who}: DISAGREEMENT: proves {run.objective}; {rival} has {other.objective}"
