"""Taking in what the other threads have learned, and handing over the outbox.

All these clauses follow from the formula alone, whatever each thread has eliminated or assumes. A
clause is in the proof before any other thread sees it, and stays there.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.cpython.pythread import WAIT_LOCK, PyThread_acquire_lock, PyThread_release_lock
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..base.clauses import clause_at
    from ..base.constants import NO_CLAUSE, NO_LIT
    from ..base.literals import variable_of
    from ..base.memory import push, reserve
    from ..base.names import find_literal
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit
    from ..cdcl.attach import empty_inbox
    from ..cdcl.conflict import resolve_conflict
    from ..cdcl.tiers import protect
    from ..output.proof import prove_clause
    from ..output.proof_file import flush_proof
    from ..store.inbox import drop_settled_literals, post_clause

TICKS_BETWEEN_EXCHANGES = cython.declare(cython.const[Count], 50000)
# A thread that is busy simplifying misses what comes after this.
MOST_WAITING_WORDS = cython.declare(cython.const[cython.uint], 1 << 20)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def exchange_due(s: State) -> cython.bint:
    return s.worker.channel != cython.NULL and s.stats.ticks >= s.worker.exchange_ticks


@cython.cfunc
@cython.nogil
def exchange_clauses(s: State) -> Done:
    """The new clauses enter under the trail, as any others do."""
    s.worker.exchange_ticks = s.stats.ticks + TICKS_BETWEEN_EXCHANGES
    flush_proof(s)
    PyThread_acquire_lock(s.worker.channel.lock, WAIT_LOCK)
    try:
        swap_mail(s)
    finally:
        PyThread_release_lock(s.worker.channel.lock)

    words = s.worker.incoming.data
    start: cython.uint = 0
    while start < s.worker.incoming.size and not s.inconsistent:
        glue, size = words[start], words[start + 1]
        import_shared(s, cast(cython.pointer[cython.int], words + start + 2), size, glue)
        start += 2 + size
    s.worker.incoming.size = 0
    resolve_conflict(s, empty_inbox(s))


@cython.cfunc
@cython.nogil
def swap_mail(s: State) -> Done:
    outgoing, mailboxes = address(s.worker.outgoing), s.worker.channel.mailboxes
    for number in range(s.worker.channel.workers):
        mailbox = address(mailboxes[number])
        if number != s.worker.number and outgoing.size > 0 and mailbox.size < MOST_WAITING_WORDS:
            reserve(mailbox, mailbox.size + outgoing.size)
            memcpy(mailbox.data + mailbox.size, outgoing.data, outgoing.size * sizeof(Lit))
            mailbox.size += outgoing.size
    outgoing.size = 0
    s.worker.incoming, mailboxes[s.worker.number] = (
        mailboxes[s.worker.number],
        s.worker.incoming,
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


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_worker(s: State) -> cython.void:
    free(s.worker.outgoing.data)
    free(s.worker.incoming.data)
