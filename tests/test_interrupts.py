"""An interrupt counts from the first line of a call, also while it reads its arguments."""

import pytest

from chronosat import CoreSearchStopped, EnumerationStopped, Result, Solver

from .formulas import lopsided_pigeonhole


@pytest.fixture(params=[1, 2], ids=["one job", "two jobs"])
def solver(request):
    """No call on it ends unless it is stopped."""
    return Solver(lopsided_pigeonhole(20), jobs=request.param)


def interrupting(solver, *values):
    solver.interrupt()
    yield from values


CALLS = {
    "assumptions": lambda s: s.solve(interrupting(s, 1), time_limit=60),
    "constraint": lambda s: s.solve(constraint=interrupting(s, 1, 2), time_limit=60),
    "costs": lambda s: s.minimize(interrupting(s, (1, 1)), time_limit=60).result,
    "assumptions of minimize": lambda s: s.minimize({1: 1}, interrupting(s), time_limit=60).result,
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_search_does_not_begin(solver, call):
    assert call(solver) is Result.UNKNOWN
    assert solver.stats["conflicts"] < 100
    assert solver.solve(conflict_limit=300) is Result.UNKNOWN  # the interrupt is used up
    assert solver.stats["conflicts"] >= 300


@pytest.mark.parametrize("argument", ["over", "assumptions"])
@pytest.mark.parametrize("call", [Solver.models, Solver.count_models])
def test_a_listing_does_not_begin(solver, call, argument):
    with pytest.raises(EnumerationStopped):
        next(call(solver, **{argument: interrupting(solver, 1)}, time_limit=60))
    assert solver.stats["conflicts"] < 100


@pytest.mark.parametrize("argument", ["over", "assumptions"])
def test_a_backbone_does_not_begin(solver, argument):
    with pytest.raises(EnumerationStopped):
        solver.backbone(**{argument: interrupting(solver, 1)}, time_limit=60)
    assert solver.stats["conflicts"] < 100


@pytest.mark.parametrize("call", [Solver.minimal_cores, Solver.minimal_corrections])
def test_a_listing_of_explanations_does_not_begin(solver, call):
    with pytest.raises(EnumerationStopped):
        next(call(solver, interrupting(solver, 1), time_limit=60))
    assert solver.stats["conflicts"] < 100


def test_an_interrupt_while_minimal_core_starts(monkeypatch):
    from chronosat.explaining import minimal_core as module

    solver, original = Solver([[-1, -2], [-1, 2, -3]]), module.minimal_core
    assert not solver.solve([1, 2, 3])
    monkeypatch.setattr(module, "minimal_core", lambda *x: original(*interrupting(solver, *x)))
    with pytest.raises(CoreSearchStopped):
        solver.minimal_core()


def test_an_interrupt_between_calls_is_forgotten():
    solver = Solver([[1, 2]])
    calls = solver.solve, solver.count_models, lambda: solver.minimize({1: 1}).optimal
    calls += lambda: solver.backbone([2], [-1]), lambda: [*solver.minimal_cores([-1, -2])]
    calls += (lambda: [*solver.minimal_corrections([-1, -2])],)
    for call in calls:
        solver.interrupt()
        assert call()
