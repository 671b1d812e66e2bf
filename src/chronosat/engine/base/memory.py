"""Every allocation of the engine passes through `reallocate`, and may raise MemoryError."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.host import HAS_PYTHON, fatal
from cython.cimports.chronosat.engine.base.machine import (
    free,
    prefer_huge_pages,
    realloc,
    return_pages,
)
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from .types import Done, Key, KeysPointer, Vector, VectorPointer

MOST_ITEMS = cython.declare(cython.const[cython.size_t], 0x7FFFFFFF)
HUGE_PAGE_BYTES = cython.declare(cython.const[cython.size_t], 2 << 20)
# The allocator keeps what is freed, and seldom has a use for a block of this many words.
LARGE_VECTOR = cython.declare(cython.const[cython.size_t], 1 << 16)


@cython.cfunc
@cython.nogil
def out_of_memory() -> Done:
    if not HAS_PYTHON:
        fatal(b"the solver ran out of memory")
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
def extend(vector: VectorPointer, items: cython.pointer[cython.uint], size: cython.size_t) -> Done:
    """The items must lie outside the vector."""
    reserve(vector, vector.size + size)
    for index in range(size):
        vector.data[vector.size + index] = items[index]
    vector.size += size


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
    if vector.capacity >= LARGE_VECTOR:
        return_pages(vector.data, vector.capacity * sizeof(cython.uint))
    free(vector.data)
    vector.data = cython.NULL
    vector.size = vector.capacity = 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def trim(vector: VectorPointer) -> cython.void:
    """Give the memory behind its items back to the system, until it grows there again."""
    unused: cython.size_t = vector.capacity - vector.size
    if unused >= LARGE_VECTOR:
        return_pages(vector.data + vector.size, unused * sizeof(cython.uint))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def trim_keys(keys: KeysPointer) -> cython.void:
    """They lose their items."""
    keys.size = 0
    if keys.capacity >= LARGE_VECTOR:
        return_pages(keys.data, keys.capacity * sizeof(Key))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_vectors(part: cython.p_void, size: cython.size_t) -> cython.void:
    """Of a struct that holds nothing but `Vector`s and `Keys`."""
    vectors = cast(cython.pointer[Vector], part)
    for index in range(size // sizeof(Vector)):
        release_vector(address(vectors[index]))


@cython.cfunc
@cython.inline
@cython.nogil
def resize(array: cython.p_void, count: cython.size_t, size: cython.size_t) -> Done:
    """`array` is the address of the pointer to the array."""
    block = cython.declare(cython.p_void, cython.NULL)
    memcpy(address(block), array, sizeof(block))
    block = reallocate(block, count, size)
    memcpy(array, address(block), sizeof(block))


@cython.cfunc
@cython.nogil
def reserve_keys(keys: KeysPointer, needed: cython.size_t) -> Done:
    if needed > keys.capacity:
        capacity = grown_capacity(keys.capacity, needed)
        keys.data = cast(cython.pointer[Key], reallocate(keys.data, capacity, sizeof(Key)))
        keys.capacity = capacity


@cython.cfunc
@cython.inline
@cython.nogil
def push_key(keys: KeysPointer, key: Key) -> Done:
    if cython.unlikely(keys.size == keys.capacity):
        reserve_keys(keys, keys.size + 1)
    keys.data[keys.size] = key
    keys.size += 1
