"""The cache of components. An entry's number is its *slot*, under which the tape keeps its count.

An entry is made when its component is found. It cannot be met again before it is counted, as all
components until then have fewer or other variables. Entries stay in the order of their making.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memcmp, memmove

if not cython.compiled:
    from ..base.memory import MOST_ITEMS, fill, reserve
    from ..base.state import State
    from ..base.types import Count, Done, Key
    from .tape import RENUMBERING, add_child, open_step
    from .types import CacheEntry, CacheEntryPointer, CounterPointer, PiecePointer

KEY_MIXER = cython.declare(cython.const[Count], 0x2545F4914F6CDD1D)
# Beside its key: the entry, two buckets, and the header of a Python integer in a list.
BYTES_PER_ENTRY = cython.declare(cython.const[cython.uint], 72)
SCRATCH_SLOT = cython.declare(cython.const[cython.uint], 1)
FIRST_CACHED = cython.declare(cython.const[cython.uint], 2)
# Values of `used`.
WAS_FOUND = cython.declare(cython.const[cython.uchar], 1)
MUST_STAY = cython.declare(cython.const[cython.uchar], 2)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def entry_at(c: CounterPointer, slot: cython.uint) -> CacheEntryPointer:
    """One more entry follows the last, and says where the next key starts."""
    return address(cast(cython.pointer[CacheEntry], c.v.entries.data)[slot])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def bucket_of(c: CounterPointer, mixed: cython.uint) -> cython.pointer[cython.uint]:
    return c.v.buckets.data + (mixed & c.v.buckets.size - 1)


@cython.cfunc
@cython.nogil
def start_cache(s: State, c: CounterPointer) -> Done:
    """Slot 0 is the whole formula's. It and the scratch slot have no key, and are in no bucket."""
    fill(address(c.v.entries), (FIRST_CACHED + 1) * sizeof(CacheEntry) // 4, 0)
    fill(address(c.v.buckets), 64, 0)
    c.v.keys.size, c.bytes, c.crowded = 0, 0, cache_budget(s)
    c.entry_count = c.most_entries = FIRST_CACHED


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cache_budget(s: State) -> Count:
    """Keys are found by 31-bit offsets, which reach 16 GiB."""
    return cast(Count, min(s.options.cache_memory, 15 << 10)) << 20


@cython.cfunc
@cython.nogil
def enter_key(s: State, c: CounterPointer, piece: PiecePointer) -> cython.uint:
    """The slot for the key that was just written: an old one if it has the same key."""
    start = entry_at(c, c.entry_count).key
    key, size = c.v.keys.data + start, c.v.keys.size - start
    mixed: Count = 0
    for word in key[:size]:
        mixed = (mixed ^ mixed >> 29 ^ word) * KEY_MIXER
    slot = bucket_of(c, mixed >> 32)[0]
    s.stats.ticks += 8
    while slot != 0:
        entry = entry_at(c, slot)
        alike: cython.bint = entry.hash == mixed >> 32
        alike = alike and entry_at(c, slot + 1).key - entry.key == size
        if alike and memcmp(c.v.keys.data + entry.key, key, size * sizeof(Key)) == 0:
            c.v.keys.size, entry.used = start, WAS_FOUND
            s.stats.cache_hits += 1
            return slot
        slot = entry.next

    slot = c.entry_count
    reserve(address(c.v.entries), (slot + 2) * sizeof(CacheEntry) // 4)
    c.entry_count += 1
    c.most_entries = max(c.most_entries, c.entry_count)
    entry_at(c, slot + 1).key = c.v.keys.size
    entry = entry_at(c, slot)
    entry.hash, entry.used, entry.is_counted, entry.models = mixed >> 32, 0, piece.is_counted, 0
    number_bytes: Count = cast(Count, piece.header.variables) * c.bits_per_variable // 8
    entry.bytes = min(BYTES_PER_ENTRY + size * sizeof(Key) + number_bytes, MOST_ITEMS)
    c.bytes += entry.bytes
    if c.entry_count > c.v.buckets.size:
        fill_buckets(c, 2 * c.v.buckets.size)
    else:
        link_entry(c, slot)
    return slot


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def link_entry(c: CounterPointer, slot: cython.uint) -> cython.void:
    bucket = bucket_of(c, entry_at(c, slot).hash)
    entry_at(c, slot).next, bucket[0] = bucket[0], slot


@cython.cfunc
@cython.nogil
def fill_buckets(c: CounterPointer, size: cython.uint) -> Done:
    fill(address(c.v.buckets), size, 0)
    for slot in range(FIRST_CACHED, c.entry_count):
        link_entry(c, slot)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def discard_entries(s: State, c: CounterPointer, first: cython.uint) -> cython.void:
    """Those made under a branch without models (Sang and others, SAT 2004).

    There a learned clause may cut off models of one component, because another has none.
    """
    while c.entry_count > first:
        c.entry_count -= 1
        entry = entry_at(c, c.entry_count)
        bucket_of(c, entry.hash)[0] = entry.next
        c.bytes -= entry.bytes
        s.stats.discarded_components += entry.models > 0
    c.v.keys.size = entry_at(c, first).key


@cython.cfunc
@cython.nogil
def choose_what_stays(s: State, c: CounterPointer) -> Done:
    """What the search still refers to, and half a budget of the newer and the used entries.

    Each entry's `next` then says how many stay before it.
    """
    entry_at(c, 0).used = entry_at(c, SCRATCH_SLOT).used = MUST_STAY
    for slot in c.v.children.data[: c.v.children.size]:
        entry_at(c, slot).used = MUST_STAY
    c.bytes = 0
    for slot in range(c.entry_count, 0, -1):
        entry = entry_at(c, slot - 1)
        wanted: cython.bint = entry.used != 0 or 3 * (c.entry_count - slot) < c.entry_count
        if wanted and 2 * (c.bytes + entry.bytes) < cache_budget(s):
            entry.used = MUST_STAY
        c.bytes += entry.bytes if entry.used == MUST_STAY else 0
    staying: cython.uint = 0
    for slot in range(c.entry_count):
        entry_at(c, slot).next = staying
        staying += entry_at(c, slot).used == MUST_STAY
    entry_at(c, c.entry_count).next = staying


@cython.cfunc
@cython.nogil
def forget_the_rest(s: State, c: CounterPointer) -> Done:
    step = open_step(c, RENUMBERING, 0, c.v.factors.size)
    kept: cython.uint = 0
    c.v.keys.size = 0
    for slot in range(c.entry_count):
        entry = cast(cython.pointer[CacheEntry], c.v.entries.data)[slot]
        if entry.used == MUST_STAY:
            size = entry_at(c, slot + 1).key - entry.key
            if size > 0:
                memmove(
                    c.v.keys.data + c.v.keys.size, c.v.keys.data + entry.key, size * sizeof(Key)
                )
            entry.key, entry.used = c.v.keys.size, 0
            cast(cython.pointer[CacheEntry], c.v.entries.data)[kept] = entry
            c.v.keys.size += size
            kept += 1
            add_child(c, step, slot)
    s.stats.forgotten_components += c.entry_count - kept
    s.stats.ticks += c.entry_count + c.v.keys.size // 8
    c.entry_count, entry_at(c, kept).key = kept, c.v.keys.size
    c.crowded = max(cache_budget(s), c.bytes + c.bytes // 2)
    fill_buckets(c, c.v.buckets.size)
