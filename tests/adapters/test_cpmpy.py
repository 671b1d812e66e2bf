"""The solver for CPMpy, through CPMpy's own interface."""

import _thread
import subprocess
import sys
import threading
from collections import Counter
from itertools import combinations, count, pairwise

import cpmpy as cp
import pytest
from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.globalfunctions import FloatSum
from cpmpy.tools.explain import marco, mss, mus, mus_native

from chronosat.adapters.cpmpy import CPM_chronosat, register, unregister
from chronosat.errors import SolverStateError
from fuzz.thresholds import SHRUNK, encodings


@pytest.fixture(autouse=True)
def registered():
    register()
    yield
    unregister()


def solver_of(*constraints, **options):
    return cp.SolverLookup.get("chronosat", cp.Model(*constraints), **options)


def status_of(solver):
    return solver.status().exitstatus.name


def listed(solver, variables, **named):
    seen = []
    solver.solveAll(display=lambda: seen.append(tuple(x.value() for x in variables)), **named)
    return sorted(seen)


def python_without(packages, code):
    hidden = f"import sys; sys.modules.update(dict.fromkeys({packages}))\n"
    return subprocess.run([sys.executable, "-c", hidden + code], capture_output=True, text=True)


def hard_unless(excuse):
    """To factor a large prime."""
    a, b = cp.intvar(2, 2**40, shape=2)
    return excuse | (a * b == 2**61 - 1)


# Setting up


def test_registering_adds_a_name_and_keeps_the_default():
    unregister()
    before = cp.SolverLookup.base_solvers()
    register()
    register()
    assert cp.SolverLookup.base_solvers() == [*before, ("chronosat", CPM_chronosat)]
    solver = solver_of(cp.boolvar())
    unregister()
    unregister()
    assert cp.SolverLookup.base_solvers() == before
    assert solver.solve()


def test_it_needs_neither_pysat_nor_pypblib():
    code = """
import cpmpy as cp
from chronosat.adapters.cpmpy import register
register()
x = cp.intvar(0, 9, shape=3)
model = cp.Model(cp.AllDifferent(x), cp.sum(x * [3, 5, 7]) == 22, maximize=x[0])
print(model.solve(solver="chronosat"), model.objective_value())
"""
    done = python_without(["pysat", "pypblib"], code)
    assert done.stdout == "True 5\n", done.stderr


def test_without_cpmpy_the_error_says_what_to_install():
    done = python_without(["cpmpy"], "import chronosat.adapters.cpmpy")
    assert "pip install 'chronosat[cpmpy]'" in done.stderr.splitlines()[-1]


def test_options_are_keywords_of_each_call():
    x = cp.intvar(0, 3)
    solver = solver_of(x > 1, seed=3)
    assert solver.solve(strategy="ncb")
    assert solver.solveAll(vivify=False) == 2
    with pytest.raises((TypeError, ValueError), match="vivfy"):
        solver.solve(vivfy=False)
    assert solver.solve()


# Integers


@pytest.mark.parametrize("top", [10**3, 10**6, 10**9, 10**30])
def test_a_difference_is_small_and_tight(top):
    a, b = cp.intvar(0, top, shape=2)
    solver = solver_of(a + 5 <= b)
    assert solver.native_model.variables < 5000
    solver.maximize(a)
    assert solver.solve()
    assert (a.value(), b.value()) == (top - 5, top)


@pytest.mark.parametrize("top", [10**3, 10**6, 10**9, 10**30])
def test_a_difference_propagates_bounds(top):
    a, b = cp.intvar(0, top, shape=2)
    late, early = cp.boolvar(2)
    solver = solver_of(a + 5 <= b, late == (a >= top // 2), early == (b <= top // 3))
    assert not solver.solve(assumptions=[late, early])
    assert solver.native_model.stats["conflicts"] <= 10


@pytest.mark.parametrize("top", [10**3, 10**6, 10**9, 10**30])
def test_a_cycle_of_differences_is_refuted(top):
    x = cp.intvar(0, top, shape=4)
    solver = solver_of([a + 5 <= b for a, b in pairwise([*x, x[0]])])
    assert not solver.solve()
    assert status_of(solver) == "UNSATISFIABLE"


@pytest.mark.parametrize("low", [-2, 10**20, -(10**20)])
def test_values_are_exact_far_from_zero(low):
    x, y = cp.intvar(low, low + 2, shape=2)
    assert listed(solver_of(x < y), [x, y]) == [*combinations(range(low, low + 3), 2)]


@pytest.mark.parametrize("thresholds", [{}, {name: min(v) for name, v in SHRUNK.items()}])
def test_send_more_money_in_any_encoding(thresholds):
    s, e, n, d, m, o, r, y = letters = cp.intvar(0, 9, shape=8)
    sums = 1000 * (s + m - o) + 100 * (e + o - n) + 10 * (n + r - e) + d + e - y == 10000 * m
    with encodings(thresholds, Counter()):
        solver = solver_of(cp.AllDifferent(letters), sums, s > 0, m > 0)
        assert listed(solver, letters) == [(9, 5, 6, 7, 1, 0, 8, 2)]


def test_a_reified_sum_is_a_native_constraint():
    x, switch = cp.boolvar(60), cp.boolvar()
    solver = solver_of(switch == (cp.sum(x * range(1, 61)) >= 900))
    assert solver.native_model.variables < 70
    for literal in switch, ~switch:
        assert solver.solve(assumptions=[literal])
        assert (sum(x.value() * range(1, 61)) >= 900) == switch.value()


def test_a_global_may_be_negated():
    x = cp.intvar(0, 3, shape=4)
    assert solver_of(cp.Circuit(x)).solveAll() == 6
    assert solver_of(~cp.Circuit(x)).solveAll() == 4**4 - 6


# Calls


@pytest.mark.parametrize("direction", ["minimize", "maximize"])
def test_each_better_solution_is_shown(direction):
    x, seen = cp.intvar(0, 9, shape=3), []
    solver, objective = solver_of(cp.AllDifferent(x)), 3 * x[0] - 2 * x[1] + x[2]
    values = []
    solver.solveAll(display=lambda: values.append(objective.value()))
    getattr(solver, direction)(objective)
    assert solver.solve(display=lambda: seen.append(objective.value()))
    assert seen == sorted({*seen}, reverse=direction == "minimize")
    best = min(values) if direction == "minimize" else max(values)
    assert (seen[-1], solver.objective_value(), status_of(solver)) == (best, best, "OPTIMAL")


def test_a_float_sum_is_optimised_exactly():
    x = cp.intvar(0, 3, shape=2)
    solver, objective = solver_of(cp.sum(x) <= 4), FloatSum([0.25, 0.3], x, 1.0)
    solver.maximize(objective)
    assert solver.solve()
    assert objective.value() == pytest.approx(2.15)


def test_constraints_are_added_between_calls():
    x = cp.intvar(0, 10**6)
    solver = solver_of(x > 5)
    solver.minimize(x)
    assert solver.solve() and x.value() == 6
    solver += x % 1000 == 999
    assert solver.solve() and x.value() == 999
    solver += x < 999
    assert not solver.solve()
    assert (x.value(), solver.objective_value()) == (None, None)


def test_a_right_hint_is_followed_and_a_wrong_one_does_no_harm():
    x = cp.intvar(0, 9, shape=4)
    solver = solver_of(cp.AllDifferent(x))
    solver.solution_hint(x, [7, 2, 9, 4])
    assert solver.solve() and [*x.value()] == [7, 2, 9, 4]
    solver.solution_hint(x, [7, 7, 99, 4])
    assert solver.solve() and len({*x.value()}) == 4


def test_a_core_has_the_assumptions_that_clash():
    x, (p, q, idle) = cp.intvar(0, 9), cp.boolvar(3)
    solver = solver_of(p.implies(x > 5), q | (x < 3))
    assert not solver.solve(assumptions=[idle, p, ~q])
    assert {*map(str, solver.get_core())} == {str(p), str(~q)}
    assert solver.solve()
    with pytest.raises(SolverStateError, match="no core"):
        solver.get_core()


def test_listing_leaves_the_solver_as_it_was():
    x = cp.intvar(0, 2, shape=2)
    solver = solver_of(x[0] != x[1])
    assert (solver.solveAll(solution_limit=2), status_of(solver)) == (2, "FEASIBLE")
    assert (solver.solveAll(), status_of(solver)) == (6, "OPTIMAL")
    solver.maximize(cp.sum(x))
    assert listed(solver, x) == [(1, 2), (2, 1)]
    solver.minimize(cp.sum(x))
    assert listed(solver, x) == [(0, 1), (1, 0)]


def test_a_direct_constraint_calls_our_solver():
    x = cp.boolvar(3)
    solver = CPM_chronosat()
    solver += cp.DirectConstraint("add_xor", ([*x],))
    assert listed(solver, x) == [(0, 0, 1), (0, 1, 0), (1, 0, 0), (1, 1, 1)]


def test_the_tools_of_cpmpy_explain_a_clash():
    x = cp.intvar(0, 9, name="x")
    soft, clash = [x > 5, x != 7, x < 3], {"x > 5", "x < 3"}
    assert {*map(str, mus(soft, solver="chronosat"))} == clash
    assert {*map(str, mus_native(soft, solver="chronosat"))} == clash
    assert len(mss(soft, solver="chronosat")) == 2
    found = marco(soft, solver="chronosat", map_solver="chronosat")
    assert sorted((kind, len(part)) for kind, part in found) == [("MCS", 1), ("MCS", 1), ("MUS", 2)]


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda s, x: s.solve(time_limit=-1), ValueError, "time_limit"),
        (lambda s, x: s.solve(assumptions=[x]), TypeError, "assumption"),
        (lambda s, x: s.solution_hint([x], [1, 2]), ValueError, "2 values for 1"),
        (lambda s, x: s.solution_hint([x], [1.5]), NotSupportedError, "integers"),
        (lambda s, x: s.add(x + 0.5 <= 2), (NotSupportedError, TypeError), "int|float"),
        (lambda s, x: CPM_chronosat(subsolver="other"), ValueError, "subsolver"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(call, error, words):
    x = cp.intvar(0, 3)
    solver = solver_of(x > 0)
    with pytest.raises(error, match=words):
        call(solver, x)
    assert solver.solveAll() == 3


# Stopping


def test_a_time_limit_gives_the_status_of_what_is_known():
    excuse = cp.boolvar()
    solver = solver_of(hard_unless(excuse))
    assert not solver.solve(assumptions=[~excuse], time_limit=0.1)
    assert status_of(solver) == "UNKNOWN"
    assert solver.solve(assumptions=[excuse])
    solver.minimize(excuse)
    solver.solution_hint([excuse], [True])
    is_found = solver.solve(time_limit=0.5)
    assert status_of(solver) == ("FEASIBLE" if is_found else "UNKNOWN")


def test_a_time_limit_stops_a_listing():
    solver = solver_of(cp.any(cp.boolvar(60)))
    found = solver.solveAll(time_limit=0.1)
    assert status_of(solver) == ("FEASIBLE" if found else "UNKNOWN")


def test_a_time_limit_stops_the_encoding_which_later_goes_on():
    x = cp.intvar(0, 1000, shape=40)
    solver = solver_of([(a + 5 <= b) | (b + 5 <= a) for a, b in pairwise(x)])
    assert not solver.solve(time_limit=1e-9)
    assert status_of(solver) == "UNKNOWN"
    for doubling in count():
        if solver.solve(time_limit=1e-4 * 2**doubling):
            break
    assert all(abs(a - b) >= 5 for a, b in pairwise(x.value()))


def test_ctrl_c_stops_the_search():
    excuse = cp.boolvar()
    solver = solver_of(hard_unless(excuse))
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, _thread.interrupt_main).start()
        solver.solve(assumptions=[~excuse])
    assert solver.solve(assumptions=[excuse])


def interrupt(call, after):
    """As Ctrl-C would, at the start of a function of the adapter. False if it came too late."""
    calls = count()

    def trace(frame, event, _):
        is_ours = frame.f_globals.get("__name__", "").startswith("chronosat.adapters")
        if is_ours and frame.f_code.co_name != "<genexpr>" and next(calls) == after:
            raise KeyboardInterrupt

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        call()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(previous)
    return False


@pytest.mark.parametrize("thresholds", [{}, {name: min(v) for name, v in SHRUNK.items()}])
def test_ctrl_c_anywhere_in_the_encoding_leaves_the_solver_usable(thresholds):
    x, y, z = variables = cp.intvar(0, 4, shape=3)
    constraints = [(x + 2 <= y) | (y + 2 <= x), x + 2 * y + 3 * z != 9, x != z, y != 3]
    with encodings(thresholds, Counter()):
        expected = listed(solver_of(constraints), variables)
        for after in count(step=37):
            solver = solver_of(constraints)
            if not interrupt(solver.solve, after):
                break
            assert listed(solver, variables) == expected, after


def test_a_refused_batch_keeps_the_domain_of_a_variable_that_it_replaced():
    x, y, z = cp.intvar(0, 3), cp.intvar(0, 9), cp.intvar(0, 9)
    solver = solver_of()
    with pytest.raises(NotSupportedError, match="integers"):
        solver += [x == y + 1, z == abs(y - 0.5)]
    solver.maximize(x)
    assert solver.solve() and x.value() == 3


def test_a_proof_is_refused(tmp_path):
    with pytest.raises(ValueError, match="proof"):
        solver_of(cp.boolvar()).solve(proof=tmp_path / "proof")
    assert not (tmp_path / "proof").exists()


def test_an_interrupt_of_the_native_solver_ends_a_descent():
    marks = cp.intvar(0, 400, shape=14)
    solver = solver_of(cp.IncreasingStrict(marks))
    solver += cp.AllDifferent([b - a for a, b in combinations(marks, 2)])
    solver.minimize(marks[-1])
    assert solver.solve(display=solver.native_model.interrupt) and status_of(solver) == "FEASIBLE"


def test_a_descent_on_a_copy_leaves_no_bound_behind():
    a, b = cp.intvar(0, 10**6, shape=2)
    with encodings({"_CONFLICTS_BEFORE_COPYING": 0}, Counter()):
        solver = solver_of((a + 700 <= b) | (b + 900 <= a))
        solver.minimize(cp.max(a, b))
        assert solver.solve() and solver.objective_value() == 700
        solver += a > b
        assert solver.solve() and solver.objective_value() == 900
