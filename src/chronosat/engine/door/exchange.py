"""What the engines of a portfolio have in common for the length of one call."""

from typing import Any

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.core.machine import free, store_flag
from cython.cimports.cpython.pythread import PyThread_allocate_lock, PyThread_free_lock
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..core.layout import Table, Vector
    from ..core.memory import out_of_memory, reallocate
    from .intake import read_clauses


@cython.final
@cython.cclass
class Exchange:
    table: Table

    def __init__(self, seats: cython.uint) -> None:
        block = reallocate(cython.NULL, seats, sizeof(Vector))
        memset(block, 0, seats * sizeof(Vector))
        self.table.mailboxes = cast(cython.pointer[Vector], block)
        self.table.seats = seats
        self.table.lock = PyThread_allocate_lock()
        if self.table.lock == cython.NULL:
            out_of_memory()

    def __dealloc__(self) -> None:
        for mailbox in self.table.mailboxes[: self.table.seats]:
            free(mailbox.data)
        free(self.table.mailboxes)
        if self.table.lock != cython.NULL:
            PyThread_free_lock(self.table.lock)

    def end(self) -> None:
        """Stop every engine that is seated here, now or later."""
        store_flag(address(self.table.ended), True)


def flatten(clauses: Any) -> bytes:
    """Checked and zero-terminated, as 32-bit integers."""
    batch = read_clauses(clauses)
    size = batch.size * sizeof(cython.int)
    return cast(bytes, cast(cython.p_char, batch.data)[:size]) if size else b""
