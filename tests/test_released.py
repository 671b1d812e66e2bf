"""What release 0.1.0 offered still works."""

import pickle
import subprocess
import sys
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import pytest

from chronosat import Solver

from .oracles import all_models

NAMES_IN_PARALLEL = {
    "cluster": "CUBE_CONFLICTS ClusterAnswer ClusterError ClusterProgress solve_on_cluster",
    "connection": "CONNECT_SECONDS check_installations connect",
    "conquer": "COUNTED Conqueror CubeTime Part Problem Report",
    "cubes": "Cube Ledger share_of",
    "dispatch": "Dispatcher dispatching",
    "errors": "ClusterError",
    "job": "CubeJob Job find_job take_turn",
    "lookahead": "Splitter",
    "occurrences": "Occurrences",
    "portfolio": "MakeEngine Portfolio",
    "race": "NO_LIMIT Question Race SharedFile UNKNOWN ask",
    "support": "check_cluster_options",
}
NEED_DASK = {"cluster", "connection", "dispatch", "job"}


@pytest.mark.parametrize("module", NAMES_IN_PARALLEL)
def test_every_name_in_parallel_can_be_imported(module):
    if module in NEED_DASK:
        pytest.importorskip("distributed")
    found = vars(import_module(f"chronosat.parallel.{module}"))
    assert set(NAMES_IN_PARALLEL[module].split()) <= set(found)


def test_the_old_paths_need_dask_no_more_than_they_did():
    modules = ", ".join(f"chronosat.parallel.{m}" for m in NAMES_IN_PARALLEL.keys() - NEED_DASK)
    program = f"import sys, {modules}; print('distributed' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


def test_a_pickle_that_the_release_wrote_opens():
    """It holds [[1, 2], [-1]], five variables, and the phases [3, -4, 5]."""
    solver = pickle.loads(Path(__file__).with_name("format_1.pickle").read_bytes())
    assert type(solver) is Solver
    assert solver.__getstate__()["options"] == {"strategy": "rscb", "jobs": 2, "seed": 7}
    assert solver.solve() and solver.model() == [-1, 2, 3, -4, 5]
    assert not solver.solve([-2])


def test_a_pickle_of_format_3_opens():
    """It is of a file: h w WEIGHTS*1 ... <= 2**80, then 0.25 1 0, 0.5 2 0 and 1e-30 3 0."""
    solver = pickle.loads(Path(__file__).with_name("format_3.pickle").read_bytes())
    weights = 3**50, 2**79 + 1, 2**79 - 1
    inside = [m for m in all_models([], 3) if sum(weights[x - 1] for x in m if x > 0) <= 2**80]
    assert sorted(solver.models()) == inside and solver.stats["private_variables"] > 0
    assert solver.minimize().cost == Fraction(1, 4)


def test_a_pickle_of_format_2_opens():
    """Its objective, from a file, is 2 x1 + 3 x2 - x3 + 4 x4."""
    solver = pickle.loads(Path(__file__).with_name("format_2.pickle").read_bytes())
    state = solver.__getstate__()
    assert state["options"] == {"strategy": "escb", "seed": 7}
    assert (sorted(state["phases"]), state["priorities"]) == ([5, 6], {6: 2.5})
    outside = [
        model
        for model in all_models([[1, 2], [-5, -6]], 13)
        if model[12] < 0 or sum(x for x in model[:12] if x > 0) <= 39  # linear, only if 13
        if model[1] * model[2] * model[3] > 0  # the XOR of 2, 3 and 4
    ]
    # The open scope holds [-1], and that at least five variables are true.
    inside = [m for m in outside if m[0] < 0 and sum(x > 0 for x in m) >= 5]
    assert sorted(solver.models()) == inside
    solver.pop()
    assert sorted(solver.models()) == outside
    assert solver.minimize().cost == 1


def test_a_pickle_of_format_4_opens():
    """One of 1 and 2 is true, and [1] is soft for 2. A scope holds [-3], and [2, 3] for 5."""
    solver = pickle.loads(Path(__file__).with_name("format_4.pickle").read_bytes())
    assert solver.minimize().cost == 2 and solver.violated() == [0]
    solver.pop()
    assert solver.minimize().cost == 0 and solver.add_soft_clause([3]) == 1
