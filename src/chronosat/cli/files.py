"""Opens the input, and keeps an output file from destroying a formula."""

import os
import stat
import sys
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import BinaryIO

from ..formats.recognition import holds_formula
from .console import CommandError, complain


def open_input(path: str) -> AbstractContextManager[BinaryIO]:
    """The file at `path`, or standard input for "-". Unbuffered, so one Ctrl-D ends typing."""
    if path != "-":
        return open(path, "rb", buffering=0)
    if sys.stdin is None:
        raise CommandError("standard input is closed")
    if sys.stdin.isatty():
        complain("note", "reading a formula from the terminal; --help shows the usage")
    return nullcontext(getattr(sys.stdin.buffer, "raw", sys.stdin.buffer))


def check_outputs(source: BinaryIO, outputs: Mapping[str, str | None]) -> None:
    """Refuse outputs that would overwrite `source`, another formula or each other.

    `outputs` maps what would be written to its path, if any. No file is changed.
    """
    taken: dict[str, str] = {}
    for content, path in outputs.items():
        if path is None or _is_special(path):
            continue
        objection = taken.get(os.path.realpath(path))
        if _is_same_file(source, path):
            objection = "it is the input file"
        elif holds_formula(path):
            objection = "it holds a CNF formula"
        if objection:
            raise CommandError(f"will not write the {content} to {path}: {objection}")
        taken[os.path.realpath(path)] = f"the {content} goes there"


def check_writable(path: str) -> None:
    """Raise what opening it would, but leave it as it is."""
    if os.path.isfile(path) or os.path.isdir(path):
        open(path, "ab").close()
    elif not os.path.lexists(path):
        open(path, "xb").close()
        os.remove(path)


def _is_special(path: str) -> bool:
    """A pipe or a device has no content to lose, and looking into it might block."""
    with suppress(OSError):
        return not stat.S_ISREG(os.stat(path).st_mode)
    return False


def _is_same_file(source: BinaryIO, path: str) -> bool:
    with suppress(OSError):
        return os.path.samestat(os.fstat(source.fileno()), os.stat(path))
    return False
