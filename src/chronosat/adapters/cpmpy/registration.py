"""Makes "chronosat" a solver's name in CPMpy, which has no hook for that, by wrapping its list."""

from typing import Any

from cpmpy.solvers.utils import SolverLookup

from .solver import NAME, CPM_chronosat

_originals: list[Any] = []


def register() -> None:
    """Let `model.solve(solver="chronosat")` work. CPMpy's default solver stays what it is."""
    if not _originals:
        _originals.append(vars(SolverLookup)["base_solvers"])
        others = SolverLookup.base_solvers
        SolverLookup.base_solvers = staticmethod(lambda: [*others(), (NAME, CPM_chronosat)])


def unregister() -> None:
    """Put CPMpy back as it was. Solvers that exist go on working."""
    if _originals:
        SolverLookup.base_solvers = _originals.pop()
