"""What a small file means, worked out by a truth table and without any of Chronosat's code."""

import operator
from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

RELATIONS = {
    ">=": operator.ge,
    "<=": operator.le,
    "=": operator.eq,
    ">": operator.gt,
    "<": operator.lt,
    "!=": operator.ne,
    "≥": operator.ge,
    "≤": operator.le,
    "odd": lambda value, _: value % 2 == 1,
}


class Rule(NamedTuple):
    """Terms are (weight, factors). A factor is (variable, the value that makes it true)."""

    terms: list
    relation: str = ">="
    bound: int | Fraction = 1

    def holds(self, values):
        return RELATIONS[self.relation](total(self.terms, values), self.bound)


def total(terms, values):
    return sum(w * prod(values[name] == sign for name, sign in factors) for w, factors in terms)


def counting(literals, relation=">=", bound=1, weights=None):
    """By default a clause."""
    pairs = zip(weights or [1] * len(literals), literals, strict=True)
    return Rule([(weight, [(abs(x), x > 0)]) for weight, x in pairs], relation, bound)


class Meaning(NamedTuple):
    hard: list
    soft: list | None = None  # of (weight, rule)
    objective: list | None = None  # terms
    maximises: bool = False
    top: int | None = None

    @property
    def variables(self):
        rules = [*self.hard, *(rule for _, rule in self.soft or ())]
        terms = [*(self.objective or ()), *(term for rule in rules for term in rule.terms)]
        return sorted({name for _, factors in terms for name, _ in factors}, key=str)

    @property
    def has_costs(self):
        return self.soft is not None or self.objective is not None

    def table(self):
        """The cost of each model, by the values of `variables`."""
        names, costs = self.variables, {}
        for row in product((False, True), repeat=len(names)):
            values = dict(zip(names, row, strict=True))
            if all(rule.holds(values) for rule in self.hard):
                cost = total(self.objective or (), values)
                cost += sum(weight for weight, rule in self.soft or () if not rule.holds(values))
                if self.top is None or cost < self.top:
                    costs[row] = cost
        return costs
