"""`chronosat [solve] [FILE] [PROOF]`: answers one formula, or each query of an iCNF file."""

import argparse
import os
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import BinaryIO

from ..errors import FormatWarning
from ..features import features_of, require, switched_off
from ..formats.competition import statistics_lines, status_line, switched_off_lines
from ..formats.problems import Problem, read_problem
from ..formats.recognition import format_by_suffix
from ..options import resolve_options
from ..result import Result
from ..solver import Solver
from .answers import UNKNOWN, Answer, Session, answering_unsupported, load, print_banner
from .console import (
    EXIT_INTERRUPTED,
    EXIT_USAGE,
    CommandError,
    complain,
    output_failure,
    print_lines,
)
from .files import check_outputs, check_writable, open_input
from .flags import (
    Parser,
    add_input_flags,
    add_solver_flags,
    add_time_limit,
    given_solver_options,
    input_arguments,
    whole_number,
)
from .peer_flags import add_peer_flags, apply_peer_flags
from .progress import Progress
from .stopping import Stopped, Stopper

_USAGE = "chronosat [solve] [OPTION...] [FILE] [PROOF]"
_PROOF_HELP = "the same as --proof; - is stdout. With an objective, a number is a time limit."
_DESCRIPTION = """\
Decide whether a formula is satisfiable, minimise its objective, or answer its queries. The
formats are DIMACS CNF, also with XOR lines, iCNF, KNF, CNF+, GCNF, WCNF, OPB and WBO.

subcommands, each with its own --help:
  solve    the default, described here
  models   list or count the models of a formula
  count    count, weigh or sample them, as the Model Counting Competition asks
  explain  show which lines of an unsatisfiable file clash
  check    check a proof or a model
  compare  measure the backtracking strategies side by side
  trace    show the search on a small formula, step by step"""
_EPILOG = """\
examples:
  chronosat formula.cnf                    print the answer, and a model if there is one
  chronosat formula.cnf.xz proof.drat      also write a proof of unsatisfiability
  chronosat costs.wcnf 60                  minimise for at most 60 seconds
  ./encode | chronosat -q --time-limit 60  read a pipe, and give up after a minute
  chronosat formula.cnf --strategy ncb -n --stats-json ncb.json
                                           measure non-chronological backtracking

exit status:
  10 satisfiable, 20 unsatisfiable, 30 optimum found, 0 unknown,
  1 bad input or a failed write, 2 bad usage, 130 after Ctrl-C"""


def run(words: list[str]) -> int:
    arguments = _parse(words)
    with open_input(arguments.file) as source:
        _check_beforehand(source, arguments, with_proof=arguments.seconds is None)
        with Stopper(arguments.time_limit) as stopper, answering_unsupported(arguments.quiet):
            if arguments.cluster is not None:
                from .cluster import answer_on_cluster

                answer, counts = answer_on_cluster(source, arguments, stopper)
            else:
                answer, counts = _answer_here(source, arguments, stopper)

            stopper.let_finish()
            statistics = {**counts, "total_seconds": stopper.elapsed()}
            if arguments.stats_json is not None:
                _write_statistics(arguments.stats_json, answer.result, statistics)
            if not arguments.quiet:
                print_lines(statistics_lines(statistics))
            print_lines(answer.lines())
    interrupted = answer.result is Result.UNKNOWN and stopper.interrupted
    return EXIT_INTERRUPTED if interrupted else answer.status


def make_parser() -> Parser:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    add("file", metavar="FILE", nargs="?", default="-", help="may be compressed; - is stdin")
    add("proof_file", metavar="PROOF", nargs="?", help=_PROOF_HELP)
    add("-q", "--quiet", action="store_true", help="print no comment lines")
    add("-n", "--no-model", action="store_true", help="print no model")
    add_time_limit(parser, "give up after S seconds in all")
    add("--conflict-limit", metavar="N", type=whole_number(), help="give up after N conflicts")
    add("--stats-json", metavar="FILE", help="write the result and the statistics to this file")
    add_input_flags(parser)
    add("--cluster", metavar="ADDRESS", help="cube and conquer with this Dask scheduler")
    add_solver_flags(parser)
    add_peer_flags(parser)
    return parser


def _parse(words: list[str]) -> argparse.Namespace:
    parser = make_parser()
    _refuse_stray_subcommand(parser, words)
    arguments = parser.parse(words)
    if arguments.proof_file is not None:
        if arguments.proof is not None:
            parser.error("give either PROOF or --proof, not both")
        arguments.proof = arguments.proof_file
    is_number = re.fullmatch(r"[0-9]+(\.[0-9]*)?", arguments.proof_file or "")
    arguments.seconds = float(arguments.proof_file) if is_number else None
    apply_peer_flags(parser, arguments)
    arguments.quiet |= arguments.proof == "-"  # comments would cut into the proof
    if arguments.stats_json == "-":
        parser.error("standard output carries the answer; name a file in place of '-'")
    if arguments.cluster is not None:
        from .cluster import refuse_unsupported

        refuse_unsupported(parser, arguments)
    return arguments


def _refuse_stray_subcommand(parser: Parser, words: list[str]) -> None:
    """A file may have any name, so only operands that cannot be right are looked into."""
    operands = parser.operands(words)
    if not operands:
        return
    file = words[operands[0]]
    if len(operands) > 2 or os.path.isdir(file) or not (file == "-" or os.path.exists(file)):
        from .mistakes import explain_subcommand

        if mistake := explain_subcommand(words, operands):
            parser.error(mistake)


def _prints_binary(arguments: argparse.Namespace) -> bool:
    return arguments.proof == "-" and not arguments.proof_format.endswith("-text")


def _check_beforehand(source: BinaryIO, arguments: argparse.Namespace, *, with_proof: bool) -> None:
    """What is wrong with a flag or a path comes out before the work, but no file is changed."""
    proof = arguments.proof if with_proof else None
    outputs = {"proof": None if proof == "-" else proof, "statistics": arguments.stats_json}
    check_outputs(source, outputs)
    with _refusing_usage():
        resolve_options({**given_solver_options(arguments), "proof": proof})
    for path in outputs.values():
        if path is not None:
            check_writable(path)


@contextmanager
def _refusing_usage() -> Iterator[None]:
    try:
        yield
    except ValueError as error:  # flags that are right one by one, but not together
        complain("error", str(error))
        raise SystemExit(EXIT_USAGE) from error


@contextmanager
def _open_solver(arguments: argparse.Namespace, stopper: Stopper) -> Iterator[Solver]:
    with stopper.stoppable(), _refusing_usage():  # a named pipe waits for its reader
        solver = _make_solver(arguments)
    try:
        with solver:
            yield solver
    except OSError as error:  # a failed read names its file, a failed write does not
        if error.filename is None and arguments.proof == "-":
            raise output_failure(error) from error
        error.filename = error.filename or arguments.proof
        raise


def _make_solver(arguments: argparse.Namespace) -> Solver:
    options = given_solver_options(arguments)
    if arguments.proof == "-":
        from .proof_output import PrintingSolver

        return PrintingSolver(**options)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FormatWarning)
        solver = Solver(**options)
    for warning in caught:
        complain("warning", str(warning.message))
    return solver


def _answer_here(
    source: BinaryIO, arguments: argparse.Namespace, stopper: Stopper
) -> tuple[Answer, Mapping[str, float]]:
    """The last answer waits until the solver has closed: only then is the proof complete."""
    with ExitStack() as resources:
        queries = 0
        try:
            problem = _read(source, arguments, stopper)
            queries = len(problem.queries)
            solver = resources.enter_context(_open_solver(arguments, stopper))
        except Stopped:
            print_lines([status_line(Result.UNKNOWN)] * (queries - 1))
            return UNKNOWN, Solver().stats
        answer = _solve(solver, problem, arguments, stopper)
    if _prints_binary(arguments):
        print_lines([""])  # so that the answer starts a line
    if not arguments.quiet:
        news = solver.switched_off.items() - _foreseen(arguments).items()
        print_lines(switched_off_lines(sorted(news)))
    return answer, solver.stats


def _read(source: BinaryIO, arguments: argparse.Namespace, stopper: Stopper) -> Problem:
    """And settle whether PROOF is a number of seconds, as the MaxSAT Evaluation passes one."""
    limits = [limit for limit in (arguments.time_limit, arguments.seconds) if limit is not None]
    if (arguments.format or format_by_suffix(arguments.file)) in ("wcnf", "wbo"):
        stopper.time_limit = min(limits, default=None)  # so that it covers the reading too
    with stopper.stoppable(alarm=True):
        problem = read_problem(source, takes_queries=True, **input_arguments(arguments))
    if arguments.seconds is not None and problem.objective is not None:
        stopper.time_limit, arguments.proof = min(limits), None
    elif arguments.seconds is not None:
        stopper.time_limit = arguments.time_limit
        _check_beforehand(source, arguments, with_proof=True)

    if problem.constraints or problem.objective:
        options = resolve_options({**given_solver_options(arguments), "proof": arguments.proof})
        try:  # before the proof's file is made
            require(options, "constraints" if problem.constraints else "objective")
        except ValueError as error:
            raise CommandError(str(error)) from error
    if problem.objective is not None and arguments.conflict_limit is not None:
        raise CommandError("an objective takes no --conflict-limit; use --time-limit")
    if arguments.strict and problem.formula.warnings:
        raise CommandError(f"--strict refuses this warning: {problem.formula.warnings[0]}")
    if len(problem.queries) > 1 and _prints_binary(arguments):
        raise CommandError("the answers would cut into a binary proof; name a file for it")
    for warning in problem.formula.warnings:
        complain("warning", warning)
    return problem


def _solve(
    solver: Solver, problem: Problem, arguments: argparse.Namespace, stopper: Stopper
) -> Answer:
    """Load and search. Print each answer but the last, which waits for the output files."""
    if not (queries := problem.queries):
        try:
            with stopper.stoppable(alarm=True):
                load(solver, problem)
                solver.seal()
        except Stopped:
            return UNKNOWN
    if not arguments.quiet:
        print_banner(problem, stopper.elapsed())
        print_lines(switched_off_lines(_foreseen(arguments).items()))

    if problem.objective is not None:
        from .optimum import answer_objective

        shown = {"quiet": arguments.quiet, "with_model": not arguments.no_model}
        return answer_objective(solver, problem, stopper, **shown)
    session = Session(solver, problem, stopper, arguments.conflict_limit)
    wanted = {"with_model": not arguments.no_model, "with_core": not arguments.quiet}
    with Progress(solver, stopper, quiet=arguments.quiet):
        if not queries:
            return session.answer_formula(with_model=not arguments.no_model)
        for query in queries[:-1]:
            print_lines(session.answer_query(query, **wanted).lines())
        return session.answer_query(queries[-1], **wanted)


def _foreseen(arguments: argparse.Namespace) -> dict[str, str]:
    """What the flags alone switch off. The user should hear of it before a long search."""
    options = resolve_options(given_solver_options(arguments))
    return switched_off(options, features_of(options))


def _write_statistics(path: str, result: Result, statistics: Mapping[str, float]) -> None:
    import json

    try:
        with open(path, "w", encoding="utf-8") as file:
            print(json.dumps({"result": result.name, **statistics}, indent=2), file=file)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from error
