"""The kind of run that feeds damaged files to the readers of formulas, proofs and models.

Any bytes must give a result or a `FormatError`, the same however they arrive, in little memory.
"""

import bz2
import gzip
import io
import lzma
import tracemalloc
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import zstandard

from chronosat import FormatError, Solver
from chronosat.checking.verdicts import Verdict, check_model, check_proof
from chronosat.formats.dimacs import read_dimacs, read_icnf
from chronosat.formats.problems import Problem, read_problem
from chronosat.formats.sources import BinaryFile
from chronosat.options import PROOF_FORMATS
from tests.formulas import pigeonhole
from tests.oracles import dimacs

from .workers import Failure, Worker

MOST_BYTES = 64 << 20
SPLINTERS = [
    *(b"%d" % (sign * 2**bits - 1) for bits in (28, 31, 32, 63, 64, 200) for sign in (1, -1)),
    *b"0 -0 + - c d a p % v s \0 \x1a \xff\xfe \xef\xbb\xbf \xe2\x88\x92 \xc2".split(),
    *(b" ", b"\n", b"\r", b"\t", b"\np cnf 9 4000000000\n", b"\np inccnf\n", b"\xff" * 11),
    *b"x k h <= >= = ; * ~ min: x0 x268435455 , o".split(),
    *b'w max: soft: [ ] { } != > < . e / " \xe2\x89\xa5'.split(),
]
ENCODINGS = ("utf-16", "utf-16-be", "utf-32", "utf-8-sig")
COMPRESSIONS: list[Callable[[bytes], bytes]] = [
    gzip.compress,
    bz2.compress,
    lambda data: lzma.compress(data, preset=0),
    zstandard.compress,
]

UNSATISFIABLE = read_dimacs(io.BytesIO(dimacs(pigeonhole(3)).encode()))
SATISFIABLE = read_dimacs(io.BytesIO(b"p cnf 3 2\n1 -2 0\n2 3 0\n"))
# For each format: problems in it, and for some, right answers to the first of those.
PROBLEMS = {
    "xor": [b"p cnf 3 3\nx1 -2 3 0\n1 2 0\nx 2 3 0\n", b"x1 2 0\nc a\nx 0\n"],
    "knf": [b"c a\np knf 3 2\nk 2 1 -2 3 0\n-1 0\n"],
    "cnf_plus": [b"p cnf+ 3 3\n1 -2 3 <= 2\n3 0\n1 2 >= 1 0\n", b"w 2*1 0.5*-2 >= 1\n"],
    "gcnf": [b"p gcnf 3 2 1\n{0} 1 -2 0\n{1} 3 0\n"],
    "wcnf_plus": [b"p wcnf+ 3 3 10\n10 1 -2 3 <= 2\n10 w 1*1 2*-3 >= 2\n0.25 1 0\n"],
    "wbo": [b"soft: 5 ;\n[2] +1 x1 >= 1 ;\n+1 x1 x2 < 1 ;\n[4] +99999999999999999999 x2 = 0 ;\n"],
    "wcnf": [b"c a\np wcnf 3 3 10\n10 1 -2 0\n3 2\n3 0 c b\n11 -3 0\n%\n0\n"],
    "wcnf_2022": [b"c a\n3 2 3 0\nh 1 -2 0\n4 0\n", b"3000000000 1 0\nh -1 0\n"],
    "opb": [
        b"* #variable= 3 #constraint= 2\nmin: -2 x1 ;\n+1 x1 -3 ~x2 >= -1 ;\n+2 x3 = 2 ;\n",
        b"min: +1*v3;\n* a\n+1*v3 -2*x0\n+ x1 <= 1; -x1>=0;\n",
        b'Title\nmax: +2 a-b ~"c d";\n+1 a-b +3 x1 x2 != 1;\n',
    ],
}
SOLUTIONS = {
    "knf": [b"s SATISFIABLE\nv -1 -2 3 0\n"],
    "wcnf": [b"o 3\no 0\ns OPTIMUM FOUND\nv 110\n", b"o 3\nv 1 -2\nv -3\n", b"v 11\nv 0\n"],
    "wbo": [b"o 2\ns OPTIMUM FOUND\nv -x1 -x2\n"],
    "opb": [b"c a\no -2\ns OPTIMUM FOUND\nv x1 x2\nv x3\n"],
}
READERS: dict[str, Callable[[BinaryFile], object]] = {
    "dimacs": read_dimacs,
    "icnf": read_icnf,
    "proof": lambda file: check_proof(UNSATISFIABLE, file),
    "model": lambda file: check_model(SATISFIABLE, file),
    **dict.fromkeys(PROBLEMS, read_problem),
    **{
        f"{name}_solution": partial(check_model, read_problem(io.BytesIO(PROBLEMS[name][0])))
        for name in SOLUTIONS
    },
}


class Readers:
    must_fire = (
        *(f"{name}_{end}" for name in READERS for end in ("read", "refused")),
        *(f"{name}_recognised" for name in PROBLEMS if name != "gcnf"),  # it reads as clauses
        *(f"{name}_solution_verified" for name in SOLUTIONS),
    )

    def run(self, seed: int, number: int) -> Counter[str]:
        name, data, rng = draw_file(seed, number)
        tracemalloc.start()
        try:
            whole = outcome(name, io.BytesIO(data))
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
        if peak > MOST_BYTES:
            raise AssertionError(f"a huge allocation: {peak:,} bytes")
        piecemeal = outcome(name, Trickle(data, rng))
        if piecemeal != whole:
            raise AssertionError(f"the outcome depends on the pieces: {whole} or {piecemeal}")
        ends = ["refused" if whole is None else "read"]
        if isinstance(whole, Problem):
            check_variables(whole)
            ends += ["recognised"] * bool(whole.constraints or whole.objective)
        if isinstance(whole, Verdict) and whole.objection is None:
            ends.append("verified")
        return Counter(f"{name}_{end}" for end in ends)

    def report(self, seed: int, number: int, failure: Failure, worker: Worker, folder: Path) -> str:
        name, data, _ = draw_file(seed, number)
        path = folder / f"{name}-{seed}-{number}.bin"
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        replay = f"python -m fuzz --kind readers --seed {seed} --first {number} --cases 1"
        return f"saved in {path}; replay with: {replay}"


class Trickle:
    """Gives its bytes in pieces, as a pipe may."""

    def __init__(self, data: bytes, rng: Random) -> None:
        self.file, self.rng = io.BytesIO(data), rng

    def read(self, size: int, /) -> bytes:
        return self.file.read(min(size, self.rng.choice((1, 2, 7, 300))))


def outcome(reader: str, file: BinaryFile) -> object:
    try:
        return READERS[reader](file)
    except FormatError:
        return None


def check_variables(problem: Problem) -> None:
    soft = problem.objective.clauses if problem.objective else ()
    constraints = *problem.constraints, *(each.constraint for each in problem.soft_constraints)
    for literals in (*soft, *(each.literals for each in constraints)):
        if not all(0 < abs(literal) <= problem.formula.variables for literal in literals):
            raise AssertionError(f"{literals} is outside the problem's variables")


def draw_file(seed: int, number: int) -> tuple[str, bytes, Random]:
    rng = Random(f"{seed}/{number}")
    name = rng.choice(list(READERS))
    data = damaged(rng, rng.choice(samples()[name]))
    if rng.random() < 0.15:
        data = damaged(rng, data.decode("latin-1").encode(rng.choice(ENCODINGS)))
    if rng.random() < 0.15:
        data = damaged(rng, rng.choice(COMPRESSIONS)(data))
    return name, data, rng


def damaged(rng: Random, original: bytes) -> bytes:
    data = bytearray(original)
    for _ in range(rng.choice((0, 1, 1, 2, 8))):
        start, other = (rng.randint(0, len(data)) for _ in range(2))
        end = start + rng.choice((0, 0, 1, 3, len(data)))
        fillings = b"", rng.randbytes(1), rng.choice(SPLINTERS), data[other : other + 20]
        data[start:end] = rng.choice(fillings)
    return bytes(data)


@cache
def samples() -> dict[str, list[bytes]]:
    proofs = []
    with TemporaryDirectory() as folder:
        for proof_format in PROOF_FORMATS:
            path = Path(folder, proof_format)
            options: dict[str, Any] = {"proof": path, "proof_format": proof_format}
            with Solver(UNSATISFIABLE.literals, **options) as solver:
                solver.solve()
            proofs.append(path.read_bytes())
    return {
        "dimacs": [b"c a\np cnf 3 2\n1 -2 0 c b\n2\n3 0\n%\n0\n", dimacs(pigeonhole(4)).encode()],
        "icnf": [b"p inccnf\n1 2 0\na -1 0\n-2 3 0\nc b\na -1 -3 0\na 0\n"],
        "proof": proofs,
        "model": [b"c a\ns SATISFIABLE\nv 1 -2\nv 3 0\n"],
        **PROBLEMS,
        **{f"{name}_solution": outputs for name, outputs in SOLUTIONS.items()},
    }
