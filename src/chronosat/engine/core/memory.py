"""Every allocation of the engine passes through `reallocate`, and may raise MemoryError."""

import cython
from cython import cast, sizeof
from cython.cimports.chronosat.engine.core.machine import free, prefer_huge_pages, realloc

if not cython.compiled:
    from .layout import Done, VectorPointer


MOST_ITEMS = cython.declare(cython.const[cython.size_t], 0x7FFFFFFF)
HUGE_PAGE_BYTES = cython.declare(cython.const[cython.size_t], 2 << 20)


@cython.cfunc
@cython.nogil
def out_of_memory() -> Done:
    with cython.gil:
        raise MemoryError("the solver ran out of memory")


@cython.cfunc
@cython.nogil
def reallocate(block: cython.p_void, count: cython.size_t, size: cython.size_t) -> cython.p_void:
    """Room for `count` items of `size` bytes. On failure, `block` stays as it was."""
    resized = realloc(block, max(count, 1) * size)
    if resized == cython.NULL:
        out_of_memory()
    if count * size >= HUGE_PAGE_BYTES:
        prefer_huge_pages(resized, count * size)
    return resized


@cython.cfunc
@cython.nogil
def grown_capacity(capacity: cython.size_t, needed: cython.size_t) -> cython.uint:
    if needed > MOST_ITEMS:
        out_of_memory()
    return min(max(2 * capacity, needed, 4), MOST_ITEMS)


@cython.cfunc
@cython.nogil
def reserve(vector: VectorPointer, needed: cython.size_t) -> Done:
    if needed > vector.capacity:
        capacity = grown_capacity(vector.capacity, needed)
        block = reallocate(vector.data, capacity, sizeof(cython.uint))
        vector.data = cast(cython.pointer[cython.uint], block)
        vector.capacity = capacity


@cython.cfunc
@cython.inline
@cython.nogil
def push(vector: VectorPointer, item: cython.uint) -> Done:
    if cython.unlikely(vector.size == vector.capacity):
        reserve(vector, vector.size + 1)
    vector.data[vector.size] = item
    vector.size += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def pop(vector: VectorPointer) -> cython.uint:
    vector.size -= 1
    return vector.data[vector.size]


@cython.cfunc
@cython.nogil
def fill(vector: VectorPointer, size: cython.size_t, item: cython.uint) -> Done:
    reserve(vector, size)
    vector.size = size
    for index in range(size):
        vector.data[index] = item


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def release_vector(vector: VectorPointer) -> cython.void:
    free(vector.data)
    vector.data = cython.NULL
    vector.size = vector.capacity = 0
