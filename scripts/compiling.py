"""How Python becomes C, and C machine code: for setup.py and for the IPASIR library."""

import os
import sys
from typing import Any

from Cython.Compiler import PyrexTypes

DIRECTIVES: dict[str, Any] = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
}

GNU_FLAGS = [
    "-O3",
    "-fno-wrapv",  # Python's own flags have -fwrapv, which keeps loop counters from being widened
    "-fno-tree-slp-vectorize",  # a watch in a vector register reaches its blocker's branch late
    "-fno-strict-aliasing",  # the engine's arrays of words hold records of other types
    # A run must repeat on every platform, so each operation is rounded as it is written.
    "-fno-fast-math",
    "-ffp-contract=off",
    "-Wno-sign-compare",
    "-Wno-unused-const-variable",  # every choice of an option gets a constant
]
MSVC_FLAGS = ["/O2", "/fp:precise"]  # which fuses no multiply-add since Visual Studio 2022


def flags() -> tuple[list[str], list[str]]:
    """For compiling, and for linking."""
    if sys.platform == "win32":
        return [*MSVC_FLAGS], []
    if sanitizers := os.environ.get("CHRONOSAT_SANITIZE"):  # set by the Makefile
        checks = [f"-fsanitize={sanitizers}", "-fno-sanitize-recover=all"]
        return [*GNU_FLAGS, "-O1", "-g1", "-fno-omit-frame-pointer", *checks], checks
    return [*GNU_FLAGS], []


def widen_inferred_integers() -> None:
    """Make Cython write `long long` wherever it would write `long`, which Windows gives 32 bits.

    That is its type for a number such as 1, and so for most of what it infers. Annotations could
    not reach the temporaries of `range` and `min`. scripts/check_generated_c.py sees that it works.
    """
    names: Any = ["PY_LONG_LONG" if n == "long" else n for n in PyrexTypes.rank_to_type_name]
    PyrexTypes.rank_to_type_name = names
