"""Units and learned clauses of low glue, on their way between threads.

They travel in users' literals, each as its glue, its size and its literals. All follow from the
formula alone, whatever each thread has eliminated or assumes. A clause is in the proof before any
other thread sees it, and stays there.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.cpython.pythread import (
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_release_lock,
)
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..core.arena import SHARED, clause_at, literals_of
    from ..core.constants import NO_CLAUSE, NO_LIT
    from ..core.layout import DONE, Clause, Count, Done, Lit
    from ..core.literals import variable_of
    from ..core.memory import push, reserve
    from ..core.names import export_literal, find_literal
    from ..core.roles import is_eliminated, is_hidden
    from ..core.state import State
    from ..incremental.clauses import drop_settled_literals
    from ..incremental.inbox import empty_inbox, post_clause
    from ..proof.emit import prove_clause
    from ..proof.output import flush_proof
    from ..search.conflict import resolve_conflict
    from ..search.reduce import protect


TICKS_BETWEEN_EXCHANGES = cython.declare(cython.const[Count], 50000)
# A thread that is busy simplifying misses what comes after this.
MOST_WAITING_WORDS = cython.declare(cython.const[cython.uint], 1 << 20)


@cython.cfunc
@cython.inline
@cython.nogil
def share_unit(s: State, lit: Lit) -> Done:
    if s.seat.table != cython.NULL:
        post_to_others(s, cast(cython.pointer[Lit], address(lit)), 1, 0)


@cython.cfunc
@cython.inline
@cython.nogil
def share_learned(s: State, clause: Clause) -> Done:
    if s.seat.table != cython.NULL and clause.glue <= s.options.share_glue:
        clause.flags |= SHARED
        post_to_others(s, literals_of(clause), clause.size, clause.glue)


@cython.cfunc
@cython.nogil
def post_to_others(
    s: State, literals: cython.pointer[Lit], size: cython.uint, glue: cython.uint
) -> Done:
    for lit in literals[:size]:
        if is_hidden(s, lit):
            return DONE
    push(address(s.seat.outgoing), glue)
    push(address(s.seat.outgoing), size)
    for lit in literals[:size]:
        push(address(s.seat.outgoing), export_literal(s, lit))
    s.stats.exported_clauses += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def exchange_due(s: State) -> cython.bint:
    return s.seat.table != cython.NULL and s.stats.ticks >= s.seat.exchange_ticks


@cython.cfunc
@cython.nogil
def exchange_clauses(s: State) -> Done:
    """The new clauses enter under the trail, as any others do."""
    s.seat.exchange_ticks = s.stats.ticks + TICKS_BETWEEN_EXCHANGES
    flush_proof(s)
    PyThread_acquire_lock(s.seat.table.lock, WAIT_LOCK)
    try:
        swap_mail(s)
    finally:
        PyThread_release_lock(s.seat.table.lock)

    words = s.seat.incoming.data
    start: cython.uint = 0
    while start < s.seat.incoming.size and not s.inconsistent:
        glue, size = words[start], words[start + 1]
        import_shared(s, cast(cython.pointer[cython.int], words + start + 2), size, glue)
        start += 2 + size
    s.seat.incoming.size = 0
    resolve_conflict(s, empty_inbox(s))


@cython.cfunc
@cython.nogil
def swap_mail(s: State) -> Done:
    outgoing, mailboxes = address(s.seat.outgoing), s.seat.table.mailboxes
    for number in range(s.seat.table.seats):
        mailbox = address(mailboxes[number])
        if number != s.seat.number and outgoing.size > 0 and mailbox.size < MOST_WAITING_WORDS:
            reserve(mailbox, mailbox.size + outgoing.size)
            memcpy(mailbox.data + mailbox.size, outgoing.data, outgoing.size * sizeof(Lit))
            mailbox.size += outgoing.size
    outgoing.size = 0
    s.seat.incoming, mailboxes[s.seat.number] = (
        mailboxes[s.seat.number],
        s.seat.incoming,
    )


@cython.cfunc
@cython.nogil
def import_shared(
    s: State, literals: cython.pointer[cython.int], size: cython.uint, glue: cython.uint
) -> Done:
    s.clause.size = 0
    for literal in literals[:size]:
        lit = find_literal(s, literal)
        if lit == NO_LIT or is_eliminated(s, variable_of(lit)):
            return DONE
        push(address(s.clause), lit)
    if drop_settled_literals(s):
        s.stats.imported_clauses += 1
        prove_clause(s, s.clause.data, s.clause.size)  # a copy that this thread may delete
        ref = post_clause(s, True, glue)
        if ref != NO_CLAUSE:
            protect(s, clause_at(s, ref))
