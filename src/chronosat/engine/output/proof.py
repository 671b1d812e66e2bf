"""Proof steps: DRAT, DSR or LRAT. For LRAT, hints.py must have given the hints of an addition."""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.clauses import SHARED, clause_at, literals_of
    from ..base.constants import NO_CLAUSE
    from ..base.names import export_literal
    from ..base.state import State
    from ..base.tables import PROOF_FORMAT_DRAT, PROOF_FORMAT_LRAT, PROOF_FORMAT_LRAT_TEXT
    from ..base.types import DONE, ClauseRef, Count, Done, Lit
    from .hints import cite, clause_id, order_cited_clauses
    from .proof_file import begin_step, end_step, put_byte, put_number


@cython.cfunc
@cython.nogil
def start_proof(s: State) -> Done:
    s.proof.binary = s.options.proof_format in (PROOF_FORMAT_DRAT, PROOF_FORMAT_LRAT)
    s.proof.lrat = s.options.proof_format in (PROOF_FORMAT_LRAT, PROOF_FORMAT_LRAT_TEXT)
    s.proof.id_words = 2 if s.proof.lrat else 0
    s.proof.enabled = True


@cython.cfunc
@cython.inline
@cython.nogil
def prove_clause(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    """Add a clause that follows by unit propagation. It gets the identifier `current_id`."""
    if s.proof.enabled:
        put_addition(s, literals, size)


@cython.cfunc
@cython.nogil
def put_addition(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    if s.proof.cited.size > 0:
        order_cited_clauses(s, literals, size)
    begin_step(s, size + s.proof.hints.size)
    if s.proof.binary:
        put_byte(s, ord("a"))
    if s.proof.lrat:
        s.proof.last_id += 1
        adopt_id(s, s.proof.last_id, literals, size)
        put_number(s, s.proof.last_id)
    for lit in literals[:size]:
        put_number(s, export_literal(s, lit))
    if s.proof.lrat:
        put_number(s, 0)
        for hint in s.proof.hints.data[: s.proof.hints.size]:
            put_number(s, hint)
        s.proof.hints.size = 0
    end_step(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def adopt_id(
    s: State, identifier: Count, literals: cython.pointer[Lit], size: cython.uint
) -> cython.void:
    """The clause in hand has this identifier. A unit's is kept by literal, as it is not stored."""
    s.proof.current_id = identifier
    if size == 1 and s.proof.lrat:
        s.proof.unit_ids[literals[0]] = identifier


@cython.cfunc
@cython.nogil
def prove_unit(s: State, lit: Lit, reason: ClauseRef) -> Done:
    """`reason` implies `lit` at level 0. With NO_CLAUSE, the unit is in the proof already."""
    if reason != NO_CLAUSE and s.proof.enabled:
        cite(s, reason)
        prove_clause(s, cast(cython.pointer[Lit], address(lit)), 1)


@cython.cfunc
@cython.inline
@cython.nogil
def prove_deletion(s: State, ref: ClauseRef) -> Done:
    if not s.proof.enabled:
        return DONE
    clause = clause_at(s, ref)
    if s.options.jobs > 1 and (not clause.redundant or clause.flags & SHARED):
        return DONE  # another thread may have it from this one
    if s.fixing.hardened and not clause.redundant:
        return DONE  # it may be one of the user's, and come back
    put_deletion(s, literals_of(clause), clause.size, clause_id(s, ref))


@cython.cfunc
@cython.nogil
def put_deletion(
    s: State, literals: cython.pointer[Lit], size: cython.uint, identifier: Count
) -> Done:
    begin_step(s, size)
    if s.proof.lrat and not s.proof.binary:
        put_number(s, s.proof.last_id)
    put_byte(s, ord("d"))
    if not s.proof.binary:
        put_byte(s, ord(" "))
    if s.proof.lrat:
        put_number(s, identifier)
    else:
        for lit in literals[:size]:
            put_number(s, export_literal(s, lit))
    end_step(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_proof(s: State) -> cython.void:
    free(s.proof.buffer)
    free(s.proof.unit_ids)
    free(s.proof.hints.data)
    free(s.proof.cited.data)
    free(s.proof.supposed)
    free(s.proof.suppositions.data)
    free(s.proof.stack.data)
