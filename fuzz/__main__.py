"""Run seeded random cases with the invariants on, and shrink the first that fails."""

import argparse
import os
import shlex
import shutil
import sys
from contextlib import closing
from functools import partial
from pathlib import Path

from chronosat.options import PROOF_FORMATS

from .campaign import Kind, run_campaign
from .cases import Case
from .constrained import Constrained
from .counting import Counting
from .integers import Integers
from .ipasir import ThroughIpasir
from .judge import run_case
from .linear import LinearPrograms
from .mixed import Mixed
from .programs import Programs
from .proofs import OutsideChecker
from .readers import Readers
from .scripted import Scripted
from .stateful import Stateful
from .structured import Structured
from .symmetric import Symmetric
from .threaded import Threaded
from .whole import Whole
from .workers import Failure, Worker

KINDS: dict[str, Kind] = {
    "scripted": Scripted(),
    "stateful": Stateful(),
    "readers": Readers(),
    "structured": Structured(),
    "symmetric": Symmetric(),
    "constrained": Constrained(),
    "whole": Whole(),
    "linear": LinearPrograms(),
    "programs": Programs(),
    "mixed": Mixed(),
    "counting": Counting(),
    "threaded": Threaded(),
    "integers": Integers(),
    "ipasir": ThroughIpasir(),
}
SCRIPTED_FOR_EACH_FILE = 4
SCRIPTED_FOR_EACH_STATEFUL = 400  # a stateful case takes as long as many scripted ones
SCRIPTED_FOR_EACH_STRUCTURED = 100
SCRIPTED_FOR_EACH_SYMMETRIC = 10
FEWEST_STRUCTURED = 300  # in fewer, a counter may stay zero by chance
FEWEST_FILES = 1500


def main(words: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m fuzz",
        description=__doc__,
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("--cases", metavar="N", type=int, default=100_000, help="how many cases to run")
    add("--seed", metavar="S", type=int, default=0, help="with its number, it determines a case")
    add("--first", metavar="N", type=int, default=0, help="the number of the first case")
    add("--jobs", metavar="J", type=int, default=os.cpu_count() or 1, help="worker processes")
    add("--kind", choices=KINDS, help="run only this kind, in place of a mix")
    add("--patience", metavar="T", type=float, default=10, help="seconds until a case is a hang")
    add("--output", metavar="DIR", type=Path, default="build/fuzz", help="where failures go")
    add("--replay", metavar="FILE", type=Path, help="run one saved case instead")
    add(
        "--checker",
        nargs=2,
        action="append",
        metavar=("FORMATS", "COMMAND"),
        help="also have COMMAND check a structured, symmetric or threaded run's refutations "
        "in these formats, which commas separate; may be repeated",
    )
    given = parser.parse_args(words)
    if min(given.cases, given.jobs, given.patience) <= 0:
        parser.error("--cases, --jobs and --patience must be positive")
    try:
        checkers = tuple(_read_checker(*pair) for pair in given.checker or ())
    except ValueError as error:
        parser.error(f"--checker: {error}")
    if checkers and given.kind not in ("structured", "symmetric", "threaded"):
        parser.error("--checker needs --kind structured, symmetric or threaded")
    kinds = KINDS | {kind.name: kind(checkers) for kind in (Structured, Symmetric, Threaded)}

    if given.replay is not None:
        try:
            case = Case.from_text(given.replay.read_text())
        except (OSError, ValueError, KeyError, TypeError) as error:
            parser.error(f"cannot read a case from {given.replay}: {error}")
        return 0 if _replay(case, given.patience) else 1
    mix = {
        "scripted": given.cases,
        "stateful": given.cases // SCRIPTED_FOR_EACH_STATEFUL,
    }
    if (files := given.cases // SCRIPTED_FOR_EACH_FILE) >= FEWEST_FILES:
        mix["readers"] = files
    if (symmetric := given.cases // SCRIPTED_FOR_EACH_SYMMETRIC) >= FEWEST_STRUCTURED:
        mix["symmetric"] = mix["constrained"] = mix["whole"] = mix["mixed"] = symmetric
        mix["linear"] = mix["programs"] = mix["counting"] = mix["threaded"] = symmetric // 2
    if (structured := given.cases // SCRIPTED_FOR_EACH_STRUCTURED) >= FEWEST_STRUCTURED:
        mix["structured"] = mix["integers"] = mix["ipasir"] = structured
    for name, cases in ({given.kind: given.cases} if given.kind else mix).items():
        numbers = range(given.first, given.first + cases)
        if numbers and not run_campaign(
            kinds[name], given.seed, numbers, given.jobs, given.patience, given.output
        ):
            return 1
    return 0


def _read_checker(formats: str, command: str) -> OutsideChecker:
    checker = OutsideChecker(tuple(formats.split(",")), command)
    if not set(checker.formats) <= set(PROOF_FORMATS):
        raise ValueError(f"the formats must be among {', '.join(PROOF_FORMATS)}, not {formats!r}")
    if not (words := shlex.split(command)) or shutil.which(words[0]) is None:
        raise ValueError(f"cannot run {command!r}")
    return checker


def _replay(case: Case, patience: float) -> bool:
    with closing(Worker(patience)) as worker:
        outcome = worker.run(partial(run_case, case))
    print((outcome.detail or outcome.symptom) if isinstance(outcome, Failure) else "passed")
    return not isinstance(outcome, Failure)


if __name__ == "__main__":
    sys.exit(main())
