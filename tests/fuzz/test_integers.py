"""A slice of the kind of fuzzing for CPMpy models."""

from collections import Counter

import pytest
from cpmpy.expressions import globalconstraints, globalfunctions

from chronosat.adapters.cpmpy import CPM_chronosat
from fuzz.expressions import CONSTRAINTS, FUNCTIONS
from fuzz.integers import Integers
from fuzz.judge import WrongAnswer


def test_a_slice_passes_and_reaches_its_subject():
    totals = Counter()
    for number in range(120):
        totals.update(Integers().run(0, number))
    assert [name for name in Integers.must_fire if not totals[name]] == []


def test_every_global_is_drawn():
    bases = globalconstraints.GlobalConstraint, globalfunctions.GlobalFunction
    kinds = [kind for base in bases for kind in base.__subclasses__()]
    names = {kind.__name__ for kind in kinds if kind.__module__.startswith("cpmpy.expressions")}
    assert names <= {*CONSTRAINTS, *FUNCTIONS}


def test_a_lost_constraint_is_noticed(monkeypatch):
    honest = CPM_chronosat.transform
    monkeypatch.setattr(CPM_chronosat, "transform", lambda *given: honest(*given)[1:])
    with pytest.raises(WrongAnswer):
        for number in range(20):
            Integers().run(0, number)
