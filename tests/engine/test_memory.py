"""Running out of memory, and not using more than is due. Each runs in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

needs_plain_linux = pytest.mark.skipif(
    sys.platform != "linux" or bool({"ASAN_OPTIONS", "CHRONOSAT_EMULATOR"} & {*os.environ}),
    reason="reads /proc, and a sanitizer or an emulator has its own ideas about memory",
)


def run(scenario):
    command = [sys.executable, "-m", "tests.scenarios", scenario]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.skipif(
    (3, 12) <= sys.version_info < (3, 14),
    reason="this CPython itself crashes if it cannot allocate a function",
)
@pytest.mark.parametrize(
    "place", ["a_search", "incremental_use", "explanations", "proofs", "readers"]
)
def test_each_allocation_may_fail(place):
    pytest.importorskip("_testcapi", reason="this Python lacks the module that fails allocations")
    run(f"allocations_in_{place}")


@needs_plain_linux
@pytest.mark.parametrize(
    "scenario",
    [
        "an_address_space_cap",
        "one_huge_variable",
        "a_header_that_promises_much",
        "many_solvers",
        "many_solves",
    ],
)
def test_memory_use(scenario):
    run(scenario)
