"""The layout of a file that the compiled scanner reads, which does not say where a clause stands.

So the text is kept, with the scanner's counts at the start of each *run*, which is what one call
takes. To find an entry, a new scanner goes through its runs again, in small steps.
"""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from ._scanner import Scanner
from .layout import CLAUSE, CONSTRAINT, Excerpt

_SHORT_BLOCK = 1024
# Compiling these would slow the start of every run.
_STEP = rb"[cC].*|[^cC]+?(?:(?<=0)(?!\S)|(?=[cC])|\Z)"  # ends wherever a clause may
_COMMENT = rb"[ \t\v\f]*[cC][^\r\n]*"

_Span = tuple[int, int, int]  # a line, and a start and an end in the text


def short_blocks(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """Cut at the ends of lines, so that runs are short and little is scanned again."""
    for block in blocks:
        start = 0
        while start < len(block):
            end = block.find(b"\n", start + _SHORT_BLOCK) + 1 or len(block)
            yield block[start:end]
            start = end


class ScannedText:
    def __init__(self, scanner: Scanner) -> None:
        self.kinds = bytearray()
        self._scanner = scanner
        self._text = bytearray()
        self._offset = 0  # of the block in hand
        self._goes_on = False  # the last run, as that block starts within a line
        self.forget_runs()

    def forget_runs(self) -> None:
        """Above a header, numbers are only part of a title."""
        self._starts, self._ends, self._lines = array("q"), array("q"), array("q")
        self._entries = array("q")  # that had ended before the run
        self._open = bytearray()  # whether another had begun
        self._found: dict[int, dict[int, list[_Span]]] = {}  # by run and entry

    def add(self, block: bytes) -> None:
        self._goes_on = self._text[-1:] not in b"\r\n"
        self._offset = len(self._text)
        self._text += block

    def scan(self, block: bytes, start: int) -> int:
        """As the scanner's own, on the block that was added last."""
        scanner = self._scanner
        if self._goes_on:  # perhaps within a comment, which a new scanner could not know
            self._goes_on = False
            self._ends.pop()
        else:
            self._starts.append(self._offset + start)
            self._lines.append(scanner.line)
            self._entries.append(scanner.clauses)
            self._open.append(scanner.clause_is_open)
        end = scanner.scan(block, start)
        self._ends.append(self._offset + end)
        return end

    def classify(self, clauses: int, kind: int = CONSTRAINT, starts: Iterable[int] = ()) -> None:
        """At the end: beside the clauses, an entry of `kind` is at each start in the literals."""
        literals, position = self._scanner.literals, 0
        for start in starts:
            self.kinds += bytes([CLAUSE]) * literals[position:start].count(0)
            self.kinds.append(kind)
            position = literals.index(0, start) + 1
        self.kinds += bytes([CLAUSE]) * (clauses - self.kinds.count(CLAUSE))

    def excerpt(self, entry: int) -> Excerpt:
        first = max(bisect_left(self._entries, entry) - 1, 0)
        parts: dict[int, tuple[int, int]] = {}  # by line
        for run in range(first, bisect_right(self._entries, entry)):
            if run not in self._found:
                self._found[run] = self._scan_again(run)
            for line, start, end in self._found[run].get(entry, ()):
                parts[line] = parts[line][0] if line in parts else start, end
        return [(line, self._with_comment(*part)) for line, part in parts.items()]

    def _with_comment(self, start: int, end: int) -> bytes:
        comment = re.compile(_COMMENT).match(self._text, end)
        return bytes(self._text[start : comment.end() if comment else end])

    def _scan_again(self, run: int) -> dict[int, list[_Span]]:
        spans: dict[int, list[_Span]] = {}
        scanner = Scanner()
        scanner.takes_queries = True
        first, offset, end = self._entries[run], self._starts[run], self._ends[run]
        texts = bytes(self._text[offset:end]).splitlines(keepends=True)
        for line, text in enumerate(texts, self._lines[run]):
            for step in re.finditer(_STEP, text.rstrip()):
                entry, literals = first + scanner.clauses, len(scanner.literals)
                if scanner.scan(step[0] + b" ", 0) <= len(step[0]):  # the header
                    break
                if len(scanner.literals) > literals:
                    span = line, offset + step.start(), offset + step.end()
                    spans.setdefault(entry, []).append(span)
            scanner.scan(b"\n", 0)
            offset += len(text)
        # What the reader took between two runs, such as `{3}` or `<= 2`, may be part of an entry.
        entry, after = first + scanner.clauses, run + 1
        is_gap = after < len(self._starts) and self._starts[after] > end
        if is_gap and (self._open[after] or self._entries[after] > entry):
            spans.setdefault(entry, []).append((self._lines[after], end, self._starts[after]))
        return spans
