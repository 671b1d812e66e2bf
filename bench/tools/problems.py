"""Which problems each tool gets. The sizes take the fastest peer a few tenths of a second."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from pysat.formula import WCNF

from . import families

Family = Callable[[int, Random], WCNF]

SIZES: dict[str, dict[Family, int]] = {
    "rc2": {
        families.vertex_cover: 1750,
        families.dominating_set: 2800,
        families.spin_glass: 29,
        families.colouring: 1100,
        families.timetable: 100,
        families.known_parity: 13,
    },
    "musx": {
        families.adder_miter: 24,
        families.regrouped_sum: 7,
        families.counter: 45,
        families.parity_strip: 36,
        families.pebbling: 15,
    },
    "lbx": {
        families.vertex_cover: 800,
        families.dominating_set: 1400,
        families.spin_glass: 15,
        families.colouring: 200,
        families.counter: 80,
    },
}
SIZES["minimal_core"] = SIZES["musx"]


class Problem(NamedTuple):
    tool: str
    family: Family
    size: int
    seed: int

    def __str__(self) -> str:
        return f"{self.family.__name__}-{self.size}/{self.seed}"

    def formula(self) -> WCNF:
        return self.family(self.size, Random(self.seed))


def problems_for(tool: str, seeds: int, scale: float) -> list[Problem]:
    return [
        Problem(tool, family, max(2, round(size * scale)), seed)
        for family, size in SIZES[tool].items()
        for seed in range(seeds)
    ]
