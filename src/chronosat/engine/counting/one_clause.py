"""A component that is a single clause needs no search, which would take quadratic time for it."""

import cython
from cython import address
from cython.cimports.libc.math import ldexp

if not cython.compiled:
    from ..base.literals import variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Done, Lit
    from .cache import SCRATCH_SLOT, entry_at
    from .formula import binaries_in, variables_in
    from .tape import FREE, add_child, factor_of, open_step
    from .types import COUNTED, MOST_MODELS, NAMED, ComponentPointer, CounterPointer

NO_SLOT = cython.declare(cython.const[cython.uint], 0)  # the whole formula is nobody's child


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_one_clause(c: CounterPointer, component: ComponentPointer) -> cython.bint:
    """Of counted variables alone."""
    words = component.binary_words + component.clause_words
    if component.rows > 0 or words != component.variables + (
        1 if component.binary_words == 0 else 0
    ):
        return False
    for var in variables_in(component)[: component.variables]:
        if c.v.kinds.data[var] < COUNTED:
            return False
    return True


@cython.cfunc
@cython.nogil
def count_one_clause(s: State, c: CounterPointer, component: ComponentPointer) -> cython.bint:
    """Take its next literal. True after the last.

    The scratch slot has all assignments of the literals so far, and its own slot their models.
    """
    slot, index = component.slot, c.literals_taken
    lit = binaries_in(component)[index + (1 if component.binary_words == 0 else 0)]
    if index == 0:
        write_literal(c, 2 * slot, lit, lit & 1, NO_SLOT)
    else:
        write_literal(c, 2 * slot, lit, ~lit & 1, slot)
        write_literal(c, 2 * slot + 1, lit, lit & 1, SCRATCH_SLOT)
    s.stats.ticks += 8 + index // 256
    if index + 1 < component.variables:
        write_literal(c, 2 * SCRATCH_SLOT, lit, FREE, SCRATCH_SLOT if index > 0 else NO_SLOT)
        c.literals_taken += 1
        return False
    entry_at(c, slot).models = min(ldexp(1, component.variables) - 1, MOST_MODELS)
    s.stats.components += 1
    c.literals_taken = 0
    return True


@cython.cfunc
@cython.nogil
def write_literal(
    c: CounterPointer, target: cython.uint, lit: Lit, value: cython.uint, child: cython.uint
) -> Done:
    """A step with one factor."""
    first = c.v.factors.size
    is_named: cython.bint = c.v.kinds.data[variable_of(lit)] >= NAMED
    if is_named:
        push(address(c.v.factors), factor_of(c, variable_of(lit), value))
    step = open_step(c, target, value == FREE and not is_named, first)
    c.v.factors.size = first
    if child != NO_SLOT:
        add_child(c, step, child)
