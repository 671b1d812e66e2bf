"""Reading clauses and watches.

A `Clause` pointer is stale once another clause is stored; a `ClauseRef` lasts until `collect`.
"""

import cython
from cython import cast

if not cython.compiled:
    from .literals import root_value
    from .state import State
    from .types import Clause, ClauseRef, Lit, Watch

HEADER_WORDS = cython.declare(cython.const[cython.uint], 3)
HIGHEST_GLUE = cython.declare(cython.const[cython.uint], 255)
NOTHING_CHANGED = cython.declare(cython.const[ClauseRef], 0xFFFFFFFF)

# Bits of `Clause.flags`.
GARBAGE = cython.declare(cython.const[cython.uchar], 1)
# A reason or a lazy reason; set only during a reduction.
LOCKED = cython.declare(cython.const[cython.uchar], 2)
# It defines the variable that is being eliminated or substituted.
IN_GATE = cython.declare(cython.const[cython.uchar], 4)
# Redundant, but it has just subsumed an irredundant clause.
PROMOTED = cython.declare(cython.const[cython.uchar], 8)
SUBSUME_TRIED = cython.declare(cython.const[cython.uchar], 16)
VIVIFY_TRIED = cython.declare(cython.const[cython.uchar], 32)
SHARED = cython.declare(cython.const[cython.uchar], 64)  # other threads may rely on it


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
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_root_satisfied(s: State, clause: Clause) -> cython.bint:
    for lit in literals_of(clause)[: clause.size]:  # noqa: SIM110 - a generator needs the GIL
        if root_value(s, lit) > 0:
            return True
    return False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def make_watch(blocker: Lit, ref: ClauseRef, binary: cython.bint) -> Watch:
    return Watch(blocker=blocker, tagged=ref << 1 | binary)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_binary(watch: Watch) -> cython.bint:
    return watch.tagged & 1 != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def watched_clause(watch: Watch) -> ClauseRef:
    return watch.tagged >> 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clause_of(s: State, watch: Watch) -> Clause:
    return clause_at(s, watched_clause(watch))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def other_watch(clause: Clause, lit: Lit) -> Lit:
    return literals_of(clause)[0] ^ literals_of(clause)[1] ^ lit
