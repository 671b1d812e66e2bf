"""The clauses of eliminated variables: kept to extend models, and to return with their variable.

Each variable has one block on the `extension` stack: the variable, the block's length, and its
clauses, each as size, LRAT identifier and literals. A block mentions only variables that were
still present then. As they may return, these clauses are never deleted from the proof.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memmove

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import ELIMINATED, NO_VAR
    from ..base.memory import push
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Done, Lit, Var
    from .arena import discard_clause
    from .order import return_to_order
    from .queue import dequeue, enqueue

BLOCK_HEADER = cython.declare(cython.const[cython.uint], 2)


@cython.cfunc
@cython.nogil
def retire_variable(s: State, var: Var) -> Done:
    """Open its block. `retire_clause` must follow for each clause that it occurs in."""
    s.roles[var] |= ELIMINATED
    s.eliminated += 1
    dequeue(s, var)
    s.extension.block_of[var] = s.extension.stack.size
    push(address(s.extension.blocks), s.extension.stack.size)
    push(address(s.extension.stack), var)
    push(address(s.extension.stack), BLOCK_HEADER)


@cython.cfunc
@cython.nogil
def retire_clause(s: State, ref: ClauseRef) -> Done:
    clause = clause_at(s, ref)
    push(address(s.extension.stack), clause.size)
    for word in s.arena.data[ref - s.proof.id_words : ref]:
        push(address(s.extension.stack), word)
    for lit in literals_of(clause)[: clause.size]:
        push(address(s.extension.stack), lit)
    start = s.extension.blocks.data[s.extension.blocks.size - 1]
    s.extension.stack.data[start + 1] = s.extension.stack.size - start
    discard_clause(s, ref)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def retired_literals(s: State, record: cython.uint) -> cython.pointer[Lit]:
    return s.extension.stack.data + record + 1 + s.proof.id_words


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def next_record(s: State, record: cython.uint) -> cython.uint:
    return record + 1 + s.proof.id_words + s.extension.stack.data[record]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def block_end(s: State, start: cython.uint) -> cython.uint:
    return start + s.extension.stack.data[start + 1]


@cython.cfunc
@cython.nogil
def reactivate(s: State, var: Var) -> Done:
    """Make it a variable like any other. Its clauses follow before the next search."""
    s.roles[var] &= ~ELIMINATED
    s.eliminated -= 1
    s.stats.restored_variables += 1
    enqueue(s, var)
    return_to_order(s, var)
    push(address(s.extension.reactivated), var)


@cython.cfunc
@cython.nogil
def reactivate_all(s: State) -> Done:
    if s.eliminated > s.recycling.unused.size:
        for var in range(s.variables):
            if is_eliminated(s, var) and s.extension.block_of[var] != NO_VAR:
                reactivate(s, var)


@cython.cfunc
@cython.nogil
def compact_extension(s: State) -> Done:
    """Drop the blocks of variables that came back."""
    if s.extension.blocks.size + s.recycling.unused.size == s.eliminated:
        return DONE
    kept: cython.uint = 0
    s.extension.stack.size = 0
    for start in s.extension.blocks.data[: s.extension.blocks.size]:
        var, length = s.extension.stack.data[start], s.extension.stack.data[start + 1]
        if var != NO_VAR:
            memmove(
                s.extension.stack.data + s.extension.stack.size,
                s.extension.stack.data + start,
                4 * length,
            )
            s.extension.block_of[var] = s.extension.blocks.data[kept] = s.extension.stack.size
            s.extension.stack.size += length
            kept += 1
    s.extension.blocks.size = kept


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_extension(s: State) -> cython.void:
    free(s.extension.stack.data)
    free(s.extension.blocks.data)
    free(s.extension.block_of)
    free(s.extension.reactivated.data)
    free(s.extension.factored.data)
