"""The search for symmetries that make a clause's members one orbit.

It pairs the nodes that are asked for, and then as many nodes as it can with themselves. Such a
symmetry moves little, and so tends to outlast the next steps of fixing. No choice is taken back
once refinement has accepted it, so the search is fast, and may miss a symmetry.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.effort import within_effort
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Done, Lit, Triple
    from .graph import build_graph, node_of
    from .group import clear_hand, conjugate, find_orbit, is_in_orbit, keep_generator, set_image
    from .partition import cell_count, cell_of, cell_size, merge_cells, pair_nodes, start_partition
    from .rows import (
        CLAUSE_ROW,
        has_reduced_literals,
        maps_onto,
        reduced_literals,
        reduced_size,
        row_kind,
    )

MOST_CHOICES = cython.declare(cython.const[cython.uint], 8)
MOST_MISSES = cython.declare(cython.const[cython.uint], 3)
FEWEST_ROWS = cython.declare(cython.const[cython.uint], 4)


@cython.cfunc
@cython.nogil
def join_members(s: State) -> Done:
    """Look for generators until the orbit of the first member holds the others."""
    members, size = s.work.reduced.members.data, s.work.reduced.members.size
    misses: cython.uint = 0
    last: cython.uint = 0
    for index in range(1, size):
        if not is_in_orbit(s, members[index]):
            if not join_pair(s, members[last], members[index], index == 1):
                misses += 1
                if misses == MOST_MISSES:
                    break
                continue
            find_orbit(s, members[0])
        last = index


@cython.cfunc
@cython.nogil
def join_pair(s: State, first: Lit, second: Lit, try_rows: cython.bint) -> cython.bint:
    """A swap is best. With one cycle through all members, it gives the swaps of all neighbours."""
    members = address(s.work.reduced.members)
    pair = cython.declare(Triple)
    pair.literals[0], pair.literals[1] = first, second
    swapped = find_symmetry(s, pair.literals, 2, True)
    if not swapped and not find_symmetry(s, pair.literals, 2, False):
        return False
    generator = keep_generator(s)
    if (
        try_rows
        and members.size >= FEWEST_ROWS
        and find_symmetry(s, members.data, members.size, True)
    ):
        for _ in range(members.size - 2):
            generator = conjugate(s, generator)
        clear_hand(s)
    return True


@cython.cfunc
@cython.nogil
def find_symmetry(
    s: State, chain: cython.pointer[Lit], size: cython.uint, closed: cython.bint
) -> cython.bint:
    """Take in hand one that maps each literal to the next. A closed chain is a cycle."""
    g = address(s.work.graph)
    if g.order.size == 0:
        build_graph(s)
        if not within_effort(s) or not start_partition(s):
            g.order.size = 0
            return False
    cells = cell_count(s)
    found: cython.bint = True
    for index in range(size - 1 + closed):
        target = chain[(index + 1) % size]
        found = found and pair_nodes(s, node_of(s, chain[index]), node_of(s, target))
    found = found and pair_other_nodes(s) and verify_symmetry(s)
    merge_cells(s, cells)
    s.stats.symmetries += found
    s.stats.ticks += 1
    return found


@cython.cfunc
@cython.nogil
def pair_other_nodes(s: State) -> cython.bint:
    g = address(s.work.graph)
    s.stats.ticks += g.literals.size // 4
    for node in range(0, g.literals.size, 2):
        if not within_effort(s):
            return False
        pair_nodes(s, node, node)
    for node in range(0, g.literals.size, 2):
        if cell_size(cell_of(s, 2 * node)) > 2 and not pair_somehow(s, node):
            return False
    return within_effort(s)


@cython.cfunc
@cython.nogil
def pair_somehow(s: State, node: cython.uint) -> cython.bint:
    g = address(s.work.graph)
    cell = cell_of(s, 2 * node)
    g.choices.size = 0
    for vertex in g.order.data[cell.start : cell.end]:
        s.stats.ticks += 1
        if vertex & 1:
            push(address(g.choices), vertex >> 1)
            if g.choices.size == MOST_CHOICES:
                break
    for target in g.choices.data[: g.choices.size]:
        if pair_nodes(s, node, target):
            pair_nodes(s, target, node)
            return True
    return False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def partner_of(s: State, node: cython.uint) -> cython.uint:
    """Only equal rows can still have a choice."""
    vertex = s.work.graph.order.data + cell_of(s, 2 * node).start
    while not vertex[0] & 1:
        vertex += 1
    return vertex[0] >> 1


@cython.cfunc
@cython.nogil
def verify_symmetry(s: State) -> cython.bint:
    """Take the partition's permutation in hand if it maps each row to a row."""
    g = address(s.work.graph)
    images = s.work.group.images.data
    for node in range(0, g.literals.size, 2):
        if partner_of(s, node) != node:
            set_image(s, g.literals.data[node], g.literals.data[partner_of(s, node)])
    s.stats.ticks += g.edges.size // 8
    for index in range(g.rows.size):
        ref = g.rows.data[index]
        s.clause.size = 0
        moves: cython.bint = False
        for lit in reduced_literals(s, ref)[: reduced_size(s, ref)]:
            push(address(s.clause), images[lit])
            moves |= images[lit] != lit
        if moves and not has_image(s, ref, g.literals.size + index):
            clear_hand(s)
            return False
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def has_image(s: State, ref: cython.uint, node: cython.uint) -> cython.bint:
    """`s.clause` has its literals' images. Equal soft clauses each cost, so all must match."""
    g = address(s.work.graph)
    if row_kind(s, ref) == CLAUSE_ROW:
        partner = g.rows.data[partner_of(s, node) - g.literals.size]
        same = has_reduced_literals(s, partner, s.clause.data, s.clause.size)
        return same and row_kind(s, partner) == CLAUSE_ROW
    cell = cell_of(s, 2 * node)
    for vertex in g.order.data[cell.start : cell.end]:
        if vertex & 1 and not maps_onto(s, ref, g.rows.data[(vertex >> 1) - g.literals.size]):
            return False
    return True
