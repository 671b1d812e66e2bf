"""The engine's state as plain tables of 32-bit integers."""

from array import array
from collections.abc import Mapping
from typing import Any, NamedTuple

# In place of a reason: implied by a user propagator, and not yet explained.
UNEXPLAINED = -2


class Snapshot(NamedTuple):
    """Variables are numbered densely from 1, and so are clauses. Literals are signed."""

    # The user's number for each variable.
    names: "array[int]"
    # The decision of each level from 1 on.
    decisions: "array[int]"
    # Rows of five: literal, level, reason, lazy level, lazy reason. A decision has reason 0, and so
    # has a literal of level 0, which is a unit clause. The lazy level is -1 without a lazy reason;
    # a lazy reason at level 0 is a unit clause too, numbered 0. A dangling reference is -1.
    trail: "array[int]"
    # How many literals of the trail are propagated.
    head: int
    # Each clause's literals, the two watches first, and a 0.
    clauses: "array[int]"
    # Rows of three: the literal in whose list the watch stands, its clause and its blocker.
    watches: "array[int]"

    @classmethod
    def from_engine(cls, tables: Mapping[str, Any]) -> "Snapshot":
        arrays = {name: array("i", tables[name]) for name in cls._fields if name != "head"}
        return cls(head=tables["head"], **arrays)


class Finding(NamedTuple):
    """What is wrong, in the snapshot's own numbers. Clause 0 is none."""

    cause: str
    clause: int = 0
    literals: tuple[int, ...] = ()
