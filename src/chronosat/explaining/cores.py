"""`minimal_cores`: swap one member of a known core while that gives new ones, and else search.

A swap takes one small call. The search is MARCO's (Liffiton, Previti, Malik and Marques-Silva,
Constraints 2016): a second engine, the *map*, proposes a large set of assumptions that holds no
known core, and that no known model has. If it has no model either, it is shrunk to a new core.
"""

from collections import deque
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import compress

from ..backend import NO_LIMIT, Backend
from ..engine._native import Call, Engine
from ..options import PRESETS
from ..twins import Twins
from .knowledge import Knowledge
from .listing import Listing, Session
from .minimal_core import shrink
from .wishes import SAT, UNSAT, Stopped, Wisher, has_model


class _Map:
    """It has a variable for each place that is in a known core or correction."""

    def __init__(self, engine: Engine, call: Call) -> None:
        self._engine, self._oracle = engine, engine.oracle_for_wishes(call)
        self._wisher = Wisher(self._oracle)
        self._variables: dict[int, int] = {}  # by place
        self._places: dict[int, int] = {}  # by variable

    def obey(self, call: Call) -> None:
        self._oracle.pause()
        self._engine.resume(self._oracle, call)

    def close(self) -> None:
        self._oracle.close(None)

    def require(self, sign: int, places: list[int]) -> None:
        """A proposal must have one of them, or with the sign -1 lack one."""
        if new := [place for place in places if place not in self._variables]:
            variables = self._oracle.borrow([place + 1 for place in new])
            self._places.update(zip(variables, new, strict=True))
            self._variables.update(zip(new, variables, strict=True))
        self._oracle.add_clauses([sign * self._variables[place] for place in places] + [0])

    def propose(self) -> list[int] | None:
        """The places to leave out, in order, or None if all cores are known."""
        variables = [*self._places]
        self._oracle.prefer(variables if self._wisher.is_resting else [])
        if not self._wisher.wish([], variables):
            return None
        refused, doubtful = self._oracle.unmet(variables, False)
        return sorted(self._places[variable] for variable in refused + doubtful)


class Cores(Listing):
    def __init__(self, owner: Backend, twins: Twins, call: Call, assumptions: list[int]) -> None:
        super().__init__(owner, call, assumptions)
        engine = self.borrowed.enter_context(twins.lend(**PRESETS["plain"]))
        self._map = self.borrowed.enter_context(closing(_Map(engine, call)))
        self._known = Knowledge()
        self._unswapped: deque[int] = deque()  # the codes of cores
        self._core: list[int] = []  # the first of them, once its swaps have begun
        self._swaps: Iterator[tuple[int, int, int]] | None = None

    def enter(self, session: Session) -> None:
        self._map.obey(self.call)
        self._swaps = None  # a stop may have cut one short

    def find_next(self, session: Session) -> list[int] | None:
        while not session.oracle.stopped():
            if self._unswapped:
                core = self._try_swap(session)
            elif (left_out := self._map.propose()) is not None:
                core = self._try_proposal(session, session.all_but(left_out))
            else:
                return None
            if core is not None:
                return core
        raise Stopped

    def _note_core(self, code: int) -> None:
        self._unswapped.append(code)
        self._known.cores.add(code)

    def _ask(self, session: Session, assumptions: list[int]) -> int:
        """Each model shows a correction."""
        if not session.wisher.wish(assumptions, session.literals):
            return UNSAT
        refused, doubtful = session.oracle.unmet(session.literals, False)
        correction = session.places_of(refused + doubtful)
        self._map.require(1, correction)
        self._known.note_correction(correction)
        return SAT

    def _try_swap(self, session: Session) -> list[int] | None:
        if self._swaps is None:
            self._core = core = self._known.places(self._unswapped[0])
            if not all(owned := self._known.owned(core)):
                index = owned.index(0)
                self._ask(session, session.literals_at(core[:index] + core[index + 1 :]))
                return None
            self._swaps = self._known.swaps(core, owned)
        if (swap := next(self._swaps, None)) is None:
            self._map.require(-1, self._core)
            self._unswapped.popleft()
            self._swaps = None
            return None
        index, stand_in, code = swap
        places = [*self._core[:index], *self._core[index + 1 :], stand_in]
        literals = session.literals_at(places)
        if has_model(session.oracle.solve(literals, NO_LIMIT)):  # far quicker without wishes
            self._ask(session, literals)
            self._swaps = None
            return None
        self._note_core(code)
        return sorted(places)

    def _try_proposal(self, session: Session, proposal: list[int]) -> list[int] | None:
        if self._ask(session, proposal) == SAT:
            return None
        oracle = session.oracle
        core = session.literals_at(places := session.places_of(oracle.core()))
        necessary = [*compress(core, self._known.owned(places))]
        # Corrections pay only later, so the first core is found without them.
        ask = partial(self._ask, session) if self._known.cores else None
        if not shrink(oracle, core, necessary, ask or (lambda x: oracle.solve(x, NO_LIMIT))):
            raise Stopped
        self._note_core(self._known.code(places := session.places_of(core)))
        return places
