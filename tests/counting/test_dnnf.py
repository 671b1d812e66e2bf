"""`Dnnf`, against brute force, and on records that are written out here."""

import copy
import os
import pickle
import random
import signal
import subprocess
import sys
from array import array
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest

from chronosat import Dnnf, Solver
from chronosat.formats import d4
from tests.counting.d4_reader import count_d4
from tests.formulas import random_clause
from tests.oracles import all_models

# Two components, a unit, and the free variable 8.
CLAUSES = [[1, 2, 3], [-1, -2], [-3, 4], [5, 6], [-7]]
STORED = Path(__file__).with_name("dnnf_format_1.pickle")  # of CLAUSES, over 8 variables


def compiled(clauses, variables, over=None):
    solver = Solver(clauses)
    solver.declare_variables(variables)
    return solver.compile(over=over)


def words(*records):
    flat = array("I")
    for alternative, factors, children in records:
        flat.extend([alternative, len(factors), len(children), *factors, *children])
    return flat.tobytes()


def projected(clauses, variables, over):
    return sorted({tuple(model[v - 1] for v in over) for model in all_models(clauses, variables)})


def agreeing(models, assumptions):
    return [model for model in models if set(assumptions) <= set(model)]


def check_answers(dnnf, models, assumptions):
    models = agreeing(models, assumptions)
    assert dnnf.count(assumptions) == len(models)
    assert dnnf.marginals(assumptions) == {v: sum(v in m for m in models) for v in dnnf.variables}
    if models:
        assert {*map(tuple, dnnf.sample(10, assumptions, seed=0))} <= {*map(tuple, models)}


def chain(depth):
    """The parity of all variables is even, with two decisions at each depth."""
    records = [(0, [1], []), (0, [0], [])]
    even, odd = 1, 2
    for true in range(3, 3 * depth, 3):
        size = len(records)
        records += [(0, [true], [odd]), (size + 1, [true + 1], [even])]
        records += [(0, [true], [even]), (size + 3, [true + 1], [odd])]
        even, odd = size + 2, size + 4
    return Dnnf(range(1, depth + 1), words(*records, (0, [], [even])))


@pytest.mark.parametrize("seed", range(60))
def test_answers_and_saved_files_agree_with_brute_force(seed, tmp_path):
    rng = random.Random(seed)
    size = rng.randint(3, 10)
    sizes = rng.choices([1, 2, 3], [1, 6, 6], k=rng.randint(1, 2 * size))
    clauses = [random_clause(rng, size, length) for length in sizes]
    over = rng.sample(range(1, size + 1), rng.randint(1, size) if seed % 2 else size)
    dnnf, models = compiled(clauses, size, over), projected(clauses, size, over)
    assert dnnf.variables == tuple(over)
    dnnf.save(path := tmp_path / "saved.nnf")
    assert count_d4(path, over) == len(models)
    assumptions = []
    for _ in range(15):  # clicks, some of which are taken back, repeated or contradicted
        assumptions = [literal for literal in assumptions if rng.random() < 0.7]
        assumptions += [rng.choice(over) * rng.choice((1, -1)) for _ in range(rng.randint(0, 2))]
        check_answers(dnnf, models, assumptions)
        if len({*map(abs, assumptions)}) == len({*assumptions}):
            assert count_d4(path, over, assumptions) == dnnf.count(assumptions)


def test_it_is_independent_of_the_solver():
    solver = Solver([*CLAUSES, [8, -8]])
    dnnf = solver.compile()
    solver.add_clause([-1])
    assert solver.compile().count() == dnnf.count([-1])
    solver.close()
    del solver
    check_answers(dnnf, all_models(CLAUSES, 8), [1])


def test_a_chain_of_implications(tmp_path):
    size = 500
    dnnf = compiled([[-v, v + 1] for v in range(1, size)], size)
    assert dnnf.marginals([-9]) == {v: max(v - 9, 0) for v in dnnf.variables}
    dnnf.save(path := tmp_path / "saved.nnf")
    assert count_d4(path, dnnf.variables) == dnnf.count() == size + 1


def test_the_marginals_of_one_question_do_not_leak_into_the_next():
    dnnf = compiled(CLAUSES, 8)
    for assumptions in [1], [5], [], [8], [-5, -1], [3, -3], [7], []:
        check_answers(dnnf, all_models(CLAUSES, 8), assumptions)


@pytest.mark.parametrize(
    ("over", "assumptions"),
    [(range(1, 9), []), (range(1, 9), [4, -8]), ([6, 3, 1, 4], []), ([6, 3, 1, 4, 5], [-1])],
)
def test_samples_are_uniform(over, assumptions):
    models = agreeing(projected(CLAUSES, 8, over), assumptions)
    samples = compiled(CLAUSES, 8, list(over)).sample(500 * len(models), assumptions, seed=1)
    seen = Counter(map(tuple, samples))
    assert sorted(seen) == models
    freedom = len(models) - 1
    assert sum((n - 500) ** 2 / 500 for n in seen.values()) < freedom + 5 * (2 * freedom) ** 0.5


@pytest.mark.parametrize("rare_is_alternative", [True, False])
def test_a_branch_that_is_rarer_than_one_byte_can_tell_gets_its_share(rare_is_alternative):
    rare, common = [0, *range(3, 33, 3)], [1, *range(5, 33, 3)]
    first, second = (rare, common) if rare_is_alternative else (common, rare)
    dnnf = Dnnf(range(1, 12), words((0, first, []), (1, second, [])))
    assert dnnf.count() == 1025
    assert 60 < sum(model[0] > 0 for model in dnnf.sample(102_500, seed=2)) < 140


def test_the_seed_decides_the_samples():
    dnnf = compiled([[1, 2]], 2)
    assert dnnf.sample(99, seed=3) == dnnf.sample(99, seed=3) != dnnf.sample(99, seed=4)
    assert dnnf.sample(99) != dnnf.sample(99)
    assert dnnf.sample(0) == []


def test_no_model_and_no_variable(tmp_path):
    path = tmp_path / "saved.nnf"
    none = compiled([[1], [-1]], 2)
    assert (none.count(), none.count([2]), none.marginals()) == (0, 0, {1: 0, 2: 0})
    with pytest.raises(ValueError, match="no model to sample: the formula has none"):
        none.sample(1)
    none.save(path)
    assert path.read_text() == "o 1 0\nf 2 0\n1 2 0\n"
    one = compiled([[1, 2]], 2, [])
    assert (one.count(), one.marginals(), one.sample(2)) == (1, {}, [[], []])
    one.save(path)
    assert count_d4(path, []) == 1


def test_arguments_are_checked():
    dnnf = compiled(CLAUSES, 8, [1, 2, 7])
    assert dnnf.count(iter([1])) == dnnf.count({1}) == dnnf.count(array("i", [1, 1])) == 1
    for call in dnnf.count, dnnf.marginals, lambda assumptions: dnnf.sample(1, assumptions):
        for wrong in 1, [1.0], [True], "1", None:
            with pytest.raises(TypeError):
                call(wrong)
        with pytest.raises(ValueError, match="0 is not a literal"):
            call([0])
        with pytest.raises(ValueError, match=r"cannot assume -3: .* variable 3"):
            call([1, -1, -3])
    with pytest.raises(ValueError, match="none agrees with the assumptions"):
        dnnf.sample(1, [7])
    with pytest.raises(ValueError, match="count must be 0 or more"):
        dnnf.sample(-1)
    with pytest.raises(TypeError, match="seed must be an integer"):
        dnnf.sample(1, seed="a")


def test_a_deep_form(tmp_path):
    dnnf = chain(5000)
    assert repr(dnnf) == "<Dnnf variables=5000 models=at least 2**4999>"
    assert dnnf.marginals([1]) == dict.fromkeys(dnnf.variables, 2**4997) | {1: 2**4998}
    assert all(sum(x > 0 for x in model) % 2 == 0 for model in dnnf.sample(5, seed=0))
    depth = 100_000
    records = [(0, [3 * index], [index] if index else []) for index in range(depth)]
    dnnf = Dnnf(range(1, depth + 1), words(*records))
    assert dnnf.sample(1, [1]) == [list(dnnf.marginals([1]))]
    dnnf.save(tmp_path / "deep.nnf")


def test_a_wide_form():
    """Each pair of variables has a clause."""
    pairs, records = 2000, []
    for true in range(0, 6 * pairs, 6):
        records += [(0, [true, true + 5], []), (len(records) + 1, [true + 1, true + 3], [])]
    dnnf = Dnnf(range(1, 2 * pairs + 1), words(*records, (0, [], range(2, 2 * pairs + 1, 2))))
    total = dnnf.count([-1])
    assert total == 3 ** (pairs - 1)
    assert dnnf.marginals([-1]) == dict.fromkeys(dnnf.variables, total // 3 * 2) | {1: 0, 2: total}


def test_unreachable_and_empty_records_are_dropped():
    empty = [(0, [], []), *((0, [], [number, number]) for number in range(1, 99))]
    dnnf = Dnnf([7], words(*empty, (0, [0, 0], []), (0, [2], [99])))
    assert pickle.dumps(dnnf) == pickle.dumps(Dnnf([7], words((0, [2], []))))


@pytest.mark.parametrize(
    ("records", "fault"),
    [
        (words((0, [0, 3], []))[:-1], "cut short"),
        (array("I", [0, 2**32 - 1, 1]).tobytes(), "cut short"),
        (words((1, [0, 3], [])), "alternative is no earlier"),
        (words((0, [0, 3], [1])), "child is no earlier"),
        (words((0, [0, 6], [])), "names no variable"),
        (words((0, [0, 3], []), (1, [0, 4], [])), "not decided"),
        (words((0, [0], []), (1, [1, 4], [])), "differ in their variables"),
        (words((0, [0], []), (1, [1], []), (0, [], [1, 2])), "another use"),
        (words((0, [0], []), (0, [], [1]), (1, [1], []), (0, [], [2, 3])), "another use"),
        (words((0, [0, 3], []), (0, [], [1, 1])), "a variable twice"),
        (words((0, [0, 1], [])), "each variable once"),
    ],
)
def test_damaged_records_are_refused(records, fault):
    with pytest.raises(ValueError, match=f"damaged: .*{fault}"):
        Dnnf([1, 2], records)


def test_records_with_any_word_changed_are_refused_or_consistent():
    intact = array("I", chain(4)._circuit.records)
    for place in range(len(intact)):
        for word in *range(13), 2**32 - 1:
            changed, dnnf = intact[:], None
            changed[place] = word
            with suppress(ValueError):
                dnnf = Dnnf([1, 2, 3, 4], changed.tobytes())
            if dnnf:
                check_answers(dnnf, [m for m in all_models([], 4) if dnnf.count(m)], [])


def test_pickles_and_copies():
    dnnf = compiled(CLAUSES, 8)
    loaded = pickle.loads(pickle.dumps(dnnf))
    assert loaded.sample(9, seed=5) == dnnf.sample(9, seed=5)
    for twin in loaded, pickle.loads(STORED.read_bytes()), copy.copy(dnnf), copy.deepcopy(dnnf):
        assert repr(twin) == "<Dnnf variables=8 models=42>"
        check_answers(twin, all_models(CLAUSES, 8), [-2])


def test_damaged_and_later_pickles_are_refused():
    state = compiled(CLAUSES, 8).__getstate__()
    damages = {"records": state["records"][4:]}, {"records": None}, {"variables": [*range(2, 10)]}
    for damaged in *(state | damage for damage in damages), {"format": 1}, [1]:
        with pytest.raises(ValueError, match="damaged"):
            Dnnf.__new__(Dnnf).__setstate__(damaged)
    with pytest.raises(ValueError, match="stored in format 2"):
        Dnnf.__new__(Dnnf).__setstate__(state | {"format": 2})


def test_threads_may_share_it():
    dnnf, models = compiled(CLAUSES, 8), all_models(CLAUSES, 8)
    questions = [random_clause(random.Random(seed), 8, seed % 4) for seed in range(400)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda assumptions: check_answers(dnnf, models, assumptions), questions))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
def test_ctrl_c_ends_a_call_and_does_no_harm():
    dnnf = chain(3000)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
            dnnf.sample(20_000, [1])
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    assert dnnf.marginals([1])[2] == 2**2997


def test_a_failed_save_keeps_the_old_file(tmp_path, monkeypatch):
    def lines(*_):
        yield "o 1 0\n"
        raise OSError(28, "No space left on device")

    (path := tmp_path / "saved.nnf").write_text("old")
    monkeypatch.setattr(d4, "_lines", lines)
    with pytest.raises(OSError, match=r"No space left.*saved\.nnf"):
        chain(2).save(path)
    assert (os.listdir(tmp_path), path.read_text()) == (["saved.nnf"], "old")


def test_where_it_saves(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"saved\.nnf"):
        chain(2).save(tmp_path / "missing" / "saved.nnf")
    (formula := tmp_path / "formula.cnf").write_text("p cnf 1 1\n1 0\n")
    with pytest.raises(ValueError, match="holds a CNF formula"):
        chain(2).save(formula)


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")
def test_it_saves_through_a_link(tmp_path):
    (link := tmp_path / "link").symlink_to(target := tmp_path / "target")
    chain(3).save(str(link))
    assert link.is_symlink() and count_d4(target, [1, 2, 3]) == 4


def test_importing_it_loads_neither_its_passes_nor_its_writer():
    code = "import sys, chronosat; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"chronosat.counting._circuit", "chronosat.formats.d4"}.isdisjoint(loaded)
