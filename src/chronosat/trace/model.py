"""What a trace holds. A step stores only what it changed; docs/trace.md describes the fields."""

from typing import Any, NamedTuple

Clause = tuple[int, ...]

# The engine's events, between a first and a last step of the recorder's own.
EVENTS = (
    "start",
    "decide",
    "imply",
    "conflict",
    "resolve",
    "learn",
    "backtrack",
    "lazy_reason",
    "reimply",
    "repropagate",
    "restart",
    "collapse",
    "end",
)
RESULTS = ("SAT", "UNSAT", "UNKNOWN")


class Row(NamedTuple):
    """A literal on the trail. Clauses are numbered from 1, and 0 is none."""

    literal: int
    level: int
    reason: int
    lazy_reason: int
    lazy_level: int


class Watches(NamedTuple):
    """A clause's two watched literals, both 0 once the solver has dropped it."""

    clause: int
    first: int
    second: int


class Step(NamedTuple):
    event: str
    literal: int
    level: int
    clause: int
    head: int  # how many literals of the trail are propagated
    kept: int  # how many rows of the previous trail stay
    rows: tuple[Row, ...]  # those that follow them
    watches: tuple[Watches, ...]  # those that changed
    broken: tuple[int, ...] | None  # invariants by number; None while they are exempt


class Run(NamedTuple):
    name: str
    strategy: str
    options: dict[str, Any]
    result: str  # UNKNOWN if the limit on events ended it
    derived: tuple[Clause, ...]  # numbered on from the formula's clauses
    steps: tuple[Step, ...]


class Recording(NamedTuple):
    name: str
    comments: tuple[str, ...]
    clauses: tuple[Clause, ...]
    decisions: tuple[int, ...]
    runs: tuple[Run, ...]


class Moment(NamedTuple):
    """The whole state after one step."""

    step: Step
    trail: list[Row]
    watches: dict[int, tuple[int, int]]


def replay(run: Run, index: int) -> Moment:
    trail: list[Row] = []
    watches = {}
    for step in run.steps[: index + 1]:
        trail[step.kept :] = step.rows
        watches.update({clause: (first, second) for clause, first, second in step.watches})
    return Moment(run.steps[index], trail, watches)


def printable(text: str) -> str:
    """Control characters and undecodable bytes have no place in XML or TeX, so they are spelt."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
