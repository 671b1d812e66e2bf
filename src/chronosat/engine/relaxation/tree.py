"""Branch and bound (Land and Doig, 1960). It plunges from the open node with the least bound.

One of the program's best solutions within the cutoff lies below the current node or an open one.
The cutoff may fall between turns. Once that has fixed many columns, the tree starts afresh.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.effort import within_effort
    from ..base.literals import negate, positive
    from ..base.memory import resize
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Weight
    from ..constraints.draft import divide_up
    from .basis import (
        drop_idle_rows,
        enter_violated_rows,
        forget_basis,
        release_simplex,
        start_simplex,
    )
    from .bounds import allowed_cost, fix_costly_columns, objective_cutoff, proved_bound
    from .branching import choose_branch, distance_of, note_gain
    from .cuts import release_separation
    from .diving import dive, dive_due
    from .nodes import (
        NO_NODE,
        ROOT,
        add_node,
        least_open_bound,
        postpone_node,
        sibling_of,
        take_best_node,
    )
    from .presolve import presolve
    from .program import fix_literal, propagate_program, release_program, unfix_from
    from .separation import separate
    from .simplex import NO_SOLUTION, OPTIMAL, UNFINISHED, run_simplex
    from .solutions import ABANDONED, EXHAUSTED, GROWING, note_values, take_solution
    from .types import Node, Record, Simplex, Tree, TreePointer

MOST_NODES = cython.declare(cython.const[cython.uint], 1 << 23)
PIVOTS_PER_STEP = cython.declare(cython.const[Count], 100)
PIVOTS_PER_ROW = cython.declare(cython.const[Count], 200)  # before the simplex counts as lost
NODES_FOR_IDLE_ROW = cython.declare(cython.const[cython.uint], 20)
PLUNGE_SHARE_OF_GAP = cython.declare(cython.const[cython.double], 0.5)
# The share of the columns that must be fixed for a fresh start: at the root, and later.
REPLANT_EARLY = cython.declare(cython.const[cython.double], 0.2)
REPLANT_LATE = cython.declare(cython.const[cython.double], 0.5)


@cython.cfunc
@cython.nogil
def plant_tree(s: State, tree: TreePointer) -> Done:
    """Once its program is finished, or under a trail that holds for good."""
    p, x = address(tree.program), address(tree.simplex)
    release_simplex(x)
    memset(x, 0, sizeof(Simplex))
    memset(address(tree.average), 0, sizeof(Record))
    release_separation(tree)
    tree.node_count = tree.open_nodes.size = tree.node_pivots = 0
    tree.cost_of_zeros = tree.node_bound = tree.explored = 0
    tree.has_root = False
    tree.current = add_node(tree, Node(NO_NODE, NO_LIT, 0, 0, False, 0))
    tree.stage = GROWING if presolve(s, tree) else EXHAUSTED
    start_simplex(s, p, x)
    resize(address(tree.records), p.variables.size, sizeof(Record))
    memset(tree.records, 0, p.variables.size * sizeof(Record))
    for column in range(p.variables.size):
        tree.cost_of_zeros += p.costs.data[negate(positive(column))]


@cython.cfunc
@cython.nogil
def replant_if_due(s: State, tree: TreePointer, share: cython.double) -> cython.bint:
    """Under the root's trail."""
    p = address(tree.program)
    if p.trail.size <= share * p.variables.size:
        return False
    tree.least = least_cost(tree)
    plant_tree(s, tree)
    return True


@cython.cfunc
@cython.nogil
def grow_tree(s: State, tree: TreePointer) -> Done:
    """Within the budget, until it is no longer GROWING."""
    while tree.stage == GROWING and within_effort(s):
        start = s.stats.ticks
        if tree.node_count >= MOST_NODES:
            tree.stage = ABANDONED
        elif tree.current == NO_NODE:
            go_to_best_node(s, tree)
        elif not work_on_node(s, tree):
            s.stats.closed_nodes += 1
            close_node(s, tree)
        tree.ticks += s.stats.ticks - start


@cython.cfunc
@cython.nogil
def close_node(s: State, tree: TreePointer) -> Done:
    """Its sibling is next if that waits and promises enough, as the basis nearly fits it."""
    node, tree.current = tree.current, NO_NODE
    tree.explored += 1.0 / (cast(Count, 1) << tree.nodes[node].depth)
    if node == ROOT:
        return DONE
    sibling = sibling_of(node)
    if tree.nodes[sibling].waits and is_promising(tree, tree.nodes[sibling].bound):
        unfix_from(address(tree.program), tree.root_size)
        go_to_node(s, tree, sibling)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_promising(tree: TreePointer, bound: cython.double) -> cython.bint:
    """Not much worse than the best open node."""
    least = min(least_open_bound(tree), bound)
    return bound <= least + PLUNGE_SHARE_OF_GAP * (allowed_cost(address(tree.program)) - least)


@cython.cfunc
@cython.nogil
def go_to_best_node(s: State, tree: TreePointer) -> Done:
    p = address(tree.program)
    if least_open_bound(tree) > allowed_cost(p):
        tree.stage = EXHAUSTED
        return DONE
    unfix_from(p, tree.root_size)
    if tree.root_cutoff != p.cutoff:
        fix_costly_columns(s, tree, tree.root_bound, True)
        if not propagate_program(s, p):
            tree.stage = EXHAUSTED
            return DONE
        tree.root_size, tree.root_cutoff = p.trail.size, p.cutoff
        if replant_if_due(s, tree, REPLANT_LATE):
            return DONE
    go_to_node(s, tree, take_best_node(tree))


@cython.cfunc
@cython.nogil
def go_to_node(s: State, tree: TreePointer, node: cython.uint) -> Done:
    """From the root's trail. A node that contradicts that is closed at once."""
    tree.current, tree.nodes[node].waits, tree.node_pivots = node, False, 0
    tree.node_bound = tree.nodes[node].bound
    while node != ROOT:
        if not fix_literal(address(tree.program), tree.nodes[node].lit):
            tree.current = NO_NODE
        node = tree.nodes[node].parent
        s.stats.ticks += 1


@cython.cfunc
@cython.nogil
def work_on_node(s: State, tree: TreePointer) -> cython.bint:
    """Take one step: pivot, add rows, fix columns, find a solution or branch. False if closed."""
    p, x = address(tree.program), address(tree.simplex)
    if not propagate_program(s, p):
        return False
    if p.trail.size == p.variables.size:
        return take_solution(s, tree)
    ending = run_simplex(s, p, x, objective_cutoff(tree), PIVOTS_PER_STEP)
    if ending == NO_SOLUTION and proved_bound(s, tree, False) > 0:
        return False
    if ending == UNFINISHED:
        tree.node_pivots += PIVOTS_PER_STEP
        if tree.node_pivots < PIVOTS_PER_ROW * (x.height + 20):
            return True
    node = address(tree.nodes[tree.current])
    bound = proved_bound(s, tree, True)
    note_gain(tree, node.lit, bound - node.bound, node.distance)
    tree.node_bound, node.distance = max(tree.node_bound, bound), 0
    if tree.node_bound > allowed_cost(p):
        return False
    if ending == OPTIMAL and enter_violated_rows(s, p, x):
        return True
    note_values(s, tree)
    fix_costly_columns(s, tree, bound, False)
    if not propagate_program(s, p):
        return False
    if take_solution(s, tree) or (tree.current == ROOT and improve_root(s, tree, bound, ending)):
        return True
    if ending != OPTIMAL:  # the simplex has lost its way
        forget_basis(p, x)
    elif dive_due(tree):
        dive(s, tree)
        return True
    branch(s, tree)
    drop_idle_rows(p, x, NODES_FOR_IDLE_ROW)
    return True


@cython.cfunc
@cython.nogil
def improve_root(
    s: State, tree: TreePointer, bound: cython.double, ending: cython.uint
) -> cython.bint:
    """True if it must be solved again."""
    p = address(tree.program)
    tree.root_bound, tree.root_cutoff, tree.root_size = bound, p.cutoff, p.trail.size
    tree.has_root = True
    for column in range(p.variables.size):
        record = address(tree.records[column])
        record.root_value, record.root_reduced = record.value, record.reduced
    if replant_if_due(s, tree, REPLANT_EARLY):
        return True
    if ending != OPTIMAL or tree.separation.finished or not s.options.cuts or tree.dives == 0:
        return False
    separate(s, tree, bound)
    return True


@cython.cfunc
@cython.nogil
def branch(s: State, tree: TreePointer) -> Done:
    p, parent = address(tree.program), tree.current
    if (lit := choose_branch(s, tree)) == NO_LIT:
        return DONE
    bound, depth = tree.node_bound, min(tree.nodes[parent].depth + 1, 63)
    other = add_node(
        tree, Node(parent, negate(lit), bound, distance_of(tree, negate(lit)), False, depth)
    )
    postpone_node(tree, other)
    tree.current = add_node(tree, Node(parent, lit, bound, distance_of(tree, lit), False, depth))
    tree.node_pivots = 0
    fix_literal(p, lit)
    if not is_promising(tree, bound):
        postpone_node(tree, tree.current)
        tree.current = NO_NODE


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def least_cost(tree: TreePointer) -> Weight:
    """Of a solution within the cutoff, or more than the cutoff if there is none."""
    p = address(tree.program)
    bound = least_open_bound(tree)
    if tree.current != NO_NODE:
        bound = min(bound, tree.node_bound)
    if tree.stage == EXHAUSTED or bound > allowed_cost(p):
        return p.cutoff + 1
    whole = cast(Weight, bound)
    return max(p.constant + divide_up(whole + (whole < bound), p.step) * p.step, tree.least)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_tree(tree: TreePointer) -> cython.void:
    """It is then UNPLANTED."""
    release_program(address(tree.program))
    release_simplex(address(tree.simplex))
    release_separation(tree)
    free(tree.records)
    free(tree.nodes)
    free(tree.open_nodes.data)
    free(tree.solution.data)
    free(tree.stamps.data)
    memset(tree, 0, sizeof(Tree))
