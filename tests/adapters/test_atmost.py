"""At-most constraints in each form that PySAT's CaDiCaL takes, and `propagate` over them."""

import itertools
import os
import random
from array import array
from fractions import Fraction

import numpy
import pytest
from pysat.engines import BooleanEngine
from pysat.examples.lsu import LSUPlus
from pysat.examples.musx import MUSX
from pysat.examples.rc2 import RC2
from pysat.formula import CNFPlus, WCNFPlus
from pysat.solvers import Cadical195

from chronosat.adapters.pysat import Chronosat, register, unregister
from chronosat.options import STRATEGIES
from fuzz.settings import draw_options

from ..formulas import random_3sat, random_clause
from ..oracles import all_models

both = pytest.mark.parametrize("kind", [Chronosat, Cadical195])
entries = pytest.mark.parametrize(
    ("entry", "models"),
    [
        ([[1, 2, 3], 1], 3),
        (((1, 2, 3), 2), 6),
        ([[1, 2, 3], 3, [1, 2, 3]], 4),
        (([1, 2, 3], 3, (2, 2, 1)), 5),
        ([[1, 2, 3], 2, {1: 1, 2: 2, 3: 3}], 2),
        ([[1, 1, -2], 1, []], 3),
        ([[1, 2], 0], 1),
        ([[1, 2], -1], 0),
    ],
)


def activated(kind, clauses=((1, 2, 3),)):
    solver = kind(clauses)
    solver.activate_atmost()
    return solver


def count(solver):
    return len(list(solver.enum_models()))


@both
@entries
@pytest.mark.parametrize("container", [list, tuple, iter])
def test_a_formula_may_mix_clauses_and_constraints(kind, entry, models, container):
    solver = activated(kind, [])
    solver.append_formula(container([[1, 2, 3], entry]))
    assert count(solver) == models


@both
@entries
def test_bootstrapping_with_cnfplus(kind, entry, models):
    formula = CNFPlus()
    formula.append([1, 2, 3])
    formula.append(entry, is_atmost=True)
    assert count(kind(formula, native_card=True)) == models


@entries
def test_the_forms_that_cadical_lacks(entry, models):
    assert count(Chronosat([iter([1, 2, 3]), entry], native_card=True)) == models
    solver = activated(Chronosat)
    solver.add_clause(entry)
    assert count(solver) == models


def test_constraints_need_no_engine():
    for formula in [[1], [[1, 2], 1]], iter([[1], ([1, 2], 1, [1, 1])]):
        solver = Chronosat(formula)
        assert solver.supports_atmost() and not solver.propagator_active()
        assert count(solver) == 1


def test_fractional_weights_and_xors():
    solver = Chronosat()
    solver.add_atmost([1, 2, 3], 0.3, [0.1, 0.2, 0.3])
    solver.add_xor_clause([1, 2, -3], False)
    assert sorted(solver.enum_models()) == [[-1, -2, 3], [-1, 2, -3], [1, -2, -3]]


@pytest.mark.parametrize(
    "weights",
    [
        ["1e-300", str(2**900), "3e-300"],
        ["1e-13", "1", "2e-13"],
        ["0.30000000000000004", "0.1", "0.2"],
        ["1/3", "1/7", "10/21"],
    ],
)
def test_weights_are_not_rounded(weights):
    exact = [*map(Fraction, weights)]
    given = exact if "/" in weights[0] else [*map(float, weights)]
    rows = [*itertools.product((0, 1), repeat=3)]
    sums = [sum(itertools.compress(exact, row)) for row in rows]
    for bound, exact_bound in [*zip(given, exact, strict=True), *zip(sums, sums, strict=True)]:
        solver = Chronosat()
        solver.add_atmost([1, 2, 3], bound, given)
        found = sorted(tuple(int(x > 0) for x in model) for model in solver.enum_models())
        assert found == [row for row, total in zip(rows, sums, strict=True) if total <= exact_bound]
        assert solver.nof_vars() == 3


@pytest.mark.parametrize("seed", range(int(os.environ.get("CHRONOSAT_SEEDS", "60"))))
def test_rising_bounds_share_a_totalizer_and_keep_their_meaning(seed):
    rng = random.Random(seed)
    options = draw_options(rng) | {"check_invariants": True, "jobs": rng.choice((1, 1, 1, 2))}
    solver = Chronosat(clauses := random_3sat(rng, 11, rng.choice((0.3, 1, 2))), **options)
    solver.add_clause([11, -11])
    models = all_models(clauses, 11)
    sums = [random_clause(rng, 11, rng.randint(5, 8)) for _ in range(2)]
    for bound, summed in itertools.product([1, 2, rng.randint(1, 4), 3, 4], sums):
        (guard,) = random_clause(rng, 11, 1)
        solver.add_atmost([guard] * (len(summed) - bound) + summed, len(summed))
        models = [m for m in models if guard not in m or sum(x in m for x in summed) <= bound]
        for assumed in (random_clause(rng, 11, rng.randint(0, 5)) for _ in range(8)):
            assert solver.solve(assumed) == any({*assumed} <= {*model} for model in models)
            assert not solver.status or solver.get_model() in models
    assert solver._solver.stats["private_variables"] > 0
    assert sorted(solver._solver.copy().models()) == sorted(solver.enum_models()) == models


def test_pysats_tools_take_at_most_inputs():
    formula = WCNFPlus()
    for variable in range(1, 9):
        formula.append([variable], weight=1)
    formula.append([list(range(1, 9)), 3], is_atmost=True)
    register()
    try:
        with RC2(formula.copy(), solver="chronosat") as rc2:
            assert rc2.compute() and rc2.cost == 5
        lsu = LSUPlus(formula.copy(), solver="chronosat")
        assert lsu.solve() and lsu.cost == 5
        assert len(MUSX(formula.copy(), solver="chronosat", verbosity=0).compute()) == 4
    finally:
        unregister()


@both
def test_a_users_own_engine_takes_constraints(kind):
    solver, engine = kind([[1, 2, 3]]), BooleanEngine([("linear", [[1, 2], 1])])
    solver.connect_propagator(engine)
    engine.setup_observe(solver)
    assert solver.supports_atmost()
    solver.add_atmost([2, 3], 1)
    solver.append_formula([[[1, 3], 2, [1, 2]]])
    assert count(solver) == 3


def test_an_engine_that_does_not_know_its_solver_yet():
    solver = Chronosat([[1, 2, 3]])
    solver.connect_propagator(BooleanEngine([("linear", [[1, 2], 1])]))
    solver.add_atmost([2, 3], 1)
    assert count(solver) == 4


def test_arrays_and_generators():
    solver = activated(Chronosat, [])
    solver.append_formula(array("i", [1, 2, 3, 0]))
    solver.add_atmost(numpy.array([1, 2, 3]), numpy.int64(3), numpy.array([1, 2, 3]))
    solver.add_atmost(iter([1, 2]), 2, iter([1, 2]))
    solver.add_atmost([], 0)
    solver.add_atmost([1, 2], 0, [0, 0])
    assert count(solver) == 3


@both
def test_a_generator_may_reuse_its_lists(kind):
    def formula():
        literals, weights = [1, 2], [1, 2]
        yield [literals, 2, weights]
        literals[:], weights[:] = [2, 3], [2, 3]
        yield [literals, 3, weights]
        literals.clear()

    solver = activated(kind)
    solver.append_formula(formula())
    assert count(solver) == 4


@pytest.mark.parametrize(
    ("entry", "error", "message"),
    [
        ([[1, 0], 1], ValueError, "0 is not a literal"),
        ([[1, "2"], 1], TypeError, "must be an integer"),
        ([[1, 2**40], 1], ValueError, "beyond the highest"),
        ([[1, 2], None], TypeError, "the bound"),
        ([[1, 2], 1, [1]], ValueError, "1 weights for 2 literals"),
        ([[1, 2], 1, {1: 1}], ValueError, "literal 2 has no weight"),
        ([[1, 2], 1, [1, -1]], ValueError, "0 or more"),
        ([[1, 2], 1, [1, "1"]], TypeError, "a weight"),
        ([[1, 2]], TypeError, "literals, bound"),
    ],
)
def test_a_refused_constraint_leaves_nothing_behind(entry, error, message):
    solver = activated(Chronosat)
    with pytest.raises(error, match=message):
        solver.append_formula([entry])
    assert count(solver) == 7


@both
def test_propagate_follows_constraints(kind):
    solver = activated(kind, [[1, 2, 3, 4], [2, 5]])
    solver.add_atmost([1, 2, 3], 1)
    solver.add_atmost([5, 6, 7], 3, [1, 2, 3])
    consistent, literals = solver.propagate([1])
    assert consistent and sorted(literals, key=abs) == [1, -2, -3, 5, -7]
    assert solver.propagate([1, 2])[0] is False
    assert solver.propagate([]) == (True, [])
    solver.disable_propagator()
    assert solver.propagate([1])[0]


def test_propagate_wakes_an_engine_that_disabled_itself():
    solver, engine = Chronosat(), BooleanEngine([("linear", [[1, 2, 3], 1])], adaptive=True)
    solver.connect_propagator(engine)
    engine.setup_observe(solver)
    assert solver.solve([-1, -2, -3]) and not solver.propagator_active()
    assert solver.propagate([1]) == (True, [1, -2, -3])
    assert not solver.propagator_active() and solver.get_model() == [-1, -2, -3]


def test_a_late_constraint_counts_the_fixed_literals():
    solver = activated(Chronosat, [[1]])
    solver.add_atmost([1, 2, 3], 2)
    assert solver.solve()
    solver.add_atmost([1, 4, 5], 2)
    solver.add_atmost([1, 6], 1)
    assert solver.propagate([4]) == (True, [4, -5])
    assert solver.propagate([6]) == (False, [])
    assert solver.add_clause([2], no_return=False) is True
    assert solver.add_clause([3], no_return=False) is False


@pytest.mark.parametrize("seed", range(60))
def test_mixed_calls_agree_with_a_truth_table(seed):
    rng = random.Random(seed)

    def some(size):
        return [variable * rng.choice((1, -1)) for variable in rng.sample(range(1, 9), size)]

    solver = Chronosat([[8, -8]], strategy=rng.choice(list(STRATEGIES)))
    solver.activate_atmost()
    models = [set(model) for model in itertools.product(*((-v, v) for v in range(1, 9)))]
    for _ in range(12):
        if rng.random() < 0.5:
            clause = some(rng.choice((1, 2, 3, 3)))
            solver.add_clause(clause, no_return=rng.random() < 0.5)
            models = [model for model in models if model & set(clause)]
        else:
            weights = {literal: rng.randint(1, 1 + seed % 3) for literal in some(4)}
            bound = rng.randint(sum(weights.values()) // 2, sum(weights.values()))
            solver.add_atmost(list(weights), bound, weights)
            models = [m for m in models if sum(weights.get(each, 0) for each in m) <= bound]
        for _ in range(3):
            assumed = some(rng.randint(0, 3))
            left = [model for model in models if model >= set(assumed)]
            if rng.random() < 0.5:
                assert solver.solve(assumed) == bool(left)
                assert not left or set(solver.get_model()) in left
            else:
                consistent, literals = solver.propagate(assumed)
                assert all(model >= set(literals) for model in left) and (consistent or not left)
