"""The counter's copy of the formula, as a stack of components.

Each component holds what is left of its clauses, so a split reads only that, and in order. Learned
clauses are never part of it. Counting, linear and XOR constraints are *rows*, which it only names.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import clause_at, is_garbage, is_root_satisfied, literals_of
    from ..base.constants import NO_VAR
    from ..base.limits import stopped_at
    from ..base.literals import positive
    from ..base.memory import extend, fill, push, push_key
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit, Var, Weight
    from .types import EXISTENTIAL, ComponentHeader, ComponentPointer, CounterPointer

COMPONENT_HEADER = cython.declare(cython.const[cython.uint], 6)  # words
ROW_HEADER = cython.declare(cython.const[cython.uint], 2)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def component_at(c: CounterPointer, offset: cython.uint) -> ComponentPointer:
    return cast(ComponentPointer, c.v.components.data + offset)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def binaries_in(component: ComponentPointer) -> cython.pointer[Lit]:
    return cast(cython.pointer[Lit], component) + COMPONENT_HEADER


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clauses_in(component: ComponentPointer) -> cython.pointer[Lit]:
    return binaries_in(component) + component.binary_words


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rows_in(component: ComponentPointer) -> cython.pointer[cython.uint]:
    return clauses_in(component) + component.clause_words


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def variables_in(component: ComponentPointer) -> cython.pointer[Var]:
    """In rising order."""
    return rows_in(component) + component.rows


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def component_words(component: ComponentPointer) -> cython.uint:
    clauses: cython.uint = component.binary_words + component.clause_words
    return COMPONENT_HEADER + clauses + component.rows + component.variables


@cython.cfunc
@cython.nogil
def set_kind(c: CounterPointer, var: Var, kind: cython.uint) -> Done:
    while c.v.kinds.size <= var:
        push(address(c.v.kinds), EXISTENTIAL)
    c.v.kinds.data[var] = kind


@cython.cfunc
@cython.nogil
def begin_row(c: CounterPointer, size: cython.uint, is_xor: cython.bint, need: Weight) -> Done:
    """The true literals must weigh `need` at least, or their number must have that parity."""
    push(address(c.v.open_rows), c.v.rows.size)
    append_to_row(c, size, need)
    append_to_row(c, is_xor, 0)


@cython.cfunc
@cython.nogil
def append_to_row(c: CounterPointer, lit: Lit, weight: Weight) -> Done:
    push(address(c.v.rows), lit)
    push_key(address(c.v.weights), weight)


@cython.cfunc
@cython.nogil
def copy_for_counting(s: State, c: CounterPointer) -> cython.bint:
    """At level 0, after the rows: make the whole formula the first component. False if stopped."""
    v = address(c.v)
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return False
        copy_open_literals(s, c, s.clauses.data[index])
    if v.kinds.size < s.variables:
        set_kind(c, s.variables - 1, EXISTENTIAL)
    fill(address(v.components), COMPONENT_HEADER, 0)
    cast(cython.pointer[ComponentHeader], v.components.data)[0] = ComponentHeader(
        slot=0,
        branch=NO_VAR,
        binary_words=v.binaries.size,
        clause_words=v.clauses.size,
        rows=v.open_rows.size,
        variables=s.variables,
    )
    extend(address(v.components), v.binaries.data, v.binaries.size)
    extend(address(v.components), v.clauses.data, v.clauses.size)
    extend(address(v.components), v.open_rows.data, v.open_rows.size)
    for var in range(s.variables):
        push(address(v.components), var)
        c.has_existentials |= v.kinds.data[var] == EXISTENTIAL and s.values[positive(var)] == 0
    fill(address(v.depths), s.variables, 0)
    fill(address(v.places), s.variables, 0)
    fill(address(v.leaders), s.variables, 0)
    fill(address(v.open), s.variables, 0)
    fill(address(v.members), s.variables, 0)
    fill(address(v.occurrences), 2 * s.variables, 0)
    s.stats.ticks += v.components.size
    return True


@cython.cfunc
@cython.nogil
def copy_open_literals(s: State, c: CounterPointer, ref: ClauseRef) -> Done:
    """Sorted, so that clauses which are left with the same literals look the same."""
    clause = clause_at(s, ref)
    if not (clause.redundant or is_garbage(clause) or is_root_satisfied(s, clause)):
        s.keys.size = 0
        for lit in literals_of(clause)[: clause.size]:
            if s.values[lit] == 0:
                push_ranked(s, lit, lit)
        sort_fully(s)
        target = address(c.v.binaries) if s.keys.size == 2 else address(c.v.clauses)
        if s.keys.size != 2:
            push(target, 2 * s.keys.size)
        for index in range(s.keys.size):
            push(target, ranked_item(s, index))
