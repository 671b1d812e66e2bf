"""One call at a time, each from a whole state to a whole state."""

from typing import Any

import cython

from chronosat.errors import SolverStateError

if not cython.compiled:
    from ..arguments.literals import Literals
    from ..base.constants import SATISFIABLE, UNDECIDED
    from ..base.state import State
    from ..base.types import Count, Done


@cython.final
@cython.cclass
class Guard:
    """`with guard as state:` surrounds every change to the state.

    The calls that come by the million spell it out as `claim` and `release`, which C can inline.
    """

    state: State
    busy: cython.bint
    damage: object  # the error that left the state in pieces
    interrupts: Count
    listings: Count  # the enumerations that exist, whose cursors hold internal variables
    answer: cython.int  # of the last solve, until anything changes
    has_model: cython.bint  # the last model was found by `solve`, and the phases may still hold it
    paused: Any  # an oracle whose session goes on if the next call is the same, and else ends

    @cython.cfunc
    def idle_state(self) -> State:
        if self.busy:
            raise SolverStateError(
                "the solver is busy: it cannot be used from two threads at once, "
                "nor from inside its own callback"
            )
        if self.state.released:
            raise SolverStateError("the solver is closed")
        if self.damage is not None:
            raise SolverStateError(f"the solver is unusable after {self.damage}")
        return self.state

    @cython.cfunc
    def state_after(self, answer: cython.int) -> State:
        s = self.idle_state()
        if self.answer != answer:
            missing, needed = ("model", "SAT") if answer == SATISFIABLE else ("core", "UNSAT")
            raise SolverStateError(
                f"there is no {missing}: it takes a solve that returned {needed}, "
                "and no change to the solver since"
            )
        return s

    @cython.cfunc
    def claim(self) -> State:
        """Nothing here lets go of the GIL, so the test and the claim are one step."""
        s = self.idle_state()
        self.busy = True
        self.answer = UNDECIDED
        s.incumbent.shown, s.purpose = False, 0
        if cython.unlikely(self.paused is not None):
            paused, self.paused = self.paused, None
            try:
                paused.end_session()
            except BaseException as failure:
                self.release(failure)
                raise
        return s

    @cython.cfunc
    def release(self, failure: object) -> Done:
        """Only a failed allocation or write raises in mid-change. Other errors wait until here."""
        self.busy = False
        if failure is not None:
            self.damage = repr(failure)
        elif self.state.error is not None:
            error: Any = self.state.error
            self.state.error = None
            raise error

    def __enter__(self) -> State:
        return self.claim()

    def __exit__(self, kind: object, failure: object, traceback: object) -> None:
        self.release(failure)


@cython.cfunc
@cython.inline
def allowed(s: State, literals: Literals) -> Literals:
    if s.proof.sealed:
        for literal in literals.data[: literals.size]:
            check_not_sealed(s, abs(literal))
    return literals


@cython.cfunc
def check_not_sealed(s: State, variable: cython.int) -> Done:
    if s.proof.sealed and variable > s.names.highest:
        raise SolverStateError(
            f"variable {variable} is new, but after seal() the proof may use its number; "
            "declare it before sealing"
        )
