"""Following the path on bit sets: no watches, no learning, and nothing to undo.

It branches on the clause with the fewest open literals, and on projected variables first. Once
no clause left has one, one way to satisfy the rest is enough, and the last model often has it.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import lowest_bit

if not cython.compiled:
    from ..base.constants import NO_LIT, SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.limits import must_stop
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Bits, Count, Done, Lit, Row
    from .path import FLIPPED, flip_path, pass_model
    from .rows import (
        PROJECTED_ROW,
        ROOT_ROW,
        WITNESS_ROW,
        bit_of,
        count_open,
        effect_of,
        first_literal,
        has_literal,
        make_true,
        open_literal,
        propagate_bits,
        row_at,
    )
    from .types import CursorPointer, MasksPointer

NO_INDEX = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
WORDS_PER_TICK = cython.declare(cython.const[Count], 6)


@cython.cfunc
@cython.nogil
def next_model_by_bits(s: State, cursor: CursorPointer) -> cython.int:
    """SATISFIABLE with `masks.model` set, or UNSATISFIABLE when there is none left."""
    m = address(cursor.masks)
    path = address(cursor.path)
    while not cursor.exhausted:
        if turn_is_over(s, cursor):
            return UNDECIDED
        row = row_at(m, ROOT_ROW + m.depth)
        if m.depth == path.size and (lit := projected_branch(m, row)) != NO_LIT:
            push(path, lit)
        if m.depth < path.size:
            m.depth += 1
            if descend(m, row, path.data[m.depth - 1] & ~FLIPPED):
                continue
            s.stats.dead_ends += 1
            path.size = m.depth
            answer = UNSATISFIABLE
        elif (answer := complete_row(s, cursor, row)) == UNDECIDED:
            return UNDECIDED
        if answer == SATISFIABLE:
            list_open_variables(cursor, row)
            pass_model(s, cursor)
        else:
            flip_path(cursor)
        m.depth = min(m.depth, path.size - 1)
        if answer == SATISFIABLE:
            m.model = row
            s.stats.bitset_models += 1
            return SATISFIABLE
    return UNSATISFIABLE


@cython.cfunc
@cython.inline
@cython.nogil
def turn_is_over(s: State, cursor: CursorPointer) -> cython.bint:
    s.stats.ticks += 1 + cursor.masks.work // WORDS_PER_TICK
    cursor.masks.work = 0
    return s.stats.ticks >= cursor.turn.end or must_stop(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def descend(m: MasksPointer, row: Row, lit: Lit) -> cython.bint:
    """Fill the next row with all that follows from this one and `lit`. False on a conflict."""
    if has_literal(row, lit):
        return False
    make_true(m, row + m.width, row, lit)
    m.work += m.width
    return propagate_bits(m, row + m.width)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def projected_branch(m: MasksPointer, row: Row) -> Lit:
    """NO_LIT once no clause that is left has a projected variable."""
    projected = row_at(m, PROJECTED_ROW)
    unassigned: Bits = 0
    for word in range(0, m.literal_words, 2):
        unassigned |= projected[word] & ~row[word] & ~row[word + 1]
    if unassigned == 0:
        return NO_LIT
    best: Lit = NO_LIT
    fewest = NO_INDEX
    for word in range(m.clause_words):
        waiting: Bits = ~row[m.literal_words + word]
        while waiting != 0 and fewest > 2:
            index: cython.uint = 64 * word + lowest_bit(waiting)
            waiting &= waiting - 1
            count = count_open(m, row, index)
            if count < fewest and (lit := open_literal(m, row, index, projected)) != NO_LIT:
                best, fewest = lit, count
    return best if best != NO_LIT else binary_branch(m, row)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def binary_branch(m: MasksPointer, row: Row) -> Lit:
    """An unassigned projected literal that would imply another, or NO_LIT."""
    projected = row_at(m, PROJECTED_ROW)
    for word in range(m.literal_words):
        bits: Bits = projected[word] & ~row[word] & ~row[word ^ 1]
        while bits != 0:
            lit = first_literal(word, bits)
            bits &= bits - 1
            effect = effect_of(m, lit)
            m.work += m.literal_words
            for other in range(m.literal_words):
                if effect[other] & ~row[other] != (bit_of(lit) if other == word ^ 1 else 0):
                    return lit
    return NO_LIT


@cython.cfunc
@cython.nogil
def list_open_variables(cursor: CursorPointer, row: Row) -> Done:
    """The model shows them as true."""
    m = address(cursor.masks)
    cursor.open_literals.size = 0
    for word in range(0, m.literal_words, 2):
        bits: Bits = row_at(m, PROJECTED_ROW)[word] & ~row[word] & ~row[word + 1]
        while bits != 0:
            push(address(cursor.open_literals), first_literal(word, bits))
            bits &= bits - 1


@cython.cfunc
@cython.nogil
def complete_row(s: State, cursor: CursorPointer, row: Row) -> cython.int:
    """Whether the other variables can satisfy the clauses that are left."""
    m = address(cursor.masks)
    lit = unwitnessed_branch(m, row)
    if lit == NO_LIT:
        keep_as_witness(m, row)
        return SATISFIABLE
    for side in range(2):
        if turn_is_over(s, cursor):
            return UNDECIDED
        if descend(m, row, lit ^ side):
            answer = complete_row(s, cursor, row + m.width)
            if answer != UNSATISFIABLE:
                return answer
    return UNSATISFIABLE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unwitnessed_branch(m: MasksPointer, row: Row) -> Lit:
    """NO_LIT if the witness satisfies every clause that is left."""
    best: Lit = NO_LIT
    fewest = NO_INDEX
    for word in range(m.clause_words):
        waiting: Bits = ~row[m.literal_words + word]
        while waiting != 0 and fewest > 2:
            index: cython.uint = 64 * word + lowest_bit(waiting)
            waiting &= waiting - 1
            m.work += 4
            if open_literal(m, row, index, row_at(m, WITNESS_ROW)) == NO_LIT:
                count = count_open(m, row, index)
                if count < fewest:
                    best, fewest = open_literal(m, row, index, cython.NULL), count
    return best


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def keep_as_witness(m: MasksPointer, row: Row) -> cython.void:
    """Open variables keep their values, so the witness stays closed under the binary clauses."""
    witness = row_at(m, WITNESS_ROW)
    for word in range(m.literal_words):
        witness[word] = witness[word] & ~row[word] | row[word ^ 1]
