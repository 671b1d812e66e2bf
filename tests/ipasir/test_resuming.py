"""What a stop costs. Unlike a clock, the `terminate` callback stops at the same step each time."""

from contextlib import closing
from itertools import count
from random import Random

import pytest

from fuzz.library import PATH, Ipasir
from tests.formulas import random_3sat

pytestmark = pytest.mark.skipif(not PATH.exists(), reason="`make ipasir` has not built the library")

# More clauses than a pass goes through between two polls.
PADDING = [
    [x + 200 if x > 0 else x - 200 for x in each] for each in random_3sat(Random(2), 3000, 2)
]
HARD_AND_LARGE = random_3sat(Random(1), 200, 4.6) + PADDING


def polls_to_refute(clauses, stop_at, most):
    polls = count(1)

    def terminate():
        return (now := next(polls)) == stop_at or now > most

    with closing(Ipasir()) as solver:
        solver.add(clauses)
        solver.set_terminate(terminate)
        assert (solver.solve() or solver.solve()) == 20, stop_at
    return next(polls)


def multiplier(a, b, names, clauses):
    def gate(kind, x, y):
        out = next(names)
        if kind == "and":
            clauses.extend([[-out, x], [-out, y], [out, -x, -y]])
        else:
            clauses.extend([[-out, x, y], [-out, -x, -y], [out, -x, y], [out, x, -y]])
        return out

    total = [gate("and", x, b[0]) for x in a]
    for shift in range(1, len(b)):
        carry = None
        for place in range(shift, len(a)):
            x, y = total[place], gate("and", a[place - shift], b[shift])
            total[place], both = gate("xor", x, y), gate("and", x, y)
            if carry is not None:
                both = -gate("and", -both, -gate("and", total[place], carry))
                total[place] = gate("xor", total[place], carry)
            carry = both
    return total[-1]


def test_one_stop_does_not_lose_the_closure_of_equal_gates():
    a, b, names, clauses = range(1, 25), range(25, 49), count(49), []
    first, second = (multiplier(a, b, names, clauses) for _ in range(2))
    clauses += [[first, second], [-first, -second]]
    unstopped = polls_to_refute(clauses, None, 10_000)
    for stop_at in range(1, unstopped):
        polls_to_refute(clauses, stop_at, 3 * unstopped)


@pytest.mark.parametrize(
    ("clauses", "polls"),
    [([range(1, 100_000)], 20), (HARD_AND_LARGE, 2)],
    ids=["long clause", "search"],
)
def test_calls_that_are_all_stopped_early_still_end(clauses, polls):
    with closing(Ipasir()) as solver:
        solver.add(clauses)
        for _ in range(20_000):
            asked = count(1)
            solver.set_terminate(lambda asked=asked: next(asked) >= polls)
            if answer := solver.solve():
                break
    assert answer in (10, 20)
