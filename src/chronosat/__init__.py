"""Chronosat: a SAT solver with lazy reimplication."""

from .errors import (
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
    "CoreSearchStopped",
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
