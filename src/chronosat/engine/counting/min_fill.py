"""A tree decomposition by elimination: take a vertex, join its neighbours, and remove it.

The vertex that needs the fewest new edges goes first. Its *bag* is itself and those neighbours.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import ldexp

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.effort import within_effort
    from ..base.memory import fill, push, push_key, reserve_keys
    from ..base.random import random_word
    from ..base.state import State
    from ..base.types import Count, Done, Key
    from .graph import join_vertices, mark_neighbours
    from .types import PrimalGraphPointer

# No search gets through wider bags by their order alone, so the rest becomes one bag.
WIDEST_BAG = cython.declare(cython.const[cython.uint], 200)
UNRANKED = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)


@cython.cfunc
@cython.nogil
def eliminate_by_fill(
    s: State, g: PrimalGraphPointer, spread: cython.uint, to_beat: cython.double
) -> Done:
    """Give up once it is broader than `to_beat`. The `spread` of the noise is in 256ths."""
    g.v.order.size = g.v.queue.size = g.width = 0
    g.breadth = 0
    count_fills(s, g)
    fill(address(g.v.noise), g.vertices, 0)
    fill(address(g.v.ranks), g.vertices, UNRANKED)
    for vertex in range(g.vertices):
        g.v.noise.data[vertex] = random_word(s) % (256 * spread + 256)
        push(address(g.v.touched), vertex)
    while g.v.order.size < g.vertices and g.breadth < to_beat and within_effort(s):
        rank_touched(s, g)
        vertex = least_filling(g)
        if g.v.degrees.data[vertex] > WIDEST_BAG:
            break
        eliminate_vertex(s, g, vertex)
    g.v.touched.size = 0
    if g.v.order.size < g.vertices:
        note_bag(g, g.vertices - g.v.order.size)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_bag(g: PrimalGraphPointer, size: cython.uint) -> cython.void:
    g.width = max(g.width, size)
    g.breadth += ldexp(size, min(size, 4 * WIDEST_BAG))


@cython.cfunc
@cython.nogil
def count_fills(s: State, g: PrimalGraphPointer) -> Done:
    """From the triangles at each edge, which are counted on its end of lower degree."""
    fill(address(g.v.degrees), g.vertices, 0)
    reserve_keys(address(g.v.fills), g.vertices)
    degrees, fills = g.v.degrees.data, g.v.fills.data
    for vertex in range(g.vertices):
        degrees[vertex] = g.neighbours[vertex].size
        fills[vertex] = cast(Count, degrees[vertex]) * degrees[vertex] - degrees[vertex]
    for vertex in range(g.vertices):
        if not within_effort(s):
            break
        mark_neighbours(s, g, vertex)
        for other in g.neighbours[vertex].data[: degrees[vertex]]:
            if degrees[other] + (other > vertex) <= degrees[vertex]:
                shared: cython.uint = 0
                for third in g.neighbours[other].data[: degrees[other]]:
                    shared += g.v.marks.data[third] == g.stamp
                s.stats.ticks += 1 + degrees[other] // 8
                fills[vertex] -= shared
                fills[other] -= shared
    for vertex in range(g.vertices):
        fills[vertex] //= 2


@cython.cfunc
@cython.nogil
def eliminate_vertex(s: State, g: PrimalGraphPointer, vertex: cython.uint) -> Done:
    degrees, fills = g.v.degrees.data, g.v.fills.data
    mark_neighbours(s, g, vertex)
    bag, size = g.neighbours[vertex].data, degrees[vertex]
    for index in range(size):
        if fills[vertex] == 0:
            break
        mark_neighbours(s, g, bag[index])
        for other in bag[index + 1 : size]:
            if g.v.marks.data[other] != g.stamp:
                add_fill_edge(s, g, bag[index], other)
    g.v.positions.data[vertex] = g.v.order.size
    push(address(g.v.order), vertex)
    note_bag(g, size + 1)
    for other in bag[:size]:
        fills[other] -= degrees[other] - size
        degrees[other] -= 1
        touch_vertex(g, other)


@cython.cfunc
@cython.inline
@cython.nogil
def add_fill_edge(s: State, g: PrimalGraphPointer, marked: cython.uint, other: cython.uint) -> Done:
    degrees, fills = g.v.degrees.data, g.v.fills.data
    shared: cython.uint = 0
    for third in g.neighbours[other].data[: g.neighbours[other].size]:
        if g.v.marks.data[third] == g.stamp:
            shared += 1
            fills[third] -= 1
            touch_vertex(g, third)
    s.stats.ticks += 2 + g.neighbours[other].size // 4
    fills[marked] += degrees[marked] - shared
    fills[other] += degrees[other] - shared
    degrees[marked] += 1
    degrees[other] += 1
    g.v.marks.data[other] = g.stamp
    join_vertices(g, marked, other)


@cython.cfunc
@cython.inline
@cython.nogil
def touch_vertex(g: PrimalGraphPointer, vertex: cython.uint) -> Done:
    if g.v.ranks.data[vertex] != UNRANKED:
        g.v.ranks.data[vertex] = UNRANKED
        push(address(g.v.touched), vertex)


@cython.cfunc
@cython.nogil
def rank_touched(s: State, g: PrimalGraphPointer) -> Done:
    """The queue is a binary heap. An item whose rank is out of date stays until it comes up."""
    queue = address(g.v.queue)
    s.stats.ticks += 4 * g.v.touched.size
    for vertex in g.v.touched.data[: g.v.touched.size]:
        if g.v.positions.data[vertex] != NO_VAR:
            continue
        noise = g.v.noise.data[vertex]
        rank: Count = min(g.v.fills.data[vertex], 1 << 20) * (256 + noise // 256) + noise % 256
        g.v.ranks.data[vertex] = rank
        item: Key = rank << 32 | vertex
        hole = queue.size
        push_key(queue, item)
        while hole > 0 and queue.data[(hole - 1) // 2] > item:
            queue.data[hole] = queue.data[(hole - 1) // 2]
            hole = (hole - 1) // 2
        queue.data[hole] = item
    g.v.touched.size = 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def least_filling(g: PrimalGraphPointer) -> cython.uint:
    queue = address(g.v.queue)
    while True:
        top = queue.data[0]
        queue.size -= 1
        last = queue.data[queue.size]
        hole: cython.uint = 0
        while 2 * hole + 1 < queue.size:
            child: cython.uint = 2 * hole + 1
            child += child + 1 < queue.size and queue.data[child + 1] < queue.data[child]
            if queue.data[child] >= last:
                break
            queue.data[hole], hole = queue.data[child], child
        queue.data[hole] = last
        vertex = cast(cython.uint, top)
        if g.v.ranks.data[vertex] == top >> 32 and g.v.positions.data[vertex] == NO_VAR:
            return vertex
