"""Work that may crash a process or needs one to itself: `python -m tests.scenarios NAME`."""

import gzip
import io
import pickle
import sys
from array import array
from collections import Counter
from itertools import count
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from chronosat import Propagator, Result, Solver, SolverStateError
from chronosat.checking.verdicts import check_model, check_proof
from chronosat.formats.dimacs import read_dimacs, read_icnf
from chronosat.options import OPTIONS

from .formulas import circuit, lopsided_pigeonhole, miter, pigeonhole, random_3sat
from .oracles import dimacs, satisfies

OFTEN = {name: 2 for name in OPTIONS if name.endswith("_interval")}


def fail_each_allocation(prepare, work, check_afterwards=lambda subject: "nothing to check"):
    """Python's allocations count too. The run ends once many in a row are past the work's end."""
    import _testcapi

    outcomes, untouched = Counter(), 0
    expected = work(prepare())
    for number in count():
        subject = prepare()
        _testcapi.set_nomemory(number, number + 1)
        try:
            result = work(subject)
        except MemoryError:
            result = MemoryError
        except SystemError as error:
            # CPython 3.10 forgets its MemoryError if it cannot allocate a hot function's cache.
            if sys.version_info >= (3, 11) or "_PyEval_EvalFrameDefault" not in str(error):
                raise
            result = MemoryError
        finally:
            _testcapi.remove_mem_hooks()
        if result is MemoryError:
            outcomes[check_afterwards(subject)] += 1
            untouched = 0
        else:
            assert result == expected, number
            if (untouched := untouched + 1) == 30:
                return outcomes


def works_or_says_so(solver, clauses, satisfiable):
    """A failure may have come before any of the clauses was added."""
    try:
        solver.add_clauses(clauses)
        assert bool(solver.solve()) == satisfiable
    except SolverStateError as error:
        assert "unusable" in str(error)
        solver.close()
        return "unusable"
    assert not satisfiable or satisfies(solver.model(), clauses)
    return "works"


def allocations_in_a_search():
    rng = Random(1)
    for clauses, strategy in [(lopsided_pigeonhole(6), "lscb"), (miter(rng, 8, 30), "escb")]:
        outcomes = fail_each_allocation(
            lambda strategy=strategy: Solver(strategy=strategy, chrono_levels=0, **OFTEN),
            lambda solver, clauses=clauses: (solver.add_clauses(clauses), solver.solve()),
            lambda solver, clauses=clauses: works_or_says_so(solver, clauses, False),
        )
        assert outcomes["works"] > 0 and outcomes["unusable"] > 100, outcomes


def allocations_in_incremental_use():
    class Implies(Propagator):
        def propagate(self, assigned, unassigned):
            return [2] if 1 in assigned else []

        def explain(self, literal):
            return [2, -1]

    rng = Random(2)
    clauses = circuit(rng, 8, 20) + random_3sat(rng, 12, 1.5) + [[-1, 2]]

    def work(solver):
        for clause in clauses:
            solver.add_clause(clause)
        solver.set_phases([3, -4])
        answers = [solver.solve([1, -2]), sorted(solver.core()), solver.solve(constraint=[5, 6])]
        answers += [len(solver.model()), solver.count_models(range(1, 9)), solver.implied([1, -2])]
        answers += [sorted(solver.models([9, 10])), solver.copy().solve()]
        solver.connect(Implies(), [1])
        return [*answers, solver.solve([1])]

    outcomes = fail_each_allocation(
        lambda: Solver(**OFTEN), work, lambda solver: works_or_says_so(solver, clauses, True)
    )
    assert outcomes["works"] > 0 and outcomes["unusable"] > 0, outcomes


def drained(results):
    """CPython loses a `StopIteration` if it then fails to make this frame's object."""
    sys._getframe()
    return sorted(results)


def allocations_in_explanations():
    clauses = [[1, 2], [1, -2], [-3, -4], [-4, -5, 6], [-4, -5, -6]]
    calls = (
        lambda solver: solver.backbone(None, [4]),
        lambda solver: drained(solver.minimal_cores([3, 4, 5])),
        lambda solver: drained(solver.minimal_corrections([3, 4, 5])),
    )
    for work in calls:
        outcomes = fail_each_allocation(
            lambda: Solver(clauses), work, lambda solver: works_or_says_so(solver, clauses, True)
        )
        assert outcomes["works"] > 0 and outcomes["unusable"] > 0, outcomes


def allocations_in_proofs():
    text = dimacs(pigeonhole(3)).encode()
    formula = read_dimacs(io.BytesIO(text))
    with TemporaryDirectory() as folder:
        for proof_format in ("drat", "lrat-text"):
            path = Path(folder, proof_format)
            options = {"proof": path, "proof_format": proof_format, **OFTEN}
            assert fail_each_allocation(
                lambda options=options: Solver(formula.literals, **options),
                lambda solver: (solver.solve(), solver.close()),
            )
            proof = path.read_bytes()
            assert check_proof(formula, io.BytesIO(proof)).objection is None
            assert fail_each_allocation(
                lambda proof=proof: io.BytesIO(proof), lambda file: check_proof(formula, file)
            )


def allocations_in_readers():
    text = b"p inccnf\n1 2 0\na -1 0\n"
    formula, _ = read_icnf(io.BytesIO(text))
    assert fail_each_allocation(lambda: io.BytesIO(text), read_icnf)
    assert fail_each_allocation(lambda: io.BytesIO(gzip.compress(b"1 -2 0\n")), read_dimacs)
    assert fail_each_allocation(
        lambda: io.BytesIO(b"v 1 -2 0\n"), lambda file: check_model(formula, file)
    )


def mebibytes(field):
    (line,) = (each for each in Path("/proc/self/status").read_text().splitlines() if field in each)
    return int(line.split()[1]) / 1024


def an_address_space_cap():
    import resource  # Windows lacks it

    hard_limit = resource.getrlimit(resource.RLIMIT_AS)[1]
    for room in (3, 20, 60):
        solver = Solver()
        resource.setrlimit(resource.RLIMIT_AS, (int(mebibytes("VmSize") + room) << 20, hard_limit))
        try:
            for first in count(1, 1000):
                solver.add_clauses([[v, v + 1, v + 2] for v in range(first, first + 1000)])
        except MemoryError:
            resource.setrlimit(resource.RLIMIT_AS, (hard_limit, hard_limit))
        works_or_says_so(solver, [[1, 2, 3]], True)
        solver.close()
        assert Solver(pigeonhole(4)).solve() is Result.UNSAT


def one_huge_variable():
    solver = Solver()
    solver.add_clause([200_000_000])
    assert solver.solve()
    assert solver.value(200_000_000) and not solver.value(-200_000_000)
    assert solver.sparse_model() == [200_000_000]
    assert pickle.loads(pickle.dumps(solver)).solve([-200_000_000]) is Result.UNSAT
    assert mebibytes("VmHWM") < 300


def a_header_that_promises_much():
    formula = read_dimacs(io.BytesIO(b"p cnf 200000000 9000000000\n1 0\n"), relaxed=True)
    assert formula.literals == array("i", [1, 0])
    assert mebibytes("VmHWM") < 300


def growth(step, times):
    for number in range(times // 10):
        step(number)
    before = mebibytes("VmRSS")
    for number in range(times):
        step(number)
    return mebibytes("VmRSS") - before


def many_solvers():
    clauses = pigeonhole(2)
    assert growth(lambda _: Solver(clauses).solve(), 100_000) < 1


def many_solves():
    solver = Solver(random_3sat(Random(3), 40, 3))

    def step(number):
        first, second = number % 40 + 1, number // 40 % 40 + 1
        return solver.model() if solver.solve([first, -second]) else solver.core()

    assert growth(step, 1_000_000) < 1


if __name__ == "__main__":
    globals()[sys.argv[1]]()
