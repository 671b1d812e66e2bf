"""Writes three problems of the kind and size that planners bring, as OPB files."""

import argparse
from collections.abc import Sequence
from itertools import count, product
from pathlib import Path
from random import Random

from .arguments import positive_integer


class Plan:
    def __init__(self) -> None:
        self.new_variable = count(1).__next__
        self.rows: list[tuple[dict[int, int], int]] = []  # weights by literal, and their least sum
        self.costs: dict[int, int] = {}

    def variables(self, number: int) -> list[int]:
        return [self.new_variable() for _ in range(number)]

    def one_of(self, *literals: int) -> None:
        self.rows.append((dict.fromkeys(literals, 1), 1))

    def between(self, literals: Sequence[int], least: int, most: int) -> None:
        if least > 0:
            self.rows.append((dict.fromkeys(literals, 1), least))
        if most < len(literals):
            self.rows.append(({-literal: 1 for literal in literals}, len(literals) - most))

    def as_opb(self) -> str:
        def spelt(terms: dict[int, int]) -> str:
            return " ".join(f"{w:+} {'~' * (x < 0)}x{abs(x)}" for x, w in terms.items())

        head = f"* #variable= {self.new_variable() - 1} #constraint= {len(self.rows)}"
        rows = (f"{spelt(terms)} >= {least} ;" for terms, least in self.rows)
        return "\n".join([head, f"min: {spelt(self.costs)} ;", *rows, ""])


def roster(plan: Plan, rng: Random) -> None:
    """30 people, 28 days and three shifts. A wish that is not met costs its weight."""
    people, days = range(30), range(28)
    shift = {key: plan.new_variable() for key in product(people, days, range(3))}
    for day, kind in product(days, range(3)):
        needed = ((8, 7, 4) if day % 7 < 5 else (6, 5, 4))[kind]
        plan.between([shift[person, day, kind] for person in people], needed, needed)
    on_leave = rng.sample(people, 8)
    for person in people:
        works, weekends = plan.variables(len(days)), plan.variables(4)
        plan.between(works, *((16, 20) if person < 24 else (10, 14)))
        plan.between(weekends, 0, 3)
        if person in on_leave:
            plan.between(works[rng.randrange(24) :][:4], 0, 0)
        for day in days:
            plan.between([*(shift[person, day, kind] for kind in range(3)), -works[day]], 1, 1)
            plan.between(works[day : day + 6], 0, 5)
            plan.between([shift[person, night, 2] for night in days[day : day + 4]], 0, 3)
            if day % 7 >= 5:
                plan.one_of(-works[day], weekends[day // 7])
            for late, early in ((2, 0), (2, 1), (1, 0)) if day < 27 else ():
                plan.one_of(-shift[person, day, late], -shift[person, day + 1, early])
            for sign in (1, -1) if day < 26 else ():  # no single day on or off
                plan.one_of(sign * works[day], -sign * works[day + 1], sign * works[day + 2])
        plan.costs |= {works[day]: rng.randint(1, 10) for day in rng.sample(days, 6)}
        for day in rng.sample(days, 5):
            wanted = shift[person, day, rng.randrange(3)]
            plan.costs[-wanted] = rng.randint(1, 5)


def facilities(plan: Plan, rng: Random) -> None:
    """20 depots with capacities serve 80 customers."""

    def place() -> complex:
        return complex(rng.random(), rng.random())

    customers = [(place(), rng.randint(5, 35), plan.variables(20)) for _ in range(80)]
    for _, _, served in customers:
        plan.between(served, 1, 1)
    for depot in range(20):
        site, is_open = place(), plan.new_variable()
        plan.costs[is_open] = rng.randint(300, 700)
        loads = {served[depot]: -demand for _, demand, served in customers}
        plan.rows.append(({is_open: rng.randint(160, 320)} | loads, 0))
        for home, demand, served in customers:
            plan.costs[served[depot]] = round(10 * demand * abs(home - site))
            plan.one_of(-served[depot], is_open)


def resolver(plan: Plan, rng: Random) -> None:
    """2,000 packages. In this order: the 60 wanted ones are new, all are new, few are installed."""
    versions = [plan.variables(rng.randint(3, 25)) for _ in range(2000)]
    wanted = rng.sample(range(600), 60)
    for package, own in enumerate(versions):
        plan.between(own, int(package in wanted), 1)
        per_age = 10**4 + 10**9 * (package in wanted)
        plan.costs |= {version: age * per_age + 1 for age, version in enumerate(reversed(own))}
        needs = range(rng.randint(1, 7) * (package < 1980))
        for other in {1999 - int((1999 - package) * rng.random() ** 2) for _ in needs}:
            capped = rng.random() < 0.3
            for place, version in enumerate(own, 1):
                middle = place * len(versions[other]) // len(own)
                low = max(0, middle - rng.randint(2, 10))
                if rng.random() < 0.9:
                    high = max(low + 1, middle + rng.randint(-1, 4)) if capped else None
                    plan.one_of(-version, *versions[other][low:high])


def main(words: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.plans", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=positive_integer, default=5)
    given = parser.parse_args(words)
    given.folder.mkdir(parents=True, exist_ok=True)
    for family, seed in product((roster, facilities, resolver), range(1, given.seeds + 1)):
        family(plan := Plan(), Random(seed))
        (given.folder / f"{family.__name__}{seed}.opb").write_text(plan.as_opb())


if __name__ == "__main__":
    main()
