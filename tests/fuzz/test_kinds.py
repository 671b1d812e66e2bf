"""A slice of the kinds of fuzzing for symmetry, native constraints and whole problems."""

from collections import Counter

import pytest

from fuzz.constrained import Constrained
from fuzz.linear import LinearPrograms
from fuzz.mixed import Mixed
from fuzz.programs import Programs
from fuzz.symmetric import Symmetric
from fuzz.threaded import Threaded
from fuzz.whole import Whole


@pytest.mark.parametrize(
    ("kind", "counters"),
    [
        (Symmetric(), Symmetric.counters),
        (Constrained(), ("linear_implications", "gauss_implications", "cores", "listed_models")),
        (Constrained(), ("products", "wide_constraints", "private_variables")),
        (
            Whole(),
            (
                "optima",
                "minimal_cores",
                "pops",
                "partial_models",
                "simplified_clauses",
                "idle_variables",
                "totalizer_bounds",
                "resumed_calls",
                "hinted_models",
                "ordered_optima",
            ),
        ),
        (LinearPrograms(), ("simplex_pivots", "closed_nodes", "branching_solutions")),
        (Programs(), Programs.must_fire),
        (Mixed(), Mixed.must_fire),
        (Threaded(), ("helper_starts", "helper_models", "imported_clauses", "cores", "pops")),
    ],
    ids=["symmetric", "constrained", "lowered", "whole", "linear", "programs", "mixed", "threaded"],
)
def test_a_slice_passes_and_reaches_its_subject(kind, counters):
    totals = Counter()
    for number in range(160 if kind.name == "mixed" else 100):  # its cuts are rare
        totals.update(kind.run(0, number))
    assert [name for name in counters if not totals[name]] == []
