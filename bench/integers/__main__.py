"""Races Chronosat, OR-Tools with one worker, Exact and Pindakaas on integer models in CPMpy.

Each run has a process of its own. Its time is the processor time from the model to the answer,
translation included. Pindakaas takes no objective, so a loop tightens a bound in one incremental
solver. Runs are appended to the log, so the same command resumes. Wrong solutions, answers that
contradict each other, and crashes are listed at the end and fail the command.
"""

import argparse
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..arguments import positive_integer, positive_number
from ..journal import Journal
from . import tables
from .models import Instance
from .runs import Run, faults, perform
from .sets import SETS, selected
from .solvers import MODULES, OWN


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.integers", description=__doc__)
    add = parser.add_argument
    add("--set", choices=SETS, default="classic")
    add("--models", nargs="+", help="families of the set, or any FAMILY-SIZE-SEED")
    add("--solvers", nargs="+", choices=MODULES, default=[*MODULES], help="which to run")
    add("--time-limit", type=positive_number, default=60)
    add("--memory", type=positive_number, default=6, help="a run's address space, in GiB")
    add("--workers", "--jobs", type=positive_integer, default=1, help="runs at a time")
    add("--log", type=Path, default=Path("build/integers.jsonl"))
    add("--label", default="", help="a new label redoes Chronosat's runs, and keeps the rivals'")
    add("--details", action="store_true", help="also print each run's times")
    given = parser.parse_args(words)
    instances = SETS[given.set]
    if given.models:
        try:
            instances = [each for word in given.models for each in selected(instances, word)]
        except ValueError as error:
            parser.error(str(error))
    journal = Journal(given.log)

    def key(instance: Instance, solver: str) -> list[object]:
        return [instance.name, solver, given.time_limit, given.label * (solver == OWN)]

    def logged(instance: Instance) -> dict[str, Run]:
        """Also of the solvers that were not asked for, so that all answers are compared."""
        found = {solver: journal.get(key(instance, solver)) for solver in MODULES}
        return {solver: Run(**fields) for solver, fields in found.items() if fields}

    def complete(instance: Instance, solver: str) -> None:
        run = logged(instance).get(solver)
        if run is None or run.fault:
            run = perform(instance, solver, given.time_limit, given.memory)
            journal.add(key(instance, solver), run._asdict())
            print(f"{instance.name}, {solver}: {tables.cell(run)}", file=sys.stderr)

    with ThreadPoolExecutor(given.workers) as pool:
        tasks = [pool.submit(complete, each, name) for each in instances for name in given.solvers]
        try:
            for task in tasks:
                task.result()
        finally:
            pool.shutdown(cancel_futures=True)
    rows = {instance.name: logged(instance) for instance in instances}
    if given.details:
        print(tables.details(rows), end="\n\n")
    solvers = [solver for solver in MODULES if any(solver in row for row in rows.values())]
    print(tables.outcome(rows, solvers, given.time_limit))
    if found := [fault for each in instances for fault in faults(each, rows[each.name])]:
        raise SystemExit("\n".join(found))


if __name__ == "__main__":
    main()
