"""Raising the bound by cores: the algorithm OLL (Morgado, Dodaro and Marques-Silva, CP 2014).

A core says that one of some cost literals is true. Their least weight moves into the bound, and a
totalizer over them gives a new cost literal for each further one that is true. So at any time, a
model costs at least the bound plus the weights that are left on its true cost literals.
"""

from collections.abc import Generator, Iterator

from ..backend import NO_LIMIT
from ..totalizer import Totalizer
from .exclusive import exclusive_groups
from .standing import SAT, UNSAT, Standing
from .turns import Pace, Strategy

_CONFLICTS_PER_PASS = 300
_CONFLICTS_TO_SHRINK = 500
_CONFLICTS_TO_EXHAUST = 2000
_TICKS_FREE_FOR_SHRINKING = 1_000_000
_MANY_ASSUMPTIONS = 500
_TICKS_PER_PASS = 1_000_000


class CoreSearch(Strategy):
    least_share = 1 / 4

    def __init__(self, standing: Standing) -> None:
        super().__init__(standing)
        self.weights = dict(standing.weights)  # what is left of each
        self.active: dict[int, None] = {}  # the assumptions: negated cost literals
        self.always_assumed = {*standing.assumed}
        self.stratum = 0  # the least weight that is assumed away
        self.bound = 0
        self.outputs: dict[int, tuple[Totalizer, int]] = {}  # with the count that each stands for
        self.waiting: list[tuple[list[int], int]] = []  # cores without a totalizer, and weights
        self.hardened_at = -1  # the gap then
        self.searching_ticks = self.shrinking_ticks = 0

    def steps(self) -> Iterator[None]:
        """Heavy literals are assumed away first. Totalizers wait until no more cores are found
        without them (Berg and Järvisalo, CP 2017)."""
        yield from self.use_exclusive_groups()
        self.lower_stratum()
        pace = Pace(self.oracle)
        while True:
            start = self.oracle.ticks()
            with pace as conflicts:
                answer = self.solve([*self.active], conflicts)
            self.searching_ticks += self.oracle.ticks() - start
            if answer == UNSAT:
                for core in self.cores():
                    if all(-literal in self.active for literal in core):
                        self.take_core((yield from self.shrunk(core)))
            elif answer == SAT:
                if self.waiting:
                    yield from self.relax_cores()
                else:
                    self.lower_stratum()
                self.harden()
            yield

    def solve(self, assumptions: list[int], conflicts: int) -> int:
        return self.standing.solve([self.standing.limit_guard, *assumptions], conflicts)

    def core(self) -> list[int]:
        return self.costly(self.oracle.core())

    def costly(self, core: list[int]) -> list[int]:
        """Its cost literals. Those that every call assumes away are no way out."""
        return [-x for x in core if -x in self.weights and x not in self.always_assumed]

    def cores(self) -> list[list[int]]:
        """Straight after UNSAT. A call costs a pass over the assumptions, so many go in one."""
        cores = [self.core()]
        if len(self.active) >= _MANY_ASSUMPTIONS:
            start, standing = self.oracle.ticks(), self.standing
            assumed = [*standing.assumed, standing.limit_guard, *self.active]
            found = self.oracle.cores(
                assumed, _CONFLICTS_PER_PASS, _TICKS_PER_PASS + 10 * len(assumed)
            )
            cores += map(self.costly, found)
            self.searching_ticks += self.oracle.ticks() - start
        return cores

    def raise_bound(self, weight: int) -> None:
        self.bound += weight
        self.standing.raise_bound(self.bound)

    def add_weight(self, literal: int, weight: int) -> None:
        left = self.weights[literal] = self.weights.get(literal, 0) + weight
        if left >= self.stratum > 0:
            self.active[-literal] = None
        else:
            self.active.pop(-literal, None)
        if left == 0:
            del self.weights[literal]

    def lower_stratum(self) -> None:
        resting = [literal for literal in self.weights if -literal not in self.active]
        resting.sort(key=self.weights.__getitem__, reverse=True)
        if resting:
            self.stratum = self.weights[resting[0]] // 2 + 1
            self.active |= {-x: None for x in resting if self.weights[x] >= self.stratum}

    def harden(self) -> None:
        """Before the last level, a model that only ties may be better."""
        gap = self.standing.best - self.bound + (not self.standing.is_last_level)
        if gap != self.hardened_at:
            self.hardened_at = gap
            for literal in [x for x, weight in self.weights.items() if weight >= gap]:
                self.standing.harden(literal)
                self.add_weight(literal, -self.weights[literal])

    def conclude(self) -> None:
        """What the cores say of the models that tie helps later levels more than a limit does."""
        self.shrinking_ticks = NO_LIMIT
        for _ in self.relax_cores():
            pass
        self.hardened_at = -1
        self.harden()

    def use_exclusive_groups(self) -> Iterator[None]:
        """All but one of such a group are true (Ignatiev, Morgado and Marques-Silva, JSAT 2019)."""
        groups = yield from exclusive_groups(self.standing, self.weights)
        for group, weight in groups:
            all_true = self.oracle.new_variable()
            self.oracle.add_clauses([*(-literal for literal in group), all_true, 0])
            for literal in group:
                self.add_weight(literal, -weight)
            self.add_weight(all_true, weight)
            self.raise_bound(weight * (len(group) - 1))

    def may_refine(self) -> bool:
        return self.shrinking_ticks <= self.searching_ticks + _TICKS_FREE_FOR_SHRINKING

    def shrunk(self, core: list[int]) -> Generator[None, None, list[int]]:
        """Try to drop each literal, the lightest first, while that costs less than the cores."""
        needed: list[int] = []
        core.sort(key=self.weights.__getitem__, reverse=True)
        while core and len(core) + len(needed) > 1:
            if not self.may_refine():
                break
            start, literal = self.oracle.ticks(), core.pop()
            if self.solve([-x for x in needed + core], _CONFLICTS_TO_SHRINK) == UNSAT:
                smaller = set(self.core())
                needed, core = ([x for x in part if x in smaller] for part in (needed, core))
            else:
                needed.append(literal)
            self.shrinking_ticks += self.oracle.ticks() - start
            yield
        return needed + core

    def take_core(self, core: list[int]) -> None:
        if not core:  # there is no better model
            return self.raise_bound(self.standing.best)
        weight = min(map(self.weights.__getitem__, core))
        for literal in core:
            self.add_weight(literal, -weight)
        self.waiting.append((core, weight))
        self.raise_bound(weight)

    def relax_cores(self) -> Iterator[None]:
        waiting, self.waiting = self.waiting, []
        for core, weight in waiting:
            for literal in core:
                if literal in self.outputs:
                    totalizer, count = self.outputs[literal]
                    self.charge(totalizer, count + 1, weight)
            if len(core) > 1:
                totalizer = Totalizer(core)
                count = yield from self.exhaust(totalizer, weight)
                self.charge(totalizer, count, weight)

    def charge(self, totalizer: Totalizer, count: int, weight: int) -> None:
        if count <= totalizer.size:
            output = self.output(totalizer, count)
            self.outputs[output] = totalizer, count
            self.add_weight(output, weight)

    def output(self, totalizer: Totalizer, count: int) -> int:
        """A literal that is true if so many of the totalizer's are."""
        clauses = totalizer.count_to(count, self.oracle.new_variable)
        self.oracle.add_clauses([literal for clause in clauses for literal in (*clause, 0)])
        return totalizer.counts[count - 1]

    def exhaust(self, totalizer: Totalizer, weight: int) -> Generator[None, None, int]:
        """The first count that the totalizer is not shown to reach by itself."""
        count = 2
        while count <= totalizer.size and self.may_refine():
            start = self.oracle.ticks()
            answer = self.solve([-self.output(totalizer, count)], _CONFLICTS_TO_EXHAUST)
            self.shrinking_ticks += self.oracle.ticks() - start
            if answer != UNSAT:
                break
            self.raise_bound(weight)
            count += 1
            yield
        return count
