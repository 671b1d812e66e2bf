"""A recording as JSON. What is read back is checked in full, since the viewers trust it."""

import json
from typing import Any

from ..checking.invariants import INVARIANTS
from ..errors import FormatError
from ..options import STRATEGIES
from .model import EVENTS, RESULTS, Clause, Recording, Row, Run, Step, Watches

FORMAT = "chronosat-trace"
VERSION = 1
_LARGEST = 2**31 - 1
_WITH_CLAUSE = ("imply", "conflict", "resolve", "learn", "lazy_reason", "reimply")
_WITH_LITERAL = ("decide", "imply", "resolve", "learn", "lazy_reason", "reimply", "repropagate")


class _Damage(Exception):
    pass


def encode(recording: Recording) -> str:
    runs = [run._asdict() for run in recording.runs]
    document = {"format": FORMAT, "version": VERSION, **recording._asdict(), "runs": runs}
    return json.dumps(document, separators=(",", ":"))


def decode(content: str | bytes, file: str) -> Recording:
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise FormatError(file, None, f"the trace is not valid JSON: {error}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise FormatError(file, None, "this JSON is not a Chronosat trace")
    try:
        version = _number(document.get("version"), "the version", 1)
        if version > VERSION:
            cause = f"the trace has format {version}, and this Chronosat reads up to {VERSION}"
            raise FormatError(file, None, f"{cause}; upgrade it")
        return _recording(document)
    except _Damage as damage:
        raise FormatError(file, None, f"the trace is damaged: {damage}") from None


def _recording(document: dict[str, Any]) -> Recording:
    clauses = _clauses(document.get("clauses"))
    runs = _list(document.get("runs"), "the runs")
    _require(bool(runs), "it has no run")
    return Recording(
        _text(document.get("name"), "the name"),
        tuple(_text(each, "a comment") for each in _list(document.get("comments"), "the comments")),
        clauses,
        tuple(map(_literal, _list(document.get("decisions"), "the decisions"))),
        tuple(_run(run, len(clauses)) for run in runs),
    )


def _run(run: Any, given_clauses: int) -> Run:
    _require(isinstance(run, dict), "a run must be an object")
    name, options = _text(run.get("name"), "a run's name"), run.get("options")
    _require(run.get("strategy") in STRATEGIES, "a run has an unknown strategy")
    _require(run.get("result") in RESULTS, "a run has an unknown result")
    _require(
        isinstance(options, dict) and all(isinstance(v, str | int) for v in options.values()),
        "a run's options must be an object of words, switches and whole numbers",
    )
    derived = _clauses(run.get("derived"))
    steps: list[Step] = []
    assigned = 0
    for fields in _list(run.get("steps"), "the steps"):
        try:
            step = _step(fields, given_clauses + len(derived), assigned)
            _require((step.event == "start") == (not steps), "'start' must come first, and once")
        except _Damage as damage:
            raise _Damage(f"step {len(steps)} of {name}: {damage}") from None
        assigned = step.kept + len(step.rows)
        steps.append(step)
    _require(bool(steps) and steps[-1].event == "end", f"the steps of {name} have no end")
    return Run(name, run["strategy"], options, run["result"], derived, tuple(steps))


def _step(fields: Any, clauses: int, assigned: int) -> Step:
    event, literal, level, clause, head, kept, rows, watches, broken = _list(fields, "a step", 9)
    _require(event in EVENTS, "the event is unknown")
    kept = _number(kept, "the number of rows kept", 0, assigned)
    rows = tuple(_row(row, clauses) for row in _list(rows, "the rows"))
    if broken is not None:
        broken = _list(broken, "the broken invariants")
        broken = tuple(_number(each, "an invariant", 1, len(INVARIANTS)) for each in broken)
    return Step(
        event,
        _literal(literal) if event in _WITH_LITERAL else _number(literal, "the literal", 0, 0),
        _number(level, "the level"),
        _number(clause, "the clause", int(event in _WITH_CLAUSE), clauses),
        _number(head, "the head", 0, kept + len(rows)),
        kept,
        rows,
        tuple(_watches(each, clauses) for each in _list(watches, "the watches")),
        broken,
    )


def _row(fields: Any, clauses: int) -> Row:
    literal, level, reason, lazy_reason, lazy_level = _list(fields, "a row", 5)
    return Row(
        _literal(literal),
        _number(level, "a level"),
        _number(reason, "a reason", 0, clauses),
        _number(lazy_reason, "a lazy reason", 0, clauses),
        _number(lazy_level, "a lazy level"),
    )


def _watches(fields: Any, clauses: int) -> Watches:
    clause, *pair = _list(fields, "a clause's watches", 3)
    first, second = (_number(each, "a watch", -_LARGEST) for each in pair)
    return Watches(_number(clause, "a watched clause", 1, clauses), first, second)


def _clauses(value: Any) -> tuple[Clause, ...]:
    clauses = _list(value, "the clauses")
    return tuple(tuple(map(_literal, _list(clause, "a clause"))) for clause in clauses)


def _literal(value: Any) -> int:
    _require(value != 0, "a literal is 0")
    return _number(value, "a literal", -_LARGEST)


def _number(value: Any, what: str, lowest: int = 0, highest: int = _LARGEST) -> int:
    if type(value) is not int or not lowest <= value <= highest:
        raise _Damage(f"{what} must be a whole number from {lowest} to {highest}")
    return value


def _text(value: Any, what: str) -> str:
    if not isinstance(value, str):
        raise _Damage(f"{what} must be text")
    return value


def _list(value: Any, what: str, length: int | None = None) -> list[Any]:
    if not isinstance(value, list) or length not in (None, len(value)):
        raise _Damage(f"{what} must be a list" + (f" of {length}" if length else ""))
    return value


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise _Damage(complaint)
