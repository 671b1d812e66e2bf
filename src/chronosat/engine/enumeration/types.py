"""The progress of an enumeration. Its iterator owns it, not the `State`."""

import cython

if not cython.compiled:
    from ..base.types import Account, Count, Keys, Row, Vector

Masks = cython.struct(
    revision=Count,  # of the formula, plus 1
    usable=cython.bint,
    literal_words=cython.size_t,
    clause_words=cython.size_t,
    width=cython.size_t,  # of a row
    effects=Keys,  # a row for each literal
    parts=Keys,
    starts=Vector,  # by clause, into `parts`
    rows=Keys,
    depth=cython.uint,  # this many literals of the path have their row
    model=Row,
    work=cython.uint,  # words read that are not yet counted in ticks
)
MasksPointer = cython.typedef(cython.pointer[Masks])

Turn = cython.struct(
    bitwise=cython.bint,
    scale=Count,
    start=Count,
    end=Count,
    models=Count,
    last_rate=cython.double,  # models per tick in the turn before
)

# How far an enumeration has come.
Cursor = cython.struct(
    path=Vector,
    projection=Vector,
    places=Vector,  # by variable: its place in the projection from 1 on, or 0
    shown=Keys,  # a bit for each variable that was false in the last model handed out
    changes=Vector,
    exhausted=cython.bint,
    open_literals=Vector,  # the last model's literals whose variables could take any values
    spells_out=cython.bint,  # each of their combinations is handed out as a model
    # While that goes on, those variables stand at this part of the path, under this revision.
    open_start=cython.uint,
    open_end=cython.uint,
    open_revision=Count,
    scanned=cython.uint,  # so many of the projected variables are known to be assigned
    scan_conflicts=Count,  # as of this conflict
    insists=cython.bint,  # every model is shrunk, even while that does not pay
    shrinking=Account,
    needed=Vector,  # by variable, while a model is shrunk
    turn=Turn,
    masks=Masks,
)
CursorPointer = cython.typedef(cython.pointer[Cursor])
