"""Gauss-Jordan elimination at level 0, over each connected component of the recovered XORs.

An empty row may refute the formula, and a row of one variable is a unit. Equivalences are rows of
two variables, and pairs of rows that differ only in their basic ones. What follows from a
component gets the selector of its innermost scope.
"""

import cython
from cython import address, sizeof
from cython.cimports.libc.string import memcmp

if not cython.compiled:
    from ..base.clauses import is_binary
    from ..base.constants import NO_LIT
    from ..base.effort import (
        begin_effort,
        end_effort,
        is_resting,
        release_workspace,
        rest_unless,
        within_effort,
    )
    from ..base.literals import negate, positive
    from ..base.random import MULTIPLIER
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, Bits, Count, Done, Lit
    from ..constraints.decomposition import offer_long_xors
    from ..root.admit import add_at_root, gather_clause
    from ..root.changes import propagate_root
    from ..root.components import choose_columns, component_end, fill_rows, order_by_component
    from ..root.xors import recover_xors
    from ..theories.matrix import (
        LARGEST_MATRIX_WORDS,
        flip_column,
        make_basic,
        matrix_row,
        next_column,
        release_matrix,
        row_parity,
    )

PARITY_EFFORT = cython.declare(cython.const[cython.double], 0.008)
# Where nearly every variable is in two XORs, elimination may well decide the formula.
CLOSED_SYSTEM_DIVISOR = cython.declare(cython.const[cython.uint], 8)
CLOSED_SYSTEM_TICKS = cython.declare(cython.const[Count], 5000)  # for each XOR


@cython.cfunc
@cython.nogil
def eliminate_parity(s: State) -> Done:
    account = address(s.effort.parity)
    if s.effort.parity_revision != s.revision:  # failures on another formula say nothing
        s.effort.parity_revision, account.pause, account.resting = s.revision, 0, 0
    if is_resting(account) or not begin_effort(s, account, PARITY_EFFORT, 0):
        return DONE
    if s.stats.ticks + s.clauses.size > s.effort.limit:
        return DONE
    w = address(s.work.parity)
    found = s.stats.parity_consequences
    recover_xors(s)
    if w.xors.size > 0:
        offer_long_xors(s)
    order_by_component(s)
    start: cython.uint = 0
    while start < w.members.size:
        end = component_end(s, start)
        if end > start + 1 and fill_matrix(s, start, end):
            depth: cython.uint = 0
            for offset in w.members.data[start:end]:
                depth = max(depth, w.xors.data[offset + 1] // 2)
            solve_matrix(s, s.scopes.selectors.data[depth - 1] if depth > 0 else NO_LIT)
        start = end
    propagate_root(s)
    rest_unless(account, s.stats.parity_consequences > found)
    release_matrix(address(s.matrix))
    release_workspace(s)
    end_effort(s, account)


@cython.cfunc
@cython.nogil
def fill_matrix(s: State, start: cython.uint, end: cython.uint) -> cython.bint:
    """False if it would be too large."""
    m = address(s.matrix)
    private = choose_columns(s, m, start, end)
    rows: Count = end - start
    if rows * (m.variables.size // 64 + 1) > LARGEST_MATRIX_WORDS:
        return False
    if private * CLOSED_SYSTEM_DIVISOR < rows:
        s.effort.limit += CLOSED_SYSTEM_TICKS * rows
    if s.stats.ticks + rows * rows // 16 > s.effort.limit or not within_effort(s):
        return False
    fill_rows(s, m, start, end)
    return True


@cython.cfunc
@cython.nogil
def solve_matrix(s: State, scope: Lit) -> Done:
    """Each row then loses its basic column, which leaves what the basic variable equals."""
    m = address(s.matrix)
    for row in range(m.rows):
        if not within_effort(s):
            return DONE
        column = next_column(m, matrix_row(m, row), 0)
        if column < m.variables.size:
            make_basic(s, m, row, column)
        elif row_parity(m, matrix_row(m, row)):
            s.stats.parity_consequences += 1
            # A refutation is free, as the next scope may need one too.
            s.effort.parity.allowance += s.stats.ticks - s.effort.start
            return derive_from_rows(s, NO_LIT, NO_LIT, scope)
    s.keys.size = 0
    for row in range(m.rows):
        if m.pivots.data[row] < m.variables.size:
            read_row(s, row, scope)
    sort_by_rank(s)
    for index in range(1, s.keys.size):
        first, second = ranked_item(s, index - 1), ranked_item(s, index)
        if memcmp(matrix_row(m, first), matrix_row(m, second), m.width * sizeof(Bits)) == 0:
            derive_equivalence(s, m.pivots.data[first], m.pivots.data[second], scope)


@cython.cfunc
@cython.nogil
def read_row(s: State, number: cython.uint, scope: Lit) -> Done:
    """Its pivot becomes the literal that equals the XOR of the other columns."""
    m = address(s.matrix)
    row, columns = matrix_row(m, number), m.variables.size
    flip_column(row, m.pivots.data[number])
    basic: Lit = positive(m.variables.data[m.pivots.data[number]]) | row_parity(m, row)
    if basic & 1:
        flip_column(row, columns)
    m.pivots.data[number] = basic
    column = next_column(m, row, 0)
    if column == columns:
        if s.values[basic] >= 0 and not s.inconsistent:
            s.stats.parity_consequences += 1
            derive_from_rows(s, negate(basic), NO_LIT, scope)
    elif next_column(m, row, column + 1) == columns:
        derive_equivalence(s, basic, positive(m.variables.data[column]), scope)
    else:
        digest: Count = 0
        for word in row[: m.width]:
            digest = (digest ^ digest >> 32 ^ word) * MULTIPLIER
        push_ranked(s, digest >> 32, number)


@cython.cfunc
@cython.nogil
def derive_equivalence(s: State, first: Lit, second: Lit, scope: Lit) -> Done:
    for side in range(2):
        if not has_binary_clause(s, first ^ side, negate(second) ^ side):
            derive_from_rows(s, first ^ side, negate(second) ^ side, scope)
            s.stats.parity_consequences += side


@cython.cfunc
@cython.nogil
def derive_from_rows(s: State, first: Lit, second: Lit, scope: Lit) -> Done:
    gather_clause(s, first, second, scope, NO_LIT, NO_LIT)
    add_at_root(s, True)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def has_binary_clause(s: State, first: Lit, second: Lit) -> cython.bint:
    """Whether the two form a binary clause."""
    s.stats.ticks += 1 + s.watches[first].size // 8
    for watch in s.watches[first].data[: s.watches[first].size]:
        if is_binary(watch) and watch.blocker == second:
            return True
    return False
