"""A small formula as bit sets.

Each literal's *effect* is a row with all that the binary clauses imply worked in, so only longer
clauses have a bit.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.clauses import clause_at, is_binary, is_root_satisfied, literals_of
    from ..base.levels import lowest_level
    from ..base.limits import must_stop
    from ..base.literals import negate, positive
    from ..base.memory import pop, push, push_key, reserve_keys
    from ..base.sorting import push_ranked, ranked_item
    from ..base.state import State
    from ..base.tables import AGAINST_BITSETS
    from ..base.types import Bits, Clause, Done, KeysPointer, Lit, Row
    from ..driver.clauses import is_caught_up
    from ..root.features import may_use
    from .rows import (
        PROJECTED_ROW,
        ROOT_ROW,
        bit_of,
        effect_of,
        has_literal,
        make_true,
        propagate_bits,
        row_at,
        word_of,
    )
    from .types import CursorPointer, MasksPointer

MOST_MASKED_VARIABLES = cython.declare(cython.const[cython.uint], 2048)
MOST_MASKED_CLAUSES = cython.declare(cython.const[cython.uint], 8192)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def masks_are_current(s: State, cursor: CursorPointer) -> cython.bint:
    """Simplification does not outdate them, since it keeps the projected models."""
    return cursor.masks.revision == s.revision + 1


@cython.cfunc
@cython.nogil
def prepare_masks(s: State, cursor: CursorPointer) -> cython.bint:
    """Get ready to follow the path from its start. False if this is no case for bit sets."""
    m = address(cursor.masks)
    if not may_use(s, s.options.bitsets, AGAINST_BITSETS) or not is_caught_up(s):
        return False
    if not masks_are_current(s, cursor):
        m.usable = s.variables <= MOST_MASKED_VARIABLES and make_masks(s, cursor)
        m.revision = 0 if s.limits.stop else s.revision + 1
    m.depth = 0
    if m.usable:
        reserve_keys(address(m.rows), (ROOT_ROW + 2 + cursor.path.size + s.variables) * m.width)
    return m.usable


@cython.cfunc
@cython.nogil
def make_masks(s: State, cursor: CursorPointer) -> cython.bint:
    m = address(cursor.masks)
    s.keys.size = 0
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        if clause.size > 2 and not clause.redundant and not is_root_satisfied(s, clause):
            push_ranked(s, clause.size, ref)
    if s.keys.size > MOST_MASKED_CLAUSES or s.inconsistent:
        return False
    m.literal_words = 2 * (s.variables // 64 + 1)
    m.clause_words = s.keys.size // 64 + 1
    m.width = m.literal_words + 2 * m.clause_words
    clear_rows(address(m.effects), 2 * s.variables * m.width)
    clear_rows(address(m.rows), (ROOT_ROW + 1) * m.width)

    m.parts.size = m.starts.size = 0
    push(address(m.starts), 0)
    for index in range(s.keys.size):
        mask_clause(m, clause_at(s, ranked_item(s, index)), index)
    for lit in range(2 * s.variables):
        follow_binary_clauses(s, m, lit)
        if must_stop(s):
            return False
    for var in cursor.projection.data[: cursor.projection.size]:
        for lit in range(positive(var), positive(var + 1)):
            row_at(m, PROJECTED_ROW)[word_of(lit)] |= bit_of(lit)
    return make_root_row(s, m)


@cython.cfunc
@cython.nogil
def clear_rows(rows: KeysPointer, words: cython.uint) -> Done:
    reserve_keys(rows, words + 1)
    memset(rows.data, 0, words * sizeof(Bits))


@cython.cfunc
@cython.nogil
def mask_clause(m: MasksPointer, clause: Clause, index: cython.uint) -> Done:
    """A clause is held as *parts*: pairs of a word's number and the clause's literals in it."""
    bit: Bits = cast(Bits, 1) << (index & 63)
    for lit in literals_of(clause)[: clause.size]:
        effect_of(m, lit)[m.literal_words + index // 64] |= bit
        effect_of(m, negate(lit))[m.literal_words + m.clause_words + index // 64] |= bit
        part = m.starts.data[index]
        while part < m.parts.size and m.parts.data[part] != word_of(lit):
            part += 2
        if part == m.parts.size:
            push_key(address(m.parts), word_of(lit))
            push_key(address(m.parts), 0)
        m.parts.data[part + 1] |= bit_of(lit)
    push(address(m.starts), m.parts.size)


@cython.cfunc
@cython.nogil
def follow_binary_clauses(s: State, m: MasksPointer, lit: Lit) -> Done:
    """Complete the literal's effect. Those of lower literals are complete already."""
    effect = effect_of(m, lit)
    effect[word_of(negate(lit))] |= bit_of(lit)
    push(address(s.pending), lit)
    while s.pending.size > 0:
        watches = s.watches[negate(pop(address(s.pending)))]
        s.stats.ticks += 1 + watches.size
        for watch in watches.data[: watches.size]:
            implied = watch.blocker
            if is_binary(watch) and not has_literal(effect, negate(implied)):
                make_true(m, effect, effect, implied)
                if implied > lit:
                    effect[word_of(negate(implied))] |= bit_of(implied)
                    push(address(s.pending), implied)


@cython.cfunc
@cython.nogil
def make_root_row(s: State, m: MasksPointer) -> cython.bint:
    """With the failed literals false, binary clauses alone never lead to a conflict."""
    root = row_at(m, ROOT_ROW)
    for unused in range(m.starts.size - 1, 64 * m.clause_words):
        root[m.literal_words + unused // 64] |= cast(Bits, 1) << (unused & 63)
    for lit in range(2 * s.variables):
        is_unit: cython.bint = s.values[lit] > 0 and lowest_level(s, lit) == 0
        if is_unit or is_contradictory(m, effect_of(m, negate(lit))):
            make_true(m, root, root, lit)
    for selector in s.scopes.selectors.data[: s.scopes.selectors.size]:
        make_true(m, root, root, negate(selector))
    return not is_contradictory(m, root) and propagate_bits(m, root)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_contradictory(m: MasksPointer, row: Row) -> cython.bint:
    both: Bits = 0
    for word in range(0, m.literal_words, 2):
        both |= row[word] & row[word + 1]
    return both != 0
