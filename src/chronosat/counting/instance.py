"""What is to be counted, as plain data. Preprocessing turns one instance into another."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, repeat
from typing import NamedTuple

from ..backend import Backend, whole_formula
from ..constraints import Constraint, Xor, positive_terms
from ..engine._native import split_clauses

Row = tuple[list[int], list[int] | None, int]  # as `Counter.load` takes it


class FlatClauses(bytes):
    """Zero-terminated 32-bit literals."""

    @classmethod
    def of(cls, clauses: Iterable[Iterable[int]]) -> "FlatClauses":
        return cls(array("i", chain.from_iterable((*clause, 0) for clause in clauses)))

    def listed(self) -> list[list[int]]:
        return split_clauses(bytes(self))

    @cached_property
    def variables(self) -> frozenset[int]:
        return frozenset(map(abs, {*memoryview(self).cast("i")} - {0}))


class Instance(NamedTuple):
    """Its models are projected on the variables `named` and `counted`."""

    clauses: FlatClauses
    constraints: Sequence[Constraint]
    named: Sequence[int]  # their values matter, for a weight or in a compiled form
    counted: Sequence[int]  # only the number of their assignments does
    defined: frozenset[int] = frozenset()  # others, whose values those two kinds determine
    absent: int = 0  # so many more count, but occur nowhere

    @property
    def literals(self) -> "array[int]":
        return array("i", self.clauses)

    @property
    def words(self) -> int:
        return len(self.clauses) // 4

    def existentials(self) -> frozenset[int]:
        """The variables of its clauses that the counter may not branch on."""
        return self.clauses.variables.difference(self.named, self.counted, self.defined)

    def without_absent(self) -> "Instance":
        present = self.clauses.variables | self.constrained()
        counted = [*filter(present.__contains__, self.counted)]
        return self._replace(counted=counted, absent=self.absent + len(self.counted) - len(counted))

    def constrained(self) -> set[int]:
        """The variables of its constraints."""
        conditions = (each.only_if for each in self.constraints if not isinstance(each, Xor))
        return {*map(abs, chain(*(each.literals for each in self.constraints), *conditions))}

    def rows(self) -> Iterator[Row]:
        for constraint in self.constraints:
            if isinstance(constraint, Xor):
                variables, parity = xor_variables(constraint)
                yield sorted(variables), None, parity
                continue
            literals, weights, least, most, only_if = constraint
            terms, lowest = positive_terms(zip(literals, weights or repeat(1), strict=False))
            sizes, unless = [*terms.values()], [-literal for literal in only_if]
            if least is not None and (need := least - lowest) > 0:
                yield [*terms, *unless], sizes + [need] * len(unless), need
            if most is not None and (need := lowest + sum(sizes) - most) > 0:
                yield [-term for term in terms] + unless, sizes + [need] * len(unless), need


class Attempt(NamedTuple):
    """What a step of preprocessing made of an instance."""

    instance: Instance
    is_complete: bool  # more time would bring nothing more


def instance_of(
    backend: Backend, units: Sequence[int], named: Sequence[int], counted: Sequence[int]
) -> Instance:
    clauses, constraints = whole_formula(backend)
    return Instance(FlatClauses(clauses + FlatClauses.of(zip(units))), constraints, named, counted)


def xor_variables(xor: Xor) -> tuple[set[int], bool]:
    """The variables that do not cancel out, and the parity of those."""
    variables: set[int] = set()
    parity = bool(xor.parity)
    for literal in xor.literals:
        variables ^= {abs(literal)}
        parity ^= literal < 0
    return variables, parity
