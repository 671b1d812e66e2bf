"""Rows of bits, and unit propagation on them.

A *row* is three sets end to end: the false literals, the satisfied clauses, and the clauses that
have lost a literal since they were last looked at. In a set of literals, a word for 64 positive
ones alternates with a word for their negations.
"""

import cython
from cython import cast
from cython.cimports.chronosat.engine.base.machine import count_bits, lowest_bit

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import variable_of
    from ..base.types import Bits, Lit, Row
    from .types import MasksPointer

# The first rows. The row after each literal of the path follows the root's.
# Both literals of each projected variable.
PROJECTED_ROW = cython.declare(cython.const[cython.uint], 0)
WITNESS_ROW = cython.declare(cython.const[cython.uint], 1)  # the true literals of the last model
ROOT_ROW = cython.declare(cython.const[cython.uint], 2)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def word_of(lit: Lit) -> cython.uint:
    return lit >> 7 << 1 | lit & 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def bit_of(lit: Lit) -> Bits:
    return cast(Bits, 1) << (variable_of(lit) & 63)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_literal(row: Row, lit: Lit) -> cython.bint:
    return row[word_of(lit)] & bit_of(lit) != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def first_literal(word: cython.uint, bits: Bits) -> Lit:
    return word >> 1 << 7 | lowest_bit(bits) << 1 | word & 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def row_at(m: MasksPointer, index: cython.uint) -> Row:
    return m.rows.data + index * m.width


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def effect_of(m: MasksPointer, lit: Lit) -> Row:
    return m.effects.data + lit * m.width


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def make_true(m: MasksPointer, target: Row, source: Row, lit: Lit) -> cython.void:
    effect = effect_of(m, lit)
    for word in range(m.width):
        target[word] = source[word] | effect[word]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def propagate_bits(m: MasksPointer, row: Row) -> cython.bint:
    """False on a conflict."""
    satisfied = row + m.literal_words
    shortened = satisfied + m.clause_words
    word: cython.uint = 0
    while word < m.clause_words:
        waiting: Bits = shortened[word] & ~satisfied[word]
        if waiting == 0:
            shortened[word] = 0
            word += 1
            continue
        shortened[word] = waiting & (waiting - 1)
        index: cython.uint = 64 * word + lowest_bit(waiting)
        count = count_open(m, row, index)
        if count == 0:
            return False
        if count == 1:
            make_true(m, row, row, open_literal(m, row, index, cython.NULL))
            m.work += m.width
            word = 0
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def count_open(m: MasksPointer, row: Row, index: cython.uint) -> cython.uint:
    """The clause's literals that are not false."""
    parts = m.parts.data
    count: cython.uint = 0
    for part in range(m.starts.data[index], m.starts.data[index + 1], 2):
        count += count_bits(parts[part + 1] & ~row[parts[part]])
    m.work += m.starts.data[index + 1] - m.starts.data[index]
    return count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def open_literal(m: MasksPointer, row: Row, index: cython.uint, among: Row) -> Lit:
    """A literal of the clause that is not false and, unless that is null, `among` a set."""
    parts = m.parts.data
    for part in range(m.starts.data[index], m.starts.data[index + 1], 2):
        word = parts[part]
        bits: Bits = parts[part + 1] & ~row[word]
        if among != cython.NULL:
            bits &= among[word]
        if bits != 0:
            return first_literal(word, bits)
    return NO_LIT
