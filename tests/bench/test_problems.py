"""The race on files with constraints, and the benchmarks of scopes and strategies."""

from pathlib import Path
from random import Random

import pytest

from bench import costs, plans, problems, programs, scopes, strategies
from bench.problems import Run, disagreements, leads_early
from chronosat import Solver
from chronosat.formats.problems import read_problem


def test_a_race_is_logged_and_resumes(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])
    (file := tmp_path / "small.wcnf").write_text("h 1 2 0\n3 -1 0\n2 -2 0\n")
    words = [str(file), "--rival", "rc2", "--log", str(log := tmp_path / "log")]
    problems.main(words)
    first = capsys.readouterr().out
    assert log.read_text().count('"OPTIMUM FOUND", 2') == 2
    problems.main(words)
    assert capsys.readouterr().out == first


@pytest.mark.parametrize(("answer", "cost"), [("UNSATISFIABLE", None), ("OPTIMUM FOUND", 4)])
def test_a_claim_that_a_model_refutes_is_a_fault(answer, cost):
    runs = [Run("one", "f", answer, cost, 1.0), Run("other", "f", "UNKNOWN", 3, None)]
    assert len([*disagreements(runs)]) == 1
    assert [*disagreements(runs[:1])] == []


def test_the_scopes_are_timed_in_parts(capsys):
    scopes.main(["--scopes", "50"])
    assert [row.split()[1] for row in capsys.readouterr().out.splitlines()[2:]][::4] == ["10", "50"]


def test_every_setting_gets_a_row(tmp_path, capsys):
    (file := tmp_path / "small.knf").write_text("p knf 3 2\nk 2 1 2 3 0\nk 2 -1 -2 -3 0\n")
    strategies.main([str(file), "--seeds", "2"])
    title, _, *rows = capsys.readouterr().out.strip().splitlines()
    assert "2, 2 unsatisfiable" in title and len(rows) == len(strategies.SETTINGS)


def test_only_the_least_early_cost_leads():
    runs = [Run("", "f", "UNKNOWN", 1, None, early) for early in (5, None, 4, 4)]
    assert leads_early(runs) == [False, False, True, True] and leads_early(runs[1:2]) == [False]


@pytest.mark.parametrize(
    "text",
    [
        "h 1 2 0\n3 -1 0\n2 -2 3 0\n4 -3 0\n",
        "min: +3 x1 ~x2 -2 x2 +5 ~x3 ;\n+2 x1 x3 +1 ~x2 >= 2 ;\n",
        "soft: 9 ;\n[4] +1 x1 +1 x2 = 1 ;\n[3] +2 x1 -1 x2 >= 2 ;\n+1 x2 >= 1 ;\n",
    ],
)
def test_a_rivals_program_has_the_files_optimum(text, tmp_path):
    (file := tmp_path / "problem").write_text(text)
    (written := tmp_path / "program.opb").write_text(
        (program := programs.Program(read_problem(file))).as_opb()
    )
    least = Solver.from_file(file).minimize().cost
    assert program.total(Solver.from_file(written).minimize().cost) == least


def test_the_roster_has_a_model(tmp_path):
    plans.roster(plan := plans.Plan(), Random(1))
    (file := tmp_path / "roster.opb").write_text(plan.as_opb())
    assert Solver.from_file(file).solve()


def test_every_shape_of_costs_gets_a_row(capsys):
    costs.main(["--costs", "40", "--repeats", "1"])
    assert len(capsys.readouterr().out.splitlines()) == 2 + len(costs.SHAPES)
