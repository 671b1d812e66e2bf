"""A slice of the fuzzer's run, and proof that it notices what goes wrong."""

import os
import signal
from contextlib import closing

import pytest

from chronosat import Result, Solver
from chronosat.checking.invariants import PROMISES
from chronosat.options import OPTIONS
from fuzz.__main__ import main
from fuzz.campaign import run_campaign
from fuzz.cases import Case, Solve, draw_case
from fuzz.judge import WrongAnswer, check_proof, run_case
from fuzz.scripted import Scripted
from fuzz.settings import SET_APART
from fuzz.workers import Worker

from ..formulas import pigeonhole
from . import needs_fork


@needs_fork
def test_a_slice_passes(tmp_path, capsys):
    words = ["--cases=300", "--jobs=2", "--patience=60", f"--output={tmp_path}"]
    assert main(words) == 0, capsys.readouterr().out


@needs_fork
def test_a_counter_that_stays_zero_fails_the_run(tmp_path, capsys):
    assert main(["--cases=1", "--jobs=1", "--patience=60", f"--output={tmp_path}"]) == 1
    assert "stayed zero" in capsys.readouterr().out


def test_a_case_follows_from_its_numbers_and_survives_its_file():
    for number in range(20):
        case = draw_case(7, number)
        assert case == draw_case(7, number) == Case.from_text(case.to_text())
        assert case != draw_case(8, number)


def test_every_option_and_choice_is_drawn():
    drawn = {item for number in range(200) for item in draw_case(0, number).options.items()}
    assert {name for name, _ in drawn} >= set(OPTIONS) - SET_APART
    assert drawn >= {(name, choice) for name in OPTIONS for choice in OPTIONS[name].choices}


@pytest.mark.parametrize(
    ("method", "lie", "complaint"),
    [
        ("model", [-1, -2], "falsifies"),
        ("model", [2], "each variable"),
        ("core", [1], "not assumed"),
        ("core", [], "PySAT finds a model"),
        ("solve", Result.UNKNOWN, "without a limit"),
    ],
)
def test_the_judge_catches_a_lie(monkeypatch, method, lie, complaint):
    case = Case({}, ((1, 2), Solve(), Solve((-1, -2))))
    run_case(case)
    monkeypatch.setattr(Solver, method, lambda *arguments, **limits: lie)
    with pytest.raises(WrongAnswer, match=complaint):
        run_case(case)


@pytest.mark.parametrize(("proof", "proof_format"), [(b"a\0", "drat"), (b"0\n", "drat-text")])
def test_the_judge_rejects_a_bare_claim(proof, proof_format):
    with pytest.raises(WrongAnswer):
        check_proof(pigeonhole(3), proof, proof_format)


def hits_the_fault(case):
    long_clause = any(isinstance(step, tuple) and len(step) > 2 for step in case.steps)
    return long_clause and case.options.get("strategy") == "escb"


def play_and_raise(case):
    if hits_the_fault(case):
        raise WrongAnswer("planted")
    return run_case(Case({}, ()))


def play_and_crash(case):
    if hits_the_fault(case):
        os.kill(os.getpid(), signal.SIGKILL)
    return run_case(Case({}, ()))


@needs_fork
@pytest.mark.parametrize(
    ("play", "symptom"), [(play_and_raise, "WrongAnswer: planted"), (play_and_crash, "crash")]
)
def test_a_planted_fault_is_found_and_shrunk(play, symptom, tmp_path, capsys):
    assert not run_campaign(Scripted(play), 0, range(100), 1, 60, tmp_path)
    (path,) = tmp_path.iterdir()
    case = Case.from_text(path.read_text())
    assert case.options == {"strategy": "escb"}
    assert [len(step) for step in case.steps] == [3]
    output = capsys.readouterr().out
    assert f"failed: {symptom}" in output
    assert f"--replay {path}" in output
    assert main(["--replay", str(path), "--patience=60"]) == 0  # the real solver has no such fault


@needs_fork
def test_a_broken_promise_of_the_real_solver_is_shrunk_and_replayed(monkeypatch, tmp_path, capsys):
    monkeypatch.setitem(PROMISES, "lscb", (5,))  # the forked workers inherit this
    assert main(["--cases=200", "--jobs=1", "--patience=60", f"--output={tmp_path}"]) == 1
    (path,) = tmp_path.iterdir()
    number = int(path.stem.rpartition("-")[2])
    assert len(Case.from_text(path.read_text()).steps) < len(draw_case(0, number).steps) / 2
    capsys.readouterr()
    assert main(["--replay", str(path), "--patience=60"]) == 1
    assert "invariant 5" in capsys.readouterr().out


@needs_fork
def test_a_hang_is_a_failure_and_the_worker_is_replaced():
    with closing(Worker(patience=0.05)) as worker:
        assert worker.run(signal.pause).symptom == "hang"
        worker.patience = 60
        assert worker.run(dict) == {}


@needs_fork
def test_a_slice_of_damaged_files_passes(tmp_path):
    assert main(["--kind", "readers", "--cases", "1500", "--output", str(tmp_path)]) == 0
