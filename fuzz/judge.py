"""Runs a case with the invariants on, and holds each answer against an independent judge."""

from collections import Counter
from pathlib import Path
from tempfile import NamedTemporaryFile

from chronosat import Result, Solver
from tests.oracles import (
    binary_drat_as_text,
    drat_refutes,
    dsr_refutes,
    lrat_refutes,
    peer_solves,
    satisfies,
)

from .cases import Case, Solve
from .shapes import Clause


class WrongAnswer(Exception):
    """The solver said something that is not so."""


def expect(condition: object, fault: str) -> None:
    if not condition:
        raise WrongAnswer(fault)


def run_case(case: Case) -> Counter[str]:
    """Return the solver's counters and the judge's own, or raise."""
    if "proof_format" not in case.options:
        return _run_steps(case, None)
    with NamedTemporaryFile(prefix="chronosat-fuzz-") as file:
        proof = Path(file.name)
        counts = _run_steps(case, proof)
        if counts["refutations"]:
            clauses = [step for step in case.steps if not isinstance(step, Solve)]
            check_proof(clauses, proof.read_bytes(), case.options["proof_format"])
            counts[f"proofs_{case.options['proof_format']}"] += 1
    return counts


def check_proof(clauses: list[Clause], proof: bytes, proof_format: str) -> None:
    if proof_format == "drat":
        accepted = drat_refutes(clauses, binary_drat_as_text(proof))
    elif proof_format == "drat-text":
        accepted = drat_refutes(clauses, proof.decode())
    elif proof_format == "dsr-text":
        accepted = dsr_refutes(clauses, proof.decode())
    else:
        accepted = lrat_refutes(clauses, proof, binary=proof_format == "lrat")
    if not accepted:
        raise WrongAnswer("the proof is rejected")


def check_answer(solver: Solver, result: Result, clauses: list[Clause], call: Solve) -> str:
    """Return the name of the counter that the answer belongs to."""
    if result is Result.UNKNOWN:
        if call.conflict_limit is None:
            raise WrongAnswer("UNKNOWN without a limit")
        return "limits_reached"
    if result is Result.SAT:
        model = solver.model()
        if [abs(lit) for lit in model] != list(range(1, solver.variables + 1)):
            raise WrongAnswer("the model does not list each variable once")
        if not satisfies(model, [*clauses, *((lit,) for lit in call.assumptions)]):
            raise WrongAnswer("the model falsifies a clause or an assumption")
        return "models"
    core = solver.core()
    if not set(core) <= set(call.assumptions):
        raise WrongAnswer("the core holds a literal that was not assumed")
    if () not in clauses and peer_solves(clauses, core):
        raise WrongAnswer("UNSAT, but PySAT finds a model under the core")
    return "cores" if core else "refutations"


def _run_steps(case: Case, proof: Path | None) -> Counter[str]:
    counts: Counter[str] = Counter()
    clauses: list[Clause] = []
    with Solver(check_invariants=True, proof=proof, **case.options) as solver:
        for place, step in enumerate(case.steps, 1):
            if isinstance(step, Solve):
                if place == len(case.steps) and not step.assumptions:
                    solver.seal()
                result = solver.solve(step.assumptions, conflict_limit=step.conflict_limit)
                counts[check_answer(solver, result, clauses, step)] += 1
            else:
                solver.add_clause(step)
                clauses.append(step)
        counts.update({name: n for name, n in solver.stats.items() if isinstance(n, int)})
    return counts
