"""Imports point one way, as docs/architecture.md says."""

import ast
from pathlib import Path

import chronosat

PACKAGE = Path(chronosat.__file__).parent

# From the bottom up. A part may import from itself and from lower layers.
LAYERS = [
    {"arguments", "errors", "options", "pickling", "propagator"},
    {"configurations", "result"},
    {"engine", "formats"},
    {"checking", "portfolio"},
    {"solver"},
    {"__init__"},
    {"adapters", "parallel", "trace"},
    {"compare"},
    {"cli"},
    {"__main__"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}


def part_of(names):
    """The threads stand below the solver, and the rest of `parallel` above it."""
    if names[:2] in (["parallel", "portfolio"], ["parallel", "race"]):
        return "portfolio"
    return names[0] if names else "__init__"


def imports_between_parts():
    for path in PACKAGE.rglob("*.py"):
        names = list(path.relative_to(PACKAGE).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text())):
            if not isinstance(node, ast.ImportFrom):
                continue
            module = node.module.split(".") if node.module else []
            if node.level > 0 or module[0] == "chronosat":
                target = names[: -node.level] + module if node.level > 0 else module[1:]
                if part_of(names) != part_of(target):
                    yield part_of(names), part_of(target)


def test_imports_point_down():
    imports = set(imports_between_parts())
    assert ("solver", "engine") in imports
    assert {(user, used) for user, used in imports if HEIGHT[user] <= HEIGHT[used]} == set()


def test_the_checkers_share_nothing_with_the_engine():
    assert not {("checking", "engine"), ("engine", "checking")} & set(imports_between_parts())
