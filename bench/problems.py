"""Races on files with constraints or an objective, which `chronosat compare` does not take.

Each run is a whole command, held to a limit in processor time. It is appended to the log, so the
same command resumes. Chronosat's models and costs are checked against the file, and all answers
against each other.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Timer
from typing import NamedTuple

from chronosat.compare.command_runs import launch
from chronosat.compare.commands import Command
from chronosat.compare.scores import par2

from .arguments import positive_integer, positive_number
from .report import table

OWN = "chronosat"
EARLY = 10  # seconds after which the cost so far is noted


class Run(NamedTuple):
    solver: str
    file: str
    answer: str
    cost: int | None  # of the best model
    seconds: float | None  # None unless it has settled the problem
    early_cost: int | None = None

    def cell(self) -> str:
        if self.seconds is not None:
            return f"{self.seconds:.2f} s"
        early = "" if self.early_cost in (None, self.cost) else f"{self.early_cost}, then "
        return "-" if self.cost is None else f"cost {early}{self.cost}"


def least_cost(output: str) -> int | None:
    return min(map(int, re.findall(r"^o (-?\d+)\n", output, re.MULTILINE)), default=None)


def run(solver: str, line: str, file: Path, limit: float) -> Run:
    command = Command(solver, line, {}, (*shlex.split(line), str(file)))
    with TemporaryDirectory() as folder:
        output, early = Path(folder, "output"), []
        timer = Timer(EARLY, lambda: early.append(least_cost(output.read_text())))
        timer.start()
        try:
            usage = launch(command, Path(folder), limit)
        finally:
            timer.cancel()
            timer.join()
        text = output.read_text()
        cost = least_cost(text)
        answer = "".join(re.findall(r"^s (.*)", text, re.MULTILINE)) or "UNKNOWN"
        settled = answer != "UNKNOWN" and not (cost is not None and answer == "SATISFIABLE")
        if solver == OWN and answer in ("SATISFIABLE", "OPTIMUM FOUND"):
            check = [sys.executable, "-m", OWN, "check", str(file), "--model", str(output)]
            subprocess.run(check, check=True, stdout=subprocess.DEVNULL)
    seconds = usage.seconds if settled and usage.seconds <= limit else None
    return Run(solver, file.name, answer, cost, seconds, early[0] if early else cost)


def disagreements(runs: Sequence[Run]) -> Iterator[str]:
    """Among the runs on one file."""
    least = min((each.cost for each in runs if each.cost is not None), default=inf)
    has_model = least < inf or any(each.answer == "SATISFIABLE" for each in runs)
    for each in runs:
        if each.answer == "UNSATISFIABLE" and has_model:
            yield f"{each.file}: {each.solver} finds no model, but another does"
        if each.answer == "OPTIMUM FOUND" and each.cost != least:
            yield f"{each.file}: {each.solver} proves {each.cost}, but another finds {least}"


def leads_early(row: Sequence[Run]) -> list[bool]:
    """For each run on one file, whether its early cost is the least."""
    costs = [inf if each.early_cost is None else each.early_cost for each in row]
    return [cost == min(costs) < inf for cost in costs]


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.problems", description=__doc__)
    add = parser.add_argument
    add("files", nargs="+", type=Path)
    add(
        "--rival",
        action="append",
        default=[],
        help="its name and flags, as bench.rivals takes them",
    )
    add("--time-limit", type=positive_number, default=60)
    add("--jobs", type=positive_integer, default=1)
    add("--log", type=Path, required=True)
    given = parser.parse_args(words)
    python = shlex.quote(sys.executable)
    lines = {OWN: f"{python} -m {OWN} -q"}
    lines |= {rival.split()[0]: f"{python} -m bench.rivals {rival}" for rival in given.rival}
    logged = given.log.read_text().splitlines() if given.log.exists() else []
    runs = {(each[0], each[1]): Run(*each) for each in map(json.loads, logged)}

    def complete(solver: str, file: Path) -> None:
        if (solver, file.name) not in runs:
            runs[solver, file.name] = run(solver, lines[solver], file, given.time_limit)
            with given.log.open("a") as log:
                log.write(json.dumps(runs[solver, file.name]) + "\n")

    with ThreadPoolExecutor(given.jobs) as pool:
        for task in [pool.submit(complete, name, file) for file in given.files for name in lines]:
            task.result()
    rows = [[runs[solver, file.name] for solver in lines] for file in given.files]
    solved = [row for row in rows if any(each.seconds is not None for each in row)]
    columns = [[row[index].seconds for row in solved] for index in range(len(lines))]
    cells = [[row[0].file, *map(Run.cell, row)] for row in rows]
    cells.append(["solved", *(str(len(each) - each.count(None)) for each in columns)])
    cells.append(
        ["PAR-2 where any solves", *(f"{par2(each, given.time_limit):.1f} s" for each in columns)]
    )
    scores = [par2([row[at].seconds for row in rows], given.time_limit) for at in range(len(lines))]
    cells.append(["PAR-2 on all", *(f"{score:.1f} s" for score in scores)])
    if leads := [leads_early(row) for row in rows if row[0].seconds is None]:
        title = f"least cost after {EARLY} s, of {sum(map(any, leads))} left open"
        cells.append([title, *(str(sum(column)) for column in zip(*leads, strict=True))])
    print(table(["file", *lines], cells))
    if faults := [fault for row in rows for fault in disagreements(row)]:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
