"""`make generate` writes this stub from types.py, which has the comments."""

from dataclasses import dataclass
from typing import TypeAlias

import cython

from ..base.types import Count, Level, Var, Vector

@dataclass
class SubVariable:
    level: Level
    reason: cython.uint
    older: Var
    newer: Var
    stamp: cython.uint
    phase: cython.uchar
    mark: cython.uchar

SubVariablePointer: TypeAlias = SubVariable

@dataclass
class SubClause:
    size: cython.uint
    next: cython.pointer[cython.uint]
    antecedents: cython.uint
    tag: cython.uint
    mark: cython.uint

SubClausePointer: TypeAlias = SubClause

@dataclass
class SubSolver:
    variables: Vector
    is_true: Vector
    watchers: Vector
    clauses: Vector
    trail: Vector
    decisions: Vector
    clause: Vector
    analyzed: Vector
    core: Vector
    head: cython.uint
    newest: Var
    cursor: Var
    stamp: cython.uint
    refuted: cython.bint
    conclusion: cython.uint
    tracking: cython.bint
    ticks: Count

SubSolverPointer: TypeAlias = SubSolver
