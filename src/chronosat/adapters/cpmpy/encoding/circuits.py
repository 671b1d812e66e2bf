"""Tours. The encoding gives each node one successor and one predecessor.

That still allows *subtours*. Either a search cuts off those that it meets (Dantzig, Fulkerson and
Johnson, Operations Research 1954), or `order_nodes` rules them all out at once.
"""

from collections.abc import Mapping, Sequence
from itertools import chain, combinations, product

from .combinatorial import arcs_of
from .formula import FALSE, Unless
from .integer import IsTrue
from .linear import Linear
from .sums import Sum

Arcs = list[list[int]]  # a literal for each pair of nodes


def cover_by_cycles(linear: Linear, successors: Sequence[Sum], unless: Unless) -> Arcs:
    formula, arcs = linear.formula, arcs_of(linear, successors, unless)
    for node, column in enumerate(zip(*arcs, strict=True)):
        formula.add_count(column, 1, 1, unless)
        formula.add_clause([*unless, -arcs[node][node]])
    for one, other in combinations(range(len(arcs) if len(arcs) > 2 else 0), 2):
        formula.add_clause([*unless, -arcs[one][other], -arcs[other][one]])
    return arcs


def order_nodes(linear: Linear, arcs: Arcs, unless: Unless) -> None:
    """Positions rise along the tour until it returns (Miller, Tucker and Zemlin, JACM 1960)."""
    last = len(arcs) - 1
    positions = {node: linear.new_between(1, last) for node in range(1, last + 1)}
    for node, position in positions.items():
        linear.require_at_most_zero(position - 1, [*unless, -arcs[0][node]])
        linear.require_at_most_zero(-position + last, [*unless, -arcs[node][0]])
        for later, further in positions.items():
            linear.require_at_most_zero(position - further + 1, [*unless, -arcs[node][later]])


def _successors(arcs: Arcs, is_true: IsTrue) -> list[int]:
    return [[*map(is_true, row)].index(True) for row in arcs]


def _cycles(successors: list[int]) -> list[list[int]]:
    cycles, left = [], dict(enumerate(successors))
    while left:
        cycles.append([node := next(iter(left))])
        while (node := left.pop(node)) in left:
            cycles[-1].append(node)
    return cycles


def subtour_cuts(arcs: Arcs, is_true: IsTrue) -> list[list[int]]:
    """For each subtour of a model, the clause that some arc leaves its nodes."""
    cycles = _cycles(_successors(arcs, is_true))
    return [
        [arcs[node][other] for other in sorted({*range(len(arcs))} - {*cycle}) for node in cycle]
        for cycle in (cycles if len(cycles) > 1 else ())
    ]


def patched(arcs: Arcs, is_true: IsTrue, costs: Mapping[int, int]) -> list[int]:
    """The arcs of a tour that joins a model's subtours (Karp, SIAM J. Computing 1979).

    The smallest is joined to another, by the exchange of two successors that costs the least.
    """
    successors = _successors(arcs, is_true)

    def exchange_cost(pair: tuple[int, int]) -> tuple[bool, int]:
        old = [arcs[node][successors[node]] for node in pair]
        new = [arcs[node][successors[like]] for node, like in (pair, pair[::-1])]
        return FALSE in new, sum(costs.get(x, 0) for x in new) - sum(costs.get(x, 0) for x in old)

    while len(cycles := sorted(_cycles(successors), key=len)) > 1:
        one, other = min(product(cycles[0], chain(*cycles[1:])), key=exchange_cost)
        successors[one], successors[other] = successors[other], successors[one]
    return [row[successor] for row, successor in zip(arcs, successors, strict=True)]
