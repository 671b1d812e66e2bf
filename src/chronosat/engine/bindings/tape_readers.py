"""The readers of the counter's tape. Each holds a value for every slot."""

from typing import Any

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.math import frexp, ldexp
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.memory import extend, grown_capacity, push, resize
    from ..base.types import DONE, Count, Done, Vector
    from ..counting.tape import FREE, RENUMBERING, STEP_HEADER
    from ..counting.types import Rounded
    from ..output.snapshot import take_table

# More numbers than this are multiplied in pairs, which keeps the operands alike in size.
LONGEST_PLAIN_PRODUCT = cython.declare(cython.const[cython.uint], 16)


@cython.cclass
class TapeReader:
    """`bits` is how many a number may take for each variable of its component."""

    bits: cython.uint

    @cython.cfunc
    def read(
        self, tape: cython.pointer[cython.uint], size: cython.uint, slots: cython.uint
    ) -> Done:
        """No step names a slot from `slots` on. A new slot holds 0."""
        self.provide(slots)
        step = tape
        while step != tape + size:
            if step[0] == RENUMBERING:
                for slot in range(step[3]):
                    self.move(step[STEP_HEADER + slot], slot)
                self.clear(step[3])
            else:
                self.take(step)
            step += STEP_HEADER + step[2] + step[3]

    @cython.cfunc
    def provide(self, slots: cython.uint) -> Done:
        raise NotImplementedError

    @cython.cfunc
    def take(self, step: cython.pointer[cython.uint]) -> Done:
        raise NotImplementedError

    @cython.cfunc
    def move(self, source: cython.uint, target: cython.uint) -> Done:
        raise NotImplementedError

    @cython.cfunc
    def clear(self, first: cython.uint) -> Done:
        """The slots from here on are no longer needed. From 0 on, the count starts again."""
        return DONE

    def size(self) -> int:
        """The bytes that it keeps beside the slots."""
        return 0

    def result(self) -> Any:
        """Of a count that has finished, and found models."""
        raise NotImplementedError


@cython.final
@cython.cclass
class ExactReader(TapeReader):
    """Python's integers. `weights` has one for each factor."""

    weights: list[Any]
    values: list[Any]

    def __init__(self, weights: list[int]) -> None:
        self.weights, self.values = weights, []
        self.bits = max(map(int.bit_length, weights), default=1)

    @cython.cfunc
    def provide(self, slots: cython.uint) -> Done:
        while len(self.values) < slots:
            self.values.append(0)

    @cython.cfunc
    def take(self, step: cython.pointer[cython.uint]) -> Done:
        items, factors, size = step + STEP_HEADER, step[2], step[2] + step[3]
        product: Any = 1
        if size > LONGEST_PLAIN_PRODUCT:
            numbers = [self.weights[item] for item in items[:factors]]
            product = balanced_product(
                numbers + [self.values[item] for item in items[factors:size]]
            )
        else:
            for index in range(size):
                number = (self.weights if index < factors else self.values)[items[index]]
                product = number if index == 0 else product * number
        if step[1] > 0:
            product <<= step[1]
        self.values[step[0] >> 1] = self.values[step[0] >> 1] + product if step[0] & 1 else product

    @cython.cfunc
    def move(self, source: cython.uint, target: cython.uint) -> Done:
        self.values[target] = self.values[source]

    @cython.cfunc
    def clear(self, first: cython.uint) -> Done:
        self.values[first:] = [0] * (len(self.values) - first)

    def result(self) -> Any:
        return self.values[0]


@cython.cfunc
def balanced_product(numbers: list[Any]) -> Any:
    while len(numbers) > 1:
        size = len(numbers)
        numbers = [numbers[i] * numbers[i + 1] for i in range(0, size - 1, 2)] + numbers[
            size & ~1 :
        ]
    return numbers[0]


@cython.final
@cython.cclass
class RoundedReader(TapeReader):
    """Doubles with an exponent of their own, so that they neither underflow nor overflow.

    The weights, and the result, are pairs of a double and the power of two to multiply it by.
    Each named variable has two weights: for true and for false.
    """

    weights: cython.pointer[Rounded]
    values: cython.pointer[Rounded]
    capacity: cython.uint

    def __init__(self, weights: list[tuple[float, int]]) -> None:
        resize(address(self.weights), len(weights) // 2 * 3, sizeof(Rounded))
        factor = self.weights
        for index in range(0, len(weights), 2):
            factor[0] = normal_rounded(weights[index][0], weights[index][1])
            factor[1] = normal_rounded(weights[index + 1][0], weights[index + 1][1])
            factor[FREE] = rounded_sum(factor[0], factor[1])
            factor += 3

    def __dealloc__(self) -> None:
        free(self.weights)
        free(self.values)

    @cython.cfunc
    def provide(self, slots: cython.uint) -> Done:
        if slots > self.capacity:
            capacity = grown_capacity(self.capacity, slots)
            resize(address(self.values), capacity, sizeof(Rounded))
            memset(self.values + self.capacity, 0, (capacity - self.capacity) * sizeof(Rounded))
            self.capacity = capacity

    @cython.cfunc
    def take(self, step: cython.pointer[cython.uint]) -> Done:
        items = step + STEP_HEADER
        product = Rounded(mantissa=1, exponent=step[1])
        for index in range(step[2] + step[3]):
            number = (self.weights if index < step[2] else self.values)[items[index]]
            product.mantissa *= number.mantissa
            product.exponent += number.exponent
            if index % 512 == 511:
                product = normal_rounded(product.mantissa, product.exponent)
        product = normal_rounded(product.mantissa, product.exponent)
        slot = step[0] >> 1
        self.values[slot] = rounded_sum(self.values[slot], product) if step[0] & 1 else product

    @cython.cfunc
    def move(self, source: cython.uint, target: cython.uint) -> Done:
        self.values[target] = self.values[source]

    def result(self) -> Any:
        return self.values[0].mantissa, self.values[0].exponent


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def normal_rounded(mantissa: cython.double, exponent: cython.longlong) -> Rounded:
    shift: cython.int = 0
    mantissa = frexp(mantissa, address(shift))
    return Rounded(mantissa=mantissa, exponent=exponent + shift if mantissa != 0 else 0)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def rounded_sum(one: Rounded, other: Rounded) -> Rounded:
    if one.mantissa == 0 or (other.mantissa != 0 and other.exponent > one.exponent):
        one, other = other, one
    shift: cython.int = min(max(other.exponent - one.exponent, -100), 0)
    return normal_rounded(one.mantissa + ldexp(other.mantissa, shift), one.exponent)


@cython.final
@cython.cclass
class TraceReader(TapeReader):
    """Keeps the steps, as the records of a `Dnnf`. A slot's value is its last record's number."""

    records: Vector
    numbers: Vector
    count: cython.uint

    def __dealloc__(self) -> None:
        free(self.records.data)
        free(self.numbers.data)

    @cython.cfunc
    def provide(self, slots: cython.uint) -> Done:
        while self.numbers.size < slots:
            push(address(self.numbers), 0)

    @cython.cfunc
    def take(self, step: cython.pointer[cython.uint]) -> Done:
        records, numbers = address(self.records), self.numbers.data
        push(records, numbers[step[0] >> 1] if step[0] & 1 else 0)
        extend(records, step + 2, 2 + step[2])
        for child in (step + STEP_HEADER + step[2])[: step[3]]:
            push(records, numbers[child])
        self.count += 1
        numbers[step[0] >> 1] = self.count

    @cython.cfunc
    def move(self, source: cython.uint, target: cython.uint) -> Done:
        self.numbers.data[target] = self.numbers.data[source]

    @cython.cfunc
    def clear(self, first: cython.uint) -> Done:
        if first == 0:
            self.records.size = self.count = 0

    def size(self) -> int:
        return cast(Count, self.records.size) * sizeof(cython.uint)

    def result(self) -> Any:
        return take_table(address(self.records))
