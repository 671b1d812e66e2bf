"""Strategies take turns on one solver.

Turns are measured in ticks, so a run without a time limit repeats. They grow with each round. A
strategy's share rises while it closes the gap quickly, and falls while it brings nothing. The one
that holds the bound keeps more, the more so if that has come most of the way.
"""

from collections.abc import Callable, Iterator

from ..engine._native import CostOracle
from .standing import Standing

_TURN_GROWTH = 1.3
_LONGEST_TURN = 1e8
# Parts of the gap. A turn that closes the first keeps its length, and the second doubles it.
_STEP, _STRIDE = 0.01, 0.05
_BEST_FORM = 4
_LEAST_CONFLICTS, _MOST_CONFLICTS = 30, 2000
_TICKS_PER_CALL = 3_000_000
_GIVEN_UP = object()
_TICKS_PER_STEP = 500  # stands for the work in Python


class Strategy:
    share = 1.0
    least_share = 1 / 16  # of that
    delay = 0  # the rounds that it leaves to the others first

    def __init__(self, standing: Standing) -> None:
        self.standing, self.oracle = standing, standing.oracle

    def steps(self) -> Iterator[None]:
        """Each is short. They end if the strategy gives up."""
        raise NotImplementedError

    def is_ready(self) -> bool:
        return True

    def begin_turn(self) -> None:
        """The other strategies have changed the preferred phases."""
        self.oracle.prefer_nothing()

    def is_promising(self) -> bool:
        """After a turn: whether it was worth its ticks, also if cost and bound have stayed."""
        return False


class Pace:
    """The conflicts of a strategy's calls. Where they are costly, a call gets few of them."""

    def __init__(self, oracle: CostOracle) -> None:
        self._oracle, self.conflicts, self._start = oracle, _LEAST_CONFLICTS, (0, 0)

    def __enter__(self) -> int:
        self._start = self._oracle.ticks(), self._oracle.conflicts()
        return self.conflicts

    def __exit__(self, *_: object) -> None:
        if self._oracle.conflicts() - self._start[1] >= self.conflicts:
            fitting = (
                self.conflicts * _TICKS_PER_CALL // (self._oracle.ticks() - self._start[0] + 1)
            )
            self.conflicts = min(
                max(fitting, _LEAST_CONFLICTS), 4 * self.conflicts, _MOST_CONFLICTS
            )


class _Player:
    def __init__(self, strategy: Strategy) -> None:
        self.strategy, self.steps = strategy, strategy.steps()
        self.form = 1.0  # the part of its share that it gets
        self.last_bound = -1  # that it has raised
        self.credit = 0.0  # in ticks; a step may overdraw it


class Turns:
    def __init__(self, standing: Standing, strategies: list[Strategy], first_turn: int) -> None:
        self.standing, self.round = standing, standing.round
        self.players = [*map(_Player, strategies)]
        self.turn = float(first_turn)
        self.rounds, self._first_bound = 0, standing.bound
        self.resting: tuple[type[Strategy], ...] = ()  # another thread does their work
        self.playing: Strategy | None = None
        self._steps = self._take_turns()

    @property
    def is_outdated(self) -> bool:
        return self.standing.round != self.round

    def play(self, is_over: Callable[[], bool]) -> None:
        """Until then, or until the level is done with. A later call goes on from there."""
        standing = self.standing
        if self.playing is not None:
            self.playing.begin_turn()
        while not standing.is_optimal and not self.is_outdated:
            if standing.oracle.stopped() or is_over():
                return
            if next(self._steps, _GIVEN_UP) is _GIVEN_UP:
                return

    def _take_turns(self) -> Iterator[None]:
        while self.players:
            self.rounds += 1
            for player in self.players[:]:
                strategy = player.strategy
                waits = self.rounds <= strategy.delay or type(strategy) in self.resting
                if strategy.is_ready() and not waits:
                    player.credit += player.form * strategy.share * self.turn
                    if player.credit > 0:
                        yield from self._take_turn(player)
            self.turn = min(self.turn * _TURN_GROWTH, _LONGEST_TURN)
            yield

    def _take_turn(self, player: _Player) -> Iterator[None]:
        standing, oracle = self.standing, self.standing.oracle
        self.playing = strategy = player.strategy
        strategy.begin_turn()
        models, best, bound = standing.models, standing.best, standing.bound
        while player.credit > 0:
            start = oracle.ticks()
            if next(player.steps, _GIVEN_UP) is _GIVEN_UP:
                return self.players.remove(player)
            player.credit -= oracle.ticks() - start + _TICKS_PER_STEP
            yield
        if standing.bound > bound:
            player.last_bound = standing.bound
        closed = (best - standing.best + standing.bound - bound) / (best - bound)
        promising = strategy.is_promising()
        if closed >= _STRIDE:
            player.form = min(2 * max(player.form, 1), _BEST_FORM)
        elif closed >= _STEP or standing.models > models or promising:
            player.form = 1
        else:
            player.form = max(min(player.form, 1) / 2, self._least_form(player))

    def _least_form(self, player: _Player) -> float:
        standing, least = self.standing, player.strategy.least_share
        if player.last_bound != standing.bound:
            return least
        is_near = standing.bound - self._first_bound >= 2 * (standing.best - standing.bound)
        return max(1 / 2 if is_near or not standing.has_model else 1 / 8, least)
