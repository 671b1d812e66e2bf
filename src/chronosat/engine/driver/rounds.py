"""When the search pauses for simplification, and in what order the techniques run.

Every technique may assume that the formula is *tidy* when it starts:
- the trail is at level 0 and fully propagated;
- no clause is garbage, and each is watched by its first two literals;
- no clause has an assigned or an eliminated variable, nor one variable twice.

It must end at level 0, with all clauses watched and all units propagated, unless it has refuted
the formula or was stopped. `check_invariants` checks this before each technique.
"""

import cython
from cython import address
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..backtracking.policy import recover_missed_implications
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_CLAUSE
    from ..base.effort import (
        LEAST_ALLOWANCE,
        begin_effort,
        call_is_short,
        conflicts_in_call,
        end_effort,
        release_workspace,
    )
    from ..base.limits import NO_LIMIT, must_stop
    from ..base.memory import fill
    from ..base.roles import active_variables
    from ..base.state import State
    from ..base.tables import (
        AGAINST_COMPACT,
        AGAINST_ELIMINATE,
        AGAINST_FACTOR,
        AGAINST_PARITY,
        AGAINST_SUBSTITUTE,
        WITH_OBJECTIVE,
    )
    from ..base.types import DONE, Count, Done, Effort
    from ..output.events import checkpoint_of_round
    from ..root.changes import propagate_root
    from ..root.clean import clean_clauses, clean_if_new_units
    from ..root.features import may_use
    from ..root.occurrences import list_all_occurrences
    from ..root.rewatch import rewatch_all
    from ..simplify.compact import compact, has_many_gaps
    from ..simplify.congruence import find_congruences, find_scoped_congruences
    from ..simplify.eliminate import ELIMINATE_EFFORT, eliminate_candidates, raise_growth
    from ..simplify.factor import factor
    from ..simplify.parity import eliminate_parity
    from ..simplify.probe import probe
    from ..simplify.substitute import substitute
    from ..simplify.subsume import subsume
    from ..simplify.sweep import sweep
    from ..simplify.vivify import vivify
    from ..store.order import rebuild_order
    from .clauses import catch_up
    from .leading import recall_helpers

# A round reads the arena many times over, so it waits until the search has cost about as much.
# That holds for the first round, and for every round among short calls.
TICKS_PER_WORD_AND_INTERVAL = cython.declare(cython.const[cython.double], 0.05)

PREPROCESSING_CONFLICTS = cython.declare(cython.const[Count], 20)
# About what it costs to find equal gates. Inside scopes that waits for as much search.
MERGING_TICKS_PER_WORD = cython.declare(cython.const[Count], 4)
MOST_VAIN_MERGES = cython.declare(cython.const[cython.uint], 3)

# Where conflicts are rare or costly, a round is due once the ticks have grown by this factor.
TICK_GROWTH = cython.declare(cython.const[Count], 4)
ELIMINATION_PASSES = cython.declare(cython.const[cython.uint], 4)
# Budgets are shares of the search, so where there is none, this much is pretended.
TICKS_GRANTED_PER_WORD = cython.declare(cython.const[Count], 300)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def simplification_due(s: State) -> cython.bint:
    last = s.rounds.ticks
    overdue: cython.bint = s.stats.ticks >= TICK_GROWTH * last + LEAST_ALLOWANCE
    if not overdue and s.stats.conflicts < s.rounds.conflicts:
        return False
    if s.stats.simplifications > 0 and not call_is_short(s):
        return True
    cost = TICKS_PER_WORD_AND_INTERVAL * s.options.simplify_interval * s.arena.size
    return s.stats.ticks >= last + cost


@cython.cfunc
@cython.nogil
def simplify(s: State) -> Done:
    s.rounds.preprocessed = True
    s.stats.simplifications += 1
    interval = s.options.simplify_interval * (s.stats.simplifications + 1)
    s.rounds.conflicts = s.stats.conflicts + interval
    if any_technique_enabled(s):
        run_round(s, True)
    s.rounds.compaction_due = s.options.compact and has_many_gaps(s)
    s.rounds.ticks = s.stats.ticks


@cython.cfunc
@cython.nogil
def take_compaction_turn(s: State) -> Done:
    """Helpers and the tree copy the formula again afterwards. A session could not."""
    is_copied: cython.bint = s.fixing.in_session or s.tree.on_trial
    if is_copied or not may_use(s, s.options.compact, AGAINST_COMPACT):
        s.rounds.compaction_due = False
    elif s.worker.channel != cython.NULL:
        recall_helpers(s)
    else:
        checking, s.checking = s.checking, False
        compact(s)
        s.checking = checking


@cython.cfunc
@cython.nogil
def run_round(s: State, whole: cython.bint) -> Done:
    scoped: cython.bint = (whole and s.scopes.record.size > 0) or scoped_gates_due(s)
    if scoped:
        s.rounds.scope_ticks = s.stats.ticks
    backtrack(s, 0)
    recover_missed_implications(s)
    # Trial assignments are no steps of the search: they must not show, nor leave their phases.
    checking, tracing = s.checking, s.tracing
    s.checking = s.tracing = False
    memcpy(s.phases.stashed, s.phases.saved, s.variables)
    if propagate_root(s):
        before, merged = s.effort, merged_gates(s)
        clean_clauses(s)  # cleaning under a trail may have left false watches
        merge_equal_variables(s)
        if s.options.congruence and scoped and tidy_up(s):
            find_scoped_congruences(s)
        resume_merging_if_stopped(s, before, merged_gates(s) > merged)
        if whole:
            run_techniques(s)
    memcpy(s.phases.saved, s.phases.stashed, s.variables)
    rebuild_order(s)
    s.checking, s.tracing = checking, tracing


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def any_technique_enabled(s: State) -> cython.bint:
    o = s.options
    merging: cython.bint = o.congruence or o.parity or o.substitute or o.sweep
    return merging or o.probe or o.vivify or needs_occurrences(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def needs_occurrences(s: State) -> cython.bint:
    return s.options.factor or s.options.subsume or s.options.eliminate


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def among_short_calls(s: State) -> cython.bint:
    """Their time goes into assigning every variable, which sweeping and factoring do not save."""
    return s.stats.solves > 1 and call_is_short(s)


@cython.cfunc
@cython.nogil
def run_techniques(s: State) -> Done:
    if s.options.probe and tidy_up(s):
        probe(s)
    if s.options.vivify and tidy_up(s):
        vivify(s)
    if s.options.sweep and not among_short_calls(s) and tidy_up(s):
        merged = s.stats.swept_equivalences
        sweep(s)
        if s.stats.swept_equivalences > merged:
            substitute_if_allowed(s)
    if needs_occurrences(s) and tidy_up(s):
        subsume_and_eliminate(s)


@cython.cfunc
@cython.nogil
def merge_equal_variables(s: State) -> Done:
    if s.options.congruence and tidy_up(s):
        find_congruences(s)
    if may_use(s, s.options.parity, AGAINST_PARITY) and tidy_up(s):
        eliminate_parity(s)
    substitute_if_allowed(s)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def merged_gates(s: State) -> Count:
    return s.stats.congruent_gates + s.stats.scoped_congruences


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def resume_merging_if_stopped(s: State, before: Effort, advanced: cython.bint) -> cython.void:
    """The next call tries again for free, since elimination would hide the gates for good.

    Calls that are too short for it to get anywhere soon go on without it. The end of a turn is
    no such stop: turns are what keeps an optimiser's methods to their shares.
    """
    if not s.limits.stop or s.stats.ticks >= s.limits.ticks:
        s.rounds.vain_merges = 0
        return
    s.rounds.vain_merges = 0 if advanced else s.rounds.vain_merges + 1
    if s.rounds.vain_merges <= MOST_VAIN_MERGES:
        s.rounds.preprocessed = False
        e = address(s.effort)
        e.congruence, e.parity, e.substitute = before.congruence, before.parity, before.substitute
        e.scoped_congruence, e.scoped_revision = before.scoped_congruence, before.scoped_revision


@cython.cfunc
@cython.nogil
def substitute_if_allowed(s: State) -> Done:
    if may_use(s, s.options.substitute, AGAINST_SUBSTITUTE) and tidy_up(s):
        substitute(s)


@cython.cfunc
@cython.nogil
def tidy_up(s: State) -> cython.bint:
    """Remove what the last technique's units have settled. False if the round is over."""
    if s.inconsistent or s.limits.stop:
        return False
    clean_if_new_units(s)
    if not s.limits.stop:
        checkpoint_of_round(s)
    return not s.limits.stop


@cython.cfunc
@cython.nogil
def subsume_and_eliminate(s: State) -> Done:
    """The two take turns, since each makes work for the other."""
    account = address(s.effort.eliminate)
    if not begin_effort(s, account, ELIMINATE_EFFORT, 50):
        return DONE
    list_all_occurrences(s)
    end_effort(s, account)
    if may_use(s, s.options.factor, AGAINST_FACTOR) and not among_short_calls(s):
        factor(s)
    fill(address(s.work.binary_to), 2 * s.variables, NO_CLAUSE)

    eliminating = may_use(s, s.options.eliminate, AGAINST_ELIMINATE)
    for _ in range(ELIMINATION_PASSES):
        if s.options.subsume:
            subsume(s)
        if not eliminating or not begin_effort(s, account, ELIMINATE_EFFORT, 50):
            break
        before = s.eliminated
        finished = eliminate_candidates(s)
        end_effort(s, account)
        if finished and s.eliminated == before:
            raise_growth(s)
            break

    s.effort.start = s.stats.ticks
    release_workspace(s)
    rewatch_all(s)
    end_effort(s, account)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def preprocessing_due(s: State) -> cython.bint:
    """Congruence closure and parity cost about as much as loading did, and may decide all.

    So they come before the first round, as soon as a call has shown that it is not trivial. An
    explanation needs models, which they cannot give, so it waits until it has cost as much.
    """
    if scoped_gates_due(s):
        return True
    if s.rounds.preprocessed or not (s.options.congruence or s.options.parity):
        return False
    is_explaining: cython.bint = s.fixing.in_session and s.purpose != WITH_OBJECTIVE
    if is_explaining and s.stats.ticks < MERGING_TICKS_PER_WORD * s.arena.size:
        return False
    return conflicts_in_call(s) >= PREPROCESSING_CONFLICTS and 8 * s.stats.ticks >= s.arena.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def scoped_gates_due(s: State) -> cython.bint:
    """Before the next whole round, if the scopes hold much of the formula."""
    if s.scopes.record.size <= s.irredundant or s.effort.scoped_revision == s.revision:
        return False
    waited = s.stats.ticks - s.rounds.scope_ticks
    is_hard: cython.bint = conflicts_in_call(s) >= PREPROCESSING_CONFLICTS
    return s.options.congruence and is_hard and waited >= MERGING_TICKS_PER_WORD * s.arena.size


@cython.cfunc
@cython.nogil
def preprocess(s: State) -> Done:
    s.rounds.preprocessed = True
    run_round(s, False)


@cython.cfunc
@cython.nogil
def simplify_exhaustively(s: State, growth: cython.uint, least_gain: cython.double) -> Done:
    """Rounds without a search, for as long as each removes more than that share of the variables.

    An elimination may add `growth` clauses.
    """
    goal: cython.double = NO_LIMIT
    granted: Count = 0
    while active_variables(s) < goal and not s.inconsistent and catch_up(s) and not must_stop(s):
        goal = (1 - least_gain) * active_variables(s)
        grant = LEAST_ALLOWANCE + TICKS_GRANTED_PER_WORD * s.effort.words
        s.stats.ticks += grant
        granted += grant
        s.rounds.growth = growth
        run_round(s, True)
    s.stats.ticks -= granted
    s.limits.poll_ticks = 0
