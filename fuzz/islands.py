"""Formulas that fall apart during the search: a row of small islands, joined by a few hubs.

Most islands can be unsatisfiable, and only a conflict shows it. The counter has then already
cached their neighbours, with the help of learned clauses.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise
from random import Random

from chronosat.checking.solutions import holds
from chronosat.constraints import Linear, Statement, Xor
from tests.formulas import pigeonhole

from .shapes import GATE_INPUTS, gate_clauses, signed, xor_clauses

# An island is given as the literals of its variables in a hidden model.
Island = Sequence[int]
Shape = Callable[[Random, Island], Iterator[Statement]]


def clause(literals: Sequence[int]) -> Linear:
    return Linear([*literals], at_least=1)


def some(rng: Random, island: Island, count: int) -> list[int]:
    return [signed(rng, literal) for literal in rng.sample(island, min(count, len(island)))]


def random_clauses(rng: Random, island: Island) -> Iterator[Statement]:
    sizes = rng.choice(((3,), (3,), (2, 3, 3, 4), (2, 2, 3), (3, 4, 7)))
    for _ in range(round(len(island) * rng.uniform(0.7, 4.5))):
        yield clause(some(rng, island, rng.choice(sizes)))


def contradiction(rng: Random, island: Island) -> Iterator[Statement]:
    names = [0, *some(rng, island, len(island))]
    if len(island) >= 6 and rng.random() < 0.4:
        clauses = [*map(tuple, pigeonhole(3 if len(island) >= 12 else 2))]
    else:
        variables = [*range(1, min(len(island), rng.choice((2, 3, 3))) + 1)]
        clauses = xor_clauses(variables, True) + xor_clauses(variables, False)
    for each in clauses:
        yield clause([names[x] if x > 0 else -names[-x] for x in each])
    for _ in island:
        yield clause(some(rng, island, 3))


def circuit(rng: Random, island: Island) -> Iterator[Statement]:
    """A gate that has lost a clause only looks like a definition."""
    true = set(island)
    for wires in range(3, len(island)):
        kind = rng.choice([*GATE_INPUTS])
        count = rng.randint(2, 4) if kind == "and" else GATE_INPUTS[kind]
        inputs = tuple(some(rng, island[:wires], count))
        clauses = gate_clauses(island[wires], kind, inputs)
        if any(map(true.isdisjoint, clauses)):
            clauses = gate_clauses(-island[wires], kind, inputs)
        yield from map(clause, rng.sample(clauses, len(clauses) - (rng.random() < 0.1)))
    for _ in range(rng.randint(0, 3)):
        yield clause(some(rng, island, 3))


def chain(rng: Random, island: Island) -> Iterator[Statement]:
    for a, b in pairwise(rng.sample(island, len(island))):
        yield from map(clause, ([-a, b], [a, -b])[: rng.randint(0, 2)])


def feature_group(rng: Random, island: Island) -> Iterator[Statement]:
    parent, *children = island[0], island[1], *(-literal for literal in island[2:])
    yield from (clause([-child, parent]) for child in children)
    yield clause([-parent, *children])
    if rng.random() < 0.5:
        yield from (clause([-a, -b]) for a, b in combinations(children, 2))


def parities(rng: Random, island: Island) -> Iterator[Statement]:
    for _ in range(rng.randint(1, len(island) - 1)):
        literals = some(rng, island, rng.randint(2, 6))
        odd = len({*literals} & {*island}) % 2 == 1
        if len(literals) <= 4 and rng.random() < 0.3:
            yield from map(clause, xor_clauses(literals, odd))
        else:
            yield Xor(literals, odd)


def sums(rng: Random, island: Island) -> Iterator[Statement]:
    for _ in range(rng.randint(1, 4)):
        literals, heaviest = some(rng, island, rng.randint(3, 10)), rng.choice((1, 1, 3, 20))
        weights = [rng.randint(1, heaviest) for _ in literals]
        value = sum(w for x, w in zip(literals, weights, strict=True) if x in island)
        value += rng.choice((0, 0, 0, -1, 1, -heaviest))
        least, most = rng.choice(((value, None), (None, value), (value, value)))
        yield Linear(literals, weights, least, most)


def free(rng: Random, island: Island) -> Iterator[Statement]:
    yield from ()


OF_CLAUSES = (*[random_clauses] * 3, *[contradiction, circuit] * 2, chain, feature_group, free)
SHAPES: tuple[Shape, ...] = (*OF_CLAUSES, *[parities, sums] * 2)


def archipelago(rng: Random, model: Sequence[int], hubs: int) -> Iterator[Statement]:
    """`model` satisfies it. Its first literals are the hubs, and the rest lie in a row."""
    shapes = rng.choice((OF_CLAUSES, SHAPES, rng.sample(SHAPES, 2)))
    start, true = hubs, set(model)
    while len(island := model[start : start + rng.choice((4, 5, 6, 8, 10, 12))]) >= 4:
        outside = [*model[:hubs], *model[max(hubs, start - 2) : start]]
        guards = rng.sample(outside, min(len(outside), rng.randint(1, 3)))
        rate = rng.choice((0, 0, 0.3, 1))
        for each in rng.choice(shapes)(rng, island):
            if isinstance(each, Linear) and (rng.random() < rate or not holds(each, true)):
                each = _guarded(each, rng.choice(guards or island))
            yield each
        for _ in range(rng.randint(0, 4) * bool(outside)):
            link = some(rng, outside, rng.randint(1, 2)) + some(rng, island, rng.randint(1, 2))
            yield from [clause(link)] * (not true.isdisjoint(link))
        start += len(island) - rng.choice((0, 0, 1, 2, len(island) // 2))


def band(rng: Random, model: Sequence[int], hubs: int) -> Iterator[Statement]:
    """Random clauses among neighbours, which take many conflicts on many levels."""
    width, true = rng.randint(7, 11) if len(model) > 24 else 17, set(model)
    for _ in range(round(len(model) * rng.uniform(1.5, 4.5))):
        start = rng.randint(hubs, max(hubs, len(model) - width))
        literals = some(rng, [*model[: min(hubs, 2)], *model[start : start + width]], 3)
        yield from [clause(literals)] * (not true.isdisjoint(literals))


def reefs(rng: Random, model: Sequence[int], hubs: int) -> Iterator[Statement]:
    """Islands near the threshold, which some values of the hubs push over it."""
    width, true = rng.choice((7, 9, 12)), set(model)
    for start in range(hubs, len(model) - 3, width)[:4]:
        island = model[start : start + width]
        for _ in range(round(len(island) * rng.uniform(2.5, 6.5))):
            literals = some(rng, island, 3) + some(rng, model[:hubs], rng.choice((0, 1, 1, 2)))
            if true.isdisjoint(literals):
                literals.append(rng.choice(model[:hubs] or island))
            yield clause(literals)


def _guarded(linear: Linear, escape: int) -> Linear:
    if linear.weights is None:
        return clause([*linear.literals, escape])
    return linear._replace(only_if=[-escape])
