"""What the assignment leaves of a component, and which of its variables that connects.

The result is in the counter's scratch vectors. Variables are joined by Rem's union-find, in which
a variable's leader is never above it.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import pop, push, push_key
    from ..base.state import State
    from ..base.types import Done, Lit, Var, Weight
    from .formula import ROW_HEADER, binaries_in, clauses_in, rows_in, variables_in
    from .types import EXISTENTIAL, ComponentPointer, CounterPointer

SPLIT_WORDS_PER_TICK = cython.declare(cython.const[cython.uint], 4)


@cython.cfunc
@cython.nogil
def find_residual(s: State, c: CounterPointer, component: ComponentPointer) -> cython.bint:
    """False if a row is violated. A literal that propagation has missed goes on the path."""
    holds = keep_open_parts(s, c, component)
    if holds and c.has_existentials and c.holding == c.v.path.size and suppose_pure_literals(s, c):
        holds = keep_open_parts(s, c, component)
        while c.v.pure.size > 0:
            s.values[pop(address(c.v.pure))] = 0
    return holds


@cython.cfunc
@cython.inline
@cython.nogil
def suppose_pure_literals(s: State, c: CounterPointer) -> cython.bint:
    """An existential variable that occurs with one sign satisfies its clauses at no cost.

    The engine never sees these values, and their negations stay unassigned.
    """
    v = address(c.v)
    for var in v.open.data[: v.open.size]:
        lit: Lit = positive(var) + (v.occurrences.data[positive(var)] == 0)
        is_pure: cython.bint = v.occurrences.data[lit] > 0 and v.occurrences.data[negate(lit)] == 0
        if is_pure and v.kinds.data[var] == EXISTENTIAL:
            push(address(v.pure), lit)
            s.values[lit] = 1
    return v.pure.size > 0


@cython.cfunc
@cython.nogil
def keep_open_parts(s: State, c: CounterPointer, component: ComponentPointer) -> cython.bint:
    v = address(c.v)
    size: cython.uint = 0
    for var in variables_in(component)[: component.variables]:
        v.leaders.data[var] = v.open.data[size] = var
        v.occurrences.data[positive(var)] = v.occurrences.data[negate(positive(var))] = 0
        size += s.values[positive(var)] | s.values[negate(positive(var))] == 0
    v.open.size = size
    keep_open_binaries(s, c, component)
    keep_open_clauses(s, c, component)
    words = component.binary_words + component.clause_words + 2 * component.variables
    s.stats.ticks += 8 + words // SPLIT_WORDS_PER_TICK
    v.open_rows.size = v.needs.size = 0
    for row in rows_in(component)[: component.rows]:  # noqa: SIM110 - a generator needs the GIL
        if not keep_open_row(s, c, row):
            return False
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def unite(leaders: cython.pointer[Var], one: Var, other: Var) -> cython.void:
    while leaders[one] != leaders[other]:
        if leaders[one] < leaders[other]:
            one, other = other, one
        above = leaders[one]
        leaders[one] = leaders[other]
        one = above


@cython.cfunc
@cython.inline
@cython.nogil
def keep_open_binaries(s: State, c: CounterPointer, component: ComponentPointer) -> Done:
    values, source, kept = s.values, binaries_in(component), c.v.binaries.data
    size: cython.uint = 0
    missed: cython.bint = False
    for index in range(0, component.binary_words, 2):
        one, other = source[index], source[index + 1]
        kept[size], kept[size + 1] = one, other
        size += 2 * (values[one] | values[other] == 0)
        missed |= values[one] + values[other] < 0
    c.v.binaries.size = size
    leaders, occurrences = c.v.leaders.data, c.v.occurrences.data
    for index in range(0, size, 2):
        occurrences[kept[index]] += 1
        occurrences[kept[index + 1]] += 1
        unite(leaders, variable_of(kept[index]), variable_of(kept[index + 1]))
    for index in range(component.binary_words if missed else 0):
        if values[source[index]] == 0 and values[source[index ^ 1]] < 0:
            make_up_for(s, c, source[index])


@cython.cfunc
@cython.inline
@cython.nogil
def keep_open_clauses(s: State, c: CounterPointer, component: ComponentPointer) -> Done:
    values, leaders, occurrences = s.values, c.v.leaders.data, c.v.occurrences.data
    source, kept = clauses_in(component), c.v.clauses.data
    end = source + component.clause_words
    c.v.shortened.size = 0
    while source != end:
        header = source[0]
        size: cython.uint = 0
        highest: cython.int = 0
        for lit in (source + 1)[: header >> 1]:
            kept[1 + size] = lit
            size += values[lit] == 0
            highest = max(highest, values[lit])
        source += 1 + (header >> 1)
        if highest > 0:
            continue
        if cython.unlikely(size == 1):
            make_up_for(s, c, kept[1])
        kept[0] = 2 * size | header & 1 | (size < header >> 1)
        if kept[0] & 1:
            push(address(c.v.shortened), kept - c.v.clauses.data)
        occurrences[kept[1]] += 1
        for lit in (kept + 2)[: size - 1]:
            occurrences[lit] += 1
            unite(leaders, variable_of(kept[1]), variable_of(lit))
        kept += 1 + size
    c.v.clauses.size = kept - c.v.clauses.data


@cython.cfunc
@cython.nogil
def make_up_for(s: State, c: CounterPointer, lit: Lit) -> Done:
    """Only `wcb` leaves a clause unit. No strategy leaves one false."""
    s.stats.missed_implications += 1
    push(address(c.v.path), lit)


@cython.cfunc
@cython.nogil
def keep_open_row(s: State, c: CounterPointer, row: cython.uint) -> cython.bint:
    """Unless it is satisfied. False if it is violated."""
    v = address(c.v)
    size, is_xor = v.rows.data[row], v.rows.data[row + 1]
    literals = v.rows.data + row + ROW_HEADER
    weights = cast(cython.pointer[Weight], v.weights.data + row + ROW_HEADER)
    need = cast(Weight, v.weights.data[row])
    s.stats.ticks += 1 + size
    for index in range(size):
        if s.values[literals[index]] > 0:
            need = need ^ 1 if is_xor else max(need - weights[index], 0)
    if need == 0 and not is_xor:
        return True
    first: Var = NO_VAR
    for lit in literals[:size]:
        if s.values[lit] == 0:
            first = variable_of(lit) if first == NO_VAR else first
            # Both, so that it is never pure: the row would stay, without its variable.
            v.occurrences.data[lit] += 1
            v.occurrences.data[negate(lit)] += 1
            unite(v.leaders.data, first, variable_of(lit))
    if first == NO_VAR:
        return need == 0
    push(address(v.open_rows), row)
    push(address(v.open_rows), first)
    push_key(address(v.needs), need)
    return True
