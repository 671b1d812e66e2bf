"""Finding the variables that others define, by Padoa's method (Lagniez, Lonca and Marquis, 2016).

Two copies of the clauses share some variables. Another is defined by those if it cannot be true in
one copy and false in the other. After a variable's number come its copy's and its selector's.
"""

from collections import Counter
from collections.abc import Iterable

from ..engine._native import Call
from ..result import Result
from ..twins import Twins
from .instance import Attempt, Instance
from .questions import Questioner


def shrink_support(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """Counted variables become defined ones. The rarest go first: those are soonest eliminated."""
    occurrences = Counter(map(abs, instance.literals))
    untested = sorted(filter(occurrences.get, instance.counted), key=lambda v: -occurrences[v])
    defined: set[int] = set()
    with Questioner(twins, instance, call, ticks, stride=3) as pair:
        _add_two_copies(pair, instance, instance.named)
        selectors = [_selector(pair, variable) for variable in untested]
        while untested and not pair.is_spent():
            variable, selector = untested.pop(), selectors.pop()
            if pair.ask(selectors + _differing(pair, variable)) is Result.UNSAT:
                defined.add(variable)
            else:
                pair.add((selector, 0))
    counted = [variable for variable in instance.counted if variable not in defined]
    smaller = instance._replace(counted=counted, defined=instance.defined | defined)
    return Attempt(smaller, is_complete=not untested)


def define_existentials(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """Of the variables that are projected away, find those that the counter may branch on."""
    untested, defined = sorted(instance.existentials(), reverse=True), {*instance.defined}
    if not untested:
        return Attempt(instance, is_complete=True)
    with Questioner(twins, instance, call, ticks, stride=3) as pair:
        _add_two_copies(pair, instance, [*instance.named, *instance.counted, *defined])
        while untested and not pair.is_spent():
            answer = pair.ask(_differing(pair, variable := untested.pop()))
            if answer is Result.UNSAT:
                defined.add(variable)
                pair.add((_selector(pair, variable), 0))
            elif answer is Result.SAT:
                model, numbers = pair.engine.model(), pair.numbers
                pair.charge(10 * len(untested) + len(model))
                untested = [v for v in untested if model[numbers[v] - 1] * model[numbers[v]] > 0]
    return Attempt(instance._replace(defined=frozenset(defined)), is_complete=not untested)


def _add_two_copies(pair: Questioner, instance: Instance, shared: Iterable[int]) -> None:
    copies = dict(pair.numbers)
    for variable in {*pair.variables}.difference(shared):
        copies[variable] += 1
        copies[-variable] -= 1
    for numbers in (pair.numbers, copies):
        pair.add(map(numbers.__getitem__, instance.literals))
    pair.charge(10 * instance.words)


def _selector(pair: Questioner, variable: int) -> int:
    """A literal that makes the two copies of the variable equal."""
    one = pair.numbers[variable]
    pair.add((-(one + 2), one, -(one + 1), 0, -(one + 2), -one, one + 1, 0))
    return one + 2


def _differing(pair: Questioner, variable: int) -> list[int]:
    return [pair.numbers[variable], -(pair.numbers[variable] + 1)]
