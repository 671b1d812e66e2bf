"""What symmetry may spend. All of it is a share of the search's ticks, but for a small allowance.

The regular share is small. A question adds a *bonus*, at a rate that grows with how alike the
literals look, and up to a *credit* that each step raises. A question that has had the bonus in vain
makes the next ones wait for twice as long a search, so a stream of easy calls soon pays none.

These ticks are kept out of the search's clock, so a fruitless try leaves the run as it would be.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.effort import grant_effort, search_ticks
    from ..base.state import State
    from ..base.types import Count

SYMMETRY_EFFORT = cython.declare(cython.const[cython.double], 0.012)
SYMMETRY_ALLOWANCE = cython.declare(cython.const[Count], 150000)
FIRST_CREDIT = cython.declare(cython.const[Count], 1300000)
FIRST_RATE = cython.declare(cython.const[cython.double], 0.2)
HIGHEST_RATE = cython.declare(cython.const[cython.double], 3)
RATE_PER_TWIN = cython.declare(cython.const[cython.double], 0.1)
# About what it takes to find that a formula has no symmetry, for each of its words.
TICKS_TO_COLOUR = cython.declare(cython.const[Count], 2)
# A proof needs the steps before any search, so there the credit is the only bound.
PROVED_TICKS_PER_WORD = cython.declare(cython.const[Count], 20)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def open_budget(s: State) -> cython.void:
    b = address(s.fixing.budget)
    b.start, b.credit, b.rate = search_ticks(s), FIRST_CREDIT, FIRST_RATE
    b.paid, b.needed, b.paid_off = 0, 0, False
    if s.proof.enabled:
        b.credit += PROVED_TICKS_PER_WORD * s.effort.words


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def close_budget(s: State) -> cython.void:
    b = address(s.fixing.budget)
    b.patience = 0 if b.paid_off else max(b.patience, 2 * (search_ticks(s) - b.start))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def bonus_left(s: State, searched: Count) -> Count:
    b = address(s.fixing.budget)
    earning: Count = searched - min(searched, b.start + b.patience)
    bonus: Count = b.credit if s.proof.enabled else min(b.credit, cast(Count, b.rate * earning))
    return bonus - min(bonus, b.paid)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def ticks_left(s: State, searched: Count) -> Count:
    earned = SYMMETRY_ALLOWANCE + cast(Count, SYMMETRY_EFFORT * searched)
    return earned - min(earned, s.fixing.budget.regular) + bonus_left(s, searched)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def begin_try(s: State) -> cython.bint:
    """False if it must wait. `s.fixing.due` then says until when, at the least."""
    b = address(s.fixing.budget)
    words: Count = cast(Count, s.fixing.record.size) + s.given.words.size + s.variables
    needed, left = max(TICKS_TO_COLOUR * words, b.needed), ticks_left(s, search_ticks(s))
    if left < needed:
        s.fixing.due = s.stats.ticks + cast(Count, (needed - left) / (b.rate + SYMMETRY_EFFORT)) + 1
        return False
    grant_effort(s, left)
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def reward_fixing(s: State, ticks: Count) -> cython.void:
    s.fixing.budget.credit += ticks
    searched = s.effort.start - s.stats.inprocessing_ticks
    s.effort.limit = s.effort.start + ticks_left(s, searched)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def set_rate(s: State, literals: cython.uint, colours: cython.uint) -> cython.void:
    """By how many others share a literal's colour, on average."""
    s.fixing.budget.rate = min(RATE_PER_TWIN * (literals - colours) / max(colours, 1), HIGHEST_RATE)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def end_try(s: State, advanced: cython.bint) -> cython.void:
    """A try that makes no step is lost, so the next waits for twice as much."""
    b = address(s.fixing.budget)
    used = s.stats.ticks - s.effort.start
    s.stats.ticks, s.limits.poll_ticks = s.effort.start, 0
    from_bonus = min(used, bonus_left(s, search_ticks(s)))
    b.ticks, b.paid, b.regular = b.ticks + used, b.paid + from_bonus, b.regular + used - from_bonus
    b.needed = 0 if s.limits.stop else used // 2 if advanced else 2 * used
