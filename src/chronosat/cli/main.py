"""Picks the subcommand, and turns every expected failure into one line and an exit status."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..errors import FormatError, InvariantError
from .console import EXIT_FAILURE, EXIT_INTERRUPTED, CommandError, OutputClosed, complain

# Each is a module of this package with the functions `run(words) -> int` and `make_parser()`.
SUBCOMMANDS = ("solve", "models", "count", "explain", "check", "compare", "trace")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status. Bad usage and --help raise `SystemExit`."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words[:1] == ["help"] and not os.path.isfile("help"):
        words = [*words[1:2], "--help"]
    subcommand = words.pop(0) if words and words[0] in SUBCOMMANDS else "solve"
    try:
        status: int = import_module(f".{subcommand}", __package__).run(words)
        return status
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except OutputClosed:
        return EXIT_FAILURE
    except (CommandError, FormatError) as error:
        message = str(error)
    except InvariantError as error:
        message = f"a bug in Chronosat: {error}"
    except OSError as error:
        message = _describe(error)
    except MemoryError:
        message = "out of memory"
    # Only here, past the handlers, is the memory that the traceback held free again.
    complain("error", message)
    return EXIT_FAILURE


def _describe(error: OSError) -> str:
    cause = error.strerror or str(error)
    if isinstance(error.filename, str | bytes | os.PathLike):
        return f"{os.fsdecode(error.filename)}: {cause}"
    return cause
