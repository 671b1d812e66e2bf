"""Normalising a constraint into the *draft*: distinct variables, by falling weight."""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import SEEN
    from ..base.literals import positive, sign_of, variable_of
    from ..base.memory import push, push_key
    from ..base.names import export_literal
    from ..base.roles import is_hidden
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Var, Weight
    from ..store.names import import_literal
    from .store import add_members


@cython.cfunc
@cython.nogil
def draft_sum(
    s: State,
    literals: cython.pointer[cython.int],
    weights: cython.pointer[Weight],
    size: cython.size_t,
    sign: cython.int,
) -> Weight:
    """Draft the weighted sum, times `sign`, and return its highest value.

    Null stands for weights of 1. The sum is then that value, less the draft's false terms.
    """
    s.draft.literals.size = s.draft.weights.size = 0
    highest: Weight = 0
    for index in range(size):
        lit = import_literal(s, literals[index])
        weight: Weight = sign if weights == cython.NULL else sign * weights[index]
        if sign_of(lit) < 0:
            highest += weight
            weight = -weight
        slot = draft_slot(s, variable_of(lit))
        s.draft.weights.data[slot] += weight
    s.keys.size = 0
    for index in range(s.draft.literals.size):
        var = variable_of(s.draft.literals.data[index])
        s.marks[var] = 0
        weight = s.draft.weights.data[index]
        highest += max(weight, 0)
        s.draft.literals.data[index] |= weight < 0
        s.draft.weights.data[index] = abs(weight)
        if weight != 0:
            push_ranked(s, s.names.of_variable[var], index)
    order_draft(s)
    return highest


@cython.cfunc
@cython.inline
@cython.nogil
def draft_slot(s: State, var: Var) -> cython.uint:
    """Where the variable stands in the draft. It stays marked."""
    c = address(s.constraints)
    if var >= c.member_count:
        add_members(s)
    if not s.marks[var]:
        c.members[var].slot = s.draft.literals.size
        draft_term(s, positive(var), 0)
        s.marks[var] = SEEN
    return c.members[var].slot


@cython.cfunc
@cython.nogil
def order_draft(s: State) -> Done:
    """Keep the terms in `s.keys`, by falling weight and then by the user's numbers.

    Variables with near numbers tend to be related, and an encoding sums neighbours first.
    """
    sort_fully(s)
    for shift in range(0, 64, 32):
        for index in range(s.keys.size):
            item = ranked_item(s, index)
            s.keys.data[index] = ~s.draft.weights.data[item] >> shift << 32 | item
        sort_fully(s)
    s.draft.scratch.size = 0
    for index in range(s.keys.size):
        push(address(s.draft.scratch), s.draft.literals.data[ranked_item(s, index)])
        s.keys.data[index] = s.draft.weights.data[ranked_item(s, index)]
    s.draft.literals, s.draft.scratch = s.draft.scratch, s.draft.literals
    s.draft.weights, s.keys = s.keys, s.draft.weights


@cython.cfunc
@cython.nogil
def draft_xor(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t, parity: cython.bint
) -> cython.bint:
    """Draft the variables that do not cancel out, and return the parity that is left for them."""
    d = address(s.draft)
    d.literals.size = d.weights.size = 0
    for literal in literals[:size]:
        slot = draft_slot(s, variable_of(import_literal(s, literal)))
        d.weights.data[slot] ^= 1
        parity ^= literal < 0
    kept: cython.uint = 0
    for index in range(d.literals.size):
        s.marks[variable_of(d.literals.data[index])] = 0
        d.literals.data[kept] = d.literals.data[index]
        kept += d.weights.data[index]
    d.literals.size = kept
    return parity


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def divide_draft(s: State, spare: Weight) -> Weight:
    """By the weights' greatest common divisor. Return what `spare` becomes, rounded down."""
    d = address(s.draft)
    divisor: Weight = 0
    for weight in d.weights.data[: d.literals.size]:
        divisor = common_divisor(weight, divisor)
    for index in range(d.literals.size):
        d.weights.data[index] //= divisor
    return spare // divisor


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def common_divisor(first: Weight, second: Weight) -> Weight:
    while second != 0:
        first, second = second, first % second
    return first


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def divide_up(number: Weight, divisor: Weight) -> Weight:
    """For a number from 0 up."""
    return number // divisor + (number % divisor > 0)


@cython.cfunc
def report_draft(s: State, degree: Weight) -> Done:
    """As a *lemma* that the checks hold against a model. Its hidden literals count as true."""
    terms = []
    for index in range(s.draft.literals.size):
        lit, weight = s.draft.literals.data[index], cast(Weight, s.draft.weights.data[index])
        if not is_hidden(s, lit):
            terms.append((export_literal(s, lit), weight))
        elif (degree := degree - weight) <= 0:
            return DONE
    s.lemmas.append((terms, degree))


@cython.cfunc
@cython.nogil
def draft_term(s: State, lit: Lit, weight: Weight) -> Done:
    push(address(s.draft.literals), lit)
    push_key(address(s.draft.weights), weight)
