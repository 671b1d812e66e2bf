"""Writing the draft as clauses of the user's own variables, into `s.draft.clauses`."""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import count_bits

if not cython.compiled:
    from ..base.limits import NO_LIMIT
    from ..base.memory import pop, push
    from ..base.names import export_literal
    from ..base.state import State
    from ..base.types import Count, Done, Lit, Weight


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
    """A clause forbids the values that its signs spell."""
    d = address(s.draft)
    for signs in range(1 << d.literals.size):
        if count_bits(signs) & 1 != parity:
            for index in range(d.literals.size):
                lit: Lit = d.literals.data[index] | signs >> index & 1
                push(address(d.clauses), export_literal(s, lit))
            push(address(d.clauses), 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_own_clauses(s: State, size: cython.uint) -> cython.bint:
    """Whether an XOR of this size is short enough to be added as clauses."""
    return size <= 2 or (size <= 16 and cast(Count, 1) << (size - 1) <= s.options.expansion)
