"""Branch and bound (Land and Doig, 1960). It dives from the open node with the least bound.

Every solution of the program within the cutoff lies below the current node or an open one. The
cutoff may fall between turns.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.math import INFINITY
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.effort import within_effort
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import push, resize
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Weight
    from .basis import forget_basis, release_simplex, start_simplex
    from .bounds import allowed_cost, fix_costly_columns, proved_bound
    from .branching import choose_branch, distance_of, is_fractional, note_gain, objective_cutoff
    from .nodes import NO_NODE, ROOT, add_node, postpone_node, take_best_node
    from .program import fix_literal, propagate_program, release_program, unfix_from
    from .simplex import (
        CUT_OFF,
        NO_SOLUTION,
        OPTIMAL,
        drop_idle_rows,
        enter_violated_rows,
        run_simplex,
    )
    from .types import Node, Record, Tree, TreePointer

# Values of `Tree.stage`.
UNPLANTED = cython.declare(cython.const[cython.uint], 0)
GROWING = cython.declare(cython.const[cython.uint], 1)
SOLUTION_FOUND = cython.declare(
    cython.const[cython.uint], 2
)  # it may grow on once the cutoff is lower
EXHAUSTED = cython.declare(cython.const[cython.uint], 3)
ABANDONED = cython.declare(cython.const[cython.uint], 4)

MOST_NODES = cython.declare(cython.const[cython.uint], 1 << 22)
PIVOTS_PER_ROW = cython.declare(cython.const[Count], 400)  # before the basis is made afresh
NODES_FOR_IDLE_ROW = cython.declare(cython.const[cython.uint], 10)
DIVE_SHARE_OF_GAP = cython.declare(cython.const[cython.double], 0.5)


@cython.cfunc
@cython.nogil
def plant_tree(s: State, tree: TreePointer) -> Done:
    """Once its program is finished."""
    p = address(tree.program)
    start_simplex(s, p, address(tree.simplex))
    resize(address(tree.records), p.variables.size, sizeof(Record))
    memset(tree.records, 0, p.variables.size * sizeof(Record))
    for column in range(p.variables.size):
        tree.cost_of_zeros += p.costs.data[negate(positive(column))]
    tree.current = add_node(tree, Node(NO_NODE, NO_LIT, 0, 0))
    tree.stage = GROWING
    for row in p.rows[: p.table.hard]:
        if row.slack < 0:
            tree.stage = EXHAUSTED


@cython.cfunc
@cython.nogil
def grow_tree(s: State, tree: TreePointer) -> Done:
    """Within the budget, until it is no longer GROWING."""
    while tree.stage == GROWING and within_effort(s):
        if tree.node_count >= MOST_NODES:
            tree.stage = ABANDONED
        elif tree.current == NO_NODE:
            go_to_best_node(s, tree)
        elif not work_on_node(s, tree):
            s.stats.closed_nodes += 1
            tree.current = NO_NODE


@cython.cfunc
@cython.nogil
def go_to_best_node(s: State, tree: TreePointer) -> Done:
    p = address(tree.program)
    unfix_from(p, tree.root_size)
    possible: cython.bint = tree.open_nodes.size > 0
    if possible and tree.root_cutoff != p.cutoff:
        fix_costly_columns(tree, tree.root_bound, True)
        possible = propagate_program(s, p)
        tree.root_size, tree.root_cutoff = p.trail.size, p.cutoff
    if not possible or tree.nodes[tree.open_nodes.data[0]].bound > allowed_cost(p):
        tree.stage = EXHAUSTED
        return DONE
    node = tree.current = take_best_node(tree)
    while node != ROOT:
        if not fix_literal(p, tree.nodes[node].lit):
            tree.current = NO_NODE
        node = tree.nodes[node].parent
        s.stats.ticks += 1


@cython.cfunc
@cython.nogil
def work_on_node(s: State, tree: TreePointer) -> cython.bint:
    """Take one step: add rows, fix columns, find a solution or branch. False if it is closed."""
    p, x = address(tree.program), address(tree.simplex)
    if not propagate_program(s, p):
        return False
    if p.trail.size == p.variables.size:
        return take_solution(s, tree)
    if x.pivots > PIVOTS_PER_ROW * (x.height + 20):
        forget_basis(p, x)
    most: Count = 2 * PIVOTS_PER_ROW * (x.height + 20)
    ending = run_simplex(s, p, x, objective_cutoff(tree), most)
    if ending == NO_SOLUTION:
        if proved_bound(s, tree, False) > 0:
            return False
    elif ending != OPTIMAL and ending != CUT_OFF and x.pivots < most:
        return True
    node = address(tree.nodes[tree.current])
    bound = proved_bound(s, tree, True)
    if bound <= allowed_cost(p) and ending == OPTIMAL and enter_violated_rows(s, p, x) > 0:
        if x.height == x.capacity < p.table.hard:
            tree.stage = ABANDONED
        return True
    note_gain(tree, node.lit, bound - node.bound, node.distance)
    node.bound, node.distance = max(node.bound, bound), 0
    if node.bound > allowed_cost(p):
        return False
    for column in range(x.width):
        tree.records[column].value = x.columns[column].value
    if ending != OPTIMAL:  # the simplex has lost its way
        forget_basis(p, x)
    drop_idle_rows(s, p, x, NODES_FOR_IDLE_ROW)
    fix_costly_columns(tree, bound, False)
    if not propagate_program(s, p):
        return False
    if not take_solution(s, tree):
        branch(s, tree, bound)
    return True


@cython.cfunc
@cython.nogil
def take_solution(s: State, tree: TreePointer) -> cython.bint:
    """Round the node's values, unless one is fractional, and check the result in integers."""
    p = address(tree.program)
    for column in range(p.variables.size):
        if is_fractional(tree, column):
            return False
    size = p.trail.size
    for column in range(p.variables.size):
        fix_literal(p, positive(column) | (tree.records[column].value < 0.5))
    cost = p.constant
    tree.solution.size = 0
    for lit in p.trail.data[: p.trail.size]:
        cost += cast(Weight, p.costs.data[lit])
        push(address(tree.solution), positive(p.variables.data[variable_of(lit)]) | lit & 1)
    if cost <= p.cutoff and propagate_program(s, p):
        tree.stage, tree.solution_cost = SOLUTION_FOUND, cost
        s.stats.branching_solutions += 1
    unfix_from(p, size)
    return tree.stage == SOLUTION_FOUND


@cython.cfunc
@cython.nogil
def branch(s: State, tree: TreePointer, bound: cython.double) -> Done:
    """The dive ends where its bound is much worse than that of the best open node."""
    p, parent = address(tree.program), tree.current
    if parent == ROOT:
        tree.root_bound, tree.root_cutoff, tree.root_size = bound, p.cutoff, p.trail.size
        for column in range(p.variables.size):
            tree.records[column].root_reduced = tree.records[column].reduced
    lit = choose_branch(s, tree, bound)
    if lit == NO_LIT:
        return DONE
    bound = tree.nodes[parent].bound
    other = add_node(tree, Node(parent, negate(lit), bound, distance_of(tree, negate(lit))))
    postpone_node(tree, other)
    tree.current = add_node(tree, Node(parent, lit, bound, distance_of(tree, lit)))
    fix_literal(p, lit)
    least = tree.nodes[tree.open_nodes.data[0]].bound
    if bound > least + DIVE_SHARE_OF_GAP * (allowed_cost(p) - least):
        postpone_node(tree, tree.current)
        tree.current = NO_NODE


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def least_cost(tree: TreePointer) -> Weight:
    """Of a solution within the cutoff, or more than the cutoff if there is none."""
    p = address(tree.program)
    bound: cython.double = INFINITY
    if tree.current != NO_NODE:
        bound = tree.nodes[tree.current].bound
    if tree.open_nodes.size > 0:
        bound = min(bound, tree.nodes[tree.open_nodes.data[0]].bound)
    if tree.stage == EXHAUSTED or bound > allowed_cost(p):
        return p.cutoff + 1
    whole = cast(Weight, bound)
    return p.constant + whole + (whole < bound)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_tree(tree: TreePointer) -> cython.void:
    """It is then UNPLANTED."""
    release_program(address(tree.program))
    release_simplex(address(tree.simplex))
    free(tree.records)
    free(tree.nodes)
    free(tree.open_nodes.data)
    free(tree.solution.data)
    free(tree.stamps.data)
    memset(tree, 0, sizeof(Tree))
