"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Vector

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
class ReducedSpace:
    words: Vector
    clauses: Vector
    starts: Vector
    occurrences: Vector
    counts: Vector
    is_true: Vector
    units: Vector
    suspects: Vector
    colours: Vector
    scratch: Vector
    candidates: Vector
    failed: Vector
    members: Vector

@dataclass
class Vertex:
    cell: cython.uint
    position: cython.uint
    hits: cython.uint

VertexPointer: TypeAlias = Vertex

@dataclass
class Cell:
    start: cython.uint
    end: cython.uint
    parent: cython.uint
    touched: cython.uint
    queued: cython.uint

CellPointer: TypeAlias = Cell

@dataclass
class GraphSpace:
    nodes: Vector
    literals: Vector
    clauses: Vector
    starts: Vector
    edges: Vector
    vertices: Vector
    order: Vector
    cells: Vector
    queue: Vector
    splitter: Vector
    touched: Vector
    choices: Vector

@dataclass
class GroupSpace:
    generators: Vector
    images: Vector
    moved: Vector
    products: Vector
    reached_by: Vector
    reached_from: Vector
