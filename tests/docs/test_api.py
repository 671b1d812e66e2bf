"""docs/api.md against the package: no public name or parameter may be missing."""

import inspect
import re
from pathlib import Path

import pytest

import chronosat
from chronosat import Dnnf, Propagator, Result, Solver

PAGE = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")


def entries_under(heading: str) -> dict[str, list[str]]:
    """The names in the first column of a section's tables, each with its parameters."""
    section = PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    entries = re.findall(r"^\| `(\w+)([^`]*)` \|", section, re.M)
    return {name: re.findall(r"(?:\(|, )\**(\w+)", rest) for name, rest in entries}


def parameters_of(member: object) -> list[str]:
    if not callable(member):
        return []
    return [name for name in inspect.signature(member).parameters if name != "self"]


def test_every_exported_name_is_listed() -> None:
    assert set(entries_under("Names")) == {*chronosat.__all__, "__version__"}


@pytest.mark.parametrize("kind", [Solver, Propagator, Dnnf])
def test_every_member_is_listed_with_its_parameters(kind: type) -> None:
    public = [name for name in dir(kind) if not name.startswith("_")]
    members = {name: parameters_of(getattr(kind, name)) for name in public}
    if kind is Solver:  # users make no Dnnf themselves
        members[kind.__name__] = parameters_of(kind)
    assert entries_under(kind.__name__) == members


def test_every_result_is_listed() -> None:
    assert set(entries_under("Result")) == set(Result.__members__)
