"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import ClauseRef, Count, Lit, Vector

@dataclass
class Cleaning:
    ticks: Count
    units: Count
    clauses: Count

@dataclass
class Unwatched:
    pending: cython.bint
    untidy: cython.uint
    binary: cython.uint
    longer: cython.uint

@dataclass
class ClauseIndex:
    slots: Vector

@dataclass
class Gate:
    kind: cython.uchar
    state: cython.uchar
    output: Lit
    size: cython.uint

GatePointer: TypeAlias = Gate

@dataclass
class Half:
    condition: Lit
    output: Lit
    value: Lit

@dataclass
class ClosureSpace:
    gates: Vector
    counts: Vector
    halves: Vector
    parents: Vector
    links: Vector
    readers: Vector
    weights: Vector
    buckets: Vector
    nodes: Vector
    agenda: Vector
    form: Vector
    other_form: Vector

@dataclass
class EnvironmentSpace:
    inside: Vector
    variables: Vector
    lemmas: Vector
    identifiers: Vector

@dataclass
class Branch:
    condition: Lit
    value: Lit
    sets: ClauseRef
    clears: ClauseRef

@dataclass
class ParitySpace:
    xors: Vector
    depths: Vector
    parents: Vector
    counts: Vector
    members: Vector

@dataclass
class Patterns:
    seen: cython.pointer[cython.uchar]
