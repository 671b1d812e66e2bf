"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Keys, Lit, Var, Vector

EXISTENTIAL: int
DEFINED: int
COUNTED: int
NAMED: int

@dataclass
class ComponentHeader:
    slot: cython.uint
    branch: Var
    binary_words: cython.uint
    clause_words: cython.uint
    rows: cython.uint
    variables: cython.uint

ComponentPointer: TypeAlias = ComponentHeader

@dataclass
class Piece:
    header: ComponentHeader
    score: cython.double
    is_counted: cython.bint
    first: cython.uint
    shortened: cython.uint
    row: cython.uint
    cursor: cython.uint

PiecePointer: TypeAlias = Piece
MOST_MODELS: int

@dataclass
class CacheEntry:
    key: cython.uint
    hash: cython.uint
    next: cython.uint
    bytes: cython.uint
    models: cython.float
    used: cython.uchar
    is_counted: cython.uchar

CacheEntryPointer: TypeAlias = CacheEntry

@dataclass
class Fork:
    component: cython.uint
    decision: Lit
    is_second: cython.bint
    has_models: cython.bint
    is_split: cython.bint
    doublings: cython.uint
    next: cython.uint
    path: cython.uint
    components: cython.uint
    factors: cython.uint
    children: cython.uint
    entries: cython.uint

ForkPointer: TypeAlias = Fork

@dataclass
class CounterVectors:
    kinds: Vector
    rows: Vector
    weights: Keys
    depths: Vector
    forks: Vector
    components: Vector
    path: Vector
    factors: Vector
    children: Vector
    places: Vector
    entries: Vector
    buckets: Vector
    keys: Keys
    tape: Vector
    leaders: Vector
    occurrences: Vector
    open: Vector
    pure: Vector
    members: Vector
    binaries: Vector
    clauses: Vector
    shortened: Vector
    links: Vector
    open_rows: Vector
    row_links: Vector
    needs: Keys
    pieces: Vector

@dataclass
class ModelCounter:
    v: CounterVectors
    holding: cython.uint
    formula_words: Count
    absent: cython.uint
    literals_taken: cython.uint
    entry_count: cython.uint
    most_entries: cython.uint
    bytes: Count
    crowded: Count
    bits_per_variable: cython.uint
    has_models: cython.bint
    has_existentials: cython.bint
    credit: cython.longlong
    depth_weight: cython.double
    width: cython.uint
    breadth: cython.double

CounterPointer: TypeAlias = ModelCounter

@dataclass
class Rounded:
    mantissa: cython.double
    exponent: cython.longlong

@dataclass
class GraphVectors:
    order: Vector
    queue: Keys
    touched: Vector
    agenda: Vector
    degrees: Vector
    fills: Keys
    ranks: Vector
    noise: Vector
    marks: Vector
    positions: Vector
    parents: Vector
    first_child: Vector
    sibling: Vector
    origins: Vector
    sizes: Vector
    depths: Vector

@dataclass
class PrimalGraph:
    v: GraphVectors
    neighbours: cython.pointer[Vector]
    capacity: cython.uint
    vertices: cython.uint
    stamp: cython.uint
    width: cython.uint
    breadth: cython.double

PrimalGraphPointer: TypeAlias = PrimalGraph
