"""Assumptions: the first decisions of a call. One that is true already takes no level."""

import cython
from cython import address, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.lazy import lowest_level
    from ..backtracking.undo import backtrack
    from ..core.arena import clause_at, literals_of
    from ..core.constants import NO_CLAUSE, NO_LIT, SEEN
    from ..core.layout import DONE, Done, Level, Lit
    from ..core.literals import level_of, positive, variable_of, with_sign
    from ..core.memory import push
    from ..core.names import import_literal
    from ..core.state import State
    from ..core.trail import open_level
    from ..search.analyze import clear_marks


@cython.cfunc
@cython.nogil
def set_assumptions(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """The leading levels whose decisions are assumed again, in any order, can stay."""
    s.assumptions.call += 1
    if s.assumptions.call == 0:
        memset(s.assumptions.stamps, 0, 2 * s.variables * sizeof(cython.uint))
        s.assumptions.call = 1
    s.assumptions.literals.size = 0
    for literal in literals[:size]:
        lit = import_literal(s, literal)
        s.assumptions.stamps[lit] = s.assumptions.call
        push(address(s.assumptions.literals), lit)

    levels: Level = 0
    while levels < s.level and is_assumed(s, s.frames[levels + 1].decision):
        levels += 1
    s.assumptions.levels = levels
    s.assumptions.holding = s.assumptions.holding_level = 0
    s.assumptions.failed = NO_LIT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_assumed(s: State, lit: Lit) -> cython.bint:
    return s.assumptions.stamps[lit] == s.assumptions.call


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def assumptions_hold(s: State) -> cython.bint:
    """Advance past the assumptions that are true."""
    while s.assumptions.holding < s.assumptions.literals.size:
        lit = s.assumptions.literals.data[s.assumptions.holding]
        if s.values[lit] <= 0:
            return False
        s.assumptions.holding += 1
        s.assumptions.holding_level = max(s.assumptions.holding_level, level_of(s, lit))
    return True


@cython.cfunc
@cython.nogil
def assume_next(s: State) -> cython.bint:
    """Take a step towards the first assumption that is not true. False if the others refute it."""
    lit = s.assumptions.literals.data[s.assumptions.holding]
    if s.values[lit] < 0 and level_of(s, lit) <= s.assumptions.levels:
        s.assumptions.failed = lit
        return False
    if s.level > s.assumptions.levels:
        backtrack(s, s.assumptions.levels)
    else:
        s.assumptions.levels += 1
        open_level(s, lit)
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def release_assumptions(s: State, level: Level) -> cython.void:
    """The trail has gone back to `level`."""
    s.assumptions.levels = min(s.assumptions.levels, level)
    if level < s.assumptions.holding_level:
        s.assumptions.holding = s.assumptions.holding_level = 0


@cython.cfunc
@cython.nogil
def find_core(s: State) -> Done:
    """Leave in `s.clause` the failed assumption and those from which its negation follows."""
    s.clause.size = 0
    if s.inconsistent:
        return DONE
    push(address(s.clause), s.assumptions.failed)
    mark_for_core(s, s.assumptions.failed)
    index: cython.uint = 0
    while index < s.analyzed.size:
        var = s.analyzed.data[index]
        index += 1
        if s.assignments[var].reason == NO_CLAUSE:
            push(address(s.clause), with_sign(var, s.values[positive(var)]))
            continue
        reason = clause_at(s, s.assignments[var].reason)
        for lit in literals_of(reason)[: reason.size]:
            mark_for_core(s, lit)
    clear_marks(s, address(s.analyzed))


@cython.cfunc
@cython.inline
@cython.nogil
def mark_for_core(s: State, lit: Lit) -> Done:
    if s.marks[variable_of(lit)] == 0 and lowest_level(s, lit) > 0:
        s.marks[variable_of(lit)] = SEEN
        push(address(s.analyzed), variable_of(lit))
