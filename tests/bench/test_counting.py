"""The benchmark of counting."""

from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

import pytest

from bench.counting import child, runs
from bench.counting.__main__ import main
from bench.counting.runs import GANAK, Run
from chronosat.options import STRATEGIES

WEIGHTED = "p cnf 4 2\nc p show 1 2 0\nc p weight 1 0.25 0\n1 2 3 0\n-3 1 0\n"


@pytest.fixture
def words(tmp_path, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])
    (tmp_path / "fm-small.cnf").write_text("p cnf 4 2\n1 2 0\n-2 3 0\n")
    return [str(tmp_path), "--log", str(tmp_path / "log")]


@pytest.mark.skipif(find_spec("pyganak") is None, reason="needs Ganak")
def test_a_race_and_clicks_are_logged_and_resume(words, tmp_path, capsys):
    (tmp_path / "weighted.cnf").write_text(WEIGHTED)
    main(words)
    first = capsys.readouterr().out
    assert "8.00000000000e0" in first and "1.25000000000e0" in first and "projected" in first
    assert first.count("fm-small.cnf") == 2
    main(words)
    assert capsys.readouterr().out == first


def test_a_new_label_keeps_ganaks_runs(words, monkeypatch):
    works = []
    monkeypatch.setattr(runs, "perform", lambda task, _, limit: works.append(task) or Run(limit))
    for flags in (["--label=a"], ["--label=b"], ["--time-limit=9", "--label=b"]):
        main([*words, "--part=race", *flags])
    assert [task.work for task in works] == ["count", "ganak", "count"]


@pytest.mark.parametrize(("weighted", "count"), [(False, 10**30 + 1), (True, 10**30 + 10**22)])
def test_counts_that_differ_fail_the_command(words, monkeypatch, weighted, count):
    def perform(task, options, limit):
        return Run(limit, weighted, False, 1, [hex(count if task.work == GANAK else 10**30), "1"])

    monkeypatch.setattr(runs, "perform", perform)
    with pytest.raises(SystemExit, match="COUNTS DIFFER"):
        main([*words, "--part=race"])


def test_every_strategy_gets_its_rows(words, monkeypatch, capsys):
    def perform(task, options, limit):
        return Run(limit, seconds=2 if task.strategy == "wcb" else 1)

    monkeypatch.setattr(runs, "perform", perform)
    main([*words, "--part=strategies", "--shuffles=2", "--within=5"])
    output = capsys.readouterr().out
    assert "3 runs each" in output and output.count("2.000") == 1
    assert all(f"| {name} " in output for name in STRATEGIES)


@pytest.mark.parametrize("shuffle", range(4))
def test_a_shuffle_renames_weights_and_projection_too(tmp_path, shuffle):
    (file := tmp_path / "weighted.cnf").write_text(WEIGHTED)
    formula, over, weights = child.read(str(file), shuffle)
    assert child.load(formula, {}).weighted_count(weights, over) == Fraction(5, 4)
