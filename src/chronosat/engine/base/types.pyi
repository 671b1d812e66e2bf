"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

Var: TypeAlias = cython.uint
Lit: TypeAlias = cython.uint
Level: TypeAlias = cython.uint
ClauseRef: TypeAlias = cython.uint
Value: TypeAlias = cython.schar
Count: TypeAlias = cython.ulonglong
Key: TypeAlias = cython.ulonglong
Done: TypeAlias = None
DONE: None

@dataclass
class Vector:
    data: cython.pointer[cython.uint]
    size: cython.uint
    capacity: cython.uint

VectorPointer: TypeAlias = Vector

@dataclass
class Keys:
    data: cython.pointer[Key]
    size: cython.uint
    capacity: cython.uint

KeysPointer: TypeAlias = Keys

@dataclass
class Packed:
    bytes: cython.pointer[cython.uchar]
    size: cython.size_t
    capacity: cython.size_t
    words: Count

PackedPointer: TypeAlias = Packed

@dataclass
class Buckets:
    starts: cython.pointer[cython.uint]

@dataclass
class ClauseHeader:
    glue: cython.uchar
    used: cython.uchar
    redundant: cython.uchar
    flags: cython.uchar
    searched: cython.uint
    size: cython.uint
    literals: cython.pointer[Lit]

Clause: TypeAlias = ClauseHeader

@dataclass
class Watch:
    blocker: Lit
    tagged: cython.uint

Block: TypeAlias = cython.pointer[Watch]

@dataclass
class WatchList:
    data: Block
    size: cython.uint
    capacity: cython.uint

WatchListPointer: TypeAlias = WatchList

@dataclass
class Pool:
    chunks: Block
    cursor: Block
    uncut: cython.size_t
    total: cython.size_t
    spare: cython.pointer[Block]

PoolPointer: TypeAlias = Pool

@dataclass
class Assignment:
    level: Level
    position: cython.uint
    reason: ClauseRef
    lazy_level: Level

AssignmentPointer: TypeAlias = Assignment

@dataclass
class Frame:
    decision: Lit
    start: cython.uint
    has_lazy_reason: cython.uchar
    lost_literal: cython.uchar
    in_clause: cython.uchar
    earliest: cython.uint
    stamp: Count

FramePointer: TypeAlias = Frame
Weight: TypeAlias = cython.longlong
Bits: TypeAlias = cython.ulonglong
Row: TypeAlias = cython.pointer[Bits]

@dataclass
class Triple:
    literals: cython.pointer[Lit]

@dataclass
class Limits:
    stop: cython.bint
    interrupted: cython.int
    conflicts: Count
    propagations: Count
    ticks: Count
    deadline: cython.double
    poll_ticks: Count
    signal_time: cython.double

@dataclass
class Account:
    spent: Count
    allowance: Count
    pause: cython.uint
    resting: cython.uint

AccountPointer: TypeAlias = Account

@dataclass
class Effort:
    words: Count
    call_conflicts: Count
    start: Count
    limit: Count
    branching_due: Count
    scoped_revision: Count
    parity_revision: Count
    walk: Account
    transfer: Account
    congruence: Account
    scoped_congruence: Account
    substitute: Account
    probe: Account
    sweep: Account
    vivify_learned: Account
    vivify_irredundant: Account
    subsume: Account
    eliminate: Account
    factor: Account
    parity: Account
    assignments: Account
    branching: Account
