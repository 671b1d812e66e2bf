"""`Dnnf`, the compiled form of a set of models.

It is made from *records* of 32-bit words, which follow each other and are numbered from 1:

  alternative, number of factors, number of children, the factors, the children

The factors 3i, 3i + 1 and 3i + 2 say that `variables[i]` is true, false and free. Children and the
alternative are earlier records. A record stands for the conjunction of its factors and children,
which share no variable, or else for its alternative, unless that is 0. An alternative has the same
variables, starts with the opposite literal, and has no alternative and no other use. The last
record is the root, and has all variables. Without records there is no model.

Format 1 of a pickle is a dictionary of
  format     1
  variables  a list
  records    as little-endian words
  checksum   the CRC-32 of the variables, as such words, followed by the records
"""

import os
from array import array
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..arguments import checked_count
from ..engine._native import checked_literals
from ..pickling import little_endian

FORMAT = 1


class _Question(NamedTuple):
    assumptions: frozenset[int]
    weights: bytes
    values: list[int]  # by record, so the last is the count


class Dnnf:
    """Models as a decision-DNNF, from `Solver.compile`. It never changes, and threads may share it.

    A model has a value for each of `variables`, and assumptions may name only those.
    """

    def __init__(self, variables: Sequence[int], records: bytes) -> None:
        from ._circuit import Circuit

        self._variables = tuple(checked_literals(variables))
        self._places = {variable: 3 * index for index, variable in enumerate(self._variables)}
        if len(self._places) < len(self._variables) or min(self._variables, default=1) < 0:
            raise ValueError("the variables of a compiled form must be positive and distinct")
        self._circuit = Circuit(len(self._variables), bytes(records))
        weights = bytes([1, 1, 2]) * len(self._variables)
        values = self._circuit.evaluate(weights, weights, None)
        self._plain = self._last = _Question(frozenset(), weights, values)

    @property
    def variables(self) -> tuple[int, ...]:
        """Those that the models are projected on, in the order of a sample's literals."""
        return self._variables

    def count(self, assumptions: Iterable[int] = ()) -> int:
        """The number of models that agree with the assumptions."""
        return self._ask(assumptions).values[-1]

    def marginals(self, assumptions: Iterable[int] = ()) -> dict[int, int]:
        """For each variable, how many models agree with the assumptions and make it true."""
        _, weights, values = self._ask(assumptions)
        if not values[-1]:
            return dict.fromkeys(self._variables, 0)
        return dict(zip(self._variables, self._circuit.marginals(weights, values), strict=True))

    def sample(
        self, count: int, assumptions: Iterable[int] = (), *, seed: int | None = None
    ) -> list[list[int]]:
        """Independent, exactly uniform draws from the models that agree with the assumptions.

        Raises ValueError if there is none. The same seed gives the same draws from the same `Dnnf`.
        """
        from random import Random

        count = checked_count("count", count)
        rng = Random(None if seed is None else checked_count("seed", seed))
        _, weights, values = self._ask(assumptions)
        if not values[-1]:
            reason = "none agrees with the assumptions" if self.count() else "the formula has none"
            raise ValueError(f"there is no model to sample: {reason}")
        return self._circuit.sample(count, weights, values, self._variables, rng)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write d4's text format. It leaves free variables out, so tell a reader their number."""
        from ..formats.d4 import write_d4

        write_d4(path, self._variables, self._circuit.records)

    def _ask(self, assumptions: Iterable[int]) -> _Question:
        literals = checked_literals(assumptions)
        wanted, last = frozenset(literals), self._last  # another thread may replace the last
        near = last if len(wanted ^ last.assumptions) < len(wanted) else self._plain
        if wanted == near.assumptions:
            return near
        weights = bytearray(self._plain.weights)
        for literal in literals:
            if (place := self._places.get(abs(literal))) is None:
                raise ValueError(
                    f"cannot assume {literal}: the models were not compiled over variable "
                    f"{abs(literal)}"
                )
            weights[place + (literal > 0)] = 0
            weights[place + 2] = weights[place] + weights[place + 1]
        fixed = bytes(weights)
        values = self._circuit.evaluate(fixed, near.weights, near.values)
        self._last = question = _Question(wanted, fixed, values)
        return question

    def __repr__(self) -> str:
        count = self.count()
        models = count if count < 10**15 else f"at least 2**{count.bit_length() - 1}"
        return f"<Dnnf variables={len(self._variables)} models={models}>"

    def __copy__(self) -> "Dnnf":
        return self

    def __deepcopy__(self, memo: object) -> "Dnnf":
        return self

    def __getstate__(self) -> dict[str, Any]:
        variables, records = list(self._variables), little_endian(self._circuit.records)
        checksum = _checksum(variables, records)
        return {"format": FORMAT, "variables": variables, "records": records, "checksum": checksum}

    def __setstate__(self, data: dict[str, Any]) -> None:
        if isinstance(data, dict) and data.get("format") != FORMAT:
            raise ValueError(
                f"this Dnnf was stored in format {data.get('format')!r}, "
                f"and this Chronosat reads format {FORMAT}; a later release may read it"
            )
        try:
            intact = data["checksum"] == _checksum(data["variables"], data["records"])
        except (KeyError, OverflowError, TypeError):
            intact = False
        if not intact:
            raise ValueError("the compiled form is damaged: it does not match its checksum")
        Dnnf.__init__(self, data["variables"], little_endian(data["records"]))


def _checksum(variables: list[int], records: bytes) -> int:
    from zlib import crc32

    return crc32(records, crc32(little_endian(array("i", variables).tobytes())))
