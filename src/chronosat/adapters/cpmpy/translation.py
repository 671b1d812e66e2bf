"""From CPMpy's expressions, as its transformations leave them, to sums and literals.

A condition's literal gets only the direction of its definition that is needed (Plaisted and
Greenbaum, J. Symbolic Computation 1986). That adds models, but only on variables of our own.
"""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any

import cpmpy as cp
from cpmpy.expressions.core import Comparison, Operator
from cpmpy.expressions.variables import NegBoolView

from . import natives
from .encoding.circuits import Arcs
from .encoding.formula import FALSE, TRUE, Need, Unless, opposite
from .encoding.linear import Linear
from .encoding.sums import Sum
from .expressions import (
    SIGNS_AND_SHIFTS,
    Part,
    difference,
    is_constant,
    is_variable,
    linear_parts,
    name_of,
)

_CONNECTIVES = ("and", "or", "->")


class Translation:
    def __init__(self, transform: Callable[[Any], list[Any]]) -> None:
        self._transform = transform
        self.linear = Linear()
        self.formula = self.linear.formula
        self.booleans: dict[str, int] = {}  # by name, as CPMpy tells variables apart
        self.integers: dict[str, Sum] = {}
        self.tours: list[Arcs] = []  # whose subtours are left to the search
        self._globals: list[Any] = []  # those that are known by their address, which must last
        self._functions: dict[Hashable, Sum] = {}

    # Numbers

    def number(self, expression: Any) -> Sum:
        return self.total(*linear_parts((expression, 1)))

    def total(self, parts: list[Part], constant: int) -> Sum:
        return Sum.total([(self._atom(atom), factor) for atom, factor in parts], constant)

    def _atom(self, expression: Any) -> Sum:
        if expression.is_bool():
            return Sum.of_literal(self.literal(expression))
        if is_variable(expression):
            if expression.name not in self.integers:
                integer = self.linear.new_integer(range(expression.lb, expression.ub + 1))
                self.integers[expression.name] = Sum.of_integer(integer)
            return self.integers[expression.name]
        if expression.name not in natives.FUNCTIONS:
            raise NotImplementedError(f"Chronosat cannot translate the expression {expression}")
        arguments, shape = natives.arguments_of(expression)
        sums = [*map(self.number, arguments)]
        key = expression.name, shape, *(each.key() for each in sums)
        if key not in self._functions:
            self._functions[key] = natives.FUNCTIONS[expression.name](self.linear, sums, shape)
        return self._functions[key]

    # Conditions

    def literal(self, condition: Any, need: Need = None) -> int:
        if is_constant(condition):
            return TRUE if condition else FALSE
        if isinstance(condition, NegBoolView):
            return -self.literal(condition._bv)
        if is_variable(condition):
            if condition.lb == condition.ub:
                return TRUE if condition.lb else FALSE
            if condition.name not in self.booleans:
                self.booleans[condition.name] = self.formula.new_variable()
            return self.booleans[condition.name]
        if isinstance(condition, Comparison):
            return self._comparison_literal(condition, need)
        if condition.name == "not":
            return -self.literal(condition.args[0], opposite(need))
        if condition.name in _CONNECTIVES:
            literals = [self._signed(*each, need) for each in _operands(condition)]
            gate = self.formula.all_of if condition.name == "and" else self.formula.any_of
            return gate(literals, need)
        if condition.name in natives.CONDITIONS:
            return natives.CONDITIONS[condition.name](self, condition)
        self._globals.append(condition)
        return self.formula.define(id(condition), need, partial(self._require_global, condition))

    def _signed(self, condition: Any, truth: bool, need: Need) -> int:
        return self.literal(condition, need) if truth else -self.literal(condition, opposite(need))

    def _comparison_literal(self, comparison: Any, need: Need) -> int:
        total = self.total(*difference(comparison))
        if comparison.name == "==":
            return self.linear.is_zero(total, need)
        if comparison.name == "!=":
            return -self.linear.is_zero(total, opposite(need))
        sign, shift = SIGNS_AND_SHIFTS[comparison.name]
        return self.linear.at_most_zero(total * sign + shift, need)

    # Constraints

    def require(self, condition: Any, truth: bool = True, unless: Unless = ()) -> None:
        name = name_of(condition)
        if name is None or name in natives.CONDITIONS:
            self.formula.add_clause([*unless, self._signed(condition, truth, True)])
        elif isinstance(condition, Comparison):
            self._require_comparison(condition, truth, unless)
        elif name == "not":
            self.require(condition.args[0], not truth, unless)
        elif name not in _CONNECTIVES:
            self._require_global(condition, truth, unless)
        elif (name == "and") == truth:
            for operand, sign in _operands(condition):
                self.require(operand, sign == truth, unless)
        else:
            # The last that is no literal needs none: it must hold unless another does.
            *others, (last, sign) = sorted(_operands(condition), key=lambda x: bool(name_of(x[0])))
            literals = [self._signed(operand, each == truth, True) for operand, each in others]
            self.require(last, sign == truth, [*unless, *literals])

    def _require_comparison(self, comparison: Any, truth: bool, unless: Unless) -> None:
        total = self.total(*difference(comparison))
        if comparison.name in SIGNS_AND_SHIFTS:
            sign, shift = SIGNS_AND_SHIFTS[comparison.name]
            excess = total * sign + shift
            self.linear.require_at_most_zero(excess if truth else -excess + 1, unless)
        elif (comparison.name == "==") == truth:
            self.linear.require_zero(total, unless)
        else:
            self.linear.require_nonzero(total, unless)

    def _require_global(self, constraint: Any, truth: bool, unless: Unless) -> None:
        if constraint.name not in natives.CONSTRAINTS:
            raise NotImplementedError(f"Chronosat cannot translate the constraint {constraint}")
        if truth:
            return natives.CONSTRAINTS[constraint.name](self, unless, *constraint.args)
        # Our encodings only ever make a constraint hold, so CPMpy's decomposition must break it.
        parts, definitions = natives.decomposed(constraint)
        is_broken = cp.boolvar()
        clash = Operator("and", [is_broken, *parts]).implies(False)
        for each in self._transform([clash, definitions]):
            self.require(each)
        self.require(is_broken, True, unless)


def _operands(connective: Any) -> list[tuple[Any, bool]]:
    """Each with its sign. An implication counts as a disjunction."""
    signs = (False, True) if connective.name == "->" else [True] * len(connective.args)
    return [*zip(connective.args, signs, strict=True)]
