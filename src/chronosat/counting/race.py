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

_LONGEST_TURN = 2_000_000  # ticks
# Of the two, the one that trails gets this much less time.
_HANDICAP = 32
# Listing has that lead only once it has done this share. The counter may yet speed up a lot.
_NEAR_THE_END = 1 / 32
_LEAD_FROM_AFAR = 2
# Listing cannot lead if it promises to take more ticks than this.
_HOPELESS = 2**35
# Nor with more models than this, which are mostly free variables and so favour the counter.
_MOST_MODELS_PER_TICK = 16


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
        self._start = 0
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
        """Take the turns that it is owed. True if it has ended."""
        ticks, counted = self._backend.statistics()["ticks"] - self._start + 1, run.ticks() + 1
        rival = run.passed() * ticks / counted if run.searches else None
        owed = int(counted * self._share(ticks, rival)) - ticks
        # A lead that was a matter of chance must not keep the counter waiting for long.
        owed = min(owed, ticks + _LONGEST_TURN)
        turns = (min(left, _LONGEST_TURN) for left in range(owed, 0, -_LONGEST_TURN))
        return any(map(self.take_turn, turns))

    def _share(self, ticks: int, rival: float | None) -> float:
        """Its ticks for each of the counter's, which passes `rival` models in as many ticks.

        Both go through the same models, so the one that passes more should end first. While
        the counter has yet to start, `rival` is None.
        """
        done = self.listed / self._limit if self._limit else 0
        if ticks < _HOPELESS * done:  # only listing can stop at the limit
            return _HANDICAP if done > _NEAR_THE_END else _LEAD_FROM_AFAR
        done = self._listing.explored()
        is_hopeless = ticks > _HOPELESS * done
        if self.listed > _MOST_MODELS_PER_TICK * ticks or (is_hopeless and rival is None):
            return 1 / _HANDICAP
        most = _HANDICAP if done > _NEAR_THE_END else 1 if is_hopeless else _LEAD_FROM_AFAR
        return min(max((self.listed / ((rival or 0) + 1)) ** 3, 1 / _HANDICAP), most)

    def check_limits(self) -> None:
        if self._call.is_over():
            raise EnumerationStopped(self.listed)
