"""A solver object with the methods of PySAT's, such as `Glucose3` and `Cadical195`."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import index
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any

from ...backend import NO_LIMIT
from ...compat import Unpack
from ...option_types import SolverOptions
from ...result import RESULTS, Result
from ...solver import Clauses, Literals, Solver
from .atmost import Weights, add_constraint, checked_entry, is_atmost
from .missing import MissingCalls
from .propagator_calls import PropagatorCalls
from .totalizers import Totalizers

_SAT, _UNSAT, _UNKNOWN = Result.SAT, Result.UNSAT, Result.UNKNOWN


class Chronosat(PropagatorCalls, MissingCalls):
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
        **options: Unpack[SolverOptions],
    ) -> None:
        self._solver = None
        self.new(bootstrap_with, use_timer, incr, with_proof, warm_start, native_card, **options)

    def new(
        self,
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        incr: bool = False,
        with_proof: bool = False,
        warm_start: bool = False,
        native_card: bool = False,
        **options: Unpack[SolverOptions],
    ) -> None:
        """Start afresh after `delete`. The other switches ask for what is always on."""
        if self._solver is not None:
            return
        self._proof_folder = TemporaryDirectory() if with_proof else None
        if self._proof_folder is not None:
            options |= {"proof": Path(self._proof_folder.name, "drat"), "proof_format": "drat-text"}
        self._solver = Solver(**options)
        self._engine = self._solver._engine
        self._totalizers = Totalizers(self._engine)
        self._forget_answer()
        self.use_timer = use_timer
        self.call_time = self.accu_time = 0.0
        self._ceilings: dict[str, int] = {}  # the counters' values at which the budgets run out
        self._interrupted = self._interruptible = False
        self._bridge, self._stands_for_engine = None, native_card
        if bootstrap_with is not None:
            self._append(bootstrap_with)

    def delete(self) -> None:
        if self._solver is not None:
            self._solver.close()
            self._solver = self._bridge = None
            self._forget_answer()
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
            self._keep_answer()
        try:
            self._engine.add_clause(clause)
        except TypeError:
            if not is_atmost(clause):
                raise
        else:
            return None if no_return else self._is_consistent()
        self.add_atmost(*checked_entry(clause))
        return None if no_return else self._is_consistent()

    def append_formula(self, formula: Any, no_return: bool = True) -> bool | None:
        """Beside clauses, it takes `[literals, bound]` and `[literals, bound, weights]`."""
        if self._solver is None:
            return None
        self._append(formula)
        return None if no_return else self._is_consistent()

    def _append(self, formula: Any) -> None:
        if getattr(formula, "atmosts", None):
            self._add_each(formula.atmosts)
            formula = formula.clauses
        if isinstance(formula, Iterator):
            # One by one, as in PySAT: a generator may ask the solver about its earlier clauses.
            return self._add_each(formula)
        listed = isinstance(formula, list | tuple)
        if listed and not {*map(type, formula)} <= {list, tuple} and any(map(is_atmost, formula)):
            return self._add_each(formula)  # a failed batch would use up the iterators in it
        self._keep_answer()
        try:
            return self._engine.add_clauses(formula)
        except TypeError:
            if not (listed and any(map(is_atmost, formula))):
                raise
        self._add_each(formula)

    def _add_each(self, entries: Iterable[Any]) -> None:
        for entry in entries:
            self.add_clause(entry)

    def activate_atmost(self) -> None:
        """They are always active. As on CaDiCaL, the calls for a propagator may follow."""
        self._stands_for_engine = True

    def supports_atmost(self) -> bool:
        return True

    def add_atmost(
        self, lits: Iterable[int], k: int, weights: Weights = (), no_return: bool = True
    ) -> bool | None:
        if self._solver is None:
            return None
        self._keep_answer()
        bridge = self._bridge
        if bridge is not None and bridge.is_boolean_engine and bridge.propagator.solver is None:
            bridge.propagator.setup_observe(self)
        add_constraint(self._solver, self._totalizers, lits, k, weights)
        return None if no_return else self._is_consistent()

    def add_xor_clause(self, lits: Literals, value: bool = True) -> None:
        if self._solver is not None:
            self._keep_answer()
            self._solver.add_xor(lits, bool(value))

    def _is_consistent(self) -> bool:
        self._keep_answer()
        consistent = (self._bridge or self._engine).consequences(()) is not None
        if not consistent:
            self.status, self._answer = False, []
        return consistent

    def set_phases(self, literals: Literals = ()) -> None:
        if self._solver is not None:
            self._keep_answer()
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
        self._answer_unread, self._kept_model = False, None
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
        limits = dict.fromkeys(("conflicts", "propagations"), NO_LIMIT)
        if self._ceilings:
            stats = solver.stats
            for counter, ceiling in self._ceilings.items():
                limits[counter] = min(max(ceiling - stats[counter], 0), NO_LIMIT)
        call = self._engine.start_call()  # any later interrupt reaches it, or the test below
        self._interruptible = True
        try:
            if self._interrupted:
                return _UNKNOWN
            return RESULTS[self._engine.solve(call, assumptions, None, *limits.values())]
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
        """Whether the clauses and the propagator find no conflict, and what they assign above
        the root level.

        After a conflict, these are the literals of the assumptions before the one that failed.
        """
        if self._solver is None:
            return None
        assumed = list(assumptions)
        if self._answer_unread:
            self._keep_answer()
        start = process_time() if self.use_timer else 0.0
        consequences = (self._bridge or self._engine).consequences
        literals = consequences(assumed)
        consistent = literals is not None
        if not consistent:
            literals = _before_conflict(consequences, assumed)
        if self.use_timer:
            self.call_time = process_time() - start
            self.accu_time += self.call_time
        return consistent, literals or []

    def enum_models(
        self, assumptions: Literals = (), projection: Iterable[int] = ()
    ) -> Iterator[list[int]]:
        """Each model, blocked by a clause that stays. `Solver.models` is faster and adds none."""
        assumed, shown = list(assumptions), list(projection)
        if min(shown, default=1) < 1 or len(set(shown)) < len(shown):
            raise ValueError(f"a projection takes distinct positive variables, not {shown}")
        return self._blocked_models(assumed, shown)

    def _blocked_models(self, assumed: Literals, shown: list[int]) -> Iterator[list[int]]:
        while self.solve(assumed):
            model = self.get_model() or []
            if shown:
                if max(shown) > len(model):
                    raise ValueError(f"the projected variable {max(shown)} is not in the formula")
                model = [model[variable - 1] for variable in shown]
            self.add_clause([-literal for literal in model])
            yield model

    # Proofs and figures

    def get_proof(self) -> list[str] | None:
        """The lines of the DRAT proof, which is complete after an answer of False."""
        if self._solver is None or self._proof_folder is None:
            return None
        proof = Path(self._proof_folder.name, "drat").read_text(encoding="ascii")
        *lines, _unfinished = proof.split("\n")
        return lines

    def time(self) -> float | None:
        return None if self._solver is None else self.call_time

    def time_accum(self) -> float | None:
        return None if self._solver is None else self.accu_time

    def nof_vars(self) -> int | None:
        return None if self._solver is None else self._solver.variables

    def nof_clauses(self) -> int | None:
        """The clauses now held, without units and learned ones."""
        return None if self._solver is None else self._engine.clause_count()

    def accum_stats(self) -> dict[str, int] | None:
        if self._solver is None:
            return None
        stats = self._solver.stats
        return {key: stats[key] for key in ("restarts", "conflicts", "decisions", "propagations")}


def _before_conflict(
    consequences: Callable[[Literals], list[int] | None], assumptions: list[Any]
) -> list[int] | None:
    """What follows from the assumptions before the first that fails."""
    failed = bisect_left(
        range(len(assumptions)),
        True,
        key=lambda last: consequences(assumptions[: last + 1]) is None,
    )
    return consequences(assumptions[:failed])
