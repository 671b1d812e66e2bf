"""Fixing by symmetry, after Anders, Codel and Heule (arXiv 2601.16855).

If symmetries map a *leader* to other literals, then some model makes the leader true or all those
false. So each of them may be taken to imply the leader, and leaves the leader's clauses. Where that
makes a unit, this is clausal fixing. Where it leaves the others pure, it is orbitopal fixing. Where
the other literal is the leader's negation, it is negation fixing. The next step has only the
symmetries that respect this one.

The steps go to `s.fixing.clauses`. They remove models, but keep one of the least cost.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.effort import release_workspace, within_effort
    from ..base.literals import negate, variable_of
    from ..base.memory import fill, push
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Key, Lit
    from ..output.proof import prove_clause
    from .automorphisms import join_members
    from .budget import reward_fixing, set_rate
    from .candidates import list_candidates, list_members
    from .colours import colour_literals
    from .group import (
        count_moves,
        find_orbit,
        is_in_orbit,
        keep_stabilizer,
        start_group,
        take_moves,
        take_product,
    )
    from .reduced import blame_premises, index_reduced, occurs, record_fixing, simplify_reduced
    from .rows import (
        CLAUSE_ROW,
        SUM_ROW,
        load_question,
        reduced_literals,
        reduced_size,
        row_bound,
        row_kind,
        row_weights,
        store_reduced,
        weight_without,
    )

# Ticks for each literal of the formula. A step costs about two.
PROMISE_REWARD = cython.declare(cython.const[Count], 30)
FIRST_STEP_REWARD = cython.declare(cython.const[Count], 30)
REMOVAL_REWARD = cython.declare(cython.const[Count], 200)  # for each literal that a step removes
LONGEST_REWARDED_ORBIT = cython.declare(cython.const[Count], 16)


@cython.cfunc
@cython.nogil
def fix_by_symmetry(s: State) -> cython.bint:
    """False if the budget ran out first."""
    w = address(s.work.reduced)
    recorded, steps = s.fixing.clauses.size, s.stats.symmetry_steps
    load_question(s)
    start_group(s)
    index_reduced(s)
    first: cython.bint = recorded == 0
    if first:
        blame_premises(s)
    while simplify_reduced(s, s.stats.symmetry_steps > steps):
        colours = colour_literals(s)
        literals = s.keys.size
        longer = list_candidates(s)
        if first:
            promising: cython.bint = colours > 0 and longer > 0  # colours seldom deceive there
            set_rate(s, literals, colours or literals, promising)
            reward_fixing(s, promising * PROMISE_REWARD * w.occurrences.size)
        if not take_best_step(s, longer):
            break
        reward_fixing(s, FIRST_STEP_REWARD * first * w.occurrences.size)
        first, size = False, w.occurrences.size
        orbit: Count = min(w.members.size, LONGEST_REWARDED_ORBIT)
        index_reduced(s)
        # The index lags, so this is what the step before has removed.
        removed: Count = size - min(size, w.occurrences.size)
        reward_fixing(s, min(orbit // 3 * cast(Count, size), REMOVAL_REWARD * removed))
    if s.stats.symmetry_steps == steps:
        s.fixing.clauses.size = recorded
    release_workspace(s)
    return within_effort(s)


@cython.cfunc
@cython.nogil
def take_best_step(s: State, longer: cython.uint) -> cython.bint:
    """This many candidates come before the negations."""
    w = address(s.work.reduced)
    s.work.graph.order.size = 0
    fill(address(w.failed), 2 * s.variables, False)
    if try_candidates(s, 0, longer):
        return True
    for lit in range(0, 2 * s.variables, 2):
        if occurs(s, lit) and w.colours.data[lit] == w.colours.data[negate(lit)]:
            fill(address(w.members), 1, lit)
            push(address(w.members), negate(lit))
            if try_members(s):
                s.stats.negation_steps += 1
                return True
    fill(address(w.failed), 2 * s.variables, False)
    return try_candidates(s, longer, w.candidates.size)


@cython.cfunc
@cython.nogil
def try_candidates(s: State, start: cython.uint, end: cython.uint) -> cython.bint:
    for ref in s.work.reduced.candidates.data[start:end]:
        list_members(s, ref)
        if try_members(s):
            return True
    return False


@cython.cfunc
@cython.nogil
def try_members(s: State) -> cython.bint:
    """Take a step if at least two of them are in one orbit. A colour gets one try."""
    w = address(s.work.reduced)
    members = w.members.data
    if w.failed.data[w.colours.data[members[0]]] or not within_effort(s):
        return False
    w.failed.data[w.colours.data[members[0]]] = True
    choose_leader(s)
    find_orbit(s, members[0])
    join_members(s)
    kept: cython.uint = 0
    for lit in members[: w.members.size]:
        members[kept] = lit
        kept += is_in_orbit(s, lit)
    w.members.size = kept
    if kept < 2 or not within_effort(s):  # with a part of the orbit, the rest would be wasted
        return False
    take_step(s)
    return True


@cython.cfunc
@cython.nogil
def choose_leader(s: State) -> Done:
    """Put first the member that the fewest generators move, since the step will cost those."""
    w = address(s.work.reduced)
    members, counts = w.members.data, w.scratch.data
    if s.work.group.generators.size > 0:
        count_moves(s, counts)
        for index in range(1, w.members.size):
            if counts[members[index] & ~1] - 1 < counts[members[0] & ~1] - 1:  # 0 counts as most
                members[0], members[index] = members[index], members[0]
        memset(counts, 0, 2 * s.variables * sizeof(Lit))


@cython.cfunc
@cython.nogil
def take_step(s: State) -> Done:
    w = address(s.work.reduced)
    leader, kinds = w.members.data[0], w.scratch.data
    s.stats.symmetry_steps += 1
    for lit in w.members.data[1 : w.members.size]:
        kinds[lit] = 1
        fill(address(s.clause), 1, leader)
        if lit != negate(leader):
            push(address(s.clause), negate(lit))
        if s.proof.enabled:
            prove_by_symmetry(s, leader, lit)
        record_fixing(s, s.clause.data, s.clause.size)
        store_reduced(s)
    for ref in w.occurrences.data[w.starts.data[leader] : w.starts.data[leader + 1]]:
        drop_followers(s, ref, leader)
    opposite = negate(leader)
    for ref in w.occurrences.data[w.starts.data[opposite] : w.starts.data[opposite + 1]]:
        exclude_followers(s, ref, opposite)
    kinds[leader] = 2
    keep_stabilizer(s, kinds)
    for lit in w.members.data[: w.members.size]:
        kinds[lit] = 0


@cython.cfunc
@cython.nogil
def drop_followers(s: State, ref: cython.uint, leader: Lit) -> Done:
    """From a clause of the leader. A sum that needs one of the orbit needs the leader."""
    w = address(s.work.reduced)
    if row_kind(s, ref) != CLAUSE_ROW:
        live_sum: cython.bint = row_kind(s, ref) == SUM_ROW and reduced_size(s, ref) > 0
        if live_sum and weight_without(s, ref, leader, True) < row_bound(s, ref):
            fix_unit(s, leader)
        return DONE
    literals, size = reduced_literals(s, ref), reduced_size(s, ref)
    kept: cython.uint = 0
    for lit in literals[:size]:
        literals[kept] = lit
        kept += w.scratch.data[lit] == 0
    if kept < size:
        w.words.data[ref] = kept
        prove_clause(s, literals, kept)
        record_fixing(s, literals, kept)


@cython.cfunc
@cython.nogil
def exclude_followers(s: State, ref: cython.uint, opposite: Lit) -> Done:
    """Those that this row of the leader's `opposite` forbids beside the leader."""
    literals, size, kind = reduced_literals(s, ref), reduced_size(s, ref), row_kind(s, ref)
    if kind == SUM_ROW or (kind == CLAUSE_ROW and size == 2):
        rest: Key = weight_without(s, ref, opposite, False) if kind == SUM_ROW else 0
        for index in range(size):
            lit = literals[index]
            if lit == opposite or not s.work.reduced.scratch.data[negate(lit)]:
                continue
            if kind == CLAUSE_ROW or rest - row_weights(s, ref)[index] < row_bound(s, ref):
                fix_unit(s, lit)


@cython.cfunc
@cython.nogil
def fix_unit(s: State, lit: Lit) -> Done:
    prove_clause(s, cast(cython.pointer[Lit], address(lit)), 1)
    record_fixing(s, cast(cython.pointer[Lit], address(lit)), 1)
    push(address(s.work.reduced.units), lit)


@cython.cfunc
@cython.nogil
def prove_by_symmetry(s: State, leader: Lit, follower: Lit) -> Done:
    """`s.clause`, with a witness that makes the leader true and permutes the other variables."""
    moves = address(s.work.group.products)
    take_product(s, leader, follower)
    moves.size = 0
    take_moves(s, moves)
    size = s.clause.size
    push(address(s.clause), leader)
    push(address(s.clause), leader)
    for pair in range(0, moves.size, 2):
        if variable_of(moves.data[pair]) != variable_of(leader) and occurs(s, moves.data[pair]):
            push(address(s.clause), moves.data[pair])
            push(address(s.clause), moves.data[pair + 1])
    if s.clause.size == size + 2:  # a list of no substitutions needs no mark
        s.clause.size -= 1
    prove_clause(s, s.clause.data, s.clause.size)
    s.clause.size = size
