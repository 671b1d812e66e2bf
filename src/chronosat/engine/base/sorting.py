"""The engine's one sort: fill `State.keys` with ranked items, sort, and read the items back."""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from .limits import stopped_at
    from .memory import push_key, reserve_keys
    from .state import State
    from .types import DONE, Buckets, Done, Key

INSERTION_SORT_LIMIT = cython.declare(cython.const[cython.uint], 40)


@cython.cfunc
@cython.inline
@cython.nogil
def push_ranked(s: State, rank: cython.uint, item: cython.uint) -> Done:
    push_key(address(s.keys), cast(Key, rank) << 32 | item)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def ranked_item(s: State, index: cython.uint) -> cython.uint:
    return cast(cython.uint, s.keys.data[index])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rank_at(s: State, index: cython.uint) -> cython.uint:
    return s.keys.data[index] >> 32


@cython.cfunc
@cython.nogil
def sort_by_rank(s: State) -> Done:
    """Sort `s.keys` by rising rank. Equal ranks keep their order.

    A stop may leave many keys unsorted, so no answer may depend on their order.
    """
    sort_keys(s, True)


@cython.cfunc
@cython.nogil
def sort_fully(s: State) -> Done:
    """As `sort_by_rank`, where the order does matter."""
    sort_keys(s, False)


@cython.cfunc
@cython.nogil
def sort_keys(s: State, may_stop: cython.bint) -> Done:
    keys = s.keys.data
    if s.keys.size > INSERTION_SORT_LIMIT:
        differing: Key = 0
        for key in keys[: s.keys.size]:
            differing |= key ^ keys[0]
        for shift in range(32, 64, 8):
            if differing >> shift & 255 and not sort_by_byte(s, shift, may_stop):
                break
        return DONE
    for index in range(1, s.keys.size):
        key = keys[index]
        hole = index
        while hole > 0 and keys[hole - 1] >> 32 > key >> 32:
            keys[hole] = keys[hole - 1]
            hole -= 1
        keys[hole] = key


@cython.cfunc
@cython.nogil
def sort_by_byte(s: State, shift: cython.int, may_stop: cython.bint) -> cython.bint:
    buckets = cython.declare(Buckets)
    memset(address(buckets), 0, sizeof(Buckets))
    starts = buckets.starts
    reserve_keys(address(s.spare_keys), s.keys.size)
    for key in s.keys.data[: s.keys.size]:
        starts[(key >> shift & 255) + 1] += 1
    for byte in range(256):
        starts[byte + 1] += starts[byte]
    for index in range(s.keys.size):
        if may_stop and stopped_at(s, index):
            return False
        key = s.keys.data[index]
        s.spare_keys.data[starts[key >> shift & 255]] = key
        starts[key >> shift & 255] += 1
    s.spare_keys.size = s.keys.size
    s.keys, s.spare_keys = s.spare_keys, s.keys
    return True
