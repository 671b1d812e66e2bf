"""The CSV file: a row for each finished run, from which a comparison resumes."""

import csv
import io
import os
from collections.abc import Iterable

from ..result import Result
from ..solver import Solver
from .runs import Run, Task

_TASK_COLUMNS = ("file", "checksum", "shuffle", "options", "time_limit")
_RUN_COLUMNS = ("configuration", "result", "variables", "clauses", "total_seconds")


class LogError(Exception):
    """The file is not one that a comparison may add to. It has not been changed."""


class Log:
    """Rows are only ever added. Those of other files, options or limits stay, unused."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._statistics = list(Solver().stats)
        self._columns = [*_TASK_COLUMNS, *_RUN_COLUMNS, *self._statistics]
        self._runs: dict[tuple[str, ...], Run] = {}
        if os.path.exists(path):
            self._resume()
        else:
            self._append(_line(self._columns))

    def find(self, task: Task) -> Run | None:
        return self._runs.get(tuple(map(str, _identity(task))))

    def add(self, task: Task, run: Run) -> None:
        name = task.configuration.name
        cells = [name, run.result.name, run.variables, run.clauses, run.total_seconds]
        statistics = [run.statistics[statistic] for statistic in self._statistics]
        self._append(_line([*_identity(task), *cells, *statistics]))

    def _resume(self) -> None:
        if not os.path.isfile(self._path):
            raise LogError(f"will not write to {self._path}: it is not a regular file")
        header = _line(self._columns)
        with open(self._path, "rb") as file:
            first = file.readline(len(header))
            if not header.startswith(first):
                raise LogError(
                    f"will not write to {self._path}: "
                    "it is not a CSV file from this version of chronosat compare"
                )
            *lines, unfinished = file.read().split(b"\n")
            size = file.tell()
        for number, line in enumerate(lines, 2):
            try:
                self._remember(line)
            except (ValueError, KeyError, csv.Error) as error:
                raise LogError(f"{self._path}, line {number}: the row is damaged") from error
        if first != header:
            self._append(header[len(first) :])
        elif unfinished:
            os.truncate(self._path, size - len(unfinished))

    def _remember(self, line: bytes) -> None:
        if line.strip():
            row = dict(zip(self._columns, next(csv.reader([line.decode()])), strict=True))
            self._runs[tuple(row[column] for column in _TASK_COLUMNS)] = Run(
                Result[row["result"]],
                int(row["variables"]),
                int(row["clauses"]),
                float(row["total_seconds"]),
                {statistic: float(row[statistic]) for statistic in self._statistics},
            )

    def _append(self, line: bytes) -> None:
        try:
            with open(self._path, "ab") as file:
                file.write(line)
        except OSError as error:
            error.filename = self._path
            raise


def _identity(task: Task) -> list[object]:
    """The cells that decide whether a row stands for `task`.

    The path is absolute, so no spreadsheet takes it for a formula. Escapes keep it on one line.
    """
    path, checksum, shuffle = task.problem
    file = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in path)
    return [file, checksum, shuffle, task.configuration.settings, float(task.time_limit)]


def _line(cells: Iterable[object]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerow(cells)
    return text.getvalue().encode()
