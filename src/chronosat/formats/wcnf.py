"""Reads weighted clauses: with the header `p wcnf`, or with `h` for a hard clause and no header.

PySAT's WCNF+ has hard constraints among them.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ..constraints import Linear, Objective
from ._scanner import LARGEST_VARIABLE
from .diagnosis import could_be_clause, explain, quote
from .dimacs import Formula
from .layout import CLAUSE, CONSTRAINT, SOFT, Transcript
from .lines import numbered_lines
from .problem import Problem
from .reader import MOST_DIGITS, Reader
from .sums import read_sum

if TYPE_CHECKING:
    from ..numerals import Number

_HEADER = re.compile(
    rb"(?i)\s*p\s+wcnf(\+?)\s+\+?(\d{1,40})\s+\+?(\d{1,40})(?:\s+([^\sc]\S*))?(\s+c.*)?\s*"
)
_WHOLE_CLAUSE = re.compile(rb"\s*([hH]|\+?\.?\d\S*)\s+([-+]?\d|[wW<>])")
_CONSTRAINT = re.compile(rb"\s*([^\scC%]+)(\s[^cC<=>]*[<=>].*)", re.DOTALL)
_NUMERIC = b"0123456789+- \t\r\n"


class WcnfReader(Reader):
    def __init__(self, name: str, relaxed: bool, *, with_layout: bool = False) -> None:
        super().__init__(name, relaxed)
        self.layout = Transcript() if with_layout else None
        self.line = 0
        self.top: Number | None = None  # a clause of this weight or more is hard
        self.has_bounds = False  # a line may end in one
        self.has_hard_marks = False
        self.hard_literals = array("i")
        self.hard_count = 0
        self.constraints: list[Linear] = []
        self.soft: list[list[int]] = []
        self.weights: list[Number] = []
        self.highest = 0
        self.clause: list[int] | None = None  # that is open
        self.weight: Number | None = None  # of that one; None after an `h`

    def read_with_header(self, blocks: Iterator[bytes]) -> Problem:
        lines = numbered_lines(blocks)
        header_line, variables, declared = self.find_header(lines)
        self.read_lines(lines)
        self.close_last_clause()
        clauses = self.hard_count + len(self.soft)
        if declared != clauses:  # some writers count only those
            self.compare_counts(header_line, "clause", declared, clauses + len(self.constraints))
        return self.problem(self.settle_variables(header_line, variables, self.highest))

    def read_headerless(
        self, numbers: Iterable[int], line: int, blocks: Iterator[bytes]
    ) -> Problem:
        """`numbers` are those above `line`, which were taken for plain clauses."""
        self.line = line
        for number in numbers:
            if self.clause is not None:
                self.take_literal(number)
            elif number >= 0:
                self.weight, self.clause = number, []
            else:
                clause = f"clause {len(self.soft) + 1} starts with {number}, which is no weight"
                raise self.error(line, f"this line is of a weighted formula (WCNF), but {clause}")
        self.read_lines(numbered_lines(blocks, line))
        self.close_last_clause()
        if not (self.hard_count or self.soft or self.constraints):  # valid, or a failed export
            self.warn(None, "the file has no clauses")
        return self.problem(self.highest)

    def find_header(self, lines: Iterator[tuple[int, bytes]]) -> tuple[int, int, int]:
        """The caller has seen that there is one."""
        title = 0
        for number, text in lines:
            if re.match(rb"(?i)\s*p\s+wcnf\b", text):
                break
            if could_be_clause(text):
                raise self.error(number, "the header must come before the clauses")
            if not title and text.lstrip()[:1] not in (b"", b"c", b"C"):
                title = number
        if title:
            self.warn(title, "ignored the text above the header")
        if (match := _HEADER.fullmatch(text)) and match[4]:
            self.top = self.number(number, match[4])
        if match is None or (match[4] and (self.top is None or self.top < 0)):
            expected = "'p wcnf VARIABLES CLAUSES [TOP]'"
            raise self.error(number, f"expected {expected}, found {quote(text)}")
        self.has_bounds = bool(match[1])
        return number, self.declared_variables(number, int(match[2])), int(match[3])

    def read_lines(self, lines: Iterator[tuple[int, bytes]]) -> None:
        for number, text in lines:
            if words := text.split():
                if self.clause == [] and self.weight == 0 and _WHOLE_CLAUSE.match(text):
                    raise self.error(self.line, "a stray 0, which would be the next line's weight")
                self.line = number
                if self.take_whole_clause(text, words) or self.take_constraint(text):
                    continue
                if not self.take_words(text, words):
                    rest = b" ".join(words[words.index(b"%") :])
                    self.skip_trailer(number, chain([rest], (below for _, below in lines)))

    def take_whole_clause(self, text: bytes, words: list[bytes]) -> bool:
        """The usual line, at once. False for any other."""
        if self.clause is not None or len(words) < 3 or len(text) > MOST_DIGITS:
            return False
        if text.translate(None, _NUMERIC) not in b"h":
            return False
        try:
            weight = None if words[0] == b"h" else int(words[0])
            clause = [*map(int, words[1:-1])]
        except ValueError:
            return False
        highest = max(max(clause), -min(clause))
        if words[-1] != b"0" or (weight or 0) < 0 or 0 in clause or highest > LARGEST_VARIABLE:
            return False
        self.highest = max(self.highest, highest)
        self.has_hard_marks |= weight is None
        if self.layout is not None:
            self.layout.note(self.line, text)
        self.add(weight, clause)
        return True

    def take_constraint(self, text: bytes) -> bool:
        """False for a line without a relation."""
        if (match := _CONSTRAINT.match(text)) is None:
            return False
        if self.clause is not None:
            raise self.error(self.line, "a 0 is missing before this constraint")
        if not self.is_hard(self.read_weight(match[1])):
            cause = "a constraint must be hard, with 'h' or the header's top for its weight"
            raise self.unsupported(self.line, f"{cause}; soft ones are supported only in WBO")
        self.constraints.append(constraint := read_sum(self, self.line, match[2]))
        self.highest = max([self.highest, *map(abs, constraint.literals)])
        self.has_bounds = True
        if self.layout is not None:
            self.layout.note(self.line, text)
            self.layout.close(CONSTRAINT)
        return True

    def take_words(self, text: bytes, words: list[bytes]) -> bool:
        """False at SATLIB's closing `%`."""
        start = 0  # of the words of the clause in hand
        for place, word in enumerate(words):
            if word[:1] in (b"c", b"C") and (not place or self.clause is None or len(word) == 1):
                break
            if word == b"%":
                if place > start:
                    self.note_words(text, words, start, place)
                return False
            if word in (b"p", b"P"):
                raise self.error(self.line, "there can be only one header, above the clauses")
            if self.clause is None:
                self.weight, self.clause = self.read_weight(word), []
            elif word in (b"h", b"H"):
                raise self.error(self.line, "a 0 is missing before this 'h'")
            elif (literal := self.integer(self.line, word)) is None or (
                word.startswith(b"-") and not literal
            ):
                raise self.error(self.line, explain(b"", word))
            elif abs(literal) > LARGEST_VARIABLE:
                raise self.unsupported(self.line, explain(b"", word))
            else:
                if literal == 0:
                    self.note_words(text, words, start, place + 1)
                    start = place + 1
                self.take_literal(literal)
        if self.clause is not None and words[start][:1] not in b"cC":
            self.note_words(text, words, start, len(words))
        return True

    def note_words(self, text: bytes, words: list[bytes], start: int, end: int) -> None:
        if self.layout is not None:
            end = len(words) if end < len(words) and words[end][:1] in b"cC" else end
            is_whole = end - start == len(words)
            self.layout.note(self.line, text if is_whole else b" ".join(words[start:end]))

    def read_weight(self, word: bytes) -> Number | None:
        if word in (b"h", b"H"):
            self.has_hard_marks = True
            return None
        if (weight := self.number(self.line, word)) is None:
            raise self.error(self.line, f"expected a weight or 'h', found {quote(word)}")
        if word.startswith(b"-"):
            cause = f"a clause's weight cannot be negative, as {quote(word)} is"
            raise self.error(self.line, f"{cause}; if the file has no weights, give the format cnf")
        return weight

    def take_literal(self, literal: int) -> None:
        assert self.clause is not None
        if literal == 0:
            self.add(self.weight, self.clause)
            self.clause = None
        else:
            self.clause.append(literal)
            self.highest = max(self.highest, abs(literal))

    def is_hard(self, weight: Number | None) -> bool:
        return weight is None or (self.top is not None and weight >= self.top)

    def add(self, weight: Number | None, clause: list[int]) -> None:
        if weight is None or self.is_hard(weight):
            self.hard_literals.fromlist(clause)
            self.hard_literals.append(0)
            self.hard_count += 1
        else:
            self.soft.append(clause)
            self.weights.append(weight)
        if self.layout is not None:
            self.layout.close(CLAUSE if self.is_hard(weight) else SOFT)

    def close_last_clause(self) -> None:
        """Without a literal, or among bounds, it may have lost more than its 0."""
        if self.clause == [] and self.weight == 0:
            self.warn(self.line, "ignored a stray 0 after the last clause")
        elif self.clause and not self.has_bounds:
            self.warn(self.line, "the last clause lacks its closing 0")
            self.take_literal(0)
        elif self.clause is not None:
            raise self.error(self.line, "the file ends within this line")

    def problem(self, variables: int) -> Problem:
        formula = Formula(self.hard_literals, variables, self.hard_count, self.warnings)
        objective = Objective(self.soft, self.weights)
        return Problem(formula, self.constraints, objective, style="wcnf", layout=self.layout)
