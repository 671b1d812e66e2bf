"""A hash table, so that memory follows how many numbers a proof uses and not their size."""

import cython
from cython import cast, pointer
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.cpython.mem import PyMem_RawCalloc, PyMem_RawFree

# 2^64 times the square of the golden ratio's inverse, which spreads consecutive keys evenly.
GOLDEN_RATIO = cython.declare(cython.const[cython.ulonglong], 0x61C8864680B583EB)


@cython.final
@cython.cclass
class Table:
    """Maps 64-bit keys to values other than 0, by linear probing."""

    cells: pointer[cython.ulonglong]  # slot n has its key at 2n and its value at 2n + 1
    slots: cython.size_t
    shift: cython.int
    count: cython.size_t

    def __init__(self) -> None:
        self.allocate(4)

    def __dealloc__(self) -> None:
        PyMem_RawFree(self.cells)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def get(self, key: cython.ulonglong) -> cython.ulonglong:
        """The value, or 0."""
        return self.value_at(self.find(key))

    @cython.cfunc
    def put(self, key: cython.ulonglong, value: cython.ulonglong) -> cython.void:
        if 2 * self.count >= self.slots:
            self.grow()
        slot = self.find(key)
        self.count += self.value_at(slot) == 0
        self.cells[2 * slot], self.cells[2 * slot + 1] = key, value

    @cython.cfunc
    def remove(self, key: cython.ulonglong) -> cython.void:
        """Remove a key that is present, and close the gap in its run of slots."""
        mask: cython.size_t = self.slots - 1
        gap = self.find(key)
        slot: cython.size_t = (gap + 1) & mask
        while self.value_at(slot) != 0:
            if (slot - self.home(self.key_at(slot))) & mask >= (slot - gap) & mask:
                self.cells[2 * gap] = self.key_at(slot)
                self.cells[2 * gap + 1] = self.value_at(slot)
                gap = slot
            slot = (slot + 1) & mask
        self.cells[2 * gap + 1] = 0
        self.count -= 1

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def key_at(self, slot: cython.size_t) -> cython.ulonglong:
        return self.cells[2 * slot]

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def value_at(self, slot: cython.size_t) -> cython.ulonglong:
        return self.cells[2 * slot + 1]

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def home(self, key: cython.ulonglong) -> cython.size_t:
        return (key * GOLDEN_RATIO) >> self.shift

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def find(self, key: cython.ulonglong) -> cython.size_t:
        """The key's slot, or the free one where it would go."""
        slot = self.home(key)
        while self.value_at(slot) != 0 and self.key_at(slot) != key:
            slot = (slot + 1) & (self.slots - 1)
        return slot

    @cython.cfunc
    def allocate(self, bits: cython.int) -> cython.void:
        slots: cython.size_t = cast(cython.size_t, 1) << bits
        cells = PyMem_RawCalloc(slots, 16)
        if cells == cython.NULL:
            raise MemoryError
        PyMem_RawFree(self.cells)
        self.cells = cast(pointer[cython.ulonglong], cells)
        self.slots, self.shift, self.count = slots, 64 - bits, 0

    @cython.cfunc
    def grow(self) -> cython.void:
        """Fill a larger table and trade with it, so that an exception loses nothing."""
        larger: Table = Table()
        larger.allocate(65 - self.shift)
        for slot in range(self.slots):
            if self.value_at(slot) != 0:
                larger.put(self.key_at(slot), self.value_at(slot))
            if slot & 0xFFFF == 0:
                PyErr_CheckSignals()
        self.cells, larger.cells = larger.cells, self.cells
        self.slots, self.shift = larger.slots, larger.shift
