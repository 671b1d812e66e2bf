"""From a false clause to a trail that can go on: the second half of the paper's Algorithm 1."""

import cython
from cython import address

if not cython.compiled:
    from ..backtracking.policy import backtrack_level
    from ..backtracking.undo import backtrack
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LEVEL, NO_LIT
    from ..base.levels import count_levels, highest_level
    from ..base.limits import charge_for_length, hasten_poll
    from ..base.literals import level_of
    from ..base.marks import clear_marks
    from ..base.state import State
    from ..base.types import Clause, ClauseRef, Done, Level, Lit
    from ..output.client import report_learned
    from ..output.event_kinds import CONFLICT, LEARN
    from ..output.events import checkpoint, trace
    from ..output.hints import justify
    from ..output.outbox import share_learned
    from ..output.proof import prove_clause
    from ..store.arena import derive_clause, refute
    from ..store.watches import watch_clause
    from .analyze import analyze, resolves_lazily
    from .attach import (
        act_on_watches,
        assert_unit,
        empty_inbox,
        move_best_watch,
        reattach,
        undo_highest_level,
    )
    from .averages import credit_mode, update_restart_averages
    from .bump import bump_variables
    from .minimize import minimize
    from .phases import update_targets
    from .tiers import protect


@cython.cfunc
@cython.nogil
def resolve_conflict(s: State, conflict: ClauseRef) -> Done:
    """Reimplication can leave the repaired or learned clause false again, hence the loop."""
    while conflict != NO_CLAUSE and not s.inconsistent:
        s.stats.conflicts += 1
        hasten_poll(s)
        clause = clause_at(s, conflict)
        level = highest_level(s, literals_of(clause), clause.size)
        trace(s, CONFLICT, NO_LIT, level, conflict)
        forced = only_literal_at(s, clause, level)
        if level == 0 or (forced != NO_LIT and not resolves_lazily(s, forced)):
            conflict = undo_highest_level(s, conflict)
        else:
            conflict = learn_from(s, conflict, level)
        if conflict == NO_CLAUSE:
            conflict = empty_inbox(s)
    checkpoint(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def only_literal_at(s: State, clause: Clause, level: Level) -> Lit:
    """The clause's one literal at `level`, or NO_LIT if it has several."""
    found: Lit = NO_LIT
    for lit in literals_of(clause)[: clause.size]:
        if level_of(s, lit) == level:
            if found != NO_LIT:
                return NO_LIT
            found = lit
    return found


@cython.cfunc
@cython.nogil
def learn_from(s: State, conflict: ClauseRef, level: Level) -> ClauseRef:
    """Learn a clause, backtrack and assert it. Return it if it is still false."""
    level = analyze(s, conflict, level)
    if 0 < level < NO_LEVEL:
        minimize(s)
        bump_variables(s, level)
        update_targets(s, level)
    justify(s, conflict)
    charge_for_length(s, s.analyzed.size // 4)
    clear_marks(s, address(s.analyzed))
    clear_marks(s, address(s.minimized))
    if level == 0:
        refute(s)
        return NO_CLAUSE
    if level == NO_LEVEL:
        backtrack(s, 0)
        return reattach(s, conflict)

    glue = count_levels(s, s.clause.data, s.clause.size, s.clause.size) - 1
    update_restart_averages(s, glue)
    credit_mode(s, glue)
    s.stats.learned_clauses += 1
    s.stats.learned_literals += s.clause.size
    report_learned(s)

    asserting = s.clause.data[0]
    if s.clause.size == 1:
        prove_clause(s, s.clause.data, 1)
        trace(s, LEARN, asserting, 0, NO_CLAUSE)
        backtrack(s, backtrack_level(s, level, 0))
        assert_unit(s, asserting)
        return NO_CLAUSE

    move_best_watch(s, s.clause.data, 1, s.clause.size)
    jump_level = level_of(s, s.clause.data[1])
    learned = derive_clause(s, True, glue)
    protect(s, clause_at(s, learned))
    share_learned(s, clause_at(s, learned))
    watch_clause(s, learned)
    trace(s, LEARN, asserting, jump_level, learned)
    backtrack(s, backtrack_level(s, level, jump_level))
    return act_on_watches(s, learned)
