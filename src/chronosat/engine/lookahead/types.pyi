"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Lit, Vector, Weight

@dataclass
class Demand:
    weight: Weight
    left: Weight
    start: cython.uint
    size: cython.uint

DemandPointer: TypeAlias = Demand

@dataclass
class Residue:
    cost: Weight
    first: cython.uint
    first_literal: cython.uint
    assigned: cython.uint
    branch: Lit

ResiduePointer: TypeAlias = Residue

@dataclass
class LookaheadVectors:
    literals: Vector
    trail: Vector
    active: Vector
    occurrences: Vector
    core: Vector
    is_true: Vector
    starts: Vector
    ends: Vector
    units: Vector
    reasons: Vector
    marks: Vector
    variables: Vector
    solution: Vector

@dataclass
class Lookahead:
    stage: cython.uint
    revision: Count
    keeps_all: cython.bint
    dominated: cython.bint
    has_hard_pairs: cython.bint
    cutoff: Weight
    typical: Weight
    estimate: Weight
    explored: cython.double
    demands: cython.pointer[Demand]
    demand_count: cython.uint
    demand_capacity: cython.uint
    residues: cython.pointer[Residue]
    depth: cython.uint
    v: LookaheadVectors

LookaheadPointer: TypeAlias = Lookahead
