"""Exact numbers of any size, to and from text. Python's `int` and `str` stop at 4,300 digits."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import lcm
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction
    from typing import TypeAlias

    Number: TypeAlias = int | Fraction

_SAFE_DIGITS = 600  # the interpreter's limit cannot be set below 640
_SAFE_SIZE = 10**_SAFE_DIGITS


def parse_integer(text: bytes) -> int | None:
    digits = text[1:] if text[:1] in b"+-" else text
    if not digits.isdigit():
        return None
    return -_from_digits(digits) if text.startswith(b"-") else _from_digits(digits)


def parse_number(text: bytes) -> Number | None:
    """Also `0.25`, `1e-07` and `1/3`, as Python prints numbers. An exponent may reach 999."""
    if (whole := parse_integer(text)) is not None:
        return whole
    if match := re.fullmatch(rb"([-+]?)(\d+)/(0*[1-9]\d*)", text):
        numerator, denominator = _from_digits(match[2]), _from_digits(match[3])
    elif match := re.fullmatch(rb"([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,3}))?", text):
        places = match[3] or b""
        exponent = int(match[4] or 0) - len(places)
        numerator = _from_digits(match[2] + places) * 10 ** max(exponent, 0)
        denominator = 10 ** max(-exponent, 0)
    else:
        return None
    from fractions import Fraction

    number = Fraction(-numerator if match[1] == b"-" else numerator, denominator)
    return number.numerator if number.denominator == 1 else number


def _from_digits(digits: bytes) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    half = len(digits) // 2
    return _from_digits(digits[:-half]) * int(10**half) + _from_digits(digits[-half:])


def written(number: Number) -> str:
    """With a decimal point if that can be exact, and else as a fraction."""
    if number.denominator == 1:
        return _written_integer(number.numerator)
    places = number.denominator.bit_length()
    scale, rest = divmod(10**places, number.denominator)
    if rest:
        return f"{_written_integer(number.numerator)}/{_written_integer(number.denominator)}"
    digits = _written_integer(abs(number.numerator) * scale).zfill(places + 1)
    return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def _written_integer(number: int) -> str:
    if abs(number) < _SAFE_SIZE:
        return str(number)
    from decimal import Decimal

    return str(Decimal(number))


def represented(value: object) -> str:
    """As `repr`, also for a huge integer or fraction."""
    if type(value) is int:
        return _written_integer(value)
    if type(value).__name__ == "Fraction":
        parts = value.as_integer_ratio()  # type: ignore[attr-defined]
        return f"Fraction({', '.join(map(_written_integer, parts))})"
    return repr(value)


def scaled(numbers: Sequence[Number]) -> tuple[list[int], int]:
    """Whole numbers in the same proportion, and the least factor that makes them so."""
    scale = lcm(*{number.denominator for number in numbers})
    return [number.numerator * (scale // number.denominator) for number in numbers], scale
