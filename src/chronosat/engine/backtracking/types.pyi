"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass

import cython

from ..base.types import ClauseRef, Vector

@dataclass
class Lazy:
    reasons: cython.pointer[ClauseRef]
    units: Vector

@dataclass
class Stale:
    entries: cython.uint
    first: cython.uint
