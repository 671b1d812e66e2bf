"""The engine as Python sees it: one call at a time, each from a whole state to a whole state."""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.cpython.time import monotonic

from chronosat.errors import SolverStateError

if not cython.compiled:
    from ..core.constants import NO_LIT, SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..core.layout import Count, Done, Options
    from ..core.lifecycle import initialize, release
    from ..core.limits import start_limits
    from ..core.memory import push
    from ..core.names import find_literal, import_literal
    from ..core.state import State
    from ..incremental.assumptions import find_core, set_assumptions
    from ..incremental.clauses import add_clause, add_clauses
    from ..proof.emit import flush_proof, start_proof
    from ..search.loop import solve
    from .intake import checked_literal, read_clauses, read_literals
    from .observe import export_head, export_literals, export_trail


# Shorter batches are added faster than the GIL can change hands.
LITERALS_WORTH_RELEASING_GIL = cython.declare(cython.const[cython.size_t], 10000)


@cython.final
@cython.cclass
class Engine:
    state: State
    answer: cython.int  # of the last solve, while the formula is unchanged
    busy: cython.bint
    closed: cython.bint
    damage: object  # the error that left the state in pieces

    def __init__(self, options: dict[str, int], proof_file: object) -> None:
        self.state = State()
        self.state.options = cast(Options, options)
        self.state.proof_file = proof_file
        initialize(self.state)
        if proof_file is not None:
            start_proof(self.state)

    def __dealloc__(self) -> None:
        if self.state is not None and not self.closed:
            release(self.state)

    @cython.cfunc
    def check_idle(self) -> Done:
        if self.busy:
            raise SolverStateError(
                "the solver is busy: it cannot be used from two threads at once, "
                "nor from inside its own callback"
            )
        if self.closed:
            raise SolverStateError("the solver is closed")
        if self.damage is not None:
            raise SolverStateError(f"the solver is unusable after {self.damage}")

    @cython.cfunc
    def enter(self) -> State:
        """Begin a change. Nothing here lets go of the GIL, so the test and the claim are one."""
        self.check_idle()
        self.busy = True
        self.answer = UNDECIDED
        return self.state

    @cython.cfunc
    def leave(self) -> Done:
        self.busy = False
        error: Any = self.state.error
        if error is not None:
            self.state.error = None
            raise error

    @cython.cfunc
    def abandon(self, error: object) -> Done:
        """An allocation or a write to the proof failed in the middle of a change."""
        self.busy = False
        self.damage = repr(error)

    def add_clause(self, literals: Any) -> None:
        clause = read_literals(literals)
        s = self.enter()
        try:
            add_clause(s, clause.data, clause.size)
        except BaseException as error:
            self.abandon(error)
            raise
        self.leave()

    def add_clauses(self, clauses: Any) -> None:
        batch = read_clauses(clauses)
        s = self.enter()
        try:
            if batch.size < LITERALS_WORTH_RELEASING_GIL:
                add_clauses(s, batch.data, batch.size)
            else:
                with cython.nogil:
                    add_clauses(s, batch.data, batch.size)
        except BaseException as error:
            self.abandon(error)
            raise
        self.leave()

    def declare_variables(self, count: Any) -> None:
        self.check_idle()
        self.state.names.highest = max(self.state.names.highest, checked_literal(count))

    def highest_variable(self) -> int:
        return self.state.names.highest

    def solve(self, assumptions: Any, seconds: cython.double, conflicts: Count) -> int:
        assumed = read_literals(assumptions)
        s = self.enter()
        start = monotonic()
        try:
            start_limits(s, start, seconds, conflicts)
            with cython.nogil:
                set_assumptions(s, assumed.data, assumed.size)
                answer = solve(s)
        except BaseException as error:
            self.abandon(error)
            raise
        s.stats.seconds += monotonic() - start
        self.leave()
        self.answer = answer
        return answer

    @cython.cfunc
    def require_answer(self, answer: cython.int) -> State:
        self.check_idle()
        if self.answer != answer:
            missing, needed = ("model", "SAT") if answer == SATISFIABLE else ("core", "UNSAT")
            raise SolverStateError(
                f"there is no {missing}: it takes a solve that returned {needed}, "
                "and no change to the formula since"
            )
        return self.state

    def model(self) -> list[int]:
        s = self.require_answer(SATISFIABLE)
        return [name if is_true(s, name) else -name for name in range(1, s.names.highest + 1)]

    def value(self, literal: Any) -> bool:
        checked = checked_literal(literal)
        return is_true(self.require_answer(SATISFIABLE), checked)

    def core(self) -> list[int]:
        s = self.require_answer(UNSATISFIABLE)
        try:
            find_core(s)
        except BaseException as error:
            self.abandon(error)
            raise
        return export_literals(s, s.clause.data, s.clause.size)

    def statistics(self) -> dict[str, Any]:
        return cast(dict, self.state.stats)

    def interrupt(self) -> None:
        self.state.limits.stop = True

    def close(self) -> None:
        if self.closed:
            return
        if self.busy:
            self.check_idle()
        self.closed = True
        try:
            if self.damage is None:
                flush_proof(self.state)
        finally:
            release(self.state)

    def is_closed(self) -> bool:
        return self.closed

    def observe(self, observer: object, decisions: Any) -> None:
        """Call `observer(event, literal, level, clause)` at each step; force the next decisions."""
        script = read_literals(decisions)
        self.check_idle()
        s = self.state
        s.observer = observer
        s.tracing = observer is not None
        s.script.size = 0
        for index in range(script.size, 0, -1):
            push(address(s.script), import_literal(s, script.data[index - 1]))

    def trail(self) -> tuple[list[Any], int]:
        """The trail and its propagation head. An observer may ask in the middle of a search."""
        if self.closed:
            self.check_idle()
        return export_trail(self.state), export_head(self.state)

    def check_with(self, checker: object) -> None:
        """Call `checker(tables)` with a snapshot wherever the invariants must hold."""
        self.check_idle()
        self.state.checker = checker
        self.state.checking = checker is not None


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_true(s: State, literal: cython.int) -> cython.bint:
    """In the model. A variable that no clause mentions is false."""
    lit = find_literal(s, literal)
    return literal < 0 if lit == NO_LIT else s.values[lit] > 0
