"""The parts of `State`. Each is changed and freed by the file that its comment names."""

import cython

if not cython.compiled:
    from .types import ClauseRef, Count, Keys, Level, Lit, Pool, Value, Var, Vector


# store/names.py
Names = cython.struct(
    pages=cython.pointer[cython.pointer[Var]],  # user's variable -> internal one plus 1
    page_count=cython.uint,
    pool=Pool,
    of_variable=cython.pointer[cython.int],  # internal variable -> user's
    highest=cython.int,
    highest_hidden=cython.int,
    highest_private=cython.int,  # HIGHEST_VARIABLE if there is none
)

# store/heap.py
Heap = cython.struct(
    tree=Vector,
    slots=cython.pointer[cython.uint],
    scores=cython.pointer[cython.double],
    increment=cython.double,
    ranked=cython.bint,  # the user has set priorities
)

# store/queue.py
Link = cython.struct(older=Var, newer=Var, stamp=cython.uint)
Queue = cython.struct(
    links=cython.pointer[Link],
    oldest=Var,
    newest=Var,
    cursor=Var,  # every newer variable is assigned
    cursor_stamp=cython.uint,
    stamp=cython.uint,
)

# heuristics/restart.py
Restarts = cython.struct(
    fast_glue=cython.double,
    slow_glue=cython.double,
    samples=Count,
    last=Count,  # conflicts at the last restart
    luby_index=Count,
    luby_term=Count,
    agility=cython.double,
    flips=Count,  # of the `undone` literals since the last conflict, those with a new phase
    undone=Count,
)

# heuristics/reduce.py. When the next reduction is due, and how many have widened the interval.
Reduction = cython.struct(conflicts=Count, rounds=Count)

# root/clean.py
Cleaning = cython.struct(
    ticks=Count,  # when it may run again
    units=Count,  # how many there were the last time
    clauses=Count,  # how many it left
)

# driver/rounds.py, and what its techniques carry from one round to the next.
Rounds = cython.struct(
    conflicts=Count,  # when the next is due
    ticks=Count,  # when the last ended
    preprocessed=cython.bint,
    sweeping_level=cython.uint,  # how often every variable has been swept
    next_probe=Lit,
    growth=cython.uint,
)

# heuristics/modes.py
Modes = cython.struct(
    ticks=Count,  # when this turn ends
    unit=Count,
    focused_glue=cython.double,  # the mean glue that each mode learned in its last turn
    stable_glue=cython.double,
    turn_glue=Count,  # summed over the clauses learned in this turn
    turn_clauses=Count,
)

# cdcl/phases.py. The arrays are by variable, with 0 where there is no such phase.
Phases = cython.struct(
    saved=cython.pointer[Value],
    preferred=cython.pointer[Value],  # the user's
    target=cython.pointer[Value],
    best=cython.pointer[Value],
    stashed=cython.pointer[Value],  # the saved phases, during simplification
    has_preferences=cython.bint,
    target_size=cython.uint,
    best_size=cython.uint,
    rephase_conflicts=Count,  # when the next rephasing is due
)

# backtracking/lazy.py
Lazy = cython.struct(
    reasons=cython.pointer[ClauseRef],  # by variable; NO_CLAUSE stands for a unit clause
    units=Vector,  # literals that got a lazy reason at level 0
)

# backtracking/eager.py. What lowered literals have left behind on the trail.
Stale = cython.struct(entries=cython.uint, first=cython.uint)

# store/inbox.py. What is stored, but not yet watched or assigned.
Inbox = cython.struct(clauses=Vector, units=Vector)

# store/extension.py
Extension = cython.struct(
    stack=Vector,
    blocks=Vector,  # where each block of the stack starts
    block_of=cython.pointer[cython.uint],  # by variable
    reactivated=Vector,  # variables whose clauses have yet to return
    factored=Vector,  # the clauses that hidden variables replaced, in users' literals
    extended=cython.bint,  # the model covers the eliminated variables
    forbidden=cython.bint,  # no variable may be eliminated
)

# root/rewatch.py. The first of `State.clauses` that each pass of watching has yet to do.
Unwatched = cython.struct(
    pending=cython.bint, untidy=cython.uint, binary=cython.uint, longer=cython.uint
)

# base/limits.py
Limits = cython.struct(
    stop=cython.bint,  # the one flag that every long loop obeys
    interrupted=cython.int,  # other threads set it, so it is read and written atomically
    conflicts=Count,
    propagations=Count,
    deadline=cython.double,
    poll_ticks=Count,
    signal_time=cython.double,
)

# driver/assumptions.py
Assumptions = cython.struct(
    literals=Vector,
    stamps=cython.pointer[cython.uint],  # by literal: the last call that assumed it
    call=cython.uint,
    levels=Level,  # the decisions of levels 1 to this one are all assumptions
    holding=cython.uint,  # this many of `literals` are known to be true
    holding_level=Level,  # at this level or below
    constrained=cython.bint,
    constraint=Vector,
    searched=cython.uint,  # where the last search in a long constraint ended
    has_core=cython.bint,
    core=Vector,
)

# theories/propagator.py
Theory = cython.struct(
    connected=cython.bint,
    propagates=cython.bint,
    explains=cython.bint,
    checks=cython.bint,
    decides=cython.bint,
    calling=cython.bint,  # a callback is running
    owes_call=cython.bint,  # `propagate` is due even without a change
    synced=cython.uint,  # before this position, the trail is as it was when last compared
    reports=Vector,
    assigned=Vector,
    unassigned=Vector,
    implied=Vector,  # the last replies, in users' literals
    clauses=Vector,
    explanation=Vector,
)

# What the threads of a portfolio share. The lock guards the mailboxes.
Channel = cython.struct(
    lock=cython.p_void, mailboxes=cython.pointer[Vector], workers=cython.uint, ended=cython.int
)
ChannelPointer = cython.typedef(cython.pointer[Channel])

# driver/sharing.py
Worker = cython.struct(
    channel=ChannelPointer,  # null while the engine is on its own
    number=cython.uint,
    outgoing=Vector,
    incoming=Vector,
    exchange_ticks=Count,
)

# output/proof.py
Proof = cython.struct(
    enabled=cython.bint,
    binary=cython.bint,
    buffer=cython.pointer[cython.uchar],
    size=cython.size_t,
    capacity=cython.size_t,
    # The rest serves LRAT.
    lrat=cython.bint,
    id_words=cython.uint,
    input_clauses=Count,
    input_closed=cython.bint,
    sealed=cython.bint,  # no variable may follow either
    last_id=Count,
    current_id=Count,
    unit_ids=cython.pointer[Count],  # by literal
    hints=Keys,
    cited=Vector,
    supposed=cython.pointer[cython.uchar],  # by literal: false for the checker at this hint
    suppositions=Vector,
    stack=Vector,
)


# driver/fixing.py. Both vectors hold zero-terminated clauses in users' literals.
Fixing = cython.struct(
    recording=cython.bint,
    input=Vector,  # every clause that was added
    most_input=cython.size_t,
    clauses=Vector,  # what fixing has added to those
    in_force=cython.bint,  # the engine has them, and so lacks some of the formula's models
    wanted=cython.bint,  # by this call
    finished=cython.bint,  # nothing is left to fix
    ticks=Count,  # when it is worth another try
    last_try=Count,  # the ticks that were not enough
)

# base/matrix.py. A row has a bit for each column, and then one for its parity.
Matrix = cython.struct(
    bits=Keys,
    rows=cython.uint,
    width=cython.uint,  # of a row, in words
    variables=Vector,  # by column
    pivots=Vector,  # by row: its basic column
)
MatrixPointer = cython.typedef(cython.pointer[Matrix])


# store/scopes.py. A scope's clauses hold its *selector*, a hidden literal that is assumed false.
Scopes = cython.struct(
    selectors=Vector,
    record=Vector,  # their clauses, in users' literals
    starts=Vector,  # by scope, into `record`
    privates=Vector,  # by scope: the highest private name outside it
)

# driver/recycling.py
Recycling = cython.struct(
    unused=Vector,  # hidden variables. They count as eliminated, and have no block.
    waste=Count,  # about the words that were withdrawn since the last time
)

# store/model.py. The best model of an optimisation, which outlasts the trail that it was found on.
Incumbent = cython.struct(is_true=Vector, shown=cython.bint)
