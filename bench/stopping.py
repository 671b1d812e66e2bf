"""Measures how long Ctrl-C waits on large formulas: `python -m bench.stopping`.

A timer's signal stands in for it, at random moments of a run that adds and simplifies a formula.
"""

import argparse
import signal
import time
from collections.abc import Callable, Sequence
from random import Random

from chronosat import Solver

from .arguments import positive_integer, positive_number
from .generated import FAMILIES, random_3sat
from .report import table

TARGET_SECONDS = 0.2


def wait_for_stop(work: Callable[[], object], delay: float) -> float:
    """0 if the work ends first."""
    due = time.monotonic() + delay
    try:
        signal.setitimer(signal.ITIMER_REAL, delay)
        work()
        signal.setitimer(signal.ITIMER_REAL, 0)
    except KeyboardInterrupt:
        return time.monotonic() - due
    return 0


def waits(family: str, clauses: int, seconds: float) -> tuple[list[float], list[float]]:
    rng, literals = Random(1), FAMILIES[family](clauses)
    adding = []
    for _ in range(10):
        with Solver() as solver:
            delay = rng.uniform(1e-3, clauses * 2e-7)
            adding.append(wait_for_stop(lambda: solver.add_clauses(literals), delay))
    solving = []
    with Solver(literals, simplify_interval=1, rephase_interval=50, lucky=False) as solver:
        solver.add_clauses(random_3sat(4300, ratio=4.3))  # so that there is a search
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            solving.append(wait_for_stop(solver.solve, rng.uniform(1e-3, clauses * 5e-7)))
    return adding, solving


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.stopping", description=__doc__)
    parser.add_argument("--clauses", type=positive_integer, nargs="+", default=[10**6, 10**7])
    parser.add_argument("--seconds", type=positive_number, default=15, help="of search, for each")
    options = parser.parse_args(words)
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    rows = []
    for clauses in options.clauses:
        for family in FAMILIES:
            adding, solving = waits(family, clauses, options.seconds)
            longest = (f"{max(each):.3f}" for each in (adding, solving))
            rows.append([family, f"{clauses:,}", *longest, str(len(solving))])
    print(table(["formula", "clauses", "adding, s", "solving, s", "stops while solving"], rows))
    print(f"The longest waits. The target is {TARGET_SECONDS} s.")


if __name__ == "__main__":
    main()
