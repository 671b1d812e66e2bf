"""Finding the variables that others define, by Padoa's method (Lagniez, Lonca and Marquis, 2016).

Two copies of the clauses share some variables. Another is defined by those if it cannot be true in
one copy and false in the other. Each question may take only a few conflicts.
"""

from array import array
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from ..backend import NO_LIMIT
from ..engine._native import Call, Engine
from ..result import Result
from .instance import Instance
from .twins import Twins

_CONFLICTS_PER_QUESTION = 300


class _Pair:
    """Its variables are numbered afresh. Each that is not shared has a copy and a selector."""

    def __init__(
        self, engine: Engine, instance: Instance, shared: Collection[int], call: Call, ticks: int
    ) -> None:
        self.engine, self.call, self.ticks = engine, call, ticks
        literals = instance.literals
        variables = sorted({*map(abs, literals)} - {0})
        self.first = {variable: 3 * place + 1 for place, variable in enumerate(variables)}
        for is_copy in (False, True):
            numbers = {v: n + (is_copy and v not in shared) for v, n in self.first.items()}
            numbers |= {-variable: -number for variable, number in numbers.items()} | {0: 0}
            engine.add_clauses(array("i", map(numbers.__getitem__, literals)), call)

    def selector(self, variable: int) -> int:
        """A literal that makes the two copies of the variable equal."""
        one = self.first[variable]
        self.engine.add_clause([-(one + 2), one, -(one + 1)])
        self.engine.add_clause([-(one + 2), -one, one + 1])
        return one + 2

    def ask(self, variable: int, selectors: "array[int]") -> int:
        """Whether the copies can differ."""
        one = self.first[variable]
        self.ticks -= 100 + len(selectors) // 2
        assumed = [*selectors, one, -(one + 1)]
        return self.engine.solve(self.call, assumed, None, _CONFLICTS_PER_QUESTION, NO_LIMIT)

    def is_spent(self) -> bool:
        return self.engine.statistics()["ticks"] >= self.ticks or self.call.is_over()


@contextmanager
def _pair(
    twins: Twins, instance: Instance, shared: Collection[int], call: Call, ticks: int
) -> Iterator[_Pair]:
    engine = twins.open(eliminate=False, substitute=False, lucky=False)
    yield _Pair(engine, instance, shared, call, ticks)
    twins.close(engine)


def with_smaller_support(twins: Twins, instance: Instance, call: Call, ticks: int) -> Instance:
    """Counted variables become defined ones. The rarest go first, as they are soonest eliminated."""
    occurrences = Counter(map(abs, instance.literals))
    untested = sorted(filter(occurrences.get, instance.counted), key=occurrences.__getitem__)[::-1]
    if not untested:
        return instance
    defined: set[int] = set()
    with _pair(twins, instance, {*instance.named}, call, ticks) as pair:
        selectors = array("i", map(pair.selector, untested))
        while untested and not pair.is_spent():
            variable, selector = untested.pop(), selectors.pop()
            if pair.ask(variable, selectors) == Result.UNSAT.value:
                defined.add(variable)
            else:
                pair.engine.add_clause([selector])
    counted = [variable for variable in instance.counted if variable not in defined]
    return instance._replace(counted=counted, defined=instance.defined | defined)


def with_more_defined(twins: Twins, instance: Instance, call: Call, ticks: int) -> Instance:
    """Of the variables that are projected away, find those that the counter may branch on."""
    shown, defined = {*instance.named, *instance.counted}, {*instance.defined}
    untested = sorted({*map(abs, instance.literals)} - shown - defined - {0}, reverse=True)
    if not untested:
        return instance
    with _pair(twins, instance, shown | defined, call, ticks) as pair:
        while untested and not pair.is_spent():
            answer = pair.ask(variable := untested.pop(), array("i"))
            if answer == Result.UNSAT.value:
                defined.add(variable)
                pair.engine.add_clause([pair.selector(variable)])
            elif answer == Result.SAT.value:
                model, first = pair.engine.model(), pair.first
                pair.ticks -= 10 * len(untested)
                untested = [v for v in untested if model[first[v] - 1] * model[first[v]] > 0]
    return instance._replace(defined=frozenset(defined))
