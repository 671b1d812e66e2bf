"""The rows whose literals of one colour, its *members*, may turn out to be an orbit.

The order decides what fixing achieves, since each step uses up some symmetry. First come the
rows that would shrink to a unit: clauses before others, and the longest first. Among equals, those
go first that exclude most of the others, which in a colouring problem follows a clique.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.literals import negate
    from ..base.memory import fill, push
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Done, Key
    from .reduced import charge_for_pass, in_pass
    from .rows import CLAUSE_ROW, XOR_ROW, reduced_literals, reduced_size, row_kind

NO_RANK = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)
# A clause with just two members has this rank or more. Fixing there gains little.
PAIR_RANK = cython.declare(cython.const[cython.uint], 0x1000000)


@cython.cfunc
@cython.nogil
def list_members(s: State, ref: cython.uint) -> Done:
    """Those of the row's most frequent colour."""
    w = address(s.work.reduced)
    literals, size = reduced_literals(s, ref), reduced_size(s, ref)
    colours, counts = w.colours.data, w.scratch.data
    best = colours[literals[0]]
    for lit in literals[:size]:
        counts[colours[lit]] += 1
        if counts[colours[lit]] > counts[best]:
            best = colours[lit]
    w.members.size = 0
    for lit in literals[:size]:
        counts[colours[lit]] = 0
        if colours[lit] == best:
            push(address(w.members), lit)


@cython.cfunc
@cython.inline
@cython.nogil
def candidate_rank(s: State, ref: cython.uint) -> cython.uint:
    list_members(s, ref)
    members = s.work.reduced.members.size
    if members < 2 or row_kind(s, ref) == XOR_ROW:
        return NO_RANK
    others: cython.uint = min(reduced_size(s, ref) - members, 0x7FF)
    if members == 2:
        return PAIR_RANK | others
    return others << 13 | (row_kind(s, ref) != CLAUSE_ROW) << 12 | 0xFFF - min(members, 0xFFF)


@cython.cfunc
@cython.nogil
def list_candidates(s: State) -> cython.uint:
    """The best comes first. Return how many have more than two members."""
    w = address(s.work.reduced)
    s.keys.size = w.candidates.size = 0
    index: cython.uint = 0
    while in_pass(s, index):
        rank = candidate_rank(s, w.rows.data[index])
        if rank != NO_RANK:
            push_ranked(s, rank, w.rows.data[index])
        index += 1
    charge_for_pass(s)
    sort_by_rank(s)
    equals: cython.uint = 0
    longer: cython.uint = 0
    for index in range(s.keys.size):
        push(address(w.candidates), ranked_item(s, index))
        longer += rank_at(s, index) < PAIR_RANK
        equals += rank_at(s, index) == rank_at(s, 0)
    if longer > 0 and equals > 1:
        order_by_exclusions(s, equals)
    return longer


@cython.cfunc
@cython.nogil
def order_by_exclusions(s: State, count: cython.uint) -> Done:
    """The first `count` candidates, by the binary clauses between their members and the others'."""
    w = address(s.work.reduced)
    owners = address(w.failed)
    fill(owners, 2 * s.variables, NO_RANK)
    s.keys.size = 0
    for index in range(count):
        list_members(s, w.candidates.data[index])
        for lit in w.members.data[: w.members.size]:
            owners.data[negate(lit)] = index
        push_ranked(s, NO_RANK, w.candidates.data[index])
    for ref in w.rows.data[: w.rows.size]:
        if reduced_size(s, ref) == 2:
            first, second = (
                owners.data[reduced_literals(s, ref)[0]],
                owners.data[reduced_literals(s, ref)[1]],
            )
            if first != second and max(first, second) != NO_RANK:
                s.keys.data[first] -= cast(Key, 1) << 32
                s.keys.data[second] -= cast(Key, 1) << 32
    charge_for_pass(s)
    sort_by_rank(s)
    for index in range(count):
        w.candidates.data[index] = ranked_item(s, index)
