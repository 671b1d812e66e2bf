"""Formulas for the tests. The random ones take a `random.Random`."""

from array import array
from itertools import combinations
from random import Random


def flat(clauses):
    return array("i", [literal for clause in clauses for literal in (*clause, 0)])


def random_clause(rng, variables, size):
    chosen = rng.sample(range(1, variables + 1), min(size, variables))
    return [variable * rng.choice((-1, 1)) for variable in chosen]


def random_3sat(rng, variables, ratio=4.26):
    return [random_clause(rng, variables, 3) for _ in range(round(ratio * variables))]


def untidy_formula(rng, variables):
    """Clauses of all small sizes, with repeated literals and tautologies."""
    literals = [sign * variable for variable in range(1, variables + 1) for sign in (-1, 1)]
    sizes = rng.choices([1, 2, 3, 4, 6], [1, 8, 30, 8, 3], k=rng.randint(1, 5 * variables))
    return [rng.choices(literals, k=size) for size in sizes]


def pigeonhole(holes):
    """One pigeon too many: unsatisfiable, and exponentially hard for resolution."""
    places = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    clashes = [[-a, -b] for hole in zip(*places, strict=True) for a, b in combinations(hole, 2)]
    return places + clashes


def lopsided_pigeonhole(holes):
    """As hard as `pigeonhole` is for the search, with a few weak clauses that leave no symmetry."""
    rng, clauses = Random(holes), pigeonhole(holes)
    variables = range(1, holes * (holes + 1) + 1)
    for size in (5, 6, 7):
        order = rng.sample(variables, len(variables))
        clauses += [[-v for v in order[at : at + size]] for at in range(0, len(order) - size, size)]
    return clauses


def twins(variables, distance):
    """Each variable equals another, so no model leaves one open."""
    return [[sign * v, -sign * (v + distance)] for v in variables for sign in (1, -1)]


def gate(kind, out, a, b, c):
    if kind == "and":
        return [[-out, a], [-out, b], [out, -a, -b]]
    then, otherwise = (-b, b) if kind == "xor" else (b, c)
    return [[-a, -then, out], [-a, then, -out], [a, -otherwise, out], [a, otherwise, -out]]


def circuit(rng, inputs, gates):
    """The variables after the inputs are gates over earlier ones."""
    clauses = []
    for out in range(inputs + 1, inputs + gates + 1):
        clauses += gate(rng.choice(["and", "xor", "ite"]), out, *random_clause(rng, out - 1, 3))
    return clauses


def miter(rng, inputs, gates):
    """Two copies of a circuit, and the false claim that some of their last gates differ."""
    first = circuit(rng, inputs, gates)
    shift = {True: gates, False: -gates}
    second = [[x + shift[x > 0] if abs(x) > inputs else x for x in clause] for clause in first]
    differences = range(inputs + 2 * gates + 1, inputs + 2 * gates + 9)
    for back, out in enumerate(differences):
        second += gate("xor", out, inputs + gates - back, inputs + 2 * gates - back, None)
    return [*first, *second, list(differences)]


COUNTLESS = random_3sat(Random(0), 300, 2)  # models are easy to find, but no count of them ends
