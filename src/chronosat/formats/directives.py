"""Finds the comment lines that mean something to a counter, such as `c p show 1 2 0`."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

# It starts at the `c`, and not at the start of the line, as the search is then far faster.
_DIRECTIVE = re.compile(rb"[cC][ \t]+((?i:p[ \t]+show|p[ \t]+weight|ind|t)):?(?!\S)([^\n]*)")
_COMMENT = re.compile(rb"\s[cC](?!\S)")


class Directive(NamedTuple):
    line: int
    kind: str  # "c p show", "c p weight", "c ind", "c t", or Cachet's "w"
    words: list[bytes]  # after those of the kind
    text: bytes


def words_before_comment(text: bytes) -> list[bytes]:
    return _COMMENT.split(text, maxsplit=1)[0].split()


def watch(blocks: Iterator[bytes], take: Callable[[Directive], None]) -> Iterator[bytes]:
    """Pass on the blocks of `text.text_blocks`, and hand each directive in them to `take`."""
    line = 1
    parts: list[bytes] = []  # of a very long line, which spans blocks
    for block in blocks:
        yield block
        if block.endswith((b"\n", b"\r")):
            line = _search(b"".join([*parts, block]), line, take)
            parts = []
        elif not parts or _DIRECTIVE.match(parts[0].lstrip()):
            parts.append(block)


def _search(text: bytes, line: int, take: Callable[[Directive], None]) -> int:
    """`text` is whole lines, from number `line` on. Return the number of the next."""
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    counted = 0
    for match in _DIRECTIVE.finditer(text) if b"c" in text or b"C" in text else ():
        start = text.rfind(b"\n", 0, match.start()) + 1
        if not text[start : match.start()].strip():
            line, counted = line + text.count(b"\n", counted, start), start
            kind = "c " + " ".join(match[1].decode().lower().split())
            take(Directive(line, kind, words_before_comment(match[2]), match[0]))
    return line + text.count(b"\n", counted)
