"""The sub-solver's variables, clauses and trail.

It is filled and cleared thousands of times a second, so it owns just a few flat arrays: the clauses
that watch a literal form a chain. Its variable 0 is true. A *lemma* is a clause that it derived.
"""

import cython
from cython import address, cast, sizeof

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.literals import positive, variable_of
    from ..base.memory import fill, pop, push, release_vector, reserve
    from ..base.types import Done, Level, Lit, Var
    from .types import (
        SubClause,
        SubClausePointer,
        SubSolverPointer,
        SubVariable,
        SubVariablePointer,
    )

TRUE_LIT = cython.declare(cython.const[Lit], 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_variable(k: SubSolverPointer, lit: Lit) -> SubVariablePointer:
    return address(cast(cython.pointer[SubVariable], k.variables.data)[variable_of(lit)])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_clause(k: SubSolverPointer, ref: cython.uint) -> SubClausePointer:
    return cast(SubClausePointer, k.clauses.data + ref)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_literals(clause: SubClausePointer) -> cython.pointer[Lit]:
    return cast(cython.pointer[Lit], clause) + sizeof(SubClause) // sizeof(Lit)


@cython.cfunc
@cython.nogil
def sub_clear(k: SubSolverPointer, tracking: cython.bint) -> Done:
    k.variables.size = k.is_true.size = k.watchers.size = k.trail.size = k.decisions.size = 0
    fill(address(k.clauses), 1, 0)  # so that no clause has the reference 0
    k.head = k.stamp = 0
    k.newest = k.cursor = NO_VAR
    k.refuted, k.tracking = False, tracking
    sub_assign(k, positive(sub_add_variable(k)), 0)


@cython.cfunc
@cython.nogil
def sub_add_variable(k: SubSolverPointer) -> Var:
    var: Var = k.is_true.size // 2
    k.variables.size += sizeof(SubVariable) // sizeof(Lit)
    reserve(address(k.variables), k.variables.size)
    reserve(address(k.trail), var + 1)
    for _ in range(2):
        push(address(k.is_true), False)
        push(address(k.watchers), 0)
    variable = sub_variable(k, positive(var))
    variable.phase = variable.mark = 0
    sub_enqueue(k, var)
    k.cursor = var
    return var


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_enqueue(k: SubSolverPointer, var: Var) -> cython.void:
    variable = sub_variable(k, positive(var))
    k.stamp += 1
    variable.older, variable.newer, variable.stamp = k.newest, NO_VAR, k.stamp
    if k.newest != NO_VAR:
        sub_variable(k, positive(k.newest)).newer = var
    k.newest = var


@cython.cfunc
@cython.nogil
def sub_store(k: SubSolverPointer, tag: cython.uint) -> cython.uint:
    """Copy `k.clause`. The tag is the caller's."""
    ref: cython.uint = k.clauses.size
    k.clauses.size += sizeof(SubClause) // sizeof(Lit) + k.clause.size
    reserve(address(k.clauses), k.clauses.size)
    clause = sub_clause(k, ref)
    clause.size, clause.tag = k.clause.size, tag
    clause.antecedents = clause.mark = 0
    for index in range(k.clause.size):
        sub_literals(clause)[index] = k.clause.data[index]
    k.ticks += 1
    return ref


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_watch(k: SubSolverPointer, ref: cython.uint) -> cython.void:
    clause = sub_clause(k, ref)
    for slot in range(2):
        lit = sub_literals(clause)[slot]
        clause.next[slot] = k.watchers.data[lit]
        k.watchers.data[lit] = ref


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_assign(k: SubSolverPointer, lit: Lit, reason: cython.uint) -> cython.void:
    variable = sub_variable(k, lit)
    variable.level, variable.reason = k.decisions.size, reason
    k.is_true.data[lit] = True
    k.trail.data[k.trail.size] = lit
    k.trail.size += 1


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def sub_backtrack(k: SubSolverPointer, level: Level) -> cython.void:
    if level >= k.decisions.size:
        return
    k.head = k.decisions.data[level]
    k.decisions.size = level
    stamp = sub_variable(k, positive(k.cursor)).stamp
    while k.trail.size > k.head:
        lit = pop(address(k.trail))
        k.is_true.data[lit] = False
        variable = sub_variable(k, lit)
        variable.phase = lit & 1
        if variable.stamp > stamp:
            k.cursor, stamp = variable_of(lit), variable.stamp


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_subsolver(k: SubSolverPointer) -> cython.void:
    release_vector(address(k.variables))
    release_vector(address(k.is_true))
    release_vector(address(k.watchers))
    release_vector(address(k.clauses))
    release_vector(address(k.trail))
    release_vector(address(k.decisions))
    release_vector(address(k.clause))
    release_vector(address(k.analyzed))
    release_vector(address(k.core))
