"""Wishes: literals that a call decides before all others, but that it may do without.

A wish that is false although only assumptions and wishes were decided up to its level is *refused*:
no model has it beside those. So one search mostly finds a model that grants a maximal set of them
(Di Rosa, Giunchiglia and Maratea, Constraints 2010). Only the trail says whether it has.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_LIT
    from ..base.literals import from_dense, level_of, negate, variable_of
    from ..base.marks import POSITIVE_MARK
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Count, Done, Level, Lit
    from ..store.assumed import is_assumed


@cython.cfunc
@cython.nogil
def set_wishes(
    s: State, literals: cython.pointer[cython.int], size: cython.size_t, conflicts: Count
) -> Done:
    """Dense literals, for so many conflicts. The trail stays as far as it is not in their way."""
    w = address(s.wishes)
    w.literals.size, w.scanned, w.expiry = 0, 0, s.stats.conflicts + conflicts
    for literal in literals[:size]:
        push(address(w.literals), from_dense(literal))
    firm = firm_levels(s, True)
    kept = s.level
    for lit in w.literals.data[: w.literals.size]:
        if s.values[lit] < 0 and level_of(s, lit) > firm:
            kept = min(kept, level_of(s, lit) - 1)
    backtrack(s, kept)
    s.stats.ticks += size // 4


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def next_wish(s: State) -> Lit:
    """The first that is unassigned, or NO_LIT. The scan begins afresh after backtracking."""
    w = address(s.wishes)
    if s.stats.conflicts >= w.expiry:
        return NO_LIT
    if s.level != w.scan_level or s.stats.conflicts != w.scan_conflicts:
        w.scanned = 0
    w.scan_level, w.scan_conflicts, start = s.level + 1, s.stats.conflicts, w.scanned
    while w.scanned < w.literals.size and s.values[w.literals.data[w.scanned]] != 0:
        w.scanned += 1
    s.stats.ticks += (w.scanned - start) // 8
    return w.literals.data[w.scanned] if w.scanned < w.literals.size else NO_LIT


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def firm_levels(s: State, with_wishes: cython.bint) -> Level:
    """Up to this level, all decisions are assumptions or wishes. Symmetry's guard is neither."""
    wished: cython.uint = s.wishes.literals.size if with_wishes else 0
    for lit in s.wishes.literals.data[:wished]:
        s.marks[variable_of(lit)] |= POSITIVE_MARK << (lit & 1)
    levels: Level = 0
    while levels < s.level:
        lit = s.frames[levels + 1].decision
        is_wish: cython.bint = s.marks[variable_of(lit)] & POSITIVE_MARK << (lit & 1) != 0
        if not (is_wish or is_assumed(s, lit)) or negate(lit) == s.fixing.guard:
            break
        levels += 1
    for lit in s.wishes.literals.data[:wished]:
        s.marks[variable_of(lit)] = 0
    return levels


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_wishes(s: State) -> cython.void:
    free(s.wishes.literals.data)
