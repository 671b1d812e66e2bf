"""Lazy decomposition: when XORs become matrices, and when any native constraint becomes clauses."""

import cython
from cython import address, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.effort import call_is_short, release_workspace
    from ..base.limits import must_stop
    from ..base.literals import positive
    from ..base.memory import extend, push, resize
    from ..base.state import State
    from ..base.types import Count, Done
    from ..root.components import choose_columns, component_end, fill_rows, order_by_component
    from ..root.xors import depth_of
    from ..theories.dispatch import rewind_constraints
    from ..theories.gauss import is_idle, start_system
    from ..theories.matrix import LARGEST_MATRIX_WORDS
    from ..theories.members import linear_at, scope_of_xor, system_at
    from ..theories.types import XOR_HEADER, System
    from .encode import NEVER_ENCODED, encode_linear, encode_xor, is_counting, set_patience
    from .expand import has_own_clauses
    from .store import compact_linears, drop_linear, keep_xor, release_system, release_systems

# A system whose XORs all have clauses too is only worth a matrix of so many rows.
MOST_OPTIONAL_ROWS = cython.declare(cython.const[cython.uint], 2048)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def decomposition_due(s: State) -> cython.bint:
    if cython.likely(not s.has_constraints):
        return False
    c = address(s.constraints)
    if c.encoding_wanted and s.stats.ticks >= c.encoding_ticks and not s.cutting.active:
        return True
    pending: cython.bint = c.xors_in_systems < c.xors.size and s.stats.ticks >= c.systems_ticks
    return pending and not (c.xors_may_wait and call_is_short(s))


@cython.cfunc
@cython.nogil
def decompose(s: State) -> Done:
    """It costs a pass over all constraints, so the next waits for as much search."""
    c = address(s.constraints)
    start = s.stats.ticks
    rewind_constraints(s)
    if c.encoding_wanted and not s.cutting.active:  # an encoding would hide the sums from it
        c.encoding_wanted = False
        encode_busy_linears(s)
        encode_idle_systems(s)
    if c.xors_in_systems < c.xors.size:
        make_systems(s)
    c.encoding_ticks = 2 * s.stats.ticks - start
    s.has_constraints = c.linear_count > 0 or c.xors.size > 0


@cython.cfunc
@cython.nogil
def encode_busy_linears(s: State) -> Done:
    """A constraint with weights stays beside its encoding, which propagates much less."""
    for number in range(s.constraints.linear_count):
        linear = linear_at(s, number)
        if linear.patience > 0 or s.inconsistent:
            continue
        if not encode_linear(s, linear, False):
            set_patience(s, linear)
        elif is_counting(linear):
            drop_linear(linear)
        else:
            linear.patience = NEVER_ENCODED
    compact_linears(s)


@cython.cfunc
@cython.nogil
def encode_idle_systems(s: State) -> Done:
    c = address(s.constraints)
    idle: cython.bint = False
    for number in range(c.system_count):
        system = system_at(s, number)
        if is_idle(s, system):
            idle = True
            s.stats.dropped_matrices += 1
            for var in system.matrix.variables.data[: system.matrix.variables.size]:
                c.members[var].in_xor = False
    if idle:
        release_systems(s)
        encode_abandoned_xors(s)


@cython.cfunc
@cython.nogil
def encode_abandoned_xors(s: State) -> Done:
    """Those with a variable whose `in_xor` was cleared."""
    c = address(s.constraints)
    kept: cython.uint = 0
    offset: cython.uint = 0
    while offset < c.xors.size:
        xor = c.xors.data + offset
        offset += XOR_HEADER + xor[0]
        wanted: cython.bint = True
        for var in (xor + XOR_HEADER)[: xor[0]]:
            wanted = wanted and c.members[var].in_xor != 0
        if wanted:
            kept = keep_xor(s, xor, kept)
        elif not has_own_clauses(s, xor):
            encode_xor(s, xor)
    c.xors.size = kept


@cython.cfunc
@cython.nogil
def make_systems(s: State) -> Done:
    """One for each component of the XORs. A stop leaves them all to be made again."""
    c, w = address(s.constraints), address(s.work.parity)
    first_tick = s.stats.ticks
    release_systems(s)
    extend(address(w.xors), c.xors.data, c.xors.size)
    order_by_component(s)
    resize(address(c.systems), w.members.size, sizeof(System))
    start: cython.uint = 0
    while start < w.members.size and not must_stop(s):
        end = component_end(s, start)
        if make_system(s, start, end):
            start = end
    finished: cython.bint = start == w.members.size
    release_workspace(s)
    encode_abandoned_xors(s)
    if finished:
        c.xors_in_systems, c.systems_ticks = c.xors.size, 2 * s.stats.ticks - first_tick
    else:
        release_systems(s)
        c.systems_ticks = 0


@cython.cfunc
@cython.nogil
def make_system(s: State, start: cython.uint, end: cython.uint) -> cython.bint:
    """Of these members of `s.work.parity`, or abandon them. False if it was stopped."""
    c, w = address(s.constraints), address(s.work.parity)
    system = system_at(s, c.system_count)
    memset(system, 0, sizeof(System))
    c.system_count += 1
    m = address(system.matrix)
    choose_columns(s, m, start, end)
    optional: cython.bint = True
    for offset in w.members.data[start:end]:
        optional = optional and has_own_clauses(s, w.xors.data + offset)
    rows: Count = end - start
    worthwhile: cython.bint = s.options.gauss and (not optional or rows <= MOST_OPTIONAL_ROWS)
    if worthwhile and rows * (m.variables.size // 64 + 1) <= LARGEST_MATRIX_WORDS:
        fill_rows(s, m, start, end)
        return start_system(s, c.system_count - 1)
    for var in m.variables.data[: m.variables.size]:
        c.members[var].in_xor = False
    c.system_count -= 1
    release_system(system)
    return True


@cython.cfunc
@cython.nogil
def encode_everything(s: State, binary: cython.bint) -> cython.bint:
    """False if it was stopped. The engine is then of no further use."""
    c = address(s.constraints)
    rewind_constraints(s)
    for number in range(c.linear_count):
        if not encode_linear(s, linear_at(s, number), binary):
            return False
        drop_linear(linear_at(s, number))
    release_systems(s)
    for var in range(c.member_count):
        c.members[var].in_xor = False
    encode_abandoned_xors(s)
    compact_linears(s)
    return True


@cython.cfunc
@cython.nogil
def offer_long_xors(s: State) -> Done:
    """Add those that have no clauses to the recovered XORs, less their fixed variables."""
    c, out = address(s.constraints), address(s.work.parity.xors)
    offset: cython.uint = 0
    while offset < c.xors.size:
        xor = c.xors.data + offset
        offset += XOR_HEADER + xor[0]
        scope, start = scope_of_xor(s, xor), out.size
        if has_own_clauses(s, xor) or (scope != NO_LIT and depth_of(s, scope) == 0):
            continue
        push(out, 0)
        push(out, xor[1] + (0 if scope == NO_LIT else 2 * depth_of(s, scope)))
        for var in (xor + XOR_HEADER)[: xor[0] - (scope != NO_LIT)]:
            out.data[start + 1] ^= s.values[positive(var)] > 0
            if s.values[positive(var)] == 0:
                push(out, var)
                out.data[start] += 1
        if out.data[start] == 0:
            out.size = start
