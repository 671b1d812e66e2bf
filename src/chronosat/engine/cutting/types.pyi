"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Keys, Level, Vector, Weight

@dataclass
class CuttingVectors:
    weights: Keys
    listed: Vector
    variables: Vector
    resolved: Vector

@dataclass
class Cutting:
    v: CuttingVectors
    degree: Weight
    total: Weight
    level: Level
    position: cython.uint
    false_below: Weight
    false_at_level: Weight
    reason_terms: Count
    turns: Count
    first_conflict: Count
    new_terms: Count
    reductions: Count
    active: cython.bint
    due: Count
    start: Count
    analyses: Count
    counting: Count
    terms: Count

CuttingPointer: TypeAlias = Cutting
