"""A system of XORs as a dense matrix over GF(2), and Gauss-Jordan elimination on it."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free, lowest_bit
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.memory import fill, reserve_keys
    from ..base.state import State
    from ..base.types import Bits, Count, Done, Row
    from .types import Matrix, MatrixPointer

LARGEST_MATRIX_WORDS = cython.declare(cython.const[Count], 1 << 21)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def matrix_row(m: MatrixPointer, row: cython.uint) -> Row:
    return m.bits.data + cast(cython.size_t, row) * m.width


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_column(row: Row, column: cython.uint) -> cython.bint:
    return row[column // 64] >> column % 64 & 1 != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def flip_column(row: Row, column: cython.uint) -> cython.void:
    row[column // 64] ^= cast(Bits, 1) << column % 64


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def row_parity(m: MatrixPointer, row: Row) -> cython.bint:
    return has_column(row, m.variables.size)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def next_column(m: MatrixPointer, row: Row, start: cython.uint) -> cython.uint:
    """The row's first column from `start` on, or the number of columns."""
    word: cython.uint = start // 64
    bits: Bits = row[word] >> start % 64 << start % 64
    while bits == 0 and word + 1 < m.width:
        word += 1
        bits = row[word]
    return m.variables.size if bits == 0 else 64 * word + lowest_bit(bits)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_row(m: MatrixPointer, target: Row, source: Row) -> cython.void:
    for word in range(m.width):
        target[word] ^= source[word]


@cython.cfunc
@cython.nogil
def clear_matrix(m: MatrixPointer, rows: cython.uint) -> Done:
    """The columns must have their variables."""
    m.rows, m.width = rows, m.variables.size // 64 + 1
    reserve_keys(address(m.bits), cast(cython.size_t, rows) * m.width)
    memset(m.bits.data, 0, cast(cython.size_t, rows) * m.width * sizeof(Bits))
    fill(address(m.pivots), rows, m.variables.size)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def make_basic(s: State, m: MatrixPointer, row: cython.uint, column: cython.uint) -> cython.void:
    """Leave the column to this row alone."""
    source = matrix_row(m, row)
    m.pivots.data[row] = column
    additions: Count = 0
    for other in range(m.rows):
        if other != row and has_column(matrix_row(m, other), column):
            add_row(m, matrix_row(m, other), source)
            additions += 1
    s.stats.ticks += 1 + m.rows // 16 + additions * m.width // 64


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def release_matrix(m: MatrixPointer) -> cython.void:
    free(m.bits.data)
    free(m.variables.data)
    free(m.pivots.data)
    memset(m, 0, sizeof(Matrix))
