"""The memory of each simplification while it runs."""

import cython

if not cython.compiled:
    from ..base.types import ClauseRef, Lit, Vector

ClassSpace = cython.struct(
    numbers=Vector,  # by literal
    leaders=Vector,  # by literal
    links=Vector,  # by literal: the clause by which its leader implies it
    path=Vector,  # pairs of a literal and its next watch
    pending=Vector,
    bounds=Vector,
    found=Vector,
    contradictory=Vector,
)
SweepSpace = cython.struct(
    agenda=Vector, loaded=Vector, classes=Vector, refined=Vector, links=Vector
)
# `clause` is `factor` and the rest that has this number.
Match = cython.struct(factor=Lit, rest=cython.uint, clause=ClauseRef)
FactorSpace = cython.struct(
    agenda=Vector,
    matches=Vector,
    depths=Vector,  # by rest
    counts=Vector,  # by literal
    factors=Vector,
)
