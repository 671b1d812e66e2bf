"""The race's tables: one for the outcome, and one with a row for each run."""

from collections.abc import Mapping, Sequence

from chronosat.compare.scores import par2

from ..report import table
from .runs import OUT_OF_MEMORY, Run

Rows = Mapping[str, Mapping[str, Run]]  # by instance, then by solver


def cell(run: Run | None) -> str:
    if run is None:
        return "not run"
    if run.fault:
        return "FAULT"
    if run.seconds is not None:
        return f"{run.seconds:.2f} s"
    if run.objective is not None:
        return f"best {run.objective}"
    if run.status == OUT_OF_MEMORY:
        return run.status
    return "translating" if run.translating is None else "-"


def outcome(rows: Rows, solvers: Sequence[str], limit: float) -> str:
    cells = []
    for name, row in rows.items():
        answers = [
            run.status if run.objective is None else str(run.objective)
            for run in row.values()
            if run.seconds is not None
        ]
        cells.append([name, [*answers, "-"][0], *(cell(row.get(each)) for each in solvers)])
    columns = [
        [row[each].seconds if each in row else None for row in rows.values()] for each in solvers
    ]
    cells.append(["solved", "", *(str(len(each) - each.count(None)) for each in columns)])
    cells.append(["PAR-2", "", *(f"{par2(each, limit):.1f} s" for each in columns)])
    return table(["model", "answer", *solvers], cells)


def details(rows: Rows) -> str:
    titles = [
        "model",
        "solver",
        "status",
        "objective",
        "translating, s",
        "solving, s",
        "best at, s",
    ]
    cells = [
        [name, solver, run.status, "-" if run.objective is None else str(run.objective)]
        + ["-" if at is None else f"{at:.2f}" for at in (run.translating, run.solving, run.best_at)]
        for name, row in rows.items()
        for solver, run in row.items()
    ]
    return table(titles, cells)
