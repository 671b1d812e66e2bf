"""Reading CPMpy's expressions."""

from collections import Counter
from typing import Any

import numpy as np
from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.core import BoolVal, Expression
from cpmpy.expressions.variables import NegBoolView, _NumVarImpl

Part = tuple[Any, int]  # an expression that is no sum, and its factor

# For a comparison whose sides differ by d: it says that sign * d + shift is at most 0.
SIGNS_AND_SHIFTS = {"<=": (1, 0), "<": (1, 1), ">=": (-1, 0), ">": (-1, 1)}


def is_variable(expression: Any) -> bool:
    return isinstance(expression, _NumVarImpl)


def is_integer_variable(expression: Any) -> bool:
    return isinstance(expression, _NumVarImpl) and not expression.is_bool()


def is_constant(expression: Any) -> bool:
    return not isinstance(expression, Expression) or isinstance(expression, BoolVal)


def name_of(expression: Any) -> str | None:
    """Of an operator or a global. A variable may be called anything, such as "sum"."""
    return None if is_constant(expression) or is_variable(expression) else str(expression.name)


def whole(number: Any) -> int:
    if not isinstance(number, BoolVal) and int(number) != number:
        raise NotSupportedError(f"Chronosat takes only integers in expressions, not {number!r}")
    return int(number)


def flat(expressions: Any) -> list[Any]:
    return [*(expressions.flat if isinstance(expressions, np.ndarray) else expressions)]


def linear_parts(*scaled: Part) -> tuple[list[Part], int]:
    """Open all sums and constant factors. The number is the sum of the constants."""
    parts, constant, stack = [], 0, [*reversed(scaled)]
    while stack:
        expression, factor = stack.pop()
        if is_constant(expression):
            constant += factor * whole(expression)
        elif (name := name_of(expression)) == "sum":
            stack += [(each, factor) for each in reversed(expression.args)]
        elif name == "wsum":
            weights, members = map(flat, expression.args)
            stack += [(x, factor * whole(w)) for x, w in zip(members, weights, strict=True)][::-1]
        elif name in ("sub", "-"):
            stack += zip(reversed(expression.args), (-factor, factor), strict=False)
        elif name == "mul" and is_constant(expression.args[0]):
            stack.append((expression.args[1], factor * whole(expression.args[0])))
        else:
            parts.append((expression, factor))
    return parts, constant


def difference(comparison: Any) -> tuple[list[Part], int]:
    return linear_parts((comparison.args[0], 1), (comparison.args[1], -1))


def count_uses(expressions: Any) -> Counter[str]:
    """Of each variable, by its name."""
    uses, stack = Counter[str](), [expressions]
    while stack:
        each = stack.pop()
        if is_variable(each):
            uses[(each._bv if isinstance(each, NegBoolView) else each).name] += 1
        elif isinstance(each, Expression):
            stack += each.args
        elif isinstance(each, list | tuple) or getattr(each, "dtype", None) == np.object_:
            stack += flat(each)
    return uses
