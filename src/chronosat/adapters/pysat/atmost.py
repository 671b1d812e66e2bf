"""PySAT's at-most constraints, as the solver's native linear ones."""

import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from math import inf
from numbers import Rational
from operator import index
from typing import Any

from ...engine._native import checked_literals
from ...numerals import scaled
from ...solver import Solver
from .totalizers import Totalizers

Weights = Iterable[float] | Mapping[int, float] | None


def takes_constraints(propagator: object) -> bool:
    engines = sys.modules.get("pysat.engines")  # nobody has an engine without importing it
    return engines is not None and isinstance(propagator, engines.BooleanEngine)


def is_atmost(entry: object) -> bool:
    """Whether this entry of a formula starts with literals, and not with one literal."""
    first = entry[0] if isinstance(entry, list | tuple) and entry else None
    return isinstance(first, Iterable) and not isinstance(first, str | bytes)


def checked_entry(entry: Any) -> Any:
    if len(entry) not in (2, 3):
        raise TypeError(f"expected [literals, bound] or [literals, bound, weights], not {entry!r}")
    return entry


def add_constraint(
    solver: Solver, totalizers: Totalizers, lits: Iterable[int], bound: float, weights: Weights
) -> None:
    """If anything is refused, nothing is added. Fractions are scaled to whole numbers."""
    literals = list(lits)
    exact = [_exact("a weight", weight) for weight in _listed(literals, weights)]
    if min(exact, default=0) < 0:
        raise ValueError(f"a weight must be 0 or more, not {min(exact)}")
    whole, scale = scaled(exact)
    if bound in (inf, -inf):
        most = sum(whole) + len(literals) if bound > 0 else -1
    else:
        most = _exact("the bound", bound) * scale // 1
    if exact:
        solver.add_linear(zip(literals, whole, strict=True), at_most=most)
    elif solver._proof_file is not None or not totalizers.take(checked_literals(literals), most):
        solver.add_at_most(literals, most)


def _listed(literals: list[int], weights: Weights) -> list[float]:
    if isinstance(weights, Mapping) and weights:
        try:
            return [weights[literal] for literal in literals]
        except KeyError as missing:
            raise ValueError(f"the literal {missing} has no weight") from None
    listed = [] if weights is None else list(weights)
    if listed and len(listed) != len(literals):
        raise ValueError(f"there are {len(listed)} weights for {len(literals)} literals")
    return listed


def _exact(name: str, number: Any) -> int | Fraction:
    """A float counts as the digits that it prints with, so 0.1 is a tenth."""
    if hasattr(number, "__index__"):
        return index(number)
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not hasattr(number, "__float__"):
        raise TypeError(f"{name} must be a number, not {number!r}")
    if not isinstance(number, Decimal):
        # NumPy's narrower floats print fewer digits than they would as one of Python's.
        is_narrow = hasattr(number, "as_integer_ratio") and hasattr(number, "dtype")
        digits = Decimal(str(number) if is_narrow else repr(float(number)))
        is_whole = digits.is_finite() and number % 1 == 0
        number = Decimal(int(number)) if is_whole else digits
    if not number.is_finite():
        raise ValueError(f"{name} must be finite, not {number}")
    return Fraction(number)
