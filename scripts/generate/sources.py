"""The tables of options and statistics as types: for users' type checkers, and for C."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any


def option_types(options: Sequence[Any]) -> str:
    lines = [
        '"""The options as a type. `make generate` writes this file from options.py."""',
        "",
        "from os import PathLike",
        "from typing import Literal, TypedDict",
        "",
        "",
        "class SolverOptions(TypedDict, total=False):",
    ]
    for option in options:
        lines.append(f"    {option.name}: {_python_type(option)}")
        lines.append(f'    """{option.help[0].upper()}{option.help[1:]}."""')
    return "\n".join([*lines, ""])


def _python_type(option: Any) -> str:
    if option.choices:
        return "Literal[" + ", ".join(f'"{choice}"' for choice in option.choices) + "]"
    if option.default is None:
        return "str | bytes | PathLike[str] | PathLike[bytes] | None"
    return type(option.default).__name__


def engine_tables(
    options: Sequence[Any], statistics: Iterable[str], features: Mapping[str, Any]
) -> str:
    lines = [
        '"""`make generate` writes this file from options.py, statistics.py and features.py."""',
        "",
        "import cython",
        "",
        "if not cython.compiled:",
        "    from .types import Count",
        "",
        "# A choice is held as its index.",
    ]
    for option in options:
        for index, choice in enumerate(option.choices):
            name = f"{option.name}_{choice}".upper().replace("-", "_")
            lines.append(f"{name} = cython.declare(cython.const[cython.uint], {index})")
    lines += ["", "# A bit for each feature, and for each technique the bits of its obstacles."]
    bits = {name: 1 << bit for bit, name in enumerate(features["FEATURES"])}
    masks = {f"WITH_{name}": bit for name, bit in bits.items()}
    for name, technique in features["TECHNIQUES"].items():
        if technique.obstacles:
            masks[f"AGAINST_{name}"] = sum(bits[feature] for feature in technique.obstacles)
    for name, mask in masks.items():
        lines.append(f"{name.upper()} = cython.declare(cython.const[cython.uint], 0x{mask:X})")
    lines += ["", "Options = cython.struct("]
    for option in options:
        if option.default is not None:
            kind = "bint" if isinstance(option.default, bool) else "uint"
            lines.append(f"    {option.name}=cython.{kind},")
    lines += [")", "", "Statistics = cython.struct("]
    for name in statistics:
        lines.append(f"    {name}={'cython.double' if name == 'seconds' else 'Count'},")
    return "\n".join([*lines, ")", ""])


def default_options(defaults: Mapping[str, int]) -> str:
    lines = [
        '"""`make generate` writes this file from options.py."""',
        "",
        "import cython",
        "",
        "if not cython.compiled:",
        "    from chronosat.engine.base.state import State",
        "",
        "",
        "@cython.cfunc",
        "@cython.nogil",
        "@cython.exceptval(check=False)",
        "def set_default_options(s: State) -> cython.void:",
    ]
    lines += [f"    s.options.{name} = {value}" for name, value in defaults.items()]
    return "\n".join([*lines, ""])
