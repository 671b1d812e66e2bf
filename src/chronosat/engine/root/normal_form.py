"""The *normal form* of a gate: its kind and its inputs as all equal gates have them.

Inputs give way to their representatives, and constants are worked in, which may change the kind.
A form without inputs says that the output is true, and one with a single input that they are equal.
"""

import cython

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import negate, sign_of
    from ..base.memory import fill, push
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Done, Lit, Value, VectorPointer
    from .circuit import AND_GATE, ITE_GATE, XOR_GATE, inputs_of
    from .types import GatePointer


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def representative(s: State, lit: Lit) -> Lit:
    parents = s.work.closure.parents.data
    while parents[lit] != lit:
        lit = parents[lit]
    return lit


@cython.cfunc
@cython.nogil
def normal_form(s: State, gate: GatePointer, form: VectorPointer) -> Lit:
    """Fill `form`, and return the output that goes with it."""
    s.stats.ticks += 1 + gate.size
    s.keys.size = 0
    for lit in inputs_of(gate)[: gate.size]:
        push_input(s, representative(s, lit))
    if gate.kind == AND_GATE:
        return and_form(s, gate.output, form)
    if gate.kind == XOR_GATE:
        return xor_form(s, gate.output, form)
    return ite_form(s, gate.output, form)


@cython.cfunc
@cython.inline
@cython.nogil
def push_input(s: State, lit: Lit) -> Done:
    push_ranked(s, lit, lit)


@cython.cfunc
@cython.nogil
def and_form(s: State, output: Lit, form: VectorPointer) -> Lit:
    """The inputs are in `s.keys`."""
    sort_by_rank(s)
    fill(form, 1, AND_GATE)
    last: Lit = NO_LIT
    for index in range(s.keys.size):
        lit = ranked_item(s, index)
        if s.values[lit] < 0 or lit == negate(last):
            form.size = 1
            return negate(output)
        if s.values[lit] == 0 and lit != last:
            push(form, lit)
            last = lit
    return output


@cython.cfunc
@cython.nogil
def xor_form(s: State, output: Lit, form: VectorPointer) -> Lit:
    sort_by_rank(s)
    fill(form, 1, XOR_GATE)
    for index in range(s.keys.size):
        lit = ranked_item(s, index)
        if s.values[lit] != 0:
            output ^= s.values[lit] > 0
            continue
        output ^= lit & 1
        if form.size > 1 and form.data[form.size - 1] == lit & ~1:
            form.size -= 1
        else:
            push(form, lit & ~1)
    return output if form.size > 1 else negate(output)


@cython.cfunc
@cython.nogil
def ite_form(s: State, output: Lit, form: VectorPointer) -> Lit:
    condition, then, otherwise = ranked_item(s, 0), ranked_item(s, 1), ranked_item(s, 2)
    s.keys.size = 0
    if s.values[condition] != 0 or then == otherwise:
        push_input(s, then if s.values[condition] > 0 else otherwise)
        return and_form(s, output, form)
    for _ in range(2):
        value: Value = sign_of(then ^ condition) if then ^ condition < 2 else s.values[then]
        if value != 0:  # with a false branch it is a conjunction, and with a true one its dual
            push_input(s, negate(condition))
            push_input(s, otherwise ^ (value > 0))
            return and_form(s, output ^ (value > 0), form)
        condition, then, otherwise = negate(condition), otherwise, then
    if then == negate(otherwise):
        push_input(s, condition)
        push_input(s, otherwise)
        return xor_form(s, output, form)
    if sign_of(condition) < 0:
        condition, then, otherwise = negate(condition), otherwise, then
    fill(form, 1, ITE_GATE)
    push(form, condition)
    push(form, then & ~1)
    push(form, otherwise ^ (then & 1))
    return output ^ (then & 1)
