"""`chronosat explain FILE`: shows which lines of an unsatisfiable file clash, or repair it."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import BinaryIO

from ..errors import CoreSearchStopped, EnumerationStopped, FormatError
from ..formats.competition import status_line
from ..formats.problems import Problem, read_problem
from ..formats.sources import name_of
from ..result import Result
from ..solver import Solver
from .answers import answering_unsupported, print_banner
from .census import EXIT_STATUSES, add_run_flags, solver_for
from .console import EXIT_INTERRUPTED, complain, print_lines
from .files import open_input
from .flags import Parser, input_arguments, whole_number
from .progress import Progress
from .quoting import MOST_LINES, Quoter
from .selection import Selection, load_with_selectors
from .stopping import Stopped, Stopper

_USAGE = "chronosat explain [OPTION...] FILE"
_DESCRIPTION = """\
Say why a file has no model. The 'v' line has the numbers of clauses, constraints or groups
that clash, and of which none can be left out. They count from 1, in the order of the file.
Comments show each as it is written."""
_EPILOG = f"""\
examples:
  chronosat explain rules.opb                          show one set that clashes
  chronosat explain rules.gcnf --all                   show every such set of groups
  chronosat explain rules.cnf --corrections --limit 5  show five ways to repair the file

{EXIT_STATUSES}"""


def run(words: list[str]) -> int:
    parser = make_parser()
    arguments = parser.parse(words)
    if arguments.limit is not None and not (arguments.all or arguments.corrections):
        parser.error("--limit needs --all or --corrections")
    solver = solver_for(parser, arguments)
    with solver, open_input(arguments.file) as source, Stopper(arguments.time_limit) as stopper:
        inquiry = _Inquiry(solver, arguments, stopper)
        with suppress(Stopped, EnumerationStopped), answering_unsupported(arguments.quiet):
            inquiry.take(source)
        inquiry.report()
    stopped = stopper.interrupted and not inquiry.complete
    return EXIT_INTERRUPTED if stopped else inquiry.result.value


class _Inquiry:
    problem: Problem
    selection: Selection
    quoter: Quoter

    def __init__(self, solver: Solver, arguments: argparse.Namespace, stopper: Stopper) -> None:
        self.solver = solver
        self.arguments = arguments
        self.stopper = stopper
        self.lists = arguments.all or arguments.corrections
        self.noun = "repair" if arguments.corrections else "clash"
        self.result = Result.UNKNOWN  # until it is printed
        self.found = 0
        self.complete = False

    def take(self, source: BinaryIO) -> None:
        with self.stopper.stoppable(alarm=True):
            self.problem = self.read(source)
            self.selection = load_with_selectors(self.problem, self.solver)
        self.quoter = Quoter(self.problem, in_full=self.arguments.full)
        if not self.arguments.quiet:
            print_banner(self.problem, self.stopper.elapsed())
        with Progress(self.solver, self.stopper, quiet=self.arguments.quiet):
            with self.stopper.stoppable():
                time_left = self.stopper.time_left()
                result = self.solver.solve(self.selection.selectors, time_limit=time_left)
            if result is Result.UNKNOWN:
                return
            print_lines([status_line(result)])
            self.result = result
            if result is Result.SAT:
                self.comment(["c there is nothing to explain: the file has a model"])
                self.complete = True
            elif self.lists:
                self.list_sets()
            else:
                self.show_one_clash()

    def read(self, source: BinaryIO) -> Problem:
        flags = input_arguments(self.arguments)
        problem = read_problem(source, takes_queries=True, with_layout=True, **flags)
        if problem.queries and self.arguments.format != "icnf":
            cause = "queries cannot be explained; --format icnf explains all clauses without them"
            raise FormatError(name_of(source), None, cause)
        for warning in problem.formula.warnings:
            complain("warning", warning)
        if problem.queries:
            complain("warning", f"{name_of(source)}: loaded all clauses, but no query")
        return problem

    def show_one_clash(self) -> None:
        try:
            with self.stopper.stoppable():
                core = self.solver.minimal_core(time_limit=self.stopper.time_left())
            self.complete = True
        except (Stopped, CoreSearchStopped):
            core = self.solver.core()  # the smallest so far
        self.show(core, is_minimal=self.complete)

    def list_sets(self) -> None:
        solver = self.solver
        search = solver.minimal_corrections if self.arguments.corrections else solver.minimal_cores
        with self.stopper.stoppable():
            sets = search(self.selection.selectors, time_limit=self.stopper.time_left())
        while self.found != self.arguments.limit:
            with self.stopper.stoppable():  # printing is outside, so no set is cut in two
                selectors = next(sets, None)
            if selectors is None:
                self.complete = True
                break
            self.show(selectors)
        if not self.found:
            self.comment(self.describe_hopeless("nothing can repair the file"))

    def show(self, selectors: list[int], *, is_minimal: bool = True) -> None:
        numbers = self.selection.numbers_of(selectors)
        self.found += 1
        print_lines([" ".join(["v", *map(str, numbers), "0"])])
        self.comment(self.describe(numbers, is_minimal))

    def describe(self, numbers: list[int], is_minimal: bool) -> Iterator[str]:
        if not numbers:
            yield from self.describe_hopeless("the clash is empty")
            return
        these = "this one" if len(numbers) == 1 else f"these {len(numbers)}"
        if self.arguments.corrections:
            claim = f"without {these}, the file has a model"
        else:
            claim = f"{these} cannot hold" + " together" * (len(numbers) > 1)
            claim += ", given group 0" * self.has_group_zero
        title = f"{self.noun} {self.found}" if self.lists else self.noun
        yield f"c {title}: {claim}" + ("" if is_minimal else "; the set may not be minimal")
        yield from self.quoter.lines(numbers)
        yield from self.quoter.top_lines(numbers)

    def describe_hopeless(self, consequence: str) -> Iterator[str]:
        """What always holds has no model by itself."""
        cause = (
            "group 0 alone is unsatisfiable" if self.problem.groups else "no cost is below the top"
        )
        yield f"c {cause}, so {consequence}"
        yield from self.quoter.top_lines()

    @cached_property
    def has_group_zero(self) -> bool:
        return 0 in (self.problem.groups or ())

    def comment(self, lines: Iterable[str]) -> None:
        if not self.arguments.quiet:
            print_lines(lines)

    def report(self) -> None:
        if self.result is Result.UNKNOWN:
            print_lines([status_line(self.result)])
        elif self.result is Result.UNSAT and self.lists:
            plural = "repairs" if self.arguments.corrections else "clashes"
            self.comment([f"c {plural}: {'' if self.complete else 'at least '}{self.found}"])
            if not self.complete:
                complain("note", f"stopped early; there may be more {plural} than {self.found}")
        elif not self.complete:
            complain("note", "stopped early; the set clashes, but may not be minimal")


def make_parser() -> Parser:
    parser = Parser(usage=_USAGE, description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    add("--all", action="store_true", help="list every minimal set that clashes")
    repairs = "list instead every minimal set whose removal leaves a model"
    add("--corrections", action="store_true", help=repairs)
    add("--limit", metavar="N", type=whole_number(1), help="stop after N sets")
    full = f"do not shorten long lines, nor groups of more than {MOST_LINES} lines"
    add("--full", action="store_true", help=full)
    add_run_flags(parser)
    return parser
