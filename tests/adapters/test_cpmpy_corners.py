"""Corners of CPMpy's expressions, of which the fuzzer found most."""

from itertools import product

import cpmpy as cp
import pytest
from cpmpy.expressions.utils import argval

from chronosat.adapters.cpmpy import CPM_chronosat

x, y = cp.intvar(-1, 2, shape=2, name=("x", "y"))
p = cp.boolvar(name="p")

CORNERS = {
    "a truth value as a number": x + y != cp.BoolVal(True),
    "a Boolean in a circuit": cp.Circuit(p, x, y),
    "a Boolean in an inverse": cp.Inverse([p, x], [y, 0]),
    "an expression in a diagram": cp.MDD([2 * x, y], [("a", 2, "b"), ("b", 0, "c")]),
    "a negative duration": cp.NoOverlapOptional([x, 0], [y, 1], None, [p, p]),
    "a partial function in an absent task": cp.NoOverlapOptional(
        [x, 1 % y], [1, 1], None, [p, x > 5]
    ),
    "a partial function that a decomposition drops": cp.Precedence([x, 1 % y], [1]),
    "a negative capacity": cp.CumulativeOptional([x], [1], None, [1], y, [p]),
}


@pytest.mark.parametrize("truth", [True, False])
@pytest.mark.parametrize("name", CORNERS)
def test_the_solutions_are_where_it_has_that_value(name, truth):
    condition, expected, seen = CORNERS[name], [], []
    for point in product(range(-1, 3), range(-1, 3), (False, True)):
        x._value, y._value, p._value = point
        if argval(condition) == truth:
            expected.append(point)
    solver = CPM_chronosat(cp.Model(condition if truth else ~condition, x + y + p < 9))
    solver.solveAll(display=lambda: seen.append((x.value(), y.value(), p.value())))
    assert sorted(seen) == expected


def test_optima_are_listed_when_the_objective_has_literals_of_its_own():
    solver = CPM_chronosat(cp.Model(x != 0, minimize=abs(x)))
    assert (solver.solveAll(), solver.objective_value()) == (2, 1)
