"""What `models` and `count` share: their flags, loading the file, and a count that a stop keeps."""

import argparse
import re
from itertools import chain
from typing import Literal

from ..errors import EnumerationStopped
from ..formats._scanner import LARGEST_VARIABLE
from ..formats.competition import listed_model_lines, named_literals, switched_off_lines
from ..formats.problem import Problem
from ..solver import Solver
from .answers import checked_solution, load, print_banner
from .console import complain, print_lines
from .flags import Parser, add_input_flags, add_solver_flags, add_time_limit, given_solver_options
from .stopping import Stopper

EXIT_STATUSES = """\
exit status:
  10 there is a model, 20 there is none, 0 unknown,
  1 bad input or a failed write, 2 bad usage, 130 after Ctrl-C"""


class Census:
    """Keeps `found` a true lower bound at every moment, since a stop may come at any."""

    def __init__(self, solver: Solver, arguments: argparse.Namespace, stopper: Stopper) -> None:
        self.solver = solver
        self.arguments = arguments
        self.stopper = stopper
        self.found = 0

    def chosen_variables(self) -> list[int] | Literal["all"] | None:
        """What --over says."""
        ranges = self.arguments.over
        if ranges is None:
            return None
        return "all" if ranges == "all" else sorted(set(chain(*ranges)))

    def load(self, problem: Problem, over: list[int] | None) -> None:
        formula = problem.formula
        for warning in formula.warnings:
            complain("warning", warning)
        if self.arguments.over is not None and over and over[-1] > formula.variables:
            complain("warning", f"variables above {formula.variables} are not in the formula: free")
        load(self.solver, problem)

    def introduce(self, problem: Problem, over: list[int] | None) -> None:
        if not self.arguments.quiet:
            print_banner(problem, self.stopper.elapsed())
            if over is not None:
                print_lines([f"c projected on {len(over)} variables"])

    def name_switched_off(self) -> None:
        if not self.arguments.quiet:
            print_lines(switched_off_lines(self.solver.switched_off.items()))

    def count_models(self, over: list[int] | None, limit: int | None = None) -> None:
        def raise_bound(count: int) -> None:
            self.found = max(self.found, min(count, limit or count))

        time_left = self.stopper.time_left()
        try:
            with self.stopper.asking(self.solver.interrupt):
                self.found = self.solver.count_models(
                    over, limit=limit, time_limit=time_left, on_bound=raise_bound
                )
        except EnumerationStopped as stop:
            raise_bound(stop.count)
            raise


def is_full(problem: Problem, over: list[int] | None) -> bool:
    """Whether a model on these variables can be checked against the input."""
    variables = problem.formula.variables
    return over is None or sum(variable <= variables for variable in over) == variables


def print_model(problem: Problem, model: list[int], *, check: bool) -> None:
    if check:
        checked_solution(model, problem, problem.formula.literals)
    if problem.style == "opb":
        print_lines([" ".join(["v", *named_literals(problem, model)])])
    else:
        print_lines(listed_model_lines(model))


def add_shared_flags(parser: Parser) -> None:
    over = "project on these: 1-20,25, or all"
    parser.add_argument("--over", metavar="LIST", type=_variable_ranges, help=over)
    add_run_flags(parser)


def add_run_flags(parser: Parser) -> None:
    """Those that `explain` has too."""
    add = parser.add_argument
    add("file", metavar="FILE", help="may be compressed; - is stdin")
    add("-q", "--quiet", action="store_true", help="print no comment lines")
    add_time_limit(parser, "give up after S seconds, loading included")
    add_input_flags(parser)
    add_solver_flags(parser, without=("proof", "proof_format"))


def solver_for(parser: Parser, arguments: argparse.Namespace) -> Solver:
    try:
        return Solver(**given_solver_options(arguments))
    except ValueError as error:  # flags that are right one by one, but not together
        parser.error(str(error))


def _variable_ranges(text: str) -> list[range] | str:
    if text == "all":
        return text
    ranges = []
    for part in text.split(","):
        match = re.fullmatch(r"(\d{1,10})(?:-(\d{1,10}))?", part.strip())
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last <= LARGEST_VARIABLE:
            raise argparse.ArgumentTypeError(f"expected variables such as 1-20,25, not {part!r}")
        ranges.append(range(first, last + 1))
    return ranges
