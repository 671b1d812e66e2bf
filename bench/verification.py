"""Decides whether answers are right, with no help from the solver that gave them.

A model is checked against the clauses. UNSAT is checked against the known answer, or else against
the other runs on the same instance: a checked model refutes it, and a peer's UNSAT confirms it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .formulas import Literals, clause_numbers, highest_variable
from .runs import Answer, Run


def model_fault(literals: Literals, model: Literals) -> str | None:
    """Why `model` is no model of the formula, or None if it is one."""
    # Indexed by literal: the negative ones count from the end.
    is_true = np.zeros(2 * max(highest_variable(literals), highest_variable(model)) + 1, bool)
    is_true[model] = True
    is_true[0] = False
    contradictory = model[is_true[-model]]
    if contradictory.size:
        return f"wrong model: variable {abs(contradictory[0])} is both true and false"

    clause_of = clause_numbers(literals)
    is_satisfied = np.zeros(np.count_nonzero(literals == 0), bool)
    is_satisfied[clause_of[is_true[literals]]] = True
    if not is_satisfied.all():
        first = np.argmin(is_satisfied)
        clause = literals[clause_of == first][:-1].tolist()
        return f"wrong model: clause {first + 1}, {clause}, is not satisfied"
    return None


def answer_fault(
    answer: Answer, model: Literals, literals: Literals, satisfiable: bool | None
) -> str | None:
    """What can be held against one answer without looking at other runs."""
    if answer is Answer.UNSAT and satisfiable:
        return "wrong UNSAT: the formula is known to be satisfiable"
    if answer is Answer.SAT:
        fault = model_fault(literals, model)
        if fault is None and satisfiable is False:
            return "the model holds, yet the formula is listed as unsatisfiable"
        return fault
    return None


def cross_checked(runs: Sequence[Run]) -> list[Run]:
    """The same runs, with a fault on each UNSAT that another run's model refutes."""
    model_finders = {run.problem.instance: run.contestant for run in _answering(Answer.SAT, runs)}

    def judged(run: Run) -> Run:
        finder = model_finders.get(run.problem.instance)
        if finder and run.solved and run.measurement.answer is Answer.UNSAT:
            return replace(run, fault=f"wrong UNSAT: {finder.name} found a model")
        return run

    return [judged(run) for run in runs]


def unconfirmed(runs: Sequence[Run]) -> list[Run]:
    """The UNSAT answers that neither a known answer nor a peer supports. None supports itself."""
    claims = [
        run for run in _answering(Answer.UNSAT, runs) if run.problem.instance.satisfiable is None
    ]
    return [
        claim
        for claim in claims
        if not any(
            other.contestant.peer not in (None, claim.contestant.peer)
            and other.problem.instance == claim.problem.instance
            for other in claims
        )
    ]


def _answering(answer: Answer, runs: Sequence[Run]) -> list[Run]:
    return [run for run in runs if run.solved and run.measurement.answer is answer]
