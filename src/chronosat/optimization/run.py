"""One optimisation, from its first model to its last level. Several calls may each do a part."""

from collections.abc import Callable, Sequence
from itertools import chain
from math import inf
from time import monotonic

from ..backend import NO_LIMIT
from ..engine._native import CostOracle
from .cores import CoreSearch
from .parts import Setting
from .questions import Question
from .report import Report
from .standing import SAT, UNSAT, Standing
from .strategies import first_turn, strategies
from .team import TREES, Team
from .turns import Turns

_CONFLICTS_FOR_FIRST_MODEL = 1000


class Run:
    def __init__(
        self, oracle: CostOracle, report: Report, assumptions: list[int], setting: Setting
    ) -> None:
        self.oracle, self.report, self.setting = oracle, report, setting
        objectives = report.objectives
        clauses = [*dict.fromkeys(chain.from_iterable(each.weights for each in objectives))]
        weights = [[each.weights.get(clause, 0) for clause in clauses] for each in objectives]
        self.question = question = Question(oracle, clauses, weights, assumptions)
        levels = [level for pair in enumerate(weights) for level in question.levels(*pair)]
        self.standing = Standing(
            oracle, question.clauses, levels, question.given, report.tell_model, report.tell_bound
        )
        self.core: list[int] | None = None
        self._turns: Turns | None = None
        self._team: Team | None = None
        self._cheapest: list[int] | None = None
        self._first_conflict = oracle.conflicts()

    @property
    def is_finished(self) -> bool:
        standing, report = self.standing, self.report
        if self.core is not None or (standing.is_optimal and standing.is_last_level):
            return True
        alone = standing.has_model and len(report.objectives) == 1
        return alone and report.weights(standing, standing.costs)[0] <= report.floor

    def start_from(self, models: Sequence[list[int]], hint: list[int] | None) -> None:
        """In the user's literals. A hint that is wrong still lends its phases to a search.

        Only the best is reported, so a callback that stops the call cannot lose a better one.
        """
        standing, report = self.standing, self.report
        on_model, report.on_model = report.on_model, None
        for model in models:
            standing.try_out(self.oracle.find(model))
        if hint is not None and standing.try_out(self.oracle.find(hint)) != SAT:
            self.oracle.forget_decisions()
            standing.answer(_CONFLICTS_FOR_FIRST_MODEL)
        self.oracle.prefer_nothing()
        report.on_model = on_model
        if standing.has_model:
            report.tell_model(standing)

    def go_on(self) -> None:
        """Until it is finished or stopped."""
        standing = self.standing
        self.report.tell_bound(standing)
        if self._cheapest is None:
            self._cheapest = self._find_obvious_bounds()
            self._try_cheapest(self._cheapest)
        elif not standing.has_model and self._turns is None:
            self._try_cheapest(self._cheapest)
        try:
            while not (self.is_finished or self._is_refuted() or self.oracle.stopped()):
                self._work_on_objective()
        finally:
            if self._team is not None:
                self._team.stop()
        if self.core is None and self._is_refuted():
            self._answer(NO_LIMIT)  # the strategies keep no core

    def _is_refuted(self) -> bool:
        return self.standing.is_optimal and not self.standing.has_model

    def _find_obvious_bounds(self) -> list[int]:
        """Return the phases that would meet them, those that count most last."""
        standing, phases = self.standing, []
        for level in reversed(standing.levels):
            level.bound, cheapest = self.question.obvious_bound(level)
            weighed = zip(standing.clauses, level.weights, strict=True)
            phases += [each[0] for each, weight in weighed if weight and len(each) == 1] + cheapest
        if len(standing.levels) == 1:
            standing.level.bound = max(standing.bound, self.report.floor // standing.level.unit)
        self.report.tell_bound(standing)
        return phases

    def _try_cheapest(self, phases: list[int]) -> None:
        if not self.is_finished:
            self.oracle.prefer_nothing()
            self.oracle.forget_decisions()
            self.oracle.prefer(phases)
            self._answer(_CONFLICTS_FOR_FIRST_MODEL)

    def _answer(self, conflicts: int) -> None:
        if self.standing.answer(conflicts) == UNSAT:
            self.core = self.oracle.core()

    def _work_on_objective(self) -> None:
        """It gets an equal share of the time that is left, and more if there is no model yet."""
        standing, objective = self.standing, self.standing.level.objective
        later = len(self.report.objectives) - 1 - objective
        end = monotonic() + self.setting.calls[0].seconds_left() / (1 + later) if later else inf

        def is_late() -> bool:
            return monotonic() >= end and standing.has_model

        while standing.level.objective == objective and not self.is_finished:
            if self.oracle.stopped() or self._is_refuted():
                return
            if standing.is_optimal or is_late():
                self._close_level()
            else:
                self._play(is_late)

    def _play(self, is_late: Callable[[], bool]) -> None:
        turns = self._present_turns()
        if self._team is not None:
            self._team.start()

        def is_over() -> bool:
            if self.setting.options["jobs"] > 1:
                self._lead(turns)
            return self.is_finished or self.standing.is_optimal or turns.is_outdated or is_late()

        turns.play(is_over)
        if self._team is not None:
            self._team.stop()
            if not turns.is_outdated:
                self._team.exchange()

    def _present_turns(self) -> Turns:
        standing = self.standing
        if self._turns is None or self._turns.is_outdated:
            self.dismiss_team()
            standing.relax()
            self._turns = Turns(standing, strategies(standing, self.setting), first_turn(standing))
        return self._turns

    def _lead(self, turns: Turns) -> None:
        """Helpers join once the call proves hard."""
        conflicts = self.oracle.conflicts() - self._first_conflict
        is_hard = turns.rounds > 1 or conflicts >= self.setting.options["share_interval"]
        if self._team is None and is_hard:
            self._team = Team(self.standing, self.setting)
            self._team.hire()
            self._team.start()
        if self._team is not None:
            self._team.exchange()
            turns.resting = TREES if self._team.has_trees else ()

    def _close_level(self) -> None:
        for player in self._present_turns().players:
            if isinstance(player.strategy, CoreSearch):
                player.strategy.conclude()
        self.standing.close_level()

    def dismiss_team(self) -> None:
        if self._team is not None:
            self._team.dismiss()
        self._team = None
