"""Shows how a long run is going: a live line on a terminal, or else `c` lines now and then."""

import _thread  # `threading` would slow the start of every run
import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import chain, repeat

from ..numerals import written
from ..result import Cost
from ..solver import Solver
from . import console
from .stopping import Stopper

_FIRST_PAUSE = 1.0  # seconds; a shorter run shows nothing
_REDRAW_PAUSE = 0.25
_LONGEST_PAUSE = 60.0
_MOST_DIGITS = 24


class Reporter(ABC):
    """Reports from a second thread for the length of a `with` block."""

    def __init__(self, stopper: Stopper, *, quiet: bool) -> None:
        self._elapsed = stopper.elapsed
        self._quiet = quiet
        self._live = sys.stderr is not None and sys.stderr.isatty()
        self._running = _thread.allocate_lock()  # held until the end, so waiting for it is a pause

    def __enter__(self) -> None:
        self._running.acquire()
        if not self._quiet:
            with suppress(RuntimeError):  # no thread to be had, as under a tight `ulimit -v`
                _thread.start_new_thread(self._report_until_done, ())

    def __exit__(self, *error: object) -> None:
        with console.output_lock:  # a report under way ends first, and no other begins
            self._running.release()
            console.erase_live_line()

    def _report_until_done(self) -> None:
        for pause in chain([_FIRST_PAUSE], repeat(_REDRAW_PAUSE) if self._live else _doubling()):
            if self._running.acquire(timeout=pause):
                return
            with console.output_lock:
                if not self._running.locked():
                    return
                try:
                    self._report()
                except (console.OutputClosed, console.CommandError):
                    self._abandon()  # the next write fails too, and ends the command
                except MemoryError:  # the main thread is the one to say so
                    return

    def _report(self) -> None:
        if self._live:
            console.draw_live_line(self._describe())
        else:
            console.print_lines([f"c {self._describe()}"])

    @abstractmethod
    def _abandon(self) -> None:
        """End the work, whose answer nobody can read."""

    @abstractmethod
    def _describe(self) -> str: ...


class Progress(Reporter):
    """The engine searches without the GIL, so its counters can be read meanwhile."""

    def __init__(
        self,
        solver: Solver,
        stopper: Stopper,
        *,
        quiet: bool,
        models: Callable[[], int] = lambda: 0,
        costs: Mapping[str, Cost] | None = None,
    ) -> None:
        super().__init__(stopper, quiet=quiet)
        self._models = models
        self._costs = {} if costs is None else costs  # an optimisation keeps them up to date
        self._solver = solver
        self._last_time = self._elapsed()
        self._last_conflicts = 0

    def _abandon(self) -> None:
        self._solver.interrupt()

    def _describe(self) -> str:
        now, stats = self._elapsed(), self._solver.stats
        rate = (stats["conflicts"] - self._last_conflicts) / (now - self._last_time)
        self._last_time, self._last_conflicts = now, stats["conflicts"]
        figures = [f"{now:.0f} s", f"{rate:,.0f} conflicts/s", *self._work(stats)]
        if models := self._models():
            count = f"{models:,}" if models < 10**18 else f"over 2^{models.bit_length() - 1}"
            figures.insert(1, f"{count} models")
        figures[1:1] = [f"{name} {_abridged(cost)}" for name, cost in list(self._costs.items())]
        if memory := _memory_bytes():
            figures.append(f"{memory / 2**20:,.0f} MiB")
        return ", ".join(figures)

    def _work(self, stats: Mapping[str, float]) -> list[str]:
        return [f"{stats['remaining_variables']:,} variables left"]


class CountingProgress(Progress):
    def _work(self, stats: Mapping[str, float]) -> list[str]:
        return [f"{stats['components']:,} components", f"{stats['cache_hits']:,} cache hits"]


def _abridged(cost: Cost) -> str:
    if abs(cost) >= 10**_MOST_DIGITS:
        return f"about {'-' * (cost < 0)}2^{int(abs(cost)).bit_length() - 1}"
    return f"{cost:,}" if isinstance(cost, int) else written(cost)[: _MOST_DIGITS + 6]


def _doubling() -> Iterator[float]:
    pause = _FIRST_PAUSE
    while True:
        yield pause
        pause = min(2 * pause, _LONGEST_PAUSE)


def _memory_bytes() -> int | None:
    """Resident memory on Linux, its peak on other POSIX systems, and None on Windows."""
    if sys.platform == "win32":
        return None
    try:
        with open("/proc/self/statm", "rb") as sizes:
            return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024
