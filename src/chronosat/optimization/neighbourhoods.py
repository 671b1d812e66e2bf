"""Large-neighbourhood search (Shaw, CP 1998): fix most of a model, and minimise over the rest.

There are several *shapes* of neighbourhood. Each grows while its parts get solved within the
budget, and shrinks otherwise. Shapes that have lowered the cost lately are drawn more often. A
model that only ties is taken too, so that the search moves on along a plateau.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from ..engine._native import PartMaker
from .branching import Branching
from .cores import CoreSearch
from .improving import Descent, Improver
from .parts import Part, Setting
from .standing import UNKNOWN, UNSAT, Standing
from .turns import Strategy, Turns

# The kinds of region, and the ways to fix the rest, as `engine/optimize/regions.py` numbers them.
_KINDS, _NEAR_RELAXATION, _FIXINGS = range(5), 5, range(3)
_FIRST_ODDS, _HIGHEST_ODDS = 0.1, 1000
_LEAST_SIZE = 8
_MEMORY = 0.99  # how much of a shape's record outlasts a draw of any
# A part's budget, in ticks, and what it gains for each tick that brings nothing.
_LEAST_BUDGET, _BUDGET_PER_WORD, _BUDGET_GROWTH = 1_500_000, 5, 0.01
_ROUNDS_PER_BUDGET = 3
_LEAST_SHARE = 0.1  # of each strategy in a part
_TICKS_PER_PART, _TICKS_PER_COST = 30_000, 300  # for the work in Python
_CONFLICTS_IN_PLACE = 300
_GAIN_AT_LATER_LEVEL = 0.01


@dataclass
class _Shape:
    kind: int
    fixing: int  # which variables are fixed outside the region
    odds: float = _FIRST_ODDS  # that a variable is in the region
    uses: int = 0
    gains: float = 0
    ticks: float = 0

    def resize(self, solved: bool) -> None:
        self.uses += 1
        factor = 1 + max(2 / self.uses, 0.2)
        self.odds = min(self.odds * factor, _HIGHEST_ODDS) if solved else self.odds / factor

    def size(self, variables: int) -> int:
        return max(round(variables * self.odds / (1 + self.odds)), _LEAST_SIZE)


class Neighbourhoods(Improver):
    share, least_share, delay, optimistic = 2, 1 / 16, 2, False

    def __init__(self, standing: Standing, setting: Setting) -> None:
        super().__init__(standing)
        cheap = {"jobs": 1} | dict.fromkeys(("cutting_planes", "symmetry", "transfer"), False)
        self.setting = setting._replace(options=setting.options | cheap)
        self.rng = Random(setting.options["seed"])
        self.maker = PartMaker(self.oracle)
        self.shapes = [_Shape(kind, fixing) for kind in _KINDS for fixing in _FIXINGS]
        self.shapes.append(_Shape(_NEAR_RELAXATION, 0))
        self.usual_gain = 0.0
        self.least_budget = _LEAST_BUDGET + _BUDGET_PER_WORD * self.oracle.words()
        self.budget: float = self.least_budget
        self.in_place = False  # a part lacks a propagator's rules, so the solver itself must search
        self.solvers: list[type[Strategy]] = [CoreSearch, Branching, Descent]
        if not setting.options["branch_and_bound"]:
            self.solvers.remove(Branching)
        self.wins = dict.fromkeys(self.solvers, 1.0)

    def is_ready(self) -> bool:
        return self.standing.has_model

    def steps(self) -> Iterator[None]:
        standing, followed = self.standing, 0
        while not self.maker.load(standing.premises):
            yield
        while self.maker.size() > 0:
            if followed != standing.models:
                self.maker.follow_incumbent()
                followed = standing.models
            shape, start, before = self.draw_shape(), self.oracle.ticks(), standing.best
            if self.maker.draw(shape.kind, shape.size(self.maker.size()), shape.fixing):
                shape.resize(self.search_in_place() if self.in_place else self.search_part())
            gain = max(before - standing.best >> standing.level.shift, _GAIN_AT_LATER_LEVEL)
            self.take_stock(shape, gain * (standing.models > followed), self.oracle.ticks() - start)
            yield

    def take_stock(self, shape: _Shape, gain: float, ticks: int) -> None:
        """The budget grows for as long as nothing is gained."""
        for each in self.shapes:
            each.gains, each.ticks = _MEMORY * each.gains, _MEMORY * each.ticks
        shape.ticks += ticks
        if gain > 0:
            self.usual_gain = 0.8 * (self.usual_gain or gain) + 0.2 * gain
            shape.gains += gain / self.usual_gain
            self.budget = max(self.budget / 1.1, self.least_budget)
        else:
            self.budget += _BUDGET_GROWTH * min(ticks, self.budget)

    def draw_shape(self) -> _Shape:
        relaxed = self.oracle.has_relaxation()
        shapes = [shape for shape in self.shapes if relaxed or shape.kind != _NEAR_RELAXATION]
        rates = [(shape.gains + 0.1) / (shape.ticks + self.budget) for shape in shapes]
        return self.rng.choices(shapes, rates)[0]

    def search_in_place(self) -> bool:
        """True if the neighbourhood is settled."""
        fixed = self.oracle.usable(self.maker.fixed()) or self.standing.assumed
        return self.standing.solve_cheaper(fixed, _CONFLICTS_IN_PLACE) != UNKNOWN

    def search_part(self) -> bool:
        """True if the neighbourhood is settled."""
        options = self.setting.options | {"seed": self.rng.getrandbits(31)}
        part = Part(self.maker, [self.standing.open], self.setting._replace(options=options))
        try:
            current = {*self.maker.current()}
            pairs = zip(part.literals, part.standing.level.weights, strict=True)
            cost = sum(weight for literal, weight in pairs if literal in current)
            self.minimize(part, cost)
            if part.standing.has_model:
                self.maker.move_to(part.oracle.model())
            in_python = _TICKS_PER_PART + _TICKS_PER_COST * len(part.literals)
            self.oracle.charge(part.oracle.ticks() + in_python)
        finally:
            part.close()
        if part.standing.best < cost:
            self.begin_turn()
            self.in_place = self.standing.try_out(self.maker.solution()) == UNSAT
            self.maker.follow_incumbent()
        return part.standing.is_optimal

    def minimize(self, part: Part, cost: int) -> None:
        """The strategies that have settled most parts get most of the budget."""
        standing = part.standing
        if not standing.level.shift:  # a model must tie at least
            standing.best = standing.best_coarse = cost + 1
        standing.relax()
        self.solvers.sort(key=self.wins.__getitem__, reverse=True)
        strategies = [solver(standing) for solver in self.solvers]
        for strategy in strategies:
            strategy.share = self.wins[type(strategy)] / sum(self.wins.values()) + _LEAST_SHARE
        turns = Turns(standing, strategies, round(self.budget / _ROUNDS_PER_BUDGET))
        turns.play(lambda: part.oracle.ticks() > self.budget)
        if standing.is_optimal and turns.playing is not None:
            effort = min(part.oracle.ticks() / self.budget, 1)  # any of them settles an easy part
            self.wins = {solver: (1 - effort / 10) * wins for solver, wins in self.wins.items()}
            self.wins[type(turns.playing)] += effort
