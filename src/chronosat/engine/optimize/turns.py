"""Turns of branch and bound in a long call on linear constraints.

Clause learning cannot add constraints up, and so is lost on covers, partitions and knapsacks whose
linear relaxation says nearly everything.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_CLAUSE, SATISFIABLE, UNDECIDED
    from ..base.effort import end_effort, grant_effort
    from ..base.levels import all_assigned
    from ..base.limits import NO_LIMIT, must_stop
    from ..base.literals import from_dense, negate, sign_of, variable_of
    from ..base.memory import push
    from ..base.roles import is_open
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Weight
    from ..cdcl.attach import empty_inbox
    from ..cdcl.conflict import resolve_conflict
    from ..cdcl.propagate import propagate
    from ..constraints.types import CostsPointer
    from ..driver.assumptions import assumptions_hold
    from ..driver.clauses import catch_up
    from ..driver.decide import decide
    from ..driver.loop import search
    from ..driver.propagation import propagate_assumptions
    from ..store.inbox import drop_settled_literals, has_mail, post_clause
    from ..store.trail import open_level
    from ..theories.dispatch import constraints_due, propagate_constraints
    from .program import adopt_objective, charge_literal, copy_formula, finish_program
    from .tree import (
        ABANDONED,
        EXHAUSTED,
        GROWING,
        SOLUTION_FOUND,
        UNPLANTED,
        grow_tree,
        plant_tree,
        release_tree,
    )
    from .types import TreePointer

LARGEST_PROGRAM = cython.declare(cython.const[Count], 1000000)  # in terms
LEAST_TURN = cython.declare(cython.const[Count], 200000)
# The search's ticks for each of the tree's. A relaxation says less without an objective.
WAIT_WITH_OBJECTIVE = cython.declare(cython.const[Count], 2)
WAIT_WITHOUT_OBJECTIVE = cython.declare(cython.const[Count], 16)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def may_branch(s: State) -> cython.bint:
    """The program would know nothing of XORs or a user's propagator."""
    c = address(s.constraints)
    small: cython.bint = s.effort.words + c.terms + c.recast_literals.size <= LARGEST_PROGRAM
    return s.options.branch_and_bound and small and c.xors.size == 0 and not s.propagator.connected


@cython.cfunc
@cython.nogil
def search_and_branch(s: State) -> cython.int:
    """The search and the tree take turns. The tree lasts for this call."""
    steered: cython.bint = s.phases.has_preferences or s.heap.ranked or s.assumptions.constrained
    s.turn_end = 0 if s.constraints.given_linear and not steered and may_branch(s) else NO_LIMIT
    while (answer := search(s)) == UNDECIDED and not must_stop(s):
        take_branching_turn(s)
        if must_stop(s) and not s.inconsistent:
            break
    s.turn_end = NO_LIMIT
    if s.tree.stage != UNPLANTED:
        release_tree(address(s.tree))
    return answer


@cython.cfunc
@cython.nogil
def take_branching_turn(s: State) -> Done:
    tree, p = address(s.tree), address(s.tree.program)
    if s.level > s.assumptions.levels and tree.stage == UNPLANTED:
        return backtrack(s, s.assumptions.levels)
    start = s.effort.start = s.stats.ticks
    if tree.stage == UNPLANTED:
        copy_formula(s, p)
        finish_program(s, p)
        tree.has_objective = adopt_objective(p)
        plant_tree(s, tree)
    s.effort.limit = s.stats.ticks + LEAST_TURN + s.effort.branching.spent // 8
    grow_tree(s, tree)
    end_effort(s, address(s.effort.branching))
    wait = WAIT_WITH_OBJECTIVE if tree.has_objective else WAIT_WITHOUT_OBJECTIVE
    s.turn_end = s.stats.ticks + wait * (s.stats.ticks - start)
    if tree.stage != GROWING:
        s.turn_end = NO_LIMIT
    if tree.stage == EXHAUSTED:
        refute_premises(s, tree)
    elif tree.stage == SOLUTION_FOUND:
        backtrack(s, s.assumptions.levels)
        follow_solution(s, tree)


@cython.cfunc
@cython.nogil
def lower_cost(
    s: State, tree: TreePointer, costs: CostsPointer, cutoff: Weight, ticks: Count
) -> Done:
    """A turn for an optimisation, whose tree lasts from call to call."""
    p = address(tree.program)
    if tree.stage == UNPLANTED:
        if not may_branch(s) or not catch_up(s) or propagate_assumptions(s, 0) != SATISFIABLE:
            return DONE
        copy_formula(s, p)
        for index in range(costs.weights.size):
            soft = from_dense(cast(cython.int, costs.literals.data[2 * index]))
            charge_literal(s, p, negate(soft), costs.weights.data[index])
        finish_program(s, p)
        plant_tree(s, tree)
    elif tree.stage == SOLUTION_FOUND:
        tree.stage = GROWING if cutoff < tree.solution_cost else ABANDONED
    p.cutoff = cutoff
    grant_effort(s, ticks)
    grow_tree(s, tree)
    end_effort(s, address(s.effort.assignments))
    if tree.stage == SOLUTION_FOUND and propagate_assumptions(s, 0) == SATISFIABLE:
        follow_solution(s, tree)


@cython.cfunc
@cython.nogil
def refute_premises(s: State, tree: TreePointer) -> Done:
    s.stats.branching_refutations += 1
    backtrack(s, 0)
    s.clause.size = 0
    for lit in tree.program.premises.data[: tree.program.premises.size]:
        push(address(s.clause), negate(lit))
    if drop_settled_literals(s):
        post_clause(s, True, 1)
        resolve_conflict(s, empty_inbox(s))


@cython.cfunc
@cython.nogil
def follow_solution(s: State, tree: TreePointer) -> Done:
    """Decide its literals and then the hidden variables, unless it turns out to be no model."""
    for lit in tree.solution.data[: tree.solution.size]:
        s.phases.saved[variable_of(lit)] = s.phases.target[variable_of(lit)] = sign_of(lit)
    most_conflicts = s.stats.conflicts + s.variables
    index: cython.uint = 0
    level = s.level  # up to which the literals before `index` were assigned
    while s.stats.conflicts < most_conflicts and not s.inconsistent and not must_stop(s):
        if s.level < level:
            index, level = 0, s.level
        conflict = propagate(s)
        if conflict != NO_CLAUSE:
            resolve_conflict(s, conflict)
        elif constraints_due(s):
            conflict = propagate_constraints(s)
            if conflict != NO_CLAUSE or has_mail(s):
                resolve_conflict(s, conflict if conflict != NO_CLAUSE else empty_inbox(s))
        elif not assumptions_hold(s) or all_assigned(s):
            break
        elif index == tree.solution.size:
            decide(s)
        else:
            lit = tree.solution.data[index]
            if s.values[lit] < 0:
                break
            if is_open(s, variable_of(lit)):
                open_level(s, lit)
            index, level = index + 1, s.level
