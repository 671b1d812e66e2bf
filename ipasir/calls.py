"""What the functions of IPASIR do. Literals are held back until a solve takes them as one batch."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.host import Learn, Terminate, fatal
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.math import INFINITY
from cython.cimports.libc.string import memset

if not cython.compiled:
    from chronosat.engine.base.constants import (
        HIGHEST_VARIABLE,
        NO_LIT,
        SATISFIABLE,
        UNDECIDED,
        UNSATISFIABLE,
    )
    from chronosat.engine.base.limits import NO_LIMIT, poll, start_limits
    from chronosat.engine.base.literals import variable_of
    from chronosat.engine.base.memory import LARGE_VECTOR, push, reallocate, release_vector
    from chronosat.engine.base.names import find_literal
    from chronosat.engine.base.state import State
    from chronosat.engine.base.types import Done, Vector
    from chronosat.engine.calls.lifecycle import initialize, release
    from chronosat.engine.calls.solve import solve
    from chronosat.engine.driver.assumptions import set_assumptions
    from chronosat.engine.driver.clauses import add_clauses
    from chronosat.engine.driver.cores import find_core
    from chronosat.engine.store.model import is_true
    from chronosat.engine.symmetry.withdrawal import withdraw_fixing

    from .defaults import set_default_options


@cython.cclass
class IpasirSolver(State):
    """Only its C struct is used: it never becomes a Python object."""

    added: Vector  # clauses, each ended by 0, but for an unfinished last one
    assumed: Vector
    answer: cython.int  # of the last solve, or UNDECIDED once there is a new literal
    solving: cython.bint
    core_is_marked: cython.bint  # in `marks`, which are free until the next solve


@cython.cfunc
@cython.nogil
def new_solver() -> cython.p_void:
    solver = reallocate(cython.NULL, 1, sizeof(IpasirSolver))
    memset(solver, 0, sizeof(IpasirSolver))
    set_default_options(cast(State, solver))
    initialize(cast(State, solver))
    return solver


@cython.cfunc
@cython.nogil
def release_solver(s: IpasirSolver) -> Done:
    release(s)
    free(s.added.data)
    free(s.assumed.data)
    free(cast(cython.p_void, s))


@cython.cfunc
@cython.inline
@cython.nogil
def idle(solver: cython.p_void, function: cython.p_const_char) -> cython.p_void:
    if solver == cython.NULL:
        fatal(b"%s: the solver is a null pointer", function)
    if cast(IpasirSolver, solver).solving:
        fatal(b"%s: the solver is in ipasir_solve, so no callback or thread may use it", function)
    return solver


@cython.cfunc
@cython.inline
@cython.nogil
def check_literal(literal: cython.int, function: cython.p_const_char) -> Done:
    if literal == 0 or not -HIGHEST_VARIABLE <= literal <= HIGHEST_VARIABLE:
        fatal(b"%s: no variable in %d: they run from 1 to %d", function, literal, HIGHEST_VARIABLE)


@cython.cfunc
@cython.inline
@cython.nogil
def check_answer(s: IpasirSolver, answer: cython.int, function: cython.p_const_char) -> Done:
    if s.answer != answer:
        fatal(b"%s: it needs the answer %d, with nothing added or assumed since", function, answer)


@cython.cfunc
@cython.inline
@cython.nogil
def hold_literal(s: IpasirSolver, literal: cython.int) -> Done:
    if literal != 0:
        check_literal(literal, b"ipasir_add")
    s.answer = UNDECIDED
    push(address(s.added), literal)


@cython.cfunc
@cython.inline
@cython.nogil
def hold_assumption(s: IpasirSolver, literal: cython.int) -> Done:
    check_literal(literal, b"ipasir_assume")
    s.answer = UNDECIDED
    push(address(s.assumed), literal)


@cython.cfunc
@cython.nogil
def solve_held(s: IpasirSolver) -> cython.int:
    if s.added.size > 0 and s.added.data[s.added.size - 1] != 0:
        fatal(b"ipasir_solve: the last clause has not been ended with 0")
    s.solving = True
    mark_core(s, False)
    start_limits(s, 0, INFINITY, NO_LIMIT)
    if s.client.terminate != cython.NULL:
        poll(s)
    if s.client.learn != cython.NULL and s.fixing.hardened:  # see `may_harden`
        withdraw_fixing(s)
    if s.added.size > 0:
        add_clauses(s, cast(cython.pointer[cython.int], s.added.data), s.added.size)
    if s.added.size >= LARGE_VECTOR:
        release_vector(address(s.added))
    set_assumptions(s, cast(cython.pointer[cython.int], s.assumed.data), s.assumed.size, False)
    s.added.size = s.assumed.size = 0
    s.answer = solve(s)
    s.solving = s.limits.stop = s.extension.extended = False
    return s.answer


@cython.cfunc
@cython.inline
@cython.nogil
def true_literal(s: IpasirSolver, literal: cython.int) -> cython.int:
    check_literal(literal, b"ipasir_val")
    check_answer(s, SATISFIABLE, b"ipasir_val")
    return literal if is_true(s, literal) else -literal


@cython.cfunc
@cython.inline
@cython.nogil
def is_in_core(s: IpasirSolver, literal: cython.int) -> cython.bint:
    check_literal(literal, b"ipasir_failed")
    check_answer(s, UNSATISFIABLE, b"ipasir_failed")
    find_core(s)
    mark_core(s, True)
    lit = find_literal(s, literal)
    return lit != NO_LIT and s.marks[variable_of(lit)] >> lit % 2 & 1 != 0


@cython.cfunc
@cython.inline
@cython.nogil
def mark_core(s: IpasirSolver, marked: cython.bint) -> Done:
    """Or unmark it. Each sign has its bit, as a core may have both."""
    if s.core_is_marked != marked:
        s.core_is_marked = marked
        for lit in s.assumptions.core.data[: s.assumptions.core.size]:
            s.marks[variable_of(lit)] = s.marks[variable_of(lit)] | 1 << lit % 2 if marked else 0


@cython.cfunc
@cython.nogil
def set_terminate(s: IpasirSolver, data: cython.p_void, terminate: Terminate) -> Done:
    s.client.terminate, s.client.terminate_data = terminate, data


@cython.cfunc
@cython.nogil
def set_learn(s: IpasirSolver, data: cython.p_void, longest: cython.int, learn: Learn) -> Done:
    s.client.learn, s.client.learn_data, s.client.longest_learned = learn, data, longest
