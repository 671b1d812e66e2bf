"""The types that every floor uses: scalars, containers, clauses, the trail and budgets."""

import cython

Var = cython.typedef(cython.uint)
Lit = cython.typedef(cython.uint)  # 2 * variable, plus 1 if negative
Level = cython.typedef(cython.uint)
ClauseRef = cython.typedef(cython.uint)  # offset into the arena, in words
Value = cython.typedef(cython.schar)  # 1 true, -1 false, 0 unassigned
Count = cython.typedef(cython.ulonglong)
Key = cython.typedef(cython.ulonglong)  # a rank in the high half, an item in the low half

# What a procedure returns. C needs an integer there to pass an exception on without the GIL.
Done = cython.typedef(cython.int)
DONE = cython.declare(cython.const[Done], 0)

Vector = cython.struct(data=cython.pointer[cython.uint], size=cython.uint, capacity=cython.uint)
VectorPointer = cython.typedef(cython.pointer[Vector])
Keys = cython.struct(data=cython.pointer[Key], size=cython.uint, capacity=cython.uint)
KeysPointer = cython.typedef(cython.pointer[Keys])
# packed.py. `words` is what the clauses would take unpacked.
Packed = cython.struct(
    bytes=cython.pointer[cython.uchar], size=cython.size_t, capacity=cython.size_t, words=Count
)
PackedPointer = cython.typedef(cython.pointer[Packed])
Buckets = cython.struct(starts=cython.uint[257])

ClauseHeader = cython.struct(
    glue=cython.uchar,
    used=cython.uchar,  # reductions that the clause still survives without being used again
    redundant=cython.uchar,
    flags=cython.uchar,
    searched=cython.uint,  # where the last search for a new watch ended
    size=cython.uint,
    literals=Lit[2],  # the two watches; the other literals follow them in the arena
)
Clause = cython.typedef(cython.pointer[ClauseHeader])

# `tagged` is the clause reference times two, plus one if the clause is binary. Then the blocker
# is its other literal, and propagation never reads the arena.
Watch = cython.struct(blocker=Lit, tagged=cython.uint)
Block = cython.typedef(cython.pointer[Watch])
WatchList = cython.struct(data=Block, size=cython.uint, capacity=cython.uint)
WatchListPointer = cython.typedef(cython.pointer[WatchList])
Pool = cython.struct(
    chunks=Block,  # the newest
    cursor=Block,  # where its uncut part begins
    uncut=cython.size_t,
    total=cython.size_t,
    spare=Block[32],  # by the logarithm of their capacity
)
PoolPointer = cython.typedef(cython.pointer[Pool])

Assignment = cython.struct(
    level=Level,
    position=cython.uint,  # on the trail
    reason=ClauseRef,  # NO_CLAUSE for a decision, and at level 0
    lazy_level=Level,  # where the lazy reason would imply the literal, or NO_LEVEL
)
AssignmentPointer = cython.typedef(cython.pointer[Assignment])

Frame = cython.struct(
    decision=Lit,
    start=cython.uint,  # the decision's position; no literal of this level stands before it
    has_lazy_reason=cython.uchar,  # some literal of this level has one
    lost_literal=cython.uchar,  # one was lowered, and its consequences may have to follow
    in_clause=cython.uchar,  # the learned clause has literals of this level
    earliest=cython.uint,  # and the position of the first of them
    stamp=Count,  # for counting distinct levels
)
FramePointer = cython.typedef(cython.pointer[Frame])


Weight = cython.typedef(cython.longlong)
Bits = cython.typedef(cython.ulonglong)
Row = cython.typedef(cython.pointer[Bits])
Triple = cython.struct(literals=Lit[3])
# limits.py
Limits = cython.struct(
    stop=cython.bint,  # the one flag that every long loop obeys
    interrupted=cython.int,  # other threads set it, so it is read and written atomically
    conflicts=Count,
    propagations=Count,
    ticks=Count,
    deadline=cython.double,
    poll_ticks=Count,
    signal_time=cython.double,
)
Account = cython.struct(
    spent=Count,
    allowance=Count,
    pause=cython.uint,  # how many rounds the technique rests after this one
    resting=cython.uint,  # and how many of them are left
)
AccountPointer = cython.typedef(cython.pointer[Account])
Effort = cython.struct(
    words=Count,  # the literals of all input clauses
    call_conflicts=Count,  # when the current call began
    start=Count,  # of the technique that is running
    limit=Count,
    branching_due=Count,  # the ticks before which no call gives the tree a turn
    scoped_revision=Count,  # of the formula whose scopes were last searched for equal gates
    parity_revision=Count,  # of the formula on which parity was last tried
    walk=Account,
    transfer=Account,
    congruence=Account,
    scoped_congruence=Account,
    substitute=Account,
    probe=Account,
    sweep=Account,
    vivify_learned=Account,
    vivify_irredundant=Account,
    subsume=Account,
    eliminate=Account,
    factor=Account,
    parity=Account,
    assignments=Account,
    branching=Account,
)
