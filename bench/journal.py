"""A log of runs, from which a race resumes."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from threading import Lock
from typing import Any


class Journal:
    """One line of JSON for each run. Of two lines with one key, the later holds."""

    def __init__(self, path: Path) -> None:
        self.path = path
        path.parent.mkdir(parents=True, exist_ok=True)
        lines = path.read_text().splitlines() if path.exists() else []
        self.logged = {tuple(key): fields for key, fields in map(json.loads, lines)}
        self.writing = Lock()

    def get(self, key: Sequence[object]) -> Mapping[str, Any] | None:
        return self.logged.get(tuple(key))

    def add(self, key: Sequence[object], fields: Mapping[str, Any]) -> None:
        with self.writing, self.path.open("a") as file:
            self.logged[tuple(key)] = fields
            file.write(json.dumps([key, fields]) + "\n")
