"""`minimize` and `minimize_in_order`, and what one call leaves for the next."""

from collections.abc import Sequence

from ..backend import Backend
from ..constraints import Objective, Terms, split_terms
from ..engine._native import Call, checked_literals
from ..result import Optimum, Result
from .costs import Costs, normalised
from .parts import Setting
from .report import OnBound, OnModel, Report
from .run import Run

Asked = tuple[list[Costs], set[int]]  # the objectives and the assumptions


def objectives_of(
    all_costs: Sequence[Terms | None], own: Objective | None
) -> tuple[list[Objective], int]:
    """The user's costs, checked, and the highest variable in them."""
    objectives, highest = [], 0
    for costs in all_costs:
        if costs is not None:
            unchecked, weights = split_terms(costs)
            literals = checked_literals(unchecked)
            objectives.append(Objective.of_literals(literals, weights))
            highest = max([highest, *map(abs, literals)])
        elif own is not None:
            objectives.append(own)
        else:
            raise ValueError(
                "there is nothing to minimise: give costs, add soft clauses, "
                "or load a file that has some"
            )
    return objectives, highest


class Minimizer:
    """A call that is stopped only pauses its run, which the same call can then take up again.

    Any other use of the solver ends the run. Its model and its bound are still remembered then.
    """

    def __init__(self, backend: Backend, setting: Setting) -> None:
        self._backend, self._setting = backend, setting
        self._run: Run | None = None
        self._asked: Asked | None = None
        self._depth = 0  # of the scopes, when that was asked
        self._floor = 0
        self._model: list[int] | None = None

    def forget_bound(self, depth: int = -1) -> None:
        """The formula has lost a propagator, or the scopes beyond this depth."""
        if depth < self._depth:
            self._asked = None

    def minimize(
        self,
        objectives: Sequence[Objective],
        assumptions: list[int],
        hint: list[int] | None,
        call: Call,
        on_model: OnModel | None,
        on_bound: OnBound | None,
    ) -> list[Optimum]:
        backend, asked = self._backend, ([*map(normalised, objectives)], {*assumptions})
        is_same = asked == self._asked
        known = self._known_models(is_same, hint is not None)
        self._setting.calls[:] = [call]
        run, self._run = self._run if is_same else None, None
        oracle, pausing = None if run is None else run.oracle, False
        try:
            if oracle is not None and backend.resume(oracle, call):
                known = []
            else:
                run, oracle = None, backend.oracle(call)
            if run is None:
                report = Report(asked[0], self._floor if is_same else 0)
                run = Run(oracle, report, assumptions, self._setting)
            run.report.on_model, run.report.on_bound, run.report.told = on_model, on_bound, 0
            run.start_from(known, hint)
            run.go_on()
            pausing = not run.is_finished and len(objectives) == 1
        finally:
            try:
                if run is not None and run.oracle.is_open:
                    run.report.on_model = run.report.on_bound = None
                    self._remember(run, asked, pausing)
            finally:
                if oracle is not None and pausing:
                    oracle.pause()
                elif oracle is not None:
                    oracle.close(None if run is None else run.core)
        return _optima(run)

    def _known_models(self, is_same: bool, has_hint: bool) -> list[list[int]]:
        """The best of the same question, and without a hint the last of any."""
        solved = None if has_hint else self._backend.last_model()
        wanted = is_same or (not has_hint and solved is None)
        return [each for each in (self._model if wanted else None, solved) if each is not None]

    def _remember(self, run: Run, asked: Asked, pausing: bool) -> None:
        if pausing:
            self._run = run
        else:
            run.dismiss_team()
        if run.standing.has_model:
            self._model = run.oracle.sparse_model()
        if run.core is None and (run.standing.has_model or not run.standing.is_optimal):
            self._asked, self._depth = asked, self._backend.depth()
            self._floor = run.report.bound_weights(run.standing)[0]


def _optima(run: Run) -> list[Optimum]:
    standing, report = run.standing, run.report
    bounds = report.totals(report.bound_weights(standing))
    if not standing.has_model:
        result = Result.UNKNOWN if run.core is None else Result.UNSAT
        return [Optimum(result, None, bound, False) for bound in bounds]
    costs = report.totals(report.weights(standing, standing.costs))
    return [Optimum(Result.SAT, a, b, a == b) for a, b in zip(costs, bounds, strict=True)]
