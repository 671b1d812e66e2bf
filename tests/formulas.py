"""Formulas for the tests. The random ones take a `random.Random`."""

from itertools import combinations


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
    """One pigeon too many: unsatisfiable, and exponentially hard to refute."""
    places = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    clashes = [[-a, -b] for hole in zip(*places, strict=True) for a, b in combinations(hole, 2)]
    return places + clashes
