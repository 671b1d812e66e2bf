"""Recovering XORs from clauses: over some variables, all clauses with signs of one parity."""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import count_bits
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.limits import stopped_at
    from ..base.literals import variable_of
    from ..base.marks import unmark_signs
    from ..base.memory import push
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, Done
    from .circuit import may_define
    from .index import literal_hash
    from .types import Patterns

LONGEST_RECOVERED_XOR = cython.declare(cython.const[cython.uint], 8)


@cython.cfunc
@cython.nogil
def recover_xors(s: State) -> Done:
    """Fill `s.work.parity.xors`. Sorting by a hash of the variables brings an XOR together."""
    s.keys.size = 0
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return DONE
        clause = clause_at(s, s.clauses.data[index])
        if clause.size <= LONGEST_RECOVERED_XOR and may_define(clause):
            digest: cython.uint = 0
            for lit in literals_of(clause)[: clause.size]:
                digest += literal_hash(variable_of(lit))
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
@cython.nogil
def recover_xor(s: State, start: cython.uint, end: cython.uint) -> Done:
    """From these of `s.keys`. A mark holds the variable's bit in the patterns of signs."""
    first = clause_at(s, ranked_item(s, start))
    half: cython.uint = 1 << (first.size - 1)
    if end - start < half:
        return DONE
    for index in range(first.size):
        s.marks[variable_of(literals_of(first)[index])] = 1 << index
    patterns = cython.declare(Patterns)
    memset(patterns.seen, 0, 2 * half)
    distinct: cython.uint = 0
    odd: cython.uint = 0
    for index in range(start, end):
        clause = clause_at(s, ranked_item(s, index))
        covered: cython.uint = 0
        signs: cython.uint = 0
        for lit in literals_of(clause)[: clause.size]:
            covered |= s.marks[variable_of(lit)]
            signs |= s.marks[variable_of(lit)] * (lit & 1)
        if clause.size == first.size and covered == 2 * half - 1 and not patterns.seen[signs]:
            patterns.seen[signs] = True
            distinct += 1
            odd += count_bits(signs) & 1
    unmark_signs(s, first)
    if half in (odd, distinct - odd):  # a clause forbids the values that its signs spell
        xors = address(s.work.parity.xors)
        push(xors, first.size)
        push(xors, odd != half)
        for lit in literals_of(first)[: first.size]:
            push(xors, variable_of(lit))
        s.stats.recovered_xors += 1
