"""Users' variable numbers and the dense internal ones.

The map is paged, so that one huge variable number costs a page and not an array of that length.
A name above HIGHEST_VARIABLE is *private*: constraints can mention its variable, which is hidden
from users like the engine's own.
"""

import cython
from cython import cast
from cython.cimports.chronosat.engine.base.machine import prefetch

if not cython.compiled:
    from .constants import NO_LIT
    from .literals import positive, sign_of, variable_of
    from .state import State
    from .types import Lit, Var

PAGE_BITS = cython.declare(cython.const[cython.uint], 10)
PAGE_SIZE = cython.declare(cython.const[cython.uint], 1024)
LOOK_AHEAD = cython.declare(cython.const[cython.size_t], 24)  # literals, for prefetching


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def magnitude(literal: cython.int) -> cython.uint:
    """Without a branch, which the signs of a formula would keep mispredicting."""
    return abs(literal)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def find_literal(s: State, literal: cython.int) -> Lit:
    """The internal form of a user's literal, or NO_LIT if the engine has not met its variable."""
    entry = find_entry(s, magnitude(literal))
    if entry == cython.NULL or entry[0] == 0:
        return NO_LIT
    return positive(entry[0] - 1) | (literal < 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def prefetch_variable(s: State, soon: cython.int, later: cython.int) -> cython.void:
    """A large batch may name its variables in any order, and each costs cache misses in a row."""
    prefetch(find_entry(s, magnitude(later)))
    lit = find_literal(s, soon)
    if lit != NO_LIT:
        prefetch(s.values + lit)
        prefetch(s.marks + variable_of(lit))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def find_entry(s: State, name: cython.uint) -> cython.pointer[Var]:
    """Where the name's variable stands, plus one. NULL if its page does not exist."""
    page = name >> PAGE_BITS
    if page >= s.names.page_count or s.names.pages[page] == cython.NULL:
        return cast(cython.pointer[Var], cython.NULL)
    return s.names.pages[page] + name % PAGE_SIZE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_named(s: State, var: Var) -> cython.bint:
    """It is a user's variable or a private one."""
    return find_literal(s, s.names.of_variable[var]) == positive(var)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def export_literal(s: State, lit: Lit) -> cython.int:
    return sign_of(lit) * s.names.of_variable[variable_of(lit)]
