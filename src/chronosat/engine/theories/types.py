"""The native constraints, and the engine's side of a user propagator."""

import cython

if not cython.compiled:
    from ..base.types import ClauseRef, Count, Keys, Lit, Vector, Weight

# Values of `Member.cause`.
BY_USER = cython.declare(cython.const[cython.uchar], 0)
BY_LINEAR = cython.declare(cython.const[cython.uchar], 1)
BY_ROW = cython.declare(cython.const[cython.uchar], 2)
# An XOR is stored as its size, its parity and its variables.
XOR_HEADER = cython.declare(cython.const[cython.uint], 2)
Term = cython.struct(
    weight=Weight,
    lit=Lit,
    counted=cython.uint,  # these slots hold a stack of the terms counted as false
)
# The false terms may weigh `spare` at most. A counting constraint has weights of 1.
Linear = cython.struct(
    slack=Weight,  # `spare`, less the counted terms
    heaviest=Weight,
    terms=cython.pointer[Term],  # by falling weight; null once the constraint is dropped
    size=cython.uint,
    counted=cython.uint,
    examined=cython.uint,  # this many leading terms need no further look
    queued=cython.uchar,
    disordered=cython.uchar,  # it may imply a literal below the current level
    guarded=cython.uchar,  # the first term satisfies it alone, and stands for its conditions
    learned=cython.uchar,  # by cutting planes, so that it may be dropped at any time
    scope=Lit,  # once that is true at level 0, the constraint is withdrawn. May be NO_LIT.
    spare=Weight,
    patience=cython.longlong,  # the conflicts that it may still take part in before it is encoded
)
LinearPointer = cython.typedef(cython.pointer[Linear])
# matrix.py. A row has a bit for each column, and then one for its parity.
Matrix = cython.struct(
    bits=Keys,
    rows=cython.uint,
    width=cython.uint,  # of a row, in words
    variables=Vector,  # by column
    pivots=Vector,  # by row: its basic column
)
MatrixPointer = cython.typedef(cython.pointer[Matrix])
# Connected XORs. The two bit sets are by column, and the parity's column counts as true.
System = cython.struct(
    matrix=Matrix,
    unassigned=Keys,
    true_columns=Keys,
    watches=Vector,  # by row: a column beside the basic one
    settled=Vector,  # by row: the trail's length when its last variable was assigned, or 0
    intact=cython.uint,  # the trail has not changed before this position since the last look
    queued=cython.bint,
    ticks=Count,
    consequences=Count,
)
SystemPointer = cython.typedef(cython.pointer[System])
# What the constraints know of a variable.
Member = cython.struct(
    terms=Vector[2],  # by sign: pairs of a linear constraint's number and a term's
    system=cython.uint,  # its number plus 1, or 0
    column=cython.uint,
    in_xor=cython.uchar,
    cause=cython.uchar,  # what implied its value, if the reason is UNEXPLAINED
    source=cython.uint,  # the number of that constraint or system
    place=cython.uint,  # and of the term or row
    scope=Lit,  # of the XOR that this hidden variable was made for
    slot=cython.uint,  # scratch: its place in the draft
)
MemberPointer = cython.typedef(cython.pointer[Member])
Constraints = cython.struct(
    members=cython.pointer[Member],
    member_count=cython.uint,
    member_capacity=cython.uint,
    linears=cython.pointer[Linear],
    linear_count=cython.uint,
    linear_capacity=cython.uint,
    terms=Count,  # of all of them
    systems=cython.pointer[System],
    system_count=cython.uint,
    xors=Vector,  # each is its size, its parity and its variables
    xors_in_systems=cython.uint,  # how much of that the systems were made from
    xors_may_wait=cython.bint,  # the others are all in scopes, and have clauses
    systems_ticks=Count,  # when they may be made again
    counted=Vector,  # the trail, as it was when last counted
    linear_agenda=Vector,
    system_agenda=Vector,
    conflict=ClauseRef,  # that the last examination has met, unless it was posted
    violated=cython.uint,  # the linear constraint behind that conflict plus 1, or 0
    encoding_wanted=cython.bint,
    encoding_ticks=Count,  # when encoding may run again
)
# propagator.py
UserPropagator = cython.struct(
    connected=cython.bint,
    propagates=cython.bint,
    explains=cython.bint,
    checks=cython.bint,
    decides=cython.bint,
    has_spoken=cython.bint,  # the engine may hold clauses that only a propagator knew
    calling=cython.bint,  # a callback is running
    owes_call=cython.bint,  # `propagate` is due even without a change
    reports=Vector,
    assigned=Vector,
    unassigned=Vector,
    implied=Vector,  # the last replies, in users' literals
    clauses=Vector,
    explanation=Vector,
)
