"""Reports to an observer and to an invariant checker. With none, each costs one untaken branch."""

import cython

if not cython.compiled:
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Level, Lit
    from .observer import call_observer
    from .snapshot import call_checker, call_round_checker


@cython.cfunc
@cython.inline
@cython.nogil
def trace(s: State, event: cython.int, lit: Lit, level: Level, ref: ClauseRef) -> Done:
    if cython.unlikely(s.tracing):
        report_event(s, event, lit, level, ref)


@cython.cfunc
@cython.nogil
def report_event(s: State, event: cython.int, lit: Lit, level: Level, ref: ClauseRef) -> Done:
    with cython.gil:
        call_observer(s, event, lit, level, ref)


@cython.cfunc
@cython.inline
@cython.nogil
def checkpoint(s: State) -> Done:
    """The strategy's invariants must hold here."""
    if cython.unlikely(s.checking):
        report_checkpoint(s)


@cython.cfunc
@cython.nogil
def report_checkpoint(s: State) -> Done:
    with cython.gil:
        call_checker(s)


@cython.cfunc
@cython.nogil
def checkpoint_of_round(s: State) -> Done:
    """The formula must be tidy here. The other checkpoints rest during a round."""
    if s.checker is not None:
        with cython.gil:
            call_round_checker(s)
