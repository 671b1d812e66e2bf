"""iCNF input and `chronosat models`."""

import signal

import pytest

from chronosat import FormatError, Solver
from chronosat.cli.main import main

from ..formulas import lopsided_pigeonhole
from ..oracles import dimacs
from .test_process import PATIENCE, UNCOUNTABLE, posix_only, started

QUERIES = "p inccnf\n1 2 0\na -1 0\n-2 0\na -1 0\n"
ANSWERS = ["s SATISFIABLE", "v -1 2 0", "s UNSATISFIABLE"]


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *words):
        (tmp_path / "input").write_text(text)
        status = main([*words, str(tmp_path / "input")])
        out, err = capsys.readouterr()
        return status, out.splitlines(), err

    return run


@pytest.mark.parametrize(
    "text",
    [
        QUERIES,
        QUERIES.upper().replace("\n", " c note\r"),
        QUERIES.removeprefix("p inccnf\n"),
        QUERIES.removesuffix(" 0\n"),
        "a title\n" + QUERIES + "3 0\n%\n0\n",
        "p inccnf\n1 2 0 a\n-1 0 -2 0 a" + " -1" * 500_000 + " 0",
    ],
    ids=["clean", "spelling", "no header", "no last 0", "title and trailer", "layout"],
)
def test_each_query_is_answered(run, text):
    assert run(text, "-q")[:2] == (20, ANSWERS)


def test_cores_and_no_models_and_no_queries(run):
    assert run(QUERIES)[1][-2:] == ["s UNSATISFIABLE", "c core -1 0"]
    assert run(QUERIES, "-qn")[1] == ANSWERS[::2]
    assert run("p inccnf\n1 0\n", "-q") == (10, ["s SATISFIABLE", "v 1 0"], "")


def test_a_limit_covers_all_queries(run):
    text = "a 0\n" + dimacs(lopsided_pigeonhole(9)).partition("\n")[2] + "a 0\na 1 -1 0\n"
    answers = ["s SATISFIABLE", "s UNKNOWN", "s UNKNOWN"]
    assert run(text, "-qn", "--conflict-limit=5") == (0, answers, "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("p inccnf\n1\na 1 0\n", "line 3: a 0 is missing"), ("p cnf 1 1\na 1 0\n1 0\n", "QBF")],
)
def test_a_misplaced_query_is_refused(run, text, cause):
    status, _, err = run(text)
    assert status == 1
    assert cause in err


def test_a_model_against_the_assumptions_is_never_printed(run, monkeypatch):
    monkeypatch.setattr(Solver, "model", lambda _: [1, 2])
    assert run(QUERIES, "-q")[:2] == (1, [])


def test_from_file_drops_no_queries(tmp_path):
    (tmp_path / "queries").write_text(QUERIES)
    with pytest.raises(FormatError, match="iCNF"):
        Solver.from_file(tmp_path / "queries")


def test_models_are_listed_and_counted(run):
    status, lines, _ = run("p cnf 3 1\n1 2 0\n", "models", "-q", "--over=2,1-2")
    assert (status, sorted(lines)) == (10, ["s SATISFIABLE", "v -1 2 0", "v 1 -2 0", "v 1 2 0"])
    assert run("p cnf 3 1\n1 2 0\n", "models", "-q", "--count") == (10, ["s mc 6"], "")
    assert run("1 0 -1 0\n", "models", "-q", "--count") == (20, ["s mc 0"], "")


@pytest.mark.parametrize("limit", ["--limit=5", "--time-limit=0.05"])
def test_a_count_cut_short_is_no_count(run, limit):
    _, lines, err = run(UNCOUNTABLE, "models", "--count", limit)
    assert not any(line.startswith("s mc") for line in lines)
    assert "stopped early" in err


@posix_only
def test_ctrl_c_and_a_closed_pipe_end_a_listing(tmp_path):
    (path := tmp_path / "uncountable.cnf").write_text(UNCOUNTABLE)
    with started("models", str(path), "--count") as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
        assert b"s mc" not in process.stdout.read()
    with started("models", str(path), "-q") as process:
        assert process.stdout.readline().endswith(b" 0\n")
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (1, b"")
