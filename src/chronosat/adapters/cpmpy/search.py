"""Asking a `Solver` the questions about an encoding."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...engine._native import Call
from ...errors import EnumerationStopped
from ...options import resolve_options
from ...pickling import decode, encode
from ...result import Result
from ...solver import Solver
from .encoding.circuits import Arcs, order_nodes, subtour_cuts
from .encoding.formula import TRUE
from .encoding.integer import Integer, IsTrue
from .encoding.linear import Linear
from .encoding.sums import Sum

_CONFLICTS_PER_HINT = 1000
_TRIES_OF_HINT = 20
_ROUNDS_PER_NODE = 4  # of cutting off subtours, before they are ruled out for good

Hint = Sequence[tuple[Sum, int]]


class Outcome(NamedTuple):
    result: Result
    is_true: IsTrue | None = None  # of the model
    core: Sequence[int] = ()


def reader_of(model: list[int]) -> IsTrue:
    return lambda literal: model[abs(literal) - 1] == literal


class Search:
    def __init__(self, linear: Linear, tours: list[Arcs], options: dict[str, Any]) -> None:
        self.linear, self.tours, self._options = linear, tours, options
        self.solver = Solver(**_without_proof(options))
        self.is_exposed = False  # the user may interrupt the solver, or connect a propagator

    def start_call(self, time_limit: float | None, options: dict[str, Any]) -> Call:
        """The options stay for later calls. A solver's are fixed, so a change takes a new one."""
        merged = self._options | _without_proof(options)
        call = self.solver._engine.start_call(time_limit)
        if resolve_options(merged) != resolve_options(self._options):
            if self.solver._engine.edition()[1] > 0:
                raise ValueError("the options cannot change once a propagator has been connected")
            stored = decode(self.solver.__getstate__())._replace(options=merged)
            solver = object.__new__(Solver)
            solver.__setstate__(encode(stored))
            self.solver, self._options = solver, merged
            call = solver._engine.start_call(call.seconds_left())
        self.skip_foreign_variables()
        return call

    def skip_foreign_variables(self) -> None:
        """Before making literals, as the user may have added variables to the solver."""
        formula = self.linear.formula
        formula.variables = max(formula.variables, self.solver.variables)

    def load(self, call: Call, *copies: Solver) -> bool:
        """False if it ran out of time."""
        self.skip_foreign_variables()
        is_encoded = self.linear.encode_waiting(call.is_over)
        return is_encoded and self.linear.formula.load_into([self.solver, *copies], call.is_over)

    def rule_out_subtours(self) -> None:
        """For good, so that every model of the solver is a solution."""
        self.skip_foreign_variables()
        while self.tours:
            order_nodes(self.linear, self.tours[-1], ())
            self.tours.pop()

    def cut_subtours(self, is_true: IsTrue) -> bool:
        """Whether the model has any. The cuts wait for the next `load`."""
        cuts = [cut for arcs in self.tours for cut in subtour_cuts(arcs, is_true)]
        for cut in cuts:
            self.linear.formula.add_clause(cut)
        return bool(cuts)

    def ask(
        self, assumptions: list[int], call: Call, conflicts: int | None = None, *copies: Solver
    ) -> Outcome:
        """The solver, or its copy if there is one."""
        solver, rounds = (self.solver, *copies)[-1], 0
        while self.load(call, *copies):
            result = solver.solve(
                assumptions, time_limit=call.seconds_left(), conflict_limit=conflicts
            )
            if result is not Result.SAT:
                return Outcome(result, None, solver.core() if result is Result.UNSAT else ())
            if not self.cut_subtours(is_true := reader_of(solver.model())):
                return Outcome(result, is_true)
            if (rounds := rounds + 1) > _ROUNDS_PER_NODE * sum(map(len, self.tours)):
                self.rule_out_subtours()
        return Outcome(Result.UNKNOWN)

    def solve(self, assumptions: list[int], hint: Hint, call: Call) -> Outcome:
        """The hint is assumed for a while, less what clashes. After that it lends its phases."""
        wanted = literals_of(hint) if self.load(call) else []
        for _ in range(_TRIES_OF_HINT if wanted else 0):
            found = self.ask(assumptions + wanted, call, _CONFLICTS_PER_HINT)
            if found.result is Result.SAT:
                return found
            if not (clash := {*found.core} - {*assumptions}):
                break
            wanted = [literal for literal in wanted if literal not in clash]
        return self.ask(assumptions, call)

    def models(self, shown: list[Sum], assumptions: list[int], call: Call) -> Iterator[IsTrue]:
        """One for each combination of values of these sums, which have one term at most."""
        self.rule_out_subtours()
        if not self.linear.encode_waiting(call.is_over):
            raise EnumerationStopped
        literals = [TRUE]
        for term in dict.fromkeys(term for total in shown for term in total.weights):
            literals += term.spelling() if isinstance(term, Integer) else [term]
        if not self.load(call):
            raise EnumerationStopped
        over = [*dict.fromkeys(map(abs, literals))]
        places = {variable: place for place, variable in enumerate(over)}
        for model in self.solver.models(over, assumptions, time_limit=call.seconds_left()):
            yield lambda literal, model=model: model[places[abs(literal)]] == literal  # type: ignore[misc]


def _without_proof(options: dict[str, Any]) -> dict[str, Any]:
    if options.get("proof") is not None:
        raise ValueError("a proof is about clauses and cannot justify the encoding of a model")
    return options


def literals_of(hint: Hint) -> list[int]:
    """A variable that stands for a longer sum is hinted by that sum's own variables."""
    literals: list[int] = []
    for total, value in hint:
        for term, weight in total.weights.items() if len(total.weights) == 1 else ():
            own, rest = divmod(value - total.constant, weight)
            if isinstance(term, Integer):
                literals += () if rest else term.literals_for(own)
            elif not rest and own in (0, 1):
                literals.append(term if own else -term)
    return literals
