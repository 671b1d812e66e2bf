"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass

import cython

from ..base.types import Count, Value

@dataclass
class Phases:
    saved: cython.pointer[Value]
    preferred: cython.pointer[Value]
    target: cython.pointer[Value]
    best: cython.pointer[Value]
    stashed: cython.pointer[Value]
    target_size: cython.uint
    best_size: cython.uint
    rephase_conflicts: Count
