"""Reads DIMACS with constraints among the clauses: XOR lines, KNF and CNF+.

The scanner takes a constraint's literals as a clause. They are split off when the file has ended.
"""

import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ..constraints import Constraint, Linear, Xor
from .diagnosis import explain, quote
from .dimacs import DimacsReader, rest_of_line
from .layout import CONSTRAINT, QUERY
from .problem import Problem
from .reader import MOST_DIGITS

_XOR = re.compile(rb"[xX](?=[ \t]*[-+]?\d+\s)")
_AT_LEAST = re.compile(rb"[kK][ \t]+([-+]?\d+)(?!\S)")
_RELATION = re.compile(rb"([<>])=[ \t]*([-+]?\d+)(?!\S)(?:[ \t]+0(?=\s))?")
_WEIGHTED_SUM = re.compile(rb"[ \t]*[wW][ \t]")
# Cachet's `w 1 0.3` has none of the signs of a sum, except in a comment.
_NO_SUM = re.compile(rb"[wW][ \t]+[-+]?\d[^*<=>]*?(\s[cC](\s.*)?)?")
_CACHET_WEIGHT = re.compile(rb"[wW]\s+\+?\d+\s+[-+]?\.?\d[-+\d.eE/]*(\s+[cC](\s.*)?|\s*)")
_OTHER_HEADER = re.compile(rb"(?i)p\s+[gw]cnf")
_HARD = re.compile(rb"[hH]\s")
_WEIGHT = re.compile(rb"\+?(?:(\d+)|\.?\d[-+\d.eE/]*)(?!\S)([ \t]+0\s)?")
_UNFINISHED = re.compile(rb"(?<!\S)([xXkK]|[<>]=[ \t]*[-+]?\d*|\+?\d{9,})[ \t]+\Z")


class WeightedClauses(Exception):
    """A file without a header has turned out to be WCNF. Holds the text that is left."""

    def __init__(
        self, blocks: Iterator[bytes], line: int, fault: str | None, is_doubtful: bool
    ) -> None:
        self.blocks, self.line = blocks, line
        self.fault = fault  # of the token as a literal; None for an `h`
        self.is_doubtful = is_doubtful  # it could be a unit clause of a huge variable


class _Mark(NamedTuple):
    start: int  # among the scanner's literals
    at_least: int | None = None  # an XOR has neither bound
    at_most: int | None = None
    weights: Sequence[int] | None = None


class ExtendedReader(DimacsReader):
    HEADER = re.compile(rb"(?i)\s*p\s+(inccnf|cnf\+?|[kx]nf|xcnf)(\s|$)")

    def __init__(
        self, name: str, relaxed: bool, *, takes_queries: bool, with_layout: bool = False
    ) -> None:
        super().__init__(name, relaxed, takes_queries=takes_queries, with_layout=with_layout)
        self.marks: list[_Mark] = []
        self.first_line = 0  # of a constraint
        self.blocks: Iterator[bytes] = iter(())
        self.headerless = self.may_be_weighted = False
        self.has_bounds = False  # by its header, a line may end in a bound
        self.on_weight: Callable[[int, bytes], None] | None = None  # takes Cachet's lines
        self.has_weights = False

    def read_problem(self, blocks: Iterator[bytes]) -> Problem:
        self.blocks = _keep_phrases_whole(blocks)
        formula, queries = self.read(self.blocks)
        if not self.marks:
            if self.layout is not None:
                self.layout.classify(formula.clauses, QUERY, self.scanner.query_marks)
            return Problem(formula, queries=queries, layout=self.layout)
        if queries:
            raise self.error(self.first_line, "a file with queries can hold only clauses")
        clauses, constraints = self.split_off_constraints(formula.literals)
        count = formula.clauses - len(constraints)
        if self.layout is not None:
            self.layout.classify(count, CONSTRAINT, (mark.start for mark in self.marks))
        formula = formula._replace(literals=clauses, clauses=count)
        return Problem(formula, constraints, layout=self.layout)

    def read_header(self, text: bytes) -> None:
        if self.marks and self.header is None:
            raise self.error(self.scanner.line, "the header must come before the constraints")
        super().read_header(text)
        self.has_bounds = text.split()[1].endswith(b"+")

    def read_extension(self, block: bytes, position: int) -> int:
        if block[position] in b"wW" and self.take_weight(text := rest_of_line(block, position)):
            return position + len(text)
        if self.header is None and not self.headerless:  # in a title
            return position
        if match := _RELATION.match(block, position):
            self.close_with(match[1], self.whole(self.scanner.line, match[2]))
        elif match := _XOR.match(block, position):
            self.open_with("x", _Mark(len(self.scanner.literals)))
        elif match := _AT_LEAST.match(block, position):
            bound = self.whole(self.scanner.line, match[1])
            self.open_with("k", _Mark(len(self.scanner.literals), at_least=bound))
        elif _WEIGHTED_SUM.match(block, position):
            return position + self.take_sum(rest_of_line(block, position))
        else:
            self.check_other_token(block, position)
            return position
        self.first_line = self.first_line or self.scanner.line
        return match.end()

    def open_with(self, letter: str, mark: _Mark) -> None:
        if self.scanner.clause_is_open:
            raise self.error(self.scanner.line, f"a 0 is missing before this '{letter}'")
        self.marks.append(mark)
        self.scanner.open_clause()

    def take_weight(self, text: bytes) -> bool:
        """Whether this is a line of Cachet's. For a counter, a faulty one is too."""
        pattern = _CACHET_WEIGHT if self.on_weight is None else _NO_SUM
        if self.has_bounds or not pattern.fullmatch(text):
            return False
        line = self.scanner.line
        if self.scanner.clause_is_open:
            raise self.error(line, "a 0 is missing before this 'w'")
        if self.on_weight is not None:
            self.on_weight(line, text)
        elif not self.has_weights:
            self.warn(line, "ignored the weights, which are for 'chronosat count'")
        self.has_weights = True
        return True

    def take_sum(self, text: bytes) -> int:
        """A `w` line. Return its length."""
        from .sums import read_sum

        literals, weights, at_least, at_most, _ = read_sum(self, self.scanner.line, text)
        self.open_with("w", _Mark(len(self.scanner.literals), at_least, at_most, weights))
        self.scanner.scan(" ".join([*map(str, literals), "0 "]).encode(), 0)
        self.first_line = self.first_line or self.scanner.line
        return len(text)

    def close_with(self, relation: bytes, bound: int) -> None:
        literals = self.scanner.literals
        start = len(literals)
        while start > 0 and literals[start - 1] != 0:
            start -= 1
        if start == len(literals) and self.scanner.line_of_last_literal == self.scanner.line:
            raise self.error(self.scanner.line, "the literals before a bound take no closing 0")
        if self.marks and self.marks[-1].start == start:
            raise self.error(self.scanner.line, "a line that starts with 'x' or 'k' ends in 0")
        self.marks.append(_Mark(start, None, bound) if relation == b"<" else _Mark(start, bound))
        self.scanner.close_clause()

    def check_other_token(self, block: bytes, position: int) -> None:
        if self.may_be_weighted and not (self.header or self.marks or self.scanner.query_marks):
            weight = _WEIGHT.match(block, position)
            if (weight or _HARD.match(block, position)) and not self.scanner.clause_is_open:
                self.refuse_titles()
                fault = explain(b"", weight[0].split()[0]) if weight else None
                is_doubtful = bool(weight and weight[1] and weight[2])
                rest = chain([block[position:]], self.blocks)
                raise WeightedClauses(rest, self.scanner.line, fault, is_doubtful)
        if self.header is None and self.scanner.clauses and _OTHER_HEADER.match(block, position):
            raise self.error(self.scanner.line, "the header must come before the clauses")
        if self.header is not None and re.match(rb"[<>]=|[kK]\s", block[position : position + 2]):
            found = quote(rest_of_line(block, position))
            raise self.error(self.scanner.line, f"expected a whole number as the bound in {found}")
        if self.scanner.clause_is_open and self.header and block[position] in b"<=>":
            found = quote(rest_of_line(block, position))
            raise self.error(self.scanner.line, f"expected a literal, '<=' or '>=', found {found}")

    def may_end_with_file(self) -> bool:
        """Among bounds, there is no telling whether a 0 or one of those was lost."""
        has_bounds = self.has_bounds or any(mark.at_most is not None for mark in self.marks)
        return super().may_end_with_file() and not has_bounds

    def settle_clause_count(self, line: int, declared: int, found: int) -> int:
        """Some writers count only the clauses. A constraint without literals is no stray 0."""
        # Cachet's own Bayesian networks declare more clauses than they have.
        self.relaxed = self.relaxed or self.has_weights
        if not self.marks:
            return super().settle_clause_count(line, declared, found)
        literals = self.scanner.literals
        last_end = literals.index(0, self.marks[-1].start)
        for expected in declared, declared + len(self.marks):
            end = len(literals) - 1 - (found - expected)  # if the surplus is stray zeros
            if found >= expected and end >= last_end and not any(literals[end:]):
                return super().settle_clause_count(line, expected, found)
        self.compare_counts(line, "clause", declared, found)
        return found

    def split_off_constraints(
        self, literals: "array[int]"
    ) -> tuple["array[int]", list[Constraint]]:
        clauses = array("i")
        constraints: list[Constraint] = []
        end = -1
        for start, at_least, at_most, weights in self.marks:
            clauses += literals[end + 1 : start]
            end = literals.index(0, start)
            if at_least is None and at_most is None:
                constraints.append(Xor(literals[start:end]))
            else:
                constraints.append(Linear(literals[start:end], weights, at_least, at_most))
        return clauses + literals[end + 1 :], constraints


def _keep_phrases_whole(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """A very long line is cut at any space, but a token such as `<=` needs the next beside it.

    A `w` line is kept whole.
    """
    held: list[bytes] = []
    for block in blocks:
        if held and _WEIGHTED_SUM.match(held[0]) and b"\n" not in block and b"\r" not in block:
            held.append(block)
            continue
        block, held = b"".join([*held, block]), []
        start = max(block.rfind(b"\n"), block.rfind(b"\r")) + 1
        recent = max(start, len(block) - MOST_DIGITS - 100)
        if match := _WEIGHTED_SUM.match(block, start) or _UNFINISHED.search(block, recent):
            block, held = block[: match.start()], [block[match.start() :]]
        if block:
            yield block
