"""Model counting: the race with Ganak, clicks on compiled feature models, and the strategies.

Each run has a process of its own. Its time is the processor time from the parsed clauses to the
count. Runs are appended to the log, so the same command resumes. Counts that differ, and crashes,
are listed at the end and fail the command.
"""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

from chronosat.compare.problems import find_problems

from ..arguments import positive_integer, positive_number
from . import clicks, race, strategies
from .runs import Log

PARTS = ("race", "clicks", "strategies")


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.counting", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="+", help="files, or folders of them")
    add("--part", action="append", choices=PARTS, help="may be repeated; by default race, clicks")
    add("--log", type=Path, default=Path("build/counting.jsonl"))
    add("--time-limit", type=positive_number, default=60)
    add("--jobs", type=positive_integer, default=1)
    add("--label", default="", help="a new label redoes Chronosat's runs, and keeps Ganak's")
    add("--options", type=json.loads, default={}, help="Chronosat's options, as a JSON object")
    add("--shuffles", type=positive_integer, default=0, help="strategies: copies beside each file")
    add("--strategy-limit", type=positive_number, help="strategies: a time limit of their own")
    add(
        "--within",
        type=positive_number,
        metavar="SECONDS",
        help="strategies: only the files that Chronosat counts that fast in the race",
    )
    given = parser.parse_args(words)
    files = [Path(each.path) for each in find_problems(given.paths, None, 0, parser.error)]
    log = Log(given.log, given.jobs, given.label, given.options)
    parts = given.part or PARTS[:2]
    if "race" in parts:
        print(race.report(log, files, given.time_limit), end="\n\n", flush=True)
    if "clicks" in parts:
        print(clicks.report(log, files, given.time_limit), end="\n\n", flush=True)
    if "strategies" in parts:
        if given.within:
            files = race.solved_within(log, files, given.within)
        limit = given.strategy_limit or given.time_limit
        print(strategies.report(log, files, given.shuffles, limit), end="\n\n", flush=True)
    if faults := [*log.faults()]:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
