"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import ClauseRef, Count, Keys, Lit, Vector, Weight

BY_USER: int
BY_LINEAR: int
BY_ROW: int
XOR_HEADER: int

@dataclass
class Term:
    weight: Weight
    lit: Lit
    counted: cython.uint

@dataclass
class Linear:
    slack: Weight
    heaviest: Weight
    terms: cython.pointer[Term]
    size: cython.uint
    counted: cython.uint
    examined: cython.uint
    queued: cython.uchar
    disordered: cython.uchar
    guarded: cython.uchar
    learned: cython.uchar
    scope: Lit
    spare: Weight
    patience: cython.longlong

LinearPointer: TypeAlias = Linear

@dataclass
class Matrix:
    bits: Keys
    rows: cython.uint
    width: cython.uint
    variables: Vector
    pivots: Vector

MatrixPointer: TypeAlias = Matrix

@dataclass
class System:
    matrix: Matrix
    unassigned: Keys
    true_columns: Keys
    watches: Vector
    settled: Vector
    intact: cython.uint
    queued: cython.bint
    ticks: Count
    consequences: Count

SystemPointer: TypeAlias = System

@dataclass
class Member:
    terms: cython.pointer[Vector]
    system: cython.uint
    column: cython.uint
    in_xor: cython.uchar
    cause: cython.uchar
    source: cython.uint
    place: cython.uint
    scope: Lit
    slot: cython.uint

MemberPointer: TypeAlias = Member

@dataclass
class Constraints:
    members: cython.pointer[Member]
    member_count: cython.uint
    member_capacity: cython.uint
    linears: cython.pointer[Linear]
    linear_count: cython.uint
    linear_capacity: cython.uint
    terms: Count
    systems: cython.pointer[System]
    system_count: cython.uint
    xors: Vector
    xors_in_systems: cython.uint
    xors_may_wait: cython.bint
    systems_ticks: Count
    counted: Vector
    linear_agenda: Vector
    system_agenda: Vector
    conflict: ClauseRef
    violated: cython.uint
    encoding_wanted: cython.bint
    encoding_ticks: Count

@dataclass
class UserPropagator:
    connected: cython.bint
    propagates: cython.bint
    explains: cython.bint
    checks: cython.bint
    decides: cython.bint
    has_spoken: cython.bint
    calling: cython.bint
    owes_call: cython.bint
    reports: Vector
    assigned: Vector
    unassigned: Vector
    implied: Vector
    clauses: Vector
    explanation: Vector
