"""`chronosat models FILE`: lists or counts the models of a formula."""

from contextlib import suppress
from typing import BinaryIO

from ..errors import EnumerationStopped
from ..formats.competition import status_line
from ..formats.problems import Problem, read_problem
from ..formats.projection import read_projected_problem
from ..numerals import written
from ..result import Result
from .answers import answering_unsupported
from .census import EXIT_STATUSES, Census, add_shared_flags, is_full, print_model, solver_for
from .console import EXIT_INTERRUPTED, complain, print_lines
from .files import open_input
from .flags import Parser, input_arguments, whole_number
from .progress import Progress
from .stopping import Stopped, Stopper

_USAGE = "chronosat models [OPTION...] FILE"
_DESCRIPTION = """\
List or count the models of a formula in any format, each exactly once. They are projected
on the variables of the file's 'c p show' and 'c ind' lines, unless --over is given.
For weighted counts and for samples, see 'chronosat count'."""
_EPILOG = f"""\
examples:
  chronosat models formula.cnf --limit 10              print ten models
  chronosat models formula.cnf --over 1-20,25 --count  count them on 21 variables

{EXIT_STATUSES}"""


def run(words: list[str]) -> int:
    parser = make_parser()
    arguments = parser.parse(words)
    solver = solver_for(parser, arguments)
    with solver, open_input(arguments.file) as source, Stopper(arguments.time_limit) as stopper:
        census = _Listing(solver, arguments, stopper)
        with suppress(Stopped, EnumerationStopped), answering_unsupported(arguments.quiet):
            census.take(source)
        census.report()
    return EXIT_INTERRUPTED if stopper.interrupted and not census.complete else census.result.value


class _Listing(Census):
    complete = False

    @property
    def result(self) -> Result:
        if self.found:
            return Result.SAT
        return Result.UNSAT if self.complete else Result.UNKNOWN

    def take(self, source: BinaryIO) -> None:
        with self.stopper.stoppable(alarm=True):
            problem, over = self.read(source)
            self.load(problem, over)
        self.introduce(problem, over)
        quiet = self.arguments.quiet
        with Progress(self.solver, self.stopper, quiet=quiet, models=lambda: self.found):
            if self.arguments.count:
                self.count_models(over, self.arguments.limit)
            else:
                self.list_models(over, problem)
        self.name_switched_off()
        self.complete = self.found != self.arguments.limit

    def read(self, source: BinaryIO) -> tuple[Problem, list[int] | None]:
        """The formula, and the variables to project on."""
        if (over := self.chosen_variables()) is None:
            return read_projected_problem(source, **input_arguments(self.arguments))
        problem = read_problem(source, **input_arguments(self.arguments))
        return problem, None if isinstance(over, str) else over

    def list_models(self, over: list[int] | None, problem: Problem) -> None:
        partial = self.arguments.partial
        check = is_full(problem, over) and not partial
        models = self.solver.models(over, time_limit=self.stopper.time_left(), partial=partial)
        while self.found != self.arguments.limit:
            if self.stopper.time_left() == 0:
                raise Stopped
            with self.stopper.stoppable():  # printing is outside, so no line is cut in two
                model = next(models, None)
            if model is None:
                return
            print_model(problem, model, check=check)
            self.found += 1

    def report(self) -> None:
        count = written(self.found)
        if not self.arguments.quiet:
            kind = (
                "partial models"
                if self.arguments.partial and not self.arguments.count
                else "models"
            )
            print_lines([f"c {kind}: {'' if self.complete else 'at least '}{count}"])
        if not self.complete:
            complain("note", f"stopped early; there may be more models than {count}")
        counted = self.arguments.count and self.complete
        print_lines([f"s mc {count}" if counted else status_line(self.result)])


def make_parser() -> Parser:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    add("--limit", metavar="N", type=whole_number(1), help="stop after N models")
    add("--count", action="store_true", help="print only how many models there are")
    add("--partial", action="store_true", help="leave out the variables that may take any values")
    add_shared_flags(parser)
    return parser
