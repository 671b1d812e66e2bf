"""Checks Chronosat's cores and corrections with one of PySAT's solvers."""

from collections.abc import Sequence

from pysat.solvers import Solver

from .questions import CORRECTIONS, Question

SAMPLE = 8


def core_objection(solver: Solver, core: set[int]) -> str:
    if solver.solve(assumptions=sorted(core)):
        return "a core has a model"
    is_minimal = all(solver.solve(assumptions=sorted(core - {each})) for each in core)
    return "" if is_minimal else "a core is not minimal"


def correction_objection(solver: Solver, correction: set[int], selectors: range) -> str:
    rest = [each for each in selectors if each not in correction]
    if not solver.solve(assumptions=rest):
        return "a correction leaves no model"
    is_minimal = not any(solver.solve(assumptions=[*rest, each]) for each in correction)
    return "" if is_minimal else "a correction is not minimal"


def objection(question: Question, part: str, sets: Sequence[Sequence[int]]) -> str:
    """Empty if no set comes twice, and a sample from the first to the last is right."""
    if len({tuple(sorted(each)) for each in sets}) < len(sets):
        return "a set is listed twice"
    places = {(len(sets) - 1) * at // (SAMPLE - 1) for at in range(SAMPLE)} if sets else ()
    selectors = question.selectors()
    with Solver(name="glucose4", bootstrap_with=question.guarded()) as solver:
        for chosen in (set(sets[at]) for at in places):
            if not all(each in selectors for each in chosen):
                return "a set holds a literal that is no selector"
            if part == CORRECTIONS:
                wrong = correction_objection(solver, chosen, selectors)
            else:
                wrong = core_objection(solver, chosen)
            if wrong:
                return wrong
    return ""
