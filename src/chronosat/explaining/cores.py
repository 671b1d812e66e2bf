"""`minimal_cores`, after MARCO (Liffiton, Previti, Malik and Marques-Silva, Constraints 2016).

A second engine, the *map*, proposes a large set of assumptions that holds no known core, and that
no known model has. If the set has a model, what that lacks is a correction. If not, it holds a new
core. Every core meets every correction, so an assumption that alone meets one is necessary. Once
enough corrections are known, a core is thus shown to be minimal without a search.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from ..backend import NO_LIMIT, Backend
from ..engine._native import Call, WishOracle
from ..options import PRESETS
from ..twins import Twins
from .listing import Session, listed
from .minimal_core import shrink
from .wishes import SAT, UNSAT, Stopped, Wisher, has_model


def minimal_cores(
    backend: Backend, twins: Twins, call: Call, assumptions: list[int]
) -> Iterator[list[int]]:
    def cores(edition: tuple[int, int]) -> Iterator[list[int]]:
        with twins.lend(**PRESETS["plain"]) as engine:
            oracle = engine.oracle_for_wishes(call)
            try:
                yield from listed(backend, call, assumptions, _Cores(_Map(oracle)), edition)
            finally:
                oracle.close(None)

    return cores(backend.edition())


class _Map:
    """It has a variable for each place that is in a known core or correction."""

    def __init__(self, oracle: WishOracle) -> None:
        self._oracle, self._wisher = oracle, Wisher(oracle)
        self._variables: dict[int, int] = {}  # by place
        self._places: dict[int, int] = {}  # by variable
        self._corrections = 0
        self._meets: dict[int, int] = defaultdict(int)  # by place: a bit for each correction

    def _add(self, sign: int, places: list[int]) -> None:
        if new := [place for place in places if place not in self._variables]:
            variables = self._oracle.borrow([place + 1 for place in new])
            self._variables.update(zip(new, variables, strict=True))
            self._places.update(zip(variables, new, strict=True))
            self._oracle.prefer(variables)
        self._oracle.add_clauses([sign * self._variables[place] for place in places] + [0])

    def note_core(self, places: list[int]) -> None:
        self._add(-1, places)

    def note_correction(self, places: list[int]) -> None:
        """It need not be minimal."""
        self._add(1, places)
        bit = 1 << self._corrections
        self._corrections += 1
        for place in places:
            self._meets[place] |= bit

    def necessary_in(self, core: list[int]) -> list[int]:
        met = met_again = 0
        for place in core:
            met_again |= met & self._meets[place]
            met |= self._meets[place]
        met_once = met ^ met_again
        return [place for place in core if self._meets[place] & met_once]

    def propose(self) -> list[int] | None:
        """The places to leave out, in order, or None if all cores are known."""
        variables = [*self._places]
        if not self._wisher.wish([], variables):
            return None
        refused, doubtful = self._oracle.unmet(variables, False)
        return sorted(self._places[variable] for variable in refused + doubtful)


class _Cores:
    def __init__(self, map_: _Map) -> None:
        self._map = map_
        self._is_first = True

    def enter(self, session: Session) -> None:
        """All that it knows is in the map."""

    def find_next(self, session: Session) -> list[int] | None:
        oracle = session.oracle
        while (left_out := self._map.propose()) is not None:
            if oracle.stopped():
                raise Stopped
            if not has_model(self._ask(session, session.all_but(left_out))):
                core = self._shrunken(session, session.places_of(oracle.core()))
                self._map.note_core(core)
                return core
        return None

    def _ask(self, session: Session, assumptions: list[int]) -> int:
        """Each model teaches the map a correction."""
        if not session.wisher.wish(assumptions, session.literals):
            return UNSAT
        refused, doubtful = session.oracle.unmet(session.literals, False)
        self._map.note_correction(session.places_of(refused + doubtful))
        return SAT

    def _shrunken(self, session: Session, places: list[int]) -> list[int]:
        oracle, core = session.oracle, session.literals_at(places)
        necessary = session.literals_at(self._map.necessary_in(places))
        # Corrections pay only later, so the first core is found as `minimal_core` does it.
        first, self._is_first = self._is_first, False
        ask = (
            (lambda given: oracle.solve(given, NO_LIMIT)) if first else partial(self._ask, session)
        )
        if not shrink(oracle, core, necessary, ask):
            raise Stopped
        return session.places_of(core)
