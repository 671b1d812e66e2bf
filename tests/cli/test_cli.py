"""The command's answers, flags and refusals, run in this process."""

import gzip
import io
import json
import os
import signal
import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import NamedTuple

import pytest

from chronosat import Solver, __version__
from chronosat.cli import solve
from chronosat.cli.main import main
from chronosat.options import OPTIONS

ONE_MODEL = "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n"
ALL_CLAUSES = "p cnf 3 8\n" + "".join(
    f"{a} {b} {c} 0\n" for a, b, c in product((1, -1), (2, -2), (3, -3))
)


class Outcome(NamedTuple):
    status: object
    out: str
    err: str


Run = Callable[..., Outcome]


@pytest.fixture
def run(tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]) -> Run:
    """Runs the command in a folder that holds sat.cnf and unsat.cnf."""
    monkeypatch.chdir(tmp_path)
    Path("sat.cnf").write_text(ONE_MODEL)
    Path("unsat.cnf").write_text(ALL_CLAUSES)

    def run(*arguments: str) -> Outcome:
        try:
            return Outcome(main(arguments), *capsys.readouterr())
        except SystemExit as stop:
            return Outcome(stop.code, *capsys.readouterr())

    return run


def assert_fails(outcome: Outcome, cause: str) -> None:
    assert outcome.status == 1
    assert all(line.startswith("c ") for line in outcome.out.splitlines())
    (line,) = outcome.err.splitlines()
    assert cause in line


def test_answers(run: Run) -> None:
    assert run("-q", "sat.cnf") == (10, "s SATISFIABLE\nv 1 -2 3 0\n", "")
    assert run("solve", "sat.cnf", "-qn") == (10, "s SATISFIABLE\n", "")
    assert run("-q", "unsat.cnf") == (20, "s UNSATISFIABLE\n", "")
    assert run("-q", "unsat.cnf", "--time-limit", "0") == (0, "s UNKNOWN\n", "")
    assert run("-q", "unsat.cnf", "--time-limit", "inf").status == 20


def test_everything_else_is_a_comment(run: Run) -> None:
    *comments, status, model = run("sat.cnf").out.splitlines()
    assert (status, model) == ("s SATISFIABLE", "v 1 -2 3 0")
    assert {line[:2] for line in comments} == {"c "}
    assert any(line.startswith("c conflicts ") for line in comments)


@pytest.mark.parametrize("variables", [0, 1, 19, 20, 3000])
def test_the_model_lists_every_declared_variable(run: Run, variables: int) -> None:
    Path("free.cnf").write_text(f"p cnf {variables} 0\n")
    lines = run("-q", "free.cnf").out.splitlines()[1:]
    assert all(line.startswith("v ") and len(line) <= 80 for line in lines)
    listed = [abs(int(word)) for line in lines for word in line.split()[1:]]
    assert listed == [*range(1, variables + 1), 0]


@pytest.mark.parametrize("arguments", [(), ("-",)])
def test_standard_input(run: Run, monkeypatch: pytest.MonkeyPatch, arguments: tuple[str]) -> None:
    packed = io.BytesIO(gzip.compress(ONE_MODEL.encode()))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(packed))
    assert run("-q", *arguments) == (10, "s SATISFIABLE\nv 1 -2 3 0\n", "")


def test_a_file_named_like_a_flag(run: Run) -> None:
    Path("-n").write_text(ALL_CLAUSES)
    assert run("-q", "--", "-n").status == 20


def test_bad_input_is_one_line(run: Run) -> None:
    Path("bad.cnf").write_text("p cnf 1 1\n1.5 0\n")
    assert_fails(run("bad.cnf"), "bad.cnf, line 2: expected a literal, found '1.5'")
    cause = "No such file" if os.name == "posix" else "Invalid argument"
    assert_fails(run("no\nsuch.cnf"), rf"no\nsuch.cnf: {cause}")
    assert_fails(run("."), ".: ")


def test_relaxed_turns_an_error_into_a_warning(run: Run) -> None:
    Path("short.cnf").write_text("p cnf 1 2\n1 0\n")
    assert_fails(run("short.cnf"), "--relaxed")
    status, out, err = run("-q", "--relaxed", "short.cnf")
    assert (status, out) == (10, "s SATISFIABLE\nv 1 0\n")
    assert err.startswith("chronosat: warning: short.cnf, line 1: ")


@pytest.mark.parametrize(
    "flags",
    [
        "--nonsense",
        "--strat ncb",
        "--strategy best",
        "--seed -1",
        "--reduce-interval 0",
        "--conflict-limit 1.5",
        "--time-limit nan",
        "one --proof two",
        "one two",
        "--stats-json -",
    ],
)
def test_bad_usage(run: Run, flags: str) -> None:
    status, out, err = run("sat.cnf", *flags.split())
    assert (status, out) == (2, "")
    assert "error" in err


def test_help_and_version(run: Run) -> None:
    assert run("--version") == (0, f"chronosat {__version__}\n", "")
    status, out, _ = run("--help")
    assert status == 0
    assert "examples:" in out
    assert all(f"--{name.replace('_', '-')}" in out for name in OPTIONS)


def test_only_given_flags_reach_the_solver(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    given = []

    def spy(**options: object) -> Solver:
        given.append(options)
        return Solver(**options)

    monkeypatch.setattr(solve, "Solver", spy)
    run("sat.cnf", "--preset", "paper", "--no-lazy-analysis", "--reuse-trail", "--seed", "0")
    assert given == [{"preset": "paper", "lazy_analysis": False, "reuse_trail": True, "seed": 0}]


def test_statistics_file(run: Run) -> None:
    assert run("unsat.cnf", "--stats-json", "stats.json").status == 20
    statistics = json.loads(Path("stats.json").read_text())
    assert statistics["result"] == "UNSAT"
    assert set(statistics) > set(Solver().stats)


@pytest.mark.parametrize("form", ["drat", "drat-text"])
def test_a_proof_may_replace_an_older_one(run: Run, form: str) -> None:
    proofs = []
    for _ in range(2):
        assert run("unsat.cnf", "--proof-format", form, "proof").status == 20
        proofs.append(Path("proof").read_bytes())
    assert proofs[0] == proofs[1]
    assert proofs[0].endswith(b"a\0" if form == "drat" else b"0\n")


@pytest.mark.parametrize("flag", ["--proof", "--stats-json"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("other", b"c note\n" + ONE_MODEL.encode()),
        ("packed", gzip.compress(ONE_MODEL.encode("utf-16"), mtime=0)),
        ("headless.cnf", b"1 2 0\n"),
    ],
    ids=["plain", "packed", "headless"],
)
def test_no_formula_is_overwritten(run: Run, flag: str, name: str, content: bytes) -> None:
    Path(name).write_bytes(content)
    assert_fails(run("unsat.cnf", flag, name), "holds a CNF formula")
    assert Path(name).read_bytes() == content


def test_the_input_is_not_overwritten_under_another_name(run: Run) -> None:
    Path("input").write_text("1 0\n")
    os.link("input", "alias")
    assert_fails(run("input", "alias"), "it is the input file")
    assert Path("input").read_text() == "1 0\n"


def test_outputs_do_not_share_a_file(run: Run) -> None:
    assert_fails(run("unsat.cnf", "out", "--stats-json", "./out"), "the proof goes there")


@pytest.mark.parametrize("flag", ["--proof", "--stats-json"])
def test_an_unwritable_path_is_reported_before_solving(run: Run, flag: str) -> None:
    outcome = run("unsat.cnf", flag, "missing/file")
    assert_fails(outcome, "missing/file: No such file")
    assert outcome.out == ""


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("flag", ["--proof", "--stats-json"])
def test_a_full_disk_gives_no_answer(run: Run, flag: str) -> None:
    assert_fails(run("unsat.cnf", flag, "/dev/full"), "/dev/full: No space left")


def test_a_wrong_model_is_never_printed(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(Solver, "model", lambda _: [1, 2, 3])
    assert_fails(run("sat.cnf"), "falsifies clause 2")


def test_running_out_of_memory(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    def exhaust(*_: object, **__: object) -> None:
        raise MemoryError

    monkeypatch.setattr(Solver, "solve", exhaust)
    assert_fails(run("sat.cnf"), "out of memory")


def test_signal_handlers_are_put_back(run: Run) -> None:
    before = [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)]
    run("sat.cnf", "--time-limit", "100")
    assert [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)] == before
