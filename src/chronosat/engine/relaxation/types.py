"""What branch and cut holds."""

import cython

if not cython.compiled:
    from ..base.types import Count, Keys, Lit, Vector, Weight
    from ..constraints.types import Table

Numbers = cython.typedef(cython.pointer[cython.double])
# program.py. What a sum of the table is to propagation, and as a row of the simplex.
Inequality = cython.struct(
    slack=Weight,  # the terms that are not false, less the degree
    heaviest=Weight,
    slot=cython.uint,  # its place in the simplex, or WAITING, LEFT_OUT or DROPPED
    queued=cython.uchar,
    is_cut=cython.uchar,  # it follows from the others
    is_equation=cython.uchar,  # with its partner
    partner=cython.uint,  # the sum that gives its upper bound; its own number if there is none
    lower=cython.double,  # the bounds on its coefficients times its variables
    upper=cython.double,
    magnitude=cython.double,  # of all those numbers
)
InequalityPointer = cython.typedef(cython.pointer[Inequality])
Program = cython.struct(
    table=Table,  # in literals of *columns*: the free variables, numbered afresh
    variables=Vector,  # by column; NO_VAR if it stands for a soft clause
    columns=Vector,  # by variable
    premises=Vector,  # the decisions under which it was copied
    fixed=Vector,  # the engine's literals of the columns that were removed
    lost_soft_column=cython.bint,  # one that was removed had no variable
    charged=Vector,  # by soft clause, until columns are removed: the literal that pays for it
    rows=cython.pointer[Inequality],
    coefficients=Numbers,  # by term, for its variable, and at most 1 in magnitude
    costs=Keys,  # by literal
    constant=Weight,  # the cost of the variables that are not free
    cutoff=Weight,  # what a solution may cost at most
    step=Weight,  # all costs are multiples of it
    trail=Vector,
    head=cython.uint,
    agenda=Vector,  # the rows that may imply something
)
ProgramPointer = cython.typedef(cython.pointer[Program])
# etas.py
SparseEntry = cython.struct(value=cython.double, index=cython.uint)
Entries = cython.struct(data=cython.pointer[SparseEntry], size=cython.uint, capacity=cython.uint)
EntriesPointer = cython.typedef(cython.pointer[Entries])
# A head has the inverse of the pivot, and its place. An eta ends where the next one starts.
Etas = cython.struct(heads=Entries, starts=Vector, entries=Entries)
EtasPointer = cython.typedef(cython.pointer[Etas])
# factors.py. One serves a column, a row and a size of column in the part still to be eliminated.
Line = cython.struct(
    entries=Entries,  # of the column
    column=cython.uint,  # its number in the simplex
    pivot=cython.uint,  # the row that it was eliminated with
    before=cython.uint,  # its neighbours among the columns of its size
    after=cython.uint,
    pattern=Vector,  # the row's columns, eliminated ones too
    count=cython.uint,  # the others
    multiplier=cython.double,  # of the row, in the present step
    visited=cython.uint,
    first=cython.uint,  # of the columns of this size
)
LinePointer = cython.typedef(cython.pointer[Line])
Factors = cython.struct(
    lower=Etas,
    upper_rows=Etas,
    upper_columns=Etas,
    updates=Etas,  # one for each pivot since
    lines=cython.pointer[Line],
    line_count=cython.uint,
    singletons=Vector,  # rows that had a count of 1
    order=Vector,  # the eliminated columns
    stale=cython.bint,  # the rows have changed since
    edition=Count,
    ticks=Count,  # that they have cost
    update_ticks=Count,  # that the updates have added to the solves since
)
FactorsPointer = cython.typedef(cython.pointer[Factors])
# basis.py. The program's columns, and then one for each row in use.
Column = cython.struct(
    value=cython.double,
    lower=cython.double,
    upper=cython.double,
    cost=cython.double,
    norm=cython.double,  # if it is basic: the squared length of its row of the inverse
    position=cython.uint,  # in the basis, or NOT_BASIC
)
ColumnPointer = cython.typedef(cython.pointer[Column])
Slot = cython.struct(
    basic=cython.uint,  # the column at this position of the basis
    row=cython.uint,  # the sum that has this slot
    idle=cython.uint,  # the nodes since that last was tight
)
# ratios.py. At the step `ratio` the column's reduced cost changes sign.
Breakpoint = cython.struct(ratio=cython.double, slope=cython.double, column=cython.uint)
Basis = cython.struct(
    columns=cython.pointer[Column], reduced=Numbers, slots=cython.pointer[Slot], height=cython.uint
)
# pricing.py. The rows that have a slot, on the columns that were free when it was made.
View = cython.struct(
    starts=Vector,  # by slot
    indices=Vector,  # by term, like the next
    values=Keys,  # which hold doubles
    columns=Vector,
    shows=Vector,  # by column
)
Simplex = cython.struct(
    columns=cython.pointer[Column],
    width=cython.uint,  # the program's columns
    slots=cython.pointer[Slot],
    height=cython.uint,
    capacity=cython.uint,
    factors=Factors,
    duals=Numbers,  # by slot, like the next three
    solved=Numbers,
    products=Numbers,
    shifts=Numbers,  # 0 between solves
    entries=Numbers,  # by column: a combination of rows; 0 between pivots
    reduced=Numbers,  # by column: its reduced cost, if it is in the view or a row's own
    inwards=Numbers,  # by column: the direction in which it can enter the basis, or 0
    view=View,
    touched=Vector,  # the columns that have an entry
    breakpoints=cython.pointer[Breakpoint],
    passed=cython.uint,  # so many of them go to their other bound
    objective=cython.double,
    tolerance=cython.double,  # of reduced costs
    perturbation=cython.double,  # of all costs together
    saved=Basis,
    saved_edition=Count,
    saved_updates=cython.uint,
)
SimplexPointer = cython.typedef(cython.pointer[Simplex])
# cuts.py. The weights times the columns make the degree or more.
Cut = cython.struct(weights=Keys, listed=Vector, columns=Vector, degree=Weight)
CutPointer = cython.typedef(cython.pointer[Cut])
Separation = cython.struct(
    cut=Cut,  # the one in hand
    pool=Table,  # this round's
    efficacies=Entries,  # by cut of the pool
    literals=Vector,  # scratch for the separators, like the next three
    members=Vector,
    places=Vector,
    bits=Keys,
    rounds=cython.uint,
    stalls=cython.uint,  # the latest rounds that gained little
    first_bound=cython.double,
    last_bound=cython.double,
    finished=cython.bint,
)
# branching.py
Node = cython.struct(
    parent=cython.uint,
    lit=Lit,
    bound=cython.double,  # it must not change once the node was in the heap
    distance=cython.float,  # of `lit` from true, in the parent's solution
    waits=cython.uchar,  # its place in the heap counts
    depth=cython.uchar,  # up to 63
)
Record = cython.struct(
    gains=cython.double[2],  # by sign: what branching added to the bound, for a unit of distance
    counts=cython.uint[2],
    value=cython.double,  # in the node's solution
    reduced=cython.double,  # in the last proved bound
    root_value=cython.double,
    root_reduced=cython.double,
)
RecordPointer = cython.typedef(cython.pointer[Record])
Tree = cython.struct(
    stage=cython.uint,
    revision=Count,  # of the formula that it was planted on
    ticks=Count,  # that it has cost
    trial_ticks=Count,  # the parts of that for trying branches, and for diving
    dive_ticks=Count,
    dives=cython.uint,
    lucky_dives=cython.uint,
    has_objective=cython.bint,
    on_trial=cython.bint,  # the search is trying its solution
    keeps_all=cython.bint,  # presolve must keep every solution, as the search may reject some
    dominated=cython.bint,  # it has removed one, for another that is as good
    has_root=cython.bint,  # the records hold the root's solution
    program=Program,
    simplex=Simplex,
    separation=Separation,
    records=cython.pointer[Record],  # by column
    average=Record,  # of all columns
    nodes=cython.pointer[Node],
    node_count=cython.uint,
    node_capacity=cython.uint,
    open_nodes=Vector,  # a heap, by bound
    current=cython.uint,
    node_bound=cython.double,  # of the current node
    node_pivots=Count,
    explored=cython.double,  # the share of all assignments that is done with
    least=Weight,  # the bound from before it was last planted afresh
    cost_of_zeros=cython.double,  # what it costs if all columns are 0
    root_size=cython.uint,  # of the trail
    root_bound=cython.double,
    root_cutoff=Weight,  # that the root's variables were last fixed for
    solution=Vector,  # in the engine's literals
    stamps=Vector,  # that a solution's literals had as assumptions, while it is tried
    solution_cost=Weight,
)
TreePointer = cython.typedef(cython.pointer[Tree])
