"""Chronosat as a solver of CPMpy. Importing this changes nothing in CPMpy."""

try:
    from .registration import register, unregister
    from .solver import CPM_chronosat
except ModuleNotFoundError as error:
    if (error.name or "").partition(".")[0] not in ("cpmpy", "numpy"):
        raise
    advice = "this needs CPMpy 1.0 or later: pip install 'chronosat[cpmpy]'"
    raise ModuleNotFoundError(advice, name=error.name) from error

__all__ = ["CPM_chronosat", "register", "unregister"]
