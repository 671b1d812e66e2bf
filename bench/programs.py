"""The rivals that take a 0-1 program: SCIP, CP-SAT and Exact. Each runs on one thread.

Each prints an `o` line for every better model, so that a run that is cut off still has a cost.
"""

from itertools import count
from math import gcd
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from chronosat.constraints import Linear, Polynomial

_SECONDS_BETWEEN_REPORTS = 3


class Row(NamedTuple):
    terms: dict[int, int]  # by variable
    least: int | None
    most: int | None


def clauses_of(problem):
    literals, start = problem.formula.literals.tolist(), 0
    while start < len(literals):
        end = literals.index(0, start)
        yield literals[start:end]
        start = end + 1


def over_variables(pairs) -> tuple[dict[int, int], int]:
    """The weights by variable, and the constant that negations leave."""
    terms, constant = {}, 0
    for literal, weight in pairs:
        terms[abs(literal)] = terms.get(abs(literal), 0) + (weight if literal > 0 else -weight)
        constant += weight if literal < 0 else 0
    return {variable: weight for variable, weight in terms.items() if weight}, constant


class Program:
    """Linear rows and costs. Products and soft constraints get variables of their own."""

    def __init__(self, problem) -> None:
        self.rows: list[Row] = []
        self.variables, self._products = problem.formula.variables, {}
        self._numbers = count(self.variables + 1)
        for clause in clauses_of(problem):
            self._add([(literal, 1) for literal in clause], 1, None)
        for statement in problem.constraints:
            self._add(self._pairs(statement), statement.at_least, statement.at_most)
        self.has_objective = problem.objective is not None
        costs = [*self._costs(problem)] if self.has_objective else []
        if problem.top is not None:
            self._add(costs, None, problem.top - 1)
        terms, self._constant = over_variables(costs)
        self._unit = gcd(*terms.values()) or 1
        self.costs = {variable: weight // self._unit for variable, weight in terms.items()}

    def total(self, cost: float) -> int | None:
        """The file's cost, from a sum of `costs`."""
        return self._constant + self._unit * round(cost) if self.has_objective else None

    def report(self, cost: float) -> None:
        if self.has_objective:
            print("o", self.total(cost), flush=True)

    def _new_variable(self) -> int:
        self.variables = next(self._numbers)
        return self.variables

    def _add(self, pairs, least, most) -> None:
        terms, constant = over_variables(pairs)
        self.rows.append(Row(terms, *(None if x is None else x - constant for x in (least, most))))

    def _pairs(self, statement: Linear | Polynomial) -> list[tuple[int, int]]:
        is_linear = isinstance(statement, Linear)
        literals = statement.literals if is_linear else [*map(self._product, statement.products)]
        return [*zip(literals, statement.weights or [1] * len(literals), strict=True)]

    def _product(self, literals) -> int:
        if len(literals) == 1:
            return literals[0]
        if (key := frozenset(literals)) not in self._products:
            product = self._products[key] = self._new_variable()
            self._add([(product, 1), *((-literal, 1) for literal in key)], 1, None)
            for literal in key:
                self._add([(-product, 1), (literal, 1)], 1, None)
        return self._products[key]

    def _costs(self, problem):
        for clause, weight in zip(*problem.objective, strict=True):
            if len(clause) == 1 or problem.style == "opb":
                yield self._product([-literal for literal in clause]), weight
            else:
                broken = self._new_variable()
                self._add([(literal, 1) for literal in (*clause, broken)], 1, None)
                yield broken, weight
        for statement, weight in problem.soft_constraints:
            pairs, broken = self._pairs(statement), self._new_variable()
            for sign, bound in (1, statement.at_least), (-1, statement.at_most):
                if bound is not None:
                    side = [(literal, sign * each) for literal, each in pairs]
                    lack = sign * bound - sum(min(each, 0) for _, each in side)
                    self._add([*side, (broken, max(lack, 0))], sign * bound, None)
            yield broken, weight

    def as_opb(self) -> str:
        def spelt(terms, sign=1):
            return " ".join(f"{sign * weight:+} x{variable}" for variable, weight in terms.items())

        lines = [f"* #variable= {self.variables} #constraint= {len(self.rows)}"]
        lines += [f"min: {spelt(self.costs)} ;"] if self.costs else []
        for terms, least, most in self.rows:
            if least == most:
                lines.append(f"{spelt(terms) or '+0 x1'} = {least} ;")
                continue
            for sign, bound in (1, least), (-1, most):
                if bound is not None:
                    lines.append(f"{spelt(terms, sign) or '+0 x1'} >= {sign * bound} ;")
        return "\n".join([*lines, ""])


def scip(problem, _):
    """Through a file, which SCIP reads much faster than Python could hand it the rows."""
    from pyscipopt import SCIP_EVENTTYPE, Model

    program, model = Program(problem), Model()
    model.hideOutput()
    with TemporaryDirectory() as folder:
        (file := Path(folder, "problem.opb")).write_text(program.as_opb())
        model.readProblem(str(file))
    model.attachEventHandlerCallback(
        lambda *_: program.report(model.getSolObjVal(model.getBestSol())),
        [SCIP_EVENTTYPE.BESTSOLFOUND],
    )
    model.optimize()
    if model.getStatus() == "optimal":
        return True, program.total(model.getObjVal())
    return (False if model.getStatus() == "infeasible" else None), None


def cpsat(problem, given):
    from ortools.sat.python import cp_model

    program, model = Program(problem), cp_model.CpModel()
    variables = [model.new_bool_var("") for _ in range(program.variables + 1)]

    def total(terms):
        return cp_model.LinearExpr.weighted_sum([variables[x] for x in terms], [*terms.values()])

    class Reporter(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            program.report(self.value(cost))

    for terms, least, most in program.rows:
        low, high = (cp_model.INT_MIN if least is None else least), most
        model.add_linear_constraint(total(terms), low, cp_model.INT_MAX if high is None else high)
    cost = total(program.costs)
    if program.costs:
        model.minimize(cost)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.interleave_search = given.rival == "cpsat_interleaved"
    status = solver.solve(model, Reporter())
    if status == cp_model.OPTIMAL:
        return True, program.total(solver.value(cost))
    return (False if status == cp_model.INFEASIBLE else None), None


def exact(problem, _):
    from exact import Exact

    def named(terms):
        return [(weight, str(variable)) for variable, weight in terms.items()]

    program, solver = Program(problem), Exact([("verbosity", "0")])
    for variable in range(1, program.variables + 1):
        solver.addVariable(str(variable))
    for terms, least, most in program.rows:
        solver.addConstraint(
            named(terms), least is not None, least or 0, most is not None, most or 0
        )
    if not program.has_objective:
        solver.runFull(optimize=False)
        return solver.hasSolution(), None
    solver.setObjective(named(program.costs), True, 0)
    while solver.runFull(optimize=True, timeout=_SECONDS_BETWEEN_REPORTS) == "TIMEOUT":
        if solver.hasSolution():
            program.report(solver.getBestSoFar())
    found = solver.hasSolution()
    return found, program.total(solver.getBestSoFar()) if found else None
