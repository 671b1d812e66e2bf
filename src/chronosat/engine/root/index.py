"""A hash table that finds a clause by its literals, in any order. A collection outdates it."""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import prefetch

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LIT
    from ..base.marks import is_marked, mark_signs, unmark_signs
    from ..base.memory import fill
    from ..base.random import MULTIPLIER
    from ..base.state import State
    from ..base.types import Clause, ClauseRef, Count, Done, Lit, Triple


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def literal_hash(lit: Lit) -> cython.uint:
    mixed: Count = (lit + 1) * MULTIPLIER
    return (mixed ^ mixed >> 29) * MULTIPLIER >> 32


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def literals_hash(literals: cython.pointer[Lit], size: cython.uint) -> cython.uint:
    digest: cython.uint = 0
    for lit in literals[:size]:
        digest += literal_hash(lit)
    return digest


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def home_slot(s: State, digest: cython.uint) -> cython.uint:
    return 2 * cast(cython.uint, cast(Count, digest) * (s.work.index.slots.size // 2) >> 32)


@cython.cfunc
@cython.nogil
def clear_index(s: State, clauses: cython.size_t) -> Done:
    """With room for this many."""
    fill(address(s.work.index.slots), 2 * (clauses + clauses // 2 + 1), 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def prefetch_slot(s: State, literals: cython.pointer[Lit], size: cython.uint) -> cython.void:
    prefetch(s.work.index.slots.data + home_slot(s, literals_hash(literals, size)))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def find_slot(
    s: State, literals: cython.pointer[Lit], size: cython.uint, digest: cython.uint
) -> cython.pointer[cython.uint]:
    """The clause's slot, or the free one where it belongs."""
    slots = s.work.index.slots.data
    slot = home_slot(s, digest)
    s.stats.ticks += 1
    while slots[slot + 1] != NO_CLAUSE:
        if slots[slot] == digest and has_literals(s, clause_at(s, slots[slot + 1]), literals, size):
            break
        slot = slot + 2 if slot + 2 < s.work.index.slots.size else 0
    return slots + slot


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_literals(
    s: State, clause: Clause, literals: cython.pointer[Lit], size: cython.uint
) -> cython.bint:
    """Whether the clause has just these, which are distinct."""
    if clause.size != size:
        return False
    mark_signs(s, clause)
    shared: cython.uint = 0
    for lit in literals[:size]:
        shared += is_marked(s, lit)
    unmark_signs(s, clause)
    return shared == size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def enter_in_index(s: State, ref: ClauseRef) -> ClauseRef:
    """Return the first clause that was entered with these literals."""
    clause = clause_at(s, ref)
    digest = literals_hash(literals_of(clause), clause.size)
    slot = find_slot(s, literals_of(clause), clause.size, digest)
    if slot[1] == NO_CLAUSE:
        slot[0], slot[1] = digest, ref
    return slot[1]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def find_clause(s: State, literals: cython.pointer[Lit], size: cython.uint) -> ClauseRef:
    return find_slot(s, literals, size, literals_hash(literals, size))[1]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def find_short_clause(s: State, first: Lit, second: Lit, third: Lit) -> ClauseRef:
    """`third` is NO_LIT for a binary clause."""
    triple = cython.declare(Triple)
    triple.literals[0], triple.literals[1], triple.literals[2] = first, second, third
    return find_clause(s, triple.literals, 2 if third == NO_LIT else 3)
