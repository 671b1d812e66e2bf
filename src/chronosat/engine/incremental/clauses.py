"""The user's clauses, from flat literals to the arena."""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memcpy, memmove

if not cython.compiled:
    from ..backtracking.lazy import lowest_level
    from ..core.arena import clause_at, literals_of, refute, store_clause
    from ..core.constants import NO_CLAUSE
    from ..core.layout import DONE, Done, Lit, VectorPointer
    from ..core.limits import poll
    from ..core.literals import negate, root_value, variable_of
    from ..core.memory import push, reserve
    from ..core.names import export_literal, import_literal, import_variables
    from ..core.state import State
    from ..proof.emit import prove_clause
    from .attach import assert_unit, attach, undo_highest_level


SEEN_POSITIVE = cython.declare(
    cython.const[cython.uchar], 1
)  # and the next bit for the negative literal
LITERALS_BETWEEN_POLLS = cython.declare(cython.const[cython.size_t], 16384)


@cython.cfunc
@cython.nogil
def add_clauses(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Add zero-terminated clauses. What a stop leaves undone waits in the backlog."""
    import_variables(s, literals, size)
    added = add_until_stopped(s, literals, size) if s.backlog.size == 0 else 0
    if added < size:
        reserve(address(s.backlog), s.backlog.size + size - added)
        memcpy(
            s.backlog.data + s.backlog.size,
            literals + added,
            (size - added) * sizeof(Lit),
        )
        s.backlog.size += size - added


@cython.cfunc
@cython.inline
@cython.nogil
def clear_backlog(s: State) -> cython.bint:
    """False if it was stopped again."""
    if s.backlog.size > 0:
        waiting = cast(cython.pointer[cython.int], s.backlog.data)
        added = add_until_stopped(s, waiting, s.backlog.size)
        s.backlog.size -= added
        memmove(waiting, waiting + added, s.backlog.size * sizeof(Lit))
    return s.backlog.size == 0


@cython.cfunc
@cython.nogil
def add_until_stopped(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t
) -> cython.size_t:
    start: cython.size_t = 0
    for end in range(size):
        if literals[end] == 0:
            add_clause(s, literals + start, end - start)
            start = end + 1
        if end % LITERALS_BETWEEN_POLLS == LITERALS_BETWEEN_POLLS - 1:
            poll(s)
            if s.limits.stop:
                break
    return start


@cython.cfunc
@cython.nogil
def add_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Between solves, a false clause is no conflict to learn from: undo just enough."""
    if not import_clause(s, literals, size) or s.inconsistent:
        return DONE
    if s.clause.size == 0:
        return refute(s)
    if s.clause.size < size:
        prove_clause(s, s.clause.data, s.clause.size)
    if s.clause.size == 1:
        return assert_unit(s, s.clause.data[0])
    conflict = attach(s, store_clause(s, False, 0))
    while conflict != NO_CLAUSE and not s.inconsistent:
        conflict = undo_highest_level(s, conflict)


@cython.cfunc
@cython.nogil
def import_clause(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t
) -> cython.bint:
    """Fill `s.clause`, less repeats and what is false at level 0. False if it is always true."""
    s.clause.size = 0
    needed = True
    for literal in literals[:size]:
        lit = import_literal(s, literal)
        mark = s.marks[variable_of(lit)]
        if root_value(s, lit) > 0 or mark == SEEN_POSITIVE << (negate(lit) & 1):
            needed = False
        elif mark == 0 and root_value(s, lit) == 0:
            s.marks[variable_of(lit)] = SEEN_POSITIVE << (lit & 1)
            push(address(s.clause), lit)
    for lit in s.clause.data[: s.clause.size]:
        s.marks[variable_of(lit)] = 0
    return needed


@cython.cfunc
@cython.nogil
def export_formula(s: State, out: VectorPointer) -> Done:
    """Zero-terminated clauses, in users' literals, with the same models as all that was added."""
    if s.inconsistent:
        return push(out, 0)
    for lit in s.trail.data[: s.trail.size]:
        if lowest_level(s, lit) == 0:
            export_clause(s, out, cast(cython.pointer[Lit], address(lit)), 1)
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        if not clause.redundant:
            export_clause(s, out, literals_of(clause), clause.size)
    for literal in s.backlog.data[: s.backlog.size]:
        push(out, literal)


@cython.cfunc
@cython.nogil
def export_clause(
    s: State, out: VectorPointer, literals: cython.pointer[Lit], size: cython.uint
) -> Done:
    for lit in literals[:size]:
        push(out, export_literal(s, lit))
    push(out, 0)
