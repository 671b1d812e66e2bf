"""Allocation, and lists of 32-bit words that grow."""

import cython
from cython import cast, pointer
from cython.cimports.cpython.mem import PyMem_RawFree, PyMem_RawRealloc
from cython.cimports.libc.string import memset

# A list is NULL, or one block: where its content ends, its capacity, and the content.
END = cython.declare(cython.const[cython.uint], 0)
CAPACITY = cython.declare(cython.const[cython.uint], 1)
CONTENT = cython.declare(cython.const[cython.uint], 2)


@cython.cfunc
def resized(block: cython.p_void, size: cython.size_t) -> cython.p_void:
    """On failure `block` stays as it is, so its owner can still free it."""
    moved = PyMem_RawRealloc(block, size)
    if moved == cython.NULL:
        raise MemoryError
    return moved


@cython.cfunc
def padded(block: cython.p_void, old_size: cython.size_t, size: cython.size_t) -> cython.p_void:
    """`block`, lengthened with zeros."""
    moved = resized(block, size)
    memset(cast(pointer[cython.char], moved) + old_size, 0, size - old_size)
    return moved


@cython.final
@cython.cclass
class Lists:
    """A list for each literal. An entry is a clause and one more word."""

    of: pointer[pointer[cython.uint]]
    count: cython.size_t

    def __dealloc__(self) -> None:
        for index in range(self.count):
            PyMem_RawFree(self.of[index])
        PyMem_RawFree(self.of)

    @cython.cfunc
    def widen(self, count: cython.size_t) -> cython.void:
        width: cython.size_t = cython.sizeof(cython.p_void)
        block = padded(self.of, width * self.count, width * count)
        self.of, self.count = cast(pointer[pointer[cython.uint]], block), count

    @cython.cfunc
    def clear(self) -> cython.void:
        for index in range(self.count):
            if self.of[index] != cython.NULL:
                self.of[index][END] = CONTENT

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def push(self, literal: cython.uint, clause: cython.uint, word: cython.uint) -> cython.int:
        entries = self.of[literal]
        if entries == cython.NULL or entries[END] == entries[CAPACITY]:
            entries = self.lengthen(literal)
        end = entries[END]
        entries[end], entries[end + 1], entries[END] = clause, word, end + 2
        return 0

    @cython.cfunc
    def lengthen(self, literal: cython.uint) -> pointer[cython.uint]:
        entries = self.of[literal]
        end: cython.size_t = CONTENT if entries == cython.NULL else entries[END]
        capacity: cython.size_t = 2 * end + 2
        if capacity >> 32:
            raise MemoryError
        entries = cast(pointer[cython.uint], resized(entries, 4 * capacity))
        entries[END], entries[CAPACITY] = end, capacity
        self.of[literal] = entries
        return entries
