"""Clauses of two or more literals, end to end in one array.

A clause is derived, shortened or deleted only here, so the proof hears of every change.
A `Clause` pointer is stale once another clause is stored; a `ClauseRef` lasts until `collect`.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..proof.emit import prove_clause, prove_deletion
    from .layout import Clause, ClauseRef, Done, Lit
    from .memory import push, reserve
    from .state import State


HEADER_WORDS = cython.declare(cython.const[cython.uint], 3)
HIGHEST_GLUE = cython.declare(cython.const[cython.uint], 255)
NOTHING_CHANGED = cython.declare(cython.const[ClauseRef], 0xFFFFFFFF)

# Bits of `Clause.flags`.
GARBAGE = cython.declare(cython.const[cython.uchar], 1)
LOCKED = cython.declare(
    cython.const[cython.uchar], 2
)  # a reason or a lazy reason; set only during a reduction


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clause_at(s: State, ref: ClauseRef) -> Clause:
    return cast(Clause, s.arena.data + ref)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def literals_of(clause: Clause) -> cython.pointer[Lit]:
    """Reached by address, since the C compiler may trust the declared length of the array."""
    return cast(cython.pointer[Lit], clause) + HEADER_WORDS


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_garbage(clause: Clause) -> cython.bint:
    return clause.flags & GARBAGE != 0


@cython.cfunc
@cython.nogil
def store_clause(s: State, redundant: cython.bint, glue: cython.uint) -> ClauseRef:
    """Copy `s.clause`, which the proof knows already, into the arena. It is not yet watched."""
    ref = s.arena.size
    reserve(address(s.arena), cast(cython.size_t, ref) + HEADER_WORDS + s.clause.size)
    push(address(s.clauses), ref)
    s.arena.size += HEADER_WORDS + s.clause.size
    clause = clause_at(s, ref)
    clause.glue = min(glue, HIGHEST_GLUE)
    clause.used = 0
    clause.redundant = redundant
    clause.flags = 0
    clause.searched = 2
    clause.size = s.clause.size
    memcpy(literals_of(clause), s.clause.data, s.clause.size * sizeof(Lit))
    return ref


@cython.cfunc
@cython.nogil
def derive_clause(s: State, redundant: cython.bint, glue: cython.uint) -> ClauseRef:
    """Store `s.clause`, which follows from the present clauses by unit propagation."""
    prove_clause(s, s.clause.data, s.clause.size)
    return store_clause(s, redundant, glue)


@cython.cfunc
@cython.nogil
def shorten_clause(s: State, ref: ClauseRef) -> Done:
    """Replace the literals of a clause by `s.clause`, a subset that follows by propagation."""
    clause = clause_at(s, ref)
    prove_clause(s, s.clause.data, s.clause.size)
    prove_deletion(s, literals_of(clause), clause.size)
    memcpy(literals_of(clause), s.clause.data, s.clause.size * sizeof(Lit))
    clause.size = s.clause.size
    clause.searched = 2
    clause.glue = min(clause.glue, clause.size - 1)
    s.first_changed = min(s.first_changed, ref)


@cython.cfunc
@cython.nogil
def delete_clause(s: State, ref: ClauseRef) -> Done:
    """Its watches stay until `collect`, which must run before the next propagation."""
    clause = clause_at(s, ref)
    prove_deletion(s, literals_of(clause), clause.size)
    clause.flags |= GARBAGE
    s.first_changed = min(s.first_changed, ref)
    s.stats.deleted_clauses += 1


@cython.cfunc
@cython.nogil
def refute(s: State) -> Done:
    """Derive the empty clause."""
    prove_clause(s, cython.NULL, 0)
    s.inconsistent = True
