"""`push`, `pop` and `scope`."""

import pickle
from random import Random

import pytest

from chronosat import Solver, SolverStateError

from ..formulas import pigeonhole, random_3sat, random_clause
from ..optimization.test_minimize import NotBoth, every_setting
from ..oracles import all_models, peer_solves, satisfies


def add_something(rng, solver, models):
    """Return the models that are left."""
    literals, kind = random_clause(rng, 8, 8), rng.choice(["clause", "at most", "xor"])
    if kind == "clause":
        solver.add_clause(literals[:2])
        return [model for model in models if satisfies(model, [literals[:2]])]
    if kind == "at most":
        solver.add_at_most(literals, 4)
    else:
        solver.add_xor(literals := literals[:4])
    counts = range(5) if kind == "at most" else (1, 3)
    return [model for model in models if len({*literals} & {*model}) in counts]


@every_setting
def test_nested_scopes_and_their_copies_have_the_right_models(options):
    rng = Random(1)
    clauses = random_3sat(rng, 8, 1)
    solver = Solver(clauses, check_invariants=True, **options)
    solver.declare_variables(8)
    stack = [all_models(clauses, 8)]
    for step in range(1, 101):
        if len(stack) > rng.randint(1, 5):
            solver.pop()
            stack.pop()
        else:
            solver.push()
            stack.append(add_something(rng, solver, add_something(rng, solver, stack[-1])))
        if step > 80 and step % 5 == 0:
            solver = pickle.loads(pickle.dumps(solver)) if step % 2 else solver.copy()
        assert solver.model() in stack[-1] if solver.solve() else not stack[-1]
        assert solver.count_models() == len(stack[-1]) and solver.variables == 8


def test_threads_follow_the_scopes():
    rng = Random(2)
    clauses = random_3sat(rng, 80, 3.6)
    solver = Solver(clauses, jobs=2, share_interval=1)
    for _ in range(20):
        with solver.scope():
            solver.add_clauses(more := random_3sat(rng, 80, 0.7))
            assert bool(result := solver.solve()) == peer_solves(clauses + more)
            assert satisfies(solver.model(), clauses + more) if result else solver.core() == []
    assert solver.stats["solves"] == 20


@every_setting
def test_a_refuted_scope_leaves_no_trace(options):
    solver = Solver(pigeonhole(4)[1:], **options)
    count = solver.count_models()
    for clause in ([], pigeonhole(4)[0]):
        with solver.scope():
            solver.add_clause(clause)
            assert not solver.solve() and solver.core() == solver.minimal_core() == []
        assert solver.count_models() == count


def test_a_propagators_clauses_outlast_the_scope():
    solver = Solver()
    solver.connect(NotBoth(), [1, 2])
    with solver.scope():
        solver.add_clauses([[1], [2]])
        assert not solver.solve()
    solver.disconnect()
    assert sorted(solver.models()) == [[-1, -2], [-1, 2], [1, -2]]


def test_a_block_closes_its_scopes_whatever_happens_and_its_variables_stay():
    solver = Solver([[1]])
    with pytest.raises(ZeroDivisionError), solver.scope():
        solver.add_clause([-1, 3])
        solver.push()
        solver.add_clause([1 // 0])
    assert solver.count_models() == 4
    with pytest.raises(SolverStateError, match="no scope"):
        solver.pop()
    with solver.scope():
        solver.close()


def test_a_proof_rules_scopes_out(tmp_path):
    with Solver(proof=tmp_path / "proof.drat") as solver, pytest.raises(ValueError, match="proof"):
        solver.push()


def test_scopes_in_a_row_do_not_pile_up():
    rng = Random(3)
    solver = Solver(random_3sat(rng, 30, 2))
    for _ in range(5000):
        with solver.scope():
            solver.add_clause(random_clause(rng, 30, 3))
            solver.add_at_most(random_clause(rng, 30, 9), 4)
            solver.add_xor(random_clause(rng, 30, 5))
            solver.solve()
    assert solver.stats["recycled_variables"] > 4900
    assert solver._engine.clause_count() < 500


def test_a_listing_outlasts_inner_scopes_but_not_its_own():
    solver = Solver([[1, 2, 3]])
    with solver.scope():
        solver.add_clause([-1])
        listing = solver.models()
        for _ in range(2):
            assert -1 in next(listing)
            with solver.scope():
                solver.add_clause([2])
    with solver.scope(), pytest.raises(SolverStateError, match="has been popped"):
        next(listing)


@pytest.mark.parametrize("kind", ["clause", "counting", "wide"])
def test_rounds_with_new_variables_do_not_grow_dearer(kind):
    solver, work = Solver([[1, 2]], expansion=0), []
    for _ in range(4):
        before = solver.stats["decisions"] + solver.stats["propagations"]
        for _ in range(500):
            with solver.scope():
                a, b = solver.new_variables(2)
                if kind == "clause":
                    solver.add_clause([a, 1])
                elif kind == "counting":
                    solver.add_at_least([a, b, 1, 2], 3)
                else:
                    solver.add_linear({a: 3**50, b: 2**79, 1: 5**34}, at_least=2**79 + 1)
                assert solver.solve([-a]) and solver.value(1)
        work.append(solver.stats["decisions"] + solver.stats["propagations"] - before)
    assert work[3] < 1.5 * work[1] and solver.stats["idle_variables"] > 1000


def test_a_variable_that_was_idle_can_be_used_again():
    solver = Solver([[1, 2]], check_invariants=True)
    solver.set_phases([-3, 4])
    for _ in range(400):
        with solver.scope():
            solver.add_clause([solver.new_variable(), 1])
            assert solver.solve([-1])
    assert solver.stats["idle_variables"] > 0 and solver.variables == 404
    solver.add_clauses([[5], [-5, -6]])
    assert solver.solve([7]) and solver.model()[2:7] == [-3, 4, 5, -6, 7]
    assert len(solver.model()) == 404 and solver.count_models() == 3 << 400
