"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass

import cython

from ..base.types import Count, Keys, Vector

@dataclass
class Proof:
    enabled: cython.bint
    binary: cython.bint
    buffer: cython.pointer[cython.uchar]
    size: cython.size_t
    capacity: cython.size_t
    lrat: cython.bint
    id_words: cython.uint
    input_clauses: Count
    input_closed: cython.bint
    sealed: cython.bint
    last_id: Count
    current_id: Count
    unit_ids: cython.pointer[Count]
    hints: Keys
    cited: Vector
    supposed: cython.pointer[cython.uchar]
    suppositions: Vector
    stack: Vector
