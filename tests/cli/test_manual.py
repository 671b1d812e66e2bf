"""The tables in docs/command.md, against the program."""

import json
import re
from pathlib import Path

import pytest

from chronosat.cli.main import main
from chronosat.statistics import STATISTICS
from scripts.generate.outputs import ROOT

MANUAL = ROOT / "docs" / "command.md"


@pytest.mark.parametrize("subcommand", ["solve", "models", "count", "explain"])
def test_every_flag_is_described(subcommand: str, capsys: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(SystemExit):
        main([subcommand, "--help"])
    flags = set(re.findall(r"^  (?:-\w[^,\n]*, )?(--[\w-]+)", capsys.readouterr().out, re.M))
    assert {"--quiet", "--strategy"} <= flags
    assert flags <= set(re.findall(r"`(--[\w-]+)", MANUAL.read_text(encoding="utf-8")))


def test_every_statistic_is_listed(tmp_path: Path) -> None:
    formula, statistics = tmp_path / "unit.cnf", tmp_path / "statistics.json"
    formula.write_text("1 0\n")
    assert main([str(formula), "--stats-json", str(statistics)]) == 10
    assert ["result", *STATISTICS, "total_seconds"] == list(json.loads(statistics.read_text()))
