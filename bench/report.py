"""Results as text. The tables are Markdown, so they can go into the docs as they are."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .contestants import Contestant
from .runs import Answer, Problem, Run
from .scores import Score


class Column(NamedTuple):
    field: str
    title: str
    unit: str
    unit_size: float
    decimals: int


_COMPARED = (
    Column("seconds", "total", "s", 1, 3),
    Column("solve_seconds", "solve only", "s", 1, 3),
    Column("par2", "PAR-2", "s", 1, 3),
    Column("shifted_mean", "geo. mean", "s", 1, 4),
    Column("memory_bytes", "peak memory", "MiB", 2**20, 1),
    Column("seconds_per_propagation", "per propagation", "ns", 1e-9, 1),
)


def score_table(scores: Mapping[Contestant, Score]) -> str:
    titles = [f"{column.title}, {column.unit}" for column in _COMPARED]
    rows = [
        [
            contestant.name,
            f"{score.solved}/{score.runs}",
            *(
                _quotient(getattr(score, column.field), column.unit_size, column.decimals)
                for column in _COMPARED
            ),
            _quotient(score.reimplications, 1, decimals=0),
        ]
        for contestant, score in scores.items()
    ]
    return table(["contestant", "solved", *titles, "reimplications"], rows)


def ratio_table(scores: Mapping[Contestant, Score], baseline: Contestant) -> str:
    """Each score divided by the baseline's: below 1 is better."""
    rows = [
        [
            contestant.name,
            *(
                _quotient(getattr(score, column.field), getattr(scores[baseline], column.field), 3)
                for column in _COMPARED
            ),
        ]
        for contestant, score in scores.items()
        if contestant != baseline
    ]
    return table([f"ratio to {baseline.name}", *(column.title for column in _COMPARED)], rows)


def per_file_table(runs: Sequence[Run], contestants: Sequence[Contestant]) -> str:
    by_problem: dict[Problem, dict[Contestant, Run]] = {}
    for run in runs:
        by_problem.setdefault(run.problem, {})[run.contestant] = run
    rows = [
        [
            str(problem),
            next((run.measurement.answer.value for run in heat.values() if run.solved), "?"),
            *(_time_or_failure(heat[contestant]) for contestant in contestants),
        ]
        for problem, heat in by_problem.items()
    ]
    return table(["file", "answer", *(f"{each.name}, s" for each in contestants)], rows)


def describe(run: Run) -> str:
    outcome = f"{run.measurement.answer.value} after {run.measurement.seconds:.3f} s"
    return f"{run.contestant.name} on {run.problem}: {run.fault or outcome}"


def table(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column is set left, the others right."""
    first, *others = (max(map(len, column)) for column in zip(titles, *rows, strict=True))
    rule = ["-" * first, *(":".rjust(width, "-") for width in others)]

    def line(cells: Sequence[str]) -> str:
        return f"| {' | '.join([cells[0].ljust(first), *map(str.rjust, cells[1:], others)])} |"

    return "\n".join(map(line, [titles, rule, *rows]))


def _quotient(value: float | None, divisor: float | None, decimals: int) -> str:
    return "-" if value is None or not divisor else f"{value / divisor:,.{decimals}f}"


def _time_or_failure(run: Run) -> str:
    if run.solved:
        return f"{run.measurement.seconds:.3f}"
    if run.fault:
        return "CRASH" if run.measurement.answer is Answer.CRASH else "WRONG"
    return "timeout"
