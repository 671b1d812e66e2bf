"""The passes over the records of a decision-DNNF, which `dnnf.py` describes.

A question has `weights`, the number of ways in which each factor agrees with the assumptions, and
`values`, the same for each record. Neither changes once it is made, so threads may share them.
"""

from collections.abc import Sequence
from typing import Any

import cython
from cython import cast, pointer, size_t, uchar, uint, ulonglong
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.libc.string import memcpy

ALTERNATIVE = cython.declare(cython.const[size_t], 0)
FACTORS = cython.declare(cython.const[size_t], 1)
CHILDREN = cython.declare(cython.const[size_t], 2)
HEADER = cython.declare(cython.const[size_t], 3)
FREE = cython.declare(cython.const[uint], 2)
ZERO = cython.declare(object, 0)  # for shortcuts by identity, which may safely miss


@cython.final
@cython.cclass
class Circuit:
    """Checked records, all reachable. The root has no alternative, and its children are *parts*."""

    records = cython.declare(bytes, visibility="readonly")
    words: pointer[uint]
    starts: pointer[size_t]
    root: size_t
    width: size_t  # the number of variables
    parts: pointer[uint]  # for each variable, the part that has it, or else the root
    commonest: pointer[uchar]  # flags one factor of each variable
    plain_shares: list[Any]  # a variable's marginal within its part, if no assumption is there
    blocks: list[Any]  # what the pointers point into

    def __init__(self, width: size_t, records: bytes) -> None:
        self.width, self.blocks, self.plain_shares = width, [], [None] * width
        self.index(records)
        if self.root:
            self.index(self.pruned())
            self.check_variables()
            self.survey()

    @cython.cfunc
    def index(self, records: bytes) -> cython.void:
        """Find the records, and make sure that all their numbers are in range."""
        self.records, self.words = records, cast(pointer[uint], cast(cython.p_char, records))
        self.root = 0
        size: size_t = len(records)
        at: ulonglong = 0
        while 4 * (at + HEADER) <= size:
            at += length_of(self.words + at)
            self.root += 1
        require(4 * at == size, "the last record is cut short")
        self.blocks.clear()
        self.starts = cast(pointer[size_t], zeroed(self.blocks, 8 * (self.root + 2)))
        for number in range(1, self.root + 1):
            record = self.visit(number)
            self.starts[number + 1] = self.starts[number] + length_of(record)
            require(record[ALTERNATIVE] < number, "an alternative is no earlier record")
            for factor in record[HEADER : HEADER + record[FACTORS]]:
                require(factor < 3 * self.width, "a factor names no variable")
            for child in children_of(record)[: record[CHILDREN]]:
                require(0 < child < number, "a child is no earlier record")

    @cython.cfunc
    @cython.inline
    def visit(self, number: size_t) -> pointer[uint]:
        PyErr_CheckSignals()
        return self.words + self.starts[number]

    @cython.cfunc
    def pruned(self) -> bytes:
        """Without records that are unreachable or have no variable, and under a plain root."""
        scratch: list[Any] = []
        numbers = cast(pointer[uint], zeroed(scratch, 4 * (self.root + 1)))  # first only flags
        numbers[self.root] = 1
        for number in range(self.root, 0, -1):
            record = self.visit(number)
            if numbers[number]:
                numbers[record[ALTERNATIVE]] = 1
                for child in children_of(record)[: record[CHILDREN]]:
                    numbers[child] = 1
        start = copy = cast(pointer[uint], zeroed(scratch, len(self.records) + 16))
        numbers[0] = 0
        kept: uint = 0
        for number in range(1, self.root + 1):
            record = self.visit(number)
            if not numbers[number]:
                continue
            if record[ALTERNATIVE]:
                other = self.visit(record[ALTERNATIVE])
                require(is_decision(record, other), "an alternative is not decided on a variable")
            memcpy(copy, record, 4 * (HEADER + record[FACTORS]))
            copy[ALTERNATIVE], copy[CHILDREN] = numbers[record[ALTERNATIVE]], 0
            for child in children_of(record)[: record[CHILDREN]]:
                if numbers[child]:
                    children_of(copy)[copy[CHILDREN]] = numbers[child]
                    copy[CHILDREN] += 1
            numbers[number] = 0
            if copy[FACTORS] or copy[CHILDREN] or number == self.root:
                numbers[number] = kept = kept + 1
                copy += length_of(copy)
        if self.visit(self.root)[ALTERNATIVE]:
            copy[ALTERNATIVE], copy[FACTORS], copy[CHILDREN], copy[HEADER] = 0, 0, 1, kept
            copy += length_of(copy)
        return cast(bytes, cast(cython.p_char, start)[: 4 * (copy - start)])

    @cython.cfunc
    def check_variables(self) -> cython.void:
        """Sets of variables are compared by size and hash. Safety rests on the sizes alone."""
        scratch: list[Any] = []
        sizes = cast(pointer[uint], zeroed(scratch, 4 * (self.root + 1)))
        hashes = cast(pointer[ulonglong], zeroed(scratch, 8 * (self.root + 1)))
        is_child = cast(pointer[uchar], zeroed(scratch, self.root + 1))
        for number in range(1, self.root + 1):
            record = self.visit(number)
            size: ulonglong = record[FACTORS]
            for factor in record[HEADER : HEADER + record[FACTORS]]:
                hashes[number] += scrambled(factor // 3)
            for child in children_of(record)[: record[CHILDREN]]:
                require(sizes[child] != 0, "an alternative has another use")
                is_child[child] = True
                size += sizes[child]
                hashes[number] += hashes[child]
            require(size <= self.width, "a record has a variable twice")
            sizes[number] = size
            other = record[ALTERNATIVE]
            if other:
                require(sizes[other] != 0 and not is_child[other], "an alternative has another use")
                same = sizes[other] == size and hashes[other] == hashes[number]
                require(same, "a record and its alternative differ in their variables")
                sizes[other] = 0
        for index in range(self.width):
            hashes[self.root] -= scrambled(index)
        whole = sizes[self.root] == self.width and hashes[self.root] == 0
        require(whole, "the root does not have each variable once")

    @cython.cfunc
    def survey(self) -> cython.void:
        """Fill `parts` and `commonest`."""
        scratch: list[Any] = []
        owners = cast(pointer[uint], zeroed(scratch, 4 * (self.root + 1)))
        uses = cast(pointer[uint], zeroed(scratch, 12 * self.width))
        self.parts = cast(pointer[uint], zeroed(self.blocks, 4 * self.width))
        self.commonest = cast(pointer[uchar], zeroed(self.blocks, 3 * self.width))
        owners[self.root] = self.root
        for number in range(self.root, 0, -1):
            record = self.visit(number)
            owners[record[ALTERNATIVE]] = owners[number]
            for child in children_of(record)[: record[CHILDREN]]:
                owners[child] = child if number == self.root else owners[number]
            for factor in record[HEADER : HEADER + record[FACTORS]]:
                self.parts[factor // 3] = owners[number]
                uses[factor] += 1
        for index in range(self.width):
            best: size_t = 3 * index + (uses[3 * index + 1] > uses[3 * index])
            self.commonest[3 * index + FREE if uses[3 * index + FREE] > uses[best] else best] = True

    def evaluate(self, weights: bytes, old_weights: bytes, old: list[Any] | None) -> list[Any]:
        """The values, recomputed only where they may differ from the `old` ones. Item 0 is 0."""
        scratch: list[Any] = []
        changed = cast(pointer[uchar], zeroed(scratch, self.root + 1))
        weight, old_weight = bytes_of(weights), bytes_of(old_weights)
        values: list[Any] = [0] * (self.root + 1) if old is None else old.copy()
        for number in range(1, self.root + 1):
            record = self.visit(number)
            touched: uchar = old is None
            for factor in record[HEADER : HEADER + record[FACTORS]]:
                touched |= weight[factor] ^ old_weight[factor]
            for child in children_of(record)[: record[CHILDREN]]:
                touched |= changed[child]
            other = record[ALTERNATIVE]
            if touched or old is None:
                value = conjunction(record, weight, values)
            elif changed[other]:
                value = old[number] - old[other]
            else:
                continue
            if other:
                value = plus(value, values[other])
            changed[number] = value is not values[number]
            values[number] = value
        return values

    def marginals(self, weights: bytes, values: list[Any]) -> list[Any]:
        """There must be a model. Each part is summed on its own, where the numbers are short."""
        scratch: list[Any] = []
        assumed = cast(pointer[uchar], zeroed(scratch, self.root + 1))
        weight, total = bytes_of(weights), values[self.root]
        flows: list[Any] = [0] * (self.root + 1)
        shares = self.plain_shares.copy()
        assumed[self.root] = True  # its value depends on all parts
        for index in range(self.width):
            part = self.parts[index]
            assumed[part] |= weight[3 * index + FREE] != 2
        for index in range(self.width):
            part = self.parts[index]
            if assumed[part] or shares[index] is None:
                flows[part], shares[index] = values[part], None
        sums = self.sums_by_factor(flows, values)
        scales: dict[int, Any] = {}
        for index in range(self.width):
            PyErr_CheckSignals()
            part, share = self.parts[index], shares[index]
            if share is None:
                share = self.share(3 * index, weight, sums, values[part])
                if not assumed[part]:
                    self.plain_shares[index] = share
            if share and (scale := scales.get(part)) is None:
                scale = scales[part] = total // values[part]
            shares[index] = share * scale if share else 0
        return shares

    @cython.cfunc
    def sums_by_factor(self, flows: list[Any], values: list[Any]) -> list[Any]:
        """How many models of its part pass each factor. `flows` says how many reach a record."""
        sums: list[Any] = [0] * (3 * self.width)
        for number in range(self.root, 0, -1):
            flow = flows[number]
            if not flow:
                continue
            record = self.visit(number)
            flows[number], other = 0, record[ALTERNATIVE]
            if values[other] is values[number]:
                flows[other] = flow
                continue
            if values[other]:
                flows[other] = flow // values[number] * values[other]
                flow -= flows[other]
            for factor in record[HEADER : HEADER + record[FACTORS]]:
                if not self.commonest[factor]:  # that one gets what the other two leave
                    sums[factor] = plus(sums[factor], flow)
            if number != self.root:
                for child in children_of(record)[: record[CHILDREN]]:
                    flows[child] = plus(flows[child], flow)
        return sums

    @cython.cfunc
    def share(self, true: size_t, weight: pointer[uchar], sums: list[Any], whole: Any) -> Any:
        """In how many of the `whole` models of its part a variable is true."""
        if weight[true + FREE] != 2:
            return whole if weight[true] else 0
        if self.commonest[true + FREE]:
            return (whole + sums[true] - sums[true + 1]) >> 1
        if self.commonest[true]:
            return whole - sums[true + 1] - (sums[true + FREE] >> 1)
        return sums[true] + (sums[true + FREE] >> 1)

    def sample(
        self, count: size_t, weights: bytes, values: list[Any], variables: Sequence[int], rng: Any
    ) -> list[list[int]]:
        """There must be a model. A decision draws one byte, and more only if that falls short."""
        scratch: list[Any] = []
        # An alternative's chance in 256ths, rounded down, plus 1. It is 0 until it is needed.
        odds = cast(pointer[cython.ushort], zeroed(scratch, 2 * (self.root + 1)))
        waiting = cast(pointer[uint], zeroed(scratch, 4 * (self.width + 1)))
        literals: list[Any] = [x for variable in variables for x in (variable, -variable)]
        weight, models = bytes_of(weights), []
        for _ in range(count):
            noise = rng.randbytes(self.width)  # a model decides each variable at most once
            dice = bytes_of(noise)
            model: list[Any] = [0] * self.width
            waiting[0] = self.root
            height: size_t = 1
            while height:
                height -= 1
                number = waiting[height]
                record = self.visit(number)
                other = record[ALTERNATIVE]
                if other:
                    if not odds[number]:
                        odds[number] = (values[other] << 8) // values[number] + 1
                    die: uint = dice[record[HEADER] // 3] + 1
                    if die == odds[number] and values[other]:
                        die -= rng.randrange(values[number]) < (values[other] << 8) % values[number]
                    if die < odds[number]:
                        record = self.visit(other)
                for factor in record[HEADER : HEADER + record[FACTORS]]:
                    index: uint = factor // 3
                    negated: uint = factor % 3
                    if negated == FREE:
                        negated = dice[index] & 1 if weight[factor] == 2 else weight[factor - 1]
                    model[index] = literals[2 * index + negated]
                memcpy(waiting + height, children_of(record), 4 * record[CHILDREN])
                height += record[CHILDREN]
            models.append(model)
        return models


@cython.cfunc
def conjunction(record: pointer[uint], weight: pointer[uchar], values: list[Any]) -> Any:
    """The value of a record without its alternative."""
    doublings: size_t = 0
    for factor in record[HEADER : HEADER + record[FACTORS]]:
        if weight[factor] == 0:
            return ZERO
        doublings += weight[factor] - 1
    product = product_of(children_of(record), record[CHILDREN], values)
    return product << doublings if doublings else product


@cython.cfunc
def product_of(numbers: pointer[uint], count: size_t, values: list[Any]) -> Any:
    """By halves, as one by one would take quadratic time. The depth is at most 32."""
    if count < 2:
        return values[numbers[0]] if count else 1
    if count > 64:
        PyErr_CheckSignals()
    left = product_of(numbers, count // 2, values)
    if left is ZERO:
        return ZERO
    return left * product_of(numbers + count // 2, count - count // 2, values)


@cython.cfunc
@cython.inline
def plus(left: Any, right: Any) -> Any:
    return right if left is ZERO else left if right is ZERO else left + right


@cython.cfunc
@cython.exceptval(check=False)
def is_decision(record: pointer[uint], other: pointer[uint]) -> cython.bint:
    if other[ALTERNATIVE] or not record[FACTORS] or not other[FACTORS]:
        return False
    low = min(record[HEADER], other[HEADER])
    return low % 3 == 0 and max(record[HEADER], other[HEADER]) == low + 1


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def children_of(record: pointer[uint]) -> pointer[uint]:
    return record + HEADER + record[FACTORS]


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def length_of(record: pointer[uint]) -> ulonglong:
    return cast(ulonglong, HEADER) + record[FACTORS] + record[CHILDREN]


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def scrambled(index: ulonglong) -> ulonglong:
    for _ in range(3):
        index = (index ^ index >> 29 ^ 0x5BD1E995) * 0x7FEB352D
    return index


@cython.cfunc
@cython.inline
def require(condition: cython.bint, fault: str) -> cython.void:
    if not condition:
        raise ValueError(f"the compiled form is damaged: {fault}")


@cython.cfunc
def zeroed(owner: list[Any], size: size_t) -> cython.p_void:
    """Memory that lasts as long as its owner."""
    owner.append(block := bytearray(size))
    return cast(cython.p_char, block)


@cython.cfunc
def bytes_of(data: bytes) -> pointer[uchar]:
    return cast(pointer[uchar], cast(cython.p_char, data))
