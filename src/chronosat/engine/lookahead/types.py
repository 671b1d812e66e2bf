"""What the search with lookahead holds."""

import cython

if not cython.compiled:
    from ..base.types import Count, Lit, Vector, Weight

# residue.py
Demand = cython.struct(
    weight=Weight,  # what it costs if it is false, or HARD
    left=Weight,  # the part that the node's estimate has not used
    start=cython.uint,  # of its literals
    size=cython.uint,
)
DemandPointer = cython.typedef(cython.pointer[Demand])
Residue = cython.struct(
    cost=Weight,  # of all assignments below it, beside that of its clauses
    first=cython.uint,  # its clauses and literals reach from here to the next residue's
    first_literal=cython.uint,
    assigned=cython.uint,  # the trail's size before it
    branch=Lit,  # the one still to be taken, or NO_LIT
)
ResiduePointer = cython.typedef(cython.pointer[Residue])
# All by literal but the first five.
LookaheadVectors = cython.struct(
    literals=Vector,
    trail=Vector,  # the node's literals, and above them those that the estimate supposes
    active=Vector,  # the columns of the node's clauses
    occurrences=Vector,  # clauses
    core=Vector,  # the same
    is_true=Vector,
    starts=Vector,  # into the occurrences
    ends=Vector,
    units=Vector,  # its clause of one literal, or NO_DEMAND
    reasons=Vector,  # the clause that implied it
    marks=Vector,
    variables=Vector,  # by column
    solution=Vector,  # in the engine's literals
)
Lookahead = cython.struct(
    stage=cython.uint,  # as a tree's
    revision=Count,
    keeps_all=cython.bint,  # as a tree's
    dominated=cython.bint,
    has_hard_pairs=cython.bint,
    cutoff=Weight,
    typical=Weight,  # what a hard clause counts for in the choice of a branch
    estimate=Weight,  # what the node's clauses cost at least
    explored=cython.double,  # the share of all assignments that is done with
    demands=cython.pointer[Demand],
    demand_count=cython.uint,
    demand_capacity=cython.uint,
    residues=cython.pointer[Residue],  # by depth
    depth=cython.uint,
    v=LookaheadVectors,
)
LookaheadPointer = cython.typedef(cython.pointer[Lookahead])
