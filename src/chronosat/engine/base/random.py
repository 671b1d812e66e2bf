"""The seeded generator behind every random choice."""

import cython
from cython import cast

if not cython.compiled:
    from .state import State
    from .types import Count

MULTIPLIER = cython.declare(cython.const[Count], 6364136223846793005)
INCREMENT = cython.declare(cython.const[Count], 1442695040888963407)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def random_word(s: State) -> cython.uint:
    s.random = s.random * MULTIPLIER + INCREMENT
    return s.random >> 32


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def random_below(s: State, bound: cython.uint) -> cython.uint:
    return cast(Count, random_word(s)) * bound >> 32


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def random_fraction(s: State) -> cython.double:
    return random_word(s) / 4294967296.0
