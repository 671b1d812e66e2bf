"""Chronosat's side. It starts from the same lists of clauses as PySAT, and answers in selectors."""

from collections.abc import Iterator

from chronosat import Solver

from .questions import CORES, Question
from .rivals import Answer


def backbone(question: Question) -> Answer:
    solver = Solver(question.hard)
    if (literals := solver.backbone()) is None:
        raise ValueError("the formula has no model")
    return literals, solver


def core(question: Question) -> Answer:
    solver = Solver(question.guarded())
    solver.solve([*question.selectors()])
    return solver.minimal_core(), solver


def listing(question: Question, part: str, time_limit: float) -> Iterator[list[int]]:
    solver = Solver(question.guarded())
    call = solver.minimal_cores if part == CORES else solver.minimal_corrections
    return call([*question.selectors()], time_limit=time_limit)
