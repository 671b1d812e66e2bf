"""A slice of the kinds of fuzzing for symmetry, constraints, whole problems and counting."""

from collections import Counter
from itertools import islice

import pytest

from chronosat import Dnnf, Solver
from fuzz.constrained import Constrained
from fuzz.counting import Counting
from fuzz.explanations import EXPLAINED, OF_EXPLANATIONS
from fuzz.judge import WrongAnswer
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
                *EXPLAINED,
                *OF_EXPLANATIONS,
                "calls_between_results",
                "outdated_listings",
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


def test_a_slice_of_counting_passes_and_reaches_its_subject():
    totals = Counter()
    for number in range(45):
        totals.update(Counting().run(0, number))
    assert [name for name in Counting.must_fire if not totals[name]] == []


@pytest.mark.parametrize(
    ("owner", "method", "spoil"),
    [
        (Solver, "count_models", lambda count: count + 1),
        (Solver, "weighted_count", lambda count: count * 2),
        (Dnnf, "marginals", lambda counts: dict.fromkeys(counts, 0)),
        (Dnnf, "sample", lambda models: [[-x for x in model] for model in models]),
    ],
)
def test_a_wrong_count_is_noticed(monkeypatch, owner, method, spoil):
    honest = getattr(owner, method)
    monkeypatch.setattr(owner, method, lambda *given, **named: spoil(honest(*given, **named)))
    with pytest.raises(WrongAnswer):
        for number in range(1, 20):
            Counting().run(0, number)


@pytest.mark.parametrize(
    ("method", "spoil"),
    [
        ("backbone", lambda literals: literals and literals[1:]),
        ("minimal_cores", lambda cores: islice(cores, 1, None)),
        ("minimal_corrections", lambda corrections: islice(corrections, 1, None)),
        ("minimal_corrections", lambda corrections: (each[1:] for each in corrections)),
    ],
)
def test_a_wrong_explanation_is_noticed(monkeypatch, method, spoil):
    honest = getattr(Solver, method)
    monkeypatch.setattr(Solver, method, lambda *given: spoil(honest(*given)))
    with pytest.raises(WrongAnswer):
        for number in range(20):
            Whole().run(0, number)
