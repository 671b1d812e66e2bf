"""Reads DIMACS CNF and iCNF. docs/formats.md lists what is accepted, warned of and refused.

The compiled scanner takes the literals, queries and comments. The few other lines come here.
"""

import re
from array import array
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ..errors import FormatError
from ._scanner import Scanner
from .diagnosis import could_be_clause, quote
from .queries import Query, split_off_queries
from .reader import Reader
from .scanned_text import ScannedText
from .sources import Source, name_of, open_chunks
from .text import text_blocks

MOST_TITLE_LINES = 20
_LONGEST_TITLE = 4096
_ANY_HEADER = re.compile(rb"(?i)p\s+\w*nf\b|\*\s*#variable=|(min|max|soft):")


class Formula(NamedTuple):
    literals: "array[int]"  # 32-bit; every clause as it was written, each ended by 0
    variables: int  # the highest that was declared or used
    clauses: int
    warnings: list[str]  # each names the file and the line


def read_dimacs(source: Source, *, relaxed: bool = False) -> Formula:
    """Read a formula from a path or a binary file, or raise `FormatError`.

    `relaxed` accepts a file with fewer clauses than its header declares. iCNF is refused.
    """
    with open_chunks(source) as chunks:
        return read_blocks(text_blocks(chunks), name_of(source), relaxed)


def read_blocks(blocks: Iterator[bytes], name: str, relaxed: bool) -> Formula:
    """As `read_dimacs`, for a caller that looks at the text too."""
    return DimacsReader(name, relaxed, takes_queries=False).read(blocks)[0]


def read_icnf(source: Source, *, relaxed: bool = False) -> tuple[Formula, list[Query]]:
    """As `read_dimacs`, but iCNF is read too: all its clauses, and the queries between them."""
    with open_chunks(source) as chunks:
        return DimacsReader(name_of(source), relaxed, takes_queries=True).read(text_blocks(chunks))


def has_header(source: Source) -> bool:
    """Whether `source` starts like a formula: `p cnf` or a relative comes before any clause."""
    scanner = Scanner()
    with open_chunks(source) as chunks:
        lines_skipped = 0
        for block in text_blocks(chunks):
            position = 0
            while (position := scanner.scan(block, position)) < len(block):
                if scanner.clauses or lines_skipped > MOST_TITLE_LINES:
                    return False
                if _ANY_HEADER.match(rest_of_line(block, position)):
                    return True
                scanner.skip_line()
                lines_skipped += 1
            if scanner.clauses:
                break
    return False


class Header(NamedTuple):
    line: int
    variables: int | None = None  # iCNF declares neither count
    clauses: int | None = None


class DimacsReader(Reader):
    HEADER = re.compile(rb"(?i)\s*p\s+(inc)?cnf(\s|$)")
    TOO_MANY_VARIABLES = FormatError  # the SAT competition has no `s UNSUPPORTED`

    def __init__(
        self, name: str, relaxed: bool, *, takes_queries: bool, with_layout: bool = False
    ) -> None:
        super().__init__(name, relaxed)
        self.scanner = Scanner()
        self.scanner.takes_queries = takes_queries
        self.layout = ScannedText(self.scanner) if with_layout else None
        self.header: Header | None = None
        # Text at the top is a title if a header follows it, and else an error.
        self.titles: list[tuple[int, bytes, bytes]] = []  # line number, line, token
        self.title_numbers = 0  # the literals that the scanner has taken from them

    def read(self, blocks: Iterator[bytes]) -> tuple[Formula, list[Query]]:
        """Python handles signals between blocks, so Ctrl-C is never kept waiting."""
        for block in blocks:
            end = self.read_block(block)
            if end < len(block):
                self.skip_trailer(self.scanner.line, chain([block[end:]], blocks))
            if self.scanner.clauses:
                self.refuse_titles()
        self.refuse_titles()
        return self.finish()

    def read_block(self, block: bytes) -> int:
        """Return the position of SATLIB's closing `%`, or else `len(block)`."""
        position, scan = 0, self.scanner.scan
        if self.layout is not None:
            self.layout.add(block)
            scan = self.layout.scan
        while (position := scan(block, position)) < len(block):
            if (end := self.read_extension(block, position)) > position:
                position = end
                continue
            rest = rest_of_line(block, position)
            line = _start_of_line(block, position) + rest
            token = rest.split(maxsplit=1)[0]
            at_top = self.header is None and not self.scanner.clauses
            if not at_top:
                self.refuse_titles()

            if self.HEADER.match(line):
                self.read_header(line)
            elif token in (b"a", b"A") and self.scanner.takes_queries and not at_top:
                raise self.error(self.scanner.line, "a 0 is missing before this 'a'")
            elif at_top:
                self.hold_as_title(line, token, len(line.split()) - len(rest.split()))
            elif token == b"%":
                break
            else:
                raise self.misplaced(self.scanner.line, line, token)
            self.scanner.skip_line()
        return position

    def read_extension(self, block: bytes, position: int) -> int:
        """For the readers of related formats: take a token of theirs, and return where it ends."""
        return position

    def read_header(self, text: bytes) -> None:
        line = self.scanner.line
        if self.header is not None:
            raise self.error(line, f"a second header; the first is on line {self.header.line}")
        if self.scanner.clauses or self.starts_clause(len(self.scanner.literals)):
            raise self.error(line, "the header must come before the clauses")
        if text.lower().split()[1] == b"inccnf":
            self.header = self.incremental_header(line, text)
        else:
            self.header = self.plain_header(line, text)
            self.scanner.takes_queries = False  # below `p cnf`, an "a" is a quantifier

        title_lines = {number for number, _, _ in self.titles}
        if self.scanner.clause_is_open:  # a title that starts with a number, such as a year
            title_lines.add(self.scanner.line_of_last_literal)
            self.scanner.forget_literals()
        if title_lines:
            self.warn(min(title_lines), "ignored the text above the header")
        self.titles.clear()
        if self.layout is not None:
            self.layout.forget_runs()

    def plain_header(self, line: int, text: bytes) -> Header:
        match = re.fullmatch(rb"\s*\S+\s+\S+\s+\+?(\d{1,40})\s+\+?(\d{1,40})(\s+[cC].*|\s*)", text)
        if match is None:
            kind = text.split()[1].decode().lower()
            raise self.error(line, f"expected 'p {kind} VARIABLES CLAUSES', found {quote(text)}")
        variables, clauses = int(match[1]), int(match[2])
        return Header(line, self.declared_variables(line, variables), clauses)

    def incremental_header(self, line: int, text: bytes) -> Header:
        if not self.scanner.takes_queries:
            cause = "this is incremental CNF (iCNF), not plain CNF"
            raise self.error(line, f"{cause}; 'chronosat solve' and read_icnf take its queries")
        if not re.fullmatch(rb"\s*\S+\s+\S+(\s+[cC].*|\s*)", text):
            raise self.error(line, f"expected 'p inccnf' alone, found {quote(text)}")
        return Header(line)

    def hold_as_title(self, line: bytes, token: bytes, numbers: int) -> None:
        """The scanner has taken the line's first words, so many `numbers`, for literals."""
        self.titles.append((self.scanner.line, line, token))
        if len(self.titles) > MOST_TITLE_LINES or len(line) > _LONGEST_TITLE or b"\0" in line:
            self.refuse_titles()
        if could_be_clause(line) or self.starts_clause(len(self.scanner.literals) - numbers):
            self.refuse_titles()
        self.title_numbers = len(self.scanner.literals)

    def starts_clause(self, end: int) -> bool:
        """Whether the literals from the last title up to `end` are more than, say, a year."""
        numbers = self.scanner.literals[self.title_numbers : end]
        return len(numbers) > 1 or min(numbers, default=0) < 0

    def refuse_titles(self) -> None:
        """No header can follow any more, so the first supposed title was a fault."""
        if self.titles:
            number, line, token = self.titles[0]
            raise self.misplaced(number, line, token)

    def finish(self) -> tuple[Formula, list[Query]]:
        scanner, header = self.scanner, self.header
        clauses, variables = scanner.clauses, scanner.highest_variable
        if header is None and not scanner.literals and not scanner.clause_is_open:
            raise self.error(None, "the file is empty: it has no header and no clauses")
        if scanner.clause_is_open:
            if not self.may_end_with_file():
                raise self.error(scanner.line_of_last_literal, "the file ends within this line")
            scanner.close_clause()
            clauses += 1
            self.warn(scanner.line_of_last_literal, "the last clause lacks its closing 0")
        if header is not None and header.clauses is not None:
            clauses = self.settle_clause_count(header.line, header.clauses, clauses)
        if header is not None and header.variables is not None:
            variables = self.settle_variables(header.line, header.variables, variables)
        literals, queries = split_off_queries(scanner.literals, scanner.query_marks)
        return Formula(literals, variables, clauses - len(queries), self.warnings), queries

    def may_end_with_file(self) -> bool:
        """Whether the open clause can lack only its 0. One without a literal has lost more."""
        return any(self.scanner.literals[-1:])

    def settle_clause_count(self, line: int, declared: int, found: int) -> int:
        """Compare the count with the header's, and return it without any stray zeros."""
        literals = self.scanner.literals
        surplus = found - declared
        if surplus > 0 and _ends_in_empty_clauses(literals, surplus):
            del literals[-surplus:]
            self.warn(self.scanner.line_of_last_literal, "ignored a stray 0 after the last clause")
            return declared
        remark = ", and the last is empty" if _ends_in_empty_clauses(literals, 1) else ""
        self.compare_counts(line, "clause", declared, found, remark)
        return found


def _start_of_line(block: bytes, position: int) -> bytes:
    start = block.rfind(b"\n", 0, position) + 1
    return block[start:position].rpartition(b"\r")[2]


def rest_of_line(block: bytes, position: int) -> bytes:
    end = block.find(b"\n", position)
    return block[position : end if end >= 0 else None].partition(b"\r")[0]


def _ends_in_empty_clauses(literals: "array[int]", count: int) -> bool:
    with memoryview(literals) as view:
        return not any(view[-count - 1 :])  # one zero more ends the clause before them
