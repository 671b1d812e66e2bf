"""Reads DRAT and LRAT proofs, in text or binary, and tells the four forms apart by content.

DSR reads as DRAT: only its checker gives a meaning to a repeated literal. In binary, its steps may
start with the bytes 1 and 2 in place of "a" and "d".
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import FormatError, UnsupportedError
from ..options import PROOF_FORMATS as PROOF_FORMATS
from ._proof_scanner import ProofScanner
from .sources import peek
from .text import text_blocks

CHECKED_FORMATS = (*PROOF_FORMATS, "dsr")

_HEAD_SIZE = 1 << 20
_FIRST_LINE = re.compile(rb"(?:^|[\r\n])[ \t]*([^cC\s][^cC\r\n]*)")  # comments aside
# After its identifier, an LRAT line has a "d", or literals, a 0 and further numbers.
_LRAT_LINE = re.compile(rb"(\d{1,40}) (d|(-?[1-9]\d* )*0 [-\d])")


class ProofReader:
    """Iterates over batches of steps, laid out as `_proof_scanner` describes."""

    def __init__(
        self, chunks: Iterator[bytes], name: str, proof_format: str | None, clauses: int
    ) -> None:
        """Without a `proof_format`, the formula's number of `clauses` helps to recognise it."""
        self._head = b""
        self._other_format: str | None = None
        if proof_format is None:
            _, chunks = peek(chunks, _HEAD_SIZE)
            self._head = next(chunks)
            if self._head[:1] in (b"\3", b"\4"):
                raise UnsupportedError(name, None, "this is binary LSR, which is not supported")
            proof_format, self._other_format = _recognise(self._head, clauses)
        elif proof_format not in CHECKED_FORMATS:
            raise ValueError(f"the proof format must be one of {', '.join(CHECKED_FORMATS)}")
        self.past_head = False  # from then on, no other reading is possible
        self._name = name
        self._rest = chunks
        self._start(proof_format)

    def _start(self, proof_format: str) -> None:
        self.format = proof_format
        self.lrat = proof_format.startswith("lrat")
        self._binary = not proof_format.endswith("-text")
        self._scanner = ProofScanner(self._name, self.lrat, self._binary, proof_format == "dsr")

    def __iter__(self) -> Iterator[bytes]:
        """Go on to the very end: a pipe's writer may wait, and a checksum may follow."""
        for block in self._chunks() if self._binary else text_blocks(self._chunks()):
            yield self._scanner.scan(block)

    def _chunks(self) -> Iterator[bytes]:
        yield self._head
        self.past_head = len(self._head) >= _HEAD_SIZE
        yield from self._rest

    def start_over(self) -> bool:
        """Switch to the other form, if the bytes so far are well formed in that too."""
        other, self._other_format = self._other_format, None
        if other is None or self.past_head:
            return False
        self._start(other)
        return True

    def unfinished_step(self) -> int | None:
        """At the end: the place of a step that was cut off."""
        return self._scanner.open_step()

    def describe(self, place: int) -> str:
        return f"{'byte' if self._binary else 'line'} {place}"


class _Trial(NamedTuple):
    """The outcome of reading the head of a proof in one form."""

    steps: bytes | None  # None after an error
    reach: int
    finished: bool  # by the empty clause


def _recognise(head: bytes, clauses: int) -> tuple[str, str | None]:
    """The likely form, and another that only checking can rule out."""
    if head[:1] in (b"\1", b"\2"):
        return "dsr", None
    if not _is_binary(head):
        return _text_form(b"".join(text_blocks(iter([head]))), clauses), None
    drat, lrat = _try(head, lrat=False, binary=True), _try(head, lrat=True, binary=True)
    if _reads_better_as_lrat(drat, lrat, clauses, is_whole=len(head) < _HEAD_SIZE):
        return "lrat", None if drat.steps is None else "drat"
    return "drat", "lrat" if lrat.steps else None


def _text_form(text: bytes, clauses: int) -> str:
    first_line = _FIRST_LINE.search(text)
    match = _LRAT_LINE.match(b" ".join(first_line[1].split()) if first_line else b"")
    if match is None:
        return "drat-text"
    # Several DRAT steps on one line look the same, but do not start with a free identifier.
    if match[2] != b"d" and int(match[1]) <= clauses:
        return "drat-text" if _try(text, lrat=False, binary=False).finished else "lrat-text"
    return "lrat-text"


def _is_binary(head: bytes) -> bool:
    """Text may start with "d" too, but it has a space after that, and no NUL unless it is wide."""
    if head.startswith(b"d") and not head.startswith((b"d\0 \0", b"d\0\0\0")):
        return b"\0" in head or not head[1:2].isspace()
    return head.startswith(b"a")


def _reads_better_as_lrat(drat: _Trial, lrat: _Trial, clauses: int, *, is_whole: bool) -> bool:
    """A head may be valid in both forms: LRAT's hints -48 and 50 are the letters "a" and "d"."""
    if drat.steps is None and lrat.reach > drat.reach:
        return True
    if lrat.steps is None or (is_whole and not lrat.steps) or lrat.reach < drat.reach:
        return False
    return _is_shaped_like_lrat(lrat.steps, clauses)


def _try(head: bytes, *, lrat: bool, binary: bool) -> _Trial:
    scanner = ProofScanner("", lrat, binary)
    try:
        return _Trial(scanner.scan(head), scanner.place, scanner.finished)
    except FormatError:
        return _Trial(None, scanner.place, False)


def _is_shaped_like_lrat(steps: bytes, clauses: int) -> bool:
    """Whether each added clause comes after the formula's, and after all its hints.

    The empty clause has no literal to resolve on, so it cannot start with a RAT hint.
    """
    words = memoryview(steps).cast("q")
    while words:
        kind, _, identifier, literal_count, hint_count = words[:5]
        words = words[5 + literal_count :]
        if kind == ord("a") and identifier <= max([clauses, *map(abs, words[:hint_count])]):
            return False
        if kind == ord("a") and not literal_count and hint_count and words[0] < 0:
            return False
        words = words[hint_count:]
    return True
