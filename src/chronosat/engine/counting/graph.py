"""The primal graph of the counter's formula: variables are neighbours if a clause has both."""

import cython
from cython import address, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.limits import must_stop
    from ..base.literals import variable_of
    from ..base.memory import fill, grown_capacity, push, release_vectors, resize
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Vector
    from .formula import ROW_HEADER, binaries_in, clauses_in, component_at, rows_in
    from .types import CounterPointer, GraphVectors, PrimalGraphPointer

# A longer clause gets a vertex of its own, in the place of its clique.
LARGEST_CLIQUE = cython.declare(cython.const[cython.uint], 40)


@cython.cfunc
@cython.nogil
def build_primal_graph(s: State, c: CounterPointer, g: PrimalGraphPointer) -> cython.bint:
    """False if it was stopped."""
    whole = component_at(c, 0)
    g.vertices = g.stamp = 0
    for _ in range(whole.variables):
        add_primal_vertex(g)
    for index in range(0, whole.binary_words, 2):
        join_literals(s, g, binaries_in(whole) + index, 2)
    clause = clauses_in(whole)
    while clause != rows_in(whole) and not must_stop(s):
        join_literals(s, g, clause + 1, clause[0] >> 1)
        clause += 1 + (clause[0] >> 1)
    for row in rows_in(whole)[: whole.rows]:
        join_literals(s, g, c.v.rows.data + row + ROW_HEADER, c.v.rows.data[row])
    fill(address(g.v.marks), g.vertices, 0)
    fill(address(g.v.positions), g.vertices, NO_VAR)
    for vertex in range(g.vertices):
        if must_stop(s):
            return False
        mark_neighbours(s, g, vertex)
    return True


@cython.cfunc
@cython.nogil
def add_primal_vertex(g: PrimalGraphPointer) -> Done:
    if g.vertices == g.capacity:
        capacity = grown_capacity(g.capacity, g.vertices + 1)
        resize(address(g.neighbours), capacity, sizeof(Vector))
        memset(g.neighbours + g.capacity, 0, (capacity - g.capacity) * sizeof(Vector))
        g.capacity = capacity
    g.neighbours[g.vertices].size = 0
    g.vertices += 1


@cython.cfunc
@cython.nogil
def join_literals(
    s: State, g: PrimalGraphPointer, literals: cython.pointer[Lit], size: cython.uint
) -> Done:
    if size > LARGEST_CLIQUE:
        add_primal_vertex(g)
        for lit in literals[:size]:
            join_vertices(g, variable_of(lit), g.vertices - 1)
        s.stats.ticks += size
        return DONE
    for index in range(size):
        for lit in literals[:index]:
            join_vertices(g, variable_of(lit), variable_of(literals[index]))
    s.stats.ticks += size * size // 2


@cython.cfunc
@cython.inline
@cython.nogil
def join_vertices(g: PrimalGraphPointer, one: cython.uint, other: cython.uint) -> Done:
    push(address(g.neighbours[one]), other)
    push(address(g.neighbours[other]), one)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def mark_neighbours(s: State, g: PrimalGraphPointer, vertex: cython.uint) -> cython.void:
    """With a new stamp. Its list loses repeats, loops and eliminated vertices."""
    neighbours, marks = address(g.neighbours[vertex]), g.v.marks.data
    g.stamp += 1
    s.stats.ticks += 1 + neighbours.size // 4
    kept: cython.uint = 0
    for other in neighbours.data[: neighbours.size]:
        if marks[other] != g.stamp and other != vertex and g.v.positions.data[other] == NO_VAR:
            marks[other] = g.stamp
            neighbours.data[kept] = other
            kept += 1
    neighbours.size = kept


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_primal_graph(g: PrimalGraphPointer) -> cython.void:
    for vertex in range(g.capacity):
        free(g.neighbours[vertex].data)
    free(g.neighbours)
    g.neighbours, g.capacity = cython.NULL, 0
    release_vectors(address(g.v), sizeof(GraphVectors))
