"""`chronosat trace FILE -o OUT`."""

import argparse
import re
import warnings
from typing import Any

from ..errors import FormatWarning
from ..formats.sources import name_of, open_chunks
from ..options import PRESETS
from ..trace import Trace, storage
from ..trace.recording import FIXED_OPTIONS, MAX_EVENTS, record_content
from ..trace.trace import checked_suffix
from .console import CommandError, complain, print_lines
from .files import check_outputs, open_input
from .flags import Parser, add_input_flags, add_solver_flags, given_solver_options, whole_number

_USAGE = "chronosat trace [OPTION...] FILE -o OUT"
_DESCRIPTION = """\
Show the search on a small formula step by step, as a page or a picture.
Unlike the other commands, this one starts from --preset paper."""
_EPILOG = """\
examples:
  chronosat trace examples/missed-implication.dimacs --decisions 1,2,3 -o trace.html
  chronosat trace formula.cnf --strategies wcb,lscb -o trace.json
  chronosat trace trace.json --step 12 -o figure.tex

exit status:
  0 written, 1 bad input, 2 bad usage, 130 after Ctrl-C"""
_RECORDING_FLAGS = ("strategies", "decisions", "max_events")


def run(words: list[str]) -> int:
    arguments = _parse(words)
    with open_input(arguments.file) as source:
        check_outputs(source, {"trace": arguments.output})
        with open_chunks(source) as chunks:
            name, content = name_of(source), b"".join(chunks)
    try:
        trace = _obtain(content, "<stdin>" if arguments.file == "-" else name, arguments)
        trace.save(arguments.output, arguments.step)
    except ValueError as error:
        raise CommandError(str(error)) from error
    for each in trace.runs:
        if each.result == "UNKNOWN":
            stop = f"the trace of {each.name} stops after {len(each.steps) - 2:,} events"
            complain("note", f"{stop}, before the search ends; --max-events records more")
    if not arguments.quiet:
        print_lines(f"{r.name}: {r.result}, steps 0 to {len(r.steps) - 1}" for r in trace.runs)
    return 0


def _obtain(content: bytes, name: str, arguments: argparse.Namespace) -> Trace:
    values = vars(arguments)
    given: dict[str, Any] = given_solver_options(arguments)
    given.update({flag: values[flag] for flag in _RECORDING_FLAGS if values[flag] is not None})
    if re.match(rb"\s*\{(?!\s*\d)", content) or name.lower().endswith(".json"):
        if given:
            flag = "--" + next(iter(given)).replace("_", "-")
            raise CommandError(
                f"{name} is a trace that is recorded already, so {flag} cannot apply"
            )
        return Trace(storage.decode(content, name))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FormatWarning)
        trace = record_content(content, name, arguments.relaxed, given, arguments.format)
    for warning in caught:
        complain("warning", str(warning.message))
    return trace


def make_parser() -> Parser:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    add("file", metavar="FILE", help="a formula, or a trace saved as JSON; - is stdin")
    add("-o", "--output", metavar="OUT", required=True, help="a .html, .svg, .tex or .json file")
    add("--strategies", metavar="LIST", help="runs side by side: all, or such as wcb,lscb:seed=1")
    add("--decisions", metavar="LIST", type=_literals, help="the first decisions, such as 1,-2,3")
    step = "the step to draw (default: the first conflict), or to open the page at"
    add("--step", metavar="N", type=whole_number(), help=step)
    limit = f"stop a run after this many events (default: {MAX_EVENTS})"
    add("--max-events", metavar="N", type=whole_number(1), help=limit)
    add("-q", "--quiet", action="store_true", help="print no summary")
    add_input_flags(parser)
    add("--preset", choices=PRESETS, help="replaces the defaults listed below (default: paper)")
    add_solver_flags(parser, without=(*FIXED_OPTIONS, "proof_format", "preset"), preset="paper")
    return parser


def _parse(words: list[str]) -> argparse.Namespace:
    parser = make_parser()
    arguments = parser.parse(_join_decisions(words))
    try:
        checked_suffix(arguments.output, arguments.step)
    except ValueError as error:
        parser.error(str(error))
    return arguments


def _join_decisions(words: list[str]) -> list[str]:
    """argparse would take the -1,-3 of `--decisions -1,-3` for a flag."""
    if "--decisions" not in words[:-1]:
        return words
    place = words.index("--decisions")
    return [*words[:place], f"--decisions={words[place + 1]}", *words[place + 2 :]]


def _literals(text: str) -> list[int]:
    try:
        return [int(word) for word in text.replace(",", " ").split()]
    except ValueError:
        raise argparse.ArgumentTypeError(f"expected literals such as 1,-2, not {text!r}") from None
