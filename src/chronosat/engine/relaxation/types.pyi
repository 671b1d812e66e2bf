"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Keys, Lit, Vector, Weight
from ..constraints.types import Table

Numbers: TypeAlias = cython.pointer[cython.double]

@dataclass
class Inequality:
    slack: Weight
    heaviest: Weight
    slot: cython.uint
    queued: cython.uchar
    is_cut: cython.uchar
    is_equation: cython.uchar
    partner: cython.uint
    lower: cython.double
    upper: cython.double
    magnitude: cython.double

InequalityPointer: TypeAlias = Inequality

@dataclass
class Program:
    table: Table
    variables: Vector
    columns: Vector
    premises: Vector
    fixed: Vector
    lost_soft_column: cython.bint
    charged: Vector
    rows: cython.pointer[Inequality]
    coefficients: Numbers
    costs: Keys
    constant: Weight
    cutoff: Weight
    step: Weight
    trail: Vector
    head: cython.uint
    agenda: Vector

ProgramPointer: TypeAlias = Program

@dataclass
class SparseEntry:
    value: cython.double
    index: cython.uint

@dataclass
class Entries:
    data: cython.pointer[SparseEntry]
    size: cython.uint
    capacity: cython.uint

EntriesPointer: TypeAlias = Entries

@dataclass
class Etas:
    heads: Entries
    starts: Vector
    entries: Entries

EtasPointer: TypeAlias = Etas

@dataclass
class Line:
    entries: Entries
    column: cython.uint
    pivot: cython.uint
    before: cython.uint
    after: cython.uint
    pattern: Vector
    count: cython.uint
    multiplier: cython.double
    visited: cython.uint
    first: cython.uint

LinePointer: TypeAlias = Line

@dataclass
class Factors:
    lower: Etas
    upper_rows: Etas
    upper_columns: Etas
    updates: Etas
    lines: cython.pointer[Line]
    line_count: cython.uint
    singletons: Vector
    order: Vector
    stale: cython.bint
    edition: Count
    ticks: Count
    update_ticks: Count

FactorsPointer: TypeAlias = Factors

@dataclass
class Column:
    value: cython.double
    lower: cython.double
    upper: cython.double
    cost: cython.double
    norm: cython.double
    position: cython.uint

ColumnPointer: TypeAlias = Column

@dataclass
class Slot:
    basic: cython.uint
    row: cython.uint
    idle: cython.uint

@dataclass
class Breakpoint:
    ratio: cython.double
    slope: cython.double
    column: cython.uint

@dataclass
class Basis:
    columns: cython.pointer[Column]
    reduced: Numbers
    slots: cython.pointer[Slot]
    height: cython.uint

@dataclass
class View:
    starts: Vector
    indices: Vector
    values: Keys
    columns: Vector
    shows: Vector

@dataclass
class Simplex:
    columns: cython.pointer[Column]
    width: cython.uint
    slots: cython.pointer[Slot]
    height: cython.uint
    capacity: cython.uint
    factors: Factors
    duals: Numbers
    solved: Numbers
    products: Numbers
    shifts: Numbers
    entries: Numbers
    reduced: Numbers
    inwards: Numbers
    view: View
    touched: Vector
    breakpoints: cython.pointer[Breakpoint]
    passed: cython.uint
    objective: cython.double
    tolerance: cython.double
    perturbation: cython.double
    saved: Basis
    saved_edition: Count
    saved_updates: cython.uint

SimplexPointer: TypeAlias = Simplex

@dataclass
class Cut:
    weights: Keys
    listed: Vector
    columns: Vector
    degree: Weight

CutPointer: TypeAlias = Cut

@dataclass
class Separation:
    cut: Cut
    pool: Table
    efficacies: Entries
    literals: Vector
    members: Vector
    places: Vector
    bits: Keys
    rounds: cython.uint
    stalls: cython.uint
    first_bound: cython.double
    last_bound: cython.double
    finished: cython.bint

@dataclass
class Node:
    parent: cython.uint
    lit: Lit
    bound: cython.double
    distance: cython.float
    waits: cython.uchar
    depth: cython.uchar

@dataclass
class Record:
    gains: cython.pointer[cython.double]
    counts: cython.pointer[cython.uint]
    value: cython.double
    reduced: cython.double
    root_value: cython.double
    root_reduced: cython.double

RecordPointer: TypeAlias = Record

@dataclass
class Tree:
    stage: cython.uint
    revision: Count
    ticks: Count
    trial_ticks: Count
    dive_ticks: Count
    dives: cython.uint
    lucky_dives: cython.uint
    has_objective: cython.bint
    on_trial: cython.bint
    keeps_all: cython.bint
    dominated: cython.bint
    has_root: cython.bint
    program: Program
    simplex: Simplex
    separation: Separation
    records: cython.pointer[Record]
    average: Record
    nodes: cython.pointer[Node]
    node_count: cython.uint
    node_capacity: cython.uint
    open_nodes: Vector
    current: cython.uint
    node_bound: cython.double
    node_pivots: Count
    explored: cython.double
    least: Weight
    cost_of_zeros: cython.double
    root_size: cython.uint
    root_bound: cython.double
    root_cutoff: Weight
    solution: Vector
    stamps: Vector
    solution_cost: Weight

TreePointer: TypeAlias = Tree
