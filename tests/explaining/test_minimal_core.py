"""`minimal_core`, against a peer and known cores."""

import _thread
import pickle
from random import Random

import pytest

from chronosat import CoreSearchStopped, Propagator, Solver, SolverStateError

from ..formulas import random_3sat
from ..optimization.test_minimize import NotBoth, any_jobs, every_setting, optional_pigeons
from ..oracles import peer_solves


@every_setting
@pytest.mark.parametrize("seed", range(3))
def test_no_assumption_can_be_dropped(options, seed):
    clauses = [[*c, -x] for x, c in enumerate(random_3sat(Random(seed), 12, 9), 13)]
    solver = Solver(clauses[::2], check_invariants=True, **options)
    solver.push()
    solver.add_clauses(clauses[1::2])
    selectors = range(13, 13 + len(clauses))
    assert not solver.solve(selectors)
    core = solver.minimal_core()
    assert set(core) <= set(selectors) and not peer_solves(clauses, core)
    assert all(peer_solves(clauses, set(core) - {dropped}) for dropped in core)
    assert solver.core() == core and sorted(solver.minimal_core()) == sorted(core)


@pytest.mark.parametrize(
    ("add", "constraint", "core"),
    [
        (lambda solver: solver.add_at_most([1, 2, 3, 4, *range(6, 12)], 3), None, [1, 2, 3, 4]),
        (lambda solver: solver.add_linear({1: 5, 2: 1}, at_most=4, only_if=[4]), None, [1, 4]),
        (lambda solver: solver.add_xor([2, 4]), None, [2, 4]),
        (lambda solver: solver.connect(NotBoth(), [1, 2]), None, [1, 2]),
        (lambda solver: None, [-1, -3], [1, 3]),
        (lambda solver: solver.add_clauses([[-1, 6], [-6, 7], [-6, -7]]), None, [1]),
        (lambda solver: solver.add_clauses([[-1], [6, 7], [6, -7], [-6, 7], [-6, -7]]), None, []),
    ],
)
def test_the_only_minimal_core_is_found(add, constraint, core):
    solver = Solver(check_invariants=True)
    add(solver)
    assert not solver.solve([5, 4, 3, 2, 1, 1], constraint=constraint)
    assert sorted(solver.minimal_core()) == core


def test_opposite_assumptions_are_a_core():
    solver = Solver([[1, 2]])
    assert not solver.solve([2, 1, -1])
    assert sorted(solver.minimal_core()) == [-1, 1]


def test_it_needs_an_unsatisfiable_call():
    solver = Solver([[1]])
    assert solver.solve()
    with pytest.raises(SolverStateError, match="no core"):
        solver.minimal_core()
    assert solver.model() == [1]


def easy_core_around_a_hard_one(**options):
    """Whether the last assumption is needed is a hard pigeonhole problem."""
    solver, placed = optional_pigeons(13, **options)
    everyone, shortcut = solver.new_variables(2)
    solver.add_clauses([[-everyone, -shortcut], *([-everyone, x] for x in placed)])
    assert not solver.solve([everyone, shortcut])
    return solver, [everyone, shortcut]


@any_jobs
@pytest.mark.parametrize("seconds", [0, 0.05])
def test_a_time_limit_raises_with_the_core_so_far(seconds, jobs):
    solver, core = easy_core_around_a_hard_one(jobs=jobs)
    with pytest.raises(CoreSearchStopped, match="a core of 2") as stop:
        solver.minimal_core(time_limit=seconds)
    assert sorted(stop.value.core) == sorted(solver.core()) == core
    assert pickle.loads(pickle.dumps(stop.value)).core == stop.value.core
    assert solver.solve(core[1:])


@pytest.mark.parametrize("error", [CoreSearchStopped, KeyboardInterrupt])
def test_an_interrupt_leaves_the_core_so_far(error):
    class Stopper(Propagator):
        def decide(self):
            if armed:
                armed.pop()()

    armed = []
    solver, core = easy_core_around_a_hard_one()
    solver.connect(Stopper(), [])
    assert not solver.solve(core)
    armed.append(solver.interrupt if error is CoreSearchStopped else _thread.interrupt_main)
    with pytest.raises(error):
        solver.minimal_core()
    assert sorted(solver.core()) == core


@any_jobs
def test_an_oracle_that_ctrl_c_drops_frees_the_solver_and_keeps_the_core(jobs):
    solver = Solver([[1, 2]], jobs=jobs)
    assert not solver.solve([-1, -2]) and sorted(solver.core()) == [-2, -1]
    solver._engine.oracle_for_core(solver._engine.start_call())
    assert sorted(solver.core()) == [-2, -1]
    solver._engine.oracle(solver._engine.start_call())
    assert solver.solve()
