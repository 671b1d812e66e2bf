"""Integers beyond a machine word, in constraints, in costs and wherever a number is printed."""

import pickle
from fractions import Fraction
from itertools import count, product
from random import Random

import pytest

from chronosat import EnumerationStopped, Optimum, Result, Solver
from chronosat.carries import narrowed
from chronosat.constraints import Linear
from chronosat.numerals import parse_number, written

from .formulas import random_3sat
from .optimization.test_minimize import every_setting
from .oracles import all_models


def draw_terms(rng, variables):
    """Dense or sparse in bits, or of very different sizes."""
    bits = rng.choice((62, 64, 130, 700))
    weight = rng.choice(
        (
            lambda: rng.getrandbits(bits),
            lambda: 1 << rng.randrange(bits),
            lambda: (1 << bits) + rng.randint(-3, 3),
            lambda: rng.getrandbits(rng.randint(1, bits)),
        )
    )
    signs = (1, -1)
    literals = [rng.randint(1, variables) * rng.choice(signs) for _ in range(variables + 2)]
    return [(literal, weight() * rng.choice(signs)) for literal in literals]


def total(terms, model):
    return sum(weight for literal, weight in terms if literal in model)


@pytest.mark.parametrize("seed", range(60))
def test_a_constraint_has_just_its_models(seed):
    rng = Random(seed)
    terms, models = draw_terms(rng, 7), all_models([], 8)
    low, high = sorted(total(terms, rng.choice(models)) + rng.randint(-1, 1) for _ in range(2))
    least, most = rng.choice(((low, None), (None, high), (low, high), (low, low)))
    solver = Solver(expansion=rng.choice((0, 4)), check_invariants=True, encode=False)
    with solver.scope():
        solver.add_linear(terms, at_least=least, at_most=most, only_if=[8])
        expected = [
            model
            for model in models
            if (least is None or least <= total(terms, model)) or -8 in model
            if (most is None or total(terms, model) <= most) or -8 in model
        ]
        for each in (solver, pickle.loads(pickle.dumps(solver))):
            assert sorted(each.models()) == expected
            assert (each.count_models(), each.variables) == (len(expected), 8)
    assert solver.count_models() == 256


@every_setting
def test_the_least_cost_is_exact(options):
    for seed in range(12):
        rng = Random(seed)
        clauses, terms = random_3sat(rng, 9, 1.5), draw_terms(rng, 9)
        solver, bounds = Solver(clauses, **options), []
        solver.declare_variables(9)
        least = min(total(terms, model) for model in all_models(clauses, 9))
        assert solver.minimize(terms, on_bound=bounds.append) == (Result.SAT, least, least, True)
        assert total(terms, solver.model()) == least >= max(bounds, default=least)


def test_two_wide_binary_numbers_are_added():
    solver = Solver()
    a, b, c = (solver.new_variables(200) for _ in range(3))
    places = [(a, 1), (b, 1), (c, -1)]
    terms = {x: sign << place for bits, sign in places for place, x in enumerate(bits)}
    solver.add_linear(terms, at_least=0, at_most=0)
    known = (a, 3**120), (c, 7**71)
    assert solver.solve([x if n >> i & 1 else -x for bits, n in known for i, x in enumerate(bits)])
    assert sum(solver.value(x) << place for place, x in enumerate(b)) == 7**71 - 3**120


@pytest.mark.parametrize("factor", [1, 10**50])
def test_weights_that_fit_need_no_carries(factor):
    linear = Linear([1, 2, 3], [2**60 * factor, 3 * factor, -5 * factor], at_most=2**60 * factor)
    assert len(narrowed(linear, count(4).__next__)) == 1


def test_numbers_past_the_interpreters_limit_are_printed():
    digits, number = "1" + "0" * 5000, 10**5000
    assert written(-number) == f"-{digits}" and parse_number(digits.encode()) == number
    stop = EnumerationStopped(number)
    assert digits in repr(stop) and str(stop) and pickle.loads(pickle.dumps(stop)).count == number
    assert repr(Optimum(Result.SAT, number, Fraction(number, 3), False)).count(digits) == 2


def test_a_fraction_is_written_so_that_it_reads_back():
    for number in map(Fraction, *zip(*product((-7, 1, 250), (1, 3, 8, 1000)), strict=True)):
        assert parse_number(written(number).encode()) == number
    assert [*map(written, (Fraction(1, 4), Fraction(-1, 3)))] == ["0.25", "-1/3"]
