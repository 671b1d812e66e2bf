"""Tells what the first lines of a file say about its format."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from .dimacs import MOST_TITLE_LINES

_MOST_BYTES_HELD = 16 << 20  # of comments, before the format shows
_LINE = re.compile(rb"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_HEADER = re.compile(rb"(?i)p\s+(\w*nf)\b")
_CLAUSE = re.compile(rb"(?i)([aghkwx]\s*)?[-+\d\s.*/e]*(\b0|\d\s+[<>]=\s*-?\d+)\s*")
_GROUP = re.compile(rb"\{\s*\d+\s*\}")


class Content(NamedTuple):
    kind: str  # the word after `p`, or "opb", "groups", "clauses", or "" if nothing shows
    header_line: int = 0  # if there is a DIMACS header


def recognise(blocks: Iterator[bytes]) -> tuple[Content, Iterator[bytes]]:
    """What the file starts like, and all its blocks again."""
    held: list[bytes] = []
    return _recognise(_first_lines(blocks, held)), chain(_drain(held), blocks)


def _recognise(lines: Iterator[tuple[int, bytes]]) -> Content:
    """A DIMACS header decides, whatever text stands above it."""
    titles = 0
    opb = False
    lookalike = False  # a line is a DIMACS comment or a constraint, such as "c1 + c2 >= 1;"
    for number, line in lines:
        if header := _HEADER.match(line):
            return Content(header[1].decode().lower(), number)
        is_comment = line[:1] in b"cC"
        if is_comment and not line.rstrip().endswith(b";"):
            continue
        if not opb and len(line) < 1000 and _CLAUSE.fullmatch(line):
            return Content("clauses")
        if not opb and _GROUP.match(line):
            return Content("groups")

        from .opb import declares_opb, is_constraint, starts_opb

        if is_comment:
            lookalike = lookalike or is_constraint(line)
        elif line.startswith(b"*"):
            opb = opb or declares_opb(line)
        else:
            opb = opb or starts_opb(line)
            if (titles := titles + 1) > MOST_TITLE_LINES:
                break
    return Content("opb" if opb or (lookalike and not titles) else "")


def _first_lines(blocks: Iterator[bytes], held: list[bytes]) -> Iterator[tuple[int, bytes]]:
    """The numbered starts of the lines with text. The blocks that this takes go to `held`."""
    number = size = 0
    at_start = True
    for block in blocks:
        held.append(block)
        for match in _LINE.finditer(block):
            number += at_start
            if at_start and (line := match[0].lstrip()):
                yield number, line
            at_start = match[0].endswith((b"\n", b"\r"))
        if (size := size + len(block)) > _MOST_BYTES_HELD:
            break


def _drain(blocks: list[bytes]) -> Iterator[bytes]:
    blocks.reverse()
    while blocks:
        yield blocks.pop()
