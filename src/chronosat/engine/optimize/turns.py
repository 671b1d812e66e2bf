"""Turns of branch and bound, in a long call on linear constraints and in an optimisation.

Clause learning cannot add constraints up, and so is lost on covers, partitions and knapsacks whose
linear relaxation says nearly everything. The tree finds solutions, and the search judges them.
"""

import cython
from cython import address, cast
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.effort import end_effort, grant_effort
    from ..base.limits import NO_LIMIT, must_stop
    from ..base.literals import negate
    from ..base.marks import append_once, unmark_clause
    from ..base.state import State
    from ..base.tables import WITH_OBJECTIVE
    from ..base.types import DONE, Count, Done, Weight
    from ..constraints.given import has_native_sums
    from ..constraints.types import CostsPointer
    from ..driver.clauses import catch_up
    from ..driver.loop import search
    from ..relaxation.loading import adopt_objective, exclude_core
    from ..relaxation.nodes import NO_NODE
    from ..relaxation.solutions import ABANDONED, EXHAUSTED, GROWING, SOLUTION_FOUND, UNPLANTED
    from ..relaxation.tree import grow_tree, plant_tree, release_tree
    from ..relaxation.types import TreePointer
    from ..root.admit import add_at_root
    from .trials import copy_program, may_reject_solutions, try_solution
    from .types import SessionPointer

LARGEST_PROGRAM = cython.declare(cython.const[Count], 10000000)  # in terms
LEAST_TURN = cython.declare(cython.const[Count], 200000)
# The search's ticks for each of the tree's. A relaxation says less without an objective.
WAIT_WITH_OBJECTIVE = cython.declare(cython.const[Count], 2)
WAIT_WITHOUT_OBJECTIVE = cython.declare(cython.const[Count], 16)


@cython.cfunc
@cython.nogil
def search_and_branch(s: State) -> cython.int:
    """The search and the tree take turns. The tree lasts for this call."""
    # Once an optimisation has a model, its own tree does better.
    needless: cython.bint = s.purpose == WITH_OBJECTIVE and s.incumbent.is_true.size > 0
    if s.options.branch_and_bound and has_native_sums(s) and not needless:
        s.turn_end = s.effort.branching_due
    while (answer := search(s)) == UNDECIDED and not must_stop(s):
        take_branching_turn(s, address(s.tree))
        if s.error is not None:
            break
    s.turn_end = NO_LIMIT
    if s.tree.stage != UNPLANTED or s.tree.keeps_all or s.tree.stamps.capacity > 0:
        release_tree(address(s.tree))
    return answer


@cython.cfunc
@cython.nogil
def take_branching_turn(s: State, tree: TreePointer) -> Done:
    """One that leaves the call open must be waited out, also by the calls that follow."""
    start, s.turn_end = s.stats.ticks, NO_LIMIT
    if prepare_tree(s, tree, cython.NULL):
        if find_model(s, tree, LEAST_TURN + tree.ticks // 8):
            if s.steered.size > 0 or s.propagator.decides:
                # The decisions must be the user's, so the model only lends its phases.
                backtrack(s, s.assumptions.levels)
                memcpy(s.phases.target, s.phases.saved, s.variables)
            return DONE
        if tree.stage == EXHAUSTED:
            return refute_premises(s, tree)
    wait = WAIT_WITH_OBJECTIVE if tree.has_objective else WAIT_WITHOUT_OBJECTIVE
    s.effort.branching_due = s.stats.ticks + wait * (s.stats.ticks - start) + 1
    if tree.stage != ABANDONED:
        s.turn_end = s.effort.branching_due


@cython.cfunc
@cython.nogil
def lower_cost(s: State, o: SessionPointer, cutoff: Weight, ticks: Count) -> cython.bint:
    """A turn for an optimisation, whose tree lasts from call to call. True with a model."""
    tree = address(o.tree)
    if not catch_up(s):
        return False
    if not prepare_tree(s, tree, address(o.level)):
        return False
    tree.program.cutoff = cutoff
    if tree.stage == SOLUTION_FOUND and cutoff < tree.solution_cost:
        tree.stage = GROWING
    found = find_model(s, tree, ticks)
    if tree.stage == EXHAUSTED and o.best_cost < 0:  # so the cutoff excluded nothing
        refute_premises(s, tree)
    return found


@cython.cfunc
@cython.nogil
def prepare_tree(s: State, tree: TreePointer, costs: CostsPointer) -> cython.bint:
    """Plant it under the assumptions, and afresh once symmetry has fixed more. False if not."""
    if tree.stage != UNPLANTED and tree.revision == s.revision:
        return True
    keeps_all: cython.bint = tree.keeps_all or may_reject_solutions(s)
    release_tree(tree)
    tree.keeps_all, p = keeps_all, address(tree.program)
    if 2 * cast(Count, s.irredundant) + s.given.words.size > LARGEST_PROGRAM:
        tree.stage = ABANDONED
        return False
    if not copy_program(s, p, costs):
        return False
    grant_effort(s, 0)
    tree.has_objective, tree.revision = costs != cython.NULL or adopt_objective(p), s.revision
    plant_tree(s, tree)
    end_effort(s, address(s.effort.branching))
    return True


@cython.cfunc
@cython.nogil
def find_model(s: State, tree: TreePointer, ticks: Count) -> cython.bint:
    """Grow the tree, and cut off the solutions that are none. True with a model on the trail."""
    end = s.stats.ticks + ticks
    while tree.stage < EXHAUSTED and s.stats.ticks < end and not s.inconsistent:
        grant_effort(s, end - s.stats.ticks)
        grow_tree(s, tree)
        end_effort(s, address(s.effort.branching))
        if tree.stage != SOLUTION_FOUND:
            break
        answer = try_solution(s, address(tree.solution))
        if answer != UNSATISFIABLE:
            return answer == SATISFIABLE
        if tree.dominated:  # a solution that presolve has removed may be a model
            tree.stage, tree.keeps_all = UNPLANTED, True
            break
        tree.stage, tree.keeps_all = GROWING, True
        if not exclude_core(s, address(tree.program), address(s.assumptions.core)):
            tree.current = NO_NODE
    return False


@cython.cfunc
@cython.nogil
def refute_premises(s: State, tree: TreePointer) -> Done:
    """With a `constraint`, they falsify each of its literals."""
    a = address(s.assumptions)
    s.stats.branching_refutations += 1
    backtrack(s, 0)
    for index in range(a.constraint.size if a.constrained else 1):
        s.clause.size = 0
        needed: cython.bint = not a.constrained or append_once(s, negate(a.constraint.data[index]))
        for lit in tree.program.premises.data[: tree.program.premises.size]:
            needed &= append_once(s, negate(lit))
        unmark_clause(s)
        if needed:
            add_at_root(s, True)
