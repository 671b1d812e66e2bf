"""Checks a model against a formula as it was read."""

from collections.abc import Sequence

import cython
from cython.cimports.cpython.buffer import (
    PyBUF_C_CONTIGUOUS,
    PyBUF_FORMAT,
    PyBuffer_Release,
    PyObject_GetBuffer,
)
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.cpython.mem import PyMem_RawCalloc, PyMem_RawFree

if not cython.compiled:  # a built-in name of Cython's
    from cython.cimports.cpython.buffer import Py_buffer

CLAUSES_BETWEEN_POLLS = cython.declare(cython.const[cython.Py_ssize_t], 65536)
PAGE_SIZE = cython.declare(cython.const[cython.size_t], 4096)


def first_falsified_clause(literals: object, model: Sequence[int]) -> int | None:
    """The index, from 0, of the first clause with no literal in `model`; None if all have one.

    `literals` is a flat buffer of 32-bit integers in which 0 ends each clause. `model` lists
    the true literals in any order, and may leave variables out.
    """
    assignment = Assignment(model)
    view = cython.declare(Py_buffer)
    PyObject_GetBuffer(literals, cython.address(view), PyBUF_C_CONTIGUOUS | PyBUF_FORMAT)
    try:
        if view.itemsize != 4 or cython.cast(bytes, view.format) not in (b"i", b"l"):
            raise TypeError("the literals must be a buffer of 32-bit integers")
        flat = cython.cast(cython.pointer[cython.int], view.buf)
        size = view.len // view.itemsize
        if size and flat[size - 1] != 0:
            raise ValueError("the last clause lacks its closing 0")
        index = assignment.find_falsified(flat, size)
        return index if index >= 0 else None
    finally:
        PyBuffer_Release(cython.address(view))


@cython.cfunc
def zeroed(size: cython.size_t) -> cython.p_void:
    block = PyMem_RawCalloc(size, 1)
    if block == cython.NULL:
        raise MemoryError
    return block


@cython.final
@cython.cclass
class Assignment:
    """A flag for each literal, in pages, so that one huge variable costs no huge table."""

    highest: cython.int
    pages: cython.pointer[cython.pointer[cython.uchar]]
    page_count: cython.size_t

    def __init__(self, model: Sequence[int]) -> None:
        literal: cython.int
        self.highest = max(map(abs, model), default=0)
        count: cython.size_t = self.place_of(self.highest) // PAGE_SIZE + 1
        block = zeroed(count * cython.sizeof(cython.p_void))
        self.pages = cython.cast(cython.pointer[cython.pointer[cython.uchar]], block)
        self.page_count = count
        for literal in model:
            if literal == 0 or not -self.highest <= literal <= self.highest:
                raise ValueError(f"the model holds {literal}, which is no literal")
            if self.is_true(-literal):
                raise ValueError(f"the model holds both {-literal} and {literal}")
            place = self.place_of(literal)
            if self.pages[place // PAGE_SIZE] == cython.NULL:
                page = cython.cast(cython.pointer[cython.uchar], zeroed(PAGE_SIZE))
                self.pages[place // PAGE_SIZE] = page
            self.pages[place // PAGE_SIZE][place % PAGE_SIZE] = True

    def __dealloc__(self) -> None:
        for index in range(self.page_count):
            PyMem_RawFree(self.pages[index])
        PyMem_RawFree(self.pages)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def place_of(self, literal: cython.longlong) -> cython.size_t:
        return literal + self.highest

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def is_true(self, literal: cython.int) -> cython.bint:
        if not -self.highest <= literal <= self.highest:
            return False
        place = self.place_of(literal)
        page = self.pages[place // PAGE_SIZE]
        return page != cython.NULL and page[place % PAGE_SIZE] != 0

    @cython.cfunc
    @cython.exceptval(-2)
    def find_falsified(
        self, literals: cython.pointer[cython.int], size: cython.Py_ssize_t
    ) -> cython.Py_ssize_t:
        """The index of the first falsified clause, or -1."""
        index: cython.Py_ssize_t = 0
        satisfied: cython.uchar = False
        for literal in literals[:size]:
            if literal != 0:
                satisfied |= self.is_true(literal)
            elif not satisfied:
                return index
            else:
                satisfied = False
                index += 1
                if index % CLAUSES_BETWEEN_POLLS == 0:
                    PyErr_CheckSignals()
        return -1
