"""mypy cannot read Cython's `struct` and `typedef` calls, so each such file gets a stub."""

import ast
import re
from pathlib import Path
from textwrap import dedent

# A procedure returns a C integer, but to a type checker nothing.
_FIXED = {"Done": "Done: TypeAlias = None", "DONE": "DONE: None"}


def stub_of(path: Path) -> str:
    source = path.read_text(encoding="utf-8")
    body: list[str] = []
    for node in ast.parse(source).body:
        if isinstance(node, ast.If):  # the imports
            body += [dedent("\n".join(source.splitlines()[node.lineno : node.end_lineno])), ""]
        elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Call):
            body += _declaration(ast.unparse(node.targets[0]), node.value)
    head = [
        f'"""`make generate` writes this stub from {path.name}, which has the comments."""',
        "",
        "from dataclasses import dataclass",
        "from typing import TypeAlias" if any("TypeAlias" in line for line in body) else "",
        "",
        "import cython" if any("cython." in line for line in body) else "",
        "",
    ]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(head + body)).rstrip() + "\n"


def _declaration(name: str, call: ast.Call) -> list[str]:
    function = ast.unparse(call.func)
    if name in _FIXED:
        return [_FIXED[name]]
    if function == "cython.declare":
        return [f"{name}: int"]
    if function == "cython.struct":
        fields = [f"    {field.arg}: {_type(field.value)}" for field in call.keywords]
        return ["", "@dataclass", f"class {name}:", *fields, ""]
    (target,) = call.args
    # These point to one struct, whose fields C reaches through them as it does directly.
    if isinstance(target, ast.Subscript) and (name.endswith("Pointer") or name == "Clause"):
        target = target.slice
    return [f"{name}: TypeAlias = {_type(target)}"]


def _type(node: ast.expr) -> str:
    if isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Constant):  # an array
        return f"cython.pointer[{_type(node.value)}]"
    return ast.unparse(node)
