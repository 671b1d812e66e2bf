"""Lists of *etas*: matrices that differ from the identity in one column, or in one row."""

import cython
from cython import address, sizeof
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.memory import fill, grown_capacity, push, resize
    from ..base.types import Count, Done
    from .types import EntriesPointer, EtasPointer, Numbers, SparseEntry

NEGLIGIBLE = cython.declare(cython.const[cython.double], 1e-12)


@cython.cfunc
@cython.nogil
def reserve_entries(entries: EntriesPointer, needed: cython.size_t) -> Done:
    if needed > entries.capacity:
        capacity = grown_capacity(entries.capacity, needed)
        resize(address(entries.data), capacity, sizeof(SparseEntry))
        entries.capacity = capacity


@cython.cfunc
@cython.inline
@cython.nogil
def push_entry(entries: EntriesPointer, index: cython.uint, value: cython.double) -> Done:
    if cython.unlikely(entries.size == entries.capacity):
        reserve_entries(entries, entries.size + 1)
    entries.data[entries.size] = SparseEntry(value, index)
    entries.size += 1


@cython.cfunc
@cython.nogil
def keep_etas(etas: EtasPointer, count: cython.uint) -> Done:
    if count == 0:
        fill(address(etas.starts), 1, 0)
    etas.heads.size, etas.starts.size, etas.entries.size = count, count + 1, etas.starts.data[count]


@cython.cfunc
@cython.inline
@cython.nogil
def end_eta(etas: EtasPointer, pivot: cython.uint, value: cython.double) -> Done:
    """It has the entries that were pushed since the last. The identity is not kept."""
    if value != 1 or etas.entries.size > etas.starts.data[etas.heads.size]:
        push_entry(address(etas.heads), pivot, 1 / value)
        push(address(etas.starts), etas.entries.size)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def scatter_etas(etas: EtasPointer, vector: Numbers, backwards: cython.bint) -> Count:
    """Solve with each as a column. Return the ticks."""
    heads, starts, entries = etas.heads.data, etas.starts.data, etas.entries.data
    steps: Count = etas.heads.size
    for step in range(etas.heads.size):
        eta: cython.uint = etas.heads.size - 1 - step if backwards else step
        value = vector[heads[eta].index]
        if abs(value) > NEGLIGIBLE:
            value = vector[heads[eta].index] = value * heads[eta].value
            for entry in entries[starts[eta] : starts[eta + 1]]:
                vector[entry.index] -= value * entry.value
            steps += 6 + starts[eta + 1] - starts[eta]
    return steps // 8


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def gather_etas(etas: EtasPointer, vector: Numbers) -> Count:
    """Solve with each as a row, the last one first. Return the ticks."""
    heads, starts, entries = etas.heads.data, etas.starts.data, etas.entries.data
    for eta in range(etas.heads.size, 0, -1):
        even: cython.double = vector[heads[eta - 1].index]
        odd: cython.double = 0  # one sum would wait for each addition
        at, end = starts[eta - 1], starts[eta]
        while at + 1 < end:
            even -= vector[entries[at].index] * entries[at].value
            odd -= vector[entries[at + 1].index] * entries[at + 1].value
            at += 2
        if at < end:
            even -= vector[entries[at].index] * entries[at].value
        vector[heads[eta - 1].index] = (even + odd) * heads[eta - 1].value
    return (4 * etas.heads.size + etas.entries.size) // 8


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_etas(etas: EtasPointer) -> cython.void:
    free(etas.heads.data)
    free(etas.starts.data)
    free(etas.entries.data)
