"""The progress of a count. Its binding owns it, not the `State`."""

import cython

if not cython.compiled:
    from ..base.types import Count, Keys, Lit, Var, Vector

# What a variable is to the count.
EXISTENTIAL = cython.declare(cython.const[cython.uint], 0)  # any one value will do
DEFINED = cython.declare(
    cython.const[cython.uint], 1
)  # by the counted ones, so a branch may take it
COUNTED = cython.declare(cython.const[cython.uint], 2)
# From here on: counted, and named on the tape by its distance from here.
NAMED = cython.declare(cython.const[cython.uint], 3)

# formula.py. A component's words follow it: binary clauses, longer clauses, rows and variables.
ComponentHeader = cython.struct(
    slot=cython.uint,  # of its entry in the cache
    branch=Var,  # the variable to branch on, or NO_VAR if none of them is counted
    binary_words=cython.uint,
    clause_words=cython.uint,  # each clause starts with twice its size, plus 1 if it was shortened
    rows=cython.uint,
    variables=cython.uint,
)
ComponentPointer = cython.typedef(cython.pointer[ComponentHeader])

# splitting.py. A component while it is being found.
Piece = cython.struct(
    header=ComponentHeader,
    score=cython.double,  # of its branch
    is_counted=cython.bint,
    first=cython.uint,  # of its variables, among the members
    shortened=cython.uint,  # the head of a list through `links`
    row=cython.uint,  # the same through `row_links`
    cursor=cython.uint,  # where its next word goes, or 0 if the cache knows it
)
PiecePointer = cython.typedef(cython.pointer[Piece])

# cache.py
MOST_MODELS = cython.declare(cython.const[cython.double], 1e30)  # in an estimate
CacheEntry = cython.struct(
    key=cython.uint,  # where it starts; it ends where the next one starts
    hash=cython.uint,
    next=cython.uint,  # in its bucket, or 0
    bytes=cython.uint,  # all that it takes, with the number that the tape's reader holds for it
    models=cython.float,  # roughly
    used=cython.uchar,
    is_counted=cython.uchar,
)
CacheEntryPointer = cython.typedef(cython.pointer[CacheEntry])

# search.py. A component that is being counted, and the branch of it that is being taken.
Fork = cython.struct(
    component=cython.uint,
    decision=Lit,
    is_second=cython.bint,
    has_models=cython.bint,  # in the first branch
    is_split=cython.bint,
    doublings=cython.uint,  # free variables without a name
    next=cython.uint,  # the first of its own components that is still to be counted
    # The sizes of these vectors before the branch.
    path=cython.uint,
    components=cython.uint,
    factors=cython.uint,
    children=cython.uint,
    entries=cython.uint,
)
ForkPointer = cython.typedef(cython.pointer[Fork])

CounterVectors = cython.struct(
    kinds=Vector,  # by variable
    rows=Vector,  # native constraints: each is its size, whether it is an XOR, and its literals
    weights=Keys,  # in step with the rows: the degree or parity, nothing, and the weights
    depths=Vector,  # by variable: how far from the root of the tree decomposition it first occurs
    # The stacks of the search.
    forks=Vector,
    components=Vector,
    path=Vector,
    factors=Vector,
    children=Vector,  # slots
    places=Vector,  # by variable: where the path has it, while it is a decision of the engine
    # The cache.
    entries=Vector,
    buckets=Vector,
    keys=Keys,
    tape=Vector,
    # Scratch space of a split.
    leaders=Vector,  # by variable
    occurrences=Vector,  # by literal
    open=Vector,
    pure=Vector,
    members=Vector,
    binaries=Vector,
    clauses=Vector,
    shortened=Vector,
    links=Vector,
    open_rows=Vector,  # pairs of a row and one of its open variables
    row_links=Vector,
    needs=Keys,
    pieces=Vector,
)
ModelCounter = cython.struct(
    v=CounterVectors,
    holding=cython.uint,  # this many literals of the path are known to be true
    formula_words=Count,
    absent=cython.uint,  # counted variables that the engine has never heard of
    literals_taken=cython.uint,  # of a component that is one clause
    entry_count=cython.uint,
    most_entries=cython.uint,  # that there ever were
    bytes=Count,
    crowded=Count,  # the bytes at which the cache forgets
    bits_per_variable=cython.uint,  # that a number may take
    has_models=cython.bint,  # once it has finished
    has_existentials=cython.bint,
    credit=cython.longlong,  # the ticks that looking for models ahead of the count may still take
    depth_weight=cython.double,
    width=cython.uint,  # of the best tree decomposition so far
    breadth=cython.double,  # and the assignments of all its bags together
)
CounterPointer = cython.typedef(cython.pointer[ModelCounter])

# A number with a wide exponent, for the tape's readers.
Rounded = cython.struct(mantissa=cython.double, exponent=cython.longlong)

# graph.py, min_fill.py and depths.py. All but the first four are by vertex.
GraphVectors = cython.struct(
    order=Vector,  # of elimination
    queue=Keys,
    touched=Vector,
    agenda=Vector,
    degrees=Vector,
    fills=Keys,  # the pairs of its neighbours that have no edge
    ranks=Vector,  # its present rank in the queue
    noise=Vector,
    marks=Vector,
    positions=Vector,  # in the order, or NO_VAR
    parents=Vector,
    first_child=Vector,
    sibling=Vector,
    origins=Vector,
    sizes=Vector,
    depths=Vector,
)
PrimalGraph = cython.struct(
    v=GraphVectors,
    neighbours=cython.pointer[Vector],  # eliminated ones may linger
    capacity=cython.uint,
    vertices=cython.uint,
    stamp=cython.uint,
    width=cython.uint,
    breadth=cython.double,
)
PrimalGraphPointer = cython.typedef(cython.pointer[PrimalGraph])
