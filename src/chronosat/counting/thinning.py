"""Dropping the literals and the clauses that a formula can do without (Lagniez and Marquis, 2014).

The models stay the same, but the formula falls into components sooner.
"""

from itertools import chain

from ..engine._native import Call
from ..result import Result
from ..twins import Twins
from .instance import Attempt, FlatClauses, Instance
from .questions import Questioner


def drop_literals(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """Those without which a clause still follows from the formula. The shortest go first."""
    untested, tested = sorted(instance.clauses.listed(), key=len, reverse=True), []
    with Questioner(twins, instance, call, ticks) as twin:
        numbers = twin.numbers
        twin.add(map(numbers.__getitem__, instance.literals))
        possible: set[int] = set()  # literals that are known to be true in some model
        while untested and not twin.is_spent():
            tested.append(clause := untested.pop())
            for literal in clause[:]:
                rest = [-numbers[other] for other in clause if other != literal]
                if not rest or (len(rest) == 1 and rest[0] in possible):
                    continue
                if twin.ask(rest) is Result.UNSAT:
                    clause.remove(literal)
                    twin.add([*map(numbers.__getitem__, clause), 0])
                else:
                    possible.update(rest)
                if twin.is_spent():
                    break
    return Attempt(instance._replace(clauses=FlatClauses.of(tested + untested)), not untested)


def drop_clauses(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """Those that follow from the others. The longest go first."""
    untested, kept = sorted(instance.clauses.listed(), key=len), []
    with Questioner(twins, instance, call, ticks) as twin:
        numbers, first = twin.numbers, len(twin.variables) + 1
        selectors = [*range(first, first + len(untested))]
        guarded = zip(untested, selectors, strict=True)
        twin.add(chain.from_iterable([*map(numbers.__getitem__, c), -on, 0] for c, on in guarded))
        twin.charge(20 * instance.words)
        while untested and not twin.is_spent():
            clause, selector = untested.pop(), selectors.pop()
            if twin.ask(selectors + [-numbers[literal] for literal in clause]) is Result.UNSAT:
                twin.add((-selector, 0))
            else:
                twin.add((selector, 0))
                kept.append(clause)
    return Attempt(instance._replace(clauses=FlatClauses.of(untested + kept)), not untested)
