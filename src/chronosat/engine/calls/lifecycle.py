"""Setting up a state, and having each of its parts freed. All else starts as zero."""

import cython
from cython import address, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..backtracking.lazy import release_lazy
    from ..base.clauses import HEADER_WORDS, NOTHING_CHANGED
    from ..base.constants import HIGHEST_VARIABLE, NO_LIT, NO_VAR, UNEXPLAINED
    from ..base.effort import release_workspace
    from ..base.limits import NO_LIMIT
    from ..base.memory import MOST_ITEMS, push, release_vectors
    from ..base.state import State
    from ..base.tables import AGAINST_SYMMETRY, MODE_STABLE, WITH_OPEN_PROOF
    from ..base.types import Done, Frame
    from ..cdcl.phases import release_phases
    from ..constraints.store import release_constraints
    from ..cutting.types import CuttingVectors
    from ..driver.assumptions import release_assumptions
    from ..driver.clauses import release_backlog
    from ..driver.decide import release_script
    from ..driver.recycling import release_recycling
    from ..driver.sharing import release_worker
    from ..driver.wishes import release_wishes
    from ..output.proof import release_proof
    from ..relaxation.tree import release_tree
    from ..root.features import may_use
    from ..store.arena import release_arena
    from ..store.extension import release_extension
    from ..store.heap import release_heap
    from ..store.history import release_history
    from ..store.inbox import release_inbox
    from ..store.model import release_incumbent
    from ..store.names import release_names
    from ..store.queue import release_queue
    from ..store.record import release_record
    from ..store.scopes import release_scopes
    from ..store.trail import release_trail
    from ..store.variables import release_variables, reserve_variables
    from ..store.watches import release_watch_lists
    from ..subsolver.formula import release_subsolver
    from ..symmetry.withdrawal import release_fixing
    from ..theories.matrix import release_matrix
    from ..theories.propagator import release_propagator


@cython.cfunc
@cython.nogil
def initialize(s: State) -> Done:
    s.options.short_call = s.options.short_call or s.options.simplify_interval
    s.random = s.options.seed
    s.first_changed = NOTHING_CHANGED
    s.queue.oldest = s.queue.newest = s.queue.cursor = NO_VAR
    s.heap.increment = 1
    s.given.first_native = MOST_ITEMS
    s.limits.ticks = s.turn_end = s.worker.exchange_ticks = NO_LIMIT
    s.cutting.due = 0 if s.options.cutting_planes else NO_LIMIT
    s.names.highest_private = HIGHEST_VARIABLE
    s.fixing.possible = may_use(s, s.options.symmetry, AGAINST_SYMMETRY & ~WITH_OPEN_PROOF)
    s.record.kept = s.fixing.possible or s.options.transfer
    s.fixing.guard, s.fixing.due, s.fixing.answered = NO_LIT, NO_LIMIT, True
    s.stable = s.options.mode == MODE_STABLE
    s.reduction.conflicts = s.options.reduce_interval
    s.phases.rephase_conflicts = s.options.rephase_interval
    s.rounds.conflicts = s.options.simplify_interval
    s.restarts.luby_index = s.restarts.luby_term = 1
    for _ in range(UNEXPLAINED + HEADER_WORDS):  # which so reads as a clause without literals
        push(address(s.arena), 0)
    reserve_variables(s, 1)
    memset(s.frames, 0, sizeof(Frame))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release(s: State) -> cython.void:
    if s.released:
        return
    s.released = True
    release_proof(s)
    release_arena(s)
    release_watch_lists(s)
    release_trail(s)
    release_variables(s)
    release_names(s)
    release_heap(s)
    release_history(s)
    release_queue(s)
    release_inbox(s)
    release_extension(s)
    release_lazy(s)
    release_phases(s)
    release_propagator(s)
    release_scopes(s)
    release_recycling(s)
    release_incumbent(s)
    release_constraints(s)
    release_tree(address(s.tree))
    release_vectors(address(s.cutting.v), sizeof(CuttingVectors))
    release_assumptions(s)
    release_wishes(s)
    release_worker(s)
    release_backlog(s)
    release_record(s)
    release_fixing(s)
    release_matrix(address(s.matrix))
    release_script(s)
    release_workspace(s)
    release_subsolver(address(s.sub))
    release_scratch(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_scratch(s: State) -> cython.void:
    free(s.counted.data)
    free(s.reported.data)
    free(s.clause.data)
    free(s.analyzed.data)
    free(s.minimized.data)
    free(s.pending.data)
    free(s.reasons.data)
    free(s.keys.data)
    free(s.spare_keys.data)


@cython.final
@cython.cclass
class OwnedState(State):
    """`State` stands below the owners of its parts, and so cannot call on them itself."""

    def __dealloc__(self) -> None:
        release(self)
