"""What an optimisation holds beside the `State`."""

import cython

if not cython.compiled:
    from ..base.types import Keys, Vector, Weight
    from ..constraints.types import Costs, Table
    from ..heuristics.types import LocalSearch
    from ..lookahead.types import Lookahead
    from ..relaxation.types import Program, Tree

# parts.py and regions.py
Parts = cython.struct(
    program=Program,
    xors=Vector,  # the long ones, as a theory stores them, but in literals of columns
    current=Vector,  # by column: its value in the solution that neighbourhoods lie around
    names=Vector,  # by column: its variable in the last part, or 0
    columns=Vector,  # of that part's variables
    is_free=Vector,  # by column: it is in the region
    impacts=Vector,  # by literal, or 0 until it is needed
    freed=cython.uint,
    frontier=Vector,  # the sums that it may grow along, some of them several times
    fallback=Vector,  # and those for when there are none
    is_spent=Vector,  # by sum: all its columns are in the region
)
PartsPointer = cython.typedef(cython.pointer[Parts])
# session.py. One optimisation or explanation.
Session = cython.struct(
    held=Vector,  # its hidden variables
    borrowed=Vector,  # the variables that are frozen only for it
    preferences=Vector,  # the user's preferred literals
    constraint=Vector,  # of the call that the core is about
    in_xors=Vector,  # the variables of the XORs that the table lacks
    autarky=Vector,  # dense literals that every call assumes first
    never_assumed=Vector,  # those of them that the user has never assumed
    constrained=cython.bint,
    costs=Costs,  # of all levels that are open
    level=Costs,  # of the first of them
    by_literal=Keys,  # scratch for the obvious bound
    given_size=cython.uint,  # the constraints from here on limit the levels that are closed
    best_cost=Weight,  # of the incumbent, or -1
    table=Table,
    local=LocalSearch,
    tree=Tree,
    lookahead=Lookahead,
)
SessionPointer = cython.typedef(cython.pointer[Session])
