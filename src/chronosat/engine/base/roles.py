"""What has become of a variable, and what may be done with it."""

import cython

if not cython.compiled:
    from .constants import ELIMINATED, FROZEN, HIDDEN, NO_LIT, XOR_HEADER
    from .literals import positive, variable_of
    from .members import is_member, member_of
    from .names import is_named
    from .state import State
    from .types import Count, Lit, Var


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_eliminated(s: State, var: Var) -> cython.bint:
    return s.roles[var] & ELIMINATED != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_open(s: State, var: Var) -> cython.bint:
    return s.values[positive(var)] == 0 and not is_eliminated(s, var)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_frozen(s: State, var: Var) -> cython.bint:
    """A variable that was ever assumed, or has come back once, is likely to be needed again."""
    stamps = s.assumptions.stamps + positive(var)
    return s.roles[var] & FROZEN != 0 or stamps[0] != 0 or stamps[1] != 0 or is_member(s, var)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_hidden(s: State, lit: Lit) -> cython.bint:
    return s.roles[variable_of(lit)] & HIDDEN != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def active_variables(s: State) -> Count:
    return s.variables - s.eliminated - s.stats.fixed_variables


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_held(s: State, var: Var) -> cython.bint:
    """An optimisation has made it, and has yet to release it."""
    return s.roles[var] & (HIDDEN | FROZEN) == HIDDEN | FROZEN and not is_named(s, var)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def scope_of_xor(s: State, xor: cython.pointer[cython.uint]) -> Lit:
    """An XOR in a scope ends in a hidden variable, which the scope keeps false."""
    last = positive(xor[XOR_HEADER + xor[0] - 1])
    return member_of(s, last).scope if is_hidden(s, last) else NO_LIT
