"""Models as Python lists, all in turn."""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import load_flag, store_flag
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.cpython.time import monotonic
from cython.cimports.libc.math import INFINITY

from chronosat.errors import EnumerationStopped, SolverStateError

if not cython.compiled:
    from ..arguments.literals import Literals
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.limits import NO_LIMIT, limit_ticks, start_limits
    from ..base.literals import variable_of
    from ..base.memory import push, release_vector
    from ..base.state import State
    from ..base.tables import WITH_COUNTING, WITH_LISTING
    from ..base.types import Count, Done, Lit, Vector
    from ..counting.tape import LONGEST_TAPE
    from ..enumeration.path import (
        FLIPPED,
        explored_share,
        has_open_branch,
        project_on,
        release_cursor,
        take_open_branch,
    )
    from ..enumeration.rows import bit_of
    from ..enumeration.turns import find_changes, next_model
    from ..enumeration.types import Cursor
    from ..enumeration.weighing import write_model
    from ..root.features import features_present
    from ..store.names import import_frozen, import_variables
    from ..symmetry.withdrawal import withdraw_fixing
    from .call import Call, obey
    from .guard import Guard
    from .tape_readers import TapeReader

WORD_EXPONENT = cython.declare(cython.const[cython.uint], 62)


@cython.final
@cython.cclass
class Enumeration:
    """An iterator over projected models. It holds all its progress, and the solver none."""

    guard: Guard
    cursor: Cursor
    reader: TapeReader  # of the models that `advance` passes, or None
    tape: Vector
    named: cython.uint
    holds: cython.bint
    deadline: cython.double
    assumed: cython.uint  # the path begins with the assumptions
    scopes: list[Any]  # an object for each open scope of the solver, and one for the outside
    first_scopes: list[Any]  # as they were at the start
    choices: list[int]  # each projected variable's two literals, made once for all models
    model: list[int]  # the last one: the next is mostly the same

    def __dealloc__(self) -> None:
        release_cursor(address(self.cursor))
        release_vector(address(self.tape))
        if self.guard is not None:
            self.guard.busy &= not self.holds
            self.guard.listings -= 1

    def __iter__(self) -> "Enumeration":
        return self

    def __next__(self) -> list[int]:
        cursor = address(self.cursor)
        depth: cython.Py_ssize_t = len(self.first_scopes) - 1
        if depth >= len(self.scopes) or self.scopes[depth] is not self.first_scopes[depth]:
            raise SolverStateError("the scope in which this listing began has been popped")
        if self.needs_no_search():
            lit = take_open_branch(cursor)
            cursor.shown.data[variable_of(lit) // 64] ^= bit_of(lit)
            self.show(lit)
            return self.model[:]
        if self.advance(1) == 0:
            raise StopIteration
        find_changes(self.guard.state, cursor)
        for lit in cursor.changes.data[: cursor.changes.size]:
            self.show(lit)
        model = self.model[:]
        if cursor.spells_out:
            return model
        for lit in cursor.open_literals.data[: cursor.open_literals.size]:
            model[cursor.places.data[variable_of(lit)] - 1] = 0
        return list(filter(None, model))

    @cython.cfunc
    @cython.inline
    def show(self, lit: Lit) -> Done:
        index: cython.uint = self.cursor.places.data[variable_of(lit)] - 1
        self.model[index] = self.choices[2 * index + (lit & 1)]

    @cython.cfunc
    def needs_no_search(self) -> cython.bint:
        """And no stop is due. The caller may take long over a model, so each reads the clock."""
        if self.cursor.exhausted or not has_open_branch(self.guard.state, address(self.cursor)):
            return False
        s = self.guard.claim()
        self.guard.release(None)
        if load_flag(address(s.limits.interrupted)) or (
            self.deadline < INFINITY and monotonic() >= self.deadline
        ):
            store_flag(address(s.limits.interrupted), False)
            raise EnumerationStopped(0)
        PyErr_CheckSignals()
        return True

    def list_models(self, partial: cython.bint) -> None:
        """Before the first model. Without this call, `advance` counts through partial ones."""
        self.cursor.spells_out, self.cursor.insists = not partial, partial

    def note_counting(self) -> None:
        """It is part of a count, which has techniques of its own."""
        self.guard.state.last_features |= WITH_COUNTING

    def weigh_with(self, reader: TapeReader, named: cython.uint) -> None:
        """Before the first model. The projection begins with the `named` variables."""
        self.reader, self.named = reader, named

    @cython.cfunc
    def read_tape(self) -> Done:
        self.reader.read(self.tape.data, self.tape.size, 1)
        self.tape.size = 0

    def hold(self, holds: cython.bint) -> bool:
        """Keep the solver busy also between turns, or no longer. Return whether it did."""
        held = self.holds
        if holds != held:
            if holds:
                self.guard.idle_state()
            self.guard.busy = self.holds = holds
        return held

    def take_turn(self, most: Count, ticks: Count) -> Any:
        """As `advance`, whether or not it holds the solver."""
        self.guard.busy &= not self.holds
        try:
            return self.advance(most, ticks)
        finally:
            self.guard.busy |= self.holds

    def explored(self) -> float:
        return explored_share(address(self.cursor), self.assumed)

    def close(self) -> None:
        self.cursor.exhausted = True

    @cython.ccall
    def advance(self, most: Count, ticks: Count = 0) -> Any:
        """Pass over `most` models, and return how many. A partial one may add far more.

        With a number of `ticks`, it stops after those as it does at its time limit.
        """
        found: Count = 0
        exponent: cython.uint = 0  # of a last partial model that is too large for a machine word
        answer: cython.int = UNSATISFIABLE
        weighs: cython.bint = self.reader is not None
        if self.cursor.exhausted:
            return 0
        s = self.guard.claim()
        try:
            start = monotonic()
            # An interrupt before a model counts too, as the enumeration is running all along.
            interrupted: cython.bint = load_flag(address(s.limits.interrupted))
            start_limits(s, start, self.deadline - start, NO_LIMIT)
            limit_ticks(s, ticks or NO_LIMIT)
            s.limits.stop |= interrupted
            with cython.nogil:
                withdraw_fixing(s)
                s.purpose = WITH_LISTING
                while found < most:
                    answer = next_model(s, address(self.cursor))
                    if answer != SATISFIABLE:
                        break
                    if weighs:
                        find_changes(s, address(self.cursor))
                        write_model(s, address(self.cursor), self.named, address(self.tape))
                        if self.tape.size > LONGEST_TAPE:
                            with cython.gil:
                                self.read_tape()
                    if self.cursor.spells_out:
                        found += 1
                    elif self.cursor.open_literals.size < WORD_EXPONENT:
                        found += cast(Count, 1) << self.cursor.open_literals.size
                    else:
                        exponent = self.cursor.open_literals.size
                        break
            if weighs:
                self.read_tape()
            s.stats.seconds += monotonic() - start
            if answer == UNDECIDED:
                store_flag(address(s.limits.interrupted), False)
        except BaseException as failure:
            self.guard.release(failure)
            raise
        self.guard.release(None)
        if answer == UNDECIDED:
            raise EnumerationStopped(found)
        return found if exponent == 0 else found + int.__lshift__(1, exponent)  # not C's shift


@cython.cfunc
def start_enumeration(
    guard: Guard,
    scopes: list[Any],
    variables: Literals,
    assumptions: Literals,
    call: Call,
) -> Enumeration:
    enumeration = Enumeration()
    enumeration.guard, enumeration.scopes, enumeration.first_scopes = guard, scopes, scopes[:]
    enumeration.deadline, enumeration.assumed = call.deadline, assumptions.size
    guard.listings += 1
    cursor = address(enumeration.cursor)
    s: State
    with guard as s:
        obey(s, call, monotonic(), NO_LIMIT)
        s.last_features = features_present(s) | WITH_LISTING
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
