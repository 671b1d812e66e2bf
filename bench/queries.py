"""Replays recorded incremental use through the Python API, beside PySAT's solvers.

    python -m bench.queries FOLDER --solvers lscb,minisat22,cadical195 --families ic3,lex

A stream is an iCNF file, named FAMILY-*.icnf[.xz], beside FAMILY-*.answers with an S or U for each
query. Every contestant gets the same lists, one `add_clause` or `solve` call a line.
"""

import argparse
import lzma
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from pysat.solvers import Solver as PeerSolver

from chronosat import Solver

from .arguments import positive_integer
from .contestants import Contestant, parse_contestants
from .report import table

Call = tuple[bool, list[int]]  # whether it is a query, and its literals
Tally = Counter[str]


def read_stream(path: Path) -> list[Call]:
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt") as file:
        lines = [line.split() for line in file if line.strip() and line[0] not in "pc"]
    return [(words[0] == "a", [*map(int, words[words[0] == "a" : -1])]) for words in lines]


def replay(calls: Sequence[Call], contestant: Contestant) -> tuple[str, Tally]:
    answers = []
    start = time.perf_counter()
    solver: Any = PeerSolver(contestant.peer) if contestant.peer else Solver(**contestant.options)
    with solver:
        for is_query, literals in calls:
            if is_query:
                answers.append("S" if solver.solve(literals) else "U")
            else:
                solver.add_clause(literals)
        seconds = time.perf_counter() - start
        stats = solver.accum_stats() if contestant.peer else solver.stats
    counts = {name: stats.get(name, 0) for name in ("propagations", "reimplications")}
    return "".join(answers), Counter(seconds=seconds, **counts)


def race_on(path: Path, contestants: Sequence[Contestant]) -> dict[str, Tally]:
    calls = read_stream(path)
    expected = path.with_name(path.name.split(".icnf")[0] + ".answers").read_text().strip()
    tallies = {}
    for contestant in contestants:
        answers, tallies[contestant.name] = replay(calls, contestant)
        if answers != expected:
            raise SystemExit(f"WRONG ANSWER from {contestant.name} on {path}")
    return tallies


def summary(title: str, tallies: dict[str, Tally], contestants: Sequence[Contestant]) -> str:
    peers = [tallies[each.name]["seconds"] for each in contestants if each.peer]
    rows = [
        [
            name,
            f"{tally['seconds']:.3f}",
            f"{tally['seconds'] / min(peers):.3f}" if peers else "-",
            f"{tally['propagations']:,}",
            f"{tally['reimplications']:,}",
        ]
        for name, tally in tallies.items()
    ]
    return table([title, "seconds", "to the fastest peer", "propagations", "reimplications"], rows)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--solvers",
        type=parse_contestants,
        default="lscb,minisat22,glucose42,cadical195,cadical300",
    )
    parser.add_argument("--families", default="ic3,lex,bmc")
    parser.add_argument("--jobs", type=positive_integer, default=1, help="streams at a time")
    parser.add_argument("--per-file", action="store_true")
    options = parser.parse_args(arguments)

    for family in options.families.split(","):
        paths = sorted(options.folder.glob(f"{family}-*.icnf*"))
        if not paths:
            sys.exit(f"no {family}-*.icnf streams in {options.folder}")
        totals: dict[str, Tally] = defaultdict(Counter)
        with ProcessPoolExecutor(options.jobs) as pool:
            results = pool.map(partial(race_on, contestants=options.solvers), paths)
            for path, tallies in zip(paths, results, strict=True):
                if options.per_file:
                    print(path.name, *(f"{tally['seconds']:.3f}" for tally in tallies.values()))
                for name, tally in tallies.items():
                    totals[name].update(tally)
        print(summary(f"{family}-*", totals, options.solvers), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
