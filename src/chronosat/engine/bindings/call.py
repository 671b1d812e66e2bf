"""When a public call must end, counted from its first line."""

from typing import Any

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import store_flag
from cython.cimports.cpython.time import monotonic
from cython.cimports.libc.math import INFINITY

from chronosat.arguments import checked_seconds

if not cython.compiled:
    from ..base.limits import start_limits
    from ..base.state import State
    from ..base.types import Count, Done
    from .guard import Guard


@cython.final
@cython.cclass
class Call:
    """An interrupt counts if it comes after the making of this, also before any engine runs.

    Other engines than the one that made it may work for the call, and obey it too.
    """

    guard: Guard
    interrupts: Count  # that the guard had counted before
    deadline: cython.double

    @cython.ccall
    def is_interrupted(self) -> cython.bint:
        return self.guard.interrupts != self.interrupts

    def is_over(self) -> bool:
        return self.is_interrupted() or monotonic() >= self.deadline

    def seconds_left(self) -> float:
        return max(self.deadline - monotonic(), 0.0)

    def within(self, seconds: cython.double) -> Any:
        """For a part of the work, which may take no longer than this."""
        part: Call = Call.__new__(Call)
        part.guard, part.interrupts = self.guard, self.interrupts
        part.deadline = min(self.deadline, monotonic() + seconds)
        return part


@cython.cfunc
def make_call(guard: Guard, time_limit: Any) -> Call:
    call: Call = Call.__new__(Call)
    call.guard, call.interrupts, call.deadline = guard, guard.interrupts, INFINITY
    if time_limit is not None:
        seconds: cython.double = checked_seconds(time_limit)
        call.deadline = monotonic() + seconds
    return call


@cython.cfunc
@cython.inline
def obey(s: State, call: Call, now: cython.double, conflicts: Count) -> Done:
    """The flag is cleared before the count is read, so that no interrupt falls between them."""
    start_limits(s, now, call.deadline - now, conflicts)
    if call.is_interrupted():
        s.limits.stop = True
        store_flag(address(s.limits.interrupted), True)
