"""Colour refinement by hashing. No symmetry maps a literal to one of another *colour*.

It needs no graph, and a few passes show that most formulas have no symmetry worth a search.
"""

import cython
from cython import address, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.literals import negate, variable_of
    from ..base.memory import fill
    from ..base.roles import is_steered
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Lit
    from ..root.index import literal_hash
    from .reduced import charge_for_pass, in_pass, occurs
    from .rows import (
        CLAUSE_ROW,
        XOR_ROW,
        reduced_literals,
        reduced_size,
        row_bound,
        row_kind,
        row_weights,
        weight_hash,
    )

MOST_COLOURING_PASSES = cython.declare(cython.const[cython.uint], 8)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def row_colour(s: State, ref: cython.uint) -> cython.uint:
    colours, literals = s.work.reduced.colours.data, reduced_literals(s, ref)
    total = kind = row_kind(s, ref)
    if kind == CLAUSE_ROW:
        for lit in literals[: reduced_size(s, ref)]:
            total += literal_hash(colours[lit])
        return literal_hash(total)
    for index in range(reduced_size(s, ref)):
        total += literal_hash(colours[literals[index]] + weight_hash(row_weights(s, ref)[index]))
    return literal_hash(total + weight_hash(0 if kind == XOR_ROW else row_bound(s, ref)))


@cython.cfunc
@cython.nogil
def colour_literals(s: State) -> cython.uint:
    """Number the colours from 0, and return how many. 0 if more passes might find more."""
    w = address(s.work.reduced)
    fill(address(w.colours), 2 * s.variables, 0)
    for lit in range(2 * s.steered.size):
        w.colours.data[lit] = lit + 1 if is_steered(s, variable_of(lit)) and occurs(s, lit) else 0
    known: cython.uint = 0
    for _ in range(MOST_COLOURING_PASSES):
        index: cython.uint = 0
        while in_pass(s, index):
            spread_colour(s, w.rows.data[index])
            index += 1
        charge_for_pass(s)
        count = number_colours(s)
        if count in (known, s.keys.size) or s.limits.stop:
            return count
        known = count
    return 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def spread_colour(s: State, ref: cython.uint) -> cython.void:
    sums, literals, colour = (
        s.work.reduced.scratch.data,
        reduced_literals(s, ref),
        row_colour(s, ref),
    )
    if row_kind(s, ref) == CLAUSE_ROW:
        for lit in literals[: reduced_size(s, ref)]:
            sums[lit] += colour
    else:
        for index in range(reduced_size(s, ref)):
            sums[literals[index]] += literal_hash(colour + weight_hash(row_weights(s, ref)[index]))


@cython.cfunc
@cython.nogil
def number_colours(s: State) -> cython.uint:
    """By what the pass has summed for each literal and for its negation. Return how many."""
    w = address(s.work.reduced)
    sums, colours = w.scratch.data, w.colours.data
    s.keys.size = 0
    for lit in range(2 * s.variables):
        if occurs(s, lit):
            own: cython.uint = literal_hash(sums[lit] + colours[lit])
            push_ranked(s, literal_hash(own + sums[negate(lit)]), lit)
    memset(sums, 0, 2 * s.variables * sizeof(Lit))
    sort_by_rank(s)
    s.stats.ticks += s.variables // 4 + s.keys.size // 2
    count: cython.uint = 0
    held: cython.bint = False  # such a literal has a colour of its own, even if hashes collide
    for index in range(s.keys.size):
        after_held, held = held, is_steered(s, variable_of(ranked_item(s, index)))
        count += index == 0 or held or after_held or rank_at(s, index) != rank_at(s, index - 1)
        colours[ranked_item(s, index)] = count - 1
    return count
