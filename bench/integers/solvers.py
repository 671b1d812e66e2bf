"""Drives each solver through CPMpy. `found` is called while the variables hold a solution."""

from collections.abc import Callable
from importlib import import_module
from inspect import signature
from typing import Any

import cpmpy as cp
from cpmpy.expressions.utils import get_bounds
from cpmpy.transformations.get_variables import get_variables

OWN = "chronosat"
MODULES = {
    OWN: "chronosat.adapters.cpmpy",
    "ortools": "ortools.sat.python.cp_model",
    "exact": "exact",
    "pindakaas": "pindakaas",
}
OPTIMAL, SATISFIABLE, UNSATISFIABLE, UNKNOWN = "optimal", "satisfiable", "unsatisfiable", "unknown"


def load(name: str) -> None:
    """Imports are no part of the race."""
    module = import_module(MODULES[name])
    if name == OWN:
        module.register()


class Direct:
    """A solver that takes the model as it is."""

    def __init__(self, name: str, model: cp.Model) -> None:
        self.solver = cp.SolverLookup.get(name, model)
        self.optimizes = model.has_objective()
        self.options: dict[str, Any] = {"num_workers": 1} if name == "ortools" else {}
        self.calls_back = "display" in signature(self.solver.solve).parameters

    def solve(self, found: Callable[[], None], left: Callable[[], float]) -> str:
        if self.calls_back:  # nothing is lost when the timer ends the process
            return self._call(found, display=found)
        # A solver's own limit is by the wall clock, so on a busy machine it stops too early.
        status = UNKNOWN
        while status == UNKNOWN and (seconds := left()) > 0.05:
            status = self._call(found, time_limit=seconds)
        return status

    def _call(self, found: Callable[[], None], **arguments: Any) -> str:
        if self.solver.solve(**arguments, **self.options):
            found()
            if not self.optimizes:
                return SATISFIABLE
        statuses = {"OPTIMAL": OPTIMAL, "UNSATISFIABLE": UNSATISFIABLE}
        return statuses.get(self.solver.status().exitstatus.name, UNKNOWN)


class Tightening:
    """A solver that takes no objective.

    The bound falls in one solver, which keeps what it has learned. The step doubles after each
    success, so that a loose first solution costs few calls. The bounds are constants, since
    Pindakaas takes far longer to encode a sum that a variable bounds.
    """

    calls_back = True

    def __init__(self, name: str, model: cp.Model) -> None:
        self.solver = cp.SolverLookup.get(name, cp.Model(model.constraints))
        self.cost = model.objective_ if model.objective_is_min else -model.objective_
        self.solver += [each >= each.lb for each in get_variables(self.cost)]  # so they get values

    def solve(self, found: Callable[[], None], left: Callable[[], float]) -> str:
        if not self.solver.solve():
            return UNSATISFIABLE
        found()
        least, best, step = get_bounds(self.cost)[0], int(self.cost.value()), 1
        while least < best:
            goal, hope = max(best - step, least), cp.boolvar()
            self.solver += hope.implies(self.cost <= goal)
            if self.solver.solve(assumptions=[hope]):
                found()
                best, step = int(self.cost.value()), 2 * step
                self.solver += hope
            else:
                least, step = goal + 1, 1
                self.solver += ~hope
        return OPTIMAL


def translate(name: str, model: cp.Model) -> Direct | Tightening:
    return (Tightening if name == "pindakaas" and model.has_objective() else Direct)(name, model)
