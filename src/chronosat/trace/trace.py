"""A recorded search, and the forms in which it can be saved."""

from __future__ import annotations

import os
from html import escape
from operator import index
from pathlib import Path

from ..formats.sources import Source, name_of, open_chunks
from . import storage
from .figure import draw
from .html import to_html
from .model import Recording, Run
from .svg import to_svg
from .tikz import to_tikz

SUFFIXES = (".html", ".svg", ".tex", ".json")


class Trace:
    """One or more runs on one formula. In a notebook it shows itself as the interactive page.

    A `step` counts from 0, the state before the search. A run that has fewer shows its last.
    """

    def __init__(self, recording: Recording) -> None:
        self.recording = recording

    @classmethod
    def load(cls, source: Source) -> Trace:
        """Read a trace that was saved as JSON, or raise `FormatError`."""
        with open_chunks(source) as chunks:
            return cls(storage.decode(b"".join(chunks), name_of(source)))

    @property
    def runs(self) -> tuple[Run, ...]:
        return self.recording.runs

    def to_json(self) -> str:
        return storage.encode(self.recording)

    def to_html(self, step: int | None = None) -> str:
        """One page that needs no network. It opens at `step`, by default the start."""
        return to_html(self.recording, self._checked(step or 0))

    def to_svg(self, step: int | None = None) -> str:
        """A picture of `step`, by default the first run's first conflict."""
        return to_svg(draw(self.recording, self._pictured(step)))

    def to_tikz(self, step: int | None = None) -> str:
        """The same picture as a LaTeX document."""
        return to_tikz(draw(self.recording, self._pictured(step)))

    def save(self, path: str | os.PathLike[str], step: int | None = None) -> None:
        """Write the form that the suffix of `path` names."""
        suffix = checked_suffix(path, step)
        if suffix == ".json":
            text = self.to_json() + "\n"
        else:
            text = {".html": self.to_html, ".svg": self.to_svg, ".tex": self.to_tikz}[suffix](step)
        Path(path).write_text(text, encoding="utf-8")

    def _checked(self, step: int) -> int:
        last = max(len(run.steps) for run in self.runs) - 1
        if not 0 <= index(step) <= last:
            raise ValueError(f"there is no step {step}: the trace has steps 0 to {last}")
        return index(step)

    def _pictured(self, step: int | None) -> int:
        if step is not None:
            return self._checked(step)
        events = [each.event for each in self.runs[0].steps]
        return events.index("conflict") if "conflict" in events else len(events) - 1

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and keys apart from the notebook's.
        return (
            '<iframe title="Chronosat trace" sandbox="allow-scripts" '
            f'style="width:100%;height:760px;border:0" srcdoc="{escape(self.to_html())}"></iframe>'
        )

    def __repr__(self) -> str:
        runs = "; ".join(
            f"{run.name}: {run.result} at step {len(run.steps) - 1}" for run in self.runs
        )
        return f"<Trace of {self.recording.name}; {runs}>"


def checked_suffix(path: str | os.PathLike[str], step: int | None) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise ValueError(f"the output's name must end in one of {', '.join(SUFFIXES)}")
    if suffix == ".json" and step is not None:
        raise ValueError("a .json trace holds every step, so none can be chosen")
    return suffix
