"""`chronosat compare` as a user runs it."""

import csv
import os
import random
import signal
import subprocess
import sys

import pytest

from chronosat import Result, Solver
from chronosat.cli.main import main
from chronosat.compare import pool

from ..formulas import lopsided_pigeonhole, random_3sat

needs_fork = pytest.mark.skipif(
    pool._CONTEXT.get_start_method() != "fork", reason="workers must inherit a patch"
)


def write(path, clauses):
    path.write_text("".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses))


def rows():
    with open("runs.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Two satisfiable formulas and two unsatisfiable ones, in the working directory."""
    monkeypatch.chdir(tmp_path)
    for size in (3, 4):
        write(tmp_path / f"holes{size}.cnf", lopsided_pigeonhole(size))
        write(tmp_path / f"loose{size}.cnf", random_3sat(random.Random(size), 10 * size, 2))
    return tmp_path


@pytest.fixture
def compare(folder, capsys):
    def run(*words, path="."):
        status = main(["compare", path, "--strategies", "ncb,lscb", "--csv", "runs.csv", *words])
        return status, *capsys.readouterr()

    return run


def test_tables_break_down_by_answer(compare):
    status, out, err = compare("--processes", "2", "--shuffles", "2")
    assert (status, err, len(rows())) == (0, "", 16)
    for title in ("all: 8 problems", "\nsatisfiable: 4 problems", "unsatisfiable: 4 problems"):
        assert title in out


def test_the_same_command_repeats_the_report_without_runs(compare):
    _, first, _ = compare()
    status, second, err = compare()
    assert (status, second, len(rows())) == (0, first, 8)
    assert "8 of 8 runs" in err


def test_a_subset_is_reported_from_the_csv(compare):
    compare()
    _, out, _ = compare("--strategies", "lscb:seed=0", path="holes3.cnf")
    assert "all: 1 problem," in out
    assert len(rows()) == 8


@pytest.mark.parametrize("kept", [0, 10, -1, -30])
def test_a_cut_csv_is_completed(compare, folder, kept):
    compare()
    log = folder / "runs.csv"
    log.write_bytes(log.read_bytes()[:kept])
    assert compare()[0] == 0
    assert [row["solves"] for row in rows()] == ["1"] * 8


@pytest.mark.parametrize("change", [("--time-limit", "59"), ("--preset", "paper")])
def test_rows_of_other_settings_are_kept_but_not_used(compare, change):
    compare()
    compare(*change)
    assert len(rows()) == 16


def test_a_changed_file_is_run_again(compare, folder):
    compare()
    write(folder / "holes3.cnf", [[1]])
    compare()
    assert [row["result"] for row in rows()[8:]] == ["SAT", "SAT"]


def test_a_foreign_file_is_not_overwritten(compare, folder):
    (folder / "runs.csv").write_text("name,age")
    status, _, err = compare()
    assert (status, (folder / "runs.csv").read_text()) == (1, "name,age")
    assert "will not write" in err


@pytest.mark.skipif(os.name != "posix", reason="needs odd file names")
def test_odd_names_stay_text_and_resume(compare, folder):
    name = '=1+1,"$x^$\n.cnf'
    write(folder / name, [[1]])
    compare(path=name)
    compare(path=name)
    assert [row["file"][0] for row in rows()] == ["/", "/"]


def test_an_unreadable_file_is_reported_once_and_the_rest_go_on(compare, folder):
    (folder / "bad.cnf").write_text("p cnf 1 1\n1 x 0\n")
    status, out, err = compare()
    assert (status, err.count("bad.cnf")) == (1, 1)
    assert "all: 4 problems" in out


def test_disagreeing_answers_are_an_error(compare, folder):
    compare()
    log = folder / "runs.csv"
    log.write_bytes(log.read_bytes().replace(b'"UNSAT"', b'"SAT"', 1))
    status, _, err = compare()
    assert status == 1
    assert "ANSWERS DISAGREE" in err


@needs_fork
def test_a_wrong_model_is_an_error(compare, monkeypatch):
    monkeypatch.setattr(Solver, "model", lambda self: list(range(1, self.variables + 1)))
    status, _, err = compare(path="loose4.cnf")
    assert (status, rows()) == (1, [])
    assert "falsifies clause" in err


@needs_fork
def test_crashed_workers_are_reported_and_replaced(compare, monkeypatch):
    monkeypatch.setattr(Solver, "model", lambda self: os.kill(os.getpid(), signal.SIGKILL))
    status, _, err = compare()
    assert (status, err.count("crashed (signal 9)"), len(rows())) == (1, 4, 4)


def test_a_time_out_is_recorded_as_unsolved(compare, folder):
    write(folder / "hard.cnf", lopsided_pigeonhole(14))
    status, out, _ = compare("--time-limit", "0.01", "--plots", "charts", path="hard.cnf")
    assert (status, {row["result"] for row in rows()}) == (0, {Result.UNKNOWN.name})
    assert out.splitlines()[2].split()[:3] == ["ncb", "0", "0.020"]


def test_charts_are_small_png_files(compare, folder):
    assert compare("--plots", "charts")[0] == 0
    charts = {path.name: path.read_bytes() for path in (folder / "charts").iterdir()}
    assert set(charts) == {"solved.png", "scatter.png", "sizes.png"}
    assert all(data.startswith(b"\x89PNG") and len(data) < 100_000 for data in charts.values())


def test_missing_matplotlib_comes_out_before_any_run(compare, folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = compare("--plots", "charts")
    assert (status, (folder / "runs.csv").exists()) == (1, False)
    assert "chronosat[plot]" in err


@pytest.mark.parametrize(
    "words",
    ["--strategies ncb,ncb", "--strategies fast", "--strategies ncb:proof=x", "--baseline wcb"],
)
def test_bad_usage_exits_with_2(compare, words):
    with pytest.raises(SystemExit) as stop:
        compare(*words.split())
    assert stop.value.code == 2


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize(("stop", "status"), [("interrupt", 130), ("terminate", -15)])
def test_stopping_leaves_no_worker(folder, stop, status):
    (folder / "bad.cnf").write_text("p cnf 1 1\n1 x 0\n")
    write(folder / "hard.cnf", lopsided_pigeonhole(14))
    command = [sys.executable, "-m", "chronosat", "compare", "hard.cnf", "bad.cnf"]
    command += ["--strategies", "ncb", "--processes", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        assert b"bad.cnf" in process.stderr.readline()  # so both workers have started
        if stop == "interrupt":
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.terminate()
        # The pipe ends only when every worker has.
        assert process.communicate(timeout=30)[1] == b""
    assert process.returncode == status
