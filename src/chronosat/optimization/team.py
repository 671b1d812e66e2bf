"""`jobs=N`: *helpers* on other threads run strategies on copies of the formula.

They share one incumbent and one bound with the leader, whose thread alone calls the user back. The
leader tries out each model that a helper finds, so no answer rests on a copy's model.
"""

import threading
from collections import Counter

from ..engine._native import PartMaker
from .branching import Branching, Lookahead
from .cores import CoreSearch
from .improving import Descent, LocalSearch, OneMore
from .neighbourhoods import Neighbourhoods
from .parts import Part, Setting
from .standing import SAT, UNSAT, Standing
from .strategies import first_turn, strategies
from .turns import Strategy, Turns

# Helpers take these in turn. The leader leaves the first helper's trees to it.
TREES: tuple[type[Strategy], ...] = (Branching, Lookahead)
_ROLES: tuple[tuple[type[Strategy], ...], ...] = (
    (*TREES, Neighbourhoods, Descent),
    (Neighbourhoods, LocalSearch, OneMore),
    (Descent, Neighbourhoods),
    (CoreSearch, Neighbourhoods),
)

Model = tuple[list[int], list[int]]  # its costs from the present level on, and a helper's literals


class Team:
    """For one round of the leader's strategies. The threads run between `start` and `stop`."""

    def __init__(self, standing: Standing, setting: Setting) -> None:
        self.standing, self.setting = standing, setting
        self.maker = PartMaker(standing.oracle)
        self.helpers: list[_Helper] = []
        self.incumbent: Model | None = None
        self.ending = False
        self._threads: list[threading.Thread] = []
        self._failures: list[BaseException] = []
        self._published = 0

    def hire(self) -> None:
        standing, options = self.standing, self.setting.options
        if not self.maker.load(standing.settled):
            return
        self.setting.count_work({"helper_starts": 1})
        for number in range(1, options["jobs"]):
            if number > 1 and standing.oracle.stopped():
                break
            own = options | {"seed": (options["seed"] + number) % 2**32, "jobs": 1}
            role = _ROLES[(number - 1) % len(_ROLES)]
            self.helpers.append(_Helper(self, self.setting._replace(options=own), role))

    def start(self) -> None:
        self.ending = False
        self.exchange()
        for helper in self.helpers:
            self._threads.append(threading.Thread(target=self._run, args=(helper,), daemon=True))
            self._threads[-1].start()

    def _run(self, helper: "_Helper") -> None:
        try:
            helper.work()
        except BaseException as failure:
            self._failures.append(failure)

    def exchange(self) -> None:
        """Between the leader's steps."""
        standing = self.standing
        if self._failures:
            raise self._failures.pop()
        for helper in self.helpers:
            bound = helper.bound  # read first, as it may rest on the model
            self._take_model(helper)
            standing.raise_bound(bound)
        if self._published != standing.models and self.helpers:
            self._published = standing.models
            self.maker.follow_incumbent()
            self.incumbent = standing.costs[standing.place :], self.maker.current()

    def _take_model(self, helper: "_Helper") -> None:
        standing, found = self.standing, helper.found
        if found is helper.taken or found is None:
            return
        helper.taken = found
        if not standing.has_model or found[0] < standing.costs[standing.place :]:
            self.maker.move_to(found[1])
            standing.oracle.prefer_incumbent()
            answer = standing.try_out(self.maker.solution())
            self.setting.count_work({"helper_models": answer == SAT})
            if answer == UNSAT:  # the copy lacks something, which only the leader's trees can learn
                helper.is_reliable = False

    @property
    def has_trees(self) -> bool:
        first = self.helpers[0] if self.helpers else None
        return first is not None and first.is_reliable and not first.is_done

    def stop(self) -> None:
        """Ctrl-C may cut it short, so it can be repeated."""
        self.ending = True
        for helper in self.helpers:
            helper.part.engine.interrupt()
        while self._threads:
            if self._threads[-1].ident is not None:
                self._threads[-1].join()
            self._threads.pop()

    def dismiss(self) -> None:
        self.stop()
        while self.helpers:
            self.helpers.pop().part.engine.close()


class _Helper:
    """Only its own thread writes `found` and `bound`, and only the leader's reads them."""

    def __init__(self, team: Team, setting: Setting, role: tuple[type[Strategy], ...]) -> None:
        self.team, self.setting, self.role = team, setting, role
        levels = team.standing.levels[team.standing.place :]
        self.part = Part(team.maker, levels, setting, self._post)
        paid = team.maker.paid()
        self.constants = [
            constant + sum(level.weights[x] for x in paid)
            for level, constant in zip(levels, self.part.constants, strict=True)
        ]
        self.part.oracle.pause()
        self.found: Model | None = None
        self.taken: Model | None = None
        self.bound = 0
        self.is_reliable, self.is_done = True, False
        self._followed: Model | None = None
        self._turns: Turns | None = None
        self._counted: Counter[str] = Counter()

    def _costs(self) -> list[int]:
        return [a + b for a, b in zip(self.part.standing.costs, self.constants, strict=False)]

    def _post(self, standing: Standing) -> None:
        self.found = self._costs(), standing.oracle.model()

    def work(self) -> None:
        part, standing = self.part, self.part.standing
        part.engine.resume(part.oracle, self.setting.calls[0])
        try:
            if self._turns is None:
                standing.relax()
                chosen = strategies(standing, self.setting, self.role)
                self._turns = Turns(standing, chosen, first_turn(standing))
            self._turns.play(self._exchange)
            self.bound = standing.bound + self.constants[0]
            self.is_done = standing.is_optimal or not self._turns.players
        finally:
            part.oracle.pause()
            figures = Counter(part.engine.statistics())
            self.setting.count_work(figures - self._counted)
            self._counted = figures

    def _exchange(self) -> bool:
        """True if it should stop."""
        standing, incumbent = self.part.standing, self.team.incumbent
        self.bound = standing.bound + self.constants[0]
        if incumbent is not self._followed and incumbent is not None:
            self._followed = incumbent
            if not standing.has_model or incumbent[0] < self._costs():
                standing.try_out(standing.oracle.find(incumbent[1]))
        return self.team.ending or standing.is_optimal
