"""The comment lines `c p show 1 2 0` and `c ind 1 2 0`, which name the variables to count on."""

import re

from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote
from .dimacs import Formula, read_blocks
from .directives import Directive, watch
from .problems import Problem, read_problem_blocks
from .reader import Reader
from .sources import Source, name_of, open_chunks
from .text import text_blocks

_NUMBER = re.compile(rb"\+?0*(\d{1,20})")


def read_projected(source: Source, *, relaxed: bool = False) -> tuple[Formula, list[int] | None]:
    """As `read_dimacs`, with the variables of all such lines in order, or None without any."""
    projection = Projection(name_of(source), relaxed)
    with open_chunks(source) as chunks:
        formula = read_blocks(watch(text_blocks(chunks), projection.take), projection.name, relaxed)
    return formula, projection.finish(formula)


def read_projected_problem(
    source: Source, *, format: str | None = None, relaxed: bool = False
) -> tuple[Problem, list[int] | None]:
    """The same for a file of any format."""
    projection = Projection(name_of(source), relaxed)
    with open_chunks(source) as chunks:
        blocks = watch(text_blocks(chunks), projection.take)
        problem = read_problem_blocks(blocks, projection.name, relaxed, False, format)
    return problem, projection.finish(problem.formula)


class Projection(Reader):
    def __init__(self, name: str, relaxed: bool) -> None:
        super().__init__(name, relaxed)
        self.variables: set[int] = set()
        self.highest_by_line: dict[int, int] = {}
        self.has_weights = False

    def take(self, directive: Directive) -> None:
        line, kind, words, text = directive
        if kind == "c t":
            return
        if kind == "c p weight":
            if not self.has_weights:
                self.warn(line, "ignored the weights: each model counts as 1")
            self.has_weights = True
        elif not words or not (re.match(rb"[-+]?\d", words[0]) or words[-1] == b"0"):
            self.warn(line, f"ignored {quote(text)}: it does not list variables")
        else:
            self.show(line, kind, [self.variable(line, kind, word) for word in words])

    def finish(self, formula: Formula) -> list[int] | None:
        for line, highest in self.highest_by_line.items():
            if highest > formula.variables:
                self.warn(line, f"variable {highest} is not in the formula, so it is free")
                break
        formula.warnings.extend(self.warnings)
        return sorted(self.variables) if self.highest_by_line else None

    def variable(self, line: int, kind: str, word: bytes) -> int:
        match = _NUMBER.fullmatch(word)
        if match is None or int(match[1]) > LARGEST_VARIABLE:
            expected = f"a variable from 1 to {LARGEST_VARIABLE:,}"
            cause = f"expected {expected} in this '{kind}' line, found {quote(word)}"
            raise self.error(line, cause)
        return int(match[1])

    def show(self, line: int, kind: str, numbers: list[int]) -> None:
        if numbers[-1] == 0:
            numbers.pop()
        else:
            self.warn(line, f"this '{kind}' line lacks its closing 0")
        if 0 in numbers:
            raise self.error(line, f"this '{kind}' line goes on after its closing 0")
        self.variables.update(numbers)
        self.highest_by_line[line] = max(numbers, default=0)
