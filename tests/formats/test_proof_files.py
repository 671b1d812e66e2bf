"""Proofs that are compressed or printed, and the recognition of their form."""

import bz2
import gzip
import io
import lzma
import random
import signal
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
import zstandard

from chronosat import FormatWarning, Result, Solver
from chronosat.checking.verdicts import check_proof
from chronosat.cli.main import main
from chronosat.formats._proof_writer import ProofWriter
from chronosat.formats.dimacs import read_dimacs
from chronosat.formats.proofs import PROOF_FORMATS

from ..cli.test_process import COMMAND, PATIENCE, hard, posix_only, started  # noqa: F401
from ..formulas import pigeonhole
from ..oracles import dimacs

# ruff: noqa: F811

UNPACK = {
    ".gz": gzip.decompress,
    ".bz2": bz2.decompress,
    ".xz": lambda data: lzma.decompress(data, lzma.FORMAT_XZ),
    ".lzma": lambda data: lzma.decompress(data, lzma.FORMAT_ALONE),
    ".zst": lambda data: zstandard.decompress(data, max_output_size=1 << 26),
}
each_suffix = pytest.mark.parametrize("suffix", UNPACK)
each_format = pytest.mark.parametrize("form", PROOF_FORMATS)
UNFINISHED = "the proof ends without the empty clause"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("unsat.cnf").write_text(dimacs(pigeonhole(5)))


def verdict(clauses, proof):
    return check_proof(read_dimacs(io.BytesIO(dimacs(clauses).encode())), io.BytesIO(proof))


@each_suffix
@each_format
def test_the_name_decides_the_compression(suffix, form):
    assert main(["unsat.cnf", "plain", "--proof-format", form]) == 20
    assert main(["unsat.cnf", "packed" + suffix, "--proof-format", form]) == 20
    assert UNPACK[suffix](Path("packed" + suffix).read_bytes()) == Path("plain").read_bytes()
    assert main(["check", "unsat.cnf", "packed" + suffix]) == 0


@each_suffix
@pytest.mark.parametrize("jobs", [1, 2])
def test_the_solver_compresses_too(suffix, jobs):
    path = Path("proof" + suffix.upper())
    solver = Solver(pigeonhole(6), proof=path, jobs=jobs)
    assert solver.solve(conflict_limit=5) is Result.UNKNOWN
    assert solver.solve() is Result.UNSAT
    del solver
    assert verdict(pigeonhole(6), UNPACK[suffix](path.read_bytes())).objection is None


@each_suffix
def test_a_limit_leaves_a_whole_stream(hard, suffix):
    assert main([hard, "proof" + suffix, "-c", "500"]) == 0
    proof = UNPACK[suffix](Path("proof" + suffix).read_bytes())
    assert proof
    assert check_proof(read_dimacs(hard), io.BytesIO(proof)).objection == UNFINISHED


@posix_only
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 0)])
@each_suffix
def test_a_signal_leaves_a_whole_stream(hard, suffix, number, status):
    with started(hard, "proof" + suffix) as process:
        process.stdout.readline()
        process.send_signal(number)
        assert process.wait(PATIENCE) == status
    proof = UNPACK[suffix](Path("proof" + suffix).read_bytes())
    assert check_proof(read_dimacs(hard), io.BytesIO(proof)).objection == UNFINISHED


def test_writing_runs_no_python_code_for_a_signal_to_interrupt():
    calls = []
    with Solver(pigeonhole(8), proof="proof.gz", proof_format="lrat-text") as solver:
        sys.setprofile(lambda frame, event, _: event == "call" and calls.append(frame.f_code))
        try:
            solver.solve(conflict_limit=3000)
        finally:
            sys.setprofile(None)
        assert Path("proof.gz").stat().st_size > 1000
    assert [code.co_name for code in calls if code.co_name in ("write", "send")] == []


def test_closing_ends_an_interrupted_write():
    class Pipe(io.BytesIO):
        calls = 0

        def write(self, data):
            self.calls += 1
            if self.calls == 2:
                raise KeyboardInterrupt
            return super().write(data[:3])

    writer = ProofWriter(pipe := Pipe(), None, owns_file=False)
    with pytest.raises(KeyboardInterrupt):
        writer.write(b"1 2 3 0\n")
    writer.close()
    assert pipe.getvalue() == b"1 2 3 0\n"


@pytest.mark.parametrize(
    ("flags", "form"),
    [
        ("-", "drat-text"),
        ("--proof - --lrat", "lrat-text"),
        ("- --binary", "drat"),
        ("- --proof-format lrat", "lrat"),
    ],
)
def test_a_proof_on_standard_output(flags, form, capfdbinary):
    assert main(["-q", "unsat.cnf", "file", "--proof-format", form]) == 20
    answer = capfdbinary.readouterr().out
    assert main(["unsat.cnf", *flags.split()]) == 20
    out = capfdbinary.readouterr().out
    assert out == Path("file").read_bytes() + (b"" if "text" in form else b"\n") + answer
    assert verdict(pigeonhole(5), out).objection is None
    assert not Path("-").exists()


def test_answers_never_cut_into_a_binary_proof(capfd):
    Path("queries").write_text("p inccnf\n1 0\na 1 0\na -1 0\n")
    assert main(["queries", "-", "--binary"]) == 1
    assert "name a file" in capfd.readouterr().err


@posix_only
def test_a_printed_proof_ends_with_a_whole_step_or_with_its_reader(hard):
    with started(hard, "-") as process:
        process.stdout.readline()
        process.send_signal(signal.SIGTERM)
        *steps, answer = process.stdout.read().splitlines()
        assert (answer, process.wait(PATIENCE)) == (b"s UNKNOWN", 0)
        assert all(step.endswith(b" 0") for step in steps)
    with started(hard, "-") as process:
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (1, b"")


@posix_only
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_under_a_compressed_proof():
    Path("proof.gz").symlink_to("/dev/full")
    done = subprocess.run([*COMMAND, "-q", "unsat.cnf", "proof.gz"], capture_output=True)
    assert (done.returncode, done.stdout) == (1, b"")
    assert done.stderr == b"chronosat: error: proof.gz: No space left on device\n"


@pytest.mark.parametrize(
    ("name", "form", "warning"),
    [
        ("p.lrat", "drat", "named like LRAT, but the proof is DRAT"),
        ("p.LRAT.gz", "drat-text", "named like LRAT, but the proof is DRAT"),
        ("p.drat.xz", "lrat-text", "named like DRAT, but the proof is LRAT"),
        ("p.drat.7z", "drat", "will not be compressed"),
        ("p.lrat.gz", "lrat", None),
        ("lrat.out", "drat", None),
    ],
)
def test_a_misleading_name(name, form, warning, capsys):
    assert main(["-q", "unsat.cnf", name, "--proof-format", form]) == 20
    complaints = capsys.readouterr().err.splitlines()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FormatWarning)
        Solver(proof=name, proof_format=form).close()
    assert complaints == [f"chronosat: warning: {each.message}" for each in caught]
    assert [warning in line for line in complaints] == [True] * bool(warning)


@each_format
def test_every_tiny_proof_is_recognised(form):
    """48 and 50 are written as the letters "a" and "d", and 5 and 16 as white space."""
    rng = random.Random(0)
    refuted = 0
    while refuted < 400:
        variables = rng.sample([1, 2, 4, 5, 16, 24, 48, 49, 50, 51, 100, 101, 5000], 3)
        clauses = [[7, 8]] * rng.choice([0, 0, 44, 47]) + [
            [rng.choice([v, -v]) for v in rng.sample(variables, rng.choice([1, 2, 2, 2, 3]))]
            for _ in range(rng.randint(2, 9))
        ]
        with Solver(clauses, proof="proof", proof_format=form) as solver:
            if solver.solve():
                continue
        refuted += 1
        found = verdict(clauses, Path("proof").read_bytes())
        expected = form.replace("dsr", "drat")  # which DSR is, without a witness
        assert (found.objection, found.summary.split()[0]) == (None, expected), clauses


UNIT_101 = b"a\xca\x01\0"
NEEDS_101 = [[101, 1], [101, -1], [-101, 2], [-101, -2]]


@pytest.mark.parametrize(
    ("clauses", "proof", "form"),
    [
        (NEEDS_101, UNIT_101 + b"a\0", "drat"),
        (NEEDS_101, UNIT_101 + b"d\x06\0", "drat"),  # as LRAT, the empty clause by 50 and 3
        (NEEDS_101, UNIT_101 + b"d\x06\0" * 400_000 + b"a\0", "drat"),
        ([[1, 2], [1, -2], [-1, 2], [-1, -2]], b"2 0 0\n", "drat-text"),
        ([[9]] * 49 + [[1], [-1]], b"a\x68\0d\x66\0", "lrat"),
    ],
    ids=range(5),
)
def test_bytes_that_read_both_ways(clauses, proof, form):
    found = verdict(clauses, proof)
    assert (found.objection, found.summary.split()[0]) == (None, form)


def test_a_wrong_proof_is_refused_in_its_own_form():
    found = verdict([[101, 1]], UNIT_101 + b"a\0")
    assert found.summary.startswith("drat proof")
    assert "step 2" in found.objection
