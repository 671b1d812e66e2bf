"""Reads what a solver printed in the SAT competition's format, or MiniSat's result file."""

import re
from array import array
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import FormatError
from ..numerals import parse_number
from ..result import Cost
from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote
from .lines import numbered_lines
from .problem import Problem
from .reader import MOST_DIGITS
from .sources import Source, name_of, open_chunks
from .text import text_blocks

_LITERAL = re.compile(rb"[-+]?\d{1,10}")
_NAMED_VALUE = re.compile(rb'[-~]?"[^"]*"|\S+')
_LONGEST_COST = 4 * MOST_DIGITS  # a sum may have the digits of several weights
_MINISAT_ANSWERS = {
    b"SAT": "SATISFIABLE",
    b"SATISFIABLE": "SATISFIABLE",
    b"UNSAT": "UNSATISFIABLE",
    b"UNSATISFIABLE": "UNSATISFIABLE",
    b"INDET": "UNKNOWN",
    b"INDETERMINATE": "UNKNOWN",
}


class SolverOutput:
    def __init__(self) -> None:
        self.answers: list[str] = []  # one for each `s` line
        self.values = array("i")  # of the `v` lines, zeros included


class Solution(NamedTuple):
    """An answer to a problem in WCNF or OPB."""

    answers: list[str]
    model: list[int] | None  # None without a `v` line
    cost: Cost | None  # of the last `o` line


def read_solution(source: Source, problem: Problem) -> Solution:
    """The values are names for OPB. For WCNF they are a string of bits, or literals as of old."""
    name = name_of(source)
    answers: list[str] = []
    values: list[tuple[int, list[bytes]]] = []
    cost = None
    with open_chunks(source) as chunks:
        for line, text in numbered_lines(text_blocks(chunks)):
            kind, *words = text.split() or [b""]
            if kind == b"s":
                answers.append(b" ".join(words).decode("ascii", "replace"))
            elif kind == b"v":
                values.append((line, _NAMED_VALUE.findall(text)[1:] if b'"' in text else words))
            elif kind == b"o":
                cost = parse_number(words[0]) if words and len(words[0]) < _LONGEST_COST else None
                if cost is None:
                    raise FormatError(name, line, f"expected a cost, found {quote(text)}")
    if not values:
        return Solution(answers, None, cost)
    if problem.style == "opb":
        return Solution(answers, [*_named(values, problem, name)], cost)
    if bits := _bits([word for _, words in values for word in words], problem.formula.variables):
        signs = {ord("0"): -1, ord("1"): 1}
        return Solution(answers, [signs[bit] * v for v, bit in enumerate(bits, 1)], cost)
    literals = [each for line, words in values for each in _literals(words, name, line)]
    if 0 in literals[:-1]:
        raise FormatError(name, None, "the values go on after their closing 0")
    return Solution(answers, [*filter(None, literals)], cost)


def _bits(words: list[bytes], variables: int) -> bytes | None:
    """Their digits in a row, unless they are rather the literals 1, 10, 11 and so on."""
    bits = b"".join(words)
    if bits.translate(None, b"01"):
        return None
    could_be_literals = len(words) > 1 and all(
        word == b"0" or (word.startswith(b"1") and len(word) < 10 and int(word) <= variables)
        for word in words
    )
    return None if could_be_literals and len(bits) != variables else bits


def _named(values: list[tuple[int, list[bytes]]], problem: Problem, name: str) -> Iterator[int]:
    first = problem.formula.variables - len(problem.other_names) + 1
    others = {other.encode(): variable for variable, other in enumerate(problem.other_names, first)}
    for line, words in values:
        for word in words:
            negative = word[:1] in (b"-", b"~")
            bare = word[negative:].strip(b'"')
            variable = others.get(word[negative:]) or others.get(bare) or others.get(b'"%s"' % bare)
            if variable is None and re.fullmatch(rb"x[1-9]\d{0,8}", bare):
                variable = int(bare[1:])
                if variable >= first:  # no constraint has it
                    continue
            if variable is None:
                raise FormatError(name, line, f"the problem has no variable {quote(word)}")
            yield -variable if negative else variable


def read_solver_output(source: Source) -> SolverOutput:
    """Take the `s` and `v` lines, and pass over all others.

    A file that has neither may be a result file: `SAT` and bare literals, or those alone.
    """
    name = name_of(source)
    output, result_file = SolverOutput(), _ResultFile(name)
    with open_chunks(source) as chunks:
        for line, kind, words in _lines(text_blocks(chunks)):
            if kind == b"s":
                output.answers.append(b" ".join(words).decode("ascii", "replace"))
            elif kind == b"v":
                output.values.extend(_literals(words, name, line))
            elif kind not in (b"", b"c", b"C"):
                result_file.take(line, kind, words)
    if output.answers or output.values:
        return output
    if result_file.error is not None:
        raise result_file.error
    return result_file.output


class _ResultFile:
    """Keeps its error back, since a solver's log may start like a result file."""

    def __init__(self, name: str) -> None:
        self.output = SolverOutput()
        self.error: FormatError | None = None
        self._name = name
        self._line = 0
        self._possible = True

    def take(self, line: int, first: bytes, words: list[bytes]) -> None:
        answer = _MINISAT_ANSWERS.get(first.upper())
        if self._line == 0 and answer is None and not _LITERAL.fullmatch(first):
            self._possible = False
        if not self._possible:
            return
        if line != self._line and answer is None:
            words = [first, *words]
        elif line != self._line and answer is not None:
            self.output.answers.append(answer)
        self._line = line
        try:
            self.output.values.extend(_literals(words, self._name, line))
        except FormatError as error:
            self.error, self._possible = error, False


def _literals(words: list[bytes], name: str, line: int) -> Iterator[int]:
    for word in words:
        if not _LITERAL.fullmatch(word) or abs(int(word)) > LARGEST_VARIABLE:
            raise FormatError(name, line, f"expected a literal, found {quote(word)}")
    return map(int, words)


def _lines(blocks: Iterator[bytes]) -> Iterator[tuple[int, bytes, list[bytes]]]:
    """Each line's number, first word and other words. A very long line comes in parts."""
    number, kind = 1, b""
    for block in blocks:
        for part in block.splitlines(keepends=True):
            words = part.split()
            if words and not kind:
                kind = words.pop(0)
            yield number, kind, words
            if part.endswith((b"\n", b"\r")):
                number, kind = number + 1, b""
