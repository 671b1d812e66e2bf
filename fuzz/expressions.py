"""Random CPMpy expressions, with every global, over a few variables that have a few values."""

import operator
import re
from collections import Counter
from collections.abc import Callable
from itertools import product
from random import Random
from typing import Any

import cpmpy as cp
from cpmpy.expressions import globalconstraints, globalfunctions
from cpmpy.expressions.core import Operator
from cpmpy.expressions.utils import get_bounds

COMPARISONS = (operator.eq, operator.ne, operator.le, operator.lt, operator.ge, operator.gt)
OFFSETS = (1000, -(2**31), 2**62, 10**20, -(10**20))
REACHES = (40, 300, 10**6, 10**12)

Arguments = Callable[["Author"], tuple[Any, ...]]


def _members(a: "Author") -> tuple[Any, ...]:
    return (a.numbers(a.size),)


def _two_lists(a: "Author") -> tuple[Any, ...]:
    return a.numbers(a.size), a.numbers(a.size)


def _matrix(a: "Author") -> tuple[Any, ...]:
    return ([a.numbers(2) for _ in range(a.size)],)


def _table(a: "Author", *wildcards: str) -> tuple[Any, ...]:
    values = [*range(-1, 4), *wildcards]
    rows = [a.rng.choices(values, k=a.size) for _ in range(a.rng.randint(1, 9))]
    return a.expressions(a.size), rows


def _automaton(a: "Author") -> tuple[Any, ...]:
    pairs = a.rng.sample([*product(range(3), range(-1, 3))], 9)
    moves = [(state, value, a.rng.randrange(3)) for state, value in pairs]
    return a.expressions(a.size), moves, 0, a.rng.sample(range(3), 2)


def _diagram(a: "Author") -> tuple[Any, ...]:
    moves: list[tuple[str, int, str]] = []
    nodes = ["root"]
    for level in range(a.size):
        targets = ["sink"] if level == a.size - 1 else [f"{level}a", f"{level}b"]
        new = [(node, v, a.rng.choice(targets)) for node in nodes for v in a.constants()]
        moves, nodes = moves + new, sorted({target for _, _, target in new})
    return a.expressions(a.size), moves


def _tasks(a: "Author") -> tuple[Any, ...]:
    return a.expressions(a.size), a.amounts(), a.numbers(a.size) if a.rng.random() < 0.3 else None


def _optional_tasks(a: "Author") -> tuple[Any, ...]:
    return *_tasks(a), a.conditions(a.size)


def _resource(a: "Author") -> tuple[Any, ...]:
    return *_tasks(a), a.amounts(), a.amounts()[0]


def _reservoir(a: "Author") -> tuple[Any, ...]:
    changes = a.rng.choices(range(-2, 3), k=a.size)
    return a.expressions(a.size), changes, -a.rng.randrange(3), a.rng.randrange(3)


def _cardinalities(a: "Author") -> tuple[Any, ...]:
    values = a.constants()
    return a.expressions(a.size), values, a.numbers(len(values)), a.rng.random() < 0.3


def _fraction(a: "Author") -> tuple[Any, ...]:
    """CPMpy finds no bounds if the divisor can only be 0."""
    dividend, divisor = a.numbers(2)
    return dividend, divisor if any(get_bounds(divisor)) else divisor + 2


def _grid_and_indices(a: "Author") -> tuple[Any, ...]:
    """CPMpy cannot safen a grid that holds a partial function."""
    entries = [*range(-2, 5), *a.rng.choice(([], a.integers * 2 + a.booleans))]
    grid = [a.rng.choices(entries, k=a.size) for _ in range(2)]
    # The value of max(p, 1) may be True, which NumPy would take for a mask.
    return grid, [Operator("sub", [a.index(), 0]) for _ in range(2)]


# The arguments of each class, by its name.
CONSTRAINTS: dict[str, Arguments] = {
    **dict.fromkeys(("AllDifferent", "AllDifferentExcept0", "AllEqual"), _members),
    **dict.fromkeys(("Increasing", "Decreasing", "IncreasingStrict", "DecreasingStrict"), _members),
    **dict.fromkeys(("LexLess", "LexLessEq"), _two_lists),
    **dict.fromkeys(("LexChainLess", "LexChainLessEq"), _matrix),
    "AllDifferentExceptN": lambda a: (a.numbers(a.size), a.constants()),
    "AllEqualExceptN": lambda a: (a.numbers(a.size), a.constants()),
    "Circuit": lambda a: (a.indices(),),
    "Inverse": lambda a: (a.indices(), a.indices()),
    "Table": _table,
    "NegativeTable": _table,
    "ShortTable": lambda a: _table(a, "*", "*"),
    "Regular": _automaton,
    "MDD": _diagram,
    "IfThenElse": lambda a: tuple(a.conditions(3)),
    "InDomain": lambda a: (a.expression(), a.constants()),
    "Xor": lambda a: (a.conditions(a.size),),
    "Cumulative": _resource,
    "CumulativeOptional": lambda a: (*_resource(a), a.conditions(a.size)),
    "NoOverlap": _tasks,
    "NoOverlapOptional": _optional_tasks,
    "Reservoir": _reservoir,
    "ReservoirOptional": lambda a: (*_reservoir(a), a.conditions(a.size)),
    "Precedence": lambda a: (a.expressions(a.size), a.constants()),
    "GlobalCardinalityCount": _cardinalities,
}
FUNCTIONS: dict[str, Arguments] = {
    **dict.fromkeys(("Minimum", "Maximum", "NValue"), _members),
    **dict.fromkeys(("Division", "Modulo"), _fraction),
    "Multiplication": lambda a: tuple(a.numbers(2)),
    "Abs": lambda a: (a.expression(),),
    "Power": lambda a: (a.expression(), a.rng.randint(0, 3)),
    "Element": lambda a: (a.entries(a.size), a.index()),
    "NDElement": _grid_and_indices,
    "Count": lambda a: (a.numbers(a.size), a.number()),
    "Among": lambda a: (a.numbers(a.size), a.constants()),
    "NValueExcept": lambda a: (a.numbers(a.size), a.rng.randint(0, 2)),
}
# To negate these, CPMpy goes through every value between the bounds.
BY_VALUE = {"InDomain", "GlobalCardinalityCount"}
# On long numbers, these make a search that would pass for a hang.
NONLINEAR = {"Multiplication", "Division", "Modulo", "Power"}


class Author:
    """Its expressions have small values wherever the `fences` hold."""

    def __init__(self, rng: Random, counts: Counter[str]) -> None:
        self.rng: Random = rng
        self.counts = counts
        self.depth = 0  # the nesting that is left
        self.size: int = 2  # of the lists in the global that is being drawn
        self.booleans = [cp.boolvar(name=name) for name in "pq"]
        self.domains: list[tuple[Any, range]] = [(each, range(2)) for each in self.booleans]
        self.fences: list[Any] = []
        self.has_long_numbers = False
        self.is_wide = rng.random() < 0.15
        self.integers = [self._integer(name) for name in "xyz"[: rng.choice((2, 3, 3))]]

    def _integer(self, name: str) -> Any:
        rng = self.rng
        low = rng.choice((0, 0, 0, 1, -1, -2, -4))
        high = low + rng.choice((0, 1, 2, 2, 3, 3, 4, 6))
        offset = rng.choice(OFFSETS) if rng.random() < 0.1 else 0
        reach = rng.choice(REACHES) if self.is_wide else 0
        variable = cp.intvar(offset + low - reach, offset + high + reach, name=name)
        self.domains.append((variable, range(offset + low, offset + high + 1)))
        # A plain `-` would be merged into weighted sums, whose values overflow in CPMpy.
        small = Operator("sub", [variable, offset]) if offset else variable
        if reach:  # a fence behind a condition leaves the variable its wide encoding
            fence = (small >= low) & (small <= high)
            guard = self.booleans[0]
            self.fences += rng.choice(([fence], [guard.implies(fence), guard | fence]))
        self.has_long_numbers |= reach > 1000
        self.counts.update(huge_offsets=offset != 0, wide_domains=reach != 0)
        return small

    def constraint(self) -> Any:
        self.depth = self.rng.choice((1, 1, 2) if self.is_wide else (1, 1, 2, 2, 3))
        if self.rng.random() < 0.2:  # which may define the variable
            return self.rng.choice(self.integers) == self.expression()
        condition, switch = self.condition(), self.literal()
        forms = ~condition, switch.implies(condition), condition.implies(switch)
        return self.rng.choice((condition, condition, switch == condition, *forms))

    def objective(self) -> Any:
        self.depth = self.rng.choice((0, 1, 1, 2))
        return self.expression()

    def literal(self) -> Any:
        variable = self.rng.choice(self.booleans)
        return self.rng.choice((variable, ~variable))

    def condition(self) -> Any:
        if self.depth == 0:
            return self.rng.choice((self.literal, self.literal, self._comparison))()
        return self._nested(self._comparison, self._connective, *[self._global_constraint] * 3)

    def expression(self) -> Any:
        if self.depth == 0 or self.rng.random() < 0.25:
            return self.rng.choice(self.integers) if self.rng.random() < 0.9 else self.literal()
        if self.rng.random() < 0.1:
            # The value of `abs` or a product raises where a bare condition in it is undefined.
            condition = self.condition()
            is_total = not re.search(r"\b(div|mod)\b|\]\[", repr(condition))
            return condition if is_total else Operator("sub", [condition, 0])
        return self._nested(self._linear, self._function, self._function)

    def number(self) -> Any:
        return self.rng.randint(-2, 4) if self.rng.random() < 0.25 else self.expression()

    def index(self) -> Any:
        index = self.expression()
        return self.rng.choice(self.integers) if index.is_bool() else index

    def indices(self) -> list[Any]:
        """CPMpy's decompositions take no Boolean for an index."""
        others = [self.rng.choice((self.index(), self.index(), at)) for at in range(self.size - 1)]
        return [self.rng.choice(self.integers), *others]

    def conditions(self, count: int) -> list[Any]:
        fixed = cp.BoolVal(self.rng.random() < 0.5)
        return [fixed if self.rng.random() < 0.05 else self.condition() for _ in range(count)]

    def expressions(self, count: int) -> list[Any]:
        return [self.expression() for _ in range(count)]

    def numbers(self, count: int) -> list[Any]:
        """Not all are constants."""
        return self.rng.sample(
            [self.expression(), *(self.number() for _ in range(count - 1))], count
        )

    def entries(self, count: int) -> list[Any]:
        return self.rng.choice((self.numbers(count), self.rng.choices(range(-3, 9), k=count)))

    def amounts(self) -> list[Any]:
        return [self.rng.choice((self.number(), 1, 2, 3)) for _ in range(self.size)]

    def constants(self) -> list[int]:
        return self.rng.sample(range(-1, 4), self.rng.randint(1, 3))

    def _nested(self, *makers: Callable[[], Any]) -> Any:
        outer = self.depth, self.size
        self.depth, self.size = self.depth - 1, self.rng.choice((2, 2, 3))
        made = self.rng.choice(makers)()
        self.depth, self.size = outer
        return made

    def _comparison(self) -> Any:
        return self.rng.choice(COMPARISONS)(self.expression(), self.number())

    def _connective(self) -> Any:
        one, other = self.conditions(2)
        return self.rng.choice((one & other, one | other, one.implies(other), one == other, ~one))

    def _linear(self) -> Any:
        one, other = self.expression(), self.number()
        weighted = sum(self.rng.randint(-3, 3) * each for each in self.expressions(self.size))
        return self.rng.choice((one + other, one - other, -one, weighted, weighted + other))

    def _global_constraint(self) -> Any:
        names = [name for name in CONSTRAINTS if not (self.is_wide and name in BY_VALUE)]
        self.counts[name := self.rng.choice(names)] += 1
        return getattr(globalconstraints, name)(*CONSTRAINTS[name](self))

    def _function(self) -> Any:
        names = [name for name in FUNCTIONS if not (self.has_long_numbers and name in NONLINEAR)]
        self.counts[name := self.rng.choice(names)] += 1
        return getattr(globalfunctions, name)(*FUNCTIONS[name](self))
