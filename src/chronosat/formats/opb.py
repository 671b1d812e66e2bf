"""Reads the statements of OPB and WBO, in today's spelling and that of 2005."""

import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import chain

from ..constraints import Linear, Objective, Polynomial, SoftConstraint
from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote
from .dimacs import MOST_TITLE_LINES, Formula
from .layout import CONSTRAINT, OBJECTIVE, SOFT, Transcript
from .lines import numbered_lines
from .opb_terms import (
    NAME,
    TermReader,
    Terms,
    hide_quoted,
    is_numbered,
    is_sum,
    shown,
    split_as_written,
)
from .problem import Problem
from .reader import Reader

# By relation: what is added to its number for the lower bound and for the upper one.
_BOUNDS: dict[bytes, tuple[int | None, int | None]] = {
    b">=": (0, None),
    b">": (1, None),
    b"<=": (None, 0),
    b"<": (None, -1),
    b"=": (0, 0),
    b"!=": (0, 0),
}
_SYMBOLS = {"≥".encode(): b">=", "≤".encode(): b"<=", "≠".encode(): b"!="}
_RELATION = re.compile(rb"([<>!]=?|=[<>=]?)")
_KEYWORD = re.compile(rb"(?i)\s*(min|max|soft)\s*:")
_LIKE_OBJECTIVE = re.compile(rb"(?i)(min|max|obj|soft)\w*\s*:|m(in|ax)imi[sz]e\b")
_COUNTS = re.compile(rb"(?i)\*\s*#variable=\s*(\d{1,40})\s+#constraint=\s*(\d{1,40})")
_SHORT_INTEGER = re.compile(rb"\s*[-+]?\d{1,40}\s*")
_WEIGHTED_START = re.compile(rb"[-+]?\s*\d|\[")
_PROSE = re.compile(rb'[A-Za-z\x80-\xff][^;<=>+~"]*(?<![-*])')


def starts_opb(line: bytes) -> bool:
    """Whether this line, which is no DIMACS comment, is of an OPB file unless a header follows."""
    line = _plain_relations(line)
    term = rb"\s*[-+]?\s?\d+\s?\*?\s?~?x\d|\s*[-+]\s?\d+\s?\*\s?[A-Za-z_]"
    statement = re.search(rb"[<=>]\s*[-+]?\s?\d+\s*;\s*(\*.*)?$", line[-200:].rstrip())
    has_sum_signs = re.match(rb"-|~?x\d|.*(\+|[<>]=)", line)
    unfinished = has_sum_signs and is_sum(_RELATION.split(line, maxsplit=1)[0])
    return bool(_KEYWORD.match(line) or statement or re.match(term, line) or unfinished)


def is_constraint(line: bytes) -> bool:
    terms, *rest = _RELATION.split(_plain_relations(line), maxsplit=1)
    return bool(rest and re.match(rb"\s*[-+]?\d+\s*;", rest[1])) and is_sum(terms)


def declares_opb(line: bytes) -> bool:
    return _COUNTS.match(line.lstrip()) is not None


def _is_prose(text: bytes) -> bool:
    if not _PROSE.fullmatch(text) or _KEYWORD.match(text):
        return False
    return not any(map(is_numbered, re.findall(NAME, text)))


def _plain_relations(text: bytes) -> bytes:
    if not text.isascii():
        for symbol, plain in _SYMBOLS.items():
            text = text.replace(symbol, plain)
    return text


class OpbReader(Reader):
    def __init__(self, name: str, relaxed: bool, *, with_layout: bool = False) -> None:
        super().__init__(name, relaxed)
        self.layout = Transcript() if with_layout else None
        self.terms = TermReader(self)
        self.line = 0  # where the statement in hand starts
        self.header: tuple[int, int, int] | None = None  # its line and its two counts
        self.titles: list[tuple[int, bytes]] = []
        self.constraints: list[Linear | Polynomial] = []
        self.objective: Terms | None = None
        self.keyword = b""  # of the objective
        self.soft_constraints: list[SoftConstraint] = []
        self.top: int | None = None

    def read(self, blocks: Iterator[bytes]) -> Problem:
        pending: list[bytes] = []
        for number, text in self.skip_title(numbered_lines(blocks)):
            written = split_as_written(text) if self.layout is not None else ()
            text = _plain_relations(hide_quoted(text) if b'"' in text else text)
            parts = text.split(b";")
            for place, part in enumerate(map(bytes.strip, parts), 1):
                if part.startswith(b"*"):
                    self.take_comment(number, part, pending)
                    break
                if part:
                    self.line = self.line if pending else number
                    pending.append(part)
                if self.layout is not None and (part or (pending and place < len(parts))):
                    self.layout.note(number, _with_ending(written, place - 1))
                if pending and place < len(parts):
                    self.take_statement(b" ".join(pending))
                    pending.clear()
        if pending:
            self.take_statement(b" ".join(pending))
            self.warn(self.line, "the last statement lacks its closing ';'")
        return self.finish()

    def skip_title(self, lines: Iterator[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
        """Prose at the top is a title if a statement clearly starts below it, and it is no sum."""
        prose: list[tuple[int, bytes]] = []
        for number, line in lines:
            text = _plain_relations(line.strip())
            if not text or (text.startswith(b"*") and not declares_opb(text)):
                continue
            if len(prose) < MOST_TITLE_LINES and _is_prose(text):
                prose.append((number, text))
                continue
            is_weighted = _WEIGHTED_START.match(text)
            if prose and is_weighted and is_sum(prose[-1][1]):
                raise self.doubt_title(*prose[-1])
            if prose and (is_weighted or _KEYWORD.match(text) or declares_opb(text)):
                self.warn(prose[0][0], "ignored the text above the constraints")
                self.titles, prose = prose, []
            return chain(prose, [(number, line)], lines)
        return iter(prose)

    def doubt_title(self, line: int, text: bytes) -> Exception:
        advice = "start a comment with '*', and a term with its weight"
        return self.error(line, f"{quote(text)} may be a title or part of the problem; {advice}")

    def take_comment(self, number: int, text: bytes, pending: list[bytes]) -> None:
        if self.header is None and not self.line and (counts := _COUNTS.match(text)):
            self.header = number, self.declared_variables(number, int(counts[1])), int(counts[2])
        if not pending:
            return
        after_weight = re.search(rb"(^|[-+\s])\d+$", pending[-1][-100:])
        before_name = re.match(rb"\*~?%s" % NAME, text)
        if (after_weight or before_name) and not any(map(_RELATION.search, pending)):
            raise self.error(number, "within a sum, this '*' may multiply or start a comment")

    def take_statement(self, text: bytes) -> None:
        if b":" in text and (keyword := _KEYWORD.match(text)):
            self.take_objective(keyword[1].lower(), text[keyword.end() :])
            kind = OBJECTIVE
        elif text.startswith(b"["):
            cost, closed, rest = text[1:].partition(b"]")
            if not closed or (weight := self.signed(cost)) is None or weight < 0:
                found = shown(text[: len(cost) + 2])
                raise self.error(self.line, f"expected a cost of 0 or more in [], found {found}")
            self.soft_constraints.append(SoftConstraint(self.read_constraint(rest), weight))
            kind = SOFT
        else:
            self.constraints.append(self.read_constraint(text))
            kind = CONSTRAINT
        if self.layout is not None:
            self.layout.close(kind)

    def read_constraint(self, text: bytes) -> Linear | Polynomial:
        left, *rest = _RELATION.split(text)
        if not rest:
            raise self.error(self.line, f"expected a relation such as '>=' in {shown(text)}")
        if len(rest) > 2:
            raise self.error(self.line, "a constraint has two relations; is a ';' missing?")
        relation, right = rest
        if relation not in _BOUNDS:
            raise self.error(
                self.line, f"expected a relation such as '>=', found {quote(relation)}"
            )
        if (number := self.signed(right)) is None:
            raise self.error(self.line, f"expected a whole number and ';', found {shown(right)}")
        below, above = _BOUNDS[relation]
        least = None if below is None else number + below
        most = None if above is None else number + above
        terms = self.terms.read(self.line, left)
        if terms.products is None and relation != b"!=":
            return Linear(terms.literals, terms.weights, least, most)
        return Polynomial(_products(terms), terms.weights, least, most, relation == b"!=")

    def signed(self, text: bytes) -> int | None:
        """A whole number, whose sign may stand apart."""
        if _SHORT_INTEGER.fullmatch(text):
            return int(text)
        text = text.strip()
        return self.integer(self.line, text[:1] + text[1:].lstrip() if text[:1] in b"+-" else text)

    def take_objective(self, keyword: bytes, text: bytes) -> None:
        if self.keyword:
            raise self.error(self.line, "a second objective or 'soft:' line")
        if _RELATION.search(text):
            raise self.error(self.line, "the objective has a relation; is a ';' missing?")
        self.keyword = keyword
        if keyword != b"soft":
            self.objective = self.terms.read(self.line, text)
        elif text.strip():
            self.top = self.signed(text)
            if self.top is None:
                raise self.error(self.line, f"expected a whole number or ';', found {shown(text)}")

    def finish(self) -> Problem:
        if not self.line and self.header is None:
            raise self.error(None, "the file is empty: it has no header and no constraints")
        if self.soft_constraints and self.objective is not None:
            raise self.unsupported(None, "soft constraints beside an objective are not supported")
        names = self.terms.other_names
        for line, text in self.titles:
            if _LIKE_OBJECTIVE.match(text) or not names.keys().isdisjoint(re.findall(NAME, text)):
                raise self.doubt_title(line, text)
        formula = Formula(array("i"), self.count_variables(), 0, self.warnings)
        objective = None
        if self.objective is not None:
            products = map(self.terms.renumber, _products(self.objective))
            clauses = [tuple(-literal for literal in product) for product in products]
            objective = Objective(clauses, self.objective.weights)
        elif self.keyword or self.soft_constraints:
            objective = Objective([], [])
        return Problem(
            formula,
            [*map(self.renumbered, self.constraints)] if names else self.constraints,
            objective,
            style="opb",
            other_names=[name.decode() for name in names],
            maximises=self.keyword == b"max",
            soft_constraints=[
                SoftConstraint(self.renumbered(each), weight)
                for each, weight in self.soft_constraints
            ],
            top=self.top,
            layout=self.layout,
        )

    def count_variables(self) -> int:
        """And hold the header's counts against the file."""
        names = self.terms.other_names
        variables = self.terms.highest + len(names)
        if variables > LARGEST_VARIABLE:
            raise self.unsupported(None, f"the variables pass the limit of {LARGEST_VARIABLE:,}")
        counted = self.header is not None and self.header[1] == variables
        self.terms.refuse_ambiguous_names(counted=counted)
        if self.header is None:
            return variables
        line, declared, constraints = self.header
        found = len(self.constraints) + len(self.soft_constraints)
        self.compare_counts(line, "constraint", constraints, found)
        if not names:
            return self.settle_variables(line, declared, variables)
        if variables > declared:
            last = quote(next(reversed(names)))
            self.warn(line, f"more variables are used than declared; the last new name is {last}")
        return variables

    def renumbered(self, constraint: Linear | Polynomial) -> Linear | Polynomial:
        if isinstance(constraint, Linear):
            return constraint._replace(literals=self.terms.renumber(constraint.literals))
        return constraint._replace(products=[*map(self.terms.renumber, constraint.products)])


def _with_ending(parts: Sequence[bytes], place: int) -> bytes:
    """A part of a line, with its `;` and any comment behind that."""
    if place + 1 == len(parts):
        return parts[place]
    has_comment = parts[place + 1].lstrip().startswith(b"*")
    return b";".join(parts[place:]) if has_comment else parts[place] + b";"


def _products(terms: Terms) -> list[list[int]]:
    return terms.products or [[literal] for literal in terms.literals]
