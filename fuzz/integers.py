"""The kind of run that plays on CPMpy models, judged by the values of their expressions."""

import warnings
from collections import Counter
from itertools import product
from random import Random
from typing import Any

from cpmpy.exceptions import IncompleteFunctionError
from cpmpy.expressions.utils import argval
from cpmpy.transformations.get_variables import get_variables

from chronosat.adapters.cpmpy import CPM_chronosat

from .constrained import Constrained
from .expressions import CONSTRAINTS, FUNCTIONS, Author
from .judge import expect
from .settings import draw_options
from .thresholds import ENCODERS, draw_thresholds, encodings
from .tours import play_tours

Point = tuple[int, ...]  # a value for each variable


class Integers(Constrained):
    name = "integers"
    must_fire = (
        *(*ENCODERS, *CONSTRAINTS, *FUNCTIONS, "huge_offsets", "wide_domains"),
        *("models", "optima", "cores", "listed_models", "hints", "changed_options"),
        "optimal_tours",
    )

    def run(self, seed: int, number: int) -> Counter[str]:
        rng, counts = Random(f"{self.name}/{seed}/{number}"), Counter[str]()
        with encodings(draw_thresholds(rng), counts), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # CPMpy's, of partial functions
            if rng.random() < 0.1:
                play_tours(rng, counts)
            else:
                IntegerGame(rng, counts).play()
        return counts


class IntegerGame:
    def __init__(self, rng: Random, counts: Counter[str]) -> None:
        self.rng, self.counts, self.author = rng, counts, Author(rng, counts)
        self.variables = [variable for variable, _ in self.author.domains]
        self.points: list[Point] = [*product(*(values for _, values in self.author.domains))]
        self.mentioned: set[str] = set()
        self.objective: Any = None
        self.sign = 1
        self.history = [str([(x, x.lb, x.ub) for x in self.variables])]
        self.solver = CPM_chronosat(**self.options())

    def play(self) -> None:
        self.add(*self.author.fences)
        moves = [*[self.add, self.solve, self.list_all] * 2, self.set_objective, self.hint]
        for move in self.rng.choices(moves, k=self.rng.randint(1, 7)):
            move()
        self.list_all()

    # The judge

    def value(self, expression: Any, point: Point) -> Any:
        """None where it has none."""
        for variable, value in zip(self.variables, point, strict=True):
            variable._value = bool(value) if variable.is_bool() else value
        try:
            return argval(expression)
        except IncompleteFunctionError:
            return None

    def allowed(self, conditions: list[Any]) -> list[Point]:
        return [x for x in self.points if all(self.value(each, x) for each in conditions)]

    def best(self, points: list[Point]) -> list[Point]:
        if self.objective is None:
            return points
        costs = {point: self.sign * self.value(self.objective, point) for point in points}
        least = min(costs.values(), default=0)
        return [point for point in points if costs[point] == least]

    def shown(self, point: Point | None = None) -> Point:
        """The values that the solver owes us, of a point or else of its solution."""
        values = point or [variable.value() for variable in self.variables]
        pairs = zip(self.variables, values, strict=True)
        return tuple(value for variable, value in pairs if variable.name in self.mentioned)

    def expect(self, condition: object, fault: str) -> None:
        if not condition:
            expect(False, "\n".join([fault, *self.history]))

    # The moves

    def note(self, call: str, expressions: list[Any]) -> None:
        self.history.append(f"{call} {expressions}")
        self.mentioned |= {variable.name for variable in get_variables(expressions)}

    def options(self) -> dict[str, Any]:
        if self.rng.random() < 0.85:
            return {}
        self.counts["changed_options"] += 1
        options = draw_options(self.rng)
        options.pop("proof_format", None)
        return options

    def assumptions(self) -> list[Any]:
        """Of variables that the solver knows, since others are no part of a solution."""
        literals = [self.author.literal() for _ in range(self.rng.choice((0, 0, 1, 2)))]
        return [x for x in literals if get_variables(x)[0].name in self.mentioned]

    def add(self, *given: Any) -> None:
        constraints = [*given]
        for _ in range(self.rng.choice((1, 1, 2, 3))):
            constraint = self.author.constraint()
            # Most that leave no solution are turned round, or little would be tested after them.
            if not self.allowed([*constraints, constraint]) and self.rng.random() < 0.9:
                constraint = ~constraint
            constraints.append(constraint)
        self.note("add", constraints)
        self.points = self.allowed(constraints)
        self.solver.add(constraints)

    def set_objective(self) -> None:
        self.objective, self.sign = self.author.objective(), self.rng.choice((1, -1))
        self.note("minimize" if self.sign > 0 else "maximize", [self.objective])
        self.points = [x for x in self.points if self.value(self.objective, x) is not None]
        self.solver.objective(self.objective, minimize=self.sign > 0)

    def hint(self) -> None:
        domains = self.rng.sample(self.author.domains, self.rng.randint(1, len(self.variables)))
        values = [self.rng.randint(each.start - 1, each.stop) for _, each in domains]
        self.history.append(f"hint {domains} {values}")
        self.solver.solution_hint([variable for variable, _ in domains], values)
        self.counts["hints"] += 1

    def solve(self) -> None:
        assumptions, solver, seen = self.assumptions(), self.solver, []
        self.note("solve", assumptions)
        best = self.best(allowed := self.allowed(assumptions))
        display = self.rng.choice((None, lambda: seen.append(self.shown())))
        answer = solver.solve(assumptions=assumptions, display=display, **self.options())
        found, status = self.shown(), solver.status().exitstatus.name
        self.expect(answer == bool(best), "a wrong answer")
        if not answer:
            self.expect(status == "UNSATISFIABLE", "a wrong status")
            core = solver.get_core()
            self.expect({*map(str, core)} <= {*map(str, assumptions)}, "a foreign core")
            self.expect(not self.allowed(core), "a satisfiable core")
            self.counts["cores"] += bool(core)
            return
        self.expect(found in map(self.shown, best), f"a wrong solution: {found}")
        self.expect({*seen} <= {*map(self.shown, allowed)}, "a wrong solution was displayed")
        self.expect(display is None or seen, "no solution was displayed")
        self.expect(status == ("FEASIBLE", "OPTIMAL")[solver.has_objective()], "a wrong status")
        if self.objective is not None:
            optimum = self.value(self.objective, best[0])
            self.expect(solver.objective_value() == optimum, "a wrong objective value")
        self.counts["optima" if solver.has_objective() else "models"] += 1

    def list_all(self) -> None:
        assumptions, seen = self.assumptions(), []
        self.note("solveAll", assumptions)
        wanted = {*map(self.shown, self.best(self.allowed(assumptions)))}
        limit = self.rng.choice((2, *[len(wanted) + 1] * 4))
        count = self.solver.solveAll(
            display=lambda: seen.append(self.shown()),
            solution_limit=limit,
            assumptions=assumptions,
            **self.options(),
        )
        self.expect({*seen} <= wanted, f"no solutions: {sorted({*seen} - wanted)[:3]}")
        self.expect(count == len(seen) == len({*seen}), "a solution was listed twice")
        self.expect(count == min(limit, len(wanted)), f"missed: {sorted(wanted - {*seen})[:3]}")
        status = "FEASIBLE" if count == limit else "OPTIMAL" if count else "UNSATISFIABLE"
        self.expect(self.solver.status().exitstatus.name == status, "a wrong status")
        self.counts["listed_models"] += count
