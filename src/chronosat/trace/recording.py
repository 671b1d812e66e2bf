"""Runs the solver under an observer, once for each strategy."""

import io
import re
import warnings
from collections.abc import Iterable, Sequence
from operator import index
from os.path import basename
from typing import Any, SupportsIndex

from ..compat import Unpack
from ..configurations import parse_configurations
from ..errors import FormatWarning
from ..formats.problems import read_clauses
from ..formats.sources import Source, name_of, open_chunks
from ..option_types import SolverOptions
from ..options import resolve_options
from ..solver import Solver
from .model import Clause, Recording, Run
from .observer import EventLimit, Observer
from .trace import Trace

MAX_EVENTS = 20_000
MOST_CLAUSES = 10_000  # each step reads them all
_MOST_COMMENTS = 40

# What a trace cannot show: a second search, a proof, and variables that the user has not named.
FIXED_OPTIONS = {"jobs": 1, "proof": None, "factor": False}


def record(
    clauses: Iterable[Iterable[SupportsIndex]],
    *,
    strategies: str | Sequence[str] | None = None,
    decisions: Iterable[SupportsIndex] = (),
    max_events: int = MAX_EVENTS,
    name: str = "formula",
    comments: Iterable[str] = (),
    **options: Unpack[SolverOptions],
) -> Trace:
    """Solve `clauses` and record each step. `options` are the solver's, from `preset="paper"`.

    `strategies` asks for several runs, such as `["wcb", "lscb:lazy_analysis=false"]`.
    `decisions` forces the first decisions. A run stops after `max_events` events.
    """
    formula = tuple(tuple(map(index, clause)) for clause in clauses)
    forced = tuple(map(index, decisions))
    if len(formula) > MOST_CLAUSES:
        raise ValueError(
            f"a trace is for small formulas: at most {MOST_CLAUSES:,} clauses, not {len(formula):,}"
        )
    if index(max_events) < 1:
        raise ValueError(f"max_events must be 1 or more, not {max_events}")
    variables = {abs(literal) for clause in formula for literal in clause}
    for literal in forced:
        if abs(literal) not in variables:
            raise ValueError(f"cannot decide {literal}: no clause has that variable")

    plans = _plans(strategies, {"preset": "paper", **options})
    runs = tuple(_run(formula, forced, max_events, *plan) for plan in plans)
    return Trace(Recording(str(name), tuple(map(str, comments)), formula, forced, runs))


def record_file(source: Source, *, relaxed: bool = False, **arguments: Any) -> Trace:
    """As `record`, for a DIMACS file. The trace takes its name and its opening comments."""
    with open_chunks(source) as chunks:
        content = b"".join(chunks)
    return record_content(content, name_of(source), relaxed, arguments)


def record_content(
    content: bytes, path: str, relaxed: bool, arguments: dict[str, Any], format: str | None = None
) -> Trace:
    stream = io.BytesIO(content)
    stream.name = path
    formula = read_clauses(stream, format=format, relaxed=relaxed)
    for warning in formula.warnings:
        warnings.warn(warning, FormatWarning, stacklevel=3)
    literals = iter(formula.literals)
    clauses = [tuple(iter(literals.__next__, 0)) for _ in range(formula.clauses)]
    return record(clauses, **{"name": basename(path), "comments": _comments(content), **arguments})


def _comments(content: bytes) -> list[str]:
    opening = re.split(rb"(?m)^[ \t]*[-\d]", content, maxsplit=1)[0]
    lines = re.findall(rb"(?m)^c(?:[ \t]+(.*?))?\r?$", opening)[:_MOST_COMMENTS]
    return [line.decode(errors="replace").expandtabs().strip() for line in lines]


def _plans(
    strategies: str | Sequence[str] | None, common: dict[str, Any]
) -> list[tuple[str, dict[str, Any]]]:
    _refuse_fixed_options(common)
    common = {name: value for name, value in common.items() if name not in FIXED_OPTIONS}
    common["factor"] = False
    if strategies is None:
        return [(resolve_options(common)["strategy"], common)]
    if "strategy" in common:
        raise ValueError("give either one strategy or a list of strategies, not both")
    listed = strategies if isinstance(strategies, str) else ",".join(strategies)
    plans = [(each.name, dict(each.options)) for each in parse_configurations(listed, common)]
    for _, options in plans:
        _refuse_fixed_options(options)
    return plans


def _refuse_fixed_options(options: dict[str, Any]) -> None:
    for name, value in FIXED_OPTIONS.items():
        if options.get(name, value) != value:
            raise ValueError(f"a trace cannot be recorded with {name}={options[name]!r}")


def _run(
    formula: tuple[Clause, ...],
    decisions: tuple[int, ...],
    max_events: int,
    name: str,
    options: dict[str, Any],
) -> Run:
    resolved = resolve_options(options)
    with Solver(formula, **options) as solver:
        observer = Observer(solver, formula, resolved["strategy"], max_events)
        observer.add_step("start", 0, 0, None)
        solver._engine.observe(observer, decisions)
        try:
            result = solver.solve().name
        except EventLimit:
            result = "UNKNOWN"
        if result == "SAT":
            observer.add_step("end", 0, 0, None)
        else:
            observer.add_last_step()
    derived = tuple(observer.numbers.clauses[len(formula) :])
    usual = resolve_options({"preset": "paper"})
    changed = {option: value for option, value in resolved.items() if value != usual[option]}
    return Run(name, resolved["strategy"], changed, result, derived, tuple(observer.steps))
