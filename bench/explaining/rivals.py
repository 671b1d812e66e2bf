"""PySAT's side. A variant is named METHOD:SOLVER, and may end in :FLAG."""

from collections.abc import Iterator

from pysat.examples.bbscan import BBScan
from pysat.examples.lbx import LBX
from pysat.examples.mcsls import MCSls
from pysat.examples.musx import MUSX
from pysat.examples.optux import OptUx
from pysat.formula import CNF
from pysat.solvers import Solver

from .questions import Question

Answer = tuple[list[int], object]  # with the solver, so that freeing it is not timed


def backbone_loop(question: Question, name: str, opposes: bool) -> Answer:
    """A model gives candidates, each further model rules some out, and UNSAT confirms one."""
    solver = Solver(name=name, bootstrap_with=question.hard)
    if not solver.solve():
        raise ValueError("the formula has no model")
    backbone, candidates, is_fresh = [], set(solver.get_model()), True
    while candidates:
        if opposes and is_fresh:  # a model overwrites the saved phases
            solver.set_phases([-literal for literal in candidates])
        literal = candidates.pop()
        if is_fresh := solver.solve(assumptions=[-literal]):
            candidates.intersection_update(solver.get_model())
        else:
            backbone.append(literal)
            solver.add_clause([literal])
    return backbone, solver


def backbone(question: Question, variant: str) -> Answer:
    method, name, *flags = variant.split(":")
    if method == "loop":
        return backbone_loop(question, name, "phases" in flags)
    formula = CNF()
    formula.nv, formula.clauses = question.variables, question.hard
    tool = BBScan(formula, solver=name, rotate="rotate" in flags)
    return tool.compute(algorithm=method.removeprefix("bbscan-")), tool


def core(question: Question, variant: str) -> Answer:
    tool = MUSX(question.wcnf(), solver=variant.split(":")[1], verbosity=0)
    return tool.compute(), tool


def listing(question: Question, variant: str) -> Iterator[list[int]]:
    method, name, *flags = variant.split(":")
    if method == "optux":
        pure = "puresat" in flags and "mgh"  # a kind of unsorted listing
        yield from OptUx(question.wcnf(), name, unsorted=bool(flags), puresat=pure).enumerate()
        return
    kind = {"lbx": LBX, "mcsls": MCSls}[method]
    tool = kind(question.wcnf(), use_cld="cld" in flags, solver_name=name)
    for correction in tool.enumerate():
        yield correction
        tool.block(correction)
