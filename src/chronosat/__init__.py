"""Chronosat: a SAT solver with lazy reimplication."""

from .errors import (
    EnumerationStopped,
    FormatError,
    FormatWarning,
    InvariantError,
    PropagatorError,
    SolverStateError,
)
from .propagator import Propagator
from .result import Result
from .solver import Solver

__version__ = "0.1.0"

__all__ = [
    "EnumerationStopped",
    "FormatError",
    "FormatWarning",
    "InvariantError",
    "Propagator",
    "PropagatorError",
    "Result",
    "Solver",
    "SolverStateError",
]
