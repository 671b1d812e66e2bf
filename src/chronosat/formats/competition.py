"""The lines that the SAT competition asks a solver to print."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..result import Result
from .problem import Problem

_LINE_WIDTH = 80
_LONGEST_LINE = 4096  # that the competition allows
_VERDICTS = {Result.SAT: "SATISFIABLE", Result.UNSAT: "UNSATISFIABLE", Result.UNKNOWN: "UNKNOWN"}


def status_line(result: Result) -> str:
    return f"s {_VERDICTS[result]}"


def model_lines(model: Sequence[int]) -> Iterator[str]:
    """`v` lines for a model that is in the order of its variables. The last ends in 0."""
    widest = len(f" -{abs(model[-1])}") if model else 1
    per_line = (_LINE_WIDTH - len("v 0")) // widest
    starts = range(0, max(len(model), 1), per_line)
    for start in starts:
        line = " ".join(["v", *map(str, model[start : start + per_line])])
        yield f"{line} 0" if start == starts[-1] else line


def listed_model_lines(model: Sequence[int]) -> Iterable[str]:
    """A model among many: on one line, unless that would be too long."""
    line = " ".join(["v", *map(str, model), "0"])
    return [line] if len(line) <= _LONGEST_LINE else model_lines(model)


def core_line(core: Sequence[int]) -> str:
    return " ".join(["c core", *map(str, core), "0"])


def statistics_lines(statistics: Mapping[str, float]) -> Iterator[str]:
    """A table in `c` lines."""
    width = max(map(len, statistics), default=0)
    for name, value in statistics.items():
        figure = f"{value:.3f}" if isinstance(value, float) else str(value)
        yield f"c {name:<{width}} {figure:>14}"


def solution_lines(problem: Problem, model: Sequence[int]) -> Iterator[str]:
    """The model as the competition for the problem's format wants it."""
    if problem.style == "cnf":
        yield from model_lines(model)
    elif problem.style == "wcnf":
        yield "v " + "".join("1" if literal > 0 else "0" for literal in model)
    else:
        line = "v"
        for word in named_literals(problem, model):
            if len(line) + len(word) >= _LINE_WIDTH and line != "v":
                yield line
                line = "v"
            line += " " + word
        yield line


def named_literals(problem: Problem, model: Sequence[int]) -> Iterator[str]:
    return ("-" * (literal < 0) + problem.name_of(abs(literal)) for literal in model)


def switched_off_lines(reasons: Iterable[tuple[str, str]]) -> list[str]:
    return [f"c {technique} is left out, as {reason}" for technique, reason in reasons]
