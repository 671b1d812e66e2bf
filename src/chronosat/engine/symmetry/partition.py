"""An equitable partition of two copies of the graph, which describes a set of permutations.

Node n has the left *vertex* 2n and the right one 2n + 1. The permutations map the left nodes of
each *cell* to its right ones, so a cell with more of one side shows that there is none. A new cell
is cut from the end of its parent, and the newest can always be given back.
"""

import cython
from cython import address, cast, sizeof

if not cython.compiled:
    from ..base.effort import within_effort
    from ..base.limits import stopped_at
    from ..base.memory import fill, pop, push, reserve
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Count, Done, Lit
    from .graph import node_colour, node_count
    from .types import Cell, CellPointer, Vertex, VertexPointer

WAS_HIT = cython.declare(cython.const[cython.uint], 0x80000000)  # as strengths may add up to 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def vertex_at(s: State, vertex: cython.uint) -> VertexPointer:
    return address(cast(cython.pointer[Vertex], s.work.graph.vertices.data)[vertex])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cell_at(s: State, number: cython.uint) -> CellPointer:
    return address(cast(cython.pointer[Cell], s.work.graph.cells.data)[number])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cell_of(s: State, vertex: cython.uint) -> CellPointer:
    return cell_at(s, vertex_at(s, vertex).cell)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cell_count(s: State) -> cython.uint:
    return s.work.graph.cells.size // (sizeof(Cell) // sizeof(Lit))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cell_size(cell: CellPointer) -> cython.uint:
    return cell.end - cell.start


@cython.cfunc
@cython.nogil
def start_partition(s: State) -> cython.bint:
    """By the colours. False if the budget ran out."""
    g = address(s.work.graph)
    s.keys.size = g.order.size = g.cells.size = g.queue.size = 0
    for node in range(node_count(s)):
        if stopped_at(s, node):
            return False
        push_ranked(s, node_colour(s, node), node)
    sort_by_rank(s)
    fill(address(g.vertices), 2 * s.keys.size * (sizeof(Vertex) // sizeof(Lit)), 0)
    start: cython.uint = 0
    for index in range(s.keys.size):
        for vertex in range(2 * ranked_item(s, index), 2 * ranked_item(s, index) + 2):
            vertex_at(s, vertex).position = g.order.size
            push(address(g.order), vertex)
        if index + 1 == s.keys.size or rank_at(s, index + 1) != rank_at(s, index):
            add_cell(s, start, g.order.size, 0)
            queue_cell(s, cell_count(s) - 1)
            start = g.order.size
    s.stats.ticks += s.keys.size
    return refine(s)


@cython.cfunc
@cython.inline
@cython.nogil
def add_cell(s: State, start: cython.uint, end: cython.uint, parent: cython.uint) -> cython.bint:
    """Return whether it has as many left vertices as right ones."""
    g = address(s.work.graph)
    number = cell_count(s)
    g.cells.size += sizeof(Cell) // sizeof(Lit)
    reserve(address(g.cells), g.cells.size)
    cast(cython.pointer[Cell], g.cells.data)[number] = Cell(
        start=start, end=end, parent=parent, touched=0, queued=False
    )
    right: cython.uint = 0
    for vertex in g.order.data[start:end]:
        vertex_at(s, vertex).cell = number
        right += vertex & 1
    return 2 * right == end - start


@cython.cfunc
@cython.inline
@cython.nogil
def queue_cell(s: State, number: cython.uint) -> Done:
    if not cell_at(s, number).queued:
        cell_at(s, number).queued = True
        push(address(s.work.graph.queue), number)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def merge_cells(s: State, kept: cython.uint) -> cython.void:
    """Go back to when there were this many."""
    g = address(s.work.graph)
    while cell_count(s) > kept:
        cell = cell_at(s, cell_count(s) - 1)
        for vertex in g.order.data[cell.start : cell.end]:
            vertex_at(s, vertex).cell = cell.parent
        cell_at(s, cell.parent).end = cell.end
        g.cells.size -= sizeof(Cell) // sizeof(Lit)


@cython.cfunc
@cython.nogil
def pair_nodes(s: State, source: cython.uint, target: cython.uint) -> cython.bint:
    """Keep the permutations that map one node to the other. If there is none, change nothing."""
    cell = cell_of(s, 2 * source)
    if cell != cell_of(s, 2 * target + 1):
        return False
    if cell_size(cell) == 2:
        return True
    cells = cell_count(s)
    hit_vertex(s, 2 * source, 1)
    hit_vertex(s, 2 * target + 1, 1)
    if split_touched_cells(s) and refine(s):
        return True
    merge_cells(s, cells)
    return False


@cython.cfunc
@cython.nogil
def refine(s: State) -> cython.bint:
    """Split cells until all vertices of a cell have equally strong edges to each other."""
    g = address(s.work.graph)
    starts = g.starts.data
    balanced: cython.bint = True
    while g.queue.size > 0:
        cell = cell_at(s, pop(address(g.queue)))
        cell.queued = False
        balanced = balanced and within_effort(s)
        if not balanced:
            continue
        g.splitter.size = 0
        for vertex in g.order.data[cell.start : cell.end]:  # hitting may reorder this very cell
            push(address(g.splitter), vertex)
        visits: Count = 0
        for vertex in g.splitter.data[: g.splitter.size]:
            for edge in range(starts[vertex >> 1], starts[(vertex >> 1) + 1]):
                strength: cython.uint = g.strengths.data[edge] if g.strengths.size > 0 else 1
                hit_vertex(s, 2 * g.edges.data[edge] + (vertex & 1), strength)
            visits += starts[(vertex >> 1) + 1] - starts[vertex >> 1]
        s.stats.ticks += 1 + visits // 3
        balanced = split_touched_cells(s)
    return balanced


@cython.cfunc
@cython.inline
@cython.nogil
def hit_vertex(s: State, number: cython.uint, strength: cython.uint) -> Done:
    """The first hit moves a vertex to the end of its cell."""
    vertex = vertex_at(s, number)
    hits = vertex.hits
    vertex.hits = hits + strength | WAS_HIT
    if hits == 0:
        order = s.work.graph.order.data
        cell = cell_at(s, vertex.cell)
        if cell.touched == 0:
            push(address(s.work.graph.touched), vertex.cell)
        cell.touched += 1
        other = order[cell.end - cell.touched]
        order[vertex.position], order[cell.end - cell.touched] = other, number
        vertex_at(s, other).position = vertex.position
        vertex.position = cell.end - cell.touched


@cython.cfunc
@cython.nogil
def split_touched_cells(s: State) -> cython.bint:
    touched = address(s.work.graph.touched)
    balanced: cython.bint = True
    while touched.size > 0:
        balanced &= split_cell(s, pop(touched))
    return balanced


@cython.cfunc
@cython.inline
@cython.nogil
def split_cell(s: State, number: cython.uint) -> cython.bint:
    """By hits. Of a cell that has served as a splitter, the largest part need not serve again."""
    order = s.work.graph.order.data
    cell = cast(cython.pointer[Cell], s.work.graph.cells.data)[number]
    first = cell.end - cell.touched
    sort_by_hits(s, first, cell.end)
    cells, end = cell_count(s), cell.end
    balanced: cython.bint = True
    for position in range(cell.end - 1, max(first, cell.start + 1) - 1, -1):
        if vertex_at(s, order[position - 1]).hits != vertex_at(s, order[position]).hits:
            balanced &= add_cell(s, position, end, number)
            end = position
    for vertex in order[first : cell.end]:
        vertex_at(s, vertex).hits = 0
    cell_at(s, number).end, cell_at(s, number).touched = end, 0
    largest = number
    for part in range(cells, cell_count(s)):
        if not cell.queued and cell_size(cell_at(s, part)) > cell_size(cell_at(s, largest)):
            queue_cell(s, largest)
            largest = part
        else:
            queue_cell(s, part)
    return balanced


@cython.cfunc
@cython.inline
@cython.nogil
def sort_by_hits(s: State, start: cython.uint, end: cython.uint) -> Done:
    order = s.work.graph.order.data
    differing: cython.uint = 0
    for vertex in order[start:end]:
        differing |= vertex_at(s, vertex).hits ^ vertex_at(s, order[start]).hits
    if differing != 0:
        s.keys.size = 0
        for vertex in order[start:end]:
            push_ranked(s, vertex_at(s, vertex).hits, vertex)
        sort_by_rank(s)
        for index in range(s.keys.size):
            order[start + index] = ranked_item(s, index)
            vertex_at(s, order[start + index]).position = start + index
