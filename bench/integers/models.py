"""Ten classic models, as a user of CPMpy who knows no solver would write them.

Each family takes a size and a seed. The sizes in `INSTANCES` were picked by the time of OR-Tools
with one worker, and by no other solver's.
"""

from collections.abc import Callable
from itertools import combinations
from math import dist
from random import Random
from typing import NamedTuple

import cpmpy as cp

# Fisher and Thompson's 10 x 10 job shop. A row is a job: machine, duration, machine, duration...
FT10 = """
0 29 1 78 2  9 3 36 4 49 5 11 6 62 7 56 8 44 9 21
0 43 2 90 4 75 9 11 3 69 1 28 6 46 5 46 7 72 8 30
1 91 0 85 3 39 2 74 8 90 5 10 7 12 6 89 9 45 4 33
1 81 2 95 0 71 4 99 6  9 8 52 7 85 3 98 9 22 5 43
2 14 0  6 1 22 5 61 3 26 4 69 8 21 7 49 9 72 6 53
2 84 1  2 5 52 3 95 8 48 9 72 0 47 6 65 4  6 7 25
1 46 0 37 3 61 2 13 6 32 5 21 9 32 8 89 7 30 4 55
2 31 0 86 1 46 5 74 4 32 6 88 8 19 9 48 7 36 3 79
0 76 1 69 3 76 5 51 2 85 9 11 6 40 7 89 4 26 8 74
1 85 0 13 2 61 6  7 8 64 9 76 5 47 3 52 4 90 7 45
"""


class Instance(NamedTuple):
    family: Callable[[int, int], cp.Model]
    size: int
    seed: int
    optimum: int | None = None  # where the literature gives it

    @property
    def name(self) -> str:
        return f"{self.family.__name__}-{self.size}-{self.seed}"

    def build(self) -> cp.Model:
        return self.family(self.size, self.seed)


def job_shop(size: int, seed: int) -> cp.Model:
    """As many jobs as machines. Size 10 with seed 0 is ft10."""
    if (size, seed) == (10, 0):
        rows = [[*map(int, line.split())] for line in FT10.strip().splitlines()]
        machines, durations = [row[::2] for row in rows], [row[1::2] for row in rows]
    else:
        rng = Random(seed)
        machines = [rng.sample(range(size), size) for _ in range(size)]
        durations = [[rng.randint(1, 99) for _ in range(size)] for _ in range(size)]
    horizon = sum(map(sum, durations))
    start = cp.intvar(0, horizon, shape=(size, size), name="start")
    end = cp.intvar(0, horizon, shape=(size, size), name="end")
    model = cp.Model(end[:, :-1] <= start[:, 1:])
    for machine in range(size):
        steps = [(job, machines[job].index(machine)) for job in range(size)]
        lengths = [durations[job][step] for job, step in steps]
        model += cp.NoOverlap([start[at] for at in steps], lengths, [end[at] for at in steps])
    model.minimize(cp.max(end[:, -1]))
    return model


def nurse_rostering(size: int, seed: int) -> cp.Model:
    """`size` nurses for two weeks, with the least weight of wishes that are not met."""
    rng, days = Random(seed), 14
    off, early, late, night = range(4)
    # At most four days in a row, no earlier shift than the day before, two days off after nights.
    moves = [("rested", off, "rested"), ("resting", off, "rested")]
    for shift in (early, late, night):
        moves.append(("rested", shift, f"{shift}:1"))
        for run in range(1, 5):
            moves.append((f"{shift}:{run}", off, "resting" if shift == night else "rested"))
            if run < 4:
                moves += [(f"{shift}:{run}", to, f"{to}:{run + 1}") for to in range(shift, 4)]
    states = sorted({state for state, _, _ in moves})
    roster = cp.intvar(off, night, shape=(size, days), name="roster")
    model = cp.Model()
    for day in range(days):
        cover = [size // 4 + rng.randint(0, 1), size // 5 + rng.randint(0, 1), size // 6]
        model += cp.GlobalCardinalityCount(roster[:, day], [early, late, night], cover)
    for row in roster:
        model += cp.Regular(row, moves, "rested", states)
        model += [cp.Count(row, off) >= 4, cp.Count(row, off) <= 6, cp.Count(row, night) <= 4]
    unmet = [
        rng.randint(1, 5) * (row[day] != rng.randrange(4))
        for row in roster
        for day in rng.sample(range(days), days // 2)
    ]
    model.minimize(cp.sum(unmet))
    return model


def golomb_ruler(size: int, seed: int) -> cp.Model:
    """The shortest ruler with `size` marks whose distances all differ."""
    marks = cp.intvar(0, size * size, shape=size, name="marks")
    model = cp.Model(marks[0] == 0, cp.IncreasingStrict(marks))
    model += cp.AllDifferent([b - a for a, b in combinations(marks, 2)])
    model += marks[1] - marks[0] < marks[-1] - marks[-2]
    model.minimize(marks[-1])
    return model


def bin_packing(size: int, seed: int) -> cp.Model:
    """`size` items that weigh 20 to 100, in the fewest bins that hold 150."""
    rng = Random(seed)
    weights = sorted((rng.randint(20, 100) for _ in range(size)), reverse=True)
    bin_of = cp.intvar(0, size - 1, shape=size, name="bin")
    model = cp.Model([cp.sum((bin_of == each) * weights) <= 150 for each in range(size)])
    model += [bin_of[item] <= item for item in range(size)]
    model.minimize(cp.max(bin_of) + 1)
    return model


def salesman(size: int, seed: int) -> cp.Model:
    """The shortest tour of `size` random points in a square."""
    rng = Random(seed)
    points = [(rng.randrange(1000), rng.randrange(1000)) for _ in range(size)]
    distance = cp.cpm_array([[round(dist(a, b)) for b in points] for a in points])
    following = cp.intvar(0, size - 1, shape=size, name="following")
    model = cp.Model(cp.Circuit(following))
    model.minimize(cp.sum(distance[city][following[city]] for city in range(size)))
    return model


def latin_square(size: int, rng: Random) -> list[list[int]]:
    """Row by row, each a random matching of the columns with the symbols that they still lack."""
    lacking = [rng.sample(range(size), size) for _ in range(size)]

    def match(column: int, owners: dict[int, int], seen: set[int]) -> bool:
        for symbol in rng.sample(lacking[column], len(lacking[column])):
            if symbol not in seen:
                seen.add(symbol)
                if symbol not in owners or match(owners[symbol], owners, seen):
                    owners[symbol] = column
                    return True
        return False

    rows = []
    for _ in range(size):
        owners: dict[int, int] = {}
        for column in rng.sample(range(size), size):
            match(column, owners, set())
        rows.append(sorted(owners, key=owners.__getitem__))
        for symbol, column in owners.items():
            lacking[column].remove(symbol)
    return rows


def quasigroup(size: int, seed: int) -> cp.Model:
    """A Latin square with about as many holes as make it hardest to complete."""
    rng = Random(seed)
    square = latin_square(size, rng)
    cells = cp.intvar(0, size - 1, shape=(size, size), name="cells")
    model = cp.Model([cp.AllDifferent(line) for line in (*cells, *cells.T)])
    places = [(row, column) for row in range(size) for column in range(size)]
    for row, column in rng.sample(places, size * size - round(1.7 * size**1.55)):
        model += cells[row, column] == square[row][column]
    return model


def project_scheduling(size: int, seed: int) -> cp.Model:
    """`size` tasks with precedences, which share four resources."""
    rng = Random(seed)
    durations = [rng.randint(1, 10) for _ in range(size)]
    start = cp.intvar(0, sum(durations), shape=size, name="start")
    end = cp.intvar(0, sum(durations), shape=size, name="end")
    model = cp.Model()
    for task in range(3, size):
        model += [end[each] <= start[task] for each in rng.sample(range(task), rng.randint(1, 2))]
    for _ in range(4):
        demands = [rng.randint(1, 10) * (rng.random() < 0.75) for _ in range(size)]
        model += cp.Cumulative(start, durations, end, demands, rng.randint(16, 24))
    model.minimize(cp.max(end))
    return model


def magic_square(size: int, seed: int) -> cp.Model:
    """The numbers from 1, with the same sum in each row, column and diagonal."""
    cells = cp.intvar(1, size * size, shape=(size, size), name="cells")
    diagonals = [[cells[i, i] for i in range(size)], [cells[i, -1 - i] for i in range(size)]]
    model = cp.Model(cp.AllDifferent(cells))
    model += [cp.sum(line) == size * (size**2 + 1) // 2 for line in (*cells, *cells.T, *diagonals)]
    model += [cells[0, 0] < cells[0, -1], cells[0, 0] < cells[-1, -1], cells[0, -1] < cells[-1, 0]]
    return model


def warehouse_location(size: int, seed: int) -> cp.Model:
    """Which of `size` warehouses to open, each for a few stores, of which there are thrice that."""
    rng, stores = Random(seed), 3 * size
    costs = cp.cpm_array([[rng.randint(1, 100) for _ in range(size)] for _ in range(stores)])
    rents = [rng.randint(100, 200) for _ in range(size)]
    supplier = cp.intvar(0, size - 1, shape=stores, name="supplier")
    is_open = cp.boolvar(shape=size, name="open")
    model = cp.Model([is_open[each] == 1 for each in supplier])
    model += [cp.Count(supplier, each) <= rng.randint(4, 12) for each in range(size)]
    supply = cp.sum(costs[store][supplier[store]] for store in range(stores))
    model.minimize(supply + cp.sum(is_open * rents))
    return model


def car_sequencing(size: int, seed: int) -> cp.Model:
    """An order of `size` cars in which no option's station is overloaded. One exists."""
    rng = Random(seed)
    stations = [(1, 2), (2, 3), (1, 3), (2, 5), (1, 5)]  # at most so many, of so many in a row
    cars: list[tuple[int, ...]] = []
    for _ in range(size):
        room = [
            sum(car[option] for car in cars[1 - window :]) < most
            for option, (most, window) in enumerate(stations)
        ]
        cars.append(tuple(int(free and rng.random() < 0.85) for free in room))
    kinds = sorted(set(cars))
    needs = cp.cpm_array(kinds)
    line = cp.intvar(0, len(kinds) - 1, shape=size, name="line")
    fitted = cp.boolvar(shape=(size, len(stations)), name="fitted")
    demands = [cars.count(kind) for kind in kinds]
    model = cp.Model(cp.GlobalCardinalityCount(line, [*range(len(kinds))], demands))
    for option, (most, window) in enumerate(stations):
        model += [fitted[at, option] == needs[:, option][line[at]] for at in range(size)]
        for at in range(size - window + 1):
            model += cp.sum(fitted[at : at + window, option]) <= most
    return model


INSTANCES = (
    Instance(job_shop, 10, 0, optimum=930),
    Instance(nurse_rostering, 10, 2),
    Instance(golomb_ruler, 10, 0, optimum=55),
    Instance(bin_packing, 80, 1),
    Instance(salesman, 35, 1),
    Instance(quasigroup, 40, 2),
    Instance(project_scheduling, 35, 4),
    Instance(magic_square, 9, 0),
    Instance(warehouse_location, 14, 1),
    Instance(car_sequencing, 30, 1),
)
