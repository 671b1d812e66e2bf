"""The lines in which the Model Counting Competition asks for a count."""

from __future__ import annotations

from math import log10
from typing import TYPE_CHECKING

from ..numerals import written

if TYPE_CHECKING:
    from fractions import Fraction

DOUBLE_DIGITS = 15


def count_lines(count: int) -> list[str]:
    estimate = f"{log10(count):.{DOUBLE_DIGITS}g}" if count else "-inf"
    return [f"c s log10-estimate {estimate}", f"c s exact arb int {written(count)}"]


def weighted_count_lines(count: Fraction, digits: int = DOUBLE_DIGITS) -> list[str]:
    """Rounded to so many significant digits, with an exponent of any size."""
    from decimal import MAX_EMAX, MIN_EMIN, Context

    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.normalize(context.divide(count.numerator, count.denominator))
    context.prec = DOUBLE_DIGITS
    estimate = f"{float(context.log10(rounded.copy_abs())):.{DOUBLE_DIGITS}g}"
    mantissa, _, exponent = f"{rounded:e}".partition("e")
    return [
        f"c s {'neg' * (count < 0)}log10-estimate {estimate}",
        f"c s exact double prec-sci {mantissa}e{int(exponent):+03d}",
    ]
