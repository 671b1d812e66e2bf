"""The moves of a game that explain: the backbone, and all minimal cores and corrections."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import combinations, islice
from random import Random
from typing import Any
from unittest.mock import patch

from chronosat import Solver, SolverStateError
from chronosat.constraints import Linear
from chronosat.explaining import wishes

from .judge import WrongAnswer, expect
from .optima import OptimaGame

OF_EXPLANATIONS = ("refused_wishes", "pure_literals")
EXPLAINED = ("backbone_literals", "listed_cores", "listed_corrections")
MOST_FOR_BRUTE_FORCE = 8  # assumptions
MOST_LISTED = 20  # of more assumptions than that


def short_wishes(rng: Random) -> AbstractContextManager[int]:
    """Or no small problem would ever make a search give up its wishes."""
    return patch.object(wishes, "_CONFLICTS_WITH_WISHES", rng.choice((0, 1, 1, 3, 200, 200)))


@dataclass(frozen=True)
class Examiner:
    """Makes the calls, and holds the results against `allows`."""

    solver: Solver
    allows: Callable[[Sequence[int]], bool]
    counts: Counter[str]

    def backbone(self, over: Sequence[int] | None, assumptions: Sequence[int]) -> None:
        found = self.solver.backbone(over, assumptions)
        expected = None
        if self.allows(assumptions):
            variables = range(1, self.solver.variables + 1) if over is None else sorted({*over})
            literals = (literal for variable in variables for literal in (variable, -variable))
            expected = [x for x in literals if not self.allows([*assumptions, -x])]
        expect(found == expected, "the backbone is wrong")
        self.counts["backbone_literals"] += len(found or ())

    def listing(self, of_cores: bool, assumptions: Sequence[int]) -> Iterator[None]:
        """It pauses after each result."""
        call = self.solver.minimal_cores if of_cores else self.solver.minimal_corrections
        results, distinct = call(assumptions), [*dict.fromkeys(assumptions)]
        is_small = len(distinct) <= MOST_FOR_BRUTE_FORCE

        def suffices(part: Sequence[int]) -> bool:
            if of_cores:
                return not self.allows(part)
            return self.allows([literal for literal in distinct if literal not in part])

        def is_minimal(part: Sequence[int]) -> bool:
            smaller = ([x for x in part if x != dropped] for dropped in part)
            return suffices(part) and not any(map(suffices, smaller))

        listed: list[list[int]] = []
        for part in islice(results, None if is_small else MOST_LISTED):
            expect(part == [x for x in distinct if x in part], "not the assumptions in their order")
            expect(part not in listed, "a set is listed twice")
            expect(is_minimal(part), f"that is no minimal {'core' if of_cores else 'correction'}")
            listed.append(part)
            self.counts["listed_cores" if of_cores else "listed_corrections"] += 1
            yield
        if is_small:
            # A set that is missing lies in one that holds none of those listed.
            for size in range(len(distinct) + 1):
                for subset in map(set, combinations(distinct, size)):
                    is_new = not any(map(subset.issuperset, listed))
                    expect(not (is_new and suffices(sorted(subset))), "a minimal set is missing")

    def everything(self, over: Sequence[int] | None, assumptions: Sequence[int]) -> None:
        self.backbone(over, assumptions[:1])
        for of_cores in (True, False):
            for _ in self.listing(of_cores, assumptions):
                pass


class ExplainingGame(OptimaGame):
    def examiner(self) -> Examiner:
        def allows(literals: Sequence[int]) -> bool:
            """The variables of past scopes are free."""
            return self.arbiter.allows([x for x in literals if abs(x) <= self.variables])

        return Examiner(self.solver, allows, self.counts)

    def explain(self) -> None:
        self.rng.choice((self.find_backbone, self.list_sets, self.list_sets))()

    def find_backbone(self) -> None:
        over = [*map(abs, self.literals(self.rng.randint(0, self.variables)))]
        self.examiner().backbone(self.rng.choice((None, over)), self.assumptions((0, 0, 1, 2, 4)))

    def draw_wishes(self) -> list[int]:
        wished = self.literals(self.rng.choice((0, 1, 3, 5, 6, 7, 7, 7, 12, 30)))
        if wished and self.rng.random() < 0.2:
            wished.append(self.rng.choice((-1, 1)) * self.rng.choice(wished))
        return wished

    def list_sets(self) -> None:
        """One listing or two in turn, with other calls between their results. Some are dropped."""
        rng, examiner = self.rng, self.examiner()
        listings = [
            examiner.listing(rng.random() < 0.5, self.draw_wishes())
            for _ in range(rng.choice((1, 1, 1, 2)))
        ]
        meddling = rng.choice((0, 0, 0.2, 0.6))
        while listings:
            listing = rng.choice(listings)
            if next(listing, True) or rng.random() < 0.02:
                listings.remove(listing)
            elif rng.random() < meddling:
                rng.choice(self.harmless_moves())()
                self.counts["calls_between_results"] += 1

    def harmless_moves(self) -> list[Any]:
        """Those that leave the formula as it was."""
        return [self.ask, self.imply, self.find_backbone, self.minimize_in_order, self.count]

    def count(self) -> None:
        over, assumptions, expected = self.draw_listing()
        expect(self.solver.count_models(over, assumptions) == len(expected), "the count is wrong")

    def outdate_listing(self) -> None:
        call = self.rng.choice((self.solver.minimal_cores, self.solver.minimal_corrections))
        results = call(self.draw_wishes())
        if self.rng.random() < 0.8 and next(results, None) is None:
            return
        clause = [*self.literals(2), self.rng.choice(sorted(self.hidden_model))]
        self.state(Linear(clause, at_least=1))
        try:
            next(results, None)
        except SolverStateError:
            self.counts["outdated_listings"] += 1
        else:
            raise WrongAnswer("a listing goes on though the formula has changed")

    def beside_propagator(self) -> None:
        if self.rng.random() < 0.75:
            return super().beside_propagator()
        self.explain()
        self.counts["explained_beside_propagators"] += 1
