"""What fixing keeps between calls, and its memory while it runs."""

import cython

if not cython.compiled:
    from ..base.types import Count, Vector

# Both vectors hold zero-terminated clauses in users' literals.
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
ReducedSpace = cython.struct(
    words=Vector,  # each clause is its size, which is 0 once it is satisfied, and its literals
    clauses=Vector,
    starts=Vector,  # by literal, into `occurrences`
    occurrences=Vector,
    counts=Vector,  # by literal
    is_true=Vector,  # by literal
    units=Vector,
    suspects=Vector,  # literals that may be pure
    colours=Vector,  # by literal
    scratch=Vector,  # by literal, and 0 between uses
    candidates=Vector,
    failed=Vector,  # by colour
    members=Vector,
)
Vertex = cython.struct(cell=cython.uint, position=cython.uint, hits=cython.uint)
VertexPointer = cython.typedef(cython.pointer[Vertex])
Cell = cython.struct(
    start=cython.uint, end=cython.uint, parent=cython.uint, touched=cython.uint, queued=cython.uint
)
CellPointer = cython.typedef(cython.pointer[Cell])
GraphSpace = cython.struct(
    nodes=Vector,  # by variable: the node of its positive literal, or NO_VAR
    literals=Vector,  # by node
    clauses=Vector,  # by node, counted from the last literal's
    starts=Vector,  # by node, into `edges`
    edges=Vector,
    vertices=Vector,
    order=Vector,  # the vertices, cell by cell
    cells=Vector,
    queue=Vector,
    splitter=Vector,
    touched=Vector,
    choices=Vector,
)
GroupSpace = cython.struct(
    generators=Vector,
    images=Vector,  # by literal: the permutation in hand
    moved=Vector,  # the literals that it may move
    products=Vector,
    reached_by=Vector,  # by literal of the orbit: a generator, plus 1
    reached_from=Vector,
)
