"""A plain copy of the state, for checks that must share nothing with the search.

`chronosat.checking.snapshot` describes the tables.
"""

from typing import Any

import cython
from cython import address, cast, sizeof

if not cython.compiled:
    from ..arguments.literals import Literals
    from ..base.clauses import NOTHING_CHANGED, clause_at, literals_of, watched_clause
    from ..base.constants import NO_CLAUSE, UNEXPLAINED
    from ..base.levels import has_lazy_reason, is_stale
    from ..base.limits import stop_with
    from ..base.literals import assignment_of, dense_literal, variable_of
    from ..base.memory import push
    from ..base.roles import is_eliminated
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Done, VectorPointer
    from .observer import export_head


@cython.cfunc
def call_checker(s: State) -> Done:
    pass_to_checker(s, {})


@cython.cfunc
def call_round_checker(s: State) -> Done:
    eliminated = [var + 1 for var in range(s.variables) if is_eliminated(s, var)]
    pass_to_checker(s, {"eliminated": eliminated, "garbage": s.first_changed != NOTHING_CHANGED})


@cython.cfunc
def pass_to_checker(s: State, extras: dict[str, Any]) -> Done:
    if s.error is not None or s.inconsistent:
        return DONE
    checker: Any = s.checker
    try:
        checker(take_snapshot(s) | extras)
    except BaseException as error:
        stop_with(s, error)


@cython.cfunc
def take_snapshot(s: State) -> dict[str, Any]:
    table = Literals()  # owns the memory
    rows = address(table.copied)
    snapshot: dict[str, Any] = {"head": export_head(s)}

    for var in range(s.variables):
        push(rows, s.names.of_variable[var])
    snapshot["names"] = take_table(rows)

    for level in range(1, s.level + 1):
        push(rows, dense_literal(s.frames[level].decision))
    snapshot["decisions"] = take_table(rows)

    for position in range(s.trail.size):
        if s.stale.entries > 0 and is_stale(s, position):
            continue
        lit = s.trail.data[position]
        assignment = assignment_of(s, lit)
        lazy_reason = s.lazy.reasons[variable_of(lit)] if has_lazy_reason(s, lit) else NO_CLAUSE
        push(rows, dense_literal(lit))
        push(rows, assignment.level)
        push(rows, clause_number(s, assignment.reason))
        push(rows, assignment.lazy_level)
        push(rows, clause_number(s, lazy_reason))
    snapshot["trail"] = take_table(rows)

    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        for lit in literals_of(clause)[: clause.size]:
            push(rows, dense_literal(lit))
        push(rows, 0)
    snapshot["clauses"] = take_table(rows)

    for lit in range(2 * s.variables):
        for watch in s.watches[lit].data[: s.watches[lit].size]:
            push(rows, dense_literal(lit))
            push(rows, clause_number(s, watched_clause(watch)))
            push(rows, dense_literal(watch.blocker))
    snapshot["watches"] = take_table(rows)
    return snapshot


@cython.cfunc
def take_table(rows: VectorPointer) -> bytes:
    size = rows.size * sizeof(cython.int)
    rows.size = 0
    return cast(bytes, cast(cython.p_char, rows.data)[:size]) if size else b""


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def clause_number(s: State, ref: ClauseRef) -> cython.int:
    """From 1 on. 0 for no clause, -1 for a reference that leads to none, -2 for UNEXPLAINED."""
    if ref <= UNEXPLAINED:
        return 0 if ref == NO_CLAUSE else -2
    low: cython.uint = 0
    high = s.clauses.size
    while low < high:
        middle = (low + high) >> 1
        if s.clauses.data[middle] < ref:
            low = middle + 1
        else:
            high = middle
    return low + 1 if low < s.clauses.size and s.clauses.data[low] == ref else -1
