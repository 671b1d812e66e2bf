"""A knight's tour, found as a Hamiltonian cycle: `python examples/hamiltonian_cycle.py`.

Clauses choose one arc into each vertex and one out of it, which still allows several separate
cycles. A propagator keeps the tour connected: it lets no path close before it has every vertex.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product

from chronosat import Propagator, Solver

Arc = tuple[int, int]  # (tail, head). Vertices count from 0; variable k chooses the k-th arc.
NOWHERE = -1


def degree_clauses(vertices: int, arcs: Sequence[Arc]) -> Iterator[Sequence[int]]:
    leaving: list[list[int]] = [[] for _ in range(vertices)]
    entering: list[list[int]] = [[] for _ in range(vertices)]
    for variable, (tail, head) in enumerate(arcs, 1):
        leaving[tail].append(variable)
        entering[head].append(variable)
    for group in leaving + entering:
        yield group
        yield from combinations([-variable for variable in group], 2)


class Connectivity(Propagator):
    """The chosen arcs form paths. Each end of a path knows the other, so joining two is cheap."""

    def __init__(self, vertices: int, arcs: Sequence[Arc]) -> None:
        self.arcs = dict(enumerate(arcs, 1))
        self.variables = {arc: variable for variable, arc in self.arcs.items()}
        self.successor = [NOWHERE] * vertices
        self.predecessor = [NOWHERE] * vertices
        self.first_of = list(range(vertices))  # valid at the last vertex of a path
        self.last_of = list(range(vertices))  # valid at the first
        self.missing_arcs = vertices

    def propagate(self, assigned: list[int], unassigned: list[int]) -> list[int]:
        if unassigned:
            self.cut([self.arcs[literal] for literal in unassigned if literal > 0])
        return self.join(assigned)

    def explain(self, literal: int) -> list[int]:
        """Not all arcs of the short cycle that the forbidden arc would close."""
        last, vertex = self.arcs[-literal]
        successor, variables = self.successor, self.variables
        clause = [literal]
        while vertex != last:
            clause.append(-variables[vertex, successor[vertex]])
            vertex = successor[vertex]
        return clause

    def check(self, model: list[int]) -> list[list[int]]:
        """`propagate` objects to one short cycle at a time, and a second may outlast the repair."""
        tour = tour_of(model, list(self.arcs.values()))
        if len(tour) == len(self.successor):
            return []
        return [[-self.variables[arc] for arc in pairwise(tour + tour[:1])]]

    def join(self, literals: list[int]) -> list[int]:
        """Add the chosen arcs, and forbid those that close a cycle too soon."""
        successor, first_of, last_of = self.successor, self.first_of, self.last_of
        grown, short_cycles = [], []
        for literal in literals:
            if literal > 0:
                tail, head = self.arcs[literal]
                successor[tail], self.predecessor[head] = head, tail
                self.missing_arcs -= 1
                first, last = first_of[tail], last_of[head]
                last_of[first], first_of[last] = last, first
                if first != head:
                    grown.append(last)
                elif self.missing_arcs:
                    short_cycles.append(-literal)  # implying a false literal is a conflict
        if short_cycles or self.missing_arcs <= 1:
            return short_cycles[:1]
        forbidden = []
        for last in grown:
            if successor[last] == NOWHERE and (
                closing := self.variables.get((last, first_of[last]))
            ):
                forbidden.append(-closing)
        return forbidden

    def cut(self, arcs: list[Arc]) -> None:
        """Arcs go in any order, so remove them all, then walk once along each piece left."""
        successor, predecessor = self.successor, self.predecessor
        first_of, last_of = self.first_of, self.last_of
        self.missing_arcs += len(arcs)
        for tail, head in arcs:
            successor[tail] = predecessor[head] = first_of[tail] = NOWHERE
        for _, first in arcs:
            last = first
            while (following := successor[last]) != NOWHERE:
                last = following
            last_of[first], first_of[last] = last, first
        for last, _ in arcs:
            if first_of[last] == NOWHERE:
                first = last
                while (preceding := predecessor[first]) != NOWHERE:
                    first = preceding
                last_of[first], first_of[last] = last, first


def tour_of(model: list[int], arcs: Sequence[Arc]) -> list[int]:
    successor = dict(arcs[literal - 1] for literal in model if literal > 0)
    tour = [0]
    while successor[tour[-1]] != 0:
        tour.append(successor[tour[-1]])
    return tour


def find_tour(solver: Solver, vertices: int, arcs: Sequence[Arc]) -> list[int] | None:
    """The vertices in the order of a Hamiltonian cycle, if there is one. `solver` is empty."""
    solver.add_clauses(degree_clauses(vertices, arcs))
    solver.connect(Connectivity(vertices, arcs), range(1, len(arcs) + 1))
    return tour_of(solver.model(), arcs) if solver.solve() else None


def knight_moves(size: int) -> list[Arc]:
    return [
        (one, other)
        for one, other in product(range(size * size), repeat=2)
        if abs((one // size - other // size) * (one % size - other % size)) == 2
    ]


if __name__ == "__main__":
    tour = find_tour(Solver(), 64, knight_moves(8)) or []
    for row in range(8):
        print(*(f"{tour.index(8 * row + column) + 1:2}" for column in range(8)))
