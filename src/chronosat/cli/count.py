"""`chronosat count FILE`: counts, weighs and samples models, as the counting competition asks."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, BinaryIO

from ..errors import CompilationTooLarge, EnumerationStopped
from ..formats.competition import status_line
from ..formats.counting import CountingProblem, read_counting_problem
from ..formats.counts import DOUBLE_DIGITS, count_lines, weighted_count_lines
from ..numerals import written
from ..result import Result
from .answers import answering_unsupported
from .census import EXIT_STATUSES, Census, add_shared_flags, is_full, print_model, solver_for
from .console import EXIT_INTERRUPTED, CommandError, complain, print_lines
from .files import check_outputs, check_writable, open_input
from .flags import Parser, input_arguments, whole_number
from .progress import CountingProgress
from .stopping import Stopped, Stopper

if TYPE_CHECKING:
    from fractions import Fraction

    from ..counting.dnnf import Dnnf

_USAGE = "chronosat count [OPTION...] FILE"
_DESCRIPTION = """\
Count the models of a formula in any format, and answer as the Model Counting Competition
asks. The file's 'c p show' and 'c ind' lines project the models, unless --over is given.
Its 'c p weight' lines, or Cachet's 'w' lines, weigh them."""
_EPILOG = f"""\
examples:
  chronosat count formula.cnf                        print the exact count
  chronosat count formula.cnf --samples 10 --seed 1  also print ten uniform models
  chronosat count formula.cnf --dnnf formula.nnf     also save the compiled form

{EXIT_STATUSES}"""
_LITERALS_PER_BATCH = 1 << 20  # of samples, which bounds their memory and the wait for a stop
_SEEDS = 1 << 32  # that --seed can name


def run(words: list[str]) -> int:
    parser = make_parser()
    arguments = parser.parse(words)
    with solver_for(parser, arguments) as solver, open_input(arguments.file) as source:
        check_outputs(source, {"compiled form": arguments.dnnf})
        if arguments.dnnf is not None:
            check_writable(arguments.dnnf)
        with Stopper(arguments.time_limit) as stopper:
            census = _Counting(solver, arguments, stopper)
            try:
                with answering_unsupported(arguments.quiet):
                    census.take(source)
            except (Stopped, EnumerationStopped):
                census.report_stop()
                if stopper.interrupted:
                    return EXIT_INTERRUPTED
    return census.result.value


class _Counting(Census):
    result = Result.UNKNOWN  # until the answer is printed
    samples = 0

    def take(self, source: BinaryIO) -> None:
        arguments = self.arguments
        with self.stopper.stoppable(alarm=True):
            task = read_counting_problem(
                source, over=self.chosen_variables(), **input_arguments(arguments)
            )
            self.load(task.problem, task.over)
        if arguments.samples and task.weights:
            complain("warning", "the samples are uniform: only the count takes the weights")
        self.introduce(task.problem, task.over)
        compiles = arguments.samples or arguments.dnnf is not None
        with CountingProgress(
            self.solver, self.stopper, quiet=arguments.quiet, models=lambda: self.found
        ):
            compiled = self.compile(task.over) if compiles else None
            result, lines = self.weigh(task) if "w" in task.kind else self.count(task, compiled)
        if compiled is not None and arguments.dnnf is not None:
            compiled.save(arguments.dnnf)
        self.name_switched_off()
        print_lines([status_line(result), f"c s type {task.kind}", *lines])
        self.result = result
        if compiled is not None and result is Result.SAT:
            self.print_samples(task, compiled)

    def compile(self, over: list[int] | None) -> Dnnf:
        try:
            with self.stopper.stoppable():
                return self.solver.compile(over, time_limit=self.stopper.time_left())
        except CompilationTooLarge as error:
            raise CommandError(str(error).replace("cache_memory", "--cache-memory")) from None

    def count(self, task: CountingProblem, compiled: Dnnf | None) -> tuple[Result, list[str]]:
        if compiled is None:
            self.count_models(task.over)
        else:
            self.found = compiled.count()
        return Result.SAT if self.found else Result.UNSAT, count_lines(self.found)

    def weigh(self, task: CountingProblem) -> tuple[Result, list[str]]:
        weights = task.weights or {}
        with self.stopper.stoppable():
            doubles = _as_doubles(weights)
            total = self.solver.weighted_count(
                doubles or weights, task.over, time_limit=self.stopper.time_left()
            )
            # Weights may be 0, or cancel.
            result = Result.SAT if total else self.solver.solve(time_limit=self.stopper.time_left())
        if result is Result.UNKNOWN:
            raise Stopped
        # Each variable adds a few roundings to a product, so ten times as many cost one digit.
        variables = task.problem.formula.variables if task.over is None else len(task.over)
        noise = len(str(variables)) if doubles else 0
        return result, weighted_count_lines(total, DOUBLE_DIGITS - noise)

    def print_samples(self, task: CountingProblem, compiled: Dnnf) -> None:
        check = is_full(task.problem, task.over)
        batch = _LITERALS_PER_BATCH // (len(compiled.variables) + 1) + 1
        seed = self.arguments.seed or 0
        while missing := self.arguments.samples - self.samples:
            with self.stopper.stoppable(alarm=True):  # printing is outside, so no line is cut
                models = compiled.sample(min(missing, batch), seed=seed)
            for model in models:
                print_model(task.problem, model, check=check)
                self.samples += 1
            seed += _SEEDS

    def report_stop(self) -> None:
        if self.result is not Result.UNKNOWN:
            complain("note", f"stopped early, after {self.samples} samples")
            return
        if self.found:
            bound = written(self.found)
            if not self.arguments.quiet:
                print_lines([f"c models: at least {bound}"])
            complain("note", f"stopped early; there may be more models than {bound}")
        print_lines([status_line(self.result)])


def _as_doubles(weights: Mapping[int, Fraction]) -> dict[int, float] | None:
    """Doubles are far faster, but would lose all digits where weights cancel or underflow."""
    with suppress(OverflowError):
        doubles = {literal: float(weight) for literal, weight in weights.items()}
        if all(doubles[each] >= sys.float_info.min or not weights[each] for each in weights):
            return doubles
    return None


def make_parser() -> Parser:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    samples = "also print N models, drawn uniformly by --seed"
    add("--samples", metavar="N", type=whole_number(), default=0, help=samples)
    add("--dnnf", metavar="PATH", help="save the models as a decision-DNNF, in d4's format")
    add_shared_flags(parser)
    return parser
