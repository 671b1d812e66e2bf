"""Times loading large files beside the `cadical` command: `python -m bench.loading`.

Each file ends in two units that clash, so a solver stores it all and has nothing to search.
"""

import argparse
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from .arguments import positive_integer
from .generated import FAMILIES, write_dimacs
from .report import table
from .startup import chronosat_command

UNSATISFIABLE = 20
# Started straight from here, a child would inherit this process's peak memory.
MEASURE = """
import os, subprocess, sys
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


class Load(NamedTuple):
    seconds: float  # of the processor, start-up included
    mebibytes: float


def load(command: Sequence[str], path: Path) -> Load:
    output = subprocess.check_output([sys.executable, "-c", MEASURE, *command, "-q", path])
    status, seconds, mebibytes = map(float, output.split())
    if status != UNSATISFIABLE:
        sys.exit(f"{command[0]} ended with status {status:.0f}")
    return Load(seconds, mebibytes)


def race(family: str, clauses: int, repeats: int, folder: Path) -> tuple[Load, Load]:
    """The best of each, taken in turns."""
    path, literals = folder / "formula.cnf", FAMILIES[family](clauses)
    last = abs(literals).max() + 1
    write_dimacs(np.append(literals, [last, 0, -last, 0]), path)
    rounds = [(load(chronosat_command(), path), load(["cadical"], path)) for _ in range(repeats)]
    own, peers = zip(*rounds, strict=True)
    return min(own), min(peers)


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.loading", description=__doc__)
    parser.add_argument("--clauses", type=positive_integer, default=10**6, help="and ten times it")
    parser.add_argument("--repeats", type=positive_integer, default=2)
    options = parser.parse_args(words)
    if shutil.which("cadical") is None:
        parser.error("this needs the cadical command, as in Debian's package of that name")
    rows = []
    with TemporaryDirectory() as folder:
        for family in FAMILIES:
            earlier = None
            for clauses in (options.clauses, 10 * options.clauses):
                own, peer = race(family, clauses, options.repeats, Path(folder))
                times = own.seconds, peer.seconds, own.seconds / peer.seconds
                growth = " / ".join(
                    f"{a / b:.1f}" for a, b in zip(own, earlier or (), strict=False)
                )
                memory = f"{own.mebibytes:.0f}", f"{peer.mebibytes:.0f}"
                rows.append([family, f"{clauses:,}", *(f"{t:.2f}" for t in times), *memory, growth])
                earlier = own
    titles = ["chronosat, s", "cadical, s", "ratio", "chronosat, MiB", "cadical, MiB"]
    print(table(["formula", "clauses", *titles, "growth of time / memory"], rows))


if __name__ == "__main__":
    main()
