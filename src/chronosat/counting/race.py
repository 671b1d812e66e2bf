"""Listing and the counter take turns, since listing is faster where models are few or hard to find.

Listing goes first, on the solver itself. So its full search decides whether there is any model, and
the models that it has passed are a lower bound at any time.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..backend import NO_LIMIT, Backend
from ..engine._native import Call, Enumeration
from ..errors import EnumerationStopped
from .run import Run

_SHORTEST_TURN, _LONGEST_TURN = 100_000, 2_000_000  # ticks
# Of the two, the one that trails gets this much less time.
_HANDICAP = 32
# Listing has that lead only once it has done this share. The counter may yet speed up a lot.
_NEAR_THE_END = 1 / 32
_LEAD_FROM_AFAR = 2
# Listing cannot lead if it promises to take more ticks than this.
_HOPELESS = 2**35
# Nor with more models than this, which are mostly free variables and so favour the counter.
_MOST_MODELS_PER_TICK = 16
# A counter this slow gains nothing from components, and listing gets faster as it simplifies.
_SLOW_RATE = 0.001
_SHARE_BESIDE_SLOW_RIVAL = 0.5


class Lister:
    """A listing that passes over its models, up to `limit`."""

    def __init__(
        self,
        backend: Backend,
        listing: Enumeration,
        call: Call,
        limit: int | None = None,
        on_bound: Callable[[int], object] | None = None,
    ) -> None:
        self._backend, self._listing, self._call = backend, listing, call
        self._limit, self._on_bound = limit, on_bound
        self._start = self._matched = 0
        self._owed = 0.0
        self.listed = 0

    @contextmanager
    def holding(self) -> Iterator[None]:
        """Nothing may change the formula under a count."""
        held = self._listing.hold(True)
        try:
            yield
        finally:
            self._listing.hold(held)

    def find_first(self) -> bool:
        """True if that ends the listing."""
        finished = self.take_turn(NO_LIMIT, 1)
        self._start = self._backend.statistics()["ticks"]
        return finished

    def finish(self) -> None:
        while not self.take_turn(_LONGEST_TURN if self._on_bound else NO_LIMIT):
            pass

    def take_turn(self, ticks: int, most: int = NO_LIMIT) -> bool:
        """True if it has ended."""
        wanted = most if self._limit is None else min(self._limit - self.listed, most)
        try:
            found = self._listing.take_turn(wanted, ticks) if wanted else 0
            finished = found < wanted
        except EnumerationStopped as stop:
            found, finished = stop.count, False
        self.listed += found
        if self._limit is not None and self.listed >= self._limit:
            self.listed, finished = self._limit, True
        if found and self._on_bound is not None:
            with self.holding():
                self._on_bound(self.listed)
        if not finished:
            self.check_limits()
        return finished

    def catch_up_with(self, run: Run) -> bool:
        """Take the turns that the counter's search has earned it. True if it has ended."""
        earned, self._matched = run.search_ticks - self._matched, run.search_ticks
        if run.search_ticks == 0:  # it may end before the counter has even started
            is_promising = self._ticks() < _HOPELESS * self._listing.explored()
            self._owed = is_promising * run.ticks() * self._share(0) - self._ticks()
        elif (rate := run.rate()) is not None:
            self._owed += earned * self._share(rate)
        while self._owed > _SHORTEST_TURN or self._owed > self._ticks():
            before = self._ticks()
            if self.take_turn(int(min(self._owed, _LONGEST_TURN)) + 1):
                return True
            self._owed -= self._ticks() - before + 1
        run.rivals_ticks = self._ticks()
        return False

    def _ticks(self) -> int:
        """Since the first model."""
        return int(self._backend.statistics()["ticks"]) - self._start + 1

    def _share(self, rivals_rate: float) -> float:
        """Its ticks for each of the counter's.

        Both go through the same models, so the one that passes more in a tick should end first.
        """
        ticks = self._ticks()
        done = self.listed / self._limit if self._limit else 0
        if ticks < _HOPELESS * done:  # only listing can stop at the limit
            return _HANDICAP if done > _NEAR_THE_END else _LEAD_FROM_AFAR
        if self.listed > _MOST_MODELS_PER_TICK * ticks:
            return 1 / _HANDICAP
        done = self._listing.explored()
        most = _LEAD_FROM_AFAR if ticks < _HOPELESS * done else 1
        least = _SHARE_BESIDE_SLOW_RIVAL if rivals_rate < _SLOW_RATE else 1 / _HANDICAP
        lead = self.listed / (rivals_rate * ticks + 1)
        return min(max(lead**3, least), _HANDICAP if done > _NEAR_THE_END else most)

    def check_limits(self) -> None:
        if self._call.is_over():
            raise EnumerationStopped(self.listed)
