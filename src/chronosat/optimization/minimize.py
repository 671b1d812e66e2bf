"""`minimize`: the strategies take turns on one solver until cost and bound meet.

Turns are measured in ticks, so a run without a time limit repeats. A strategy's turns grow with
each round, and are cut short for as long as it brings nothing. The one that holds the bound keeps
half its share.
"""

from collections.abc import Callable, Iterator

from ..backend import NO_LIMIT, Backend
from ..constraints import Objective
from ..engine._native import Call
from ..result import Cost, Optimum, Result
from .branching import branching_steps
from .cores import CoreSearch
from .costs import normalised
from .improving import Descent, LocalSearch, Neighbours
from .standing import UNSAT, Standing

_CONFLICTS_FOR_FIRST_MODEL = 1000
_FIRST_TURN = 400_000
_TURN_GROWTH = 1.5
_GIVEN_UP = object()
_TICKS_PER_STEP = 200  # stands for the work in Python


class _Player:
    def __init__(
        self, steps: Iterator[None], begin_turn: Callable[[], None], share: float, least: float
    ) -> None:
        self.steps, self.begin_turn = steps, begin_turn
        self.share = self.full_share = share
        self.least_share = least
        self.last_bound = -1  # that it has raised
        self.credit = 0.0  # in ticks; a step may overdraw it

    def play(self, standing: Standing, turn: float) -> bool:
        """False if the optimisation is over."""
        oracle, before = standing.oracle, (standing.best, standing.bound)
        self.credit += self.share * turn
        if self.credit > 0:
            self.begin_turn()
        while self.credit > 0:
            if standing.is_optimal or oracle.stopped():
                return False
            start = oracle.ticks()
            if next(self.steps, _GIVEN_UP) is _GIVEN_UP:
                self.credit = self.full_share = self.least_share = self.share = 0
                break
            self.credit -= oracle.ticks() - start + _TICKS_PER_STEP
        if standing.bound > before[1]:
            self.last_bound = standing.bound
        least = self.full_share / 2 if self.last_bound == standing.bound else self.least_share
        gained = (standing.best, standing.bound) != before
        self.share = self.full_share if gained else max(self.share / 2, least)
        return not standing.is_optimal


def minimize(
    backend: Backend,
    objective: Objective,
    assumptions: list[int],
    call: Call,
    on_model: Callable[[Cost, list[int]], object] | None,
    on_bound: Callable[[Cost], object] | None,
) -> Optimum:
    costs = normalised(objective)
    core = None
    # Over clauses alone the relaxation is mostly weak, though it may creep up for a long time.
    branching_share = 2 if backend.statistics()["native_constraints"] else 1 / 2
    oracle = backend.oracle(call)
    try:
        standing = Standing(oracle, costs, assumptions, on_model, on_bound)
        answer = standing.first_answer(_CONFLICTS_FOR_FIRST_MODEL)
        if answer != UNSAT and not standing.is_optimal and not oracle.stopped():
            _take_turns(standing, branching_share)
            if not standing.has_model:  # there is none, but the strategies kept no core
                answer = standing.first_answer(NO_LIMIT)
        if answer == UNSAT:
            core = oracle.core()
    finally:
        oracle.close(core)
    bound = costs.total(standing.bound)
    if standing.has_model:
        return Optimum(Result.SAT, costs.total(standing.best), bound, standing.is_optimal)
    return Optimum(Result.UNKNOWN if core is None else Result.UNSAT, None, bound, False)


def _take_turns(standing: Standing, branching_share: float) -> None:
    standing.relax()
    players = _players(standing, branching_share)
    turn = float(_FIRST_TURN + standing.oracle.words())
    while all(player.play(standing, turn) for player in players):
        turn *= _TURN_GROWTH


def _players(standing: Standing, branching_share: float) -> list[_Player]:
    local, neighbours, descent = LocalSearch(standing), Neighbours(standing), Descent(standing)
    return [
        _Player(CoreSearch(standing).steps(), standing.oracle.prefer_nothing, 1, 1 / 4),
        _Player(local.steps(), local.begin_turn, 1 / 2, 1 / 16),
        _Player(neighbours.steps(), neighbours.begin_turn, 1 / 4, 1 / 32),
        _Player(descent.steps(), descent.begin_turn, 1 / 2, 1 / 4),
        _Player(branching_steps(standing), standing.oracle.prefer_nothing, branching_share, 1 / 8),
    ]
