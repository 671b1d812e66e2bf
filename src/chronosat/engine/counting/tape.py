"""The tape: all arithmetic of a count, written down for a reader that holds the numbers.

The search needs none of them. So one search serves counts, weights and compilation, and runs
without the GIL although the numbers are Python's. A *step* says that a slot gets a product, or has
one added. It is a header, the factors, and the slots of the child components.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.memory import extend, push
    from ..base.types import Done, Var
    from .types import NAMED, CounterPointer

LONGEST_TAPE = cython.declare(cython.const[cython.uint], 1 << 15)  # before it is read
# The header: twice the slot, plus 1 to add; the doublings; how many factors; how many children.
STEP_HEADER = cython.declare(cython.const[cython.uint], 4)
# In the place of a slot: the step's children are all the slots that stay, and move to the front.
RENUMBERING = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
# A factor is three times a variable's name, plus 0 if it is true, 1 if it is false, or this.
FREE = cython.declare(cython.const[cython.uint], 2)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def factor_of(c: CounterPointer, var: Var, value: cython.uint) -> cython.uint:
    return 3 * (c.v.kinds.data[var] - NAMED) + value


@cython.cfunc
@cython.inline
@cython.nogil
def open_step(
    c: CounterPointer, target: cython.uint, doublings: cython.uint, first_factor: cython.uint
) -> cython.uint:
    """With the factors from there on. Return its start, for `add_child`."""
    tape, start = address(c.v.tape), c.v.tape.size
    push(tape, target)
    push(tape, doublings)
    push(tape, c.v.factors.size - first_factor)
    push(tape, 0)
    extend(tape, c.v.factors.data + first_factor, c.v.factors.size - first_factor)
    return start


@cython.cfunc
@cython.inline
@cython.nogil
def add_child(c: CounterPointer, step: cython.uint, slot: cython.uint) -> Done:
    push(address(c.v.tape), slot)
    c.v.tape.data[step + STEP_HEADER - 1] += 1
