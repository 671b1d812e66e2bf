"""The benchmarks of PySAT's tools and of single calls, at tiny sizes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from pysat.formula import WCNF

from bench import calls
from bench.tools import tasks
from bench.tools.__main__ import summary_row
from bench.tools.heats import Heat
from bench.tools.problems import SIZES, problems_for


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the benchmark forks")
def test_every_family_gives_right_answers():
    flags = ["--seeds", "1", "--scale", "0.04", "--peers", "minisat22", "--shortest", "0"]
    command = [sys.executable, "-m", "bench.tools", *flags]
    output = subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True)
    totals = [line.split("|")[1:3] for line in output.split("\n\n")[-1].splitlines()[2:]]
    expected = {tool: f"{len(SIZES[tool])} of {len(SIZES[tool])}" for tool in tasks.TASKS}
    assert {tool.strip(): count.strip() for tool, count in totals} == expected
    assert "limit" not in output


def test_wrong_answers_are_caught():
    formula = WCNF()
    formula.extend([[1], [-1], [2]], weights=[1, 1, 1])
    assert not tasks.has_its_cost(formula, (1, [1, -2]))
    for subset, minimal in ([1, 2], True), ([1, 2, 3], False), ([1, 3], False):
        assert tasks.is_minimal_unsatisfiable(formula, subset) == minimal
    for sets, minimal in ([[1], [2]], True), ([[1, 3]], False), ([[3]], False), ([[1], [1]], False):
        assert tasks.are_minimal_corrections(formula, sets) == minimal


def test_the_summary_drops_quick_problems_and_charges_the_limit():
    problem = problems_for("rc2", 1, 1)[0]
    times = [(None, 1.0, 2.0), (0.01, 0.0, 0.3)]
    names = ("chronosat", "quick", "slow")
    heats = [Heat(problem, dict(zip(names, row, strict=True)), 0, []) for row in times]
    row = summary_row(heats, limit=3, shortest=0.2)
    assert row == ["rc2", "1 of 2", "3.00", "1.00", "2.00", "quick", "3.00", "3.00"]


def test_calls_are_timed_for_each_solver(capsys):
    calls.main(["--calls", "50", "--rounds", "1", "--peers", "Glucose3", "--retired", "70"])
    calls_table, retirement_table = capsys.readouterr().out.split("\n\n")
    assert "70 retired" in retirement_table and "nof_clauses" in retirement_table
    rows = calls_table.splitlines()[2:]
    assert [row.split()[1] for row in rows][:3] == ["chronosat.Solver", "adapter", "Glucose3"]
