"""When to stop: limits, `interrupt`, Ctrl-C and a C program's callback all end in one flag.

Work is counted in ticks, about one for each cache line that is read. The clock is consulted only
every so many ticks and steers nothing but stopping, so runs repeat.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.host import HAS_PYTHON
from cython.cimports.chronosat.engine.base.machine import load_flag, store_flag
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.cpython.time import monotonic

if not cython.compiled:
    from .state import State
    from .types import Count, Done

TICKS_BETWEEN_POLLS = cython.declare(cython.const[Count], 20000)
CONFLICTS_BETWEEN_POLLS = cython.declare(cython.const[Count], 16)
STEPS_BETWEEN_POLLS = cython.declare(cython.const[cython.size_t], 4096)
NO_LIMIT = cython.declare(cython.const[Count], 1 << 62)
SECONDS_BETWEEN_SIGNAL_CHECKS = cython.declare(cython.const[cython.double], 0.03)


@cython.cfunc
@cython.nogil
def start_limits(s: State, now: cython.double, seconds: cython.double, conflicts: Count) -> Done:
    s.limits.stop = seconds <= 0
    store_flag(address(s.limits.interrupted), False)
    s.limits.deadline = now + seconds
    s.limits.conflicts = s.stats.conflicts + conflicts
    s.limits.propagations = s.limits.ticks = NO_LIMIT


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def limit_ticks(s: State, ticks: Count) -> cython.void:
    """For a turn, which ends as a time limit would."""
    s.limits.ticks = s.stats.ticks + ticks
    s.limits.poll_ticks = min(s.limits.poll_ticks, s.limits.ticks)


@cython.cfunc
@cython.inline
@cython.nogil
def must_stop(s: State) -> cython.bint:
    if s.stats.ticks >= s.limits.poll_ticks:
        poll(s)
    if s.stats.conflicts >= s.limits.conflicts or s.stats.propagations >= s.limits.propagations:
        return True
    return s.limits.stop


@cython.cfunc
@cython.inline
@cython.nogil
def stopped_at(s: State, step: cython.size_t) -> cython.bint:
    """For a pass over the whole formula, which is charged its ticks all at once."""
    if cython.likely(step % STEPS_BETWEEN_POLLS != STEPS_BETWEEN_POLLS - 1):
        return False
    return stopped_now(s)


@cython.cfunc
@cython.inline
@cython.nogil
def stopped_now(s: State) -> cython.bint:
    poll(s)
    return s.limits.stop


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def charge_for_length(s: State, size: cython.uint) -> cython.void:
    """A clause is taken for one cache line, but a huge one must not put off the next poll."""
    s.stats.ticks += size // 256


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def hasten_poll(s: State) -> cython.void:
    """A conflict may cost a pass over the trail or the assumptions, which takes no ticks."""
    s.limits.poll_ticks -= min(s.limits.poll_ticks, TICKS_BETWEEN_POLLS // CONFLICTS_BETWEEN_POLLS)


@cython.cfunc
@cython.nogil
def poll(s: State) -> Done:
    s.limits.poll_ticks = s.stats.ticks + TICKS_BETWEEN_POLLS
    if s.stats.ticks >= s.limits.ticks:
        s.limits.stop = True
    else:
        s.limits.poll_ticks = min(s.limits.poll_ticks, s.limits.ticks)
    if s.worker.channel != cython.NULL:
        s.limits.stop |= load_flag(address(s.worker.channel.ended))
        if load_flag(address(s.worker.channel.answered)):  # no technique should keep it waiting
            s.effort.limit = min(s.effort.limit, 1)
    if HAS_PYTHON:
        poll_python(s)
    elif s.client.terminate != cython.NULL and not s.limits.stop:
        s.limits.stop = s.client.terminate(s.client.terminate_data) != 0


@cython.cfunc
@cython.nogil
def poll_python(s: State) -> Done:
    now = monotonic()
    if now >= s.limits.deadline or load_flag(address(s.limits.interrupted)):
        s.limits.stop = True
    if now >= s.limits.signal_time:
        s.limits.signal_time = now + SECONDS_BETWEEN_SIGNAL_CHECKS
        with cython.gil:
            run_signal_handlers(s)


@cython.cfunc
def run_signal_handlers(s: State) -> Done:
    try:
        PyErr_CheckSignals()
    except BaseException as error:
        stop_with(s, error)


@cython.cfunc
def stop_with(s: State, error: object) -> Done:
    """Stop at the next point where the state is whole, and raise `error` from there."""
    if s.error is None:
        s.error = error
    s.limits.stop = True
