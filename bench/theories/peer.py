"""The examples' theories on CaDiCaL's interface, through PySAT.

Encodings, inferences, explanations and the optimisation loop are the examples' own code. Only
undoing differs: CaDiCaL backtracks as a stack, so paths split in constant time and no bound is
ever computed twice.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from pysat.engines import Propagator
from pysat.solvers import Cadical195

from examples.hamiltonian_cycle import NOWHERE, Arc, Connectivity, degree_clauses, tour_of
from examples.job_shop import Deadline, Shop, tighten


class Stacked(Propagator):
    """Gathers notifications into batches. A subclass brings `extend`, `save` and `undo`."""

    def __init__(self) -> None:
        super().__init__()
        self.trail: list[int] = []
        self.done = 0  # how much of the trail the theory has seen
        self.levels: list[tuple[int, int, int, Any]] = []
        self.fixed: list[int] = []
        self.undone = 0
        self.conflict: list[int] = []

    def attach(self, solver: Cadical195, variables: Iterable[int]) -> None:
        solver.connect_propagator(self)
        for variable in variables:
            solver.observe(variable)

    @property
    def reported_literals(self) -> int:
        """As Chronosat counts them: once when assigned, and once more when undone."""
        return len(self.trail) + 2 * self.undone

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        if fixed:
            self.fixed.append(lit)
            if lit in self.trail:  # a literal is announced again when it becomes fixed
                return
        self.trail.append(lit)

    def on_new_level(self) -> None:
        self.levels.append((len(self.trail), self.done, len(self.fixed), self.save()))

    def on_backtrack(self, to: int) -> None:
        if to >= len(self.levels):
            return
        size, done, fixed, saved = self.levels[to]
        self.undo(self.trail[done : self.done], saved)
        self.undone += len(self.trail) - size
        del self.levels[to:], self.trail[size:]
        self.done = done
        for literal in self.fixed[fixed:]:  # these outlive the level they were announced on
            if literal not in self.trail:
                self.trail.append(literal)
                self.undone -= 1

    def propagate(self) -> list[int]:
        if self.done == len(self.trail):
            return []
        batch = self.trail[self.done :]
        self.done = len(self.trail)
        return self.extend(batch)

    def check_model(self, model: list[int]) -> bool:
        """CaDiCaL may complete a model before the theory has seen the last batch."""
        false = set(self.propagate()).difference(model)
        if false:
            self.conflict = self.provide_reason(false.pop())
        return not self.conflict

    def add_clause(self) -> list[int]:
        clause, self.conflict = self.conflict, []
        return clause


class StackedConnectivity(Stacked):
    def __init__(self, theory: Connectivity) -> None:
        super().__init__()
        self.theory, self.extend, self.provide_reason = theory, theory.join, theory.explain

    def save(self) -> None:
        return None

    def undo(self, literals: list[int], saved: None) -> None:
        theory = self.theory
        first_of, last_of = theory.first_of, theory.last_of
        for literal in reversed(literals):
            if literal > 0:
                tail, head = theory.arcs[literal]
                theory.successor[tail] = NOWHERE
                theory.missing_arcs += 1
                first, last = first_of[tail], last_of[head]
                last_of[first], first_of[last] = tail, head


class StackedDeadline(Stacked):
    def __init__(self, theory: Deadline) -> None:
        super().__init__()
        self.theory, self.extend, self.provide_reason = theory, theory.impose, theory.explain
        self.save = theory.save

    def propagate(self) -> list[int]:
        if self.done == len(self.trail) and self.theory.checked_for == self.theory.deadline:
            return []
        batch = self.trail[self.done :]
        self.done = len(self.trail)
        return self.extend(batch)

    def check_model(self, model: list[int]) -> bool:
        """We are not told of most literals that we implied, yet they too lengthen chains."""
        told = set(self.trail)
        self.trail += [literal for literal in model if literal not in told]
        return super().check_model(model)

    def undo(self, literals: list[int], saved: Any) -> None:
        self.theory.true.difference_update(literals)
        self.theory.restore(saved)


def find_tour(
    solver: Cadical195, vertices: int, arcs: Sequence[Arc]
) -> tuple[list[int] | None, Stacked]:
    propagator = StackedConnectivity(Connectivity(vertices, arcs))
    propagator.attach(solver, range(1, len(arcs) + 1))
    solver.append_formula(degree_clauses(vertices, arcs))
    return tour_of(solver.get_model(), arcs) if solver.solve() else None, propagator


def shortest_schedule(solver: Cadical195, shop: Shop) -> tuple[list[int], Stacked]:
    theory = Deadline(shop, sum(shop.durations))
    propagator = StackedDeadline(theory)
    propagator.attach(solver, shop.variables)
    return tighten(solver, shop, theory), propagator
