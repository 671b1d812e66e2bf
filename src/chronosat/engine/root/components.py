"""Sorting the XORs of `s.work.parity` into connected components, and making a matrix of one."""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import SEEN
    from ..base.memory import fill, push
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Done, Var
    from ..theories.matrix import clear_matrix, flip_column, matrix_row
    from ..theories.types import XOR_HEADER, MatrixPointer


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def root_variable(s: State, var: Var) -> Var:
    parents = s.work.parity.parents.data
    while parents[var] != var:
        parents[var] = parents[parents[var]]
        var = parents[var]
    return var


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def component_of(s: State, member: cython.uint) -> Var:
    w = address(s.work.parity)
    return root_variable(s, w.xors.data[w.members.data[member] + XOR_HEADER])


@cython.cfunc
@cython.nogil
def order_by_component(s: State) -> Done:
    w = address(s.work.parity)
    if w.xors.size == 0:
        return DONE
    for var in range(s.variables):
        push(address(w.parents), var)
    fill(address(w.counts), s.variables, 0)
    offset: cython.uint = 0
    while offset < w.xors.size:
        push(address(w.members), offset)
        variables = w.xors.data + offset + XOR_HEADER
        for var in variables[: w.xors.data[offset]]:
            w.counts.data[var] += 1
            root = root_variable(s, variables[0])
            w.parents.data[root_variable(s, var)] = root
        offset += XOR_HEADER + w.xors.data[offset]
    s.keys.size = 0
    for member in range(w.members.size):
        push_ranked(s, component_of(s, member), w.members.data[member])
    sort_fully(s)
    for member in range(w.members.size):
        w.members.data[member] = ranked_item(s, member)
    s.stats.ticks += w.xors.size + s.variables // 8


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def component_end(s: State, start: cython.uint) -> cython.uint:
    """The members from `start` to there are connected."""
    end = start + 1
    while end < s.work.parity.members.size and component_of(s, end) == component_of(s, start):
        end += 1
    return end


@cython.cfunc
@cython.nogil
def choose_columns(s: State, m: MatrixPointer, start: cython.uint, end: cython.uint) -> cython.uint:
    """Return how many variables are in one XOR only. A variable's count gives way to its column."""
    w = address(s.work.parity)
    m.variables.size = 0
    private: cython.uint = 0
    for offset in w.members.data[start:end]:
        for var in (w.xors.data + offset + XOR_HEADER)[: w.xors.data[offset]]:
            if not s.marks[var]:
                s.marks[var] = SEEN
                private += w.counts.data[var] == 1
                w.counts.data[var] = m.variables.size
                push(address(m.variables), var)
    for var in m.variables.data[: m.variables.size]:
        s.marks[var] = 0
    return private


@cython.cfunc
@cython.nogil
def fill_rows(s: State, m: MatrixPointer, start: cython.uint, end: cython.uint) -> Done:
    w = address(s.work.parity)
    clear_matrix(m, end - start)
    for row in range(m.rows):
        xor = w.xors.data + w.members.data[start + row]
        for var in (xor + XOR_HEADER)[: xor[0]]:
            flip_column(matrix_row(m, row), w.counts.data[var])
        if xor[1] & 1:
            flip_column(matrix_row(m, row), m.variables.size)
