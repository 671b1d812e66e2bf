"""*Cuts*: sums that follow from the program, and that the relaxation's solution violates.

They are derived in integers at the root, so no rounding error can make one false. The separators
build each as the *cut in hand*, and offer it to this round's pool.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.math import sqrt
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import negate, positive, sign_of, variable_of
    from ..base.memory import fill, push, reserve_keys
    from ..base.names import is_named
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Weight
    from ..constraints.draft import divide_up, draft_term, report_draft
    from ..constraints.table import end_sum, enter_term, finish_table, release_table
    from .etas import push_entry
    from .program import DROPPED, WAITING, adopt_new_rows, engine_literal, is_free_column, row_size
    from .types import CutPointer, ProgramPointer, Separation, SimplexPointer, TreePointer

HEAVIEST_CUT_TERM = cython.declare(cython.const[Weight], 50400)
LEAST_EFFICACY = cython.declare(cython.const[cython.double], 1e-3)
MOST_PARALLEL = cython.declare(cython.const[cython.double], 0.9)  # the cosine between two cuts
CUTS_PER_ROUND = cython.declare(cython.const[cython.uint], 200)
TERMS_PER_CUT = cython.declare(cython.const[cython.uint], 300)  # and a share of the columns


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def value_of_literal(tree: TreePointer, lit: Lit) -> cython.double:
    value = tree.records[variable_of(lit)].value
    return 1 - value if lit & 1 else value


@cython.cfunc
@cython.nogil
def start_pool(tree: TreePointer) -> Done:
    r, width = address(tree.separation), tree.program.variables.size
    r.pool.literals.size = r.pool.weights.size = r.pool.owners.size = r.pool.degrees.size = 0
    r.efficacies.size = 0
    fill(address(r.pool.starts), 1, 0)
    fill(address(r.cut.listed), width, False)
    reserve_keys(address(r.cut.weights), width)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def weight_in_cut(cut: CutPointer, column: cython.uint) -> Weight:
    return cut.weights.data[column]


@cython.cfunc
@cython.inline
@cython.nogil
def add_to_cut(cut: CutPointer, lit: Lit, weight: Weight) -> Done:
    column = variable_of(lit)
    if not cut.listed.data[column]:
        cut.listed.data[column], cut.weights.data[column] = True, 0
        push(address(cut.columns), column)
    cut.weights.data[column] += weight * sign_of(lit)
    cut.degree -= weight if lit & 1 else 0


@cython.cfunc
@cython.nogil
def add_sum_to_cut(s: State, tree: TreePointer, number: cython.uint, factor: Weight) -> Done:
    t, cut = address(tree.program.table), address(tree.separation.cut)
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        add_to_cut(cut, t.literals.data[term], factor * cast(Weight, t.weights.data[term]))
    cut.degree += factor * cast(Weight, t.degrees.data[number])
    s.stats.ticks += 1 + row_size(address(tree.program), number) // 3


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def clear_cut(cut: CutPointer) -> cython.void:
    for column in cut.columns.data[: cut.columns.size]:
        cut.listed.data[column] = False
    cut.columns.size = cut.degree = 0


@cython.cfunc
@cython.nogil
def offer_cut(s: State, tree: TreePointer, sparse: cython.bint) -> cython.bint:
    """The cut in hand, which this clears. True if it is violated, and `sparse` if it must be."""
    r = address(tree.separation)
    first = r.pool.literals.size
    degree: Weight = enter_cut(s, tree)
    clear_cut(address(r.cut))
    excess: cython.double = degree
    squares: cython.double = 0
    for term in range(first, r.pool.literals.size):
        weight: Weight = min(cast(Weight, r.pool.weights.data[term]), degree)
        r.pool.weights.data[term] = weight
        excess -= weight * value_of_literal(tree, r.pool.literals.data[term])
        squares += cast(cython.double, weight) * weight
    longest: cython.uint = TERMS_PER_CUT + tree.program.variables.size // 8
    short: cython.bint = not sparse or r.pool.literals.size - first <= longest
    if degree > 0 and short and excess > LEAST_EFFICACY * sqrt(squares) > 0:
        push_entry(address(r.efficacies), r.pool.degrees.size, excess / sqrt(squares))
        end_sum(address(r.pool), degree)
        return True
    r.pool.literals.size = r.pool.weights.size = r.pool.owners.size = first
    return False


@cython.cfunc
@cython.nogil
def enter_cut(s: State, tree: TreePointer) -> Weight:
    """Enter its free terms into the pool with small weights, and return its degree.

    A weight is rounded down, at the degree's expense, where that loses less than rounding up.
    """
    p, cut = address(tree.program), address(tree.separation.cut)
    degree: Weight = cut.degree
    heaviest: Weight = 0
    weight: Weight
    for column in cut.columns.data[: cut.columns.size]:
        weight = weight_in_cut(cut, column)
        degree -= min(weight, 0)
        if is_free_column(p, column):
            heaviest = max(heaviest, abs(weight))
        elif p.table.is_true.data[positive(column) | (weight < 0)]:
            degree -= abs(weight)
    if degree <= 0:
        return 0
    full: Weight = degree
    divisor: Weight = max(divide_up(min(heaviest, full), HEAVIEST_CUT_TERM), 1)
    for column in cut.columns.data[: cut.columns.size]:
        weight = weight_in_cut(cut, column)
        if weight != 0 and is_free_column(p, column):
            lit: Lit = positive(column) | (weight < 0)
            weight = min(abs(weight), full)
            rest, value = weight % divisor, min(max(value_of_literal(tree, lit), 0.01), 0.99)
            if rest * (1 - value) <= (divisor - rest) * value:
                weight, degree = weight - rest, degree - rest
            if weight > 0:
                enter_term(address(tree.separation.pool), lit, divide_up(weight, divisor))
    s.stats.ticks += 2 * cut.columns.size
    return divide_up(degree, divisor) if degree > 0 else 0


@cython.cfunc
@cython.nogil
def adopt_best_cuts(s: State, tree: TreePointer) -> cython.bint:
    """The most violated of the pool, unless one is nearly parallel to another. False if none."""
    p, r = address(tree.program), address(tree.separation)
    s.keys.size = 0
    for entry in r.efficacies.data[: r.efficacies.size]:
        push_ranked(s, cast(cython.uint, 1e9 / (1 + entry.value)), entry.index)
    sort_fully(s)
    r.members.size = 0
    for index in range(s.keys.size):
        if r.members.size < CUTS_PER_ROUND and not is_parallel(s, tree, ranked_item(s, index)):
            push(address(r.members), ranked_item(s, index))
    first = p.table.hard
    for number in r.members.data[: r.members.size]:
        s.keys.size = 0
        for term in range(r.pool.starts.data[number], r.pool.starts.data[number + 1]):
            push_ranked(s, HEAVIEST_CUT_TERM - r.pool.weights.data[term], term)
        sort_fully(s)
        for index in range(s.keys.size):
            term = ranked_item(s, index)
            enter_term(address(p.table), r.pool.literals.data[term], r.pool.weights.data[term])
        end_sum(address(p.table), r.pool.degrees.data[number])
    adopt_new_rows(s, p)
    for number in range(first, p.table.hard):
        p.rows[number].is_cut = True
        if s.checking:
            report_cut(s, p, number)
    return r.members.size > 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_parallel(s: State, tree: TreePointer, number: cython.uint) -> cython.bint:
    """To a cut that was chosen. The simplex lends its entries."""
    r, entries = address(tree.separation), tree.simplex.entries
    pool = address(r.pool)
    squares: cython.double = 0
    for term in range(pool.starts.data[number], pool.starts.data[number + 1]):
        lit, weight = pool.literals.data[term], cast(cython.double, pool.weights.data[term])
        entries[variable_of(lit)] = weight * sign_of(lit)
        squares += weight * weight
    parallel: cython.bint = False
    for other in r.members.data[: r.members.size]:
        product: cython.double = 0
        others: cython.double = 0
        for term in range(pool.starts.data[other], pool.starts.data[other + 1]):
            lit, weight = pool.literals.data[term], cast(cython.double, pool.weights.data[term])
            product += entries[variable_of(lit)] * weight * sign_of(lit)
            others += weight * weight
        s.stats.ticks += 1 + (pool.starts.data[other + 1] - pool.starts.data[other]) // 6
        if parallel := product > MOST_PARALLEL * sqrt(squares * others):
            break
    for lit in pool.literals.data[pool.starts.data[number] : pool.starts.data[number + 1]]:
        entries[variable_of(lit)] = 0
    return parallel


@cython.cfunc
@cython.nogil
def discard_idle_cuts(s: State, p: ProgramPointer, x: SimplexPointer) -> Done:
    """Those without a slot. Rows with a partner stand before all cuts, and keep their numbers."""
    t = address(p.table)
    count, first = t.hard, cast(cython.uint, 0)
    t.literals.size = t.weights.size = t.owners.size = t.degrees.size = t.hard = 0
    t.starts.size = 1
    for number in range(count):
        row, end = p.rows[number], t.starts.data[number + 1]
        if not row.is_cut or row.slot != WAITING:
            for term in range(first, end):
                p.coefficients[t.literals.size] = p.coefficients[term]
                enter_term(t, t.literals.data[term], t.weights.data[term])
            end_sum(t, t.degrees.data[number])
            if row.slot < DROPPED:
                x.slots[row.slot].row = t.hard
            row.partner = t.hard if row.partner == number else row.partner
            p.rows[t.hard] = row
            t.hard += 1
        first = end
    finish_table(s, t)


@cython.cfunc
@cython.nogil
def report_cut(s: State, p: ProgramPointer, number: cython.uint) -> Done:
    """To the checker, as a sum on the engine's literals that holds in every model."""
    t = address(p.table)
    full: Weight = t.degrees.data[number]
    degree: Weight = full
    s.draft.literals.size = s.draft.weights.size = 0
    for term in range(t.starts.data[number], t.starts.data[number + 1]):
        if (lit := engine_literal(p, t.literals.data[term])) == NO_LIT:
            degree -= t.weights.data[term]
        else:
            draft_term(s, lit, t.weights.data[term])
    for lit in p.trail.data[: p.trail.size]:
        if engine_literal(p, lit) == NO_LIT:
            return DONE
        draft_term(s, negate(engine_literal(p, lit)), full)
    for lit in p.fixed.data[: p.fixed.size]:
        draft_term(s, negate(lit), full)
    for lit in p.premises.data[: p.premises.size]:
        if is_named(s, variable_of(lit)) or lit == negate(s.fixing.guard):
            draft_term(s, negate(lit), full)
    if not p.lost_soft_column:
        with cython.gil:
            report_draft(s, degree)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_separation(tree: TreePointer) -> cython.void:
    r = address(tree.separation)
    release_table(address(r.pool))
    free(r.cut.weights.data)
    free(r.cut.listed.data)
    free(r.cut.columns.data)
    free(r.efficacies.data)
    free(r.literals.data)
    free(r.members.data)
    free(r.places.data)
    free(r.bits.data)
    memset(r, 0, sizeof(Separation))
