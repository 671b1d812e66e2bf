"""Encoding a native constraint as clauses on hidden variables, at level 0.

A linear one that keeps taking part in conflicts is encoded (Abío and Stuckey, CP 2012), since
learned clauses that speak of partial sums can be exponentially fewer. The encoding is the modulo
totalizer with any number of digits (Ogawa and others, ICTAI 2013; Zha and others, 2019): a tree
that adds up the weights of the false terms. A *node* is a table on the `scratch` stack with a
literal, or NO_LIT, for each value of each digit, which says that the digit is at least that.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.limits import must_stop
    from ..base.literals import negate, positive
    from ..base.memory import extend, fill, push
    from ..base.state import State
    from ..base.types import Count, Done, Lit, Weight
    from ..root.admit import add_at_root, gather_clause
    from ..store.names import add_hidden_variable
    from ..theories.members import scope_of_xor
    from ..theories.types import XOR_HEADER, LinearPointer
    from .draft import draft_term
    from .expand import spell_xor_clause
    from .types import Radix

# A single digit, which propagates all that the constraint does, is used up to this base.
HIGHEST_COUNTING_BASE = cython.declare(cython.const[cython.uint], 64)
HIGHEST_WEIGHTED_BASE = cython.declare(cython.const[cython.uint], 6)
LARGEST_ENCODING = cython.declare(cython.const[Count], 8000000)
NEVER_ENCODED = cython.declare(cython.const[cython.longlong], 1 << 62)
XOR_PIECE = cython.declare(cython.const[cython.uint], 4)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_counting(linear: LinearPointer) -> cython.bint:
    return linear.terms[linear.guarded].weight == 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def bound_of(linear: LinearPointer) -> Weight:
    """What the false terms may weigh, the guard aside."""
    return linear.spare - linear.guarded * linear.heaviest


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def choose_radix(linear: LinearPointer, bound: Weight, binary: cython.bint) -> Radix:
    """The fewest digits that can express `bound`, and then the lowest base."""
    highest: cython.uint = HIGHEST_COUNTING_BASE if is_counting(linear) else HIGHEST_WEIGHTED_BASE
    if binary:
        highest = 2
    radix = Radix(base=2, digits=1, bound=bound, guard=NO_LIT)
    while digit_of(bound, highest, radix.digits - 1, True) >= highest:
        radix.digits += 1
    while digit_of(bound, radix.base, radix.digits - 1, True) >= radix.base:
        radix.base += 1
    return radix


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def digit_of(number: Weight, base: cython.uint, digit: cython.uint, is_top: cython.bint) -> Weight:
    for _ in range(digit):
        number //= base
    return number if is_top else number % base


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def set_patience(s: State, linear: LinearPointer) -> cython.void:
    """In proportion to a rough count of the encoding's clauses."""
    radix = choose_radix(linear, bound_of(linear), False)
    per_term: Count = radix.base * radix.digits * (1 if is_counting(linear) else radix.base // 2)
    clauses: Count = per_term * linear.size
    linear.patience = 1 + clauses * s.options.encode_interval // 100
    if clauses > LARGEST_ENCODING or not s.options.encode:
        linear.patience = NEVER_ENCODED


@cython.cfunc
@cython.nogil
def encode_linear(s: State, linear: LinearPointer, binary: cython.bint) -> cython.bint:
    """False if it was stopped. The clauses so far then do no harm.

    In `binary` there are the fewest clauses, but they propagate the least.
    """
    s.draft.scope, bound = linear.scope, bound_of(linear)
    guard = (
        linear.terms[0].lit if linear.guarded and linear.terms[0].lit != s.draft.scope else NO_LIT
    )
    for term in linear.terms[linear.guarded : linear.size]:
        bound -= term.weight if s.values[term.lit] < 0 else 0
    s.draft.literals.size = s.draft.weights.size = s.draft.scratch.size = 0
    for term in linear.terms[linear.guarded : linear.size]:
        if s.values[term.lit] == 0 and term.weight <= bound:
            draft_term(s, negate(term.lit), term.weight)
        elif s.values[term.lit] == 0:
            emit(s, term.lit, guard, NO_LIT, NO_LIT, NO_LIT)
    if bound < 0:
        emit(s, guard, NO_LIT, NO_LIT, NO_LIT, NO_LIT)
    if s.draft.literals.size > 1:
        radix = choose_radix(linear, bound, binary)
        radix.guard = guard
        if not add_up(s, radix, 0, s.draft.literals.size):
            return False
        limit_sum(s, radix)
    s.stats.encoded_constraints += 1
    return True


@cython.cfunc
@cython.nogil
def emit(s: State, a: Lit, b: Lit, c: Lit, d: Lit, e: Lit) -> Done:
    gather_clause(s, a, b, c, d, e)
    emit_clause(s)


@cython.cfunc
@cython.nogil
def emit_clause(s: State) -> Done:
    if s.draft.scope != NO_LIT:
        push(address(s.clause), s.draft.scope)
        s.recycling.waste += s.clause.size
    s.effort.words += s.clause.size
    s.stats.ticks += 4
    add_at_root(s, False)


@cython.cfunc
@cython.nogil
def push_node(s: State, radix: Radix) -> cython.uint:
    start = s.draft.scratch.size
    for _ in range(radix.base * radix.digits):
        push(address(s.draft.scratch), NO_LIT)
    return start


@cython.cfunc
@cython.nogil
def add_up(s: State, radix: Radix, start: cython.uint, end: cython.uint) -> cython.bint:
    """Push the node for these terms of the draft."""
    node = push_node(s, radix)
    if end == start + 1:
        weight: Weight = s.draft.weights.data[start]
        while weight > 0:
            if weight % radix.base != 0:
                s.draft.scratch.data[node + weight % radix.base] = s.draft.literals.data[start]
            node, weight = node + radix.base, weight // radix.base
        return True
    middle = (start + end) // 2
    if must_stop(s) or not add_up(s, radix, start, middle) or not add_up(s, radix, middle, end):
        return False
    carry: Lit = NO_LIT
    for digit in range(radix.digits):
        carry = add_digits(s, radix, s.draft.scratch.data + node + digit * radix.base, digit, carry)
    s.draft.scratch.size = node + radix.base * radix.digits
    return True


@cython.cfunc
@cython.nogil
def add_digits(
    s: State, radix: Radix, sums: cython.pointer[Lit], digit: cython.uint, carried: Lit
) -> Lit:
    """One digit of a node from that of the two nodes after it. Return the carry, or NO_LIT."""
    base = radix.base
    left, right = sums + base * radix.digits, sums + 2 * base * radix.digits
    is_top: cython.bint = digit + 1 == radix.digits
    if carried == NO_LIT and top_value(left, base) + top_value(right, base) == 0:
        return NO_LIT
    most: cython.uint = digit_of(radix.bound, base, digit, True) if is_top else base - 1
    carry: Lit = NO_LIT
    if not is_top and top_value(left, base) + top_value(right, base) + (carried != NO_LIT) > most:
        carry = positive(add_hidden_variable(s))
    for i in range(base):
        for j in range(base):
            if (i > 0 and left[i] == NO_LIT) or (j > 0 and right[j] == NO_LIT):
                continue
            a, b = negate(left[i]), negate(right[j])
            for extra in range(1 if carried == NO_LIT else 2):
                total: cython.uint = i + j + extra
                c = negate(carried) if extra else NO_LIT
                if total > most:
                    emit(s, a, b, c, radix.guard if is_top else carry, NO_LIT)
                if total % base != 0 and (total <= most or not is_top):
                    if sums[total % base] == NO_LIT:
                        sums[total % base] = positive(add_hidden_variable(s))
                    emit(s, a, b, c, sums[total % base], carry if total < base else NO_LIT)
    return carry


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def top_value(values: cython.pointer[Lit], base: cython.uint) -> cython.uint:
    value = base - 1
    while value > 0 and values[value] == NO_LIT:
        value -= 1
    return value


@cython.cfunc
@cython.nogil
def limit_sum(s: State, radix: Radix) -> Done:
    """No digit of the last node exceeds the bound's while all higher ones reach it."""
    reached = address(s.draft.literals)
    reached.size = 0
    if radix.guard != NO_LIT:
        push(reached, radix.guard)
    for above in range(radix.digits):
        digit: cython.uint = radix.digits - 1 - above
        values = s.draft.scratch.data + digit * radix.base
        most: cython.uint = digit_of(radix.bound, radix.base, digit, False)
        for lit in values[most + 1 : radix.base]:
            if lit != NO_LIT:
                fill(address(s.clause), 1, negate(lit))
                for other in reached.data[: reached.size]:
                    push(address(s.clause), other)
                emit_clause(s)
        if most > 0 and values[most] == NO_LIT:
            break
        if most > 0:
            push(reached, negate(values[most]))


@cython.cfunc
@cython.nogil
def encode_xor(s: State, xor: cython.pointer[cython.uint]) -> Done:
    """Cut it into pieces, each of which hands its sum on to the next through a hidden variable."""
    s.draft.scope = scope_of_xor(s, xor)
    pending, piece = address(s.draft.literals), address(s.draft.scratch)
    pending.size = 0
    for var in (xor + XOR_HEADER)[: xor[0]]:
        push(pending, positive(var))
    start: cython.uint = 0
    while start < pending.size:
        last: cython.bint = pending.size - start <= XOR_PIECE
        piece.size = 0
        extend(piece, pending.data + start, pending.size - start if last else XOR_PIECE - 1)
        start += piece.size
        if not last:
            push(pending, positive(add_hidden_variable(s)))
            push(piece, pending.data[pending.size - 1])
        for signs in range(1 << piece.size):
            if spell_xor_clause(s, piece.data, piece.size, last and xor[1] != 0, signs):
                emit_clause(s)
    s.stats.encoded_constraints += 1
