"""What the search keeps between its steps and its calls."""

import cython

if not cython.compiled:
    from ..base.types import Count, Level, Lit, Vector

# rounds.py, and what its techniques carry from one round to the next.
Rounds = cython.struct(
    conflicts=Count,  # when the next is due
    ticks=Count,  # when the last ended
    scope_ticks=Count,  # when the last scope was opened, or its gates were last looked at
    preprocessed=cython.bint,
    vain_merges=cython.uint,  # how often in a row a stop has cut merging short before any success
    sweeping_level=cython.uint,  # how often every variable has been swept
    next_probe=Lit,
    growth=cython.uint,
    compacted=cython.uint,  # the variables that were not open at the last compaction
    compaction_due=cython.bint,
)
# assumptions.py
Assumptions = cython.struct(
    literals=Vector,
    stamps=cython.pointer[cython.uint],  # by literal: the last call that assumed it
    call=cython.uint,
    given=cython.uint,  # so many of `literals` are the caller's
    levels=Level,  # the decisions of levels 1 to this one are all assumptions
    holding=cython.uint,  # this many of `literals` are known to be true
    holding_level=Level,  # at this level or below
    constrained=cython.bint,
    constraint=Vector,
    searched=cython.uint,  # where the last search in a long constraint ended
    has_core=cython.bint,
    core=Vector,
)
# wishes.py
Wishes = cython.struct(
    literals=Vector,
    expiry=Count,  # they steer while there have been fewer conflicts
    scanned=cython.uint,  # so many of them are assigned,
    scan_level=Level,  # if the search has only gone on to this level
    scan_conflicts=Count,  # and met no conflict
)
# What the threads of a portfolio share. The lock guards the mailboxes.
Channel = cython.struct(
    lock=cython.p_void,
    mailboxes=cython.pointer[Vector],
    workers=cython.uint,
    ended=cython.int,
    answered=cython.int,  # a helper's answer is in the leader's mailbox
)
ChannelPointer = cython.typedef(cython.pointer[Channel])
# sharing.py
Worker = cython.struct(
    channel=ChannelPointer,  # null while the engine is on its own
    number=cython.uint,  # 0 for the leader
    variables=cython.uint,  # that all threads have in common
    outgoing=Vector,
    incoming=Vector,
    exchange_ticks=Count,  # when there is next something to do, or NO_LIMIT
    # leading.py: the leader's ticks when the call began, and the leader when it was last copied
    call_ticks=Count,
    copied_ticks=Count,
    copied_revision=Count,
    copied_open=Count,
)
# recycling.py
Recycling = cython.struct(
    unused=Vector,  # hidden variables. They count as eliminated, and have no block.
    waste=Count,  # about the words that were withdrawn since the last time
)
