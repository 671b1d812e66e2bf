"""Models as Python lists, one at a time or all in turn."""

import cython
from cython import address
from cython.cimports.chronosat.engine.core.machine import load_flag, store_flag
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.cpython.time import monotonic
from cython.cimports.libc.math import INFINITY

from chronosat.errors import EnumerationStopped

if not cython.compiled:
    from ..core.constants import NO_LIT, SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..core.layout import Count, Cursor
    from ..core.limits import NO_LIMIT, STEPS_BETWEEN_POLLS, start_limits
    from ..core.literals import variable_of
    from ..core.memory import push
    from ..core.names import find_literal, import_frozen, import_variables
    from ..core.state import State
    from ..listing.path import FLIPPED, project_on, release_cursor
    from ..listing.turns import find_changes, next_model
    from ..simplify.extension import extend_model, model_value
    from .guard import Guard
    from .intake import Literals


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_true(s: State, literal: cython.int) -> cython.bint:
    """In the model. A variable that no clause mentions is false."""
    lit = find_literal(s, literal)
    if lit == NO_LIT:
        return literal < 0
    if s.values[lit] == 0 and not s.model_extended:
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


@cython.final
@cython.cclass
class Enumeration:
    """An iterator over projected models. It holds all its progress, and the solver none."""

    guard: Guard
    cursor: Cursor
    deadline: cython.double
    started: cython.bint
    choices: list[int]  # each projected variable's two literals, made once for all models
    model: list[int]  # the last one: the next is mostly the same

    def __dealloc__(self) -> None:
        release_cursor(address(self.cursor))

    def __iter__(self) -> "Enumeration":
        return self

    def __next__(self) -> list[int]:
        if self.advance(1) == 0:
            raise StopIteration
        cursor = address(self.cursor)
        find_changes(self.guard.state, cursor)
        for lit in cursor.changes.data[: cursor.changes.size]:
            index: cython.uint = cursor.places.data[variable_of(lit)] - 1
            self.model[index] = self.choices[2 * index + (lit & 1)]
        return self.model[:]

    def close(self) -> None:
        self.cursor.exhausted = True

    @cython.ccall
    def advance(self, most: Count) -> Count:
        """Pass over up to `most` models, and return how many there were."""
        found: Count = 0
        answer: cython.int = UNSATISFIABLE
        if self.cursor.exhausted:
            return 0
        s = self.guard.claim()
        try:
            start = monotonic()
            # An interrupt between two models counts too, as the enumeration is still running.
            interrupted: cython.bint = self.started and load_flag(address(s.limits.interrupted))
            start_limits(s, start, self.deadline - start, NO_LIMIT)
            s.limits.stop |= interrupted
            self.started = True
            with cython.nogil:
                while found < most:
                    answer = next_model(s, address(self.cursor))
                    if answer != SATISFIABLE:
                        break
                    found += 1
            s.stats.seconds += monotonic() - start
            if answer == UNDECIDED:
                store_flag(address(s.limits.interrupted), False)
        except BaseException as failure:
            self.guard.release(failure)
            raise
        self.guard.release(None)
        if answer == UNDECIDED:
            raise EnumerationStopped(found)
        return found


@cython.cfunc
def start_enumeration(
    guard: Guard, variables: Literals, assumptions: Literals, seconds: cython.double
) -> Enumeration:
    enumeration = Enumeration()
    enumeration.guard = guard
    enumeration.deadline = monotonic() + seconds
    cursor = address(enumeration.cursor)
    s: State
    with guard as s:
        start_limits(s, monotonic(), INFINITY, NO_LIMIT)
        import_variables(s, variables.data, variables.size)
        for name in variables.data[: variables.size]:
            project_on(cursor, variable_of(import_frozen(s, name)))
        for literal in assumptions.data[: assumptions.size]:
            push(address(cursor.path), import_frozen(s, literal) | FLIPPED)
    enumeration.choices = [
        sign * s.names.of_variable[cursor.projection.data[index]]
        for index in range(cursor.projection.size)
        for sign in (1, -1)
    ]
    enumeration.model = enumeration.choices[::2]
    return enumeration
