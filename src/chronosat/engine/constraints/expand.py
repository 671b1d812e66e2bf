"""Writing the draft as clauses of the user's own variables, into `s.draft.clauses`."""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import count_bits

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.limits import NO_LIMIT
    from ..base.memory import pop, push
    from ..base.names import export_literal
    from ..base.state import State
    from ..base.types import Count, Done, Lit, Weight
    from ..theories.members import scope_of_xor


@cython.cfunc
@cython.nogil
def expand_linear(
    s: State,
    spare: Weight,
    total: Weight,
    conditions: cython.pointer[cython.int],
    count: cython.uint,
    most: Count,
) -> cython.bint:
    """Go through the minimal sets of terms that may not all be false, which are the clauses.

    False if they have more than `most` literals. With NO_LIMIT, they are written.
    """
    weights = cast(cython.pointer[Weight], s.draft.weights.data)
    chosen = address(s.draft.scratch)
    chosen.size = 0
    literals: Count = 0
    index: cython.uint = 0
    ahead = total  # the weight of the terms from `index` on
    while literals <= most:
        if spare >= 0 and ahead > spare:
            push(chosen, index)
            spare, ahead, index = spare - weights[index], ahead - weights[index], index + 1
            continue
        if spare < 0:
            literals += chosen.size + (max(count, 1) - 1)
            if most == NO_LIMIT:
                write_chosen_clause(s, conditions, count)
        if chosen.size == 0:
            break
        last = pop(chosen)
        spare += weights[last]
        while index > last + 1:
            index -= 1
            ahead += weights[index]
    return literals <= most


@cython.cfunc
@cython.nogil
def write_chosen_clause(
    s: State, conditions: cython.pointer[cython.int], count: cython.uint
) -> Done:
    d = address(s.draft)
    for index in d.scratch.data[: d.scratch.size]:
        push(address(d.clauses), export_literal(s, d.literals.data[index]))
    for literal in conditions[:count]:
        push(address(d.clauses), -literal)
    push(address(d.clauses), 0)


@cython.cfunc
@cython.nogil
def expand_xor(s: State, parity: cython.bint) -> Done:
    d = address(s.draft)
    for signs in range(1 << d.literals.size):
        if spell_xor_clause(s, d.literals.data, d.literals.size, parity, signs):
            for lit in s.clause.data[: s.clause.size]:
                push(address(d.clauses), export_literal(s, lit))
            push(address(d.clauses), 0)


@cython.cfunc
@cython.nogil
def spell_xor_clause(
    s: State,
    literals: cython.pointer[Lit],
    size: cython.uint,
    parity: cython.bint,
    signs: cython.uint,
) -> cython.bint:
    """Put in `s.clause` what forbids the values that `signs` spells. True if the XOR does that."""
    s.clause.size = 0
    for index in range(size):
        push(address(s.clause), literals[index] | signs >> index & 1)
    return count_bits(signs) & 1 != parity


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def has_own_clauses(s: State, xor: cython.pointer[cython.uint]) -> cython.bint:
    return is_short_xor(s, xor[0] - (scope_of_xor(s, xor) != NO_LIT))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_short_xor(s: State, size: cython.uint) -> cython.bint:
    return size <= 2 or (size <= 16 and cast(Count, 1) << (size - 1) <= s.options.expansion)
