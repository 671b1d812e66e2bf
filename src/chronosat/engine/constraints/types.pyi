"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Keys, Lit, Vector, Weight

@dataclass
class Draft:
    literals: Vector
    weights: Keys
    scratch: Vector
    clauses: Vector
    scope: Lit

@dataclass
class Given:
    words: Vector
    weights: Keys
    first_native: cython.uint

@dataclass
class Radix:
    base: cython.uint
    digits: cython.uint
    bound: Weight
    guard: Lit

@dataclass
class Table:
    literals: Vector
    weights: Keys
    owners: Vector
    starts: Vector
    degrees: Keys
    firsts: Vector
    occurrences: Vector
    variables: cython.uint
    hard: cython.uint
    is_true: Vector
    states: Vector

TablePointer: TypeAlias = Table

@dataclass
class Costs:
    literals: Vector
    weights: Keys
    kinds: Vector

CostsPointer: TypeAlias = Costs
