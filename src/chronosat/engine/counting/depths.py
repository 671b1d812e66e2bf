"""From a tree decomposition to an order of branching (Korhonen and Järvisalo, CP 2021).

The tree is rooted at its centroid, and a variable's *depth* is that of the first bag that has it.
Once a bag is assigned, the subtrees below it are components. A long and narrow subtree is cut at
its own centroid in turn, or each of its splits would read nearly all of it.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.effort import grant_effort, within_effort
    from ..base.elementary import exp
    from ..base.limits import must_stop
    from ..base.memory import fill, pop, push
    from ..base.random import random_below
    from ..base.state import State
    from ..base.types import DONE, Count, Done
    from .formula import component_at
    from .graph import build_primal_graph, release_primal_graph
    from .min_fill import eliminate_by_fill
    from .types import CounterPointer, PrimalGraphPointer

# A subtree is long if it has this many vertices for each assignment of its centroid's bag.
LONG_SUBTREE = cython.declare(cython.const[Count], 4)
DEPTH_WEIGHT = cython.declare(cython.const[cython.double], 100)
MOST_SLIMNESS = cython.declare(cython.const[cython.double], 20)
WIDEST_SPREAD = cython.declare(cython.const[cython.uint], 256)


@cython.cfunc
@cython.nogil
def improve_depths(
    s: State, c: CounterPointer, g: PrimalGraphPointer, ticks: Count, gain: cython.double
) -> cython.bint:
    """Try decompositions for so long. True if it took one, whose breadth was less by `gain`."""
    to_beat: cython.double = c.breadth / gain if c.width > 0 else INFINITY
    improved: cython.bint = False
    start = s.stats.ticks
    grant_effort(s, ticks)
    # The search is through all bags in less time than this has taken.
    while within_effort(s) and s.stats.ticks - start < to_beat and build_primal_graph(s, c, g):
        eliminate_by_fill(s, g, random_below(s, WIDEST_SPREAD) if c.width > 0 else 0, to_beat)
        s.stats.decompositions += 1
        if g.breadth < to_beat and not must_stop(s):
            to_beat, improved = g.breadth, True
            take_depths(s, c, g)
    release_primal_graph(g)
    return improved


@cython.cfunc
@cython.nogil
def take_depths(s: State, c: CounterPointer, g: PrimalGraphPointer) -> Done:
    """The vertices that were not eliminated are the root."""
    link_bags(g)
    fill(address(g.v.depths), g.vertices, 0)
    for vertex in g.v.order.data[: g.v.order.size]:
        g.v.depths.data[vertex] = NO_VAR
    for vertex in g.v.order.data[: g.v.order.size]:
        if g.v.parents.data[vertex] == NO_VAR:
            rank_subtree(s, g, vertex, 1, g.neighbours[vertex].size == 0)
        while g.v.agenda.size > 0:
            depth = pop(address(g.v.agenda))
            rank_subtree(s, g, pop(address(g.v.agenda)), depth, False)
    deepest: cython.uint = 1
    variables = component_at(c, 0).variables
    for var in range(variables):
        c.v.depths.data[var] = g.v.depths.data[var]
        deepest = max(deepest, g.v.depths.data[var])
    c.width, c.breadth = max(g.width, 1), g.breadth
    # The narrower it is, the more it counts beside a variable's occurrences.
    slimness = min(cast(cython.double, variables) / c.width, MOST_SLIMNESS)
    c.depth_weight = DEPTH_WEIGHT * exp(slimness) / (variables + 1) / deepest


@cython.cfunc
@cython.nogil
def link_bags(g: PrimalGraphPointer) -> Done:
    """A bag's parent is that of its first vertex to be eliminated after its own."""
    v = address(g.v)
    fill(address(v.parents), g.vertices, NO_VAR)
    fill(address(v.first_child), g.vertices, NO_VAR)
    fill(address(v.sibling), g.vertices, NO_VAR)
    fill(address(v.origins), g.vertices, NO_VAR)
    fill(address(v.sizes), g.vertices, 0)
    fill(address(v.marks), g.vertices, 0)
    for vertex in v.order.data[: v.order.size]:
        first: cython.uint = NO_VAR
        for other in g.neighbours[vertex].data[: g.neighbours[vertex].size]:
            first = min(first, v.positions.data[other])
        if first != NO_VAR:
            parent = v.parents.data[vertex] = v.order.data[first]
            v.sibling.data[vertex], v.first_child.data[parent] = v.first_child.data[parent], vertex


@cython.cfunc
@cython.nogil
def rank_subtree(
    s: State, g: PrimalGraphPointer, entry: cython.uint, depth: cython.uint, is_whole: cython.bint
) -> Done:
    """Of the bags that can be reached from `entry` without passing a marked one."""
    v, bags = address(g.v), address(g.v.touched)
    v.origins.data[entry] = NO_VAR
    push(bags, entry)
    index: cython.uint = 0
    while index < bags.size:
        v.sizes.data[bags.data[index]] = 1
        list_adjacent_bags(g, bags.data[index])
        index += 1
    s.stats.ticks += 2 * bags.size
    while 2 * v.sizes.data[bags.data[index - 1]] <= bags.size:
        index -= 1
        v.sizes.data[v.origins.data[bags.data[index]]] += v.sizes.data[bags.data[index]]
    centroid = bags.data[index - 1]
    if is_whole or bags.size > LONG_SUBTREE << min(g.neighbours[centroid].size + 1, 32):
        depth = rank_bag(g, centroid, depth)
        v.marks.data[centroid], v.origins.data[centroid], bags.size = 1, NO_VAR, 0
        list_adjacent_bags(g, centroid)
        while bags.size > 0:
            push(address(v.agenda), pop(bags))
            push(address(v.agenda), depth)
        return DONE
    for bag in bags.data[: bags.size]:  # the sizes become the depths below each bag
        above = depth if bag == entry else v.sizes.data[v.origins.data[bag]]
        v.sizes.data[bag] = rank_bag(g, bag, above)
    bags.size = 0


@cython.cfunc
@cython.nogil
def list_adjacent_bags(g: PrimalGraphPointer, bag: cython.uint) -> Done:
    list_bag(g, g.v.parents.data[bag], bag)
    child = g.v.first_child.data[bag]
    while child != NO_VAR:
        list_bag(g, child, bag)
        child = g.v.sibling.data[child]


@cython.cfunc
@cython.inline
@cython.nogil
def list_bag(g: PrimalGraphPointer, bag: cython.uint, origin: cython.uint) -> Done:
    if bag != NO_VAR and bag != g.v.origins.data[origin] and not g.v.marks.data[bag]:
        g.v.origins.data[bag] = origin
        push(address(g.v.touched), bag)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def rank_bag(g: PrimalGraphPointer, bag: cython.uint, depth: cython.uint) -> cython.uint:
    """Give its new vertices this depth, and return that of the next bag."""
    depths = g.v.depths.data
    is_new: cython.bint = depths[bag] == NO_VAR
    depths[bag] = depth if is_new else depths[bag]
    for vertex in g.neighbours[bag].data[: g.neighbours[bag].size]:
        if depths[vertex] == NO_VAR:
            depths[vertex], is_new = depth, True
    return depth + is_new
