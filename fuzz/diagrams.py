"""A binary decision diagram, which judges counts on more variables than a truth table can."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache, reduce
from math import prod

from chronosat.constraints import Linear, Polynomial, Statement, Xor

from .tallies import Scale, Weights

FALSE, TRUE = 0, 1


class Diagram:
    """A node is an index. It stays small if each constraint keeps to neighbours in `order`."""

    def __init__(self, order: Sequence[int]) -> None:
        self.order = order
        self.level = {variable: level for level, variable in enumerate(order)}
        self.nodes = [(len(order), FALSE, FALSE), (len(order), TRUE, TRUE)]  # level, low, high
        self.indices: dict[tuple[int, int, int], int] = {}
        self.joined: dict[tuple[int, int, int], int] = {}

    def node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        index = self.indices.setdefault((level, low, high), len(self.nodes))
        if index == len(self.nodes):
            self.nodes.append((level, low, high))
        return index

    def join(self, winner: int, a: int, b: int) -> int:
        """The conjunction if FALSE is the `winner`, and the disjunction if TRUE is."""
        if a > b:
            a, b = b, a
        if a <= TRUE or a == b:
            return winner if a == winner else b
        if (found := self.joined.get((winner, a, b))) is None:
            (level_a, low_a, high_a), (level_b, low_b, high_b) = self.nodes[a], self.nodes[b]
            if level_a < level_b:
                low_b = high_b = b
            elif level_b < level_a:
                low_a = high_a = a
            low, high = self.join(winner, low_a, low_b), self.join(winner, high_a, high_b)
            found = self.joined[winner, a, b] = self.node(min(level_a, level_b), low, high)
        return found

    def all_of(self, nodes: Iterable[int]) -> int:
        deepest_first = sorted(nodes, key=self.nodes.__getitem__, reverse=True)
        return reduce(lambda a, b: self.join(FALSE, a, b), deepest_first, TRUE)

    def literal(self, literal: int) -> int:
        return self.node(self.level[abs(literal)], int(literal < 0), int(literal > 0))

    def constraint(self, constraint: Statement) -> int:
        assert not isinstance(constraint, Polynomial), "only small cases have products"
        if isinstance(constraint, Xor):
            totals = range(constraint.parity, len(constraint.literals) + 1, 2)
            return self.sum_among(Linear(constraint.literals), totals)
        span = sum(map(abs, constraint.weights or constraint.literals))
        least = -span if constraint.at_least is None else constraint.at_least
        most = span if constraint.at_most is None else constraint.at_most
        root = self.sum_among(constraint, range(least, most + 1))
        for condition in constraint.only_if:
            root = self.join(TRUE, root, self.literal(-condition))
        return root

    def sum_among(self, linear: Linear, totals: range) -> int:
        terms = [*zip(linear.literals, linear.weights or [1] * len(linear.literals), strict=True)]
        variables = sorted({*map(abs, linear.literals)}, key=self.level.__getitem__)

        @cache
        def rest(place: int, total: int) -> int:
            if place == len(variables):
                return int(total in totals)
            variable = variables[place]
            low, high = (
                rest(place + 1, total + sum(weight for x, weight in terms if x == literal))
                for literal in (-variable, variable)
            )
            return self.node(self.level[variable], low, high)

        return rest(0, 0)

    def projected(self, root: int, over: Collection[int]) -> int:
        @cache
        def visit(node: int) -> int:
            if node <= TRUE:
                return node
            level, low, high = self.nodes[node]
            if self.order[level] in over:
                return self.node(level, visit(low), visit(high))
            return self.join(TRUE, visit(low), visit(high))

        return visit(root)

    def scale(self, root: int, over: Collection[int], assumptions: Sequence[int]) -> Scale:
        """Variables of `over` that are not in the order are free."""
        shown = set(over)
        root = self.projected(self.all_of([root, *map(self.literal, assumptions)]), shown)

        def weigh(weights: Weights) -> int:
            either = {v: weights.get(v, 1) + weights.get(-v, 1) for v in shown}

            @cache
            def below(level: int, node: int) -> int:
                if node == FALSE or level == len(self.order):
                    return node
                variable, (top, low, high) = self.order[level], self.nodes[node]
                if top > level:
                    return either.get(variable, 1) * below(level + 1, node)
                sides = (weights.get(-variable, 1), low), (weights.get(variable, 1), high)
                return sum(weight * below(level + 1, child) for weight, child in sides if weight)

            return below(0, root) * prod(either[v] for v in shown.difference(self.order))

        return weigh
