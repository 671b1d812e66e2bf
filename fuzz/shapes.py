"""Small random formulas, each shape aimed at another part of the solver."""

from collections.abc import Callable, Sequence
from itertools import combinations, pairwise, product
from random import Random

from tests.formulas import pigeonhole

Clause = tuple[int, ...]
Gate = tuple[str, tuple[int, ...]]

GATE_INPUTS = {"and": 2, "xor": 2, "ite": 3}
THRESHOLD_RATIOS = {3: 4.3, 4: 9.9, 5: 21.0}


def signed(rng: Random, variable: int) -> int:
    return variable if rng.random() < 0.5 else -variable


def random_clauses(rng: Random, variables: int, size: int, count: float) -> list[Clause]:
    pool = range(1, variables + 1)
    return [tuple(signed(rng, v) for v in rng.sample(pool, size)) for _ in range(round(count))]


def random_ksat(rng: Random) -> list[Clause]:
    size, fewest, most = rng.choice([(3, 20, 60), (3, 40, 70), (4, 12, 22), (5, 8, 12)])
    variables = rng.randint(fewest, most)
    ratio = THRESHOLD_RATIOS[size] * rng.uniform(0.9, 1.1)
    return random_clauses(rng, variables, size, ratio * variables)


def gate_clauses(output: int, kind: str, inputs: tuple[int, ...]) -> list[Clause]:
    if kind == "and":
        return [(output, *(-lit for lit in inputs)), *((-output, lit) for lit in inputs)]
    if kind == "xor":
        inputs = (inputs[0], -inputs[1], inputs[1])
    test, then, otherwise = inputs
    return [
        (-test, -then, output),
        (-test, then, -output),
        (test, -otherwise, output),
        (test, otherwise, -output),
    ]


def miter(rng: Random) -> list[Clause]:
    """Two copies of a circuit, one perhaps with a flaw, and the claim that their outputs differ."""
    inputs, size = rng.randint(4, 9), rng.randint(6, 26)
    gates: list[Gate] = []
    for wires in range(inputs, inputs + size):
        kind = rng.choice(list(GATE_INPUTS))
        chosen = rng.sample(range(max(1, wires - 11), wires + 1), GATE_INPUTS[kind])
        repeat = gates and rng.random() < 0.1
        gates.append(rng.choice(gates) if repeat else (kind, tuple(signed(rng, w) for w in chosen)))

    def twin(lit: int) -> int:
        return lit if abs(lit) <= inputs else lit + (size if lit > 0 else -size)

    flawed = rng.randint(inputs + 1, inputs + 3 * size)  # mostly no gate at all
    clauses: list[Clause] = []
    for output, (kind, operands) in enumerate(gates, inputs + 1):
        clauses += gate_clauses(output, kind, operands)
        copy = twin(-output if output == flawed else output)
        clauses += gate_clauses(copy, kind, tuple(map(twin, operands)))
    differences = [inputs + 2 * size + n for n in range(1, rng.randint(2, 5))]
    for output, difference in enumerate(differences, inputs + size - len(differences) + 1):
        clauses += gate_clauses(difference, "xor", (output, twin(output)))
    return [*clauses, tuple(differences)]


def chains(rng: Random) -> list[Clause]:
    """A random core whose variables each stretch into a chain of implications or equivalences."""
    core = rng.randint(15, 35)
    clauses: list[Clause] = []
    links: dict[int, list[int]] = {}
    highest = core
    for variable in range(1, core + 1):
        length = rng.choice((0, 0, 1, 2, 3, 12))
        chain = [variable, *(signed(rng, highest + n + 1) for n in range(length))]
        highest += length
        clauses += [(-a, b) for a, b in pairwise(chain)]
        if length and rng.random() < 0.7:
            clauses.append((-chain[-1], variable))
        links[variable], links[-variable] = chain, [-lit for lit in chain]
    for clause in random_clauses(rng, core, 3, core * rng.uniform(4, 5.5)):
        clauses.append(tuple(rng.choice(links[lit]) for lit in clause))
    return clauses


def binaries_and_units(rng: Random) -> list[Clause]:
    variables = rng.randint(30, 80)
    ratios = {1: rng.uniform(0, 0.05), 2: rng.uniform(0.3, 0.8), 3: rng.uniform(1.5, 2.6), 7: 0.3}
    return [
        clause
        for size, ratio in ratios.items()
        for clause in random_clauses(rng, variables, size, ratio * variables)
    ]


def untidy(rng: Random) -> list[Clause]:
    """Repeated literals, tautologies, gaps in the numbering, and now and then an empty clause."""
    variables = rng.sample(range(1, 200), rng.randint(1, 15))
    sizes = rng.choices([0, 1, 2, 3, 6], [0.1, 2, 10, 40, 8], k=rng.randint(0, 6 * len(variables)))
    return [tuple(signed(rng, v) for v in rng.choices(variables, k=size)) for size in sizes]


def pigeons(rng: Random) -> list[Clause]:
    """Hundreds of conflicts on few clauses, which restarts and mode switches wait for."""
    clauses = [tuple(rng.sample(clause, len(clause))) for clause in pigeonhole(rng.choice((5, 6)))]
    if rng.random() < 0.3:
        clauses.remove(rng.choice(clauses))  # now there is a model
    return clauses


def products(rng: Random) -> list[Clause]:
    """Random clauses, and some in which each of several literals meets each of several rests."""
    variables = rng.randint(25, 50)
    clauses = random_clauses(rng, variables, 3, variables * rng.uniform(2.5, 3.8))
    for _ in range(rng.randint(1, 4)):
        factors = random_clauses(rng, variables, 1, rng.randint(2, 5))
        rests = random_clauses(rng, variables, rng.randint(1, 3), rng.randint(3, 6))
        clauses += [factor + rest for factor in factors for rest in rests if rng.random() < 0.95]
    return clauses


def xor_clauses(variables: list[int], odd: bool) -> list[Clause]:
    signings = product((1, -1), repeat=len(variables))
    return [
        tuple(sign * v for sign, v in zip(signs, variables, strict=True))
        for signs in signings
        if signs.count(-1) % 2 != odd
    ]


def parities(rng: Random) -> list[Clause]:
    """About as many XORs as variables, and a few other clauses."""
    variables = rng.randint(8, 22)
    clauses = random_clauses(rng, variables, 3, rng.choice((0, 0, variables)))
    for _ in range(variables + rng.randint(-5, 1)):
        chosen = rng.sample(range(1, variables + 1), rng.choice((2, 3, 3, 3, 4, 5)))
        clauses += xor_clauses(chosen, rng.random() < 0.5)
    return clauses


def symmetric(rng: Random, most_rows: int = 6) -> list[Clause]:
    """Random clauses over a matrix, with all their images under some random permutations."""
    rows, columns = rng.randint(2, most_rows), rng.randint(2, max(2, most_rows - 1))
    names = rng.sample(range(1, rows * columns + 3), rows * columns + 2)
    names = [signed(rng, name) for name in names]
    matrix = [names[row * columns : (row + 1) * columns] for row in range(rows)]
    permutations = [line_permutation(rng, matrix) for _ in range(rng.randint(0, 3))]
    permutations += [
        line_permutation(rng, [*zip(*matrix, strict=True)]) for _ in range(rng.randint(0, 2))
    ]
    if rng.random() < 0.3 or not permutations:
        permutations.append({lit: -lit for lit in rng.choice((names, matrix[0], names[:2]))})
    seeds = [
        tuple(signed(rng, lit) for lit in rng.sample(names, rng.choice((2, 3, 3, 4))))
        for _ in range(rng.randint(0, 5))
    ]
    if rng.random() < 0.7 or not seeds:  # each row has a cell, and cells exclude each other
        seeds += [
            *map(tuple, matrix),
            *(
                (-a, -b)
                for a, b in combinations([row[0] for row in matrix], 2)
                if rng.random() < 0.8
            ),
        ]
        permutations += [line_permutation(rng, [*zip(*matrix, strict=True)]) for _ in range(2)]
    clauses = set(map(frozenset, seeds))
    news = sorted(clauses, key=sorted)
    for permutation in permutations:
        permutation |= {-lit: -image for lit, image in permutation.items()}
    for clause in news:
        for permutation in permutations:
            image = frozenset(permutation.get(lit, lit) for lit in clause)
            if image not in clauses and len(clauses) < 400:
                clauses.add(image)
                news.append(image)
    return [tuple(rng.sample(sorted(clause), len(clause))) for clause in news]


def line_permutation(rng: Random, lines: Sequence[Sequence[int]]) -> dict[int, int]:
    chosen = rng.sample(lines, rng.choice((2, len(lines))))
    return {
        lit: image
        for line, target in zip(chosen, [*chosen[1:], chosen[0]], strict=True)
        for lit, image in zip(line, target, strict=True)
    }


# Each shape, and its share of the cases.
SHAPES: dict[Callable[[Random], list[Clause]], int] = {
    random_ksat: 30,
    miter: 32,
    chains: 17,
    binaries_and_units: 15,
    products: 10,
    symmetric: 12,
    parities: 6,
    untidy: 5,
    pigeons: 1,
}


def draw_formula(rng: Random) -> list[Clause]:
    (shape,) = rng.choices(list(SHAPES), list(SHAPES.values()))
    clauses = shape(rng)
    if rng.random() < 0.7:
        rng.shuffle(clauses)
    return clauses
