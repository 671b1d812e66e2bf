"""Imports point one way, in the package and in its engine, as docs/architecture.md says."""

import ast
import builtins
from graphlib import TopologicalSorter
from pathlib import Path

import chronosat

PACKAGE = Path(chronosat.__file__).parent

# From the bottom up. A part may import from itself and from lower layers.
LAYERS = [
    {"arguments", "compat", "constraints", "features", "numerals", "propagator", "totalizer"},
    {"carries", "errors", "option_types", "options", "pickling", "soft", "statistics"},
    {"configurations", "result"},
    {"engine", "formats"},
    {"backend", "twins"},
    {
        "checking",
        "lowering",
        "portfolio",
        "simplification",
        "counting",
        "explaining",
        "optimization",
    },
    {"solver"},
    {"__init__"},
    {"adapters", "cluster", "trace"},
    {"compare"},
    {"cli"},
    {"__main__", "parallel"},  # the second holds released paths, which nothing here may use
]

# The same for the engine's folders.
TECHNIQUES = {"heuristics", "simplify"}
FLOORS = [
    {"base"},
    {"arguments"},
    {"output", "subsolver"},
    {"store"},
    {"backtracking"},
    {"theories"},
    {"cdcl"},
    {"root"},
    {"constraints"},
    {*TECHNIQUES, "cutting", "relaxation", "symmetry", "walking"},
    {"lookahead"},
    {"driver"},
    {"counting", "optimize"},
    {"calls", "enumeration"},
    {"bindings"},
    {"__init__", "_native"},
]

# A file is a tuple such as ("engine", "cdcl", "analyze"). A stub counts where it has no source.
TREES = {
    path.relative_to(PACKAGE).with_suffix("").parts: ast.parse(path.read_text(encoding="utf-8"))
    for path in [*PACKAGE.rglob("*.pyi"), *PACKAGE.rglob("*.py")]
}


def names_imported_by(file):
    """In full, and also those inside functions or only for type checkers."""
    for node in ast.walk(TREES[file]):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = ["chronosat", *file[: -node.level]] if node.level else []
            module = node.module.split(".") if node.module else []
            yield from ([*start, *module, alias.name] for alias in node.names)


def file_of(name):
    return next(file for file in (name, (*name, "__init__")) if file in TREES)


def imports_of(file):
    for package, *name in names_imported_by(file):
        if package == "chronosat":
            is_module = {(*name,), (*name, "__init__")} & TREES.keys()
            yield file_of(tuple(name if is_module else name[:-1]))


IMPORTS = {(user, used) for user in TREES for used in imports_of(user)}
WITH_TYPES = {(user[1:], used[1:]) for user, used in IMPORTS if user[0] == used[0] == "engine"}
# Each folder's types stand below all floors, as the state gathers them.
IN_ENGINE = {(user, used) for user, used in WITH_TYPES if used[-1] != "types"}


def not_downward(imports, layers):
    height = {part: number for number, layer in enumerate(layers) for part in layer}
    across = {(user, used) for user, used in imports if user[0] != used[0]}
    return {(user, used) for user, used in across if height[user[0]] <= height[used[0]]}


def test_every_part_has_a_layer():
    assert {file[0] for file in TREES} == set().union(*LAYERS)


def test_imports_point_down_the_layers():
    assert (("solver",), ("portfolio", "portfolio")) in IMPORTS
    assert not_downward(IMPORTS, LAYERS) == set()


def test_the_files_form_no_cycle():
    order = TopologicalSorter({file: set(imports_of(file)) for file in TREES}).static_order()
    assert set(order) == set(TREES)


def test_the_checkers_share_nothing_with_the_engine():
    used_by_checkers = {used[0] for user, used in IMPORTS if user[0] == "checking"}
    assert used_by_checkers.isdisjoint({"engine", "backend"})


def test_every_folder_of_the_engine_has_a_floor():
    assert {file[1] for file in TREES if file[0] == "engine"} == set().union(*FLOORS)


def test_imports_point_down_the_floors():
    assert (("driver", "propagation"), ("cdcl", "propagate")) in IN_ENGINE
    assert not_downward(IN_ENGINE, FLOORS) == set()


def test_types_import_only_types_of_lower_floors():
    of_types = {(user, used) for user, used in WITH_TYPES if user[-1] == "types"}
    assert {used[-1] for _, used in of_types} == {"types"}
    assert not_downward(of_types, FLOORS) == set()


def test_only_two_folders_touch_the_data_of_native_constraints():
    touching = {
        file[1]
        for file, tree in TREES.items()
        for node in ast.walk(tree)
        if file[0] == "engine" and isinstance(node, ast.Attribute) and node.attr == "constraints"
    }
    assert touching == {"constraints", "theories"}


def test_no_technique_imports_another():
    assert {(user, used) for user, used in IN_ENGINE if {user[0], used[0]} <= TECHNIQUES} == set()


def test_no_call_in_the_engine_goes_past_the_imports():
    """In one C unit, such a call would compile."""
    for file in (file for file in TREES if file[0] == "engine"):
        nodes = list(ast.walk(TREES[file]))
        known = {n.name for n in nodes if isinstance(n, ast.alias | ast.FunctionDef | ast.ClassDef)}
        known |= {n.arg for n in nodes if isinstance(n, ast.arg)} | set(dir(builtins))
        known |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
        called = {n.func.id for n in nodes if isinstance(n, ast.Call) and type(n.func) is ast.Name}
        assert called <= known, file
