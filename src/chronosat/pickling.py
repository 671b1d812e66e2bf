"""The stored form of a solver: plain data, with a version, that does not depend on the engine.

Format 1 is a dictionary of
  format     1
  options    those that the user named, except `proof`
  variables  the highest variable
  clauses    zero-terminated clauses, as little-endian 32-bit integers
  phases     the preferred literals
"""

import sys
from array import array
from collections.abc import Mapping
from typing import Any, NamedTuple

FORMAT = 1


class Stored(NamedTuple):
    options: dict[str, Any]
    variables: int
    clauses: "array[int]"
    phases: list[int]


def encode(stored: Stored) -> dict[str, Any]:
    clauses = _little_endian(stored.clauses).tobytes()
    return {**stored._asdict(), "format": FORMAT, "clauses": clauses}


def decode(data: Mapping[str, Any]) -> Stored:
    if data.get("format") != FORMAT:
        raise ValueError(
            f"this solver was stored in format {data.get('format')!r}, "
            f"and this Chronosat reads format {FORMAT}; a later release may read it"
        )
    clauses = _little_endian(array("i", data["clauses"]))
    return Stored(data["options"], data["variables"], clauses, data["phases"])


def _little_endian(numbers: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        numbers = numbers[:]
        numbers.byteswap()
    return numbers
