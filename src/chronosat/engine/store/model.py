"""The model: the trail, extended to the eliminated variables."""

import cython
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.cpython.exc import PyErr_CheckSignals

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR
    from ..base.limits import STEPS_BETWEEN_POLLS
    from ..base.literals import negate, positive, sign_of, variable_of
    from ..base.memory import reserve
    from ..base.names import find_literal
    from ..base.roles import is_hidden
    from ..base.state import State
    from ..base.types import Done, Lit, Value, VectorPointer
    from .extension import BLOCK_HEADER, block_end, next_record, retired_literals


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def model_value(s: State, lit: Lit) -> Value:
    """After `extend_model`, the saved phase of an eliminated variable is its value."""
    return s.values[lit] or s.phases.saved[variable_of(lit)] * sign_of(lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def extend_model(s: State) -> cython.void:
    """Last eliminated first: a variable is false unless one of its clauses needs it true."""
    for index in range(s.extension.blocks.size, 0, -1):
        start = s.extension.blocks.data[index - 1]
        var = s.extension.stack.data[start]
        if var == NO_VAR:
            continue
        s.phases.saved[var] = -1
        record = start + BLOCK_HEADER
        while record < block_end(s, start) and s.phases.saved[var] < 0:
            s.phases.saved[var] = 1
            for lit in retired_literals(s, record)[: s.extension.stack.data[record]]:
                if lit == negate(positive(var)) or (
                    lit != positive(var) and model_value(s, lit) > 0
                ):
                    s.phases.saved[var] = -1
                    break
            record = next_record(s, record)
    s.extension.extended = True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_true(s: State, literal: cython.int) -> cython.bint:
    """In the model. A variable that no clause mentions is false."""
    lit = find_literal(s, literal)
    if lit == NO_LIT:
        return literal < 0
    if cython.unlikely(s.incumbent.shown):
        return lit < s.incumbent.is_true.size and s.incumbent.is_true.data[lit] != 0
    if s.values[lit] == 0 and not s.extension.extended:
        extend_model(s)
    return model_value(s, lit) > 0


@cython.cfunc
def export_model(s: State) -> list[int]:
    model = []
    for name in range(1, s.names.highest + 1):
        model.append(name if is_true(s, name) else -name)
        if name % STEPS_BETWEEN_POLLS == 0:
            PyErr_CheckSignals()
    return model


@cython.cfunc
def export_sparse_model(s: State) -> list[int]:
    return [
        s.names.of_variable[var] * (1 if is_true(s, s.names.of_variable[var]) else -1)
        for var in range(s.variables)
        if not is_hidden(s, positive(var))
    ]


@cython.cfunc
@cython.nogil
def copy_model(s: State, flags: VectorPointer) -> Done:
    """By literal."""
    if not s.extension.extended:
        extend_model(s)
    reserve(flags, 2 * s.variables)
    flags.size = 2 * s.variables
    for lit in range(flags.size):
        flags.data[lit] = model_value(s, lit) > 0
    s.stats.ticks += s.variables // 4 + s.extension.stack.size // 8


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_incumbent(s: State) -> cython.void:
    free(s.incumbent.is_true.data)
