"""Splitting a branch into factors: assigned variables, free variables and components."""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memcpy, memset

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.literals import negate, positive, variable_of, with_sign
    from ..base.memory import push, reserve
    from ..base.state import State
    from ..base.types import DONE, Done, Var
    from .cache import enter_key
    from .formula import COMPONENT_HEADER, component_at, component_words, variables_in
    from .keys import link_by_piece, piece_at, piece_count, piece_of, write_key
    from .tape import FREE, factor_of
    from .types import (
        COUNTED,
        DEFINED,
        NAMED,
        ComponentHeader,
        CounterPointer,
        ForkPointer,
        Piece,
        PiecePointer,
    )

# A variable's score is its occurrences, plus this for each recent conflict, less for its depth.
ACTIVITY_WEIGHT = cython.declare(cython.const[cython.double], 3)


@cython.cfunc
@cython.nogil
def split_residual(s: State, c: CounterPointer, fork: ForkPointer) -> Done:
    """Straight after `find_residual`. The components that the cache lacks go on the stack."""
    note_assigned(s, c, fork)
    find_pieces(s, c, fork)
    link_by_piece(s, c)
    known = c.entry_count
    for number in range(piece_count(c)):
        piece = piece_at(c, number)
        write_key(s, c, piece)
        piece.header.slot = enter_key(s, c, piece)
        piece.cursor = piece.header.slot >= known
        push(address(c.v.children), piece.header.slot)
    if c.entry_count > known:
        measure_pieces(c)
        stack_pieces(s, c)


@cython.cfunc
@cython.inline
@cython.nogil
def note_assigned(s: State, c: CounterPointer, fork: ForkPointer) -> Done:
    """They belong to this branch, whatever their levels. The decision comes first."""
    component = component_at(c, fork.component)
    decided = component.branch
    if decided != NO_VAR and c.v.kinds.data[decided] >= NAMED:
        push(address(c.v.factors), factor_of(c, decided, fork.decision & 1))
    for var in variables_in(component)[: component.variables]:
        if s.values[positive(var)] != 0 and var != decided:
            lit = with_sign(var, s.values[positive(var)])
            push(address(c.v.path), lit)
            if c.v.kinds.data[var] >= NAMED:
                push(address(c.v.factors), factor_of(c, var, lit & 1))
    c.holding = c.v.path.size


@cython.cfunc
@cython.inline
@cython.nogil
def find_pieces(s: State, c: CounterPointer, fork: ForkPointer) -> Done:
    """Afterwards a variable's leader is the number of its piece, and `members` groups them."""
    v = address(c.v)
    leaders = v.leaders.data
    activity = ACTIVITY_WEIGHT / s.heap.increment
    v.pieces.size = 0
    kept: cython.uint = 0
    for var in v.open.data[: v.open.size]:
        occurring = v.occurrences.data[positive(var)] + v.occurrences.data[negate(positive(var))]
        kind = v.kinds.data[var]
        if occurring == 0:
            fork.doublings += kind == COUNTED
            if kind >= NAMED:
                push(address(v.factors), factor_of(c, var, FREE))
            continue
        leaders[var] = new_piece(c) if leaders[var] == var else leaders[leaders[var]]
        v.open.data[kept] = var
        kept += 1
        piece = piece_at(c, leaders[var])
        piece.header.variables += 1
        piece.is_counted |= kind >= COUNTED
        score: cython.double = (
            occurring + activity * s.heap.scores[var] - c.depth_weight * v.depths.data[var]
        )
        if kind >= DEFINED and (score > piece.score or piece.header.branch == NO_VAR):
            piece.header.branch, piece.score = var, score
    end: cython.uint = 0
    for number in range(piece_count(c)):
        end += piece_at(c, number).header.variables
        piece_at(c, number).first = end
    for index in range(kept, 0, -1):
        piece = piece_at(c, leaders[v.open.data[index - 1]])
        piece.first -= 1
        v.members.data[piece.first] = v.open.data[index - 1]


@cython.cfunc
@cython.inline
@cython.nogil
def new_piece(c: CounterPointer) -> cython.uint:
    number = piece_count(c)
    reserve(address(c.v.pieces), c.v.pieces.size + sizeof(Piece) // 4)
    c.v.pieces.size += sizeof(Piece) // 4
    memset(piece_at(c, number), 0, sizeof(Piece))
    piece_at(c, number).header.branch = NO_VAR
    return number


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def measure_pieces(c: CounterPointer) -> cython.void:
    v = address(c.v)
    if piece_count(c) == 1:
        piece_at(c, 0).header.binary_words = v.binaries.size
        piece_at(c, 0).header.clause_words = v.clauses.size
        return
    for index in range(0, v.binaries.size, 2):
        piece_of(c, variable_of(v.binaries.data[index])).header.binary_words += 2
    offset: cython.uint = 0
    while offset < v.clauses.size:
        words = 1 + (v.clauses.data[offset] >> 1)
        piece_of(c, variable_of(v.clauses.data[offset + 1])).header.clause_words += words
        offset += words


@cython.cfunc
@cython.nogil
def stack_pieces(s: State, c: CounterPointer) -> Done:
    v = address(c.v)
    for number in range(piece_count(c)):
        piece = piece_at(c, number)
        if piece.cursor != 0:
            stack_piece(c, piece)
    s.stats.ticks += (v.binaries.size + v.clauses.size) // 16
    stack = v.components.data
    if piece_count(c) == 1:
        target = stack + piece_at(c, 0).cursor
        copy_words(target, v.binaries.data, v.binaries.size)
        copy_words(target + v.binaries.size, v.clauses.data, v.clauses.size)
        return DONE
    for index in range(0, v.binaries.size, 2):
        piece = piece_of(c, variable_of(v.binaries.data[index]))
        if piece.cursor != 0:
            memcpy(stack + piece.cursor, v.binaries.data + index, 2 * sizeof(Var))
            piece.cursor += 2
    offset: cython.uint = 0
    while offset < v.clauses.size:
        words = 1 + (v.clauses.data[offset] >> 1)
        piece = piece_of(c, variable_of(v.clauses.data[offset + 1]))
        if piece.cursor != 0:
            copy_words(stack + piece.cursor, v.clauses.data + offset, words)
            piece.cursor += words
        offset += words


@cython.cfunc
@cython.inline
@cython.nogil
def stack_piece(c: CounterPointer, piece: PiecePointer) -> Done:
    """All but its clauses, for which it leaves room at the cursor."""
    v, start = address(c.v), c.v.components.size
    if not piece.is_counted:
        piece.header.branch = NO_VAR
    words = component_words(address(piece.header))
    reserve(address(v.components), cast(cython.size_t, start) + words)
    v.components.size += words
    memcpy(component_at(c, start), address(piece.header), sizeof(ComponentHeader))
    piece.cursor = start + COMPONENT_HEADER
    target = variables_in(component_at(c, start))
    copy_words(target, v.members.data + piece.first, piece.header.variables)
    link = piece.row
    while link != 0:
        target -= 1
        target[0] = v.open_rows.data[2 * (link - 1)]
        link = v.row_links.data[link - 1]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def copy_words(
    target: cython.pointer[cython.uint], source: cython.pointer[cython.uint], size: cython.uint
) -> cython.void:
    for index in range(size):
        target[index] = source[index]
