"""Races Chronosat configurations and PySAT's solvers on DIMACS files, and checks every answer.

Each run has a process of its own. Its time is the wall time for adding the clauses and solving,
without parsing or Python's start. Its memory is the resident peak above the level before the
solver existed (Linux only). Times drift, so compare only the figures of one race.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from . import report
from .arguments import positive_integer, positive_number
from .contestants import parse_contestants
from .csv_log import CsvLog
from .formulas import UnreadableFormula
from .instances import evenly_spaced, find_instances
from .runs import Run
from .schedule import race
from .scores import score
from .verification import cross_checked, unconfirmed

EPILOG = """\
contestants:
  minisat22, cadical195, kissat404, ...   a peer, by its name in PySAT
  chronosat                               Chronosat with its default options
  lscb, ncb, ...                          the same with this strategy
  lscb:chrono_levels=0:reuse_trail=true   either of the last two, with options

examples:
  python -m bench.race examples
  python -m bench.race uuf200/ --sample 20 --solvers lscb:chrono_levels=0,ncb:chrono_levels=0
  PYTHONPATH=../older/src python -m bench.race cnf/ --shuffles 2 --jobs 2 --csv older.csv

exit status: 0 all is well, 1 a wrong answer or a crash, 2 bad usage or input, 130 interrupted
"""


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m bench.race",
        description=__doc__,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a DIMACS file, or a folder of them")
    add("--solvers", default="lscb,minisat22", metavar="A,B", help="default: %(default)s")
    add("--baseline", metavar="NAME", help="the contestant to divide by (default: the last)")
    add("--time-limit", type=positive_number, default=60, metavar="S", help="a run (default: 60)")
    add("--jobs", type=positive_integer, default=1, metavar="N", help="runs at a time (default: 1)")
    add("--sample", type=positive_integer, metavar="N", help="only N evenly spaced files")
    add(
        "--shuffles",
        type=positive_integer,
        default=0,
        metavar="N",
        help="replace each file by N seeded copies, variables renamed and clauses reordered",
    )
    add(
        "--shift",
        type=positive_number,
        default=1,
        metavar="S",
        help="seconds by which the geometric mean is shifted (default: 1)",
    )
    add("--per-file", action="store_true", help="also print the time of each run")
    add("--csv", type=Path, metavar="FILE", help="write a row for each run as it ends")
    return parser


def parse_arguments(command_line: Sequence[str] | None) -> argparse.Namespace:
    """The flags, and with them `contestants`, `instances` and `log`, ready for use."""
    parser = build_parser()
    arguments = parser.parse_args(command_line)
    try:
        arguments.contestants = parse_contestants(arguments.solvers)
        by_name = {contestant.name: contestant for contestant in arguments.contestants}
        arguments.baseline = by_name.get(arguments.baseline or arguments.contestants[-1].name)
        if arguments.baseline is None:
            raise ValueError(f"the baseline must be one of {', '.join(by_name)}")
        instances = find_instances(arguments.paths)
        arguments.instances = evenly_spaced(instances, arguments.sample or len(instances))
        arguments.log = CsvLog(arguments.csv) if arguments.csv else None
    except (ValueError, OSError) as error:
        parser.error(str(error))
    return arguments


def print_heading(arguments: argparse.Namespace) -> None:
    print(
        f"files: {len(arguments.instances)}, shuffles: {arguments.shuffles}, "
        f"time limit: {arguments.time_limit:g} s, jobs: {arguments.jobs}, "
        f"shift of the geometric mean: {arguments.shift:g} s"
    )
    if not all(each.peer for each in arguments.contestants) and (found := find_spec("chronosat")):
        print(f"Chronosat: {found.origin}")
    sys.stdout.flush()


def print_progress(run: Run, ended: int, arguments: argparse.Namespace) -> None:
    """Every run on a terminal; elsewhere only failures, so that a long race can be stopped."""
    if run.fault or sys.stderr.isatty():
        total = len(arguments.instances) * max(1, arguments.shuffles) * len(arguments.contestants)
        print(f"[{ended}/{total}] {report.describe(run)}", file=sys.stderr)


def print_tables(runs: Sequence[Run], arguments: argparse.Namespace) -> None:
    contestants = arguments.contestants
    # After an interruption, the last problems have not been tried by all.
    attempts = Counter(run.problem for run in runs)
    runs = [run for run in runs if attempts[run.problem] == len(contestants)]
    if not runs:
        return
    scores = {
        each: score(
            [run for run in runs if run.contestant == each], arguments.time_limit, arguments.shift
        )
        for each in contestants
    }
    if arguments.per_file:
        print(f"\n{report.per_file_table(runs, contestants)}")
    print(f"\n{report.score_table(scores)}")
    if len(contestants) > 1:
        print(f"\n{report.ratio_table(scores, arguments.baseline)}")


def print_verdict(runs: Sequence[Run]) -> None:
    doubtful = unconfirmed(runs)
    failed = [run for run in runs if run.fault]
    verified = sum(run.solved for run in runs) - len(doubtful)
    print(f"\n{verified} verified, {len(doubtful)} unconfirmed, {len(failed)} failed")
    for run in doubtful:
        print(f"UNCONFIRMED {report.describe(run)}")
    for run in failed:
        print(f"FAILED {report.describe(run)}")


def main(command_line: Sequence[str] | None = None) -> int:
    arguments = parse_arguments(command_line)
    print_heading(arguments)
    runs: list[Run] = []
    status = 0
    try:
        for run in race(
            arguments.instances,
            arguments.contestants,
            arguments.time_limit,
            shuffles=arguments.shuffles,
            jobs=arguments.jobs,
        ):
            runs.append(run)
            print_progress(run, len(runs), arguments)
            if arguments.log:
                arguments.log.append(run)
    except KeyboardInterrupt:
        print("The race was interrupted.", file=sys.stderr)
        status = 130
    except UnreadableFormula as error:
        print(f"The race stopped at {error}", file=sys.stderr)
        status = 2

    runs = cross_checked(runs)
    if arguments.log:
        arguments.log.revise(runs)
    print_tables(runs, arguments)
    print_verdict(runs)
    return 1 if any(run.fault for run in runs) else status


if __name__ == "__main__":
    sys.exit(main())
