"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass

import cython

from ..base.types import ClauseRef, Lit, Vector

@dataclass
class ClassSpace:
    numbers: Vector
    leaders: Vector
    links: Vector
    path: Vector
    pending: Vector
    bounds: Vector
    found: Vector
    contradictory: Vector

@dataclass
class SweepSpace:
    agenda: Vector
    loaded: Vector
    classes: Vector
    refined: Vector
    links: Vector

@dataclass
class Match:
    factor: Lit
    rest: cython.uint
    clause: ClauseRef

@dataclass
class FactorSpace:
    agenda: Vector
    matches: Vector
    depths: Vector
    counts: Vector
    factors: Vector
