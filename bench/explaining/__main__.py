"""Races backbones, one minimal core, and the listing of cores and corrections against PySAT.

The backbone is of the files named fm-*, and the other parts take the rest, which must have no
model. Each run has a process of its own. Its time is the processor time from lists of clauses to
the answer. PySAT's figure is that of its best variant on the file. Runs are appended to the log,
so the same command resumes. Wrong or different answers, and crashes, fail the command.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

from ..arguments import positive_number
from ..journal import Journal
from .questions import BACKBONE, LISTINGS, PARTS
from .runs import OWN, Heat
from .tables import report
from .variants import ALL, USUAL


def files_in(path: Path) -> list[Path]:
    """A folder with feature models stands for these alone."""
    if not path.is_dir():
        return [path]
    return sorted(path.glob("fm-*cnf*")) or sorted(path.glob("*cnf*"))


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.explaining", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="+", type=Path, help="files, or folders of them")
    add("--part", action="append", choices=PARTS, help="may be repeated; by default all")
    add("--only", choices=("ours", "rivals"), help="the other side comes from the log")
    add("--all-variants", action="store_true", help="also those of PySAT that were plainly slower")
    add("--time-limit", type=positive_number, default=60, help="for a backbone, or one core")
    add("--listing-limit", type=positive_number, default=10)
    add("--log", type=Path, default=Path("build/explaining.jsonl"))
    add("--label", default="", help="a new label redoes Chronosat's runs, and keeps PySAT's")
    given = parser.parse_args(words)
    for path in given.paths:
        if not path.exists() or not files_in(path):
            parser.error(f"no formula at {path}")
    files = [file for path in given.paths for file in files_in(path)]
    journal, faults = Journal(given.log), []
    for part in given.part or PARTS:
        limit = given.listing_limit if part in LISTINGS else given.time_limit
        chosen = [file for file in files if file.name.startswith("fm-") == (part == BACKBONE)]
        heats = [Heat(journal, part, file, limit, given.label) for file in chosen]
        for heat in heats:
            heat.enter(USUAL[part], given.only != "ours")
            others = [each for each in ALL[part] if each not in USUAL[part]]
            heat.enter(others, given.only != "ours" and given.all_variants)
            heat.enter([OWN], given.only != "rivals")
            faults += heat.faults()
        if heats:
            print(report(part, heats), end="\n\n", flush=True)
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
