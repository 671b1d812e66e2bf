"""`chronosat check FILE PROOF` and `chronosat check FILE --model OUTPUT`."""

import argparse
import time

from ..checking.verdicts import Verdict, check_model, check_proof
from ..errors import FormatError
from ..formats.problems import Problem, read_clauses, read_problem
from ..formats.proofs import CHECKED_FORMATS
from .console import EXIT_FAILURE, complain, print_lines
from .files import open_input
from .flags import Parser, add_input_flags, add_time_limit, input_arguments
from .stopping import Stopped, Stopper

_USAGE = "chronosat check [OPTION...] FILE (PROOF | --model OUTPUT)"
_DESCRIPTION = "Check a DRAT, LRAT or DSR proof, or a model, from any solver."
_EPILOG = """\
examples:
  chronosat check formula.cnf proof.drat                  check that there is no model
  chronosat formula.cnf | chronosat check formula.cnf --model -
                                                          check the printed model

exit status:
  0 verified, 1 not verified or bad input, 2 bad usage, 130 after Ctrl-C"""


def run(words: list[str]) -> int:
    arguments = _parse(words)
    start = time.monotonic()
    try:
        objection, summary = _judge_in_time(arguments)
    except FormatError:
        print_lines(["s NOT VERIFIED"])
        raise
    if not arguments.quiet:
        print_lines([f"c {summary}", f"c checked in {time.monotonic() - start:.3f} s"])
    if objection is None:
        print_lines(["s VERIFIED"])
        return 0
    if arguments.quiet:
        complain("note", objection)
    else:
        print_lines([f"c {objection}"])
    print_lines(["s NOT VERIFIED"])
    return EXIT_FAILURE


def _judge_in_time(arguments: argparse.Namespace) -> Verdict:
    if arguments.time_limit is None:
        return _judge(arguments)
    with Stopper(arguments.time_limit) as stopper:
        try:
            with stopper.stoppable(alarm=True):
                return _judge(arguments)
        except Stopped:
            if stopper.interrupted:
                raise KeyboardInterrupt from None
            cause = "the time limit" if stopper.time_left() == 0 else "a signal"
            return Verdict(f"{cause} ended the check", "no verdict: it may be right or wrong")


def _judge(arguments: argparse.Namespace) -> Verdict:
    evidence_path = arguments.proof if arguments.model is None else arguments.model
    with open_input(arguments.file) as source, open_input(evidence_path) as evidence:
        if arguments.model is None:
            problem = Problem(read_clauses(source, **input_arguments(arguments)))
        else:
            problem = read_problem(source, takes_queries=True, **input_arguments(arguments))
        for warning in problem.formula.warnings:
            complain("warning", warning)
        if arguments.model is not None:
            return check_model(problem, evidence)
        return check_proof(problem.formula, evidence, arguments.proof_format)


def make_parser() -> Parser:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    add("file", metavar="FILE", help="the formula; any input may be compressed, and - is stdin")
    add("proof", metavar="PROOF", nargs="?", help="DRAT, LRAT or DSR, in text or binary")
    add("--model", metavar="OUTPUT", help="a solver's 's' and 'v' lines, or MiniSat's result file")
    add("--proof-format", choices=CHECKED_FORMATS, help="(default: recognised by content)")
    add("-q", "--quiet", action="store_true", help="print no comment lines")
    add_time_limit(parser, "give up after S seconds, as not verified")
    add_input_flags(parser)
    return parser


def _parse(words: list[str]) -> argparse.Namespace:
    parser = make_parser()
    arguments = parser.parse(words)
    if (arguments.proof is None) == (arguments.model is None):
        parser.error("give either PROOF or --model")
    if arguments.model is not None and arguments.proof_format is not None:
        parser.error("--proof-format does not go with --model")
    if arguments.file == "-" and "-" in (arguments.proof, arguments.model):
        parser.error("only one input can be '-'")
    return arguments
