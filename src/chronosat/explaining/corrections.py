"""`minimal_corrections`: each is what a model lacks that has a maximal set of the assumptions.

Wishing for them all mostly gives such a model at once. If the trail does not show that, calls that
insist on one more follow (CLD: Marques-Silva and others, IJCAI 2013). A held clause then says that
later models have a part of the correction.
"""

from array import array
from collections.abc import Iterator

from ..backend import Backend
from ..engine._native import Call
from ..twins import Twins
from .listing import Session, listed


def minimal_corrections(
    backend: Backend, twins: Twins, call: Call, assumptions: list[int]
) -> Iterator[list[int]]:
    if twins.options["proof"] is None:
        return listed(backend, call, assumptions, _Corrections(), backend.edition())
    return _listed_on_twin(backend.export()[0], twins, call, assumptions)


def _listed_on_twin(
    clauses: bytes, twins: Twins, call: Call, assumptions: list[int]
) -> Iterator[list[int]]:
    """A proof cannot justify the held clauses."""
    with twins.lend() as twin:
        twin.add_clauses(array("i", clauses), call)
        yield from listed(twin, call, assumptions, _Corrections(), twin.edition())


class _Corrections:
    def __init__(self) -> None:
        self._found: list[list[int]] = []
        self._switch = 0  # the held variable, which lifts the clauses

    def enter(self, session: Session) -> None:
        self._switch = session.oracle.new_variable()
        self._rule_out(session, self._found)

    def _rule_out(self, session: Session, corrections: list[list[int]]) -> None:
        clauses: list[int] = []
        for places in corrections:
            clauses += *session.literals_at(places), self._switch, 0
        session.oracle.add_clauses(clauses)

    def find_next(self, session: Session) -> list[int] | None:
        oracle, wisher = session.oracle, session.wisher
        oracle.prefer(session.literals if wisher.is_resting else [])
        if not wisher.wish([-self._switch], session.literals):
            return None
        refused, doubtful = oracle.unmet(session.literals, False)
        while doubtful:
            granted = session.all_but(session.places_of(refused + doubtful))
            if not wisher.insist([-self._switch, *granted], doubtful):
                break
            also_refused, doubtful = oracle.unmet(doubtful, False)
            refused += also_refused
        self._found.append(correction := session.places_of(refused + doubtful))
        self._rule_out(session, [correction])
        return correction
