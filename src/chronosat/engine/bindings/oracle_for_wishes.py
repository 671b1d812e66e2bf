"""The oracle of a backbone, and of listing cores or corrections. Its calls take wishes."""

import cython
from cython import address

if not cython.compiled:
    from ..arguments.literals import read_literals
    from ..base.constants import UNDECIDED
    from ..base.limits import NO_LIMIT
    from ..base.literals import dense_literal, from_dense, level_of
    from ..base.memory import push
    from ..base.tables import WITH_LISTING
    from ..base.types import Count
    from ..calls.solve import solve
    from ..driver.wishes import firm_levels, set_wishes
    from ..optimize.session import assume_in_session, borrow_literal
    from .oracle import Oracle


@cython.final
@cython.cclass
class WishOracle(Oracle):
    def borrow(self, literals: list[int]) -> list[int]:
        """As `take`, but simplification may have the variables back when the session ends."""
        names, s = read_literals(literals), self.begin()
        session = address(self.session)
        dense = [dense_literal(borrow_literal(s, session, x)) for x in names.data[: names.size]]
        self.end()
        return dense

    def wish(self, assumptions: list[int], wishes: list[int], conflicts: Count) -> int:
        """The wishes steer the search for so many conflicts. It then goes on without them."""
        return self.ask(assumptions, wishes, conflicts, False)

    def insist(self, assumptions: list[int], wishes: list[int]) -> int:
        """At least one of the wishes must be granted."""
        return self.ask(assumptions, wishes, 0, True)

    @cython.cfunc
    def ask(
        self, assumptions: list[int], wishes: list[int], conflicts: Count, insisting: cython.bint
    ) -> cython.int:
        assumed, wished = read_literals(assumptions), read_literals(wishes)
        answer: cython.int = UNDECIDED
        s = self.begin()
        s.limits.conflicts = NO_LIMIT
        with cython.nogil:
            # Symmetry does not see the held clauses, which rule out what has been listed.
            s.purpose = WITH_LISTING if self.session.held.size > 0 else 0
            assume_in_session(s, address(self.session), assumed.data, assumed.size, False)
            s.assumptions.constrained = insisting
            for literal in wished.data[: wished.size if insisting else 0]:
                push(address(s.assumptions.constraint), from_dense(literal))
            if conflicts > 0:
                set_wishes(s, wished.data, wished.size, conflicts)
            answer = solve(s)
            s.wishes.expiry, s.extension.extended = 0, False
            s.stats.ticks += (assumed.size + wished.size) // 2
        self.end()
        return answer

    def unmet(self, wishes: list[int], alone: cython.bint) -> tuple[list[int], list[int]]:
        """Straight after a model: the false wishes that are refused, and the other false ones.

        A refusal rests on the assumptions `alone`, or else on the granted wishes too.
        """
        wished, s = read_literals(wishes), self.begin()
        s.wishes.literals.size = 0
        for literal in wished.data[: wished.size]:
            push(address(s.wishes.literals), from_dense(literal))
        self.end()
        firm = firm_levels(s, not alone)
        refused: list[int] = []
        doubtful: list[int] = []
        for lit in s.wishes.literals.data[: s.wishes.literals.size]:
            if s.values[lit] < 0:
                (refused if level_of(s, lit) <= firm else doubtful).append(dense_literal(lit))
        s.stats.refused_wishes += len(refused)
        return refused, doubtful
