"""A solver object with the methods of PySAT's, such as `Glucose3` and `Cadical195`."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from importlib import import_module
from itertools import groupby
from operator import index
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any, NoReturn

from ...errors import SolverStateError
from ...result import Result
from ...solver import Clauses, Literals, Solver
from .bridge import Bridge

_SAT, _UNSAT, _UNKNOWN = Result.SAT, Result.UNSAT, Result.UNKNOWN
_LIMIT_OF_COUNTER = {"conflicts": "conflict_limit", "propagations": "propagation_limit"}


class Chronosat:
    """Takes PySAT's arguments, then Chronosat's options. After `delete`, methods return None.

    The calls that come by the million go straight to the engine, past `Solver`.
    """

    def __init__(
        self,
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        incr: bool = False,
        with_proof: bool = False,
        warm_start: bool = False,
        native_card: bool = False,
        **options: Any,
    ) -> None:
        self._solver: Solver | None = None
        self.new(bootstrap_with, use_timer, incr, with_proof, warm_start, native_card, **options)

    def new(
        self,
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        incr: bool = False,
        with_proof: bool = False,
        warm_start: bool = False,
        native_card: bool = False,
        **options: Any,
    ) -> None:
        """Start afresh after `delete`. `incr` and `warm_start` ask for what is always on."""
        if self._solver is not None:
            return
        self._proof_folder = TemporaryDirectory() if with_proof else None
        if self._proof_folder is not None:
            options |= {"proof": Path(self._proof_folder.name, "drat"), "proof_format": "drat-text"}
        self._solver = Solver(**options)
        self._engine = self._solver._engine
        self.status: bool | None = None
        self.use_timer = use_timer
        self.call_time = self.accu_time = 0.0
        # The engine drops its model or core at the next change, while PySAT keeps them.
        self._answer: list[int] = []
        self._answer_unread = False
        self._ceilings: dict[str, int] = {}  # the counters' values at which the budgets run out
        self._interrupted = self._interruptible = False
        self._bridge: Bridge | None = None
        self._native_atmost = False
        if native_card and getattr(bootstrap_with, "atmosts", None):
            self.activate_atmost()
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def delete(self) -> None:
        if self._solver is not None:
            self._solver.close()
            self._solver = self._bridge = self.status = None
            self._answer_unread = self._native_atmost = False
            if self._proof_folder is not None:
                self._proof_folder.cleanup()

    def __enter__(self) -> Chronosat:
        return self

    def __exit__(self, *error: object) -> None:
        self.delete()

    def __del__(self) -> None:
        if getattr(self, "_proof_folder", None) is not None:
            self.delete()

    # Clauses

    def add_clause(self, clause: Literals, no_return: bool = True) -> bool | None:
        """With `no_return=False`: whether unit propagation still finds no conflict."""
        if self._solver is None:
            return None
        if self._answer_unread:
            self._read_answer()
        self._engine.add_clause(clause)
        return None if no_return else self._is_consistent()

    def append_formula(self, formula: Any, no_return: bool = True) -> bool | None:
        if self._solver is None:
            return None
        self._read_answer()
        if getattr(formula, "atmosts", None):
            for constraint in formula.atmosts:
                self.add_atmost(*constraint)
            formula = formula.clauses
        self._solver.add_clauses(formula)
        return None if no_return else self._is_consistent()

    def _is_consistent(self) -> bool:
        consistent = self._engine.implied(()) is not None
        if not consistent:
            self.status, self._answer = False, []
        return consistent

    def set_phases(self, literals: Literals = ()) -> None:
        if self._solver is not None:
            self._read_answer()
            self._solver.set_phases(literals)

    def start_mode(self, warm: bool = False) -> None:
        """Either way, a call starts from what is left of the last one's trail."""

    # Solving

    def solve(self, assumptions: Literals = ()) -> bool | None:
        """Solve to the end. As in MiniSat, this lifts the budgets."""
        if self._solver is None:
            return None
        if self._ceilings:
            self._ceilings.clear()
        return self._run(self._solver.solve, assumptions)

    def solve_limited(
        self, assumptions: Literals = (), expect_interrupt: bool = False
    ) -> bool | None:
        """None if a budget runs out or `interrupt` is called, whether it is expected or not."""
        if self._solver is None:
            return None
        return self._run(self._search_within_limits, assumptions)

    def _run(self, search: Callable[[Literals], Result], assumptions: Literals) -> bool | None:
        self.status = None  # in case the search raises
        self._answer_unread = False
        start = process_time() if self.use_timer else 0.0
        if self._bridge is None:
            result = search(assumptions)
        else:
            result = self._bridge.run(partial(search, list(assumptions)))
        if self.use_timer:
            self.call_time = seconds = process_time() - start
            self.accu_time += seconds
        if result is not _UNKNOWN:
            self.status = result is _SAT
            self._answer_unread = True
        return self.status

    def _search_within_limits(self, assumptions: Literals) -> Result:
        solver = self._solver
        assert solver is not None
        limits: dict[str, Any] = {}
        if self._ceilings:
            stats = solver.stats
            for counter, ceiling in self._ceilings.items():
                limits[_LIMIT_OF_COUNTER[counter]] = max(0, ceiling - stats[counter])
        if type(assumptions) is not list:
            # The engine forgets an interrupt that comes while it still reads the assumptions.
            assumptions = list(assumptions)
        self._interruptible = True
        try:
            return _UNKNOWN if self._interrupted else solver.solve(assumptions, **limits)
        finally:
            self._interruptible = False

    def conf_budget(self, budget: int = -1) -> None:
        """Allow this many more conflicts to all limited calls together. 0 or -1: no budgets."""
        self._set_budget("conflicts", budget)

    def prop_budget(self, budget: int = -1) -> None:
        """Allow this many more propagations to all limited calls together. 0 or -1: no budgets."""
        self._set_budget("propagations", budget)

    def _set_budget(self, counter: str, budget: int) -> None:
        if index(budget) <= 0:
            self._ceilings.clear()
        elif self._solver is not None:
            self._ceilings[counter] = self._solver.stats[counter] + budget

    def interrupt(self) -> None:
        """From any thread: stop the running `solve_limited`, and all until `clear_interrupt`."""
        self._interrupted = True
        solver = self._solver
        if self._interruptible and solver is not None:
            solver.interrupt()

    def clear_interrupt(self) -> None:
        self._interrupted = False

    def propagate(
        self, assumptions: Literals = (), phase_saving: int = 0
    ) -> tuple[bool, list[int]] | None:
        """Whether unit propagation finds no conflict, and what it assigns above the root level.

        After a conflict, these are the literals of the assumptions before the one that failed.
        """
        if self._solver is None:
            return None
        self._read_answer()
        start = process_time() if self.use_timer else 0.0
        outcome = _propagate(self._solver, list(assumptions))
        if self.use_timer:
            self.call_time = process_time() - start
            self.accu_time += self.call_time
        return outcome

    def enum_models(
        self, assumptions: Literals = (), projection: Iterable[int] = ()
    ) -> Iterator[list[int]]:
        """Each model, blocked by a clause that stays. `Solver.models` is faster and adds none."""
        assumed, shown = list(assumptions), list(projection)
        if min(shown, default=1) < 1 or len(set(shown)) < len(shown):
            raise ValueError(f"a projection takes distinct positive variables, not {shown}")
        while self.solve(assumed):
            model = self.get_model() or []
            if shown:
                if max(shown) > len(model):
                    raise ValueError(f"the projected variable {max(shown)} is not in the formula")
                model = [model[variable - 1] for variable in shown]
            self.add_clause([-literal for literal in model])
            yield model

    # Answers

    def get_status(self) -> bool | None:
        return self.status

    def get_model(self) -> list[int] | None:
        if not self.status:
            return None
        if self._answer_unread:
            self._answer, self._answer_unread = self._engine.model(), False
        return self._answer.copy()

    def get_core(self) -> list[int] | None:
        """[] if no assumption is needed. PySAT has None there, on which its own tools fail."""
        if self.status is not False:
            return None
        if self._answer_unread:
            self._answer, self._answer_unread = self._engine.core(), False
        return self._answer.copy()

    def _read_answer(self) -> None:
        if self._answer_unread:
            self._answer = self._engine.model() if self.status else self._engine.core()
            self._answer_unread = False

    def get_proof(self) -> list[str] | None:
        """The lines of the DRAT proof, which is complete after an answer of False."""
        if self._solver is None or self._proof_folder is None:
            return None
        *lines, _unfinished = Path(self._proof_folder.name, "drat").read_text().split("\n")
        return lines

    def time(self) -> float | None:
        return None if self._solver is None else self.call_time

    def time_accum(self) -> float | None:
        return None if self._solver is None else self.accu_time

    def nof_vars(self) -> int | None:
        return None if self._solver is None else self._solver.variables

    def nof_clauses(self) -> int | None:
        """The clauses now held, without units and learned ones. It takes a pass over them."""
        if self._solver is None:
            return None
        literals = array("i", self._engine.export()[0])
        return sum(len(list(run)) > 1 for is_clause, run in groupby(literals, bool) if is_clause)

    def accum_stats(self) -> dict[str, int] | None:
        if self._solver is None:
            return None
        stats = self._solver.stats
        return {key: stats[key] for key in ("restarts", "conflicts", "decisions", "propagations")}

    # Propagators

    def connect_propagator(self, propagator: Any) -> None:
        if self._solver is not None:
            self._read_answer()
            self._bridge = Bridge(self._solver, propagator)

    def disconnect_propagator(self) -> None:
        if self._bridge is not None:
            self._read_answer()
            self._bridge.solver.disconnect()
            self._bridge.rewind()
            self._bridge, self._native_atmost = None, False

    def enable_propagator(self) -> None:
        if bridge := self._required_bridge():
            bridge.active = True

    def disable_propagator(self) -> None:
        """Leave the propagator only the check of models."""
        if bridge := self._required_bridge():
            bridge.active = False

    def propagator_active(self) -> bool:
        return self._bridge is not None and self._bridge.active

    def observe(self, var: int) -> None:
        if bridge := self._required_bridge():
            self._read_answer()
            bridge.observe(var)

    def ignore(self, var: int) -> None:
        if bridge := self._required_bridge():
            bridge.ignore(var)

    def reset_observed(self) -> None:
        if bridge := self._required_bridge():
            bridge.ignore_all()

    def _required_bridge(self) -> Bridge | None:
        if self._bridge is None and self._solver is not None:
            raise SolverStateError("there is no propagator; call connect_propagator first")
        return self._bridge

    # Cardinality constraints, through PySAT's propagator for them, as on its CaDiCaL

    def activate_atmost(self) -> None:
        if self._solver is not None:
            propagator = import_module("pysat.engines").BooleanEngine(adaptive=True)
            self.connect_propagator(propagator)
            propagator.setup_observe(self)
            self._native_atmost = True

    def supports_atmost(self) -> bool:
        return self._native_atmost

    def add_atmost(
        self, lits: Iterable[int], k: int, weights: Iterable[int] = (), no_return: bool = True
    ) -> bool | None:
        if self._solver is None:
            return None
        if self._bridge is None or not self._native_atmost:
            raise NotImplementedError(
                "Chronosat takes at-most constraints only after activate_atmost(); "
                "pysat.card encodes them as clauses"
            )
        self._bridge.rewind()
        self._bridge.propagator.add_constraint(("linear", [list(lits), k, weights]))
        return None if no_return else True

    # What Chronosat does not have

    def dec_budget(self, budget: int) -> NoReturn:
        raise NotImplementedError("Chronosat has no limit on decisions; use conf_budget")

    def is_decision(self, lit: int) -> NoReturn:
        raise NotImplementedError("Chronosat does not show a propagator its decisions")

    def add_xor_clause(self, lits: Literals, value: bool = True) -> NoReturn:
        raise NotImplementedError("Chronosat has no XOR clauses")

    def configure(self, parameters: Mapping[str, Any]) -> NoReturn:
        raise NotImplementedError("Chronosat takes its options when built: Chronosat(seed=1)")

    def set_activities(self, activities: Any = None) -> NoReturn:
        raise NotImplementedError("Chronosat does not let its variables' scores be set")

    def get_activities(self, variables: Literals = ()) -> NoReturn:
        raise NotImplementedError("Chronosat does not show its variables' scores")


def _propagate(solver: Solver, assumptions: list[Any]) -> tuple[bool, list[int]]:
    at_root = solver.implied()
    if at_root is None:
        return False, []
    literals = solver.implied(assumptions)
    if literals is not None:
        return True, literals[len(at_root) :]
    failed = bisect_left(
        range(len(assumptions)),
        True,
        key=lambda last: solver.implied(assumptions[: last + 1]) is None,
    )
    return False, (solver.implied(assumptions[:failed]) or [])[len(at_root) :]
