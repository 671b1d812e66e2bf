"""The IPASIR library, from C and from a process that has Python. `make test` builds it."""

import os
import shlex
import signal
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from random import Random

import pytest

import chronosat
from bench import ipasir as benchmark
from fuzz.ipasir import ThroughIpasir
from fuzz.judge import WrongAnswer
from fuzz.library import FOLDER, PATH, Ipasir, library
from tests.formulas import random_3sat, random_clause

pytestmark = pytest.mark.skipif(not PATH.exists(), reason="`make ipasir` has not built the library")

ROOT = Path(__file__).parents[2]
# `make test-arm` and the sanitizers name their own compiler, and the first an emulator too.
COMPILER = shlex.split(os.environ.get("CHRONOSAT_CLIENT_CC", "cc"))
EMULATOR = shlex.split(os.environ.get("CHRONOSAT_EMULATOR", ""))
ORDINARY = "CHRONOSAT_CLIENT_CC" not in os.environ


def build(source, program, *libraries):
    warnings = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
    places = [f"-I{FOLDER}", f"-L{FOLDER}", "-o", program]
    subprocess.run([*COMPILER, *warnings, "-pthread", *places, source, *libraries], check=True)
    return program


def run(*command):
    """With no variable but the loader's path, and so with no Python in reach."""
    loader = "DYLD_LIBRARY_PATH" if sys.platform == "darwin" else "LD_LIBRARY_PATH"
    return subprocess.run(
        [*EMULATOR, *command], env={loader: str(FOLDER)}, capture_output=True, text=True
    )


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    program = tmp_path_factory.mktemp("ipasir") / "client"
    return build(Path(__file__).with_name("client.c"), program, "-lipasirchronosat")


@pytest.mark.parametrize("scenario", ["answers", "terminate", "learn", "threads", "signals"])
def test_a_c_program_is_served_in_silence(client, scenario):
    done = run(client, scenario)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


NO_ANSWER = "it needs the answer {}, with nothing added or assumed since"
NO_VARIABLE = "no variable in {}: they run from 1 to 268435455"
CAUSES = {
    "null": "ipasir_add: the solver is a null pointer",
    "huge": f"ipasir_add: {NO_VARIABLE.format(2**28)}",
    "lowest": f"ipasir_add: {NO_VARIABLE.format(-(2**31))}",
    "assume-zero": f"ipasir_assume: {NO_VARIABLE.format(0)}",
    "unfinished": "ipasir_solve: the last clause has not been ended with 0",
    "val-first": f"ipasir_val: {NO_ANSWER.format(10)}",
    "val-zero": f"ipasir_val: {NO_VARIABLE.format(0)}",
    "val-after-add": f"ipasir_val: {NO_ANSWER.format(10)}",
    "val-after-20": f"ipasir_val: {NO_ANSWER.format(10)}",
    "failed-after-10": f"ipasir_failed: {NO_ANSWER.format(20)}",
    "in-callback": "ipasir_add: the solver is in ipasir_solve, so no callback or thread may use it",
    "memory": "the solver ran out of memory",
}


@pytest.mark.parametrize("scenario", CAUSES)
def test_a_misuse_ends_the_process_with_one_line(client, scenario):
    if scenario == "memory" and not (ORDINARY and sys.platform == "linux"):
        pytest.skip("emulators, sanitizers and macOS do not obey a limit on the address space")
    done = run(client, scenario)
    lines = [line for line in done.stderr.splitlines() if not line.startswith("qemu:")]
    assert (done.returncode, done.stdout) == (-signal.SIGABRT, "")
    assert lines == [f"chronosat: {CAUSES[scenario]}"]


def test_the_example_runs_with_the_static_library(tmp_path):
    libraries = [FOLDER / "libipasirchronosat.a", "-lm"]
    done = run(build(ROOT / "examples" / "ipasir.c", tmp_path / "example", *libraries))
    assert done.stdout == "a model has 2 and 3\nno model has -3\n"


def test_the_signature_has_the_version():
    assert library().ipasir_signature() == f"chronosat-{chronosat.__version__}".encode()


def test_threads_of_python_use_the_library_beside_the_package():
    rng = Random(1)
    clauses, queries = random_3sat(rng, 150, 4), [random_clause(rng, 150, 3) for _ in range(30)]

    def answers(number):
        if number % 2:
            solver = chronosat.Solver(clauses)
            return [bool(solver.solve(each)) for each in queries]
        with closing(Ipasir()) as solver:
            solver.set_terminate(lambda: False)  # ctypes takes the GIL for it
            solver.add(clauses)
            return [solver.solve(each) == 10 for each in queries]

    with ThreadPoolExecutor(6) as pool:
        first, *others = pool.map(answers, range(6))
    assert set(first) == {True, False} and others == [first] * 5


def test_a_slice_of_fuzzing_passes_and_reaches_each_call():
    totals = Counter()
    for number in range(80):
        totals.update(ThroughIpasir().run(0, number))
    counters = ("models", "cores", "stops", "learned_checked", "twinned_calls", "symmetry_steps")
    assert [name for name in (*counters, "learning_after_hardening") if not totals[name]] == []


@pytest.mark.parametrize(("method", "lie"), [("val", lambda lit: lit), ("failed", lambda lit: 0)])
def test_the_fuzzer_notices_a_wrong_answer(monkeypatch, method, lie):
    monkeypatch.setattr(Ipasir, method, lambda self, lit: lie(lit))
    with pytest.raises(WrongAnswer):
        for number in range(2, 30):
            ThroughIpasir().run(0, number)


@pytest.mark.skipif(not ORDINARY, reason="the benchmark uses the ordinary build")
def test_the_benchmark_checks_the_answers(tmp_path, capsys):
    (tmp_path / "small-1.icnf").write_text("p inccnf\n1 2 0\na -1 0\n-2 0\na -1 0\na 0\n")
    (tmp_path / "small-1.answers").write_text("SUS\n")
    benchmark.main([str(tmp_path), "--read"])
    assert "| small " in capsys.readouterr().out
    (tmp_path / "small-1.answers").write_text("SSS\n")
    with pytest.raises(SystemExit, match="WRONG ANSWER"):
        benchmark.main([str(tmp_path)])
