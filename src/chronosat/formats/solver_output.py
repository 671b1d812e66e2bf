"""Reads what a solver printed in the SAT competition's format."""

import re
from array import array
from collections.abc import Iterator

from ..errors import FormatError
from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote
from .sources import Source, name_of, open_chunks
from .text import text_blocks

_LITERAL = re.compile(rb"[-+]?\d{1,10}")


class SolverOutput:
    def __init__(self) -> None:
        self.answers: list[str] = []  # one for each `s` line
        self.values = array("i")  # of the `v` lines, zeros included


def read_solver_output(source: Source) -> SolverOutput:
    """Take the `s` and `v` lines, and pass over all others."""
    output = SolverOutput()
    with open_chunks(source) as chunks:
        for line, kind, words in _lines(text_blocks(chunks)):
            if kind == b"s":
                output.answers.append(b" ".join(words).decode("ascii", "replace"))
            elif kind == b"v":
                for word in words:
                    if not _LITERAL.fullmatch(word) or abs(int(word)) > LARGEST_VARIABLE:
                        cause = f"expected a literal, found {quote(word)}"
                        raise FormatError(name_of(source), line, cause)
                output.values.extend(map(int, words))
    return output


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
