"""Joins the files in page/ and a recording into one page."""

import json
from html import escape
from importlib.resources import files
from string import Template

from ..checking.invariants import INVARIANTS, PROMISES
from . import storage
from .model import Recording, printable

_SCRIPTS = ("elements", "replay", "sentences", "trail", "clauses", "analysis", "panel", "controls")


def to_html(recording: Recording, step: int) -> str:
    settings = {
        "step": step,
        "invariants": {number: invariant.name for number, invariant in INVARIANTS.items()},
        "promises": PROMISES,
    }
    return Template(_read("page.html")).substitute(
        title=escape(printable(recording.name)),
        styles=_read("page.css"),
        script="\n".join(_read(f"{name}.js") for name in _SCRIPTS),
        settings=json.dumps(settings),
        # Without a "<", no name or comment can end the element that holds it.
        trace=storage.encode(recording).replace("<", "\\u003c"),
    )


def _read(name: str) -> str:
    return (files(__package__) / "page" / name).read_text(encoding="utf-8")
