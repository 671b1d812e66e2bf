"""The file that makes the engine one C unit."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

_HEADER = """\
# One C unit, so that the compiler inlines across files. The order matters only for types.
# `make generate` writes this file from the engine's folders.
"""


def type_files(engine: Path) -> list[Path]:
    """The files that declare C types, each after those that it imports."""
    paths = [*sorted(engine.glob("*/types.py")), engine / "base" / "tables.py"]
    paths.append(engine / "base" / "workspace.py")
    return [*TopologicalSorter({path: _imported_by(path) for path in paths}).static_order()]


def _imported_by(path: Path) -> list[Path]:
    imports = re.findall(r"from \.(?:\.(\w+)\.)?(\w+) import", path.read_text(encoding="utf-8"))
    return [
        path.parents[1] / (folder or path.parent.name) / f"{name}.py" for folder, name in imports
    ]


def engine_unit(engine: Path) -> str:
    classes = ("base/constants.py", "base/state.py", "arguments/literals.py")
    first = [*(path.relative_to(engine).as_posix() for path in type_files(engine)), *classes]
    found = [path.relative_to(engine).as_posix() for path in engine.glob("*/[a-z]*.py")]
    names = first + sorted(set(found) - set(first))
    return "\n".join([_HEADER, *(f'include "{name}"' for name in names), ""])
