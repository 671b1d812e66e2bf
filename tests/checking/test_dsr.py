"""DSR proofs: those that the solver writes, and what the checker makes of witnesses."""

from random import Random

import pytest

from chronosat import Solver, UnsupportedError
from chronosat.cli.main import main
from chronosat.options import STRATEGIES

from ..engine.test_symmetry import clique_colouring, shuffled
from ..formulas import pigeonhole, random_clause
from ..oracles import all_models, dimacs, dsr_refutes
from .test_proofs import objection, verdict

# Pigeon p is in hole h if 2p + h is true, for p from 0 to 2 and h from 1 to 2.
PIGEONS = pigeonhole(2)
TWO_PLACED = PIGEONS[:2] + PIGEONS[3:]
# Were the first pigeon in hole 2 and not in hole 1, the holes could be swapped.
SWAP = "1 -2 1 -2 1 3 4 4 3 5 6 6 5 0\n"
UNFINISHED = "the proof ends without the empty clause"


@pytest.fixture
def prove(tmp_path):
    def prove(clauses, *, sealed=True, proof_format="dsr-text", **options):
        path = tmp_path / "proof"
        with Solver(clauses, proof=path, proof_format=proof_format, **options) as solver:
            if sealed:
                solver.seal()
            assert not solver.solve()
            steps = solver.stats["symmetry_steps"]
        return path.read_bytes(), steps

    return prove


@pytest.mark.parametrize("options", [*({"strategy": each} for each in STRATEGIES), {"jobs": 2}])
@pytest.mark.parametrize("clauses", [pigeonhole(12), clique_colouring(8, 5, 4)])
def test_our_proofs_verify(prove, clauses, options):
    clauses = shuffled(clauses)
    proof, steps = prove(clauses, **options)
    accepted = verdict(clauses, proof)
    assert steps > 0
    assert accepted.objection is None
    assert accepted.summary.startswith("dsr-text proof") and "by a witness" in accepted.summary
    assert objection(clauses, proof, "drat-text")


def in_binary(proof, addition, deletion):
    """As dsr-trim's `compress` writes it."""
    data = bytearray()
    for line in proof.splitlines():
        data += deletion if line.startswith(b"d") else addition
        for number in map(int, line.lstrip(b"d").split()):
            code = 2 * abs(number) + (number < 0)
            while code > 127:
                data.append(code & 127 | 128)
                code >>= 7
            data.append(code)
    return bytes(data)


@pytest.mark.parametrize("proof_format", [None, "dsr"])
@pytest.mark.parametrize("letters", [(b"a", b"d"), (b"\1", b"\2")])
def test_binary_dsr_is_checked(prove, letters, proof_format):
    proof = in_binary(prove(pigeonhole(9))[0], *letters)
    accepted = verdict(pigeonhole(9), proof, proof_format)
    assert accepted.objection is None and accepted.summary.startswith("dsr proof")
    assert objection(pigeonhole(9)[1:], proof, proof_format)


def test_binary_lsr_is_refused_by_its_name():
    with pytest.raises(UnsupportedError, match="LSR"):
        verdict(PIGEONS, b"\3\x20\0\0")


def test_a_tautology_does_not_spoil_the_step_for_a_pure_literal(prove):
    clauses = pigeonhole(5) + [[variable, -variable] for variable in range(1, 31)]
    proof, steps = prove(clauses)
    assert steps > 0
    assert objection(clauses, proof) is None
    assert dsr_refutes(clauses, proof.decode())


def test_our_witnesses_hold_by_the_definition_and_only_for_their_formula(prove):
    clauses = shuffled(pigeonhole(5))
    proof, _ = prove(clauses)
    assert dsr_refutes(clauses, proof.decode())
    for index in range(0, len(clauses), 5):
        assert objection(clauses[:index] + clauses[index + 1 :], proof)


@pytest.mark.parametrize(
    "options", [{"sealed": False}, {"proof_format": "drat-text"}, {"proof_format": "lrat"}]
)
def test_symmetry_needs_dsr_and_a_sealed_solver(prove, options):
    proof, steps = prove(pigeonhole(7), **options)
    assert steps == 0
    assert objection(pigeonhole(7), proof) is None


@pytest.mark.parametrize("proof_format", [None, "dsr-text"])
def test_a_proof_by_one_swap_verifies(proof_format):
    assert objection(PIGEONS, f"{SWAP}1 0\n0\n".encode(), proof_format) is None
    assert objection(PIGEONS, b"0\n", proof_format)
    assert objection(TWO_PLACED, SWAP.encode(), proof_format) == UNFINISHED


@pytest.mark.parametrize(
    ("clauses", "step", "complaint"),
    [
        (TWO_PLACED, "1 -2 1 -2 1 5 6 6 5 0\n", "does not follow"),
        ([*TWO_PLACED, [3]], SWAP, "does not follow"),
        (PIGEONS, "1 -2 1 -2 1 3 4 4 0\n", "lacks a replacement"),
        ([[1]], "-1 -1 0\n", "does not follow"),
        ([[1], [-1, 2]], "3 3 3 2 4 0\n", "does not follow"),
    ],
)
def test_a_wrong_witness_is_refused(clauses, step, complaint):
    assert complaint in objection(clauses, step.encode(), "dsr-text")


def test_no_series_of_accepted_witnesses_refutes_a_formula_that_has_a_model():
    rng, accepted = Random(1), 0
    for _ in range(100):
        clauses, proof = [random_clause(rng, 4, rng.randint(1, 3)) for _ in range(5)], b""
        for _ in range(30 if all_models(clauses, 4) else 0):
            pivot, *rest = random_clause(rng, 5, rng.randint(1, 2))
            witness = [pivot, *random_clause(rng, 5, 1), pivot, *random_clause(rng, 5, 2)]
            step = " ".join(map(str, [pivot, *rest, *witness, "0\n"])).encode()
            complaint = objection(clauses, proof + step, "dsr-text")
            assert complaint
            if complaint == UNFINISHED:
                proof, accepted = proof + step, accepted + 1
    assert accepted > 100


def test_the_command_writes_and_checks_dsr_and_says_what_drat_leaves_out(tmp_path, capsys):
    formula, proof = str(tmp_path / "formula.cnf"), str(tmp_path / "proof")
    (tmp_path / "formula.cnf").write_text(dimacs(pigeonhole(5)))
    for proof_format, has_witnesses in (("dsr-text", True), ("drat", False), ("lrat", False)):
        assert main([formula, proof, "--proof-format", proof_format]) == 20
        assert ("c symmetry is left out" in capsys.readouterr().out) != has_witnesses
        assert main(["check", formula, proof]) == 0
        assert ("by a witness" in capsys.readouterr().out) == has_witnesses
