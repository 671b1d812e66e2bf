"""Measures how much longer the `chronosat` command takes on a tiny file than Python to start."""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from .arguments import positive_integer

TARGET_MILLISECONDS = 50
TINY_FORMULA = "p cnf 3 3\n1 2 0\n-1 2 0\n-2 3 0\n"
SATISFIABLE = 10

# An installed package has its bytecode cached, so let a checkout cache its own.
ENVIRONMENT = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}


def chronosat_command() -> list[str]:
    """The script installed beside this Python. Without it `-m`, which costs a little more."""
    script = shutil.which("chronosat", path=sysconfig.get_path("scripts"))
    return [script] if script else [sys.executable, "-m", "chronosat"]


def milliseconds(command: Sequence[str], expected_status: int) -> float:
    start = time.perf_counter()
    ended = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True)
    elapsed = time.perf_counter() - start
    if ended.returncode != expected_status:
        sys.exit(f"{' '.join(command)} ended with status {ended.returncode}\n{ended.stderr}")
    return 1000 * elapsed


def median_milliseconds(command: Sequence[str], repeats: int) -> tuple[float, float]:
    """Of bare Python and of `command`, taken in turns so that drift falls on both alike."""
    rounds = [
        (milliseconds([sys.executable, "-c", "pass"], 0), milliseconds(command, SATISFIABLE))
        for _ in range(1 + repeats)
    ]
    bare, full = zip(*rounds[1:], strict=True)  # The first round only fills the caches.
    return median(bare), median(full)


def main(command_line: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m bench.startup",
        description=__doc__,
        epilog=f"The exit status is 1 if the difference is above {TARGET_MILLISECONDS} ms.",
    )
    parser.add_argument(
        "--repeats", type=positive_integer, default=31, metavar="N", help="default: %(default)s"
    )
    repeats = parser.parse_args(command_line).repeats

    command = chronosat_command()
    with tempfile.TemporaryDirectory() as folder:
        formula = Path(folder, "tiny.cnf")
        formula.write_text(TINY_FORMULA)
        bare, full = median_milliseconds([*command, str(formula)], repeats)

    met = full - bare <= TARGET_MILLISECONDS
    print(f"Medians of {repeats} runs of {' '.join(command)}")
    print(f"bare Python {bare:6.1f} ms")
    print(f"chronosat   {full:6.1f} ms")
    print(f"difference  {full - bare:6.1f} ms")
    print(f"The target of {TARGET_MILLISECONDS} ms is {'met' if met else 'MISSED'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
