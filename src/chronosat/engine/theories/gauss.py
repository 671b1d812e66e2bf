"""Gauss-Jordan elimination during the search (Han and Jiang, CAV 2012; Soos and Meel, AAAI 2019).

A row's basic column is in no other row. While the row has unassigned variables, one of them is the
basic one, and a second is watched. So no sum of rows implies anything that a single row does not.
Backtracking undoes no pivot: a row that gets an unassigned variable back is just examined again.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import count_bits, lowest_bit
from cython.cimports.libc.string import memmove

if not cython.compiled:
    from ..backtracking.policy import keeps_trail_in_order, records_missed_implications
    from ..base.constants import NO_VAR
    from ..base.limits import NO_LIMIT, must_stop
    from ..base.literals import positive, sign_of, variable_of, with_sign
    from ..base.memory import fill, push, push_key
    from ..base.state import State
    from ..base.types import Bits, Count, Done, Level, Lit, Row, Var
    from ..store.arena import refute
    from .lemmas import explanation_as_conflict, imply_lazily, post_explanation
    from .matrix import flip_column, has_column, make_basic, matrix_row, next_column, row_parity
    from .members import member_of, system_at
    from .types import BY_ROW, MatrixPointer, SystemPointer

# After a fair trial, a matrix must find an implication or a conflict for so many of its ticks.
TRIAL_TICKS_PER_INTERVAL = cython.declare(cython.const[Count], 1000000)
TICKS_PER_CONSEQUENCE = cython.declare(cython.const[Count], 400)


@cython.cfunc
@cython.nogil
def start_system(s: State, number: cython.uint) -> cython.bint:
    """Reduce its matrix, with nothing counted. False if that was stopped."""
    system = system_at(s, number)
    m = address(system.matrix)
    rows: cython.uint = 0
    for row in range(m.rows):
        if must_stop(s):
            return False
        column = next_column(m, matrix_row(m, row), 0)
        if column < m.variables.size:
            make_basic(s, m, row, column)
        elif row_parity(m, matrix_row(m, row)):
            s.stats.gauss_conflicts += 1
            refute(s)
    for row in range(m.rows):
        if m.pivots.data[row] < m.variables.size:
            memmove(matrix_row(m, rows), matrix_row(m, row), m.width * sizeof(Bits))
            m.pivots.data[rows] = m.pivots.data[row]
            rows += 1
    m.rows = rows
    fill(address(system.watches), rows, m.variables.size)
    fill(address(system.settled), rows, 0)
    for _ in range(m.width):
        push_key(address(system.unassigned), 0)
        push_key(address(system.true_columns), 0)
    flip_column(system.true_columns.data, m.variables.size)
    for column in range(m.variables.size):
        flip_column(system.unassigned.data, column)
        member = address(s.constraints.members[m.variables.data[column]])
        member.system, member.column = number + 1, column
    queue_system(s, number)
    return True


@cython.cfunc
@cython.inline
@cython.nogil
def queue_system(s: State, number: cython.uint) -> Done:
    if not system_at(s, number).queued:
        system_at(s, number).queued = True
        push(address(s.constraints.system_agenda), number)


@cython.cfunc
@cython.inline
@cython.nogil
def toggle_column(s: State, lit: Lit, position: cython.uint) -> Done:
    """The literal at this position of the trail is counted, or no longer."""
    member = member_of(s, lit)
    system = system_at(s, member.system - 1)
    flip_column(system.unassigned.data, member.column)
    if sign_of(lit) > 0:
        flip_column(system.true_columns.data, member.column)
    system.intact = min(system.intact, position)
    queue_system(s, member.system - 1)


@cython.cfunc
@cython.nogil
def examine_system(s: State, number: cython.uint) -> cython.bint:
    """The whole trail must be counted. False if it needs another look, after a conflict."""
    system = system_at(s, number)
    m = address(system.matrix)
    start = s.stats.ticks
    settled, unassigned = system.settled.data, system.unassigned.data
    for row in range(m.rows):
        settled[row] = 0 if settled[row] > system.intact else settled[row]
    system.intact = s.trail.size
    pivots: Count = NO_LIMIT
    while pivots != s.stats.gauss_pivots:  # a pivot may change an earlier row
        pivots = s.stats.gauss_pivots
        s.stats.ticks += 1 + m.rows // 8
        for row in range(m.rows):
            watch = system.watches.data[row]
            if settled[row] != 0 or (
                has_column(unassigned, m.pivots.data[row])
                and has_column(unassigned, watch)
                and has_column(matrix_row(m, row), watch)
            ):
                continue
            if not examine_row(s, number, row):
                system.ticks += s.stats.ticks - start
                return False
    system.ticks += s.stats.ticks - start
    system.queued = False
    return True


@cython.cfunc
@cython.nogil
def examine_row(s: State, number: cython.uint, row: cython.uint) -> cython.bint:
    """False on a conflict."""
    system = system_at(s, number)
    m = address(system.matrix)
    bits = matrix_row(m, row)
    basic, recent = m.pivots.data[row], system.watches.data[row]
    other = unassigned_column(s, system, bits, basic, recent)
    if other < m.variables.size and not has_column(system.unassigned.data, basic):
        s.stats.gauss_pivots += 1
        make_basic(s, m, row, other)
        basic, recent = other, basic
        system.watches.data[row] = recent
        other = unassigned_column(s, system, bits, basic, basic)
    if other < m.variables.size:
        system.watches.data[row] = other
        return True
    odd: Bits = 0
    for word in range(m.width):
        odd ^= bits[word] & system.true_columns.data[word]
    if has_column(system.unassigned.data, basic):
        lit: Lit = positive(m.variables.data[basic]) | (count_bits(odd) & 1 == 0)
        imply_by_row(s, number, row, lit, level_of_row(s, m, bits, basic, recent))
    elif count_bits(odd) & 1:
        s.stats.gauss_conflicts += 1
        system.consequences += 1
        explain_row(s, system, row, NO_VAR)
        s.constraints.conflict = explanation_as_conflict(s)
        return False
    elif records_missed_implications(s):
        notice_missed_in_row(s, system, row)
    system.settled.data[row] = s.trail.size
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unassigned_column(
    s: State, system: SystemPointer, bits: Row, besides: cython.uint, near: cython.uint
) -> cython.uint:
    """Or the number of columns. Starting `near` the last one keeps a long row's cost linear."""
    width = system.matrix.width
    word: cython.uint = near // 64
    for _ in range(width):
        found: Bits = bits[word] & system.unassigned.data[word]
        if word == besides // 64:
            found &= ~(cast(Bits, 1) << besides % 64)
        if found != 0:
            return 64 * word + lowest_bit(found)
        word = word + 1 if word + 1 < width else 0
    s.stats.ticks += 1 + width // 4
    return system.matrix.variables.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def level_of_row(
    s: State, m: MatrixPointer, bits: Row, besides: cython.uint, recent: cython.uint
) -> Level:
    """The highest level of the other columns. The `recent` one is likely to have it."""
    known: cython.bint = (
        recent < m.variables.size and recent != besides and has_column(bits, recent)
    )
    level: Level = s.assignments[m.variables.data[recent]].level if known else 0
    column: cython.uint = 0
    while level < s.level and (column := next_column(m, bits, column)) < m.variables.size:
        if column != besides:
            level = max(level, s.assignments[m.variables.data[column]].level)
        column += 1
    return level


@cython.cfunc
@cython.inline
@cython.nogil
def imply_by_row(s: State, number: cython.uint, row: cython.uint, lit: Lit, level: Level) -> Done:
    s.stats.gauss_implications += 1
    system_at(s, number).consequences += 1
    if level < s.level and keeps_trail_in_order(s):
        explain_row(s, system_at(s, number), row, variable_of(lit))
        post_explanation(s, lit)
    else:
        imply_lazily(s, lit, level, BY_ROW, number, row)


@cython.cfunc
@cython.nogil
def notice_missed_in_row(s: State, system: SystemPointer, row: cython.uint) -> Done:
    """All its variables have values. The others imply the highest, if it is alone at its level."""
    m = address(system.matrix)
    bits = matrix_row(m, row)
    top: Var = NO_VAR
    highest: Level = 0
    second: Level = 0
    column: cython.uint = 0
    while second < s.level and (column := next_column(m, bits, column)) < m.variables.size:
        var = m.variables.data[column]
        second = max(second, min(highest, s.assignments[var].level))
        if s.assignments[var].level > highest:
            top, highest = var, s.assignments[var].level
        column += 1
        s.stats.ticks += column % 8 == 0
    if second < highest and second < s.assignments[top].lazy_level:
        s.stats.missed_by_constraints += 1
        explain_row(s, system, row, top)
        post_explanation(s, with_sign(top, s.values[positive(top)]))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_idle(s: State, system: SystemPointer) -> cython.bint:
    trial: Count = TRIAL_TICKS_PER_INTERVAL * (s.options.encode_interval - 1)
    return s.options.encode and system.ticks > trial + TICKS_PER_CONSEQUENCE * system.consequences


@cython.cfunc
@cython.nogil
def explain_row(s: State, system: SystemPointer, number: cython.uint, implied: Var) -> Done:
    """The row's other variables. No pivot changes a row while all of its variables have values."""
    m = address(system.matrix)
    row = matrix_row(m, number)
    start = s.reasons.size
    column = next_column(m, row, 0)
    while column < m.variables.size:
        var = m.variables.data[column]
        if var != implied and s.assignments[var].level > 0:
            push(address(s.reasons), with_sign(var, -s.values[positive(var)]))
        column = next_column(m, row, column + 1)
    s.stats.ticks += 1 + (s.reasons.size - start) // 4
