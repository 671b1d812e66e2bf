"""Judges a proof, or a solver's model, against a formula."""

from array import array
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from ..errors import FormatError
from ..formats.dimacs import Formula
from ..formats.problem import Problem
from ..formats.proofs import ProofReader
from ..formats.solver_output import Solution, SolverOutput, read_solution, read_solver_output
from ..formats.sources import Source, name_of, open_chunks
from ..numerals import written
from ._model import first_falsified_clause
from ._proofs import DratChecker, DsrChecker, LratChecker, Refusal
from .solutions import first_violated, reaches_top, value_of

_MOST_LITERALS_SHOWN = 20


class Verdict(NamedTuple):
    objection: str | None  # None if all is well
    summary: str  # of what was read


def check_proof(formula: Formula, proof: Source, proof_format: str | None = None) -> Verdict:
    """Whether `proof` refutes `formula`. Bytes that are no proof raise `FormatError`."""
    with open_chunks(proof) as chunks:
        reader = ProofReader(chunks, name_of(proof), proof_format, formula.clauses)
        likely = _attempt(formula, reader, is_guess=proof_format is None)
        # Binary DRAT and LRAT can be the same bytes. Either reading that holds is a refutation.
        if not _holds(likely) and reader.start_over():
            other = _attempt(formula, reader, is_guess=True)
            if _holds(other) or reader.past_head:
                likely = other
    if isinstance(likely, FormatError):
        raise likely
    return likely


def _holds(outcome: Verdict | FormatError) -> bool:
    return isinstance(outcome, Verdict) and outcome.objection is None


def _attempt(formula: Formula, reader: ProofReader, *, is_guess: bool) -> Verdict | FormatError:
    checker = LratChecker() if reader.lrat else DratChecker()
    if not reader.lrat and (is_guess or reader.format.startswith("dsr")):
        checker = DsrChecker(may_be_drat=reader.format.startswith("drat"))
    checker.load(formula.literals)
    objection = None
    try:
        for steps in reader:
            checker.follow(steps)
    except FormatError as error:
        return error
    except Refusal as refusal:
        place, clause, cause = refusal.args
        step = f"step {checker.additions + checker.deletions}, at {reader.describe(place)}"
        objection = f"{step}, adds {_show(clause)}: {cause}"
    else:
        if (place := reader.unfinished_step()) is not None:
            objection = f"the proof is cut short in the step at {reader.describe(place)}"
        elif not checker.refuted:
            objection = "the proof ends without the empty clause"
    form, special = reader.format, f"{checker.rat_steps} by RAT"
    if isinstance(checker, DsrChecker) and checker.witnessed_steps:
        form = form.replace("drat", "dsr")
        special = f"{special}, {checker.witnessed_steps} by a witness"
    counts = f"{checker.additions} additions ({special})"
    return Verdict(objection, f"{form} proof: {counts}, {checker.deletions} deletions")


def check_model(formula: Formula | Problem, output: Source) -> Verdict:
    """Whether the model in a solver's `output` satisfies `formula`, at the cost that it claims."""
    problem = formula if isinstance(formula, Problem) else Problem(formula)
    if problem.style != "cnf":
        return _check_solution(problem, read_solution(output, problem))
    printed = read_solver_output(output)
    if problem.queries:
        return _check_queries(problem, printed)
    values = printed.values
    objection = _object_to_form(printed.answers, values) or object_to_model(problem, values[:-1])
    return Verdict(objection, f"model: {len(values) - values.count(0)} values")


def _check_queries(problem: Problem, printed: SolverOutput) -> Verdict:
    """Each answer of SATISFIABLE must come with a model of its query."""
    answers, values = printed.answers, printed.values
    satisfiable = [place for place, answer in enumerate(answers) if answer == "SATISFIABLE"]
    summary = f"models: {values.count(0)}; the answers that have none are not checked"
    if len(answers) != len(problem.queries):
        return Verdict(
            f"there are {len(problem.queries)} queries, but {len(answers)} answers", summary
        )
    if not values or values[-1] != 0 or values.count(0) != len(satisfiable):
        return Verdict("expected models, one for each SATISFIABLE and each ended by 0", summary)
    start = 0
    for place in satisfiable:
        prefix, assumptions = problem.queries[place]
        model = values[start : values.index(0, start)]
        start += len(model) + 1
        formula = problem.formula._replace(literals=problem.formula.literals[:prefix])
        objection = _object_to_clauses(formula, model)
        if unmet := set(assumptions).difference(model):
            objection = objection or f"the model lacks the assumption {min(unmet, key=abs)}"
        if objection:
            return Verdict(f"query {place + 1}: {objection}", summary)
    return Verdict(None, summary)


def _check_solution(problem: Problem, solution: Solution) -> Verdict:
    answers, model, claimed = solution
    summary = f"model: {len(model or ())} values"
    objection = _object_to_answers(answers, ("SATISFIABLE", "OPTIMUM FOUND"))
    if objection or model is None:
        return Verdict(objection or "the output has no 'v' line", summary)
    if (objection := object_to_model(problem, model)) or problem.objective is None:
        return Verdict(objection, summary)
    if missing := _lacks_value(problem.objective.clauses, model):
        return Verdict(f"the objective's variable {_name(problem, missing)} has no value", summary)
    value = value_of(problem, model)
    verb, noun = ("is worth", "value") if problem.maximises else ("costs", "cost")
    if claimed is not None and claimed != value:
        claim = f"the last 'o' line says {written(claimed)}"
        objection = f"the model {verb} {written(value)}, but {claim}"
    unchecked = f"that no model {verb} {'more' if problem.maximises else 'less'} is not checked"
    return Verdict(objection, f"{summary}, {noun} {written(value)}; {unchecked}")


def object_to_model(problem: Problem, model: Sequence[int]) -> str | None:
    """What is wrong with it, if anything. It may leave out variables that only clauses have."""
    if objection := _object_to_clauses(problem.formula, model):
        return objection
    constraints = [*problem.constraints, *(soft.constraint for soft in problem.soft_constraints)]
    if missing := _lacks_value([each.literals for each in constraints], model):
        return f"a constraint's variable {_name(problem, missing)} has no value"
    if (index := first_violated(problem.constraints, model)) is not None:
        kind = "hard constraint" if problem.soft_constraints else "constraint"
        return f"the model does not satisfy {kind} {index + 1}"
    if reaches_top(problem, model):
        return f"the model costs {written(value_of(problem, model))}, which is not below the top"
    return None


def _lacks_value(groups: Sequence[Sequence[int]], model: Sequence[int]) -> int:
    """The first of their variables that the model leaves out, or 0."""
    needed = set(map(abs, chain.from_iterable(groups)))
    return min(needed.difference(map(abs, model)), default=0) if needed else 0


def _name(problem: Problem, variable: int) -> str:
    return problem.name_of(variable) if problem.style == "opb" else str(variable)


def _object_to_answers(answers: list[str], expected: Sequence[str]) -> str | None:
    if len(answers) > 1:
        return f"the output has {len(answers)} 's' lines or answers"
    if answers and answers[0] not in expected:
        return f"the output's answer is {answers[0][:40]!a}, not {' or '.join(map(repr, expected))}"
    return None


def _object_to_form(answers: list[str], values: "array[int]") -> str | None:
    if objection := _object_to_answers(answers, ("SATISFIABLE",)):
        return objection
    if not values:
        return "the output has no values, in 'v' lines or as in MiniSat's result file"
    if values[-1] != 0:
        return "the values lack their closing 0: the output may be cut short"
    if values.count(0) > 1:
        return "the values go on after their closing 0"
    return None


def _object_to_clauses(formula: Formula, model: Sequence[int]) -> str | None:
    try:
        index = first_falsified_clause(formula.literals, model)
    except ValueError as contradiction:
        return str(contradiction)
    if index is None:
        return None
    start = 0
    for _ in range(index):
        start = formula.literals.index(0, start) + 1
    clause = formula.literals[start : formula.literals.index(0, start)].tolist()
    objection = f"the model does not satisfy clause {index + 1}, {_show(clause)}"
    missing = set(map(abs, clause)).difference(map(abs, model))
    return f"{objection}: variable {min(missing)} has no value" if missing else objection


def _show(clause: list[int]) -> str:
    if not clause:
        return "the empty clause"
    more = ["..."] if len(clause) > _MOST_LITERALS_SHOWN else []
    return f"[{' '.join([*map(str, clause[:_MOST_LITERALS_SHOWN]), *more])}]"
