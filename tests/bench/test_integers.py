"""The race on integer models."""

from pathlib import Path

import pytest

from bench.integers.__main__ import main
from bench.integers.runs import Run, faults, objection
from bench.integers.sets import named


def test_a_race_is_logged_and_resumes(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(Path(__file__).parents[2])
    words = ["--models", "golomb_ruler-5-0", "--solvers", "ortools", "--log", str(tmp_path / "log")]
    main(words)
    first = capsys.readouterr()
    assert " 11 |" in first.out
    main(words)
    assert capsys.readouterr() == (first.out, "")


@pytest.mark.parametrize(
    ("rows", "is_wrong"),
    [([1, 3, 0, 2], False), ([0, 1, 2, 3], True), ([1, 3, 0, 9], True), ([1, 3, 0, None], True)],
)
def test_solutions_are_checked(rows, is_wrong):
    assert bool(objection(named("queens-4-0").build(), rows)) == is_wrong


@pytest.mark.parametrize(
    ("claim", "count"),
    [
        (Run(1, "optimal", solutions=1, objective=11), 0),
        (Run(1, "optimal", solutions=1, objective=12), 1),
        (Run(1, "optimal", solutions=1, objective=10, maximizes=True), 1),
        (Run(1, "unsatisfiable"), 1),
        (Run(1, "satisfiable"), 1),
    ],
)
def test_claims_are_compared(claim, count):
    runs = {"one": claim, "other": Run(1, solutions=1, objective=11)}
    assert len([*faults(named("golomb_ruler-5-0"), runs)]) == count
