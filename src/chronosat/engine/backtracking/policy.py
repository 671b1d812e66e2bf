"""The questions that the search asks of the strategy, and each strategy's answers."""

import cython

if not cython.compiled:
    from ..core.layout import DONE, ClauseRef, Done, Level, Lit
    from ..core.literals import level_of
    from ..core.state import State
    from ..core.trail import imply
    from ..search.decide import reusable_level
    from .eager import finish_lowering, is_stale, lower
    from .lazy import lowest_level, note_lazy_reason, reimply_pending
    from .restore import restore
    from .undo import backtrack


# The values of `options.strategy`.
NCB = cython.declare(cython.const[cython.int], 0)
WCB = cython.declare(cython.const[cython.int], 1)
RSCB = cython.declare(cython.const[cython.int], 2)
ESCB = cython.declare(cython.const[cython.int], 3)
LSCB = cython.declare(cython.const[cython.int], 4)

# The watch loop is compiled once for each rule, which says what keeps a clause satisfied.
# Anything true: no literal is above the one being propagated.
IN_ORDER = cython.declare(cython.const[cython.int], 0)
# The other watch if it is true, the blocker only if it is true low enough.
WEAK = cython.declare(cython.const[cython.int], 1)
# Anything true: the literal is propagated again if it outlasts that.
RESTORING = cython.declare(cython.const[cython.int], 2)
# Only what is true low enough, or has a lazy reason that is.
STRONG = cython.declare(cython.const[cython.int], 3)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def watch_rule(s: State, lit: Lit) -> cython.int:
    """IN_ORDER reports no events and proves no units, so it leaves those cases to the others."""
    if cython.likely(level_of(s, lit) == s.level and s.level > 0 and not s.tracing):
        return IN_ORDER
    if s.options.strategy == RSCB:
        return RESTORING
    return WEAK if s.options.strategy <= WCB else STRONG


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def blocker_suffices(s: State, blocker: Lit, level: Level, rule: cython.int) -> cython.bint:
    """Whether a true blocker excuses a watch that is false at `level`."""
    return rule in (IN_ORDER, RESTORING) or level_of(s, blocker) <= level


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def watch_suffices(s: State, other: Lit, level: Level, rule: cython.int) -> cython.bint:
    """Whether a true watch excuses one that is false at `level`."""
    return rule != STRONG or lowest_level(s, other) <= level


@cython.cfunc
@cython.nogil
def missed_implication(s: State, lit: Lit, level: Level, reason: ClauseRef) -> Done:
    """`lit` is true, and the other literals of `reason` are false at `level` or below."""
    if level >= lowest_level(s, lit):
        return DONE
    s.stats.missed_implications += 1
    if s.options.strategy == ESCB:
        lower(s, lit, level, reason)
    else:
        note_lazy_reason(s, lit, level, reason)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def head_has_moved_on(s: State) -> cython.bint:
    """Whether the literal at the head was lowered, and so stands in the queue again further on."""
    return s.stale_entries > 0 and is_stale(s, s.head)


@cython.cfunc
@cython.inline
@cython.nogil
def settle_levels(s: State) -> Done:
    """Make every level final, before anything is decided or analysed."""
    if cython.unlikely(s.stale_entries > 0):
        finish_lowering(s)


@cython.cfunc
@cython.nogil
def enforce(s: State, lit: Lit, level: Level, reason: ClauseRef) -> Done:
    """A clause from outside propagation implies `lit`, which is not false, at `level`."""
    if s.values[lit] > 0:
        if level_of(s, lit) <= level:
            return DONE
        if s.options.strategy in (ESCB, LSCB):
            missed_implication(s, lit, level, reason)
            return settle_levels(s)
        backtrack(s, level_of(s, lit) - 1)
    if s.options.strategy == NCB:
        backtrack(s, level)
    imply(s, lit, level, reason)


@cython.cfunc
@cython.nogil
def backtrack_level(s: State, conflict_level: Level, jump_level: Level) -> Level:
    """Where to go after learning a clause whose two highest levels are these."""
    if s.options.strategy == NCB:
        return jump_level
    # Assumptions would be decided again, so they are never jumped over.
    level = max(jump_level, min(s.assumptions.levels, conflict_level - 1))
    if conflict_level - level > s.options.chrono_levels:
        level = conflict_level - 1
    elif s.options.reuse_trail:
        level = reusable_level(s, level, conflict_level - 1)
    s.stats.chronological_backtracks += level > jump_level
    return level


@cython.cfunc
@cython.inline
@cython.nogil
def repair_trail(s: State, first_moved: cython.uint) -> Done:
    """After backtracking, make up for the implications that were missed."""
    if s.options.strategy == RSCB:
        restore(s, first_moved)
    elif s.pending.size > 0:
        reimply_pending(s)


@cython.cfunc
@cython.nogil
def explained_at(s: State, lit: Lit, level: Level, reason: ClauseRef) -> Done:
    """Analysis has learned that a propagator's literal holds at `level`.

    The other strategies undo it, and imply it again when the explanation is attached.
    """
    if s.options.strategy == LSCB:
        missed_implication(s, lit, level, reason)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def recover_missed_implications(s: State) -> cython.void:
    """Make sure that the next propagation is complete."""
    if s.options.strategy == WCB:
        s.stats.repropagations += s.head
        s.head = 0
