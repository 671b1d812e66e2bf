"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Keys, Vector, Weight
from ..constraints.types import Costs, Table
from ..heuristics.types import LocalSearch
from ..lookahead.types import Lookahead
from ..relaxation.types import Program, Tree

@dataclass
class Parts:
    program: Program
    xors: Vector
    current: Vector
    names: Vector
    columns: Vector
    is_free: Vector
    impacts: Vector
    freed: cython.uint
    frontier: Vector
    fallback: Vector
    is_spent: Vector

PartsPointer: TypeAlias = Parts

@dataclass
class Session:
    held: Vector
    borrowed: Vector
    preferences: Vector
    constraint: Vector
    in_xors: Vector
    autarky: Vector
    never_assumed: Vector
    constrained: cython.bint
    costs: Costs
    level: Costs
    by_literal: Keys
    given_size: cython.uint
    best_cost: Weight
    table: Table
    local: LocalSearch
    tree: Tree
    lookahead: Lookahead

SessionPointer: TypeAlias = Session
