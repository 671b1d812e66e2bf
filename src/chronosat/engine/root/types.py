"""What the techniques share at level 0."""

import cython

if not cython.compiled:
    from ..base.types import ClauseRef, Count, Lit, Vector

# clean.py
Cleaning = cython.struct(
    ticks=Count,  # when it may run again
    units=Count,  # how many there were the last time
    clauses=Count,  # how many it left
)
# rewatch.py. The first of `State.clauses` that each pass of watching has yet to do.
Unwatched = cython.struct(
    pending=cython.bint, untidy=cython.uint, binary=cython.uint, longer=cython.uint
)
# index.py. Open addressing; a slot holds a clause's hash and its reference, or 0.
ClauseIndex = cython.struct(slots=Vector)
# A gate of congruence closure. Its inputs follow it.
Gate = cython.struct(kind=cython.uchar, state=cython.uchar, output=Lit, size=cython.uint)
GatePointer = cython.typedef(cython.pointer[Gate])
Half = cython.struct(condition=Lit, output=Lit, value=Lit)
ClosureSpace = cython.struct(
    gates=Vector,
    counts=Vector,  # by literal, in pairs: its binary clauses, and its longer ones
    halves=Vector,  # of if-then-else gates
    parents=Vector,  # by literal
    links=Vector,  # by literal: the clause by which it implies its parent
    readers=Vector,  # by variable: the list of gates that have it as an input
    weights=Vector,  # by variable: the length of that list
    buckets=Vector,
    nodes=Vector,
    agenda=Vector,
    form=Vector,
    other_form=Vector,
)
# environment.py
EnvironmentSpace = cython.struct(
    inside=Vector,  # by variable: its number in the sub-solver, or 0
    variables=Vector,  # and back
    lemmas=Vector,  # those that are in the proof
    identifiers=Vector,  # and their LRAT identifiers, in two words each
)
# Under `condition`, one clause `sets` and one `clears` a gate's output as `value` says.
Branch = cython.struct(condition=Lit, value=Lit, sets=ClauseRef, clears=ClauseRef)
ParitySpace = cython.struct(
    xors=Vector,  # each is its size, its parity plus twice its depth, and its variables
    depths=Vector,  # by literal: for the selector of an open scope, its number from 1 on
    parents=Vector,  # by variable: towards the root of its component
    counts=Vector,  # by variable: its XORs
    members=Vector,
)
Patterns = cython.struct(seen=cython.uchar[256])
