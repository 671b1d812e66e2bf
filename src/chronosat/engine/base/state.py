"""The state of one solver. Only data, grouped by the file that owns it."""

import cython
from cython.cimports.chronosat.engine.base.host import Client

if not cython.compiled:
    from ..backtracking.types import Lazy, Stale
    from ..cdcl.types import Phases
    from ..constraints.types import Draft, Given
    from ..cutting.types import Cutting
    from ..driver.types import Assumptions, Recycling, Rounds, Wishes, Worker
    from ..enumeration.types import CursorPointer
    from ..heuristics.types import Modes, Reduction, Restarts
    from ..output.types import Proof
    from ..relaxation.types import Tree
    from ..root.types import Cleaning, Unwatched
    from ..store.types import (
        ClauseRecord,
        Extension,
        Heap,
        History,
        Inbox,
        Incumbent,
        Names,
        Queue,
        Scopes,
    )
    from ..subsolver.types import SubSolver
    from ..symmetry.types import Fixing
    from ..theories.types import Constraints, Matrix, UserPropagator
    from ..walking.types import Walking
    from .tables import Options, Statistics
    from .types import (
        Assignment,
        ClauseRef,
        Count,
        Effort,
        Frame,
        Keys,
        Level,
        Limits,
        Pool,
        Value,
        Vector,
        WatchList,
    )
    from .workspace import Workspace


@cython.cclass
class State:
    # store/trail.py
    values: cython.pointer[Value]  # by literal
    assignments: cython.pointer[Assignment]  # by variable
    frames: cython.pointer[Frame]  # by level
    trail: Vector
    head: cython.uint  # the literals before it are propagated
    level: Level
    frame_stamp: Count
    # Before these positions, the trail is as each kind of theory last saw it.
    seen_by_constraints: cython.uint
    seen_by_propagator: cython.uint

    # store/watches.py
    watches: cython.pointer[WatchList]  # by literal
    pool: Pool

    # store/arena.py
    arena: Vector
    clauses: Vector  # every clause's reference, ascending
    irredundant: cython.uint  # how many of them are, with those of eliminated variables
    first_changed: ClauseRef  # no clause before it was deleted or shortened since the collection
    inconsistent: cython.bint

    # store/variables.py
    variables: cython.uint
    eliminated: cython.uint
    capacity: cython.uint
    roles: cython.pointer[cython.uchar]  # by variable
    marks: cython.pointer[cython.uchar]  # by variable

    # root/features.py
    purpose: cython.uint  # of the call: WITH_OBJECTIVE, WITH_LISTING or 0
    last_features: cython.uint  # those of the last search
    steered: Vector  # by variable, as far as it goes: the user gave it a phase or a priority

    # base/roles.py. By variable, as far as it goes: simplification must keep the count on these.
    counted: Vector

    # driver/clauses.py
    revision: Count  # rises whenever the set of models may change
    backlog: Vector  # users' clauses that an interrupted call did not get to

    # The parts. Each is declared in its owner's folder.
    names: Names
    inbox: Inbox
    extension: Extension
    record: ClauseRecord
    heap: Heap
    history: History
    queue: Queue
    lazy: Lazy
    stale: Stale
    phases: Phases
    unwatched: Unwatched
    cleaning: Cleaning
    stable: cython.bint  # the present mode
    modes: Modes
    restarts: Restarts
    reduction: Reduction
    walking: Walking
    rounds: Rounds
    fixing: Fixing
    matrix: Matrix
    limits: Limits
    assumptions: Assumptions
    wishes: Wishes
    scopes: Scopes
    recycling: Recycling
    incumbent: Incumbent
    propagator: UserPropagator
    has_constraints: cython.bint  # native ones
    constraints: Constraints
    draft: Draft
    given: Given
    cutting: Cutting
    tree: Tree
    turn_end: Count  # the ticks at which a long search gives way to branch and bound
    worker: Worker
    client: Client
    reported: Vector  # output/client.py
    proof: Proof
    effort: Effort
    work: Workspace
    sub: SubSolver
    enumeration: CursorPointer  # null unless one is searching
    options: Options
    stats: Statistics
    random: Count

    # Scratch space, which any function may use and none may count on across a call.
    clause: Vector  # the clause being learned or added
    analyzed: Vector  # the variables that analysis has marked
    minimized: Vector  # and those that only minimisation has
    pending: Vector  # literals to reimply, or a list of levels
    reasons: Vector  # a stack of theories' explanations
    keys: Keys
    spare_keys: Keys

    # output/events.py
    tracing: cython.bint
    observer: object
    checking: cython.bint
    checker: object
    lemmas: list[object]  # the linear constraints that the last call has derived, while checking

    # driver/decide.py
    script: Vector  # forced decisions, the next one last

    # The Python objects of the parts, which a C struct cannot hold.
    proof_file: object
    race: object  # starts and stops a leader's helpers
    exchange: object  # owns the worker's channel
    on_propagate: object
    on_explain: object
    on_check: object
    on_decide: object
    futile_clauses: object
    literal_numbers: list[int]  # by literal, for the connected ones
    error: object  # an exception that waits until the engine is at a point where it can stop
    released: cython.bint
