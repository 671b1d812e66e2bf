"""What has become of a variable, and what may be done with it."""

import cython

if not cython.compiled:
    from .constants import ELIMINATED, FROZEN, HIDDEN
    from .literals import positive, variable_of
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
def is_hidden(s: State, lit: Lit) -> cython.bint:
    return s.roles[variable_of(lit)] & HIDDEN != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_steered(s: State, var: Var) -> cython.bint:
    return var < s.steered.size and s.steered.data[var] != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_counted(s: State, var: Var) -> cython.bint:
    return var < s.counted.size and s.counted.data[var] != 0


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
