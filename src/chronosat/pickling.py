"""The stored form of a solver: plain data, with a version, that does not depend on the engine.

Format 4 is a dictionary of
  format       4
  options      those that the user named, except `proof`
  variables    the highest variable
  clauses      zero-terminated clauses, as little-endian 32-bit integers
  phases       the preferred literals
  layers       pairs of clauses, as above, and constraints: first those outside the scopes, whose
               clauses stand above, and then those of each open scope
  priorities   numbers by variable
  objective    None, or a pair of the soft clauses and their weights
  soft_scopes  for each open scope, how many soft clauses came before it; None if no objective did

A constraint is "xor" or "linear", followed by the fields of that class.
Constraints and soft clauses may have private variables, which are numbered from 2**28, and the
objective's weights may be fractions. Format 3 has no `soft_scopes`, format 2 neither private
variables nor fractions, and format 1 has only the first five entries.
"""

import sys
from array import array
from collections.abc import Mapping
from typing import Any, NamedTuple

from .constraints import Constraint, Linear, Objective, Xor

FORMAT = 4


class Stored(NamedTuple):
    options: dict[str, Any]
    variables: int
    clauses: "array[int]"
    phases: list[int]
    layers: list[tuple[bytes, list[Constraint]]]
    priorities: dict[int, float]
    objective: Objective | None
    soft_scopes: list[int | None]


def encode(stored: Stored) -> dict[str, Any]:
    return stored._asdict() | {
        "format": FORMAT,
        "clauses": little_endian(stored.clauses.tobytes()),
        "layers": [
            (little_endian(clauses), [*map(_encode_constraint, constraints)])
            for clauses, constraints in stored.layers
        ],
        "objective": None if stored.objective is None else tuple(stored.objective),
    }


def decode(data: Mapping[str, Any]) -> Stored:
    if data.get("format") not in range(1, FORMAT + 1):
        raise ValueError(
            f"this solver was stored in format {data.get('format')!r}, "
            f"and this Chronosat reads formats 1 to {FORMAT}; a later release may read it"
        )
    objective = Objective(*data["objective"]) if data.get("objective") else None
    scopes = [objective and len(objective.clauses) for _ in data.get("layers", ())[1:]]
    return Stored(
        data["options"],
        data["variables"],
        array("i", little_endian(data["clauses"])),
        data["phases"],
        [
            (little_endian(clauses), [*map(_decode_constraint, constraints)])
            for clauses, constraints in data.get("layers", ())
        ],
        data.get("priorities", {}),
        objective,
        data.get("soft_scopes", scopes),
    )


def _encode_constraint(constraint: Constraint) -> tuple[Any, ...]:
    kind = "xor" if isinstance(constraint, Xor) else "linear"
    return kind, list(constraint.literals), *constraint[1:]


def _decode_constraint(fields: tuple[Any, ...]) -> Constraint:
    return Xor(*fields[1:]) if fields[0] == "xor" else Linear(*fields[1:])


def little_endian(numbers: bytes) -> bytes:
    """From this machine's order, or back to it."""
    if sys.byteorder == "little":
        return numbers
    swapped = array("i", numbers)
    swapped.byteswap()
    return swapped.tobytes()
