"""The nodes of the tree. Those that are still open wait in a heap, with the least bound first."""

import cython
from cython import address, sizeof
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..base.memory import grown_capacity, pop, push, resize
    from ..base.types import Done
    from .types import Node, TreePointer

ROOT = cython.declare(cython.const[cython.uint], 0)
NO_NODE = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)


@cython.cfunc
@cython.nogil
def add_node(tree: TreePointer, node: Node) -> cython.uint:
    if tree.node_count == tree.node_capacity:
        capacity = grown_capacity(tree.node_capacity, tree.node_count + 1)
        resize(address(tree.nodes), capacity, sizeof(Node))
        tree.node_capacity = capacity
    tree.nodes[tree.node_count] = node
    tree.node_count += 1
    return tree.node_count - 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def comes_before(tree: TreePointer, node: cython.uint, other: cython.uint) -> cython.bint:
    """Among equals the newest, which is the deepest."""
    bound, other_bound = tree.nodes[node].bound, tree.nodes[other].bound
    return bound < other_bound or (bound == other_bound and node > other)


@cython.cfunc
@cython.nogil
def postpone_node(tree: TreePointer, node: cython.uint) -> Done:
    tree.nodes[node].waits = True
    place = tree.open_nodes.size
    push(address(tree.open_nodes), node)
    heap = tree.open_nodes.data
    while place > 0 and comes_before(tree, node, heap[(place - 1) // 2]):
        heap[place] = heap[(place - 1) // 2]
        place = (place - 1) // 2
    heap[place] = node


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def take_best_node(tree: TreePointer) -> cython.uint:
    heap = tree.open_nodes.data
    best, moved = heap[0], pop(address(tree.open_nodes))
    place: cython.uint = 0
    while 2 * place + 1 < tree.open_nodes.size:
        child: cython.uint = 2 * place + 1
        child += child + 1 < tree.open_nodes.size and comes_before(
            tree, heap[child + 1], heap[child]
        )
        if not comes_before(tree, heap[child], moved):
            break
        heap[place], place = heap[child], child
    heap[place] = moved
    return best


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def least_open_bound(tree: TreePointer) -> cython.double:
    """Nodes that were taken out of turn leave the heap here."""
    while tree.open_nodes.size > 0 and not tree.nodes[tree.open_nodes.data[0]].waits:
        take_best_node(tree)
    return tree.nodes[tree.open_nodes.data[0]].bound if tree.open_nodes.size > 0 else INFINITY


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sibling_of(node: cython.uint) -> cython.uint:
    """Nodes are added in pairs, after the root."""
    return ((node - 1) ^ 1) + 1
