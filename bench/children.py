"""Runs a module in a process of its own, and collects the lines of JSON that it prints."""

import json
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from chronosat.compare.command_runs import launch
from chronosat.compare.commands import Command


class Told(NamedTuple):
    lines: list[dict[str, Any]]
    errors: str
    crash: str  # empty if the process ended by itself, or at its timer's signal

    def fields(self) -> dict[str, Any]:
        """Of two lines with the same field, the later holds."""
        return {name: value for line in self.lines for name, value in line.items()}


def run_child(module: str, order: Sequence[object], limit: float) -> Told:
    """The module's one argument is `order` as JSON."""
    command = Command(module, "", {}, (sys.executable, "-m", module, json.dumps(order)))
    with TemporaryDirectory() as folder:
        usage = launch(command, Path(folder), limit)
        output, errors = (Path(folder, name).read_text() for name in ("output", "errors"))
    lines = [line for line in output.splitlines() if line[:1] + line[-1:] == "{}"]  # rivals print
    crash = " ".join([f"status {usage.status}", *errors.splitlines()[-1:]])
    return Told(
        [*map(json.loads, lines)], errors, crash * (usage.status not in (0, -signal.SIGPROF))
    )
