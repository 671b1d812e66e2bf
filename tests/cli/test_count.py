"""`chronosat count`: its answers, samples, compiled form and stops."""

import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from chronosat import EnumerationStopped, Solver

from .test_cli import assert_fails, run  # noqa: F401
from .test_process import PATIENCE, UNCOUNTABLE, each_signal, posix_only, started
from .test_progress import hurried

# ruff: noqa: F811

FORMULA = "p cnf 3 2\n1 2 0\n-1 3 0\n"
MODELS = {"v 1 2 3 0", "v 1 -2 3 0", "v -1 2 3 0", "v -1 2 -3 0"}
ANSWER = "s SATISFIABLE\nc s type mc\nc s log10-estimate 0.602059991327962\nc s exact arb int 4\n"
UNSAT = "1 0 -1 0\n"


@pytest.fixture
def count(run):
    def count(text, *flags):
        Path("in").write_text(text)
        return run("count", "in", "-q", *flags)

    return count


def weights(*pairs):
    return "".join(f"c p weight {literal} {weight} 0\n" for literal, weight in pairs)


def test_the_answer_is_the_competitions(count, run):
    assert count(FORMULA) == (10, ANSWER, "")
    status, out, _ = run("count", "in")
    assert (status, out.startswith("c Chronosat "), out.endswith(ANSWER)) == (10, True, True)
    none = "s UNSATISFIABLE\nc s type mc\nc s log10-estimate -inf\nc s exact arb int 0\n"
    assert count(UNSAT) == (20, none, "")


@pytest.mark.parametrize(
    ("text", "flags", "kind", "value"),
    [
        (FORMULA + "c p show 1 2 0", "", "pmc", "3"),
        (FORMULA + "c p show 1 2 0", "--over 1", "pmc", "2"),
        (FORMULA + "c t pmc\nc p show 1 2 0", "--over all", "mc", "4"),
        ("p knf 4 1\nk 3 1 2 3 4 0\n", "", "mc", "5"),
        ("+1 a +1 b >= 1;", "", "mc", "3"),
        (FORMULA + "c t wmc", "", "wmc", "4e+00"),
        (FORMULA + weights((1, 0.1), (2, 0.2)), "", "wmc", "4.6e-01"),
        (FORMULA + weights((1, 0.1), (2, 0.2)) + "c ind 1 2 0", "", "pwmc", "2.8e-01"),
        (FORMULA + "w 1 0.1\nw 2 -1\n", "", "wmc", "1e+00"),
        (FORMULA + weights((1, -3), (-1, 1)), "", "wmc", "-4e+00"),
        (FORMULA + weights((1, "1e400"), (-1, 0)), "", "wmc", "2e+400"),
        (FORMULA + weights((1, "1e-5000"), (-1, 0)), "", "wmc", "2e-5000"),
        (FORMULA + weights((1, "1.000000000000000000005"), (-1, -1)), "", "wmc", "1e-20"),
        ("".join(f"{v} 0\nw {v} 0.1\n" for v in range(1, 5001)), "", "wmc", "1e-5000"),
        (FORMULA + weights((1, 0), (-1, 0)), "", "wmc", "0e+00"),
        (FORMULA + weights((1, -1), (-1, 1)), "", "wmc", "0e+00"),
    ],
    ids=range(16),
)
def test_a_count(count, text, flags, kind, value):
    status, out, err = count(text, *flags.split())
    answer, type_line, _, exact = out.splitlines()
    assert (status, answer, type_line, err) == (10, "s SATISFIABLE", f"c s type {kind}", "")
    assert exact == f"c s exact {'double prec-sci' if 'w' in kind else 'arb int'} {value}"


def test_a_weighted_formula_without_a_model(count):
    status, out, _ = count(UNSAT + weights((1, 0.5)))
    assert (status, out.splitlines()[0], out.split()[-1]) == (20, "s UNSATISFIABLE", "0e+00")


def test_a_huge_count_is_printed_in_full(count):
    assert len(count("p cnf 20000 0\n").out.split()[-1]) == 6021


def test_bad_input_is_named(count):
    assert_fails(count(FORMULA + weights((1, "0,5"))), "in, line 4: expected a weight")
    assert count("c t amc-complex\n" + FORMULA)[:2] == (1, "s UNSUPPORTED\n")


def test_the_other_subcommands_point_here_from_cachets_weights(run):
    Path("in").write_text(FORMULA + "w 1 0.3\n")
    for words in (["in"], ["models", "in"]):
        status, _, err = run(*words)
        assert (status, "'chronosat count'" in err) == (10, True)


@pytest.mark.parametrize("batch", [1, 1000])
def test_samples_follow_the_answer_and_the_seed(count, monkeypatch, batch):
    monkeypatch.setattr("chronosat.cli.count._LITERALS_PER_BATCH", batch)
    status, out, err = outcome = count(FORMULA, "--samples=60")
    samples = out.removeprefix(ANSWER).splitlines()
    assert (status, err, len(samples), set(samples)) == (10, "", 60, MODELS)
    assert count(FORMULA, "--samples=60") == outcome != count(FORMULA, "--samples=60", "--seed=1")


def test_samples_of_other_files(count):
    assert count(FORMULA + "3 0\nc ind 3 0\n", "--samples=1").out.endswith("\nv 3 0\n")
    assert count("+1 a +1 ~b >= 2;", "--samples=1").out.endswith("\nv a -b\n")
    assert count(UNSAT, "--samples=1") == count(UNSAT)
    _, out, err = count(FORMULA + weights((1, 0)), "--samples=60")
    assert (set(out.splitlines()[4:]), "samples are uniform" in err) == (MODELS, True)
    assert "prec-sci 2e+00" in out


def test_a_wrong_sample_is_not_printed(count, monkeypatch):
    monkeypatch.setattr("chronosat.Dnnf.sample", lambda *_, seed: [[-1, -2, -3]])
    status, out, err = count(FORMULA, "--samples=1")
    assert (status, out, "falsifies clause 1" in err) == (1, ANSWER, True)


def test_the_compiled_form_is_saved(count):
    assert count(FORMULA, "--dnnf", "out") == (10, ANSWER, "")
    Solver.from_file("in").compile().save("expected")
    assert Path("out").read_text() == Path("expected").read_text()


@pytest.mark.parametrize(
    ("path", "cause"),
    [("in", "it is the input"), ("sat.cnf", "holds a CNF formula"), ("no/out", "No such file")],
)
def test_a_bad_path_is_refused_before_the_file_is_read(count, path, cause):
    assert_fails(count("1 x 0", "--dnnf", path), cause)


def test_a_form_that_is_too_large_names_the_flag(count):
    outcome = count(UNCOUNTABLE, "--dnnf", "out", "--cache-memory", "1")
    assert_fails(outcome, "--cache-memory")
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("lines", "flags"), [("", []), ("", ["--dnnf", "out"]), (weights((1, 0.5)), [])]
)
def test_the_time_limit_leaves_the_answer_unknown(count, lines, flags):
    assert count(UNCOUNTABLE + lines, "-t", "0.05", *flags)[:2] == (0, "s UNKNOWN\n")
    assert not Path("out").exists()


def test_a_stop_gives_the_lower_bound(run, monkeypatch):
    def stop(*_, on_bound, **__):
        on_bound(2)
        raise EnumerationStopped(3)

    monkeypatch.setattr(Solver, "count_models", stop)
    status, out, err = run("count", "sat.cnf")
    assert (status, out.splitlines()[-2:]) == (0, ["c models: at least 3", "s UNKNOWN"])
    assert "more models than 3\n" in err
    status, out, err = run("models", "sat.cnf", "--count")
    assert (status, out.splitlines()[-2:]) == (10, ["c models: at least 3", "s SATISFIABLE"])


@posix_only
@each_signal
@pytest.mark.parametrize("lines", ["", weights((1, 0.5))])
def test_progress_is_shown_until_a_signal(tmp_path, lines, number, status):
    (path := tmp_path / "uncountable.cnf").write_text(UNCOUNTABLE + lines)
    with hurried("count", str(path)) as process:
        report = rb"conflicts/s, [1-9][\d,]* components, [\d,]+ cache hits"
        assert any(re.search(report, line) for line in process.stdout)
        process.send_signal(number)
        assert process.stdout.read().endswith(b"s UNKNOWN\n")
        assert process.wait(PATIENCE) == status


@posix_only
def test_ctrl_c_ends_the_samples_after_a_whole_line(tmp_path):
    (path := tmp_path / "free.cnf").write_text("p cnf 500 0\n")
    with started("count", str(path), "-q", "--samples=1e15") as process:
        assert any(line.startswith(b"v ") for line in process.stdout)
        process.send_signal(signal.SIGINT)
        assert all(line.endswith(b" 0\n") for line in process.stdout)
        assert process.wait(PATIENCE) == 130
        assert b"stopped early" in process.stderr.read()


def test_a_plain_count_imports_nothing_slow():
    program = (
        "import sys; before = set(sys.modules); from chronosat.cli.main import main;"
        "assert main(['count', '-']) == 10; print(*set(sys.modules) - before, file=sys.stderr)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], input=FORMULA, text=True, capture_output=True, check=True
    )
    assert {"dataclasses", "decimal", "fractions", "shutil"}.isdisjoint(done.stderr.split())
