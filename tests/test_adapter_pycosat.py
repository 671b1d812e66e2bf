"""The pycosat adapter beside pycosat."""

import random

import pycosat
import pytest
from pysat.examples.genhard import PHP

from chronosat.adapters import pycosat as adapter

both = pytest.mark.parametrize("module", [adapter, pycosat], ids=["adapter", "pycosat"])


@pytest.mark.parametrize("seed", range(20))
def test_the_same_models(seed):
    rng = random.Random(seed)
    clauses = [[rng.randint(1, 7) * rng.choice((1, -1)) for _ in "abc"] for _ in range(2 * seed)]
    variables = rng.choice((-1, 3, 9))
    models = sorted(pycosat.itersolve(clauses, variables))
    assert sorted(adapter.itersolve(clauses, variables)) == models
    assert sorted(adapter.itersolve(clauses, variables, prop_limit=10**9)) == models
    assert adapter.solve(clauses, vars=variables) in (models or ["UNSAT"])


@both
def test_corner_cases(module):
    assert module.solve([]) == module.solve("") == [] and list(module.itersolve([])) == [[]]
    assert module.solve([[]]) == "UNSAT" and list(module.itersolve([[]])) == []
    assert module.solve(iter(clause) for clause in [(True,), (-1, -2)]) == [1, -2]
    assert module.solve([[1]], prop_limit=-1) == [1]


@both
def test_the_limit_on_propagations(module):
    assert module.solve(PHP(8).clauses, prop_limit=100) == "UNKNOWN"
    assert module.solve(PHP(3).clauses, prop_limit=10**6) == "UNSAT"
    assert 0 < len(list(module.itersolve([], vars=12, prop_limit=200))) < 2**12


@both
@pytest.mark.parametrize("function", ["solve", "itersolve"])
@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([[1, 0]],), ValueError, "^non-zero integer expected$"),
        (([[False]],), ValueError, "^non-zero integer expected$"),
        (([[1.0]],), TypeError, "^integer expected$"),
        (("a",), TypeError, "^integer expected$"),
        (([1, 0],), TypeError, "not iterable"),
        ((None,), TypeError, "not iterable"),
        (([[2**70]],), OverflowError, "too large"),
        (([[1]], None), TypeError, "integer"),
        (([[1]], 1, "a"), TypeError, "integer"),
        (([[1]], 1, 0, 1.5), TypeError, "float"),
    ],
)
def test_errors_come_with_the_call(module, function, arguments, error, message):
    with pytest.raises(error, match=message):
        getattr(module, function)(*arguments)


def test_verbose_prints_comment_lines(capsys):
    assert adapter.solve([[1]], verbose=1) == [1]
    assert capsys.readouterr().out.startswith("c conflicts: 0\n")
