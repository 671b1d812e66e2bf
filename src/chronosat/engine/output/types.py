"""The state of the proof."""

import cython

if not cython.compiled:
    from ..base.types import Count, Keys, Vector

# proof.py
Proof = cython.struct(
    enabled=cython.bint,
    binary=cython.bint,
    buffer=cython.pointer[cython.uchar],
    size=cython.size_t,
    capacity=cython.size_t,
    # The rest serves LRAT.
    lrat=cython.bint,
    id_words=cython.uint,
    input_clauses=Count,
    input_closed=cython.bint,
    sealed=cython.bint,  # no variable may follow either
    last_id=Count,
    current_id=Count,
    unit_ids=cython.pointer[Count],  # by literal
    hints=Keys,
    cited=Vector,
    supposed=cython.pointer[cython.uchar],  # by literal: false for the checker at this hint
    suppositions=Vector,
    stack=Vector,
)
