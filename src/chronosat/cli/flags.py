"""The flags and argument types that subcommands share. Solver flags derive from `OPTIONS`."""

import argparse
from collections.abc import Callable, Collection
from typing import Any

from ..arguments import parse_whole_number
from ..formats.problems import FORMATS
from ..options import LARGEST_NUMBER, OPTIONS, PRESETS, Option
from .parser import Parser as Parser

_LARGEST_COUNT = 2**63 - 1


def add_time_limit(parser: argparse.ArgumentParser, text: str) -> None:
    parser.add_argument("-t", "--time-limit", metavar="S", type=seconds, help=text)


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--format", choices=FORMATS, help="of FILE (default: by its content, and then its suffix)")
    add("--relaxed", action="store_true", help="accept fewer clauses than the header declares")


def input_arguments(arguments: argparse.Namespace) -> dict[str, Any]:
    """What those flags mean to a reader."""
    return {"format": arguments.format, "relaxed": arguments.relaxed}


def add_solver_flags(
    parser: argparse.ArgumentParser, *, without: Collection[str] = (), preset: str = "default"
) -> None:
    """Add a flag for each solver option, except those that the subcommand sets itself.

    The help gives the defaults of `preset`.
    """
    group = parser.add_argument_group("solver options")
    for option in OPTIONS.values():
        if option.name not in without:
            flag = "--" + option.name.replace("_", "-")
            shown = option._replace(default=PRESETS[preset].get(option.name, option.default))
            group.add_argument(flag, help=_help(shown), **_kind(option))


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
            if minimum <= (number := parse_whole_number(text)) <= maximum:
                return number
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(
            f"expected a whole number from {minimum} to {maximum}, not {text!r}"
        )

    return convert


def seconds(text: str) -> float:
    """An argument type: a duration."""
    try:
        duration = float(parse_whole_number(text) if "^" in text else text)
        if duration >= 0:  # not so for NaN
            return duration
    except (ValueError, OverflowError):
        pass
    raise argparse.ArgumentTypeError(f"expected a number of seconds, not {text!r}")
