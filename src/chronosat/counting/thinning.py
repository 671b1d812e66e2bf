"""Dropping the literals and the clauses that a formula can do without (Lagniez and Marquis, 2014).

The models stay the same, but the formula falls into components sooner.
"""

from array import array
from itertools import chain

from ..engine._native import Call, split_clauses
from ..result import Result
from .instance import Attempt, Instance
from .questions import Questioner
from .twins import Twins


def drop_literals(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """Those without which a clause still follows from the formula. The shortest go first."""
    untested, tested = sorted(split_clauses(instance.clauses), key=len, reverse=True), []
    with Questioner(twins, instance, call, ticks) as twin:
        numbers = twin.numbers
        twin.add(map(numbers.__getitem__, instance.literals))
        needed: set[tuple[int, ...]] = set()  # negated clauses that have a model
        while untested and not twin.is_spent():
            tested.append(clause := untested.pop())
            for literal in clause[:]:
                rest = tuple(sorted(-numbers[other] for other in clause if other != literal))
                if not rest or rest in needed or twin.is_spent():
                    continue
                if twin.ask([*rest]) is Result.UNSAT:
                    clause.remove(literal)
                    twin.add([*map(numbers.__getitem__, clause), 0])
                else:
                    needed.add(rest)
    return Attempt(_with_clauses(instance, tested + untested), is_complete=not untested)


def drop_clauses(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """Those that follow from the others. The longest go first."""
    untested, kept = sorted(split_clauses(instance.clauses), key=len), []
    with Questioner(twins, instance, call, ticks) as twin:
        numbers, first = twin.numbers, len(twin.variables) + 1
        selectors = [*range(first, first + len(untested))]
        guarded = zip(untested, selectors, strict=True)
        twin.add(chain(*([*map(numbers.__getitem__, clause), -on, 0] for clause, on in guarded)))
        twin.charge(20 * instance.words)
        while untested and not twin.is_spent():
            clause, selector = untested.pop(), selectors.pop()
            if twin.ask(selectors + [-numbers[literal] for literal in clause]) is Result.UNSAT:
                twin.add((-selector, 0))
            else:
                twin.add((selector, 0))
                kept.append(clause)
    return Attempt(_with_clauses(instance, untested + kept), is_complete=not untested)


def _with_clauses(instance: Instance, clauses: list[list[int]]) -> Instance:
    literals = array("i", chain.from_iterable([*clause, 0] for clause in clauses))
    return instance._replace(clauses=literals.tobytes())
