"""The PySAT solver object, call by call beside PySAT's own."""

import inspect
import os
import subprocess
import sys
import threading

import dratify
import pytest
from pysat import solvers
from pysat.examples.genhard import PHP

from chronosat.adapters.pysat import Chronosat, register, unregister

from ..formulas import lopsided_pigeonhole

CHAIN = [[-1, 2], [-2, 3], [4], [-5, 6], [-5, -6], [-4, 9]]


@pytest.fixture(params=["chronosat", "glucose3"])
def build(request):
    """A test that takes this runs on Glucose too, which shows that it expects PySAT's ways."""
    register()
    yield lambda clauses=None, **more: solvers.Solver(request.param, clauses, **more)
    unregister()


def test_it_has_the_methods_and_argument_names_of_pysats_solvers():
    for name, method in inspect.getmembers(solvers.Glucose3, inspect.isfunction):
        if not name.startswith("_"):
            theirs = list(inspect.signature(method).parameters)
            ours = list(inspect.signature(getattr(Chronosat, name)).parameters)
            assert ours[: len(theirs)] == theirs, name


def test_answers(build):
    solver = build(CHAIN)
    assert (solver.get_status(), solver.get_model(), solver.get_core()) == (None, None, None)
    assert (solver.nof_vars(), solver.nof_clauses()) == (9, 4)
    assert solver.solve([1]) is True and solver.get_core() is None
    assert {1, 2, 3, 4, -5, 9} <= set(solver.get_model()) and len(solver.get_model()) == 9
    assert solver.solve(iter([1, 7, -3])) is False and solver.get_model() is None
    assert sorted(solver.get_core()) == [-3, 1] and solver.get_status() is False
    assert set(solver.accum_stats()) == {"restarts", "conflicts", "decisions", "propagations"}


@pytest.mark.parametrize(
    "change",
    [
        lambda solver: solver.add_clause([-1, 8]),
        lambda solver: solver.append_formula([[7, 8]]),
        lambda solver: solver.set_phases([-1]),
        lambda solver: solver.propagate([-3]),
    ],
)
def test_the_model_and_the_core_outlast_a_change(build, change):
    solver = build(CHAIN)
    solver.solve([1])
    change(solver)
    solver.get_model().clear()
    assert solver.get_model()[:3] == [1, 2, 3]
    solver.solve([1, -3])
    change(solver)
    solver.get_core().clear()
    assert sorted(solver.get_core()) == [-3, 1]


def test_the_core_is_empty_when_no_assumption_is_needed():
    solver = Chronosat([[1], [-1]])
    assert solver.solve([2]) is False and solver.get_core() == []


def test_adding_reports_a_conflict_on_request(build):
    solver = build(CHAIN)
    assert solver.add_clause([1]) is None
    assert solver.append_formula([[7, 8]], no_return=False) is True
    assert solver.add_clause([-3], no_return=False) is False
    assert solver.get_status() is False


def test_propagate_leaves_out_the_root_level(build):
    solver = build(CHAIN)
    assert solver.propagate([4, 1, 3]) == (True, [1, 2, 3])
    assert solver.propagate([]) == (True, [])
    assert solver.propagate([1, -3, 7]) == (False, [1, 2, 3])
    assert solver.propagate([-4]) == (False, [])
    assert solver.propagate([5])[0] is False


@pytest.mark.parametrize("kind", ["conf_budget", "prop_budget"])
def test_a_budget_serves_all_limited_calls_until_it_is_lifted(build, kind):
    solver = build(PHP(6).clauses)
    getattr(solver, kind)(20)
    assert solver.solve_limited() is None and solver.get_status() is None
    assert solver.solve_limited() is None
    getattr(solver, kind)(-1)
    assert solver.solve_limited() is False


def test_a_spent_budget_is_not_renewed():
    solver = Chronosat(PHP(6).clauses)
    solver.conf_budget(20)
    assert [solver.solve_limited() for _ in range(3)] == [None] * 3
    assert 20 <= solver.accum_stats()["conflicts"] < 40


def test_solve_lifts_the_budgets(build):
    solver = build([[*clause, 99] for clause in PHP(6).clauses])
    solver.conf_budget(1)
    assert solver.solve([99]) is True
    assert solver.solve_limited([-99]) is False


def test_an_interrupt_holds_until_it_is_cleared(build):
    solver = build(lopsided_pigeonhole(12))
    threading.Timer(0.02, solver.interrupt).start()
    assert solver.solve_limited(expect_interrupt=True) is None
    assert solver.solve_limited(expect_interrupt=True) is None
    solver.clear_interrupt()
    assert solver.solve_limited(range(1, 157, 13)) is False


def test_enumeration_blocks_each_model_for_good(build):
    solver = build([[1, 2], [-1, 3]])
    assert sorted(solver.enum_models([-1])) == [[-1, 2, -3], [-1, 2, 3]]
    assert sorted(solver.enum_models(projection=[2, 1])) == [[-2, 1], [2, 1]]
    assert solver.solve() is False
    for projection in [0], [1, 1], [7]:
        with build([[1]]) as solver, pytest.raises(ValueError):
            list(solver.enum_models(projection=projection))


def test_phases_are_followed(build):
    solver = build([[1, 2, 3]])
    solver.set_phases([1, -2, 3])
    assert solver.solve() and solver.get_model() == [1, -2, 3]


def test_timers(build):
    timed, untimed = build(PHP(6).clauses, use_timer=True), build(PHP(4).clauses)
    assert timed.solve() is untimed.solve() is False
    first = timed.time()
    timed.solve()
    assert timed.time_accum() == first + timed.time() and untimed.time_accum() == 0
    if os.name == "posix":  # on Windows, processor time moves in steps of 16 ms
        assert timed.time() < first


def test_the_proof_passes_another_checker(build):
    formula = PHP(4)
    with build(formula, with_proof=True) as solver:
        assert solver.solve() is False
        proof = "\n".join(solver.get_proof())
    assert dratify.check_proof(dratify.parse_dimacs(formula.to_dimacs()), proof).ok
    assert build(formula).get_proof() is None


@pytest.mark.parametrize("kind", [Chronosat, solvers.Glucose3])
def test_a_deleted_solver_answers_none_until_it_is_renewed(kind):
    with kind([[1]]) as solver:
        assert solver.solve()
    solver.delete()
    assert solver.add_clause([2]) is solver.solve() is solver.get_model() is None
    assert solver.nof_vars() is solver.time() is solver.propagate([1]) is None
    solver.new([[-1]])
    assert solver.solve() and solver.get_model() == [-1]


def test_what_is_missing_is_refused(build):
    with pytest.raises(NotImplementedError):
        build().dec_budget(5)


def test_bad_input_is_refused(build):
    with pytest.raises(ValueError):
        build().add_clause([1, 0])
    with pytest.raises(TypeError):
        build().solve(["1"])
    with pytest.raises(TypeError, match="colour"):
        build(colour=1)


def test_registration_is_reversible_and_carries_options():
    before = dict(vars(solvers.Solver)), dict(vars(solvers.SolverNames))
    register()
    register(preset="plain")
    try:
        with solvers.Solver(name="Chronosat") as built:
            assert built.solver._solver._options["preset"] == "plain"
        assert type(solvers.Solver().solver) is solvers.Minisat22
        with pytest.raises(NotImplementedError):
            solvers.Solver(name="g3").observe(1)
    finally:
        unregister()
    unregister()
    assert (dict(vars(solvers.Solver)), dict(vars(solvers.SolverNames))) == before
    with pytest.raises(solvers.NoSuchSolverError):
        solvers.Solver(name="chronosat")


def test_register_checks_its_options_at_once():
    with pytest.raises(TypeError, match="strategy"):
        register(stratgy="ncb")
    with pytest.raises(ValueError, match="with_proof"):
        register(proof="all.drat")
    assert not hasattr(solvers.SolverNames, "chronosat")


def test_the_adapter_works_without_importing_pysat():
    program = (
        "import sys; from chronosat.adapters.pysat import Chronosat;"
        "print(Chronosat([[1]]).solve(), 'pysat' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [b"True", b"False"]


def test_a_generator_may_reuse_its_list_and_ask_the_solver(build):
    def clauses():
        clause = [0]
        for _ in range(3):
            clause[0] = solver.nof_vars() + 1
            yield clause

    solver = build([[1]])
    solver.append_formula(clauses())
    assert solver.solve() and solver.get_model() == [1, 2, 3, 4]


def test_enumeration_reads_its_arguments_at_the_call():
    assumptions, projection = [1], [1, 2]
    models = Chronosat([[1, 2, 3]]).enum_models(assumptions, projection)
    assumptions[0], projection[1] = -1, 3
    assert sorted(models) == [[1, -2], [1, 2]]


def test_an_unread_model_outlasts_new_units_and_variables(build):
    solver = build([[1], [2, 3], [-2, -3]])
    assert solver.solve([2])
    solver.add_clause([-2])
    solver.append_formula([[4], [5, 6]], no_return=False)
    assert solver.propagate([-5]) == (True, [-5, 6])
    assert solver.get_model() == solver.get_model() == [1, 2, -3]
    assert solver.solve([5, 6])
    solver.add_clause([7])
    assert solver.solve([-5]) and solver.get_model() == [1, -2, 3, 4, -5, 6, 7]


class Frugal:
    """An engine without the calls that take a pass over all variables or clauses."""

    def __init__(self, engine):
        self.engine = engine

    def __getattr__(self, name):
        assert name not in ("model", "implied", "export")
        return getattr(self.engine, name)


@pytest.mark.parametrize("with_propagator", [False, True])
def test_no_call_exports_what_it_does_not_touch(with_propagator):
    solver = Chronosat(CHAIN)
    solver._engine = solver._solver._engine = Frugal(solver._engine)
    calls = [
        lambda: solver.add_clause([7, 8]),
        lambda: solver.add_clause([7, -8], no_return=False),
        lambda: solver.append_formula([[7, 1]], no_return=False),
        lambda: solver.set_phases([-1]),
        lambda: solver.propagate([1, -3]),
        solver.nof_clauses,
    ]
    if with_propagator:
        solver.activate_atmost()
        calls += [lambda: solver.observe(2), lambda: solver.add_atmost([1, 5], 1)]
    for call in calls:
        assert solver.solve([1])
        call()
    assert solver.get_status() is True
