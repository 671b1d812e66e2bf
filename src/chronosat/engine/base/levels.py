"""Reading the trail and its levels."""

import cython
from cython import address

if not cython.compiled:
    from .constants import NO_LEVEL
    from .effort import call_is_short
    from .literals import assignment_of, level_of
    from .state import State
    from .types import Level, Lit


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_lazy_reason(s: State, lit: Lit) -> cython.bint:
    return assignment_of(s, lit).lazy_level != NO_LEVEL


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def lowest_level(s: State, lit: Lit) -> Level:
    """The lowest level to which one can backtrack and still find `lit` assigned."""
    assignment = assignment_of(s, lit)
    return min(assignment.level, assignment.lazy_level)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_stale(s: State, position: cython.uint) -> cython.bint:
    return assignment_of(s, s.trail.data[position]).position != position


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def highest_level(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Level:
    level: Level = 0
    for lit in literals[:size]:
        level = max(level, level_of(s, lit))
    return level


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def count_levels(
    s: State, literals: cython.pointer[Lit], size: cython.uint, enough: cython.uint
) -> cython.uint:
    """The distinct levels among `literals`, counted no further than `enough`.

    In a long call, those of the assumptions count as one, as they never change (Audemard, Lagniez
    and Simon, SAT 2013).
    """
    lowest: Level = 0 if call_is_short(s) else s.assumptions.levels
    s.frame_stamp += 1
    stamp = s.frame_stamp
    count: cython.uint = 0
    for lit in literals[:size]:
        frame = address(s.frames[max(level_of(s, lit), lowest)])
        count += frame.stamp != stamp
        frame.stamp = stamp
        if count == enough:
            break
    return count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def all_assigned(s: State) -> cython.bint:
    return s.trail.size + s.eliminated == s.variables


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def root_size(s: State) -> cython.uint:
    """The length of the trail before the first decision. That part never changes."""
    return s.frames[1].start if s.level > 0 else s.trail.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def units_have_piled_up(s: State) -> cython.bint:
    """Level 0 makes up most of the trail above the first decision, where each call walks it."""
    return 2 * s.stats.fixed_variables > root_size(s) + s.trail.size + 32


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def precedes(s: State, first: Lit, second: Lit) -> cython.bint:
    """By (level, position), the order that every reason descends."""
    if level_of(s, first) != level_of(s, second):
        return level_of(s, first) < level_of(s, second)
    return assignment_of(s, first).position < assignment_of(s, second).position


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def note_trail_change(s: State, position: cython.uint) -> cython.void:
    """The propagators beside the clauses catch up from there when it is next their turn."""
    s.seen_by_propagator = min(s.seen_by_propagator, position)
    s.seen_by_constraints = min(s.seen_by_constraints, position)
    s.history.rewarded = min(s.history.rewarded, position)
