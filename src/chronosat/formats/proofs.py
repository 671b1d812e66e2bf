"""Reads DRAT and LRAT proofs, in text or binary, and tells the four forms apart by content."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import FormatError
from ._proof_scanner import ProofScanner
from .sources import peek
from .text import text_blocks

PROOF_FORMATS = ("drat", "drat-text", "lrat", "lrat-text")

_HEAD_SIZE = 1 << 20
_FIRST_LINE = re.compile(rb"(?:^|[\r\n])[ \t]*([^cC\s][^cC\r\n]*)")  # comments aside
# After its identifier, an LRAT line has a "d", or literals, a 0 and further numbers.
_LRAT_LINE = re.compile(rb"\d+ (d|(-?[1-9]\d* )*0 [-\d])")


class ProofReader:
    """Iterates over batches of steps, laid out as `_proof_scanner` describes."""

    def __init__(
        self, chunks: Iterator[bytes], name: str, proof_format: str | None, clauses: int
    ) -> None:
        """Without a `proof_format`, the formula's number of `clauses` helps to recognise it."""
        if proof_format is None:
            head, chunks = peek(chunks, _HEAD_SIZE)
            proof_format = _recognise(head, clauses)
        elif proof_format not in PROOF_FORMATS:
            raise ValueError(f"the proof format must be one of {', '.join(PROOF_FORMATS)}")
        self.format = proof_format
        self.lrat = proof_format.startswith("lrat")
        self._binary = not proof_format.endswith("-text")
        self._chunks = chunks
        self._scanner = ProofScanner(name, self.lrat, self._binary)

    def __iter__(self) -> Iterator[bytes]:
        """Go on to the very end: a pipe's writer may wait, and a checksum may follow."""
        for block in self._chunks if self._binary else text_blocks(self._chunks):
            yield self._scanner.scan(block)

    def unfinished_step(self) -> int | None:
        """At the end: the place of a step that was cut off."""
        return self._scanner.open_step()

    def describe(self, place: int) -> str:
        return f"{'byte' if self._binary else 'line'} {place}"


class _Trial(NamedTuple):
    """The outcome of reading the head of a binary proof in one form."""

    steps: bytes | None  # None after an error
    reach: int


def _recognise(head: bytes, clauses: int) -> str:
    if _is_binary(head):
        return "lrat" if _reads_better_as_lrat(head, clauses) else "drat"
    first_line = _FIRST_LINE.search(b"".join(text_blocks(iter([head]))))
    words = b" ".join(first_line[1].split()) if first_line else b""
    return "lrat-text" if _LRAT_LINE.match(words) else "drat-text"


def _is_binary(head: bytes) -> bool:
    """Text may start with "d" too, but it has a space after that, and no NUL unless it is wide."""
    if head.startswith(b"d") and not head.startswith((b"d\0 \0", b"d\0\0\0")):
        return b"\0" in head or not head[1:2].isspace()
    return head.startswith(b"a")


def _reads_better_as_lrat(head: bytes, clauses: int) -> bool:
    """A head may be valid in both forms: binary LRAT's hint 50, for one, is the letter "d"."""
    drat, lrat = _try(head, lrat=False), _try(head, lrat=True)
    if drat.steps is None and lrat.reach > drat.reach:
        return True
    if lrat.steps is None or not (lrat.steps or len(head) == _HEAD_SIZE):
        return False
    return _is_numbered_like_lrat(lrat.steps, clauses)


def _try(head: bytes, *, lrat: bool) -> _Trial:
    scanner = ProofScanner("", lrat, binary=True)
    try:
        return _Trial(scanner.scan(head), scanner.place)
    except FormatError:
        return _Trial(None, scanner.place)


def _is_numbered_like_lrat(steps: bytes, clauses: int) -> bool:
    """Whether each added clause comes after the formula's, and after all its hints."""
    words = memoryview(steps).cast("q")
    while words:
        kind, _, identifier, literal_count, hint_count = words[:5]
        words = words[5 + literal_count :]
        if kind == ord("a") and identifier <= max([clauses, *map(abs, words[:hint_count])]):
            return False
        words = words[hint_count:]
    return True
