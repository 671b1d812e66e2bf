"""Counting, linear and XOR constraints, alone and beside the solver's other features."""

import pickle
from itertools import product
from math import comb
from random import Random

import pytest

from chronosat import EnumerationStopped, Propagator, Result, Solver
from chronosat.options import STRATEGIES

from ..formulas import random_clause

VARIABLES = 9
ASSIGNMENTS = [frozenset(each) for each in product(*((-v, v) for v in range(1, VARIABLES + 1)))]
NATIVE = {"expansion": 0, "encode": False}
FORMS = {
    "default": {},
    "native": NATIVE,
    "soon encoded": {"expansion": 0, "encode_interval": 1},
    "no matrix": {"expansion": 0, "gauss": False},
    "expanded": {"expansion": 10_000},
}
each_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


def add_random_constraint(rng, solver):
    """Return its meaning, as a test of a set of true literals."""
    literals = [random_clause(rng, VARIABLES, 1)[0] for _ in range(rng.randint(3, 12))]
    kind = rng.choice(["xor", "at_most", "at_least", "exactly", "linear", "linear"])
    if kind == "xor":
        solver.add_xor(literals, parity := rng.random() < 0.5)
        return lambda true: sum(x in true for x in literals) % 2 == parity
    only_if = random_clause(rng, VARIABLES, rng.choice([0, 0, 1, 2]))
    scale = rng.choice([3, 50, 2**57])
    terms = [(x, rng.randint(-scale, scale) if kind == "linear" else 1) for x in literals]
    least = most = sum(weight for _, weight in terms if rng.random() < 0.5)
    if kind == "linear":
        most += rng.randint(0, 4 * scale)
        solver.add_linear(terms, at_least=least, at_most=most, only_if=only_if)
    else:
        getattr(solver, f"add_{kind}")(literals, least, only_if=only_if)
        least, most = 0 if kind == "at_most" else least, 99 if kind == "at_least" else most
    return lambda true: (
        not true.issuperset(only_if) or least <= sum(w for x, w in terms if x in true) <= most
    )


def growing_formulas(seed, count, **options):
    """After each new constraint: the solver, and its models by the truth table."""
    rng = Random(seed)
    for _ in range(count):
        solver, models = Solver(check_invariants=True, **options), ASSIGNMENTS
        solver.new_variables(VARIABLES)
        while models:
            models = [*filter(add_random_constraint(rng, solver), models)]
            yield rng, solver, models


def assert_answers(rng, solver, models):
    assumptions = random_clause(rng, VARIABLES, rng.randrange(6))
    if solver.solve(assumptions):
        assert frozenset([*solver.model(), *assumptions]) in models
    else:
        assert set(solver.core()) <= set(assumptions)
        assert not any(model.issuperset(solver.core()) for model in models)


def pigeons(holes, **options):
    """One too many. Each has a home by a clause, and each hole's capacity is a constraint."""
    solver = Solver(**options)
    homes = [solver.new_variables(holes) for _ in range(holes + 1)]
    solver.add_clauses(homes)
    for hole in zip(*homes, strict=True):
        solver.add_at_most(hole, 1)
    return solver


@each_form
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_answers_cores_and_counts_match_the_truth_table(strategy, form):
    for rng, solver, models in growing_formulas(1, 3, strategy=strategy, chrono_levels=0, **form):
        for _ in range(4):
            assert_answers(rng, solver, models)
        assert (solver.count_models(), solver.variables) == (len(models), VARIABLES)


@each_form
def test_each_projected_model_is_listed_once(form):
    for rng, solver, models in growing_formulas(2, 4, **form):
        over, assumed = rng.sample(range(1, VARIABLES + 1), 5), random_clause(rng, VARIABLES, 1)
        expected = {frozenset(x for x in m if abs(x) in over) for m in models if assumed[0] in m}
        listed = [*map(frozenset, solver.models(over, assumed))]
        assert (len(listed), set(listed)) == (len(expected), expected)


@each_form
def test_copies_and_pickles_have_the_same_models(form):
    for rng, solver, models in growing_formulas(3, 2, **form):
        assert_answers(rng, solver, models)
        for twin in solver.copy(), pickle.loads(pickle.dumps(solver)):
            assert set(map(frozenset, twin.models())) == set(models)
            twin.add_at_least([1], 2)


@each_form
def test_two_jobs(form):
    for rng, solver, models in growing_formulas(4, 3, jobs=2, **form):
        assert_answers(rng, solver, models)
        assert solver.count_models() == solver.copy().count_models() == len(models)


class NoNeighbours(Propagator):
    """Variables with consecutive numbers are not both true."""

    def propagate(self, assigned, unassigned):
        return [[-x, -y] for x in assigned for y in (x - 1, x + 1) if x > 0 and 1 <= y <= 12]


@each_form
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_beside_a_propagator(strategy, form):
    solver = Solver(strategy=strategy, chrono_levels=0, check_invariants=True, **form)
    x = solver.new_variables(12)
    solver.add_exactly(x, 4)
    solver.add_xor(x[:8], parity=False)
    solver.connect(NoNeighbours(), x)
    rows = (row for row in product((0, 1), repeat=12) if sum(row) == 4 and sum(row[:8]) % 2 == 0)
    assert solver.count_models() == sum("1, 1" not in str(row) for row in rows)


@each_form
@pytest.mark.parametrize(
    ("call", "arguments", "count"),
    [
        ("add_at_most", ([], 0), 8),
        ("add_at_most", ([], -1), 0),
        ("add_at_most", ([1, 2, 3], 10**30), 8),
        ("add_at_most", ([1, 1, 2], 1), 4),
        ("add_at_least", ([1, 2, 3], -(10**30)), 8),
        ("add_at_least", ([1, 2, 3], 10**30), 0),
        ("add_exactly", ([1, -1], 1), 8),
        ("add_exactly", (iter([]), 1), 0),
        ("add_xor", ([],), 0),
        ("add_xor", ([], False), 8),
        ("add_xor", ([1, -1],), 8),
        ("add_xor", ([1, 1, 2, 2],), 0),
    ],
)
def test_degenerate_constraints(form, call, arguments, count):
    solver = Solver(**form)
    solver.new_variables(3)
    getattr(solver, call)(*arguments)
    assert solver.count_models() == count


@each_form
@pytest.mark.parametrize("factor", [1, -1, 10**40])
def test_weights_just_within_the_limit(form, factor):
    terms = {1: 2**61 * factor, -2: -(2**60) * factor, 3: (2**60 - 2) * factor, 4: factor}
    for model in product(*((-v, v) for v in range(1, 5))):
        total = sum(terms.get(literal, 0) for literal in model)
        solver = Solver(check_invariants=True, **form)
        solver.add_linear(terms, at_least=total, at_most=total, only_if=[5])
        assert [*solver.models(range(1, 5), [5])] == [[*model]]
        assert solver.count_models(range(1, 5), [-5]) == 16


@pytest.mark.parametrize(
    ("add", "error", "cause"),
    [
        (lambda s: s.add_linear({1: 2**99, 2: 1, 0: 1}, at_most=0), ValueError, "0"),
        (lambda s: s.add_linear({1: 1}), ValueError, "needs a bound"),
        (lambda s: s.add_linear({1: 0.5}, at_most=0), TypeError, "weight must be an integer"),
        (lambda s: s.add_linear([1, 2], at_most=0), TypeError, "pair"),
        (lambda s: s.add_at_most([1, 2], 1.0), TypeError, "k must be an integer"),
        (lambda s: s.add_at_most([1, 0], -1), ValueError, "0"),
        (lambda s: s.add_at_most([1, 2], -1, only_if=[3, 0]), ValueError, "0"),
        (lambda s: s.add_xor([1, 2**31]), ValueError, "2147483648"),
        (lambda s: s.new_variables(-1), ValueError, "count"),
    ],
)
def test_a_refused_constraint_adds_nothing(add, error, cause):
    solver = Solver()
    with pytest.raises(error, match=cause):
        add(solver)
    assert (solver.variables, solver.count_models()) == (0, 1)


def test_a_proof_refuses_constraints(tmp_path):
    with Solver([[1]], proof=tmp_path / "proof") as solver:
        for add in lambda: solver.add_at_most([1, 2], 0), lambda: solver.add_xor([-1]):
            with pytest.raises(ValueError, match="proof"):
                add()
        assert [*solver.models()] == [[1]]


@each_form
def test_conditions_show_in_cores(form):
    solver = Solver(**form)
    x, (few, many, also, idle) = solver.new_variables(10), solver.new_variables(4)
    solver.add_at_most(x, 4, only_if=[few])
    solver.add_at_least(x, 6, only_if=[many, also])
    assert not solver.solve([idle, few, many, also])
    assert sorted(solver.core()) == [few, many, also]
    assert solver.count_models(x, [few, many]) == sum(comb(10, k) for k in range(5))


def test_the_variables_of_an_encoding_stay_hidden():
    solver = pigeons(6, expansion=0, encode_interval=1)
    assert not solver.solve()
    assert solver.stats["encoded_constraints"] > 0
    assert solver.copy().variables == solver.variables == 42
    assert solver.new_variables(2) == range(43, 45)


def test_elimination_refutes_long_xors_without_search():
    rng, solver, rest = Random(5), Solver(), set()
    for _ in range(60):
        solver.add_xor(row := rng.sample(range(1, 201), 40), parity=False)
        rest ^= set(row)
    solver.add_xor(rest)
    assert solver.solve(conflict_limit=10) is Result.UNSAT


def test_a_constraint_on_many_literals_propagates():
    solver = Solver()
    x = solver.new_variables(100_000)
    solver.add_exactly(x, 2)
    assert sorted(solver.implied([7, 9]), key=abs) == [v if v in (7, 9) else -v for v in x]


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    "limit", [{"conflict_limit": 50}, {"propagation_limit": 500}, {"time_limit": 0.02}]
)
def test_limits_stop_the_search(limit, jobs):
    counting = dict.fromkeys(("branch_and_bound", "cutting_planes", "symmetry"), False)
    solver = pigeons(20, jobs=jobs, **counting, **NATIVE)
    assert solver.solve(**limit) is Result.UNKNOWN
    assert not solver.solve([1, 21])
    with pytest.raises(EnumerationStopped):
        solver.count_models(time_limit=0.02)


def test_an_interrupt_stops_the_search():
    class Impatient(Propagator):
        def propagate(self, assigned, unassigned):
            solver.interrupt()
            return []

    solver = pigeons(20, **NATIVE)
    solver.connect(Impatient(), range(1, 421))
    assert solver.solve() is Result.UNKNOWN


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_new_constraints_that_disagree_under_the_trail_imply_at_true_levels(strategy):
    """The second sets a term false that the first implies at level 1, before that is counted."""
    solver = Solver(strategy=strategy, check_invariants=True, **NATIVE)
    assert solver.solve([-1, 7, 8, -4])
    solver.add_linear({1: 3, 2: 3, 3: 1, 5: 1}, at_least=3)
    solver.add_linear({4: 3, -2: 3, 3: 1, 6: 1}, at_least=3)
    assert not solver.solve([-1, 7, 8, -4]) and sorted(solver.core()) == [-4, -1]
    assert 2 in solver.implied([-1])
