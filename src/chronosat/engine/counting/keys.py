"""The key of a component, which determines it.

A key lists the variables, the clauses that have lost literals, and what each row still needs. The
other clauses are those that have only these variables. Shortened clauses go by their literals, so
it makes no difference which clause they came from.
"""

import cython
from cython import address, cast, sizeof

if not cython.compiled:
    from ..base.literals import variable_of
    from ..base.memory import reserve, reserve_keys
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Done, Lit, Var
    from .types import CounterPointer, Piece, PiecePointer

# A key is a list of 16-bit units. In a number, each but the last has this bit.
MORE_UNITS = cython.declare(cython.const[cython.uint], 0x8000)
CLAUSE_MIXER = cython.declare(cython.const[cython.uint], 0x9E3779B1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def piece_count(c: CounterPointer) -> cython.uint:
    return c.v.pieces.size // (sizeof(Piece) // 4)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def piece_at(c: CounterPointer, number: cython.uint) -> PiecePointer:
    return address(cast(cython.pointer[Piece], c.v.pieces.data)[number])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def piece_of(c: CounterPointer, var: Var) -> PiecePointer:
    return piece_at(c, c.v.leaders.data[var])


@cython.cfunc
@cython.nogil
def link_by_piece(s: State, c: CounterPointer) -> Done:
    """Chain each piece's rows, and its shortened clauses in the order of their hashes."""
    v = address(c.v)
    s.keys.size = 0
    for index in range(v.shortened.size):
        clause = v.clauses.data + v.shortened.data[index]
        mixed: cython.uint = 0
        for lit in (clause + 1)[: clause[0] >> 1]:
            mixed = (mixed + lit + 1) * CLAUSE_MIXER
        push_ranked(s, mixed >> 16, index)
    sort_fully(s)
    s.stats.ticks += 2 * s.keys.size
    reserve(address(v.links), s.keys.size)
    for rank in range(s.keys.size):
        index = ranked_item(s, rank)
        piece = piece_of(c, variable_of(v.clauses.data[v.shortened.data[index] + 1]))
        v.links.data[index], piece.shortened = piece.shortened, index + 1
    reserve(address(v.row_links), v.needs.size)
    for index in range(v.needs.size):
        piece = piece_of(c, v.open_rows.data[2 * index + 1])
        v.row_links.data[index], piece.row = piece.row, index + 1
        piece.header.rows += 1


@cython.cfunc
@cython.nogil
def write_key(s: State, c: CounterPointer, piece: PiecePointer) -> Done:
    """Append it to the cache's keys. A unit of 0 ends each part, and pads the last word."""
    v = address(c.v)
    most: Count = 4 + piece.header.variables + v.clauses.size + 2 * cast(Count, piece.header.rows)
    reserve_keys(address(v.keys), v.keys.size + most)
    start = out = cast(cython.pointer[cython.ushort], v.keys.data + v.keys.size)
    block: cython.uint = 0  # of 16 variables, from 1 on
    for var in v.members.data[piece.first : piece.first + piece.header.variables]:
        if var // 16 + 1 != block:
            block = var // 16 + 1
            out = put_units(out, block)
            out = put_units(out, 0)
        (out - 1)[0] |= 1 << var % 16
    out = put_units(out, 0)

    link = piece.shortened
    last: cython.pointer[Lit] = cython.NULL
    while link != 0:
        clause = v.clauses.data + v.shortened.data[link - 1]
        if last == cython.NULL or not have_same_literals(clause, last):
            out = put_units(out, 2 * clause[1] + 3)
            for lit in (clause + 2)[: (clause[0] >> 1) - 1]:
                out = put_units(out, 2 * lit + 2)
        last, link = clause, v.links.data[link - 1]
    out = put_units(out, 0)

    link = piece.row
    while link != 0:
        out = put_units(out, v.open_rows.data[2 * (link - 1)] + 1)
        out = put_units(out, v.needs.data[link - 1])
        link = v.row_links.data[link - 1]
    while (out - start) % 4 != 0:
        out = put_units(out, 0)
    v.keys.size += (out - start) // 4
    s.stats.ticks += (out - start) // 8


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def put_units(out: cython.pointer[cython.ushort], number: Count) -> cython.pointer[cython.ushort]:
    while number >= MORE_UNITS:
        out[0] = number % MORE_UNITS | MORE_UNITS
        out += 1
        number //= MORE_UNITS
    out[0] = number
    return out + 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def have_same_literals(one: cython.pointer[Lit], other: cython.pointer[Lit]) -> cython.bint:
    index: cython.uint = 0
    while index <= one[0] >> 1 and one[index] == other[index]:
        index += 1
    return index > one[0] >> 1
