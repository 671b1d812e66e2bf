"""Weighing by listing: each model is one step on a tape like the counter's."""

import cython

if not cython.compiled:
    from ..base.literals import positive, variable_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Done, VectorPointer
    from ..counting.tape import FREE, STEP_HEADER
    from .rows import bit_of
    from .types import CursorPointer


@cython.cfunc
@cython.nogil
def write_model(s: State, cursor: CursorPointer, named: cython.uint, tape: VectorPointer) -> Done:
    """After `find_changes`: add it to slot 0. The projection begins with the named variables."""
    step = tape.size
    push(tape, 1)
    push(tape, 0)
    push(tape, named)
    push(tape, 0)
    for name in range(named):
        var = cursor.projection.data[name]
        push(tape, 3 * name + (cursor.shown.data[var // 64] & bit_of(positive(var)) != 0))
    for lit in cursor.open_literals.data[: cursor.open_literals.size]:
        name = cursor.places.data[variable_of(lit)] - 1
        if name < named:
            tape.data[step + STEP_HEADER + name] = 3 * name + FREE
        else:
            tape.data[step + 1] += 1
    s.stats.ticks += named // 2
