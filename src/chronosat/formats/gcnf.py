"""Reads group-oriented CNF, in which each clause starts with the number of its group, as `{3}`."""

import re
from collections.abc import Iterator

from .diagnosis import quote
from .dimacs import DimacsReader, Formula, Header
from .problem import Problem
from .queries import Query

_GROUP = re.compile(rb"\{[ \t]*(\d{1,40})[ \t]*\}")
_COUNTS = re.compile(rb"\s*\S+\s+\S+" + rb"\s+\+?(\d{1,40})" * 3 + rb"(\s+[cC].*|\s*)")


class GcnfReader(DimacsReader):
    HEADER = re.compile(rb"(?i)\s*p\s+gcnf(\s|$)")
    declared_groups: int | None = None

    def __init__(self, name: str, relaxed: bool, *, with_layout: bool = False) -> None:
        super().__init__(name, relaxed, takes_queries=False, with_layout=with_layout)
        self.groups: list[int] = []  # of each clause

    def read_problem(self, blocks: Iterator[bytes]) -> Problem:
        formula, _ = self.read(blocks)
        if self.layout is not None:
            self.layout.classify(formula.clauses)
        return Problem(formula, groups=self.groups, layout=self.layout)

    def plain_header(self, line: int, text: bytes) -> Header:
        if (match := _COUNTS.fullmatch(text)) is None:
            expected = "'p gcnf VARIABLES CLAUSES GROUPS'"
            raise self.error(line, f"expected {expected}, found {quote(text)}")
        self.declared_groups = int(match[3])
        return Header(line, self.declared_variables(line, int(match[1])), int(match[2]))

    def read_extension(self, block: bytes, position: int) -> int:
        if (match := _GROUP.match(block, position)) is None:
            return position
        line = self.scanner.line
        if self.scanner.clause_is_open:
            raise self.error(line, f"a 0 is missing before {quote(match[0])}")
        self.refuse_ungrouped(self.scanner.clauses, line, "above")
        self.groups.append(group := int(match[1]))
        if self.declared_groups is not None and group > self.declared_groups:
            self.warn(line, f"the last group should be {self.declared_groups}; all are read")
            self.declared_groups = None
        self.scanner.open_clause()
        return match.end()

    def refuse_ungrouped(self, clauses: int, line: int, where: str) -> None:
        if clauses > (grouped := len(self.groups)):
            cause = f"clause {grouped + 1}, {where} this line, lacks a group such as '{{1}}'"
            raise self.error(line, cause)

    def settle_clause_count(self, line: int, declared: int, found: int) -> int:
        """An empty clause with a group is no stray 0."""
        self.compare_counts(line, "clause", declared, found)
        return found

    def finish(self) -> tuple[Formula, list[Query]]:
        clauses = self.scanner.clauses + self.scanner.clause_is_open
        self.refuse_ungrouped(clauses, self.scanner.line_of_last_literal, "on or above")
        return super().finish()
