"""Finds the files of a benchmark, and what is known of their answers."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .formulas import DECOMPRESSORS

ANSWER_TABLE = "instances.tsv"

_FILE_ENDINGS = tuple(".cnf" + compression for compression in ("", *DECOMPRESSORS))
_SATLIB_NAME = re.compile(r"(u?uf)\d+-\d+\.cnf")


@dataclass(frozen=True)
class Instance:
    path: Path
    satisfiable: bool | None  # None when nobody has told us


def find_instances(paths: Iterable[Path]) -> list[Instance]:
    """The given files and the CNF files anywhere below the given folders, each once."""
    files = dict.fromkeys(file for path in paths for file in _files_at(path))
    return [Instance(file, known_answer(file)) for file in files]


def evenly_spaced(instances: Sequence[Instance], count: int) -> list[Instance]:
    count = min(count, len(instances))
    return [instances[step * len(instances) // count] for step in range(count)]


def known_answer(file: Path) -> bool | None:
    """Whether `file` is satisfiable, by the nearest table that lists it or by SATLIB's naming."""
    file = file.resolve()
    for folder in file.parents:
        answers = _answers_listed_in(folder)
        if file in answers:
            return answers[file]
    satlib = _SATLIB_NAME.match(file.name)
    return satlib[1] == "uf" if satlib else None


def _files_at(path: Path) -> list[Path]:
    if path.is_file():
        return [path]
    files = sorted(file for file in path.rglob("*") if file.name.endswith(_FILE_ENDINGS))
    if not files:
        raise FileNotFoundError(f"no CNF files at {path}")
    return files


@cache
def _answers_listed_in(folder: Path) -> dict[Path, bool]:
    """Reads the columns `file`, relative to the table, and `answer`."""
    table = folder / ANSWER_TABLE
    if not table.is_file():
        return {}
    rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines(), delimiter="\t")
    return {
        (folder / row["file"]).resolve(): row["answer"] == "SAT"
        for row in rows
        if row["answer"] in ("SAT", "UNSAT")
    }
