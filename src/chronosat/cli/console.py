"""Standard output, standard error and the exit statuses, as every subcommand uses them."""

import _thread
import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import TextIO

EXIT_FAILURE = 1
EXIT_USAGE = 2
EXIT_OPTIMUM = 30
EXIT_INTERRUPTED = 130

_LINES_PER_WRITE = 1024
_USUAL_COLUMNS = 80
_ECHO = "^C"  # what a terminal adds to the live line on Ctrl-C

# Progress is reported from a second thread. The lock guards both streams and the state below.
output_lock = _thread.RLock()  # type: ignore[attr-defined, unused-ignore]
_live_width = 0  # of the line now on the terminal
_failed_write: tuple[TextIO, OSError] | None = None


class CommandError(Exception):
    """The command cannot go on. The message is all that the user sees."""


class OutputClosed(Exception):
    """Whoever read standard output has left, as `head` does. That calls for no message."""


def print_lines(lines: Iterable[str]) -> None:
    """Write to standard output and flush, so that a failed write is never overlooked."""
    global _failed_write
    if sys.stdout is None:
        raise OutputClosed
    remaining = iter(lines)
    with output_lock:
        erase_live_line()
        try:
            # The stream is silenced after a failure, which the other thread must learn of too.
            if _failed_write and _failed_write[0] is sys.stdout:
                raise _failed_write[1]
            while batch := list(islice(remaining, _LINES_PER_WRITE)):
                _write_whole(sys.stdout, "\n".join(batch) + "\n")
            sys.stdout.flush()
        except OSError as error:
            _failed_write = sys.stdout, error
            _silence(sys.stdout)
            raise output_failure(error) from error


def _write_whole(stream: TextIO, text: str) -> None:
    """An unbuffered stream, as under `python -u`, drops the rest when a signal cuts a write."""
    if not isinstance(getattr(stream, "buffer", None), io.FileIO):
        stream.write(text)
        return
    rest = memoryview(text.replace("\n", os.linesep).encode(stream.encoding, "backslashreplace"))
    while rest:
        rest = rest[os.write(stream.fileno(), rest) :]


def output_failure(error: OSError) -> Exception:
    """What a failed write to standard output means for the command."""
    if isinstance(error, BrokenPipeError):
        return OutputClosed()
    return CommandError(f"cannot write to standard output: {error.strerror}")


def complain(severity: str, message: str) -> None:
    """Write one line to standard error, even if a file's name holds a line break."""
    line = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in message)
    with output_lock:
        erase_live_line()
        _write_error(f"chronosat: {severity}: {line}\n")


def draw_live_line(text: str) -> None:
    """Replace the terminal's last line. Spaces do the erasing, as not all know escape codes."""
    global _live_width
    columns = 0
    with suppress(OSError):
        columns = os.get_terminal_size(sys.stderr.fileno()).columns
    room = (columns or _USUAL_COLUMNS) - len(_ECHO) - 1  # a wrapped line could not be erased
    text = text.ljust(_live_width)[: max(room, 0)]
    _live_width = len(text)
    _write_error(f"\r{text}")


def erase_live_line() -> None:
    global _live_width
    if _live_width:
        _write_error(f"\r{' ' * (_live_width + len(_ECHO))}\r")
        _live_width = 0


def _write_error(text: str) -> None:
    if sys.stderr is None:
        return
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except OSError:
        _silence(sys.stderr)


def _silence(stream: TextIO) -> None:
    """Python flushes a stream once more as it exits, and would report the same failure."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
