"""The tables in docs/command.md, against the program."""

import json
import re
from pathlib import Path

from chronosat.cli.main import main
from chronosat.options import OPTIONS, Option

MANUAL = Path(__file__).parent.parent / "docs" / "command.md"


def rows_under(heading: str) -> list[list[str]]:
    section = MANUAL.read_text(encoding="utf-8").split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return [row.split(" | ") for row in re.findall(r"^\| (.*) \|$", section.replace("`", ""), re.M)]


def row_of(option: Option) -> list[str]:
    default = str(option.default)
    default = {"True": "on", "False": "off", "None": "none"}.get(default, default)
    choices = f": {', '.join(option.choices)}" if option.choices else ""
    meaning = f"{option.help[0].upper()}{option.help[1:]}{choices}."
    return [f"--{option.name.replace('_', '-')}", default, meaning]


def test_every_option_is_listed_with_its_default_and_meaning() -> None:
    assert rows_under("Solver options")[1:] == [row_of(option) for option in OPTIONS.values()]


def test_every_statistic_is_listed(tmp_path: Path) -> None:
    formula, statistics = tmp_path / "unit.cnf", tmp_path / "statistics.json"
    formula.write_text("1 0\n")
    assert main([str(formula), "--stats-json", str(statistics)]) == 10
    listed = [name for name, _ in rows_under("Statistics")[1:]]
    assert ["result", *listed] == list(json.loads(statistics.read_text()))
