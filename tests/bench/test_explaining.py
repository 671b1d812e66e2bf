"""The race on backbones, cores and corrections."""

from pathlib import Path

import pytest

from bench.explaining.__main__ import main
from bench.explaining.checks import objection
from bench.explaining.questions import CORES, CORRECTIONS, PARTS, Question
from bench.explaining.runs import Run, differences
from bench.explaining.variants import ALL, USUAL


def test_the_rivals_are_logged_and_resume(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(Path(__file__).parents[2])
    for part in PARTS:
        assert set(USUAL[part]) <= set(ALL[part])
        monkeypatch.setitem(USUAL, part, USUAL[part][:1])
    files = tmp_path / "fm-a.cnf", tmp_path / "b.gcnf"
    files[0].write_text("p cnf 3 2\n1 0\n-1 2 0\n")
    files[1].write_text("p gcnf 2 4 3\n{0} 1 2 0\n{1} -1 0\n{2} -2 0\n{3} -2 0\n")
    words = [*map(str, files), "--log", str(tmp_path / "log"), "--only", "rivals"]
    main(words)
    first = capsys.readouterr().out
    assert first.count(" 2 |") == len(PARTS)
    main(words)
    assert capsys.readouterr().out == first


@pytest.mark.parametrize(
    ("part", "sets", "words"),
    [
        (CORES, [[3, 4]], ""),
        (CORES, [[3, 5]], "a core has a model"),
        (CORES, [[3, 4, 5]], "a core is not minimal"),
        (CORES, [[3, 4], [4, 3]], "a set is listed twice"),
        (CORRECTIONS, [[3], [4]], ""),
        (CORRECTIONS, [[5]], "a correction leaves no model"),
        (CORRECTIONS, [[3, 5]], "a correction is not minimal"),
    ],
)
def test_sets_are_checked(part, sets, words):
    assert objection(Question(2, [], [[1], [-1], [2]]), part, sets) == words


@pytest.mark.parametrize(
    ("other", "differs"), [(Run(1, 1, 2, "b"), True), (Run(1, None, 3), True), (Run(1), False)]
)
def test_listings_are_compared(other, differs):
    assert any(differences({"one": Run(1, 1, 2, "a"), "other": other}, lists=True)) == differs
