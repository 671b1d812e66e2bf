"""Argument parsing that the subcommands share. Solver flags derive from `options.OPTIONS`."""

import argparse
from collections.abc import Callable, Collection
from typing import Any, NoReturn

from .. import __version__
from ..options import LARGEST_NUMBER, OPTIONS, Option
from .console import EXIT_USAGE

_LARGEST_COUNT = 2**63 - 1


class Parser(argparse.ArgumentParser):
    def __init__(self, *, usage: str, description: str, epilog: str) -> None:
        super().__init__(
            prog="chronosat",
            usage=usage,
            description=description,
            epilog=epilog,
            formatter_class=_formatter,
            allow_abbrev=False,  # a new option must not change what an old script means
        )
        self.add_argument("--version", action="version", version=f"chronosat {__version__}")

    def error(self, message: str) -> NoReturn:
        self.exit(EXIT_USAGE, f"{self.format_usage()}chronosat: error: {message}\n")


def _formatter(prog: str) -> argparse.HelpFormatter:
    # With a fixed width argparse does not import shutil, which is slow to load.
    return argparse.RawDescriptionHelpFormatter(prog, max_help_position=28, width=88)


def add_solver_flags(parser: argparse.ArgumentParser, *, without: Collection[str] = ()) -> None:
    """Add a flag for each solver option, except those that the subcommand sets itself."""
    group = parser.add_argument_group("solver options")
    for option in OPTIONS.values():
        if option.name not in without:
            flag = "--" + option.name.replace("_", "-")
            group.add_argument(flag, help=_help(option), **_kind(option))


def given_solver_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """Only the options that the user named, so that a preset can decide the others."""
    values = vars(arguments)
    return {name: values[name] for name in OPTIONS if values.get(name) is not None}


def _kind(option: Option) -> dict[str, Any]:
    if option.choices:
        return {"choices": option.choices}
    if option.default is None:
        return {"metavar": "FILE"}
    if isinstance(option.default, bool):
        return {"action": argparse.BooleanOptionalAction}
    return {"metavar": "N", "type": whole_number(option.minimum, LARGEST_NUMBER)}


def _help(option: Option) -> str:
    text = option.help.replace("%", "%%")
    if isinstance(option.default, bool):
        return f"{text} (default: {'on' if option.default else 'off'})"
    return text if option.default is None else f"{text} (default: {option.default})"


def whole_number(minimum: int = 0, maximum: int = _LARGEST_COUNT) -> Callable[[str], int]:
    """An argument type: a whole number in a range."""

    def convert(text: str) -> int:
        try:
            if minimum <= int(text) <= maximum:
                return int(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(
            f"expected a whole number from {minimum} to {maximum}, not {text!r}"
        )

    return convert


def seconds(text: str) -> float:
    """An argument type: a duration."""
    try:
        if float(text) >= 0:  # not so for NaN
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number of seconds, not {text!r}")
