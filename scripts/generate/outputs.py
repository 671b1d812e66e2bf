"""Each generated file, and what it is made from."""

from collections.abc import Iterator
from pathlib import Path
from runpy import run_path

from .manual import feature_rows, option_rows, statistics_rows, with_table
from .sources import default_options, engine_tables, option_types
from .stubs import stub_of
from .unit import engine_unit, type_files

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "src" / "chronosat"
ENGINE = PACKAGE / "engine"


def outputs() -> Iterator[tuple[Path, str]]:
    # Importing the package would need the engine, which is compiled from these files.
    table = run_path(str(PACKAGE / "options.py"))
    options = list(table["OPTIONS"].values())
    features = run_path(str(PACKAGE / "features.py"))
    statistics = run_path(str(PACKAGE / "statistics.py"))["STATISTICS"]

    yield PACKAGE / "option_types.py", option_types(options)
    yield ENGINE / "base" / "tables.py", engine_tables(options, statistics, features)
    for path in type_files(ENGINE):
        yield path.with_suffix(".pyi"), stub_of(path)
    yield ENGINE / "_native.pyx", engine_unit(ENGINE)
    defaults = table["engine_options"](table["resolve_options"]({}))
    numbers = {name: value for name, value in defaults.items() if value is not None}
    yield ROOT / "ipasir" / "defaults.py", default_options(numbers)

    manual = ROOT / "docs" / "command.md"
    page = with_table(manual.read_text(encoding="utf-8"), "option", option_rows(options))
    yield manual, with_table(page, "statistics", statistics_rows(statistics))
    manual = ROOT / "docs" / "features.md"
    yield manual, with_table(manual.read_text(encoding="utf-8"), "feature", feature_rows(features))
