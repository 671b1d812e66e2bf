"""Constants that more than one module needs."""

import cython

if not cython.compiled:
    from .types import ClauseRef, Level, Lit, Var

NO_CLAUSE = cython.declare(cython.const[ClauseRef], 0)
# The reason of a literal that a native constraint or a user propagator implied.
UNEXPLAINED = cython.declare(cython.const[ClauseRef], 1)
NO_LEVEL = cython.declare(cython.const[Level], 0xFFFFFFFF)
NO_LIT = cython.declare(cython.const[Lit], 0xFFFFFFFE)
NO_VAR = cython.declare(cython.const[Var], 0xFFFFFFFF)

HIGHEST_VARIABLE = cython.declare(cython.const[cython.int], 268435455)

UNDECIDED = cython.declare(cython.const[cython.int], 0)
SATISFIABLE = cython.declare(cython.const[cython.int], 10)
UNSATISFIABLE = cython.declare(cython.const[cython.int], 20)

# Bits of `State.marks`. All are clear between two analyses.
SEEN = cython.declare(cython.const[cython.uchar], 1)
REMOVABLE = cython.declare(cython.const[cython.uchar], 2)
NEEDED = cython.declare(cython.const[cython.uchar], 4)
IN_BLOCK = cython.declare(cython.const[cython.uchar], 8)  # of the level that is being shrunk
BUMPED = cython.declare(cython.const[cython.uchar], 16)
# It was resolved or removed through its lazy reason.
VIA_LAZY = cython.declare(cython.const[cython.uchar], 32)


# Bits of `State.roles`.
CONNECTED = cython.declare(cython.const[cython.uchar], 1)
REPORTED = cython.declare(cython.const[cython.uchar], 2)  # the propagator takes it for assigned
FROZEN = cython.declare(cython.const[cython.uchar], 4)
ELIMINATED = cython.declare(cython.const[cython.uchar], 8)
# The technique was tried on it, and it has lost no occurrence since.
ELIMINATION_TRIED = cython.declare(cython.const[cython.uchar], 16)
FACTORING_TRIED = cython.declare(cython.const[cython.uchar], 32)
HIDDEN = cython.declare(cython.const[cython.uchar], 64)  # private, or the engine's own
SWEPT = cython.declare(cython.const[cython.uchar], 128)  # at the present size of environments
