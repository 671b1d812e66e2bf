"""A second set, whose sizes no solver's time has picked. It shows what was tuned to the first."""

from itertools import combinations, pairwise
from random import Random

import cpmpy as cp

from . import models
from .models import Instance


def queens(size: int, seed: int) -> cp.Model:
    row = cp.intvar(0, size - 1, shape=size, name="row")
    lines = [[row[column] + slope * column for column in range(size)] for slope in (-1, 1)]
    return cp.Model([cp.AllDifferent(each) for each in (row, *lines)])


def graph_colouring(size: int, seed: int) -> cp.Model:
    """The fewest colours for a random graph with three in ten of all edges."""
    rng = Random(seed)
    colour = cp.intvar(0, size - 1, shape=size, name="colour")
    model = cp.Model([a != b for a, b in combinations(colour, 2) if rng.random() < 0.3])
    model += [colour[node] <= node for node in range(size)]
    model.minimize(cp.max(colour) + 1)
    return model


def open_shop(size: int, seed: int) -> cp.Model:
    """As many jobs as machines, with durations in the thousands."""
    rng = Random(seed)
    durations = cp.cpm_array([[rng.randint(1000, 9999) for _ in range(size)] for _ in range(size)])
    start = cp.intvar(0, int(durations.sum()), shape=(size, size), name="start")
    end = cp.intvar(0, int(durations.sum()), shape=(size, size), name="end")
    model = cp.Model()
    for at in range(size):
        model += cp.NoOverlap(start[at], durations[at], end[at])
        model += cp.NoOverlap(start[:, at], durations[:, at], end[:, at])
    model.minimize(cp.max(end))
    return model


def all_interval(size: int, seed: int) -> cp.Model:
    """An order of `size` notes in which each interval occurs once."""
    notes = cp.intvar(0, size - 1, shape=size, name="notes")
    intervals = [abs(b - a) for a, b in pairwise(notes)]
    model = cp.Model(cp.AllDifferent(notes), cp.AllDifferent(intervals))
    model += [notes[0] < notes[-1], intervals[0] < intervals[-1]]
    return model


def multi_knapsack(size: int, seed: int) -> cp.Model:
    """Up to three each of `size` goods, under five capacities. Heavy goods are worth more."""
    rng = Random(seed)
    weights = [[rng.randint(1, 100) for _ in range(size)] for _ in range(5)]
    values = [sum(good) // 5 + rng.randint(1, 50) for good in zip(*weights, strict=True)]
    taken = cp.intvar(0, 3, shape=size, name="taken")
    model = cp.Model([cp.sum(taken * row) <= sum(row) for row in weights])
    model.maximize(cp.sum(taken * values))
    return model


def social_golfers(size: int, seed: int) -> cp.Model:
    """`size` groups of four play for `size - 1` weeks, and no two golfers meet twice."""
    group = cp.intvar(0, size - 1, shape=(4 * size, size - 1), name="group")
    model = cp.Model([group[golfer, 0] == golfer // 4 for golfer in range(4 * size)])
    model += [cp.GlobalCardinalityCount(week, [*range(size)], [4] * size) for week in group.T]
    model += [cp.sum(a == b) <= 1 for a, b in combinations(group, 2)]
    return model


INSTANCES = (
    Instance(models.job_shop, 12, 2),
    Instance(models.nurse_rostering, 9, 7),
    Instance(models.golomb_ruler, 9, 0, optimum=44),
    Instance(models.bin_packing, 60, 2),
    Instance(models.salesman, 28, 2),
    Instance(models.quasigroup, 37, 7),
    Instance(models.project_scheduling, 32, 7),
    Instance(models.magic_square, 8, 0),
    Instance(models.warehouse_location, 13, 2),
    Instance(models.car_sequencing, 35, 2),
    Instance(queens, 100, 0),
    Instance(graph_colouring, 70, 2),
    Instance(open_shop, 7, 2),
    Instance(all_interval, 20, 0),
    Instance(multi_knapsack, 30, 2),
    Instance(social_golfers, 6, 0),
)
