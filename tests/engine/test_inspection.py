"""`set_priorities`, `simplified` and `learned`."""

from random import Random

import pytest

from chronosat import Result, Solver

from ..formulas import circuit, lopsided_pigeonhole, random_3sat
from ..optimization.test_minimize import every_setting
from ..oracles import all_models, peer_solves


@every_setting
def test_the_variable_of_highest_priority_is_decided_first(options):
    solver = Solver(check_invariants=True, **options)
    solver.add_at_most(range(1, 10), 1)
    solver.set_phases(range(1, 10))
    others = dict.fromkeys([1, 2, 3, 5, 6, 7, 8, 9], -1)
    for priorities, first in [(others, 4), ({7: 0.5}, 7), ({2: 10**400}, 2), ({2: 0}, 7)]:
        solver.set_priorities(priorities)
        for each in (solver, solver.copy()):
            assert each.solve() and each.value(first)


@pytest.mark.parametrize(
    ("priorities", "error"),
    [([1], TypeError), ({9: "1"}, TypeError), ({9: float("nan")}, ValueError)]
    + [({9: 1, variable: 1}, ValueError) for variable in (0, -1)],
)
def test_refused_priorities_change_nothing(priorities, error):
    solver = Solver([[1]])
    assert solver.solve()
    with pytest.raises(error):
        solver.set_priorities(priorities)
    assert solver.model() == [1]


@every_setting
@pytest.mark.parametrize("time_limit", [None, 0])
def test_simplifying_keeps_the_projected_models(options, time_limit):
    clauses, keep = circuit(Random(1), 6, 6), [1, 2, 5, 9, 12]
    solver = Solver(clauses, check_invariants=True, **options)
    solver.add_at_most(range(1, 13), 6)
    solver.push()
    solver.add_xor([1, 2, 12])
    models = [m for m in all_models(clauses, 12) if sum(x > 0 for x in m) <= 6]
    expected = {tuple(m[v - 1] for v in keep) for m in models if m[0] * m[1] * m[11] > 0}
    assert solver.solve()
    model, simple = solver.model(), solver.simplified(keep, time_limit=time_limit)
    assert {*map(tuple, Solver(simple).models(keep))} == expected
    assert solver.model() == model


def test_simplifying_small_formulas():
    chain = [[-v, v + 1] for v in range(1, 20)]
    assert [*map(sorted, Solver(chain).simplified([1, 20]))] == [[-1, 20]]
    assert Solver(chain).simplified([]) == [] and Solver([[1], [-1]]).simplified([1]) == [[]]
    with pytest.raises(ValueError, match="positive"):
        Solver(chain).simplified([-1])


def test_an_interrupt_before_the_formula_is_copied_ends_simplifying():
    def keep():
        yield from (1, 20)
        solver.interrupt()

    solver = Solver([[-v, v + 1] for v in range(1, 20)])
    assert len(solver.simplified(keep())) == 19
    assert len(solver.simplified([1, 20])) == 1


@pytest.mark.parametrize("stop", ["interrupt", "time limit"])
@pytest.mark.parametrize("seed", range(10))
def test_a_stop_leaves_the_constraints_encoded(stop, seed):
    def keep():
        yield from range(1, 11)
        if stop == "interrupt":
            solver.interrupt()

    rng, solver = Random(seed), Solver(expansion=0)
    solver.add_exactly(range(1, 11), rng.randint(3, 7), only_if=[1])
    solver.add_xor(range(2, 10))
    solver.push()
    weights = {v: rng.randrange(-(2**80), 2**80) for v in range(1, 11)}
    solver.add_linear(weights, at_most=sum(weights.values()) // 2)
    clauses = solver.simplified(keep(), time_limit=None if stop == "interrupt" else 0)
    assert sorted(Solver(clauses).models(range(1, 11))) == sorted(solver.models()) != []


@every_setting
def test_learned_clauses_follow_from_what_is_outside_the_scopes(options):
    rng = Random(2)
    clauses = random_3sat(rng, 70, 4)
    solver = Solver(clauses, **options)
    assert solver.solve()
    with solver.scope():
        solver.add_clauses(random_3sat(rng, 70, 1))
        solver.minimize(dict.fromkeys(range(1, 71), 1))
        learned, short = solver.learned(), solver.learned(4)
    assert learned and short == [clause for clause in learned if len(clause) <= 4]
    assert not any(peer_solves(clauses, [-x for x in clause]) for clause in learned)


def test_learned_clauses_include_units_and_the_empty_clause():
    assert [1] in Solver([[1], [3, 4]]).learned(1)
    assert Solver([[1]]).learned(0) == [] and Solver([[]]).learned() == [[]]


def test_learned_clauses_use_only_the_users_variables():
    solver = Solver(lopsided_pigeonhole(10))
    assert solver.solve(conflict_limit=3000) is Result.UNKNOWN
    assert {abs(x) for clause in solver.learned() for x in clause} <= {*range(1, 111)}
