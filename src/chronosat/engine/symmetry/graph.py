"""The graph of the reduced formula, as far as a symmetry could move it.

Its *nodes* are the literals that share their colour, and then the rows of those. Edges join a
literal to its negation and to its rows.
"""

import cython
from cython import address, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.literals import negate, variable_of
    from ..base.memory import fill, push
    from ..base.state import State
    from ..base.types import Done, Lit
    from .colours import row_colour
    from .reduced import charge_for_pass, in_pass, occurs
    from .rows import SUM_ROW, reduced_literals, reduced_size, row_kind, row_weights, weight_hash

ROW_COLOURS = cython.declare(
    cython.const[cython.uint], 0x80000000
)  # no literal has a colour with this bit


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def node_of(s: State, lit: Lit) -> cython.uint:
    return s.work.graph.nodes.data[variable_of(lit)] | lit & 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_movable(s: State, lit: Lit) -> cython.bint:
    return s.work.graph.nodes.data[variable_of(lit)] != NO_VAR


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def node_count(s: State) -> cython.uint:
    return s.work.graph.literals.size + s.work.graph.rows.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def node_colour(s: State, node: cython.uint) -> cython.uint:
    g = address(s.work.graph)
    if node < g.literals.size:
        return s.work.reduced.colours.data[g.literals.data[node]]
    return row_colour(s, g.rows.data[node - g.literals.size]) | ROW_COLOURS


@cython.cfunc
@cython.nogil
def build_graph(s: State) -> Done:
    """A stop leaves it useless."""
    w, g = address(s.work.reduced), address(s.work.graph)
    choose_literal_nodes(s)
    g.starts.size = g.rows.size = 0
    total: cython.uint = 0
    for lit in g.literals.data[: g.literals.size]:
        total += 1 + w.counts.data[lit]
        push(address(g.starts), total)
    fill(address(g.edges), total, 0)
    fill(address(g.strengths), 2 * total if w.weights.size > 0 else 0, 1)
    for node in range(g.literals.size):
        add_literal_edge(s, node, node ^ 1)
    index: cython.uint = 0
    while in_pass(s, index):
        ref, start = w.rows.data[index], g.edges.size
        for term in range(reduced_size(s, ref)):
            if is_movable(s, lit := reduced_literals(s, ref)[term]):
                add_literal_edge(s, node_of(s, lit), node_count(s))
                if row_kind(s, ref) == SUM_ROW:
                    strength = weight_hash(row_weights(s, ref)[term])
                    g.strengths.data[g.starts.data[node_of(s, lit)]] = strength
                    g.strengths.data[g.edges.size] = strength
                push(address(g.edges), node_of(s, lit))
        if g.edges.size > start:
            push(address(g.starts), start)
            push(address(g.rows), ref)
        index += 1
    push(address(g.starts), g.edges.size)
    charge_for_pass(s)
    s.stats.ticks += g.edges.size // 6


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_literal_edge(s: State, node: cython.uint, neighbour: cython.uint) -> cython.void:
    """A literal's edges are filled in from their end."""
    g = address(s.work.graph)
    g.starts.data[node] -= 1
    g.edges.data[g.starts.data[node]] = neighbour


@cython.cfunc
@cython.nogil
def choose_literal_nodes(s: State) -> Done:
    w, g = address(s.work.reduced), address(s.work.graph)
    colours, sizes = w.colours.data, w.scratch.data
    for lit in range(2 * s.variables):
        sizes[colours[lit]] += occurs(s, lit)
    fill(address(g.nodes), s.variables, NO_VAR)
    g.literals.size = 0
    for lit in range(0, 2 * s.variables, 2):
        if occurs(s, lit) and max(sizes[colours[lit]], sizes[colours[negate(lit)]]) > 1:
            g.nodes.data[variable_of(lit)] = g.literals.size
            push(address(g.literals), lit)
            push(address(g.literals), negate(lit))
    memset(sizes, 0, 2 * s.variables * sizeof(Lit))
