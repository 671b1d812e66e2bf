"""Drawing the *region* of a neighbourhood: the columns that may leave the current solution."""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_VAR
    from ..base.elementary import log
    from ..base.limits import must_stop
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import fill, pop, push
    from ..base.random import random_below, random_fraction
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import Done
    from ..relaxation.presolve import presolve_deadline
    from ..relaxation.program import (
        DROPPED,
        fix_literal,
        probe_literal,
        propagate_program,
        row_size,
        unfix_from,
    )
    from ..relaxation.types import ProgramPointer, TreePointer
    from .parts import current_literal
    from .types import PartsPointer

# Kinds of region, as `optimization/neighbourhoods.py` numbers them.
ALONG_TERMS = cython.declare(cython.const[cython.uint], 0)
ALONG_SUMS = cython.declare(cython.const[cython.uint], 1)
ALONG_SHORT_SUMS = cython.declare(cython.const[cython.uint], 2)
SCATTERED_SUMS = cython.declare(cython.const[cython.uint], 3)
NEAR_IN_NUMBER = cython.declare(cython.const[cython.uint], 4)
NEAR_RELAXATION = cython.declare(cython.const[cython.uint], 5)

# Which columns outside the region are fixed.
ALL_COLUMNS = cython.declare(cython.const[cython.uint], 0)
TRUE_COLUMNS = cython.declare(cython.const[cython.uint], 1)
LEADING_COLUMNS = cython.declare(cython.const[cython.uint], 2)  # those whose values imply most

LEADING_SHARE = cython.declare(cython.const[cython.double], 0.5)
SEED_TRIES = cython.declare(cython.const[cython.uint], 200)
MOST_RANGES = cython.declare(cython.const[cython.uint], 6)


@cython.cfunc
@cython.nogil
def draw_region(
    s: State, w: PartsPointer, tree: TreePointer, kind: cython.uint, size: cython.uint
) -> Done:
    p = address(w.program)
    size = min(size, p.variables.size)
    fill(address(w.is_free), p.variables.size, False)
    w.freed = w.frontier.size = w.fallback.size = 0
    if kind == NEAR_RELAXATION:
        return free_near_relaxation(s, w, tree, size)
    if kind == NEAR_IN_NUMBER:
        return free_ranges(s, w, size)
    fill(address(w.is_spent), p.table.hard, False)
    while w.freed < size:
        sums = address(w.frontier) if w.frontier.size > 0 else address(w.fallback)
        if sums.size == 0:
            free_column(s, w, draw_seed(s, w), kind)
            continue
        place = random_below(s, sums.size)
        number, last = sums.data[place], pop(sums)
        sums.data[place] = last
        s.stats.ticks += 1
        if not w.is_spent.data[number]:
            free_terms(s, w, number, 1 if kind == ALONG_TERMS else size - w.freed, kind)
        if kind == SCATTERED_SUMS:
            w.frontier.size = 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def appeal(p: ProgramPointer, number: cython.uint, kind: cython.uint) -> cython.double:
    """The chance that a term of this sum puts it on the frontier."""
    shortness: cython.double = 2.0 / max(row_size(p, number), 2)
    if kind == ALONG_SHORT_SUMS:
        return shortness * shortness * shortness
    return shortness if kind == ALONG_SUMS else 1


@cython.cfunc
@cython.nogil
def free_column(s: State, w: PartsPointer, column: cython.uint, kind: cython.uint) -> Done:
    p = address(w.program)
    t = address(p.table)
    w.is_free.data[column] = True
    w.freed += 1
    first, end = t.firsts.data[positive(column)], t.firsts.data[positive(column + 1)]
    for term in t.occurrences.data[first:end]:
        number = t.owners.data[term]
        if not w.is_spent.data[number] and p.rows[number].slot != DROPPED:
            near: cython.bint = random_fraction(s) <= appeal(p, number, kind)
            push(address(w.frontier) if near else address(w.fallback), number)
    s.stats.ticks += 1 + end - first


@cython.cfunc
@cython.nogil
def free_terms(
    s: State, w: PartsPointer, number: cython.uint, most: cython.uint, kind: cython.uint
) -> Done:
    """Of a sum, from a random one on."""
    p = address(w.program)
    size, literals = row_size(p, number), p.table.literals.data + p.table.starts.data[number]
    start, end = random_below(s, size), w.freed + most
    for step in range(size):
        column = variable_of(literals[(start + step) % size])
        if w.freed == end:
            break
        if not w.is_free.data[column]:
            free_column(s, w, column, kind)
    w.is_spent.data[number] = w.freed < end
    s.stats.ticks += min(size, 8 * most) // 4


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def draw_seed(s: State, w: PartsPointer) -> cython.uint:
    """A column outside the region, and likely one that is paid for."""
    p = address(w.program)
    column = random_below(s, p.variables.size)
    for _ in range(SEED_TRIES if random_below(s, 4) > 0 else 0):
        if p.costs.data[current_literal(w, column)] == 0:
            column = random_below(s, p.variables.size)
    while w.is_free.data[column]:
        column = (column + 1) % p.variables.size
    return column


@cython.cfunc
@cython.nogil
def free_ranges(s: State, w: PartsPointer, size: cython.uint) -> Done:
    """Users number their variables in loops, so near ones tend to belong together."""
    p = address(w.program)
    s.keys.size = 0
    for column in range(p.variables.size):
        if (var := p.variables.data[column]) != NO_VAR:
            push_ranked(s, s.names.of_variable[var], column)
    sort_fully(s)
    ranges: cython.uint = 1 + random_below(s, MOST_RANGES)
    for _ in range(ranges if s.keys.size > 0 else 0):
        start = random_below(s, s.keys.size)
        for step in range(size // ranges + 1):
            w.is_free.data[ranked_item(s, (start + step) % s.keys.size)] = True
    s.stats.ticks += p.variables.size


@cython.cfunc
@cython.nogil
def free_near_relaxation(s: State, w: PartsPointer, tree: TreePointer, size: cython.uint) -> Done:
    """First those on which the root's solution differs (Danna, Rothberg and Le Pape, 2005), and
    then those that its reduced costs hold least."""
    p, known = address(w.program), address(tree.program.columns)
    s.keys.size = 0
    for column in range(p.variables.size):
        var = p.variables.data[column]
        if var < known.size and known.data[var] != NO_VAR:
            record = address(tree.records[known.data[var]])
            distance = abs(record.root_value - w.current.data[column])
            hold = (abs(record.root_reduced) + 1e-3) * (0.5 + random_fraction(s))
            rank = random_fraction(s) if distance > 0.01 else 10 + log(hold)
            push_ranked(s, cast(cython.uint, 1e6 * min(rank, 1000.0)), column)
    for lit in tree.program.fixed.data[: tree.program.fixed.size]:
        if (
            variable_of(lit) < p.columns.size
            and (column := p.columns.data[variable_of(lit)]) != NO_VAR
        ):
            w.is_free.data[column] = w.current.data[column] == lit & 1
    sort_fully(s)
    for index in range(min(size, s.keys.size)):
        w.is_free.data[ranked_item(s, index)] = True
    s.stats.ticks += 4 * p.variables.size


@cython.cfunc
@cython.nogil
def fix_outside_region(s: State, w: PartsPointer, which: cython.uint) -> cython.bint:
    """As in the current solution. False on a conflict.

    An encoding's auxiliary variables would pin the region down, so not all may be fixed.
    """
    p = address(w.program)
    least = typical_impact(s, w) * LEADING_SHARE if which == LEADING_COLUMNS else 0
    for column in range(p.variables.size):
        lit = current_literal(w, column)
        kept: cython.bint = p.variables.data[column] != NO_VAR and not w.is_free.data[column]
        if (
            kept
            and (which != TRUE_COLUMNS or w.current.data[column])
            and w.impacts.data[lit] >= least
        ):
            fix_literal(p, lit)
    holds = propagate_program(s, p)
    for column in range(p.variables.size if holds else 0):
        if p.variables.data[column] == NO_VAR and is_needless(w, column):
            fix_literal(p, negate(positive(column)))
    return holds


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_needless(w: PartsPointer, column: cython.uint) -> cython.bint:
    """Whether the soft clause that it stands for is satisfied."""
    t = address(w.program.table)
    number = t.owners.data[t.occurrences.data[t.firsts.data[positive(column)]]]
    satisfied: cython.uint = False
    for lit in t.literals.data[t.starts.data[number] : t.starts.data[number + 1] - 1]:
        satisfied |= t.is_true.data[lit]
    return satisfied != 0


@cython.cfunc
@cython.nogil
def typical_impact(s: State, w: PartsPointer) -> cython.double:
    """The mean over the current literals, each counted as often as it has consequences.

    A literal's *impact* is how many it makes true. Finding out may take a few passes a time.
    """
    p = address(w.program)
    size, end = p.trail.size, presolve_deadline(s, p)
    total: cython.double = 1
    squares: cython.double = 0
    for column in range(p.variables.size):
        lit = current_literal(w, column)
        if w.impacts.data[lit] == 0 and s.stats.ticks < end and not must_stop(s):
            probe_literal(s, p, lit)
            w.impacts.data[lit] = max(p.trail.size - size, 1)
            unfix_from(p, size)
        total += w.impacts.data[lit]
        squares += cast(cython.double, w.impacts.data[lit]) * w.impacts.data[lit]
    return squares / total
