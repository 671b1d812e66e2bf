"""What `minimal_cores` and `minimal_corrections` share: a session that pauses at each result.

The caller may use the solver meanwhile, which ends the session. So a listing keeps what it knows
by *places* in the list of assumptions, and can go on in a new one.
"""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from math import inf

from ..backend import Backend
from ..engine._native import Call, WishOracle
from ..errors import EnumerationStopped, SolverStateError
from .wishes import Stopped, Wisher


class Session:
    """An oracle, and the assumptions in its dense literals."""

    def __init__(self, oracle: WishOracle, assumptions: list[int]) -> None:
        self.oracle, self.wisher = oracle, Wisher(oracle)
        self.literals = oracle.borrow(assumptions)
        self._places = {literal: place for place, literal in enumerate(self.literals)}

    def places_of(self, literals: Sequence[int]) -> list[int]:
        """In order. A core may also hold the selectors of scopes, which have no place."""
        return sorted(self._places[literal] for literal in literals if literal in self._places)

    def literals_at(self, places: Sequence[int]) -> list[int]:
        return [self.literals[place] for place in places]

    def all_but(self, places: Sequence[int]) -> list[int]:
        """The places must be in order."""
        others: list[int] = []
        for before, place in zip([-1, *places], [*places, None], strict=True):
            others += self.literals[before + 1 : place]
        return others


class Listing:
    """An iterator, which can go on after an interrupt. The assumptions must be distinct."""

    def __init__(self, owner: Backend, call: Call, assumptions: list[int]) -> None:
        self.borrowed = ExitStack()  # the twins
        self.backend = self._owner = owner  # the first may become a twin
        self.call, self._assumptions = call, assumptions
        if assumptions:
            owner.declare_variables(max(map(abs, assumptions)))
        self._edition = owner.edition()
        self._session: Session | None = None
        self._count, self._is_complete = 0, False

    def enter(self, session: Session) -> None:
        """Before the first `find_next` in a session."""

    def find_next(self, session: Session) -> list[int] | None:
        """The places of a set that it has not given before, if there is one."""
        raise NotImplementedError

    def __iter__(self) -> Iterator[list[int]]:
        return self

    def __next__(self) -> list[int]:
        if not self._is_complete:
            if self._owner.edition() != self._edition:
                raise SolverStateError("the formula has changed since this listing began")
            if (found := self._take_turn()) is not None:
                self._count += 1
                return [self._assumptions[place] for place in found]
            self.close()
        raise StopIteration

    def _take_turn(self) -> list[int] | None:
        session, self._session = self._session, None
        oracle = None if session is None else session.oracle
        try:
            if session is None or not self.backend.resume(session.oracle, self.call):
                if session is not None:  # an interrupt since then was meant for another call
                    self._renew_call()
                oracle = self.backend.oracle_for_wishes(self.call)
                self.enter(session := Session(oracle, self._assumptions))
            if session.oracle.stopped():
                raise Stopped
            found, self._session = self.find_next(session), session
            return found
        except Stopped:
            self._renew_call()
            raise EnumerationStopped(self._count) from None
        finally:
            if oracle is not None:
                oracle.pause()

    def _renew_call(self) -> None:
        left = self.call.seconds_left()
        self.call = self._owner.start_call(None if left == inf else left)

    def close(self) -> None:
        self._is_complete, self._session = True, None
        self.borrowed.close()

    def __del__(self) -> None:
        if hasattr(self, "borrowed"):  # `__init__` may have failed
            self.close()
