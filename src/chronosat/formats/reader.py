"""What all readers of formulas share: errors, warnings, numbers, and a header's counts."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..errors import FormatError, UnsupportedError
from ..numerals import parse_integer, parse_number
from ._scanner import LARGEST_VARIABLE
from .diagnosis import explain, is_unsupported

if TYPE_CHECKING:
    from ..numerals import Number

MOST_DIGITS = 50_000  # of a number. No block is cut inside one, and it converts in milliseconds.
_CLAUSE_IN_TRAILER = rb"(?i)[\r\n][-+ \t%0.]*([1-9{]|[aghkwx][ \t]*[-+]?\d|h(?!\S))"


class Reader:
    TOO_MANY_VARIABLES: type[FormatError] = UnsupportedError

    def __init__(self, name: str, relaxed: bool) -> None:
        self.name = name
        self.relaxed = relaxed
        self.warnings: list[str] = []

    def error(self, line: int | None, cause: str) -> FormatError:
        return FormatError(self.name, line, cause)

    def unsupported(self, line: int | None, cause: str) -> FormatError:
        return UnsupportedError(self.name, line, cause)

    def misplaced(self, line: int, text: bytes, token: bytes) -> FormatError:
        """For a token that has no place in the line `text`."""
        return (self.unsupported if is_unsupported(text) else self.error)(
            line, explain(text, token)
        )

    def warn(self, line: int | None, cause: str) -> None:
        self.warnings.append(str(self.error(line, cause)))

    def integer(self, line: int, word: bytes) -> int | None:
        self.limit_digits(line, word)
        return parse_integer(word)

    def whole(self, line: int, word: bytes) -> int:
        """For a word that is known to be an integer."""
        return self.integer(line, word) or 0

    def number(self, line: int, word: bytes) -> Number | None:
        self.limit_digits(line, word)
        return parse_number(word)

    def limit_digits(self, line: int, word: bytes) -> None:
        if len(word) > MOST_DIGITS < len(word) - len(word.translate(None, b"0123456789")):
            raise self.unsupported(line, f"a number has more than {MOST_DIGITS:,} digits")

    def skip_trailer(self, line: int, texts: Iterable[bytes]) -> None:
        """Take all from SATLIB's closing `%` on. Some solvers read clauses there, others do not."""
        # Go on to the very end, where a compressed stream has its checksum.
        if not sum(re.search(_CLAUSE_IN_TRAILER, b"\n" + text) is not None for text in texts):
            return
        if not self.relaxed:
            cause = "clauses follow the '%' that ends the formula"
            raise self.error(line, f"{cause}; --relaxed (relaxed=True) ignores them")
        self.warn(line, "the formula ends at '%'; ignored the clauses below it")

    def declared_variables(self, line: int, count: int) -> int:
        if count > LARGEST_VARIABLE:
            declared = _count(count, "variable")
            cause = f"{declared} are above the limit of {LARGEST_VARIABLE:,}"
            raise self.TOO_MANY_VARIABLES(self.name, line, cause)
        return count

    def settle_variables(self, line: int, declared: int, highest: int) -> int:
        if highest > declared:
            counted = _count(declared, "variable")
            self.warn(line, f"{counted} declared, but variable {highest} is used")
        return max(declared, highest)

    def compare_counts(
        self, line: int, noun: str, declared: int, found: int, remark: str = ""
    ) -> None:
        """`remark` is added to the warning about a surplus."""
        counts = f"{_count(declared, noun)} declared, {found} found"
        if found < declared:
            cause = f"{counts}: the file may be cut short"
            if not self.relaxed:
                raise self.error(line, f"{cause}; --relaxed (relaxed=True) reads it anyway")
            self.warn(line, cause)
        elif found > declared:
            self.warn(line, f"{counts}; all are read{remark}")


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
