"""The path: a list of literals that describes the models still to list.

A search looks for a model that extends the path, which then grows by the decisions that fixed the
projected variables. After a model, or when there is none, the last literal that has not been
flipped yet is flipped, and all behind it is dropped.
"""

import cython
from cython import address
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..base.literals import negate
    from ..base.memory import push, push_key, reserve
    from ..base.state import State
    from ..base.types import Done, Lit, Var
    from .types import CursorPointer

# On a literal of the path: its other branch is done.
FLIPPED = cython.declare(cython.const[cython.uint], 0x80000000)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def flip_path(cursor: CursorPointer) -> cython.void:
    path = address(cursor.path)
    while path.size > 0 and path.data[path.size - 1] & FLIPPED:
        path.size -= 1
    if path.size == 0:
        cursor.exhausted = True
    else:
        path.data[path.size - 1] = negate(path.data[path.size - 1]) | FLIPPED


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def explored_share(cursor: CursorPointer, first: cython.uint) -> cython.double:
    """Of the search, if the two branches of each literal from `first` on are alike in size."""
    share: cython.double = 0
    for index in range(cursor.path.size, first, -1):
        share = (share + (cursor.path.data[index - 1] & FLIPPED != 0)) / 2
    return share


@cython.cfunc
@cython.nogil
def pass_model(s: State, cursor: CursorPointer) -> Done:
    """The path implies a model, but for its open variables. Move on to what is still to list."""
    s.stats.freed_variables += cursor.open_literals.size
    if cursor.spells_out:
        cursor.open_start, cursor.open_revision = cursor.path.size, s.revision
        for lit in cursor.open_literals.data[: cursor.open_literals.size]:
            push(address(cursor.path), lit)
        cursor.open_end = cursor.path.size
    flip_path(cursor)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_open_branch(s: State, cursor: CursorPointer) -> cython.bint:
    """Whether the literal that was flipped last is open, so that the next model needs no search."""
    within: cython.bint = cursor.open_start < cursor.path.size <= cursor.open_end
    if not within or cursor.open_revision != s.revision:
        cursor.open_end = 0
    return cursor.open_end != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def take_open_branch(cursor: CursorPointer) -> Lit:
    """Return the one literal that changes. The open ones behind it stay, as in a Gray code."""
    path = address(cursor.path)
    changed = path.data[path.size - 1] & ~FLIPPED
    for index in range(path.size, cursor.open_end):
        path.data[index] &= ~FLIPPED
    path.size = cursor.open_end
    flip_path(cursor)
    cursor.masks.depth = min(cursor.masks.depth, path.size - 1)
    return changed


@cython.cfunc
@cython.nogil
def project_on(cursor: CursorPointer, var: Var) -> Done:
    while cursor.places.size <= var:
        push(address(cursor.places), 0)
    while cursor.shown.size <= var // 64:
        push_key(address(cursor.shown), 0)
    if not cursor.places.data[var]:
        push(address(cursor.projection), var)
        cursor.places.data[var] = cursor.projection.size
        reserve(address(cursor.changes), cursor.projection.size)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def release_cursor(cursor: CursorPointer) -> cython.void:
    free(cursor.path.data)
    free(cursor.projection.data)
    free(cursor.places.data)
    free(cursor.shown.data)
    free(cursor.changes.data)
    free(cursor.open_literals.data)
    free(cursor.needed.data)
    free(cursor.masks.effects.data)
    free(cursor.masks.parts.data)
    free(cursor.masks.starts.data)
    free(cursor.masks.rows.data)
