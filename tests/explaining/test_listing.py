"""`minimal_cores` and `minimal_corrections`, against truth tables."""

import _thread
import pickle
from itertools import combinations
from random import Random

import pytest

from chronosat import EnumerationStopped, Solver, SolverStateError
from chronosat.explaining import wishes
from chronosat.options import PROOF_FORMATS
from fuzz.judge import check_proof

from ..formulas import pigeonhole, random_clause
from ..optimization.test_minimize import NotBoth, any_jobs
from ..scenarios import OFTEN
from ..test_solver import once_searching
from .test_backbone import (
    SWITCH,
    any_patience,  # noqa: F401
    every_setting,
    hard_unless_switched,
    mixed_problem,
)

CORES, CORRECTIONS = Solver.minimal_cores, Solver.minimal_corrections
either_call = pytest.mark.parametrize("call", [CORES, CORRECTIONS])
PAIRS, ALL = [[-1, -2], [-3, -4]], [1, 2, 3, 4]
OF_PAIRS = {CORES: [[1, 2], [3, 4]], CORRECTIONS: [[1, 3], [1, 4], [2, 3], [2, 4]]}


@pytest.fixture(params=[False, True], ids=["no proof", "proof"])
def pairs(request, tmp_path):
    with Solver(PAIRS, proof=tmp_path / "proof" if request.param else None) as solver:
        yield solver


def minimal_sets(literals, suffices):
    found = []
    for size in range(len(literals) + 1):
        for part in combinations(literals, size):
            if not any(map(set(part).issuperset, found)) and suffices(set(part)):
                found.append([*part])
    return sorted(found)


def by_truth_table(models, assumptions):
    distinct = [*dict.fromkeys(assumptions)]
    lacking = [set(distinct) - set(model) for model in models]
    return {
        CORES: minimal_sets(distinct, lambda part: not any(map(part.isdisjoint, lacking))),
        CORRECTIONS: minimal_sets(distinct, lambda part: any(map(part.issuperset, lacking))),
    }


@every_setting
@pytest.mark.usefixtures("any_patience")
def test_each_minimal_set_comes_once(options):
    for rng in map(Random, range(3)):
        solver, models = mixed_problem(rng, options)
        for size in (2, 6, 8):
            assumptions = random_clause(rng, 10, size) + random_clause(rng, 10, 2)
            for call, expected in by_truth_table(models, assumptions).items():
                assert sorted(call(solver, assumptions)) == expected
        assert sorted(solver.models()) == models


@pytest.mark.parametrize(
    ("clauses", "assumptions", "cores", "corrections"),
    [
        ([], [], [], [[]]),
        ([[1, 2]], [1, 2], [], [[]]),
        ([[]], [], [[]], []),
        (pigeonhole(3), [1, -1, 20], [[]], []),
        ([], [5, -5, 5], [[5, -5]], [[-5], [5]]),
        ([[-1], [-2]], [2, 3, 1, 2], [[1], [2]], [[2, 1]]),
        ([[-1, -200_000_000]], [200_000_000, 1], [[200_000_000, 1]], [[1], [200_000_000]]),
    ],
)
def test_edge_cases(clauses, assumptions, cores, corrections):
    assert sorted(Solver(clauses).minimal_cores(iter(assumptions))) == cores
    assert sorted(Solver(clauses).minimal_corrections(iter(assumptions))) == corrections


def test_few_among_many_assumptions_take_few_calls():
    solver = Solver([[-5, -77]])
    assert [*solver.minimal_cores(range(1, 10**5))] == [[5, 77]]
    assert sorted(solver.minimal_corrections(range(1, 10**5))) == [[5], [77]]
    assert solver.stats["solves"] < 20


def visit_scope(solver):
    with solver.scope():
        solver.add_clause([1])
        return not solver.solve([2])


BETWEEN = {
    "solve": lambda s: s.solve([-1, -2, -3, -4]),
    "scope": visit_scope,
    "count": lambda s: s.count_models() == len([*s.models()]) == 9,
    "pickle": lambda s: pickle.loads(pickle.dumps(s)).count_models() == 9,
    "minimize": lambda s: s.minimize(dict.fromkeys(ALL, 1)).cost == 0,
    "backbone": lambda s: s.backbone(None, [1]) == [1, -2],
    "listings": lambda s: all(sorted(call(s, ALL)) == sets for call, sets in OF_PAIRS.items()),
}


@either_call
@pytest.mark.parametrize("works", BETWEEN.values(), ids=BETWEEN)
def test_the_solver_may_be_used_between_results(call, works):
    solver, listed = Solver(PAIRS), []
    for each in call(solver, ALL):
        listed.append(each)
        assert works(solver)
    assert sorted(listed) == OF_PAIRS[call]


@either_call
def test_an_abandoned_listing_leaves_nothing_behind(call, pairs):
    pairs.set_phases([-1, -2, -3, 4])
    next(call(pairs, ALL))
    assert not pairs._twins._state[0]
    twin = pairs.copy()  # the solver itself would keep its last trail
    assert twin.solve() and twin.model() == [-1, -2, -3, 4]
    assert pairs.count_models() == 9


@either_call
@pytest.mark.parametrize(
    "change",
    [lambda s: s.add_xor([1, 3]), Solver.pop, lambda s: s.connect(NotBoth(), [1, 2])],
    ids=["constraint", "pop", "propagator"],
)
def test_any_change_ends_a_listing(call, change):
    solver = Solver()
    solver.push()
    solver.add_clauses(PAIRS)
    listing = call(solver, ALL)
    change(solver)
    with pytest.raises(SolverStateError, match="changed"):
        next(listing)


@either_call
def test_a_clause_between_results_ends_a_listing(call, pairs):
    next(listing := call(pairs, ALL))
    pairs.add_clause([-1])
    with pytest.raises(SolverStateError, match="changed"):
        next(listing)


@either_call
def test_closing_between_results_ends_a_listing(call, pairs):
    next(listing := call(pairs, ALL))
    pairs.close()
    with pytest.raises(SolverStateError, match="closed"):
        next(listing)


@either_call
def test_the_assumptions_declare_their_variables(call, pairs):
    assert [*call(pairs, [1, 2, 9])] and pairs.variables == 9


@either_call
def test_a_sealed_proof_refuses_a_new_variable(call, tmp_path):
    with Solver(PAIRS, proof=tmp_path / "proof") as solver:
        solver.seal()
        with pytest.raises(SolverStateError, match="variable 7 is new"):
            next(call(solver, [1, 2, 7]))


@either_call
@any_jobs
@pytest.mark.parametrize("seconds", [0, 0.05])
def test_a_time_limit_raises(call, seconds, jobs):
    solver = hard_unless_switched(jobs=jobs)
    with pytest.raises(EnumerationStopped):
        next(call(solver, [-SWITCH], time_limit=seconds))
    assert solver.solve([SWITCH])


@either_call
@pytest.mark.parametrize("proved", [False, True])
@pytest.mark.parametrize("error", [EnumerationStopped, KeyboardInterrupt])
def test_an_interrupt_leaves_the_solver_usable(call, error, proved, tmp_path):
    with hard_unless_switched(proof=tmp_path / "proof" if proved else None) as solver:
        stop = solver.interrupt if error is EnumerationStopped else _thread.interrupt_main
        thread = once_searching(solver, stop)
        with pytest.raises(error):
            next(call(solver, [-SWITCH]))
        thread.join()
        assert solver.solve([SWITCH])


@either_call
def test_an_interrupt_between_results_stops_the_listing(call, pairs):
    next(listing := call(pairs, ALL))
    pairs.interrupt()
    with pytest.raises(EnumerationStopped) as stop:
        next(listing)
    assert stop.value.count == 1


@either_call
def test_an_interrupt_that_another_call_has_used_up_does_not(call):
    solver = Solver(PAIRS)
    first = next(listing := call(solver, ALL))
    solver.minimize({1: -1, 2: -1}, on_model=lambda *_: solver.interrupt())
    assert sorted([first, *listing]) == OF_PAIRS[call]


@either_call
@pytest.mark.parametrize("proof_format", PROOF_FORMATS)
def test_a_proof_still_checks(call, proof_format, tmp_path):
    clauses, placed = pigeonhole(4), [*range(21, 26)]
    clauses[:5] = [[*places, -x] for places, x in zip(clauses, placed, strict=False)]
    units = [[x] for x in placed]
    expected = {CORES: [placed], CORRECTIONS: units}[call]
    if "lrat" in proof_format:  # it takes no later clause
        clauses, units, expected = clauses + units, [], {CORES: [[]], CORRECTIONS: []}[call]
    with Solver(clauses, proof=tmp_path / "proof", proof_format=proof_format, **OFTEN) as solver:
        assert sorted(call(solver, placed)) == expected
        solver.add_clauses(units)
        assert not solver.solve()
    check_proof(clauses + units, (tmp_path / "proof").read_bytes(), proof_format)


def test_a_call_without_wishes_still_grants_many(monkeypatch):
    monkeypatch.setattr(wishes, "_CONFLICTS_WITH_WISHES", 0)
    solver = Solver([[1, 2]], lucky=False)
    assert next(solver.minimal_corrections(range(-500, 0))) in ([-1], [-2])
    assert solver.stats["solves"] < 10


def test_corrections_keep_the_trail_of_the_assumptions_that_they_do_not_touch():
    solver = Solver([[-x, -x - 1] for x in range(1, 17, 2)])
    assert len([*solver.minimal_corrections(range(1, 1001))]) == 256
    assert solver.stats["decisions"] < 20_000
