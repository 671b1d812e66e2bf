"""Clique cuts (Padberg, 1973): at most one of some literals is true, as propagation shows."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import lowest_bit
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.limits import must_stop
    from ..base.literals import negate, variable_of
    from ..base.memory import fill, pop, push, reserve_keys
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Count, Done, Key
    from .cuts import add_to_cut, offer_cut, value_of_literal
    from .program import probe_literal, unfix_from
    from .solutions import INTEGRAL, is_fractional
    from .types import TreePointer

MOST_CLIQUE_LITERALS = cython.declare(cython.const[cython.uint], 2048)
LEAST_CLIQUE_VALUE = cython.declare(cython.const[cython.double], 1.02)


@cython.cfunc
@cython.nogil
def separate_cliques(s: State, tree: TreePointer, ticks: Count) -> Done:
    """From each fractional literal that is in none yet, greedily by falling value."""
    r = address(tree.separation)
    link_exclusive_literals(s, tree, s.stats.ticks + ticks)
    count, end = r.literals.size, s.stats.ticks + ticks
    words: cython.uint = count // 64 + 1
    common, covered = r.bits.data + count * words, r.bits.data + (count + 1) * words
    for start in range(count):
        if covered[start // 64] >> start % 64 & 1 or must_stop(s):
            continue
        memset(common, 255, words * sizeof(Key))
        place: cython.uint = start
        word: cython.uint = 0
        total: cython.double = 0
        r.members.size = 0
        while word < words:
            push(address(r.members), r.literals.data[place])
            total += value_of_literal(tree, r.literals.data[place])
            for each in range(words):
                common[each] &= r.bits.data[place * words + each]
            while word < words and common[word] == 0:
                word += 1
            place = 64 * word + lowest_bit(common[word]) if word < words else 0
        s.stats.ticks += r.members.size * (1 + words // 4)
        if total > LEAST_CLIQUE_VALUE:
            for lit in r.members.data[: r.members.size]:
                covered[r.places.data[lit] // 64] |= cast(Key, 1) << r.places.data[lit] % 64
            if s.stats.ticks < end:
                extend_clique(s, tree, end)
            for lit in r.members.data[: r.members.size]:
                add_to_cut(address(r.cut), lit, -1)
            r.cut.degree -= 1
            s.stats.clique_cuts += offer_cut(s, tree, False)


@cython.cfunc
@cython.nogil
def link_exclusive_literals(s: State, tree: TreePointer, end: Count) -> Done:
    """Give each fractional literal a place, and a row of bits for those that it excludes."""
    p, r = address(tree.program), address(tree.separation)
    s.keys.size = 0
    for lit in range(2 * p.variables.size):
        if is_fractional(tree, variable_of(lit)):
            push_ranked(s, cast(cython.uint, 1e6 * (1 - value_of_literal(tree, lit))), lit)
    sort_fully(s)
    fill(address(r.places), 2 * p.variables.size, NO_VAR)
    r.literals.size = 0
    for place in range(min(s.keys.size, MOST_CLIQUE_LITERALS)):
        r.places.data[ranked_item(s, place)] = place
        push(address(r.literals), ranked_item(s, place))
    words: cython.uint = r.literals.size // 64 + 1
    reserve_keys(address(r.bits), (r.literals.size + 2) * words)
    memset(r.bits.data, 0, (r.literals.size + 2) * words * sizeof(Key))
    size = p.trail.size
    for place in range(r.literals.size):
        if s.stats.ticks >= end or must_stop(s):
            break
        probe_literal(s, p, r.literals.data[place])
        for lit in p.trail.data[size + 1 : p.trail.size]:
            if (other := r.places.data[negate(lit)]) != NO_VAR:
                r.bits.data[place * words + other // 64] |= cast(Key, 1) << other % 64
                r.bits.data[other * words + place // 64] |= cast(Key, 1) << place % 64
        unfix_from(p, size)


@cython.cfunc
@cython.nogil
def extend_clique(s: State, tree: TreePointer, end: Count) -> Done:
    """By literals of value 0, which the next solution would otherwise turn to."""
    p, members = address(tree.program), address(tree.separation.members)
    candidates, size = address(s.pending), p.trail.size
    candidates.size = 0
    index: cython.uint = 0
    while index < members.size and (index == 0 or candidates.size > 0):
        probe_literal(s, p, members.data[index])
        for lit in p.trail.data[size + 1 : p.trail.size if index == 0 else 0]:
            if value_of_literal(tree, lit) >= 1 - INTEGRAL:
                push(candidates, negate(lit))
        count, candidates.size = candidates.size, 0
        for lit in candidates.data[:count]:
            candidates.data[candidates.size] = lit
            candidates.size += p.table.is_true.data[negate(lit)]
        unfix_from(p, size)
        index += 1
        if index == members.size and candidates.size > 0 and s.stats.ticks < end:
            push(members, pop(candidates))
    candidates.size = 0
