"""The proof checkers accept what is right and refuse what is wrong."""

import gzip
import io
import platform
import random
from contextlib import suppress

import pytest
from pysat.solvers import Solver as Peer

from chronosat import FormatError, Solver
from chronosat.checking.verdicts import check_proof
from chronosat.formats.dimacs import read_dimacs
from chronosat.formats.proofs import PROOF_FORMATS

from ..formulas import pigeonhole, random_3sat, random_clause
from ..oracles import dimacs, drat_refutes, lrat_refutes, peer_solves

SQUARE = [[1, 2], [-1, 2], [1, -2], [-1, -2]]
DRAT = b"2 0\nd 1 2 0\n0\n"
LRAT = b"5 2 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n"


class Trickle(io.BytesIO):
    def read(self, size=-1):
        return super().read(7)


def verdict(clauses, proof, proof_format=None, stream=io.BytesIO):
    formula = read_dimacs(io.BytesIO(dimacs(clauses).encode()))
    return check_proof(formula, stream(proof), proof_format)


def objection(clauses, proof, proof_format=None):
    return verdict(clauses, proof, proof_format).objection


@pytest.fixture
def prove(tmp_path):
    def prove(clauses, proof_format):
        with Solver(clauses, proof=tmp_path / "proof", proof_format=proof_format) as solver:
            assert not solver.solve()
        return (tmp_path / "proof").read_bytes()

    return prove


@pytest.mark.parametrize("proof_format", PROOF_FORMATS)
def test_our_proofs_hold_only_whole_and_for_their_formula(prove, proof_format):
    clauses = [[1, -1], [2, 2, 1, 3, 4, 5, 6], *pigeonhole(6)]
    proof = prove(clauses, proof_format)
    accepted = verdict(clauses, proof)
    assert accepted.objection is None
    assert accepted.summary.startswith(f"{proof_format.replace('dsr', 'drat')} proof")
    assert verdict(clauses, proof, proof_format.replace("dsr", "drat"), Trickle) == accepted
    assert verdict(clauses, gzip.compress(proof)) == accepted
    assert objection(clauses, proof[: len(proof) // 3].rstrip(b"-"))
    assert objection([*clauses[:-1], [99, 100]], proof)


@pytest.mark.parametrize("name", ["glucose4", "lingeling"])
def test_proofs_of_other_solvers(name):
    if name == "lingeling" and platform.machine() == "aarch64":
        pytest.skip("PySAT's Lingeling ends the process on ARM")
    with Peer(name=name, bootstrap_with=pigeonhole(6), with_proof=True) as peer:
        assert not peer.solve()
        assert objection(pigeonhole(6), "\n".join(peer.get_proof()).encode()) is None


@pytest.mark.parametrize(
    "proof",
    [
        b"2 0",
        b"d 7 8 0\n2 0\nd 2 0\n0\nanything",
        b"2 0 d 1 2 0 0",
        b"d\x20\x30\x0a\0a\x04\0a\0",
        b"5 2 0 1 2 0\n6 0 5 5 3 4 1 0\n",
        b"5 2 0 1\n2 0\n6 0\n5 3 4 0\n",
        b"9223372036854775807 2 0 1 2 0\n6 0 9223372036854775807 3 4 0\n",
        b"268435455 0\n" + DRAT,
        *(
            ("c é\n" + text.decode()).replace("\n", "\r\n").encode(encoding)
            for text in (DRAT, LRAT)
            for encoding in ("utf-8-sig", "utf-16")
        ),
    ],
)
def test_unusual_proofs(proof):
    assert objection(SQUARE, proof) is None


def test_binary_lrat_whose_hint_looks_like_a_deletion():
    assert verdict([[1]] * 49 + [[]], b"a\x66\0d\0").summary.startswith("lrat proof")


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        (b"", "without the empty clause"),
        (b"0\n", "step 1, at line 1, adds the empty clause"),
        (b"d 1 2 0\n2 0\n0\n", "step 2, at line 2, adds [2]"),
        (b"2 0\nd 1", "cut short in the step at line 2"),
        (b"a\x04\0a", "cut short in the step at byte 4"),
        (b"5 2 0 1 2 0\n", "without the empty clause"),
        (b"6 0 5 3 4 0\n", "hint 5 names no clause"),
        (b"4 d 1 0\n" + LRAT, "hint 1 names no clause"),
        (LRAT.replace(b"5 3 4", b"3 5 4"), "hint 3 is neither unit nor false"),
        (LRAT.replace(b"5 3 4", b"5 3"), "no conflict"),
        (b"4 2 0 1 2 0\n", "identifier 4 is not free"),
    ],
)
def test_wrong_proofs(proof, expected):
    assert expected in objection(SQUARE, proof)


@pytest.mark.parametrize(
    "proof",
    [
        b"3 0\n-3 2 0\n0\n",
        b"5 3 0 0\n6 -3 2 0 1 2 0\n7 0 5 6 3 4 0\n",
        b"5 1 0 -2 1 -4 3 0\n6 0 5 2 4 0\n",
    ],
)
def test_rat_steps(proof):
    found = verdict(SQUARE, proof)
    assert found.objection is None
    assert "(1 by RAT)" in found.summary


@pytest.mark.parametrize(
    ("clauses", "proof", "expected"),
    [
        ([[-1, 2], [3, 4]], b"1 0\n", "neither RUP nor RAT"),
        ([[1]], b"d 1 0\n-1 0\n0\n", "neither RUP nor RAT"),
        ([[2], [-2, 1]], b"d -2 1 0\n-1 0\n0\n", "neither RUP nor RAT"),
        (SQUARE, b"5 1 0 -2 1 0\n", "omits clause 4"),
        (SQUARE, b"5 1 0 -2 1 -2 1 0\n", "omits clause 4"),
        (SQUARE, b"5 1 0 -2 1 -4 0\n", "after -4 lead to no conflict"),
        (SQUARE, b"5 1 0 -2 1 -1 0\n", "lacks the negated first literal"),
    ],
)
def test_bad_rat_steps(clauses, proof, expected):
    assert expected in objection(clauses, proof)


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        (b"2 0\r\n1 x 0\n", "line 2: expected a number"),
        (b"1 d 2 d 0\n", "line 1: a 'd' is out of place"),
        (b"268435456 1 2 0\nd 1 0", "line 1: variable 268435456 is above"),
        (b"9223372036854775808 0\n", "at most 63 bits"),
        (b"a" + b"\xff" * 20, "byte 11: a number has more than 64 bits"),
        (b"a\x01\0", "byte 2: -0"),
    ],
)
def test_malformed_proofs(proof, expected):
    with pytest.raises(FormatError, match=expected):
        verdict(SQUARE, proof)


def mutated(rng, proof):
    lines = [line.split() for line in proof.splitlines()]
    line = rng.choice(lines)
    place = rng.randrange(len(line))
    if line[place] in (b"0", b"d") or b"d" in line[place:]:
        lines.remove(line)
    else:
        line[place : place + 1] = rng.choice([[], [b"%d" % rng.randint(1, 30)]])
    return b"".join(b" ".join(line) + b"\n" for line in lines)


def accepts(clauses, proof, proof_format=None):
    with suppress(FormatError):
        return objection(clauses, proof, proof_format) is None
    return False


@pytest.mark.parametrize("seed", range(8))
def test_mutated_proofs_against_other_checkers(prove, seed):
    rng = random.Random(seed)
    clauses = random_3sat(rng, 30, ratio=7)
    drat, lrat = prove(clauses, "drat-text"), prove(clauses, "lrat-text")
    for _ in range(25):
        proof = mutated(rng, drat) + b"0\n"
        assert accepts(clauses, proof, "drat-text") == drat_refutes(clauses, proof.decode())
        proof, expected = mutated(rng, lrat), False
        with suppress(KeyError, ValueError):
            expected = lrat_refutes(clauses, proof, binary=False)
        found = accepts(clauses, proof, "lrat-text")
        assert found or not expected  # the oracle is the stricter: it knows no RAT, for one


@pytest.mark.parametrize("proof_format", PROOF_FORMATS)
def test_no_damaged_proof_refutes_a_satisfiable_formula(prove, proof_format):
    rng = random.Random(1)
    clauses = pigeonhole(4)
    proof = prove(clauses, proof_format)
    for _ in range(300):
        weakened = list(clauses)
        weakened[rng.randrange(len(clauses))] = [21, 22]
        damaged = bytearray(proof)
        damaged[rng.randrange(len(proof))] = rng.choice([rng.randrange(256), *b"\0ad -0"])
        assert not accepts(weakened, bytes(damaged))


@pytest.mark.parametrize("seed", range(20))
def test_no_run_of_accepted_steps_refutes_a_satisfiable_formula(seed):
    rng = random.Random(seed)
    while not peer_solves(clauses := random_3sat(rng, 5)):
        pass
    known, proof = list(clauses), b""
    for _ in range(100):
        deleting = rng.random() < 0.4
        clause = rng.choice(known) if deleting else random_clause(rng, 7, rng.randint(1, 3))
        step = " ".join(["d"] * deleting + [*map(str, clause), "0\n"]).encode()
        found = objection(clauses, proof + step, "drat-text")
        assert found is not None
        if "without the empty clause" in found:
            known.append(clause)
            proof += step
