"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Account, Count, Keys, Row, Vector

@dataclass
class Masks:
    revision: Count
    usable: cython.bint
    literal_words: cython.size_t
    clause_words: cython.size_t
    width: cython.size_t
    effects: Keys
    parts: Keys
    starts: Vector
    rows: Keys
    depth: cython.uint
    model: Row
    work: cython.uint

MasksPointer: TypeAlias = Masks

@dataclass
class Turn:
    bitwise: cython.bint
    scale: Count
    start: Count
    end: Count
    models: Count
    last_rate: cython.double

@dataclass
class Cursor:
    path: Vector
    projection: Vector
    places: Vector
    shown: Keys
    changes: Vector
    exhausted: cython.bint
    open_literals: Vector
    spells_out: cython.bint
    open_start: cython.uint
    open_end: cython.uint
    open_revision: Count
    scanned: cython.uint
    scan_conflicts: Count
    insists: cython.bint
    shrinking: Account
    needed: Vector
    turn: Turn
    masks: Masks

CursorPointer: TypeAlias = Cursor
