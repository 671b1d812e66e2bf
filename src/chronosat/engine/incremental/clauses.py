"""The user's clauses, from flat literals to the arena."""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..core.arena import clause_at, literals_of, refute, store_clause
    from ..core.constants import NO_CLAUSE
    from ..core.layout import ClauseRef, Done
    from ..core.literals import level_of, negate, root_value, variable_of
    from ..core.memory import push
    from ..core.names import import_literal, import_variables
    from ..core.state import State
    from ..proof.emit import prove_clause
    from .attach import assert_unit, attach, reattach


SEEN_POSITIVE = cython.declare(
    cython.const[cython.uchar], 1
)  # and the next bit for the negative literal


@cython.cfunc
@cython.nogil
def add_clauses(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Add zero-terminated clauses."""
    import_variables(s, literals, size)
    start: cython.size_t = 0
    for end in range(size):
        if literals[end] == 0:
            add_clause(s, literals + start, end - start)
            start = end + 1


@cython.cfunc
@cython.nogil
def add_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Between solves, a false clause is no conflict to learn from: undo just enough."""
    conflict = enter_clause(s, literals, size)
    while conflict != NO_CLAUSE:
        level = level_of(s, literals_of(clause_at(s, conflict))[0])
        if level == 0:
            return refute(s)
        backtrack(s, level - 1)
        conflict = reattach(s, conflict)


@cython.cfunc
@cython.nogil
def enter_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> ClauseRef:
    """Add one clause under the present trail. Return it if it is false."""
    if not import_clause(s, literals, size) or s.inconsistent:
        return NO_CLAUSE
    if s.clause.size == 0:
        refute(s)
        return NO_CLAUSE
    if s.clause.size < size:
        prove_clause(s, s.clause.data, s.clause.size)
    if s.clause.size == 1:
        assert_unit(s, s.clause.data[0])
        return NO_CLAUSE
    return attach(s, store_clause(s, False, 0))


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
