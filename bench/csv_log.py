"""A CSV file with a row for each run, complete at every moment in case the race is cut short."""

import csv
from collections.abc import Iterable
from pathlib import Path

from .runs import Run


class CsvLog:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows: list[dict[str, object]] = []
        self.columns: list[str] = []
        path.write_text("")

    def append(self, run: Run) -> None:
        row = _row(run)
        self.rows.append(row)
        # Solvers name their own statistics, so a later run can widen the header.
        new_columns = [column for column in row if column not in self.columns]
        self.columns += new_columns
        if new_columns:
            self._write("w", self.rows)
        else:
            self._write("a", [row])

    def revise(self, runs: Iterable[Run]) -> None:
        """Writes the runs again, with the faults that only comparing them has shown."""
        self.rows = [_row(run) for run in runs]
        self._write("w", self.rows)

    def _write(self, mode: str, rows: list[dict[str, object]]) -> None:
        with self.path.open(mode, newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, self.columns, lineterminator="\n")
            if mode == "w":
                writer.writeheader()
            writer.writerows(rows)


def _row(run: Run) -> dict[str, object]:
    measurement = run.measurement
    return {
        "file": run.problem.instance.path,
        "shuffle": run.problem.shuffle,
        "contestant": run.contestant.name,
        "answer": measurement.answer.value,
        "fault": run.fault and run.fault.splitlines()[0],
        "total_seconds": measurement.seconds,
        "solve_seconds": measurement.solve_seconds,
        "cpu_seconds": measurement.cpu_seconds,
        "peak_memory_bytes": measurement.memory_bytes,
        **measurement.statistics,
    }
