"""`backbone`, against truth tables."""

import _thread
from random import Random

import pytest

from chronosat import EnumerationStopped, Propagator, Solver, SolverStateError
from chronosat.explaining import wishes
from chronosat.options import PROOF_FORMATS, STRATEGIES
from fuzz.judge import check_proof

from ..formulas import circuit, lopsided_pigeonhole, pigeonhole, random_3sat, random_clause
from ..optimization.test_minimize import NotBoth, any_jobs
from ..oracles import all_models, satisfies
from ..scenarios import OFTEN
from ..test_solver import once_searching

SETTINGS = [
    *({"strategy": name, "chrono_levels": 0} for name in STRATEGIES),
    {"jobs": 2, "share_interval": 1},
    {"preset": "plain"},
    {"short_call": 1, "expansion": 0},
    OFTEN,
]
every_setting = pytest.mark.parametrize("options", SETTINGS, ids=lambda each: str(each)[:40])
SWITCH = 1000


@pytest.fixture(params=[1, 200], ids=["short wishes", "long wishes"])
def any_patience(request, monkeypatch):
    monkeypatch.setattr(wishes, "_CONFLICTS_WITH_WISHES", request.param)


def mixed_problem(rng, options):
    """A solver with all kinds of constraints, partly in a scope, and its models."""
    clauses = random_3sat(rng, 10, 2.2)
    solver = Solver(clauses[::2], check_invariants=True, **options)
    solver.add_at_least(range(1, 11), 4)
    solver.push()
    solver.add_clauses(clauses[1::2])
    solver.add_xor([3, 4, 5])
    models = [m for m in all_models(clauses, 10) if sum(x > 0 for x in m) >= 4]
    models = [m for m in models if m[2] * m[3] * m[4] > 0]
    if "jobs" not in options and rng.random() < 0.5:
        solver.connect(NotBoth(), [1, 2])
        models = [m for m in models if satisfies(m, [[-1, -2]])]
    return solver, models


def hard_unless_switched(**options):
    return Solver([[*clause, SWITCH] for clause in lopsided_pigeonhole(13)], **options)


@every_setting
@pytest.mark.usefixtures("any_patience")
def test_it_is_what_all_models_share(options):
    for rng in map(Random, range(4)):
        solver, models = mixed_problem(rng, options)
        for size in (0, 1, 2, 3, 4):
            assumptions, over = random_clause(rng, 10, size), rng.sample(range(1, 11), 5)
            allowed = [set(m) for m in models if set(assumptions) <= set(m)]
            shared = sorted(set.intersection(*allowed), key=abs) if allowed else None
            assert solver.backbone(assumptions=assumptions) == shared
            part = shared and [literal for literal in shared if abs(literal) in over]
            assert solver.backbone(over, assumptions) == part
        assert sorted(solver.models()) == models


@pytest.mark.parametrize(
    ("clauses", "over", "assumptions", "expected"),
    [
        ([], None, [], []),
        ([[]], None, [], None),
        ([[1]], [], [], []),
        ([[1]], [], [-1], None),
        ([[1]], None, [2, -2], None),
        ([[1]], None, [-7, 5, 5], [1, 5, -7]),
        ([[1], [-3]], [9, 3, 1, 3], [], [1, -3]),
        ([[-1, -200_000_000]], None, [200_000_000], [-1, 200_000_000]),
    ],
)
def test_edge_cases(clauses, over, assumptions, expected):
    assert Solver(clauses).backbone(over, assumptions) == expected


def test_private_variables_do_not_show():
    solver = Solver()
    solver.add_linear({1: 2**70, 2: 2**70 + 1, 3: 5}, at_least=2**71 + 1)
    assert solver.backbone() == [1, 2]


@pytest.mark.parametrize("arguments", [{"over": [-1]}, {"assumptions": [0]}, {"time_limit": -1}])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(ValueError):
        Solver([[1]]).backbone(**arguments)


def test_a_closed_solver_refuses():
    solver = Solver([[1]])
    solver.close()
    with pytest.raises(SolverStateError, match="closed"):
        solver.backbone()


def test_the_phases_stay():
    solver = Solver([[1, 2, 3], [4]])
    solver.set_phases([-1, 2, -3])
    assert solver.backbone() == [4]
    twin = solver.copy()  # the solver itself would keep its last trail
    assert twin.solve() and twin.model() == [-1, 2, -3, 4]


@any_jobs
@pytest.mark.parametrize("seconds", [0, 0.05])
def test_a_time_limit_raises(seconds, jobs):
    solver = hard_unless_switched(jobs=jobs)
    with pytest.raises(EnumerationStopped):
        solver.backbone(time_limit=seconds)
    assert solver.backbone([1, 14, SWITCH], [1, 14]) == [1, 14, SWITCH]


@pytest.mark.parametrize("error", [EnumerationStopped, KeyboardInterrupt])
def test_an_interrupt_leaves_the_solver_usable(error):
    solver = hard_unless_switched()
    stop = solver.interrupt if error is EnumerationStopped else _thread.interrupt_main
    thread = once_searching(solver, stop)
    with pytest.raises(error):
        solver.backbone()
    thread.join()
    assert solver.backbone([SWITCH], [1, 14]) == [SWITCH]


def test_a_callback_may_not_ask_for_it():
    class Meddler(Propagator):
        def check(self, model):
            with pytest.raises(SolverStateError, match="busy"):
                solver.backbone()
            return []

    solver = Solver([[1, 2], [1, -2]])
    solver.connect(Meddler(), [1])
    assert solver.backbone() == [1]


@pytest.mark.parametrize("proof_format", [each for each in PROOF_FORMATS if "lrat" not in each])
def test_a_proof_still_checks(tmp_path, proof_format):
    """LRAT takes no clause after a solve."""
    clauses = [[*clause, 21] for clause in pigeonhole(4)]
    clauses += [[-21, 22, 23]]
    with Solver(clauses, proof=tmp_path / "proof", proof_format=proof_format, **OFTEN) as solver:
        assert solver.backbone() == [21]
        solver.add_clauses(late := [[-22], [-23]])
        assert solver.backbone() is None
    check_proof(clauses + late, (tmp_path / "proof").read_bytes(), proof_format)


@pytest.mark.parametrize("call", ["backbone", "minimal_core"])
def test_variables_are_still_eliminated_afterwards(call):
    def eliminated(explains):
        selectors = range(301, 341)
        clauses = circuit(Random(1), 10, 200)
        clauses += [[-x, x + 100, -x - 101] for x in selectors] + [[-301, -401], [-340, 441]]
        solver = Solver(clauses)
        assert not solver.solve(selectors)
        if explains:
            getattr(solver, call)()
        hard = [[x + 500 if x > 0 else x - 500 for x in c] for c in lopsided_pigeonhole(10)]
        solver.add_clauses(hard)
        solver.solve(conflict_limit=8000)
        return solver.stats["eliminated_variables"]

    assert eliminated(True) >= 0.8 * eliminated(False) > 100


def test_a_call_without_wishes_still_rules_out_many_candidates(monkeypatch):
    monkeypatch.setattr(wishes, "_CONFLICTS_WITH_WISHES", 0)
    solver = Solver([[x, x + 1, x + 2] for x in range(1, 600, 3)])
    assert solver.backbone() == []
    assert solver.stats["solves"] < 10
