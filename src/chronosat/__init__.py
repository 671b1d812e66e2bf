"""Chronosat: a SAT solver with lazy reimplication."""

from .counting.dnnf import Dnnf
from .errors import (
    CompilationTooLarge,
    CoreSearchStopped,
    EnumerationStopped,
    FormatError,
    FormatWarning,
    InvariantError,
    PropagatorError,
    SolverStateError,
    UnsupportedError,
)
from .propagator import Propagator
from .result import Optimum, Result
from .solver import Solver

__version__ = "0.1.0"

__all__ = [
    "CompilationTooLarge",
    "CoreSearchStopped",
    "Dnnf",
    "EnumerationStopped",
    "FormatError",
    "FormatWarning",
    "InvariantError",
    "Optimum",
    "Propagator",
    "PropagatorError",
    "Result",
    "Solver",
    "SolverStateError",
    "UnsupportedError",
]
