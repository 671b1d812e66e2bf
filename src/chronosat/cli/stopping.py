"""Ends long work early, on Ctrl-C, a request to terminate or the time limit."""

import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

# SIGXCPU is how `ulimit -t` and batch systems announce the end. Windows has only the first two.
_SIGNAL_NAMES = ("SIGINT", "SIGTERM", "SIGXCPU", "SIGALRM")
_SHORTEST_ALARM = 1e-6  # zero would mean no alarm
_LONGEST_ALARM = 1e8  # some systems refuse more


class Stopped(BaseException):
    """Raised by a signal inside `Stopper.stoppable`."""


class Stopper:
    """Owns the signal handlers and the clock for the length of a `with` block.

    Only the first signal inside `stoppable` raises, so nothing cuts the report that follows.
    """

    def __init__(self, time_limit: float | None) -> None:
        self.interrupted = False  # by Ctrl-C
        self.time_limit = time_limit
        self._start = time.monotonic()
        self._armed = False
        self._signalled = self._finishing = False
        self._request_stop: Callable[[], None] | None = None
        self._old_handlers: dict[int, Any] = {}

    def __enter__(self) -> "Stopper":
        for name in _SIGNAL_NAMES:
            if (number := getattr(signal, name, None)) is not None:
                self._old_handlers[number] = signal.signal(number, self._handle)
        return self

    def __exit__(self, *error: object) -> None:
        for number, handler in self._old_handlers.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)

    def let_finish(self) -> None:
        """The answer is being printed. One signal lets that finish, and the next is as usual."""
        self._finishing = True

    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def time_left(self) -> float | None:
        return None if self.time_limit is None else max(self.time_limit - self.elapsed(), 0.0)

    @contextmanager
    def stoppable(self, *, alarm: bool = False) -> Iterator[None]:
        """Let a signal raise `Stopped`. `alarm` is for work that cannot watch the clock."""
        time_left = self.time_left() if alarm and hasattr(signal, "setitimer") else None
        try:
            self._armed = True
            if self._signalled:
                raise Stopped
            if time_left is not None:
                delay = min(max(time_left, _SHORTEST_ALARM), _LONGEST_ALARM)
                signal.setitimer(signal.ITIMER_REAL, delay)
            yield
        finally:
            self._armed = False
            if time_left is not None:
                signal.setitimer(signal.ITIMER_REAL, 0)

    def disarm(self) -> None:
        """For the rest of this `stoppable` block, no signal raises."""
        self._armed = False

    @contextmanager
    def asking(self, request_stop: Callable[[], None]) -> Iterator[None]:
        """Let a signal call `request_stop`, for work whose result an exception would lose."""
        self._request_stop = request_stop
        try:
            if self._signalled:
                raise Stopped
            yield
        finally:
            self._request_stop = None

    def _handle(self, number: int, frame: object) -> None:
        self._signalled = True
        self.interrupted |= number == signal.SIGINT
        if self._finishing and number != getattr(signal, "SIGXCPU", None):  # which repeats
            self.__exit__()
        if self._request_stop is not None:
            self._request_stop()
        if self._armed:
            self._armed = False
            raise Stopped
