"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Level, Lit, Vector

@dataclass
class Rounds:
    conflicts: Count
    ticks: Count
    scope_ticks: Count
    preprocessed: cython.bint
    vain_merges: cython.uint
    sweeping_level: cython.uint
    next_probe: Lit
    growth: cython.uint
    compacted: cython.uint
    compaction_due: cython.bint

@dataclass
class Assumptions:
    literals: Vector
    stamps: cython.pointer[cython.uint]
    call: cython.uint
    given: cython.uint
    levels: Level
    holding: cython.uint
    holding_level: Level
    constrained: cython.bint
    constraint: Vector
    searched: cython.uint
    has_core: cython.bint
    core: Vector

@dataclass
class Wishes:
    literals: Vector
    expiry: Count
    scanned: cython.uint
    scan_level: Level
    scan_conflicts: Count

@dataclass
class Channel:
    lock: cython.p_void
    mailboxes: cython.pointer[Vector]
    workers: cython.uint
    ended: cython.int
    answered: cython.int

ChannelPointer: TypeAlias = Channel

@dataclass
class Worker:
    channel: ChannelPointer
    number: cython.uint
    variables: cython.uint
    outgoing: Vector
    incoming: Vector
    exchange_ticks: Count
    call_ticks: Count
    copied_ticks: Count
    copied_revision: Count
    copied_open: Count

@dataclass
class Recycling:
    unused: Vector
    waste: Count
