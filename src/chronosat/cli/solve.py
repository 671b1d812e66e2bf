"""`chronosat [solve] [FILE] [PROOF]`: answers one formula."""

import argparse
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import BinaryIO, TextIO

from .. import __version__
from ..checking import first_falsified_clause
from ..errors import InvariantError
from ..formats.competition import model_lines, statistics_lines, status_line
from ..formats.dimacs import Formula, read_dimacs
from ..result import Result
from ..solver import Solver
from .console import EXIT_INTERRUPTED, EXIT_USAGE, CommandError, complain, print_lines
from .files import check_outputs, open_input
from .flags import Parser, add_solver_flags, given_solver_options, seconds, whole_number
from .stopping import Stopped, Stopper

_USAGE = "chronosat [solve] [OPTION...] [FILE] [PROOF]"
_DESCRIPTION = "Decide whether a formula in DIMACS CNF is satisfiable."
_EPILOG = """\
examples:
  chronosat formula.cnf                    print the answer, and a model if there is one
  chronosat formula.cnf.xz proof.drat      also write a proof of unsatisfiability
  ./encode | chronosat -q --time-limit 60  read a pipe, and give up after a minute
  chronosat formula.cnf --strategy ncb -n --stats-json ncb.json
                                           measure non-chronological backtracking

exit status:
  10 satisfiable, 20 unsatisfiable, 0 unknown,
  1 bad input or a failed write, 2 bad usage, 130 after Ctrl-C"""


def run(words: list[str]) -> int:
    arguments = _parse(words)
    with ExitStack() as resources:
        # Whatever can be wrong with a path comes out before the work starts.
        source = resources.enter_context(open_input(arguments.file))
        check_outputs(source, {"proof": arguments.proof, "statistics": arguments.stats_json})
        stats_file = None
        if arguments.stats_json is not None:
            stats_file = resources.enter_context(open(arguments.stats_json, "w", encoding="utf-8"))

        # No answer is printed until the solver has closed: only then is the proof complete.
        with _open_solver(arguments) as solver:
            stopper = resources.enter_context(Stopper(arguments.time_limit))
            result, model = _solve(solver, source, arguments, stopper)

        statistics = {**solver.stats, "total_seconds": stopper.elapsed()}
        if stats_file is not None:
            _write_statistics(stats_file, result, statistics)
        if not arguments.quiet:
            print_lines(statistics_lines(statistics))
        print_lines([status_line(result)])

    if model is not None and not arguments.no_model:
        print_lines(model_lines(model))
    return EXIT_INTERRUPTED if result is Result.UNKNOWN and stopper.interrupted else result.value


def _parse(words: list[str]) -> argparse.Namespace:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    add("file", metavar="FILE", nargs="?", default="-", help="may be compressed; - is stdin")
    add("proof_file", metavar="PROOF", nargs="?", help="the same as --proof")
    add("-q", "--quiet", action="store_true", help="print no comment lines")
    add("-n", "--no-model", action="store_true", help="print no model")
    add("--time-limit", metavar="S", type=seconds, help="give up after S seconds, loading included")
    add("--conflict-limit", metavar="N", type=whole_number(), help="give up after N conflicts")
    add("--stats-json", metavar="FILE", help="write the result and the statistics to this file")
    add("--relaxed", action="store_true", help="accept fewer clauses than the header declares")
    add_solver_flags(parser)

    # Mixing lets flags stand between FILE and PROOF, but before Python 3.12 it mishandles "--".
    arguments = parser.parse_args(words) if "--" in words else parser.parse_intermixed_args(words)
    if arguments.proof_file is not None:
        if arguments.proof is not None:
            parser.error("give either PROOF or --proof, not both")
        arguments.proof = arguments.proof_file
    if "-" in (arguments.proof, arguments.stats_json):
        parser.error("standard output carries the answer; name a file in place of '-'")
    return arguments


@contextmanager
def _open_solver(arguments: argparse.Namespace) -> Iterator[Solver]:
    try:
        solver = Solver(**given_solver_options(arguments))
    except ValueError as error:  # flags that are right one by one, but not together
        complain("error", str(error))
        raise SystemExit(EXIT_USAGE) from error
    try:
        with solver:
            yield solver
    except OSError as error:  # a failed read names its file, a failed write does not
        error.filename = error.filename or arguments.proof
        raise


def _solve(
    solver: Solver, source: BinaryIO, arguments: argparse.Namespace, stopper: Stopper
) -> tuple[Result, list[int] | None]:
    """Load and search. A model comes back only after it has been checked."""
    try:
        with stopper.stoppable(alarm=True):
            formula = read_dimacs(source, relaxed=arguments.relaxed)
            for warning in formula.warnings:
                complain("warning", warning)
            solver.declare_variables(formula.variables)
            solver.add_clauses(formula.literals)
        with stopper.stoppable():
            if not arguments.quiet:
                size = f"{formula.variables} variables, {formula.clauses} clauses"
                loaded = f"c loaded {size} in {stopper.elapsed():.3f} s"
                print_lines([f"c Chronosat {__version__}", loaded])
            result = solver.solve(
                time_limit=stopper.time_left(), conflict_limit=arguments.conflict_limit
            )
            return result, _checked_model(solver, formula) if result is Result.SAT else None
    except Stopped:
        return Result.UNKNOWN, None
    except InvariantError as error:
        raise CommandError(f"a bug in Chronosat: {error}") from error


def _checked_model(solver: Solver, formula: Formula) -> list[int]:
    model = solver.model()
    index = first_falsified_clause(formula.literals, model)
    if index is not None:
        raise CommandError(f"a bug in Chronosat: its model falsifies clause {index + 1}")
    return model


def _write_statistics(file: TextIO, result: Result, statistics: Mapping[str, float]) -> None:
    import json

    try:
        with file:
            print(json.dumps({"result": result.name, **statistics}, indent=2), file=file)
    except OSError as error:
        raise CommandError(f"{file.name}: {error.strerror}") from error
