"""A slice of the structured kind of fuzzing, and proof that its referee notices what goes wrong."""

import os
import shlex
import sys
from random import Random

import pytest

from chronosat import Result, Solver
from fuzz.__main__ import main
from fuzz.circuits import TWINS, Circuit
from fuzz.judge import WrongAnswer
from fuzz.proofs import OutsideChecker, audit_proof
from fuzz.referee import run_session
from fuzz.sessions import Add, Ask, Enumerate, Imply, Session, draw_session
from fuzz.structured import Structured

from ..formulas import pigeonhole
from ..oracles import peer_solves
from . import needs_fork, needs_threads_after_fork

SQUARE = [(1, 2), (1, -2), (-1, 2), (-1, -2)]


def python_that(code):
    return shlex.join([sys.executable, "-c", code])


@needs_threads_after_fork
def test_a_slice_passes_and_a_counter_that_stays_zero_fails_the_run(tmp_path, capsys):
    words = ["--kind=structured", "--cases=12", "--jobs=1", "--patience=120"]
    assert main([*words, f"--output={tmp_path}"]) == 1
    *_, verdict = capsys.readouterr().out.splitlines()
    assert verdict.startswith("no case failed, but these stayed zero")
    assert "default_simplifications" not in verdict
    assert "added_variables" not in verdict


def test_a_session_follows_from_its_numbers_and_half_have_the_default_search():
    sessions = [draw_session(7, number) for number in range(10)]
    assert sessions[3] == draw_session(7, 3) != draw_session(8, 3)
    assert sum(session.options.keys() <= {"proof_format", "jobs"} for session in sessions) == 5


@pytest.mark.parametrize("twins", TWINS)
def test_twin_circuits_agree(twins):
    for seed in range(4):
        circuit = Circuit()
        pairs = zip(*twins(Random(seed), circuit), strict=True)
        differ = circuit.either(*(circuit.gate("xor", a, b) for a, b in pairs))
        assert peer_solves(circuit.clauses)
        assert not peer_solves(circuit.clauses, [differ])


LISTING = Enumerate(Ask(), over=(1, 2), stride=2, limit=9)


@pytest.mark.parametrize(
    ("step", "method", "lie", "complaint"),
    [
        (Ask(), "model", [-1, -2], "falsifies"),
        (Ask((1,)), "model", [-1, 2], "falsifies"),
        (Ask(constraint=(1,)), "model", [-1, 2], "falsifies"),
        (Ask(), "model", [2], "each variable"),
        (Ask((-1, -2)), "core", [1], "not assumed"),
        (Ask((-1, -2)), "core", [-1], "PySAT finds a model"),
        (Ask(conflict_limit=5), "solve", Result.UNKNOWN, "before any limit"),
        (Imply((1,)), "implied", None, "PySAT finds a model"),
        (Imply((1,)), "implied", [], "leaves out"),
        (Imply((1,)), "implied", [1, 2], "does not follow"),
        (LISTING, "models", [[1, 2], [1, 2]], "twice"),
        (LISTING, "models", [[-1, -2]], "no model"),
        (LISTING, "models", [[1, 2], [1, -2]], "misses"),
    ],
)
def test_the_referee_catches_a_lie(monkeypatch, step, method, lie, complaint):
    session = Session({}, [Add([(1, 2)], hard=True), step])
    run_session(session)
    monkeypatch.setattr(Solver, method, lambda *arguments, **limits: lie)
    with pytest.raises(WrongAnswer, match=complaint):
        run_session(session)


@pytest.mark.parametrize(
    ("proof_format", "text", "refuted", "complaint"),
    [
        ("drat-text", "0\n", False, "rejected"),
        ("drat-text", "d 1 2 0\n", True, "without the empty clause"),
        ("drat-text", "d 1 2 0\nd 2 1 0\n", False, "not there"),
        ("lrat-text", "5 1 0 1 3 0\n", False, "rejected"),
        ("lrat-text", "4 d 1 0\n4 d 1 0\n", False, "not there"),
    ],
)
def test_the_audit_rejects_a_bad_proof(tmp_path, proof_format, text, refuted, complaint):
    proof = tmp_path / "proof"
    proof.write_text(text)
    with pytest.raises(WrongAnswer, match=complaint):
        audit_proof(SQUARE, proof, proof_format, refuted)


def test_an_outside_checker_judges_the_refutations_in_its_formats():
    session = Session({"proof_format": "lrat"}, [Add([*map(tuple, pigeonhole(3))]), Ask()])
    reads = "import sys; assert open(sys.argv[1]).read(5) == 'p cnf' and open(sys.argv[2]); "
    accepts = OutsideChecker(("lrat",), python_that(reads + "print('s VERIFIED')"))
    refuses = OutsideChecker(("lrat",), python_that("print('s NOT VERIFIED')"))
    assert (
        run_session(session, [accepts, refuses._replace(formats=("drat",))])[accepts.counter] == 1
    )
    assert accepts.counter in Structured((accepts,)).must_fire
    with pytest.raises(WrongAnswer, match="refuses the proof"):
        run_session(session, [refuses])


@pytest.mark.parametrize("checker", [("frat", python_that("")), ("drat", "no-such-checker")])
def test_a_checker_that_cannot_work_is_refused_at_once(checker, capsys):
    with pytest.raises(SystemExit):
        main(["--kind=structured", "--checker", *checker])
    assert "--checker: " in capsys.readouterr().err


@needs_fork
def test_a_crash_is_reported_with_the_command_that_repeats_it(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(Solver, "solve", lambda *arguments, **limits: os._exit(3))
    words = ["--kind=structured", "--seed=5", "--first=8", "--jobs=1", f"--output={tmp_path}"]
    assert main(words) == 1
    assert "case 8 of seed 5 failed: crash" in capsys.readouterr().out
    saved = (tmp_path / "structured-5-8.txt").read_text()
    assert saved.startswith("python -m fuzz --kind structured --seed 5 --first 8 --cases 1\n")
