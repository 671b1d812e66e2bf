"""Chronosat: a SAT solver with lazy reimplication."""

from .errors import FormatError, FormatWarning, InvariantError, SolverStateError
from .result import Result
from .solver import Solver

__version__ = "0.1.0"

__all__ = ["FormatError", "FormatWarning", "InvariantError", "Result", "Solver", "SolverStateError"]
