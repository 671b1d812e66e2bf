"""What `minimal_cores` and `minimal_corrections` share: a session that pauses at each result.

The caller may use the solver meanwhile, which ends the session. So a search keeps what it knows
by *places* in the list of assumptions, and can go on in a new one.
"""

from collections.abc import Iterator, Sequence
from typing import Protocol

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


class Search(Protocol):
    def enter(self, session: Session) -> None:
        """Before the first `find_next` in a session."""

    def find_next(self, session: Session) -> list[int] | None:
        """The places of a set that it has not given before, if there is one."""


def listed(
    backend: Backend, call: Call, assumptions: list[int], search: Search, edition: tuple[int, int]
) -> Iterator[list[int]]:
    """The assumptions must be distinct. `edition` is that of the formula when the call began."""
    oracle, count = None, 0
    while True:
        if backend.edition() != edition:
            raise SolverStateError("the formula has changed since this listing began")
        found = None
        try:
            if oracle is None or not backend.resume(oracle, call):
                oracle = backend.oracle_for_wishes(call)
                search.enter(session := Session(oracle, assumptions))
            if oracle.stopped():
                raise Stopped
            found = search.find_next(session)
        except Stopped:
            raise EnumerationStopped(count) from None
        finally:
            if oracle is not None and found is not None:
                oracle.pause()
            elif oracle is not None:
                oracle.close(None)
        if found is None:
            return
        count += 1
        yield [assumptions[place] for place in found]
