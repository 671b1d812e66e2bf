"""An integer variable, which gets each of three encodings only when something needs it.

- *direct*: a literal for each value, which is true if the integer has it;
- *order*: a literal for each value, which is true if the integer has at least that;
- *binary*: a literal for each bit of its distance from the lowest value.

Single literals of the first two are handed out at once. `define` later ties them all together.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import count

import numpy as np
from numpy.typing import NDArray

from .formula import FALSE, TRUE, Formula

DIGIT_BITS = 5
BASE = 1 << DIGIT_BITS
LARGEST_SPELT_OUT = 256  # the values of an integer that is given a literal each without good cause

_NUMBERS = count()  # to order integers by

IsTrue = Callable[[int], bool]


class Integer:
    def __init__(
        self, formula: Formula, undefined: dict[Integer, None], values: Sequence[int]
    ) -> None:
        """`values` is a range or a sorted list. It enters `undefined` when `define` is due."""
        self._formula, self._undefined, self.number = formula, undefined, next(_NUMBERS)
        self.has_literals = self.is_direct = False
        self._equals: dict[int, int] = {}  # by value
        self._bounds: dict[int, int] = {}  # by value, until there is a ladder
        self._selectors: dict[int, list[int]] = {}  # by value, if it is a function of one integer
        self._ladder: NDArray[np.int32] | None = None
        self._bits: list[int] | None = None
        self._chained: list[int] = []  # the bounds that imply their lower neighbours
        self._compared: set[int] = set()  # the bounds that are tied to the bits
        self._linked: set[int] = set()  # the values whose literal is tied to the bounds
        self.restrict(values)

    def restrict(self, values: Sequence[int]) -> None:
        """Only while it has no literals."""
        self.low, self.high = values[0], values[-1]
        self.is_sparse = not isinstance(values, range) and len(values) <= self.high - self.low
        self.values = values if self.is_sparse else range(self.low, self.high + 1)
        self.size = len(values) if self.is_sparse else self.high - self.low + 1

    def rank(self, value: int) -> int:
        """How many values lie below it."""
        if self.is_sparse:
            return bisect_left(self.values, value)
        return min(max(value - self.low, 0), self.size)

    def has(self, value: int) -> bool:
        return self.rank(value + 1) > self.rank(value)

    def _touch(self) -> None:
        self.has_literals, self._undefined[self] = True, None

    # Single literals

    def at_least(self, value: int) -> int:
        if not 0 < (rank := self.rank(value)) < self.size:
            return FALSE if rank else TRUE
        if self._ladder is not None:
            return int(self._ladder[rank])
        if (value := self.values[rank]) not in self._bounds:
            self._touch()
            self._bounds[value] = -self._formula.new_variable()  # the first phase is the low one
        return self._bounds[value]

    def equals(self, value: int) -> int:
        if (literal := self._equals.get(value)) is not None:
            return literal
        if not self.has(value):
            return FALSE
        if self.size <= 2:
            return self.at_least(value) if value > self.low else -self.at_least(value + 1)
        self._touch()
        literal = self._equals[value] = self._formula.new_variable()
        return literal

    # Whole encodings

    @property
    def has_order(self) -> bool:
        return self._ladder is not None or self._bits is not None or bool(self._bounds)

    @property
    def has_digits(self) -> bool:
        return self.size > BASE and not self.is_sparse

    @property
    def wants_ladder(self) -> bool:
        """So many of its bounds have a literal that all may as well."""
        return self._ladder is not None or 4 * len(self._bounds) >= self.size or self.wants_direct

    @property
    def wants_direct(self) -> bool:
        """So many of its values have a literal that all may as well."""
        return self.is_direct or 4 * len(self._equals) >= self.size > 2

    def choices(self) -> list[int]:
        """The direct encoding."""
        literals = [*map(self.equals, self.values)]
        if not self.is_direct and self.size > 2:
            if not self.has_order:
                self._formula.add_count(literals, 1, 1, ())
            self.is_direct = True
        return literals

    def follow(self, selectors: dict[int, list[int]]) -> None:
        """It has the value one of whose literals is true. A lone one becomes its own."""
        self._touch()
        self._selectors = selectors
        self._equals = {value: own[0] for value, own in selectors.items() if len(own) == 1}

    def ladder(self) -> NDArray[np.int32]:
        """The order encoding, by rank. It begins with TRUE, and has FALSE after the last value."""
        if self._ladder is None:
            self._touch()
            ladder = np.zeros(self.size + 1, np.int32)
            ladder[0], ladder[-1] = TRUE, FALSE
            for value, literal in self._bounds.items():
                ladder[self.rank(value)] = literal
            new = self._formula.new_variables(self.size - 1 - len(self._bounds))
            ladder[ladder == 0] = -np.arange(new.start, new.stop)
            self._formula.add_rows([-ladder[2:], ladder[1:-1]])
            if self._bits is not None:
                self._tie_bits(ladder, self._bits)
            self._ladder, self._bounds, self._chained = ladder, {}, []
        return self._ladder

    def bits(self) -> list[int]:
        """The binary encoding, lowest bit first."""
        if self._bits is None:
            self._touch()
            span = self.high - self.low
            bits = [-variable for variable in self._formula.new_variables(span.bit_length())]
            if self.is_sparse or self._ladder is not None:
                self._tie_bits(self.ladder(), bits)
            elif span & (span + 1):
                self._formula.add_sum(_weighed(bits), None, span, ())
            self._bits = bits
        return self._bits

    def _tie_bits(self, ladder: NDArray[np.int32], bits: list[int]) -> None:
        """Each run of values that agree in a bit implies it."""
        for place, bit in enumerate(bits):
            digits = (self.offsets >> place & 1).astype(bool)
            ends = np.flatnonzero(np.append(digits[1:] != digits[:-1], True)) + 1
            starts = np.append(0, ends[:-1])
            self._formula.add_rows(
                [-ladder[starts], ladder[ends], np.where(digits[starts], bit, -bit)]
            )

    @cached_property
    def offsets(self) -> NDArray[np.int64]:
        """The distances from the lowest value, as Python's integers if they are huge."""
        if not self.is_sparse:
            return np.arange(self.size, dtype=np.int64)
        kind = object if (self.high - self.low).bit_length() > 62 else np.int64
        return np.array([value - self.low for value in self.values], kind)

    @cached_property
    def digits(self) -> tuple[Integer, Integer]:
        """Its low bits and the others, each as an integer that may get an order encoding."""
        bits, span = self.bits(), self.high - self.low
        low = Integer(self._formula, self._undefined, range(BASE))
        high = Integer(self._formula, self._undefined, range((span >> DIGIT_BITS) + 1))
        for digit, own in (low, bits[:DIGIT_BITS]), (high, bits[DIGIT_BITS:]):
            digit.has_literals, digit._bits = True, own
        for height in range(1, high.size) if self._ladder is not None else ():
            own_bound, digits_bound = self.at_least(self.low + BASE * height), high.at_least(height)
            self._formula.add_clause([-own_bound, digits_bound])
            self._formula.add_clause([own_bound, -digits_bound])
        return low, high

    def terms(self, longest_ladder: int) -> list[tuple[int, int]]:
        """Literals with weights, which sum to its distance from the lowest value."""
        if self._selectors and not self.has_order:
            pairs = self._selectors.items()
            return [(x, value - self.low) for value, own in pairs for x in own if value > self.low]
        if self.wants_direct and not self.has_order and self.size <= longest_ladder:
            return [*zip(self.choices()[1:], self.offsets[1:].tolist(), strict=True)]
        if self.size > longest_ladder and not self.is_sparse:
            return _weighed(self.bits())
        return [*zip(self.ladder()[1:-1].tolist(), np.diff(self.offsets).tolist(), strict=True)]

    def spelling(self) -> list[int]:
        """Literals that take different values for each of its own. They suffice for `value`."""
        if self.wants_direct:
            return self.choices()
        if self._bits is None and (self._ladder is not None or self.size <= LARGEST_SPELT_OUT):
            return [*self.ladder()[1:-1].tolist()]
        return self.bits()

    def define(self) -> None:
        """Tie together the literals that are new."""
        if self.wants_direct:
            self.choices()
        if self.has_order or not self.is_direct:
            self._link_values()
        if self._bounds and self._bits is not None and not self.has_digits:
            self.ladder()
        self._chain_bounds()
        if self._bounds and self._bits is not None:
            self._compare_digits()
        del self._undefined[self]

    def _link_values(self) -> None:
        if self.is_direct:
            self.ladder()
        add_clause = self._formula.add_clause
        for value, literal in self._equals.items():
            if value not in self._linked:
                reached, passed = self.at_least(value), self.at_least(value + 1)
                add_clause([-literal, reached])
                add_clause([-literal, -passed])
                add_clause([literal, -reached, passed])
                self._linked.add(value)

    def _chain_bounds(self) -> None:
        formula, chained = self._formula, self._chained
        for value in sorted(self._bounds.keys() - {*chained}):
            place, literal = bisect_left(chained, value), self._bounds[value]
            if place > 0:
                formula.add_clause([-literal, self._bounds[chained[place - 1]]])
            if place < len(chained):
                formula.add_clause([-self._bounds[chained[place]], literal])
            insort(chained, value)

    def _compare_digits(self) -> None:
        """A bound says what it can of the high digit, and of the low one where that is tied."""
        low, high = self.digits
        for value, literal in self._bounds.items():
            if value not in self._compared:
                height, rest = divmod(value - self.low, BASE)
                reached, passed = high.at_least(height), high.at_least(height + (rest > 0))
                self._formula.add_clause([-literal, reached])
                self._formula.add_clause([literal, -passed])
                if rest:
                    self._formula.add_clause([-literal, passed, low.at_least(rest)])
                    self._formula.add_clause([literal, -reached, -low.at_least(rest)])
                self._compared.add(value)

    # Models, once it is defined

    def value(self, is_true: IsTrue) -> int:
        if self.is_direct:
            return next(value for value, literal in self._equals.items() if is_true(literal))
        if self._bits is not None:
            return self.low + sum(weight for bit, weight in _weighed(self._bits) if is_true(bit))
        values = self.values if self._ladder is not None else [self.low, *self._chained]
        passed = bisect_left(values, True, 1, key=lambda value: not is_true(self.at_least(value)))
        return values[passed - 1]

    def literals_for(self, value: int) -> list[int]:
        """Those that say that it has this value, as far as there are any."""
        if not self.has(value):
            return []
        if self.is_direct:
            return [self._equals[value]]
        if self._bits is not None:
            return [
                bit if (value - self.low) & weight else -bit for bit, weight in _weighed(self._bits)
            ]
        if self._ladder is not None:
            return [self.at_least(value), -self.at_least(value + 1)]
        return [literal if value >= bound else -literal for bound, literal in self._bounds.items()]


def _weighed(bits: list[int]) -> list[tuple[int, int]]:
    return [(bit, 1 << place) for place, bit in enumerate(bits)]
