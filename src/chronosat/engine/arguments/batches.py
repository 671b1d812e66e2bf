"""Batches of clauses: iterables, and integer arrays of any width, byte order and stride."""

import gc
import sys
from typing import Any

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import PY_LITTLE_ENDIAN
from cython.cimports.cpython.buffer import (
    PyBUF_RECORDS_RO,
    PyObject_CheckBuffer,
    PyObject_GetBuffer,
)
from cython.cimports.cpython.exc import PyErr_CheckSignals

if not cython.compiled:
    from cython.cimports.cpython.buffer import Py_buffer

    from ..base.constants import HIGHEST_VARIABLE
    from ..base.memory import push
    from ..base.types import Count
    from .literals import Literals, append_clause, is_literal, refuse_literal, use_copy


@cython.cfunc
def holds_integers(view: Py_buffer) -> cython.bint:
    code: bytes = view.format
    return len(code) <= 2 and code.lstrip(b"@=<>!") in b"bBhHiIlLqQnN"


@cython.cfunc
def read_array(result: Literals) -> Literals:
    """One dimension holds zero-terminated clauses, and two hold a clause in each row."""
    view = result.view
    code: bytes = view.format
    is_signed: cython.bint = code.islower()
    swapped: cython.bint = code[:1] in ((b">", b"!") if sys.byteorder == "little" else (b"<",))
    start = cast(cython.pointer[cython.uchar], view.buf)
    if view.ndim != 1 and view.ndim != 2:
        raise ValueError(f"an array of clauses has 1 or 2 dimensions, not {view.ndim}")
    flat = view.ndim == 1
    rows = 1 if flat else view.shape[0]
    columns = view.shape[view.ndim - 1]
    # ctypes leaves out the strides of its arrays, which are contiguous.
    step = view.strides[view.ndim - 1] if view.strides != cython.NULL else view.itemsize
    row_step = view.strides[0] if view.strides != cython.NULL else columns * step
    in_place = flat and is_signed and not swapped and step == view.itemsize == sizeof(cython.int)
    in_place = in_place and cast(cython.size_t, start) % sizeof(cython.int) == 0

    number: cython.longlong = 0
    for row in range(rows):
        for column in range(columns):
            item = start + row * row_step + column * step
            if in_place:
                number = cast(cython.pointer[cython.int], item)[0]
            else:
                number = read_number(item, view.itemsize, is_signed, swapped)
                push(address(result.copied), cast(cython.uint, number))
            if not is_literal(number) and not (flat and number == 0):
                refuse_literal(number)
        if not flat:
            push(address(result.copied), 0)
    if flat and number != 0:
        raise ValueError("a flat array of clauses must end in 0")
    if not in_place:
        return use_copy(result)
    result.data = cast(cython.pointer[cython.int], start)
    result.size = columns
    return result


@cython.cfunc
@cython.inline
def read_number(
    item: cython.pointer[cython.uchar],
    size: cython.int,
    signed: cython.bint,
    swapped: cython.bint,
) -> cython.longlong:
    little_endian = swapped != PY_LITTLE_ENDIAN
    bits: Count = 0
    for index in range(size):
        bits = bits << 8 | item[size - 1 - index if little_endian else index]
    if signed:
        return cast(cython.longlong, bits << (64 - 8 * size)) >> (64 - 8 * size)
    if bits > HIGHEST_VARIABLE:
        refuse_literal(bits)
    return bits


@cython.cfunc
def read_clauses(clauses: Any) -> Literals:
    """Zero-terminated clauses from an iterable of clauses or from an integer array."""
    if isinstance(clauses, (str, bytes, bytearray)):
        raise TypeError("clauses cannot be given as text; Solver.from_file reads DIMACS files")
    result = Literals()
    if PyObject_CheckBuffer(clauses):
        PyObject_GetBuffer(clauses, address(result.view), PyBUF_RECORDS_RO)
        result.has_view = True
        if holds_integers(result.view):
            return read_array(result)
    for clause in clauses:
        append_clause(address(result.copied), clause)
        PyErr_CheckSignals()
    return use_copy(result)


def split_clauses(flat: bytes) -> list[list[int]]:
    """From zero-terminated 32-bit integers. The collector would take most of the time."""
    literals = cast(cython.pointer[cython.int], cast(cython.p_char, flat))
    clauses: list[list[int]] = []
    start: cython.size_t = 0
    size: cython.size_t = len(flat) // sizeof(cython.int)
    highest: cython.int = 0
    for literal in literals[:size]:
        highest = max(highest, abs(literal))
    # Where literals repeat, one object for each saves most of the memory and of the time.
    shared: list[int] = [*range(-highest, highest + 1)] if highest < size // 4 else []
    collecting = gc.isenabled()
    gc.disable()
    try:
        for end in range(size):
            if literals[end] == 0:
                if shared:
                    clauses.append([shared[highest + literal] for literal in literals[start:end]])
                else:
                    clauses.append([literal for literal in literals[start:end]])
                start = end + 1
                PyErr_CheckSignals()
    finally:
        if collecting:
            gc.enable()
    return clauses
