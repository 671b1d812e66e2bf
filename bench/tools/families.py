"""Generated problems with structure. Each family takes a size and a source of randomness."""

from collections import defaultdict
from itertools import combinations, product
from math import dist, pi, sqrt
from random import Random

from pysat.formula import WCNF, IDPool

Clause = list[int]


def weighted(hard: list[Clause], soft: list[Clause], random: Random) -> WCNF:
    """All soft clauses weigh 1. Their order is shuffled, since the tools follow it."""
    formula = WCNF()
    formula.extend(hard)
    formula.extend(random.sample(soft, len(soft)), weights=[1] * len(soft))
    return formula


def geometric_graph(nodes: int, degree: float, random: Random) -> list[tuple[int, int]]:
    """Joins random points that lie close, to about `degree` others each. Nodes count from 1."""
    points = {node: (random.random(), random.random()) for node in range(1, nodes + 1)}
    reach = sqrt(degree / (pi * nodes))
    swept = sorted(points, key=points.__getitem__)
    edges = []
    for place, node in enumerate(swept):
        for other in swept[place + 1 :]:
            if points[other][0] - points[node][0] > reach:
                break
            if dist(points[node], points[other]) <= reach:
                edges.append((node, other))
    return sorted(edges)


def vertex_cover(nodes: int, random: Random) -> WCNF:
    edges = [list(edge) for edge in geometric_graph(nodes, 6, random)]
    return weighted(edges, [[-node] for node in range(1, nodes + 1)], random)


def dominating_set(nodes: int, random: Random) -> WCNF:
    around = {node: [node] for node in range(1, nodes + 1)}
    for first, second in geometric_graph(nodes, 6, random):
        around[first].append(second)
        around[second].append(first)
    return weighted(list(around.values()), [[-node] for node in around], random)


def spin_glass(tori: int, random: Random) -> WCNF:
    """On tori of 5 by 5 spins, each pair of neighbours wants to agree or to differ."""
    name, soft = IDPool().id, []
    for torus, row, column in product(range(tori), range(5), range(5)):
        for neighbour in (torus, (row + 1) % 5, column), (torus, row, (column + 1) % 5):
            here, there = name((torus, row, column)), name(neighbour) * random.choice((1, -1))
            soft += [[here, there], [-here, -there]]
    return weighted([], soft, random)


def colouring(nodes: int, random: Random) -> WCNF:
    """Four colours for a graph that needs more: as few nodes as possible stay without one."""
    name, colours = IDPool().id, range(4)
    soft = [[name((node, colour)) for colour in colours] for node in range(1, nodes + 1)]
    edges = geometric_graph(nodes, 6, random)
    hard = [[-name((node, colour)) for node in edge] for edge in edges for colour in colours]
    return weighted(hard, soft, random)


def timetable(days: int, random: Random) -> WCNF:
    """Each day has 10 slots and 12 lessons, each of which can take one of three slots."""
    name, soft = IDPool().id, []
    wishes = defaultdict(list)
    for day, lesson in product(range(days), range(12)):
        slots = random.sample(range(10), 3)
        soft.append([name((day, lesson, slot)) for slot in slots])
        for slot in slots:
            wishes[day, slot].append(name((day, lesson, slot)))
    hard = [[-a, -b] for rivals in wishes.values() for a, b in combinations(rivals, 2)]
    return weighted(hard, soft, random)


def known_parity(inputs: int, random: Random) -> WCNF:
    """A test pattern: set as few inputs as may be, so that one of 16 parities is known to be odd.

    A wire has a variable for each value, which says that it is known to have that value.
    """
    name, hard, outputs = IDPool().id, [], []
    for group in range(16):
        wires: list[object] = [*random.sample(range(inputs), inputs // 2)]
        while len(wires) > 1:
            left, right, *wires = *wires, (out := (group, len(wires)))
            for value, side in product((0, 1), repeat=2):
                known = name((out, value))
                hard.append([-known, name((left, side)), name((right, value ^ side ^ 1))])
        outputs.append(name((wires[0], 1)))
    rails = [[-name((wire, value)) for value in (0, 1)] for wire in range(inputs)]
    soft = [[rail] for pair in rails for rail in pair]
    return weighted([*hard, *rails, outputs], soft, random)


class Circuit:
    """Gates as clauses."""

    def __init__(self) -> None:
        self.wires = 0
        self.clauses: list[Clause] = []

    def inputs(self, count: int) -> list[int]:
        self.wires += count
        return list(range(self.wires - count + 1, self.wires + 1))

    def both(self, a: int, b: int) -> int:
        (out,) = self.inputs(1)
        self.clauses += [[-out, a], [-out, b], [out, -a, -b]]
        return out

    def differ(self, a: int, b: int) -> int:
        (out,) = self.inputs(1)
        self.clauses += [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]]
        return out

    def add(self, left: list[int], right: list[int]) -> list[int]:
        """The sum, cut to the same width. The lowest bit comes first."""
        bits, carry = [self.differ(left[0], right[0])], self.both(left[0], right[0])
        for a, b in zip(left[1:], right[1:], strict=True):
            half = self.differ(a, b)
            bits.append(self.differ(half, carry))
            carry = -self.both(-self.both(a, b), -self.both(half, carry))
        return bits

    def miter(self, left: list[int], right: list[int], random: Random) -> WCNF:
        """That the two differ is hard, and the gates are soft."""
        return weighted([list(map(self.differ, left, right))], self.clauses, random)


def adder_miter(bits: int, random: Random) -> WCNF:
    """a + b against b + a."""
    circuit = Circuit()
    a, b = circuit.inputs(bits), circuit.inputs(bits)
    return circuit.miter(circuit.add(a, b), circuit.add(b, a), random)


def regrouped_sum(bits: int, random: Random) -> WCNF:
    """(a + b) + c against a + (b + c)."""
    circuit = Circuit()
    a, b, c = (circuit.inputs(bits) for _ in range(3))
    add = circuit.add
    return circuit.miter(add(add(a, b), c), add(a, add(b, c)), random)


def counter(steps: int, random: Random) -> WCNF:
    """Bounded model checking: a counter that may pause cannot pass the number of steps."""
    circuit = Circuit()
    state = circuit.inputs((steps + 1).bit_length())
    hard = [[-bit] for bit in state]
    for carry in circuit.inputs(steps):
        for place, bit in enumerate(state):
            state[place], carry = circuit.differ(bit, carry), circuit.both(bit, carry)
    hard += [[bit if (steps + 1) >> place & 1 else -bit] for place, bit in enumerate(state)]
    return weighted(hard, circuit.clauses, random)


def parity_strip(length: int, random: Random) -> WCNF:
    """Tseitin's formula on a grid 3 wide: each node fixes its edges' parity, and the sum is odd."""
    name, soft = IDPool().id, []
    nodes = set(product(range(length), range(3)))
    for row, column in sorted(nodes):
        near = {(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)} & nodes
        edges = [name(frozenset({(row, column), other})) for other in sorted(near)]
        for signs in product((1, -1), repeat=len(edges)):
            if signs.count(-1) % 2 != (row == column == 0):
                soft.append([sign * edge for sign, edge in zip(signs, edges, strict=True)])
    return weighted([], soft, random)


def pebbling(height: int, random: Random) -> WCNF:
    """A pyramid in which a node has one of two colours if both below it have; the top has none."""
    name = IDPool().id

    def colours(row: int, place: int) -> Clause:
        return [name((row, place, colour)) for colour in range(2)]

    soft = [colours(height, place) for place in range(height + 1)]
    for row in range(height):
        for place in range(row + 1):
            below = product(colours(row + 1, place), colours(row + 1, place + 1))
            soft += [[-left, -right, *colours(row, place)] for left, right in below]
    return weighted([[-top] for top in colours(0, 0)], soft, random)
