"""Writes Schur's colouring puzzle as DIMACS: `python examples/schur.py 13 3 > schur-13.cnf`.

Three colours suffice for the numbers up to 13 but not 14, and four up to 44 but not 45.
"""

import argparse
from itertools import combinations

INTRODUCTION = """\
c Schur's puzzle: can the numbers 1 to {numbers} be painted in {colours} colours
c so that a, b and a + b never all have the same colour? (a may equal b.)
c
c Variable {colours} * (n - 1) + k is true when the number n has colour k, so a model
c reads in groups of {colours}: one group a number, its positive literal the colour.
c
c Written by: python examples/schur.py {numbers} {colours}"""


def puzzle(numbers: int, colours: int) -> dict[str, list[list[int]]]:
    """The clauses, in groups under the rule that each group states."""
    palette = range(1, colours + 1)

    def painted(number: int, colour: int) -> int:
        return colours * (number - 1) + colour

    rules = {}
    for n in range(1, numbers + 1):
        at_least_one = [painted(n, colour) for colour in palette]
        at_most_one = [[-one, -other] for one, other in combinations(at_least_one, 2)]
        rules[f"{n} has exactly one colour"] = [at_least_one, *at_most_one]
    for a in range(1, numbers + 1):
        for b in range(a, numbers - a + 1):
            rules[f"{a} + {b} = {a + b} is not all in one colour"] = [
                [-painted(n, colour) for n in sorted({a, b, a + b})] for colour in palette
            ]
    return rules


def print_dimacs(numbers: int, colours: int) -> None:
    rules = puzzle(numbers, colours)
    print(INTRODUCTION.format(numbers=numbers, colours=colours))
    print("p cnf", numbers * colours, sum(map(len, rules.values())))
    for rule, clauses in rules.items():
        print("c", rule)
        for clause in clauses:
            print(*clause, 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", type=int)
    parser.add_argument("colours", type=int)
    print_dimacs(**vars(parser.parse_args()))
