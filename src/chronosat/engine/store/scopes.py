"""Scopes: which clauses and constraints `pop` will withdraw."""

import cython
from cython import address, sizeof

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import positive
    from ..base.memory import pop, push, release_vectors
    from ..base.state import State
    from ..base.types import Done, Lit, VectorPointer
    from .names import add_hidden_variable, unname_privates
    from .types import Scopes


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def current_scope(s: State) -> Lit:
    """The innermost selector, or NO_LIT. Every call assumes the outer ones too."""
    selectors = address(s.scopes.selectors)
    return selectors.data[selectors.size - 1] if selectors.size > 0 else NO_LIT


@cython.cfunc
@cython.nogil
def open_scope(s: State) -> Done:
    push(address(s.scopes.starts), s.scopes.record.size)
    push(address(s.scopes.privates), s.names.highest_private)
    push(address(s.scopes.selectors), positive(add_hidden_variable(s)))


@cython.cfunc
@cython.nogil
def close_scope(s: State) -> Lit:
    """Return its selector, which the caller must make true."""
    start = pop(address(s.scopes.starts))
    s.recycling.waste += s.scopes.record.size - start
    s.scopes.record.size = start
    unname_privates(s, pop(address(s.scopes.privates)))
    return pop(address(s.scopes.selectors))


@cython.cfunc
@cython.nogil
def confine_clause(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """`s.clause` is the user's clause of these literals, and gets the innermost selector."""
    for literal in literals[:size]:
        push(address(s.scopes.record), literal)
    push(address(s.scopes.record), 0)
    push(address(s.clause), current_scope(s))


@cython.cfunc
@cython.nogil
def export_scope(s: State, depth: cython.uint, out: VectorPointer) -> Done:
    """Its own clauses, counted from the outermost. Those that wait belong to the innermost."""
    innermost: cython.bint = depth + 1 == s.scopes.starts.size
    end = s.scopes.record.size if innermost else s.scopes.starts.data[depth + 1]
    for literal in s.scopes.record.data[s.scopes.starts.data[depth] : end]:
        push(out, literal)
    for literal in s.backlog.data[: s.backlog.size if innermost else 0]:
        push(out, literal)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_scopes(s: State) -> cython.void:
    release_vectors(address(s.scopes), sizeof(Scopes))
