"""The model counter as Python sees it. It works on an engine that nothing else may then use."""

from typing import Any

import cython
from cython import address, sizeof
from cython.cimports.cpython.time import monotonic

if not cython.compiled:
    from ..arguments.literals import Literals, read_variables
    from ..base.constants import FROZEN
    from ..base.limits import NO_LIMIT, limit_ticks, must_stop
    from ..base.literals import variable_of
    from ..base.memory import fill, release_vectors
    from ..base.roles import is_counted, is_open
    from ..base.state import State
    from ..base.types import Count, Done
    from ..counting.depths import improve_depths
    from ..counting.formula import append_to_row, begin_row, copy_for_counting, set_kind
    from ..counting.graph import release_primal_graph
    from ..counting.search import can_count_on, go_on_counting, models_passed, start_count
    from ..counting.types import (
        COUNTED,
        DEFINED,
        NAMED,
        CounterVectors,
        ModelCounter,
        PrimalGraph,
    )
    from ..driver.clauses import catch_up
    from ..driver.rounds import simplify_exhaustively
    from ..root.changes import propagate_root
    from ..store.names import import_frozen, import_literal, import_variables
    from .call import Call, obey
    from .engine import Engine
    from .guard import Guard
    from .tape_readers import TapeReader

LEAST_GAIN_OF_ROUND = cython.declare(cython.const[cython.double], 0.03)


@cython.final
@cython.cclass
class Counter:
    """The engine must be in stable mode, and hold the clauses but not yet the constraints."""

    guard: Guard
    reader: TapeReader
    counter: ModelCounter
    graph: PrimalGraph

    def __init__(self, engine: Engine, reader: TapeReader, absent: cython.uint) -> None:
        """So many `absent` variables count, but occur nowhere."""
        self.guard, self.reader = engine.guard, reader
        self.counter.bits_per_variable, self.counter.absent = reader.bits, absent

    def __dealloc__(self) -> None:
        release_vectors(address(self.counter.v), sizeof(CounterVectors))
        release_primal_graph(address(self.graph))

    def load(self, call: Call, named: Any, counted: Any, defined: Any, rows: list[Any]) -> bool:
        """False if it was stopped. A row is its literals, their weights and what it needs.

        An XOR has no weights. The tape calls a `named` variable by its place in that list.
        """
        c = address(self.counter)
        loaded: cython.bint = False
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            self.give_kind(s, read_variables(defined), DEFINED)
            self.give_kind(s, read_variables(counted), COUNTED)
            self.give_kind(s, read_variables(named), NAMED)
            for literals, weights, need in rows:
                begin_row(c, len(literals), weights is None, need)
                for index, literal in enumerate(literals):
                    append_to_row(c, import_frozen(s, literal), weights[index] if weights else 1)
            with cython.nogil:
                if catch_up(s):
                    propagate_root(s)
                    loaded = copy_for_counting(s, c)
        return loaded

    @cython.cfunc
    def give_kind(self, s: State, variables: Literals, kind: cython.uint) -> Done:
        import_variables(s, variables.data, variables.size)
        for index in range(variables.size):
            var = variable_of(import_frozen(s, variables.data[index]))
            set_kind(address(self.counter), var, kind + index if kind == NAMED else kind)

    def decompose(self, call: Call, ticks: Count, gain: cython.double) -> bool:
        """Look for a better tree decomposition. If there was one, `start` should follow."""
        improved: cython.bint = False
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            with cython.nogil:
                improved = improve_depths(
                    s, address(self.counter), address(self.graph), ticks, gain
                )
        return improved

    def start(self) -> None:
        s: State
        with self.guard as s:
            start_count(s, address(self.counter))
        self.reader.clear(0)

    def run(self, call: Call, ticks: Count) -> bool:
        """For about so long. True once the count is complete."""
        c = address(self.counter)
        s: State
        with self.guard as s:
            obey(s, call, monotonic(), NO_LIMIT)
            limit_ticks(s, ticks)
            propagations, missed = s.stats.propagations, s.stats.missed_implications
            while can_count_on(s, c) and not must_stop(s):
                with cython.nogil:
                    go_on_counting(s, c)
                self.reader.read(c.v.tape.data, c.v.tape.size, c.most_entries)
                c.v.tape.size = 0
            s.stats.counter_propagations += s.stats.propagations - propagations
            s.stats.missed_in_counter += s.stats.missed_implications - missed
        return c.v.forks.size == 0

    def is_stuck(self) -> bool:
        """For lack of memory."""
        c = address(self.counter)
        return c.v.forks.size > 0 and not can_count_on(self.guard.state, c)

    def has_models(self) -> bool:
        return self.counter.has_models

    def passed(self) -> float:
        """Roughly how many models it has accounted for."""
        return models_passed(address(self.counter))

    def width(self) -> int:
        """The size of the largest bag of its tree decomposition, or 0 without one."""
        return self.counter.width

    def breadth(self) -> float:
        """The assignments of all its bags, each weighted by the bag's size."""
        return self.counter.breadth


def simplify_for_count(
    engine: Engine, call: Call, counted: Any, kept: Any, growth: cython.uint
) -> list[int]:
    """Remove variables, but none of `kept`, and return those that now have the same count."""
    names, frozen = read_variables(counted), read_variables(kept)
    s: State
    with engine.guard as s:
        obey(s, call, monotonic(), NO_LIMIT)
        with cython.nogil:
            for name in frozen.data[: frozen.size]:
                import_frozen(s, name)
            for name in names.data[: names.size]:
                import_literal(s, name)
            fill(address(s.counted), s.variables, False)
            for name in names.data[: names.size]:
                s.counted.data[variable_of(import_literal(s, name))] = True
            simplify_exhaustively(s, growth, LEAST_GAIN_OF_ROUND)
    return [
        s.names.of_variable[var]
        for var in range(s.counted.size)
        if is_counted(s, var) and (is_open(s, var) or s.roles[var] & FROZEN)
    ]
