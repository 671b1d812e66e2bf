"""Lays out one step as lines and labels, which svg.py and tikz.py then write. y grows downwards."""

from typing import NamedTuple

from .model import Clause, Moment, Recording, Run, printable, replay

INKS = {"plain": "1c2330", "faint": "687182", "true": "0b7343", "false": "c0262d", "lazy": "7a35c2"}
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"

# More would not fit a page, and TeX has a largest length.
_MOST_ROWS, _MOST_CLAUSES, _MOST_LITERALS, _LONGEST_NAME = 40, 24, 10, 70
_MARGIN, _LINE, _LETTER = 16, 30, 8
_LEGEND = "boxed: true; crossed: false; underlined: watched; @n: level; dashed step: lazy reason"


class Line(NamedTuple):
    points: list[tuple[float, float]]
    ink: str = "plain"
    width: float = 1
    dashed: bool = False


class Label(NamedTuple):
    x: float
    y: float  # of the baseline
    text: str
    kind: str = "math"  # or "note", or "name" for text from outside
    ink: str = "plain"
    anchor: str = "middle"  # or "start" or "end"


class Figure(NamedTuple):
    width: float
    height: float
    title: str
    comments: list[str]
    lines: list[Line]
    labels: list[Label]


def draw(recording: Recording, step: int) -> Figure:
    """For each run, one below the other: the clauses, and the trail beside them."""
    sheet = _Sheet()
    title = printable(recording.name)
    sheet.write(Label(_MARGIN, 26, _shortened(title), "name", anchor="start"))
    top: float = 58
    for run in recording.runs:
        top = sheet.draw_run(recording, run, min(step, len(run.steps) - 1), top) + 36
    sheet.write(Label(_MARGIN, top - 8, _LEGEND, "note", "faint", "start"))
    comments = list(map(printable, recording.comments))
    return Figure(sheet.right + _MARGIN, top + 8, title, comments, sheet.lines, sheet.labels)


class _Sheet:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.labels: list[Label] = []
        self.right: float = 0

    def write(self, label: Label) -> None:
        self.labels.append(label)
        share = {"start": 1, "middle": 0.5, "end": 0}[label.anchor]
        letter = 6.2 if label.kind == "note" else _LETTER + 0.5
        self.right = max(self.right, label.x + share * letter * len(label.text))

    def stroke(self, line: Line) -> None:
        self.lines.append(line)
        self.right = max(self.right, *(x for x, _ in line.points))

    def draw_run(self, recording: Recording, run: Run, index: int, top: float) -> float:
        moment = replay(run, index)
        event = run.result if moment.step.event == "end" else moment.step.event.replace("_", " ")
        heading = f"{_shortened(printable(run.name))}, step {index}: {event}"
        self.write(Label(_MARGIN, top, heading, "name", "faint", "start"))
        clauses = recording.clauses + run.derived
        learned = [step.clause for step in run.steps[: index + 1] if step.event == "learn"]
        known = {*range(1, len(recording.clauses) + 1), *learned, *moment.watches}
        right, bottom = self.draw_clauses({n: clauses[n - 1] for n in known}, moment, top + _LINE)
        return max(bottom, self.draw_trail(moment, right + 76, top + _LINE))

    def draw_clauses(
        self, clauses: dict[int, Clause], moment: Moment, top: float
    ) -> tuple[float, float]:
        at_work = {number for row in moment.trail for number in (row.reason, row.lazy_reason)}
        ranked = sorted(clauses, key=lambda n: (n != moment.step.clause, n not in at_work, n))
        shown = sorted(ranked[:_MOST_CLAUSES])
        levels = {row.literal: row.level for row in moment.trail}
        digits = max((len(str(abs(each))) for n in shown for each in clauses[n]), default=1)
        width = 32 + 6 * digits + _LETTER * len(str(max(levels.values(), default=0))) + 22
        left = right = _MARGIN + 42 + 6 * len(str(max(shown, default=0)))
        y = top - _LINE
        for number in shown:
            y += _LINE
            if number == moment.step.clause:
                arrow = [(_MARGIN, y - 10), (_MARGIN + 6, y - 5), (_MARGIN, y)]
                self.stroke(Line(list(arrow), width=2))
            self.write(Label(left - 6, y, f"{_clause_name(number)} =", anchor="end"))
            for place, literal in enumerate(clauses[number][:_MOST_LITERALS]):
                x = left + place * (width + 18)
                if place:
                    self.write(Label(x - 9, y, "\N{LOGICAL OR}", ink="faint"))
                self.draw_literal(literal, levels, x, y, width)
                if literal in moment.watches.get(number, ()):
                    self.stroke(Line([(x + 2, y + 8), (x + width - 2, y + 8)], width=1.8))
                right = max(right, x + width)
            if len(clauses[number]) > _MOST_LITERALS:
                self.write(Label(right + 4, y, "...", "note", anchor="start"))
        if len(shown) < len(clauses):
            y += _LINE
            rest = f"and {len(clauses) - len(shown)} more clauses"
            self.write(Label(left, y, rest, "note", "faint", "start"))
        return right, y

    def draw_literal(
        self, literal: int, levels: dict[int, int], x: float, y: float, width: float
    ) -> None:
        text, ink, end = _literal_name(literal), "plain", x + width
        if literal in levels:
            text, ink = f"{text}@{levels[literal]}", "true"
            self.stroke(
                Line([(x, y - 14), (end, y - 14), (end, y + 5), (x, y + 5), (x, y - 14)], ink)
            )
        elif -literal in levels:
            text, ink = f"{text}@{levels[-literal]}", "false"
            self.stroke(Line([(x + 2, y - 8), (x + 8, y - 2)], ink, 1.2))
            self.stroke(Line([(x + 2, y - 2), (x + 8, y - 8)], ink, 1.2))
            x += 10
        self.write(Label((x + end) / 2, y, text, ink=ink))

    def draw_trail(self, moment: Moment, left: float, top: float) -> float:
        skipped = max(len(moment.trail) - _MOST_ROWS, 0)
        rows = moment.trail[skipped:]
        lazy_levels = {row.lazy_level for row in rows if row.lazy_reason}
        levels = sorted({0, *(row.level for row in rows), *lazy_levels})
        heights = {level: top + 24 + 36 * rank for rank, level in enumerate(reversed(levels))}
        width = 52 + 6 * max((len(str(abs(row.literal))) for row in rows), default=1)
        conflict = moment.step.event == "conflict"
        right, floor = left + width * max(len(rows) + conflict, 2), heights[0]
        for level, y in heights.items():
            self.stroke(Line([(left, y), (right, y)], "faint", 0.3))
            self.write(Label(left - 8, y + 4, f"level {level}", "note", "faint", "end"))

        stairs = [(left, floor)]
        for place, row in enumerate(rows):
            start, end = left + width * place, left + width * (place + 1)
            middle, y = start + width / 2, heights[row.level]
            stairs += [(start, y), (end, y)]
            self.write(Label(middle, y - 8, _literal_name(row.literal)))
            if row.reason:
                self.write(Label(middle, floor + 22, _clause_name(row.reason)))
            else:
                self.write(Label(middle, floor + 22, "decision", "note"))
            if row.lazy_reason:
                y = heights[row.lazy_level]
                self.stroke(Line([(start, y), (end, y)], "lazy", 2, dashed=True))
                self.write(Label(middle, y - 8, _clause_name(row.lazy_reason), ink="lazy"))
        self.stroke(Line(stairs, width=2))
        if conflict:
            middle = left + width * (len(rows) + 0.5)
            self.write(Label(middle, heights.get(moment.step.level, floor) - 8, "⊥", ink="false"))
            self.write(Label(middle, floor + 22, _clause_name(moment.step.clause), ink="false"))
        self.write(Label(left - 8, floor + 22, "reason", "note", "faint", "end"))
        if moment.step.head >= skipped:
            head = left + width * (moment.step.head - skipped)
            self.stroke(Line([(head, top - 8), (head, floor + 32)], "faint", 1.2, dashed=True))
            self.write(Label(head, floor + 46, "propagation head", "note", "faint"))
        if skipped:
            earlier = f"after {skipped} earlier literals"
            self.write(Label(left, top - 14, earlier, "note", "faint", "start"))
        return floor + 46


def _literal_name(literal: int) -> str:
    return ("¬v" if literal < 0 else "v") + _subscript(abs(literal))


def _clause_name(number: int) -> str:
    return "C" + _subscript(number)


def _subscript(number: int) -> str:
    return "".join(SUBSCRIPTS[int(digit)] for digit in str(number))


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 3] + "..."
