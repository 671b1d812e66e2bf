"""Standard output, standard error and the exit statuses, as every subcommand uses them."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import TextIO

EXIT_FAILURE = 1
EXIT_USAGE = 2
EXIT_INTERRUPTED = 130

_LINES_PER_WRITE = 1024


class CommandError(Exception):
    """The command cannot go on. The message is all that the user sees."""


class OutputClosed(Exception):
    """Whoever read standard output has left, as `head` does. That calls for no message."""


def print_lines(lines: Iterable[str]) -> None:
    """Write to standard output and flush, so that a failed write is never overlooked."""
    if sys.stdout is None:
        raise OutputClosed
    remaining = iter(lines)
    try:
        while batch := list(islice(remaining, _LINES_PER_WRITE)):
            sys.stdout.write("\n".join(batch) + "\n")
        sys.stdout.flush()
    except OSError as error:
        _silence(sys.stdout)
        if isinstance(error, BrokenPipeError):
            raise OutputClosed from error
        raise CommandError(f"cannot write to standard output: {error.strerror}") from error


def complain(severity: str, message: str) -> None:
    """Write one line to standard error, even if a file's name holds a line break."""
    if sys.stderr is None:
        return
    line = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in message)
    try:
        print(f"chronosat: {severity}: {line}", file=sys.stderr, flush=True)
    except OSError:
        _silence(sys.stderr)


def _silence(stream: TextIO) -> None:
    """Python flushes a stream once more as it exits, and would report the same failure."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
