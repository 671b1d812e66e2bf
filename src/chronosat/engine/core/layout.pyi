"""layout.py, as mypy can read it. The comments are there."""

from dataclasses import dataclass
from typing import TypeAlias

from cython import pointer

Var: TypeAlias = int
Lit: TypeAlias = int
Level: TypeAlias = int
ClauseRef: TypeAlias = int
Value: TypeAlias = int
Count: TypeAlias = int
Key: TypeAlias = int
Done: TypeAlias = None
DONE: None

@dataclass
class Vector:
    data: pointer[int]
    size: int
    capacity: int

VectorPointer: TypeAlias = Vector

@dataclass
class Keys:
    data: pointer[Key]
    size: int
    capacity: int

KeysPointer: TypeAlias = Keys

@dataclass
class Buckets:
    starts: pointer[int]

@dataclass
class ClauseHeader:
    glue: int
    used: int
    redundant: int
    flags: int
    searched: int
    size: int
    literals: pointer[Lit]

Clause: TypeAlias = ClauseHeader

@dataclass
class Watch:
    blocker: Lit
    tagged: int

@dataclass
class WatchList:
    data: pointer[Watch]
    size: int
    capacity: int

WatchListPointer: TypeAlias = WatchList

@dataclass
class Assignment:
    level: Level
    position: int
    reason: ClauseRef
    lazy_level: Level

AssignmentPointer: TypeAlias = Assignment

@dataclass
class Frame:
    decision: Lit
    start: int
    has_lazy_reason: int
    lost_literal: int
    in_clause: int
    earliest: int
    stamp: Count

FramePointer: TypeAlias = Frame

@dataclass
class Names:
    pages: pointer[pointer[Var]]
    page_count: int
    of_variable: pointer[int]
    highest: int

@dataclass
class Heap:
    tree: Vector
    slots: pointer[int]
    scores: pointer[float]
    increment: float

@dataclass
class Link:
    older: Var
    newer: Var
    stamp: int

@dataclass
class Queue:
    links: pointer[Link]
    oldest: Var
    newest: Var
    cursor: Var
    cursor_stamp: int
    stamp: int

@dataclass
class Restarts:
    fast_glue: float
    slow_glue: float
    samples: Count
    last: Count
    luby_index: Count
    luby_term: Count
    agility: float
    flips: Count
    undone: Count

@dataclass
class Schedule:
    reduce_conflicts: Count
    sweep_ticks: Count
    swept_units: Count
    mode_ticks: Count
    mode_unit: Count
    focused_glue: float
    stable_glue: float
    turn_glue: Count
    turn_clauses: Count

@dataclass
class Limits:
    stop: bool
    conflicts: Count
    deadline: float
    poll_ticks: Count
    signal_time: float

@dataclass
class Assumptions:
    literals: Vector
    stamps: pointer[int]
    call: int
    levels: Level
    holding: int
    holding_level: Level
    constrained: bool
    constraint: Vector
    has_core: bool
    core: Vector

@dataclass
class Cursor:
    path: Vector
    projection: Vector
    members: Vector
    exhausted: bool
    free_conflicts: Count

CursorPointer: TypeAlias = Cursor

@dataclass
class Theory:
    connected: bool
    propagates: bool
    explains: bool
    checks: bool
    decides: bool
    calling: bool
    owes_call: bool
    synced: int
    reports: Vector
    assigned: Vector
    unassigned: Vector
    implied: Vector
    clauses: Vector
    explanation: Vector

@dataclass
class Proof:
    enabled: bool
    binary: bool
    buffer: pointer[int]
    size: int

@dataclass
class Options:
    strategy: int
    chrono_levels: int
    reuse_trail: bool
    lazy_analysis: bool
    lazy_minimize: bool
    sorted_reimplication: bool
    eager_blockers: bool
    seed: int
    proof_format: int
    mode: int
    restarts: int
    reduce_interval: int

@dataclass
class Statistics:
    conflicts: Count
    decisions: Count
    restarts: Count
    propagations: Count
    repropagations: Count
    chronological_backtracks: Count
    missed_implications: Count
    reimplications: Count
    learned_clauses: Count
    learned_literals: Count
    minimized_literals: Count
    deleted_clauses: Count
    reductions: Count
    mode_switches: Count
    fixed_variables: Count
    solves: Count
    reported_literals: Count
    explanations: Count
    ticks: Count
    seconds: float
