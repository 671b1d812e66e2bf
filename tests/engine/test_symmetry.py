"""Fixing by symmetry decides hard formulas, and no call sees the models that it removes."""

import pickle
from itertools import combinations, count, product
from random import Random

import pytest

from chronosat import Propagator, Result, Solver
from chronosat.options import STRATEGIES

from ..formulas import lopsided_pigeonhole, pigeonhole, random_3sat
from ..oracles import peer_solves, satisfies

EAGER = {"simplify_interval": 1, "lucky": False}


def shuffled(clauses):
    """With other names and signs, and in another order."""
    rng, highest = Random(1), max(abs(literal) for clause in clauses for literal in clause)
    names = {}
    for variable, name in enumerate(rng.sample(range(1, highest + 1), highest), 1):
        names[variable] = name * rng.choice((-1, 1))
        names[-variable] = -names[variable]
    renamed = [rng.sample([names[x] for x in clause], len(clause)) for clause in clauses]
    return rng.sample(renamed, len(renamed))


def matrix(names, rows, columns):
    return [[next(names) for _ in range(columns)] for _ in range(rows)]


def one_to_one(rows):
    """Each row has a true cell, and no column has two."""
    columns = zip(*rows, strict=True)
    return rows + [[-a, -b] for column in columns for a, b in combinations(column, 2)]


def clique_colouring(vertices, size, colours):
    """Some graph has a clique of this size, and a colouring."""
    names = count(1)
    members, paints = matrix(names, size, vertices), matrix(names, vertices, colours)
    clauses = one_to_one(members) + paints
    for u, v in combinations(range(vertices), 2):
        edge = next(names)
        clauses += [[edge, -a[u], -b[v]] for a, b in product(members, repeat=2) if a != b]
        clauses += [[-edge, -a, -b] for a, b in zip(paints[u], paints[v], strict=True)]
    return clauses


def relativised_pigeonhole(pigeons, perches, holes):
    """Each pigeon has a perch of its own, and each perch in use a hole of its own."""
    names = count(1)
    rests, flights = matrix(names, pigeons, perches), matrix(names, perches, holes)
    (used,) = matrix(names, 1, perches)
    clauses = one_to_one(rests) + [[-row[p], used[p]] for row in rests for p in range(perches)]
    clauses += [[-used[p], *flights[p]] for p in range(perches)]
    for (p, q), hole in product(combinations(range(perches), 2), range(holes)):
        clauses.append([-used[p], -used[q], -flights[p][hole], -flights[q][hole]])
    return clauses


@pytest.mark.parametrize(
    "clauses",
    [pigeonhole(20), clique_colouring(12, 7, 6), relativised_pigeonhole(9, 14, 8)],
    ids=["pigeonhole", "clique colouring", "relativised pigeonhole"],
)
def test_a_shuffled_formula_falls_only_with_symmetry(clauses):
    solver, blind = Solver(shuffled(clauses)), Solver(shuffled(clauses), symmetry=False)
    assert solver.solve(conflict_limit=2000) is Result.UNSAT
    assert blind.solve(conflict_limit=2000) is Result.UNKNOWN
    for name in ("symmetries", "conjugated_symmetries", "symmetry_steps"):
        assert solver.stats[name] > blind.stats[name] == 0
    assert solver.core() == []


def test_a_literal_that_a_symmetry_negates_is_fixed():
    clauses = random_3sat(Random(2), 30, 2)
    solver = Solver(clauses + [[-x for x in clause] for clause in clauses], **EAGER)
    assert solver.solve()
    assert solver.stats["negation_steps"] == 1
    assert solver.solve([-literal for literal in solver.model()])


def test_no_symmetry_is_found_where_there_is_none():
    solver = Solver(lopsided_pigeonhole(9))
    assert solver.solve(conflict_limit=1000) is Result.UNKNOWN
    assert solver.stats["symmetries"] == solver.stats["symmetry_steps"] == 0


def test_an_easy_call_does_not_look_for_symmetry():
    solver = Solver(one_to_one(matrix(count(1), 5, 5)), lucky=False)
    assert solver.solve()
    assert solver.stats["symmetries"] == 0


@pytest.mark.parametrize("variable", [1, 17, 156])
def test_a_steered_variable_of_the_formula_is_held_still_and_the_rest_falls(variable):
    solver = Solver(pigeonhole(12))
    solver.set_phases([-variable])
    assert solver.solve(conflict_limit=5000) is Result.UNSAT


def test_steered_variables_keep_their_best_values():
    for cell in CELLS:
        solver, other = Solver(PERMUTATIONS, **EAGER), (cell + 4) % 16 + 1
        solver.set_phases([cell, -other])
        solver.set_priorities({cell: 2, other: 1})
        assert solver.solve() and solver.value(cell) and not solver.value(other)
        assert solver.stats["symmetry_steps"] > 0


def test_a_core_has_the_assumptions_that_fixing_relied_on_and_no_pure_one():
    clauses, selectors = pigeonhole(12), [*range(201, 214)]
    for selector, clause in zip(selectors, clauses, strict=False):
        clause.append(-selector)
    solver = Solver(clauses)
    assert solver.solve([*selectors, 300], conflict_limit=1000) is Result.UNSAT
    assert sorted(solver.core()) == sorted(solver.minimal_core()) == selectors
    assert all(solver.solve([x for x in selectors if x != absent]) for absent in selectors)


def test_a_refutation_under_an_unrelated_assumption_lasts():
    solver = Solver(pigeonhole(12))
    assert solver.solve([300], conflict_limit=300) is Result.UNSAT
    assert solver.core() == [] and solver.solve(conflict_limit=1) is Result.UNSAT


@pytest.mark.parametrize("weights", [[1], [2, 3]], ids=["counting", "linear"])
def test_sums_are_part_of_the_graph(weights):
    """Each hole has room for two of the lightest pigeons, and for no three."""
    rows = matrix(count(1), 25, 12)
    heavy = [weights[number % len(weights)] for number in range(25)]
    solver = Solver(rows, branch_and_bound=False, cutting_planes=False, expansion=0)
    for column in zip(*rows, strict=True):
        solver.add_linear(zip(column, heavy, strict=True), at_most=3 * min(weights) - 1)
    answer = solver.solve(conflict_limit=3000)
    assert answer is not Result.SAT and solver.stats["symmetry_steps"] > 0
    assert answer is Result.UNSAT or len(weights) > 1


def test_xors_are_part_of_the_graph():
    rows = matrix(count(1), 13, 12)
    solver = Solver(one_to_one(rows))
    for row in rows:
        solver.add_xor(row)
    assert solver.solve(conflict_limit=2000) is Result.UNSAT


def test_symmetry_proves_an_optimum():
    """Fourteen pigeons choose among sixteen holes, and each hole in use costs."""
    rows, used = matrix(count(1), 14, 16), range(301, 317)
    clauses = one_to_one(rows) + [[-x, y] for row in rows for x, y in zip(row, used, strict=True)]
    solver = Solver(clauses, branch_and_bound=False)
    best = solver.minimize(dict.fromkeys(used, 2**70))
    assert (best.cost, best.optimal) == (14 * 2**70, True)
    assert solver.stats["symmetry_refutations"] > 0 and solver.stats["conflicts"] < 100_000


@pytest.mark.parametrize("base", [5, 2**70])
def test_costs_that_differ_break_the_symmetry(base):
    for cell in CELLS:
        solver = Solver(PERMUTATIONS, **EAGER)
        best = solver.minimize({x: base - (x == cell) for x in CELLS})
        assert best.cost == 4 * base - 1 and solver.value(cell)


def test_a_fruitless_look_leaves_the_search_as_it_would_be():
    solver, blind = (Solver(lopsided_pigeonhole(7), symmetry=each) for each in (True, False))
    assert not solver.solve() and not blind.solve()
    assert solver.stats["propagations"] == blind.stats["propagations"]
    assert blind.stats["ticks"] < solver.stats["ticks"] < 1.1 * blind.stats["ticks"]


def test_a_stream_of_symmetric_questions_pays_a_small_share():
    """Each call has some hundred conflicts on a random part, beside a large symmetric one."""
    rng, ticks = Random(1), []
    rows = matrix(count(1001), 20, 20)
    streams = [random_3sat(rng, 150, 4.0) + one_to_one(rows), random_3sat(rng, 150, 3)]
    for symmetry in (True, False):
        solver = Solver(streams[0], symmetry=symmetry)
        for assumptions in streams[1]:
            solver.solve(assumptions)
        ticks.append(solver.stats["ticks"])
    assert ticks[0] < 1.3 * ticks[1]


def test_a_stream_of_easy_symmetric_refutations_pays_no_more_than_its_search():
    """Each asks to put six pigeons into five of the many holes."""
    rows, ticks = matrix(count(101), 24, 24), []
    clauses = one_to_one(rows)
    for number, row in enumerate(rows, 1):
        clauses[number - 1] = [*row, -number]
    for symmetry in (True, False):
        solver, rng = Solver(clauses, symmetry=symmetry), Random(1)
        for _ in range(60):
            pigeons, closed = rng.sample(range(24), 6), rng.sample(range(24), 19)
            with solver.scope():
                solver.add_clauses([-rows[p][hole]] for p in pigeons for hole in closed)
                assert not solver.solve([p + 1 for p in pigeons])
        ticks.append(solver.stats["ticks"])
    assert ticks[0] < 2 * ticks[1]


def test_the_record_of_a_long_stream_stays_able_to_show_symmetry():
    solver, rng = Solver(), Random(1)
    for activation in range(1000, 4000):
        solver.add_clauses([-activation, *clause] for clause in random_3sat(rng, 10, 1))
        solver.solve([activation])
        solver.add_clause([-activation])
    solver.add_clauses(pigeonhole(14))
    assert solver.solve(conflict_limit=20_000) is Result.UNSAT


@pytest.mark.parametrize("gauss", [True, False])
def test_a_popped_constraint_does_not_return_when_fixing_is_withdrawn(gauss):
    solver = Solver([[101, 102], [-101, -102]], short_call=1, lucky=False, gauss=gauss)
    with solver.scope():
        solver.add_xor(range(1, 13), True)
        solver.add_at_most(range(1, 80), 30)
    assert solver.solve() and solver.stats["symmetry_steps"] > 0
    solver.add_clause([201, 202])
    for _ in range(40):
        solver.push()
        solver.pop()
    for _ in range(40):
        solver.push()
    solver.add_xor(range(1, 13), False)
    solver.add_at_least(range(1, 80), 40)
    solver.add_xor([20, 21, 22])
    clauses = [[x + 300 if x > 0 else x - 300 for x in c] for c in random_3sat(Random(1), 150, 4)]
    solver.add_clauses(clauses)
    assert solver.solve() and satisfies(solver.model(), clauses)


# The models are the 24 permutations of four things. Fixing leaves one.
PERMUTATIONS = one_to_one(matrix(count(1), 4, 4))
CELLS = range(1, 17)


class Forbid(Propagator):
    def __init__(self, literals):
        self.literals = literals

    def check(self, model):
        return [[-literal] for literal in self.literals if literal in model]


def core_of_a_clash(solver, cell):
    assumptions = [cell, (cell + 3) % 16 + 1]
    return solver.solve(assumptions), sorted(solver.core()), sorted(solver.minimal_core())


def after_a_clause(solver, cell):
    solver.add_clause([cell])
    return solver.solve(), solver.value(cell), solver.count_models()


def after_a_constraint(solver, cell):
    solver.add_xor([cell, *range(17, 27)])
    solver.add_at_most(range(17, 27), 0)
    return solver.solve(), solver.value(cell)


def within_a_scope(solver, cell):
    with solver.scope():
        solver.add_clause([cell])
        inside = solver.solve()
    return inside, solver.count_models()


def with_a_phase(solver, cell):
    solver.set_phases([cell])
    solver.set_priorities({cell: 1})
    return solver.solve(), solver.value(cell)


def beside_a_propagator(solver, cell):
    solver.connect(Forbid([-cell]), [cell])
    return solver.solve(), solver.value(cell)


def after_sealing(solver, cell):
    solver.seal()
    return solver.solve(), solver.solve([cell]), solver.count_models()


QUESTIONS = {
    "models": lambda solver, cell: sorted(solver.models(range(1, cell + 1))),
    "count": lambda solver, cell: solver.count_models(assumptions=[cell]),
    "assumption": lambda solver, cell: (solver.solve([cell]), solver.value(cell)),
    "clause of a call": lambda solver, cell: solver.solve(constraint=[cell]),
    "core": core_of_a_clash,
    "implied": lambda solver, cell: sorted(solver.implied([cell])),
    "clause": after_a_clause,
    "constraint": after_a_constraint,
    "scope": within_a_scope,
    "minimize": lambda solver, cell: solver.minimize({-cell: 1}).cost,
    "learned": lambda solver, _: Solver(PERMUTATIONS + solver.learned()).count_models(),
    "simplified": lambda solver, _: sorted(Solver(solver.simplified(CELLS)).models(CELLS)),
    "phase": with_a_phase,
    "copy": lambda solver, _: solver.copy().count_models(),
    "pickle": lambda solver, _: pickle.loads(pickle.dumps(solver)).count_models(),
    "propagator": beside_a_propagator,
    "seal": after_sealing,
}


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize("limit", [None, 1], ids=["answered", "stopped"])
def test_no_call_sees_the_fixing_of_an_earlier_one(question, limit):
    for cell in CELLS:
        options = {"strategy": STRATEGIES[cell % len(STRATEGIES)], **EAGER}
        if cell % 4 == 0 and question != "propagator":
            options |= {"jobs": 2, "share_interval": 1}
        solver = Solver(PERMUTATIONS, **options)
        assert solver.solve(propagation_limit=limit) is (Result.UNKNOWN if limit else Result.SAT)
        assert solver.stats["symmetry_steps"] > 0
        ask = QUESTIONS[question]
        assert ask(solver, cell) == ask(Solver(PERMUTATIONS, symmetry=False, **options), cell)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_blocking_each_model_in_turn_finds_them_all(strategy):
    solver = Solver(PERMUTATIONS, strategy=strategy, check_invariants=True, **EAGER)
    models = []
    while solver.solve():
        models.append(solver.model())
        solver.add_clause([-literal for literal in models[-1]])
    assert len(models) == 24
    assert all(satisfies(model, PERMUTATIONS) for model in models)
    assert solver.stats["symmetry_withdrawals"] > 1


def test_what_was_learned_under_fixing_is_withdrawn_with_it():
    clauses = shuffled(clique_colouring(6, 4, 4))
    solver = Solver(clauses, **EAGER)
    for variable in range(1, solver.variables + 1, 3):
        assert solver.solve() and satisfies(solver.model(), clauses)
        opposite = [-solver.model()[variable - 1]]
        assert bool(solver.solve(opposite)) == peer_solves(clauses, opposite)
    assert solver.stats["symmetry_withdrawals"] > 0


@pytest.mark.parametrize("limit", [{"conflict_limit": 7}, {"propagation_limit": 500}])
def test_a_call_that_a_limit_has_stopped_can_go_on(limit):
    solver = Solver(shuffled(pigeonhole(12)), simplify_interval=10)
    answers = [solver.solve(**limit) for _ in range(20)]
    assert answers[-1] is Result.UNSAT
    assert Result.SAT not in answers


def test_a_time_limit_may_end_fixing_anywhere():
    clauses = shuffled(one_to_one(matrix(count(1), 20, 20)))
    for step in range(12):
        solver = Solver(clauses, **EAGER)
        assert solver.solve(time_limit=1e-5 * 2**step) is not Result.UNSAT
        assert solver.solve() and satisfies(solver.model(), clauses)
        assert solver.solve([-solver.model()[step]])
