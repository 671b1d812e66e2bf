"""Recovering XORs from clauses: over some variables, all clauses with signs of one parity.

The selectors of open scopes are overlooked. An XOR's *depth* is the innermost that it rests on.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import count_bits
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.limits import stopped_at
    from ..base.literals import variable_of
    from ..base.marks import unmark_clause
    from ..base.memory import fill, push
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, Done, Lit
    from .circuit import may_define
    from .index import literal_hash
    from .types import Patterns

LONGEST_RECOVERED_XOR = cython.declare(cython.const[cython.uint], 8)


@cython.cfunc
@cython.nogil
def recover_xors(s: State) -> Done:
    """Fill `s.work.parity.xors`. Sorting by a hash of the variables brings an XOR together."""
    scopes = s.scopes.selectors.size
    fill(address(s.work.parity.depths), 2 * s.variables if scopes > 0 else 0, 0)
    for depth in range(scopes):
        s.work.parity.depths.data[s.scopes.selectors.data[depth]] = depth + 1
    s.keys.size = 0
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return DONE
        clause = clause_at(s, s.clauses.data[index])
        if clause.size <= LONGEST_RECOVERED_XOR + scopes and may_define(clause):
            digest: cython.uint = 0
            for lit in literals_of(clause)[: clause.size]:
                digest += 0 if depth_of(s, lit) else literal_hash(variable_of(lit))
            push_ranked(s, digest, s.clauses.data[index])
    sort_by_rank(s)
    s.stats.ticks += s.clauses.size // 2 + s.keys.size
    start: cython.uint = 0
    for end in range(1, s.keys.size + 1):
        if end == s.keys.size or rank_at(s, end) != rank_at(s, start):
            if end > start + 1:
                recover_xor(s, start, end)
            start = end


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def depth_of(s: State, lit: Lit) -> cython.uint:
    return s.work.parity.depths.data[lit] if s.scopes.selectors.size > 0 else 0


@cython.cfunc
@cython.nogil
def recover_xor(s: State, start: cython.uint, end: cython.uint) -> Done:
    """From these of `s.keys`. A mark holds the variable's bit in the patterns of signs."""
    first = clause_at(s, ranked_item(s, start))
    s.clause.size = 0
    for lit in literals_of(first)[: first.size]:
        if depth_of(s, lit) == 0:
            push(address(s.clause), lit)
    size = s.clause.size
    if size < 2 or size > LONGEST_RECOVERED_XOR or end - start < 1 << (size - 1):
        return DONE
    half: cython.uint = 1 << (size - 1)
    for index in range(size):
        s.marks[variable_of(s.clause.data[index])] = 1 << index
    patterns = cython.declare(Patterns)
    memset(patterns.seen, 0, 2 * half)
    distinct: cython.uint = 0
    odd: cython.uint = 0
    depth: cython.uint = 0
    for index in range(start, end):
        clause = clause_at(s, ranked_item(s, index))
        covered: cython.uint = 0
        signs: cython.uint = 0
        for lit in literals_of(clause)[: clause.size]:
            foreign: cython.bint = s.marks[variable_of(lit)] == 0 and depth_of(s, lit) == 0
            covered |= 2 * half if foreign else s.marks[variable_of(lit)]
            signs |= s.marks[variable_of(lit)] * (lit & 1)
            depth = max(depth, depth_of(s, lit))
        if covered == 2 * half - 1 and not patterns.seen[signs]:
            patterns.seen[signs] = True
            distinct += 1
            odd += count_bits(signs) & 1
    unmark_clause(s)
    if half in (odd, distinct - odd):  # a clause forbids the values that its signs spell
        xors = address(s.work.parity.xors)
        push(xors, size)
        push(xors, 2 * depth + (odd != half))
        for lit in s.clause.data[:size]:
            push(xors, variable_of(lit))
        s.stats.recovered_xors += 1
