"""`make generate` writes this stub from parts.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from .types import ClauseRef, Count, Keys, Level, Lit, Pool, Value, Var, Vector

@dataclass
class Names:
    pages: cython.pointer[cython.pointer[Var]]
    page_count: cython.uint
    pool: Pool
    of_variable: cython.pointer[cython.int]
    highest: cython.int
    highest_hidden: cython.int
    highest_private: cython.int

@dataclass
class Heap:
    tree: Vector
    slots: cython.pointer[cython.uint]
    scores: cython.pointer[cython.double]
    increment: cython.double
    ranked: cython.bint

@dataclass
class Link:
    older: Var
    newer: Var
    stamp: cython.uint

@dataclass
class Queue:
    links: cython.pointer[Link]
    oldest: Var
    newest: Var
    cursor: Var
    cursor_stamp: cython.uint
    stamp: cython.uint

@dataclass
class Restarts:
    fast_glue: cython.double
    slow_glue: cython.double
    samples: Count
    last: Count
    luby_index: Count
    luby_term: Count
    agility: cython.double
    flips: Count
    undone: Count

@dataclass
class Reduction:
    conflicts: Count
    rounds: Count

@dataclass
class Cleaning:
    ticks: Count
    units: Count
    clauses: Count

@dataclass
class Rounds:
    conflicts: Count
    ticks: Count
    preprocessed: cython.bint
    sweeping_level: cython.uint
    next_probe: Lit
    growth: cython.uint

@dataclass
class Modes:
    ticks: Count
    unit: Count
    focused_glue: cython.double
    stable_glue: cython.double
    turn_glue: Count
    turn_clauses: Count

@dataclass
class Phases:
    saved: cython.pointer[Value]
    preferred: cython.pointer[Value]
    target: cython.pointer[Value]
    best: cython.pointer[Value]
    stashed: cython.pointer[Value]
    has_preferences: cython.bint
    target_size: cython.uint
    best_size: cython.uint
    rephase_conflicts: Count

@dataclass
class Lazy:
    reasons: cython.pointer[ClauseRef]
    units: Vector

@dataclass
class Stale:
    entries: cython.uint
    first: cython.uint

@dataclass
class Inbox:
    clauses: Vector
    units: Vector

@dataclass
class Extension:
    stack: Vector
    blocks: Vector
    block_of: cython.pointer[cython.uint]
    reactivated: Vector
    factored: Vector
    extended: cython.bint
    forbidden: cython.bint

@dataclass
class Unwatched:
    pending: cython.bint
    untidy: cython.uint
    binary: cython.uint
    longer: cython.uint

@dataclass
class Limits:
    stop: cython.bint
    interrupted: cython.int
    conflicts: Count
    propagations: Count
    deadline: cython.double
    poll_ticks: Count
    signal_time: cython.double

@dataclass
class Assumptions:
    literals: Vector
    stamps: cython.pointer[cython.uint]
    call: cython.uint
    levels: Level
    holding: cython.uint
    holding_level: Level
    constrained: cython.bint
    constraint: Vector
    searched: cython.uint
    has_core: cython.bint
    core: Vector

@dataclass
class Theory:
    connected: cython.bint
    propagates: cython.bint
    explains: cython.bint
    checks: cython.bint
    decides: cython.bint
    calling: cython.bint
    owes_call: cython.bint
    synced: cython.uint
    reports: Vector
    assigned: Vector
    unassigned: Vector
    implied: Vector
    clauses: Vector
    explanation: Vector

@dataclass
class Channel:
    lock: cython.p_void
    mailboxes: cython.pointer[Vector]
    workers: cython.uint
    ended: cython.int

ChannelPointer: TypeAlias = Channel

@dataclass
class Worker:
    channel: ChannelPointer
    number: cython.uint
    outgoing: Vector
    incoming: Vector
    exchange_ticks: Count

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

@dataclass
class Fixing:
    recording: cython.bint
    input: Vector
    most_input: cython.size_t
    clauses: Vector
    in_force: cython.bint
    wanted: cython.bint
    finished: cython.bint
    ticks: Count
    last_try: Count

@dataclass
class Matrix:
    bits: Keys
    rows: cython.uint
    width: cython.uint
    variables: Vector
    pivots: Vector

MatrixPointer: TypeAlias = Matrix

@dataclass
class Scopes:
    selectors: Vector
    record: Vector
    starts: Vector
    privates: Vector

@dataclass
class Recycling:
    unused: Vector
    waste: Count

@dataclass
class Incumbent:
    is_true: Vector
    shown: cython.bint
