"""Every technique beside every feature: it fires, or `switched_off` says why it cannot."""

from contextlib import suppress
from itertools import combinations
from random import Random

import pytest

from chronosat import Propagator, Result, Solver
from chronosat.cli.main import main
from chronosat.features import FEATURES, REFUSALS, TECHNIQUES
from chronosat.options import OPTIONS, PRESETS

from .formulas import circuit, miter, pigeonhole, random_3sat, random_clause

FAR = 5001  # the features use variables from here on, which no problem mentions
EAGER = {"simplify_interval": 10, "rephase_interval": 10, "mode": "stable"}


def clauses(formula):
    return lambda solver: solver.add_clauses(formula)


def bins(solver, items=13, room=3):
    """One item more than there is room for."""
    count = (items - 1) // room
    rows = [range(count * item + 1, count * item + count + 1) for item in range(items)]
    solver.add_clauses(map(list, rows))
    for column in zip(*rows, strict=True):
        solver.add_at_most(column, room)


def odd_cycles(solver):
    """Each needs three of its five variables, but two and a half in the relaxation."""
    for first in range(1, 41, 5):
        solver.add_clauses([first + at, first + (at + 1) % 5] for at in range(5))
    solver.add_at_most(range(1, 41), 23)


def soft_clauses(solver):
    rng = Random(1)
    for _ in range(230):
        solver.add_soft_clause(random_clause(rng, 24, 2), rng.randint(1, 9))


def xors_and_clauses(solver):
    rng = Random(1)
    for _ in range(8):
        solver.add_xor(random_clause(rng, 60, 12))
    solver.add_clauses(random_3sat(rng, 60, 4.6))


def tseitin(size, seed=1):
    """On a random graph of degree four, with an odd charge."""
    rng, formula = Random(seed), []
    ends = [[] for _ in range(size)]
    for first in (1, size + 1):
        cycle = rng.sample(range(size), size)
        for edge in range(size):
            ends[cycle[edge]].append(first + edge)
            ends[cycle[edge - 1]].append(first + edge)
    for vertex, edges in enumerate(ends):
        for count in range(vertex != 0, 5, 2):
            for negated in combinations(edges, count):
                formula.append([-x if x in negated else x for x in edges])
    return formula


HARD = random_3sat(Random(1), 130, 4.7)
MITER = miter(Random(1), 16, 60)
FAILING = [[-201, 202], [-201, 203], [-202, -203, 204], [-202, -203, -204], [201, 1, 2]]
GATES = [[x + 200 if x > 0 else x - 200 for x in c] for c in circuit(Random(2), 10, 60)]
MAJORITY = [[-301, a, b] for a, b in combinations((1, 2, 3), 2)]
MAJORITY += [[-x for x in c] for c in MAJORITY] + [
    [301, 4, 5],
    [301, 6, 7],
    [-301, 8, 9],
    [-301, 10, 11],
]
LOOSE = random_3sat(Random(1), 23, 3)
ALONE = {**EAGER, "preset": "plain"}
NO_CUTTING = {**ALONE, "expansion": 0, "cutting_planes": False}  # they would refute `bins` first
# By technique: a problem on which it fires, and the options that make it do so soon.
PROBLEMS = {
    "lucky": (clauses([[1, -2], [2, -3], [3, -1]]), {}),
    "rephase": (clauses(HARD), EAGER),
    "walk": (clauses(HARD), EAGER),
    "transfer": (clauses(HARD), EAGER),
    "target_phases": (clauses(HARD), EAGER),
    "bump_reasons": (clauses(HARD), EAGER),
    "shrink": (clauses(HARD), EAGER),
    "subsume": (clauses([*HARD, [*HARD[0], 200]]), ALONE),
    "eliminate": (clauses(HARD + GATES), ALONE),
    "gates": (clauses(HARD + GATES), {**ALONE, "eliminate": True}),
    "definitions": (clauses(HARD + MAJORITY), {**ALONE, "eliminate": True, "gates": True}),
    "substitute": (clauses([*HARD, [1, -200], [-1, 200], [200, 2, 3]]), ALONE),
    "vivify": (clauses(HARD), ALONE),
    "probe": (clauses(HARD + FAILING), ALONE),
    "congruence": (clauses(MITER), ALONE),
    "sweep": (clauses(MITER), ALONE),
    "parity": (clauses(tseitin(10)), ALONE),
    "factor": (clauses(pigeonhole(7)), ALONE),
    "compact": (
        clauses([*HARD, *([v] for v in range(200, 400))]),
        {**ALONE, "eliminate": True, "branch_and_bound": False},
    ),
    "symmetry": (clauses(pigeonhole(6)), ALONE),
    "gauss": (xors_and_clauses, {}),
    "encode": (bins, {**NO_CUTTING, "encode_interval": 1, "branch_and_bound": False}),
    "branch_and_bound": (bins, NO_CUTTING),
    "cuts": (odd_cycles, {**ALONE, "cutting_planes": False, "short_call": 1}),
    "cutting_planes": (bins, {**ALONE, "expansion": 0, "encode": False}),
    "lookahead": (soft_clauses, {}),
    "neighbourhoods": (soft_clauses, {"lookahead": False, "branch_and_bound": False}),
    "components": (clauses(LOOSE), {"listing": False}),
    "decomposition": (clauses(LOOSE), {"listing": False}),
    "support": (clauses([*LOOSE, [-24, 1], [-24, 2], [24, -1, -2]]), {"listing": False}),
    "bitsets": (clauses(random_3sat(Random(1), 24, 2.5)), {"listing_interval": 1}),
}


class Demand(Propagator):
    def check(self, model):
        return [] if FAR in model else [[FAR]]


def leave_lemmas(solver):
    solver.connect(Demand(), [FAR])
    solver.count_models([FAR])
    solver.disconnect()


def open_a_scope(solver):
    with solver.scope():
        solver.add_clause([-1])
    solver.push()


def steer(solver):
    solver.set_phases([FAR])
    solver.set_priorities({FAR + 1: 1})


# By feature: the options, what is done before the problem is added, and the features it implies.
SETTINGS = {
    "drat": ({"proof_format": "drat"}, None, ()),
    "lrat": ({"proof_format": "lrat"}, None, ()),
    "dsr": ({"proof_format": "dsr-text"}, None, ()),
    "open_proof": ({"proof_format": "dsr-text"}, None, ("dsr",)),
    "incremental_proof": ({"proof_format": "dsr-text"}, None, ("dsr", "assumptions")),
    "constraints": ({}, lambda solver: solver.add_at_most(range(FAR, FAR + 80), 30), ()),
    "xors": ({}, lambda solver: solver.add_xor(range(FAR, FAR + 20)), ()),
    "scopes": ({}, open_a_scope, ()),
    "assumptions": ({}, None, ()),
    "steering": ({}, steer, ()),
    "propagator": ({}, lambda solver: solver.connect(Demand(), [FAR]), ()),
    "lemmas": ({}, leave_lemmas, ()),
    "objective": ({}, None, ()),
    "listing": ({}, None, ()),
    "implied": ({}, lambda solver: solver.implied([FAR]), ()),
    "trace": ({}, lambda solver: solver._engine.observe(lambda *event: None, []), ()),
    "script": ({}, lambda solver: solver._engine.observe(None, [FAR] * 2), ()),
    "threads": ({"jobs": 2, "share_interval": 10**6}, None, ()),
    "counting": ({}, None, ("listing",)),
}


def test_every_row_of_the_table_has_a_case():
    assert PROBLEMS.keys() == TECHNIQUES.keys()
    assert SETTINGS.keys() == FEATURES.keys()


def test_every_technique_has_a_row():
    switches = {name for name in PRESETS["paper"] if OPTIONS[name].default is True}
    assert switches - {"tiers"} <= TECHNIQUES.keys()  # that one only ranks clauses


def run(solver, present, soft=False):
    assumptions = [FAR] * ("assumptions" in present)
    over = range(1, 4 if soft else 25)
    if "counting" in present:
        solver.count_models(over, assumptions)
    elif "listing" in present:
        list(solver.models(over, assumptions, partial=True))
    if soft or ("objective" in present and "listing" not in present):
        solver.minimize(None if soft else {FAR: 1}, assumptions)
    elif "listing" not in present:
        solver.solve(assumptions)


@pytest.mark.parametrize("feature", FEATURES)
@pytest.mark.parametrize("name", TECHNIQUES)
def test_a_technique_fires_or_is_reported(name, feature, tmp_path):
    technique, (add_problem, tuning) = TECHNIQUES[name], PROBLEMS[name]
    options, prepare, implied = SETTINGS[feature]
    present = {feature, *implied, technique.needs}
    present |= {"listing"} if "counting" in present else set()
    proof = {"proof": tmp_path / "proof"} if "proof_format" in options else {}
    solver = Solver(**{"lucky": False, **tuning, **options, **proof, name: True})
    if any(present.issuperset(pair) for pair in REFUSALS):
        with pytest.raises(ValueError, match="cannot justify"):
            add_problem(solver)
        return
    outside = feature == "scopes" and not technique.sees_into_scopes
    for step in (add_problem, prepare) if outside else (prepare, add_problem):
        step and step(solver)
    if proof:
        solver.declare_variables(FAR)
        feature == "open_proof" or solver.seal()
    before = solver.stats[technique.counter]
    run(solver, present, technique.needs == "objective")
    is_off = not present.isdisjoint(technique.obstacles)
    assert (solver.stats[technique.counter] == before) == is_off
    assert (name in solver.switched_off) == is_off


@pytest.mark.parametrize(("first", "second"), REFUSALS)
def test_a_refusal_names_its_cause(first, second, tmp_path):
    options = SETTINGS[first][0] | SETTINGS[second][0]
    proof = {"proof": tmp_path / "proof"} if "proof_format" in options else {}
    with pytest.raises(ValueError, match=REFUSALS[first, second]):
        solver = Solver(**options, **proof)
        (SETTINGS[second][1] or (lambda solver: run(solver, {second})))(solver)


def test_switched_off_is_of_the_last_call_and_omits_what_the_user_turned_off(tmp_path):
    solver = Solver(HARD, proof=tmp_path / "proof", parity=False)
    assert solver.switched_off == {}
    solver.seal()
    solver.solve()
    assert solver.switched_off == {"symmetry": "a DRAT proof cannot justify it"}
    with pytest.raises(TypeError):
        solver.switched_off["parity"] = "it is read-only"
    plain = Solver([[1, 2]])
    plain.count_models()
    assert "symmetry" in plain.switched_off
    plain.solve()
    assert plain.switched_off == {}


def test_the_command_says_each_entry_once(tmp_path, capsys):
    (path := tmp_path / "queries.icnf").write_text("p inccnf\n1 2 0\na 1 0\na 2 0\n")
    with suppress(SystemExit):
        main([str(path), str(tmp_path / "proof"), "--proof-format", "dsr-text"])
    said = [line.split()[1] for line in capsys.readouterr().out.splitlines() if "left out" in line]
    assert said == ["parity", "factor", "symmetry"]


def knapsack(solver):
    rng = Random(1)
    weights = {v: rng.randint(1000, 9000) for v in range(1, 61)}
    solver.add_linear(weights, at_most=sum(weights.values()) // 2)
    return solver.minimize({v: -w - rng.randint(0, 900) for v, w in weights.items()}).optimal


def refutes(add_problem):
    return lambda solver: add_problem(solver) or solver.solve(conflict_limit=20_000) is Result.UNSAT


@pytest.mark.parametrize("feature", ["constraints", "xors", "scopes", "steering", "implied"])
@pytest.mark.parametrize(
    "problem",
    [
        knapsack,
        refutes(lambda solver: bins(solver, 61, 5)),
        refutes(clauses(pigeonhole(14))),
        refutes(clauses(tseitin(200))),
        refutes(clauses(miter(Random(1), 100, 3000))),
    ],
    ids=["knapsack", "bins", "pigeons", "parity", "miter"],
)
def test_a_problem_that_needs_one_technique_stays_easy(problem, feature):
    solver = Solver()
    SETTINGS[feature][1](solver)
    assert problem(solver)
    assert solver.stats["ticks"] < 30_000_000


@pytest.mark.parametrize(
    "add_problem",
    [lambda solver: bins(solver, 61, 5), clauses(pigeonhole(14)), clauses(tseitin(400))],
    ids=["bins", "pigeons", "parity"],
)
def test_each_scope_finds_the_solver_as_strong_as_the_first(add_problem):
    solver = Solver()
    for _ in range(4):
        with solver.scope():
            assert refutes(add_problem)(solver)
        assert solver.solve()
    assert refutes(add_problem)(solver)


def test_equal_gates_are_merged_only_for_as_long_as_their_scopes_last():
    formula = miter(Random(1), 100, 3000)
    solver = Solver(formula[:5000])
    for part in (formula[5000:15000], formula[15000:]):
        solver.push()
        solver.add_clauses(part)
    assert solver.solve(conflict_limit=20_000) is Result.UNSAT
    assert solver.stats["scoped_congruences"] > 1000
    solver.pop()
    assert solver.solve([3100, -6100]) and solver.solve([-3100, 6100])


def test_the_hundredth_scope_is_refuted_as_soon_as_the_first():
    solver = Solver()
    for _ in range(100):
        with solver.scope():
            solver.add_clauses(tseitin(60))
            assert solver.solve(conflict_limit=100) is Result.UNSAT


def test_short_calls_make_no_matrix_of_a_scopes_short_xors():
    solver, rng = Solver(), Random(1)
    solver.push()
    for _ in range(100):
        solver.add_xor(random_clause(rng, 300, 3))
    assert solver.solve() and solver.stats["gauss_pivots"] == 0
    solver.add_clauses(random_3sat(rng, 300, 2.6))
    solver.solve(conflict_limit=2000)
    assert solver.stats["gauss_pivots"] > 0
