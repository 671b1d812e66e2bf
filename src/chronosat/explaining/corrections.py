"""`minimal_corrections`: each is what a model lacks that has a maximal set of the assumptions.

Wishing for them all mostly gives such a model at once. If the trail does not show that, calls that
insist on one more follow (CLD: Marques-Silva and others, IJCAI 2013). A held clause then says that
later models have a part of the correction. Its members go to the end of the wishes, so that later
conflicts keep the trail of all those that no correction has touched.
"""

from array import array
from itertools import filterfalse

from ..backend import Backend
from ..engine._native import Call
from ..twins import Twins
from .listing import Listing, Session


class Corrections(Listing):
    def __init__(self, owner: Backend, twins: Twins, call: Call, assumptions: list[int]) -> None:
        super().__init__(owner, call, assumptions)
        self._found: list[list[int]] = []
        self._switch = 0  # the held variable, which lifts the clauses
        self._wishes: list[int] = []
        self._touched: dict[int, None] = {}  # the last of them, in order
        if twins.options["proof"] is not None:  # it could not justify them
            self.backend = twin = self.borrowed.enter_context(twins.lend())
            twin.add_clauses(array("i", owner.export()[0]), call)

    def enter(self, session: Session) -> None:
        self._switch = session.oracle.new_variable()
        self._wishes, self._touched = session.literals, {}
        self._rule_out(session, self._found)

    def _rule_out(self, session: Session, corrections: list[list[int]]) -> None:
        clauses: list[int] = []
        touched, size = self._touched, len(self._touched)
        for literals in map(session.literals_at, corrections):
            clauses += *literals, self._switch, 0
            touched |= dict.fromkeys(literals)
        session.oracle.add_clauses(clauses)
        if len(touched) > size:
            self._wishes = [*filterfalse(touched.__contains__, session.literals), *touched]

    def find_next(self, session: Session) -> list[int] | None:
        oracle, wisher = session.oracle, session.wisher
        oracle.prefer(session.literals if wisher.is_resting else [])
        if not wisher.wish([-self._switch], self._wishes):
            return None
        refused, doubtful = oracle.unmet(session.literals, False)
        while doubtful:
            granted = session.all_but(session.places_of(refused + doubtful))
            if not wisher.insist([-self._switch, *granted], doubtful):
                break
            also_refused, doubtful = oracle.unmet(doubtful, False)
            refused += also_refused
        correction = session.places_of(refused + doubtful)
        self._rule_out(session, [correction])
        self._found.append(correction)
        return correction
