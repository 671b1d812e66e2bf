"""The comment lines `c p show 1 2 0` and `c ind 1 2 0`, which name the variables to count on."""

import re
from collections.abc import Iterator

from ..errors import FormatError
from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote
from .dimacs import Formula, read_blocks
from .problems import Problem, read_problem_blocks
from .sources import Source, name_of, open_chunks
from .text import text_blocks

_DIRECTIVE = re.compile(rb"(?i)[ \t]*c[ \t]+(p[ \t]+show|p[ \t]+weight|ind):?(?!\S)")
_NUMBER = re.compile(rb"\+?0*(\d{1,20})")


def read_projected(source: Source, *, relaxed: bool = False) -> tuple[Formula, list[int] | None]:
    """As `read_dimacs`, with the variables of all such lines in order, or None without any."""
    projection = _Projection(name_of(source))
    with open_chunks(source) as chunks:
        formula = read_blocks(projection.watch(text_blocks(chunks)), projection.name, relaxed)
    return formula, projection.finish(formula)


def read_projected_problem(
    source: Source, *, format: str | None = None, relaxed: bool = False
) -> tuple[Problem, list[int] | None]:
    """The same for a file of any format."""
    projection = _Projection(name_of(source))
    with open_chunks(source) as chunks:
        blocks = projection.watch(text_blocks(chunks))
        problem = read_problem_blocks(blocks, projection.name, relaxed, False, format)
    return problem, projection.finish(problem.formula)


class _Projection:
    def __init__(self, name: str) -> None:
        self.name = name
        self.variables: set[int] = set()
        self.highest_by_line: dict[int, int] = {}
        self.warnings: list[str] = []
        self.has_weights = False

    def watch(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        """Pass the blocks on, and take the lines that matter here."""
        line, at_start = 1, True
        parts: list[bytes] = []  # of such a line; a very long one spans blocks
        for block in blocks:
            yield block
            if not (parts or b"c" in block or b"C" in block):
                line += block.count(b"\n") + block.count(b"\r") - block.count(b"\r\n")
                at_start = block.endswith((b"\n", b"\r"))
                continue
            for part in block.splitlines(keepends=True):
                if parts or (at_start and _DIRECTIVE.match(part)):
                    parts.append(part)
                if at_start := part.endswith((b"\n", b"\r")):
                    if parts:
                        self.read_line(line, b"".join(parts))
                    line, parts = line + 1, []

    def finish(self, formula: Formula) -> list[int] | None:
        for line, highest in self.highest_by_line.items():
            if highest > formula.variables:
                self.warn(line, f"variable {highest} is not in the formula, so it is free")
                break
        formula.warnings.extend(self.warnings)
        return sorted(self.variables) if self.highest_by_line else None

    def read_line(self, line: int, text: bytes) -> None:
        directive = _DIRECTIVE.match(text)
        assert directive is not None
        kind = "c " + " ".join(directive[1].decode().lower().split())
        words = re.split(rb"\s[cC]\s", text[directive.end() :], maxsplit=1)[0].split()
        if kind == "c p weight":
            if not self.has_weights:
                self.warn(line, "ignored the weights: each model counts as 1")
            self.has_weights = True
        elif not words or not (re.match(rb"[-+]?\d", words[0]) or words[-1] == b"0"):
            self.warn(line, f"ignored {quote(text)}: it does not list variables")
        else:
            self.take(line, kind, [self.number(line, kind, word) for word in words])

    def number(self, line: int, kind: str, word: bytes) -> int:
        match = _NUMBER.fullmatch(word)
        if match is None or int(match[1]) > LARGEST_VARIABLE:
            expected = f"a variable from 1 to {LARGEST_VARIABLE:,}"
            cause = f"expected {expected} in this '{kind}' line, found {quote(word)}"
            raise FormatError(self.name, line, cause)
        return int(match[1])

    def take(self, line: int, kind: str, numbers: list[int]) -> None:
        if numbers[-1] == 0:
            numbers.pop()
        else:
            self.warn(line, f"this '{kind}' line lacks its closing 0")
        if 0 in numbers:
            raise FormatError(self.name, line, f"this '{kind}' line goes on after its closing 0")
        self.variables.update(numbers)
        self.highest_by_line[line] = max(numbers, default=0)

    def warn(self, line: int, cause: str) -> None:
        self.warnings.append(str(FormatError(self.name, line, cause)))
